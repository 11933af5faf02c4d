"""Summed-area tables, which add up any upright box in four lookups."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, per_channel
from ..compiling import compiled
from ..errors import InputError
from ..resample.interpolation import read_only


def broadcast(**named: ArrayLike) -> list[Array]:
    """Return the arguments as finite floats of one shape."""
    arrays = [as_array(values, name) for name, values in named.items()]
    try:
        return list(np.broadcast_arrays(*arrays))
    except ValueError:
        shapes = ", ".join(str(array.shape) for array in arrays)
        raise InputError(f"{', '.join(named)} must have matching shapes, not {shapes}.") from None


def summed_area_table(image: ArrayLike) -> Array:
    """Return the table whose entry [y, x] is the sum of the pixels in rows 0 to y and columns 0 to x.

    >>> summed_area_table([[1, 2], [3, 4]])
    array([[ 1.,  3.],
           [ 4., 10.]])

    References
    ----------
    F. C. Crow, "Summed-area tables for texture mapping", SIGGRAPH 1984.
    """
    return per_channel(lambda plane: _accumulate(read_only(plane)), as_image(image))


@compiled
def _accumulate(image: Array) -> Array:
    table = np.empty(image.shape)
    above = np.zeros(image.shape[1])
    for y in range(image.shape[0]):
        row_so_far = 0.0
        for x in range(image.shape[1]):
            row_so_far += image[y, x]
            table[y, x] = above[x] + row_so_far
        above = table[y]
    return table


def box_sum(table: ArrayLike, left: ArrayLike, top: ArrayLike, right: ArrayLike, bottom: ArrayLike) -> Array:
    """Return the sum of columns ``left`` to ``right`` and rows ``top`` to ``bottom``, both ends included.

    The bounds are whole numbers within the picture, or arrays of them.

    >>> float(box_sum(summed_area_table([[1, 2], [3, 4]]), 1, 0, 1, 1))
    6.0
    """
    table, bounds = (
        as_image(table, "table"),
        np.array(broadcast(left=left, top=top, right=right, bottom=bottom)),
    )
    if (bounds % 1).any():
        raise InputError("The bounds of a box must be whole numbers. box_mean takes fractions.")
    x0, y0, x1, y1 = bounds.astype(int)
    height, width = table.shape[:2]
    if not np.all((x0 >= 0) & (x0 <= x1) & (x1 < width) & (y0 >= 0) & (y0 <= y1) & (y1 < height)):
        raise InputError(f"A box needs 0 ≤ left ≤ right < {width} and 0 ≤ top ≤ bottom < {height}.")

    def summed(plane: Array) -> Array:
        def up_to(x: Array, y: Array) -> Array:
            return np.where((x < 0) | (y < 0), 0, plane[y, x])

        return up_to(x1, y1) - up_to(x0 - 1, y1) - up_to(x1, y0 - 1) + up_to(x0 - 1, y0 - 1)

    return summed(table) if table.ndim == 2 else np.stack([summed(table[..., c]) for c in range(3)], axis=-1)


def box_mean(table: ArrayLike, x: ArrayLike, y: ArrayLike, width: ArrayLike, height: ArrayLike) -> Array:
    """Return the exact mean over a box centered on (x, y), of any position and size.

    Pixels are flat squares, and the picture repeats without end. A 1×1 box gives bilinear interpolation.

    >>> float(box_mean(summed_area_table([[0, 8]]), 0.25, 0, 1, 1))
    2.0
    """
    table = as_image(table, "table")
    x, y, width, height = broadcast(x=x, y=y, width=width, height=height)
    if min(width.min(), height.min()) <= 0:
        raise InputError("The width and height of a box must be greater than 0.")
    boxes = [read_only(values).ravel() for values in (x, y, width, height)]
    means = per_channel(lambda plane: _means(np.pad(plane, (1, 0)), *boxes), table)
    return means.reshape(x.shape + table.shape[2:])


@compiled
def _means(padded: Array, xs: Array, ys: Array, widths: Array, heights: Array) -> Array:
    rows, columns = padded.shape[0] - 1, padded.shape[1] - 1
    means = np.empty(len(xs))
    for i in range(len(xs)):
        # Starting in the first copy of the picture keeps the four sums small, and their difference precise.
        left, top = (xs[i] + 0.5 - widths[i] / 2) % columns, (ys[i] + 0.5 - heights[i] / 2) % rows
        right, bottom = left + widths[i], top + heights[i]
        total = _up_to(padded, right, bottom) - _up_to(padded, left, bottom)
        total -= _up_to(padded, right, top) - _up_to(padded, left, top)
        means[i] = total / (widths[i] * heights[i])
    return means


@compiled
def _up_to(padded: Array, x: float, y: float) -> float:
    """The integral of the repeating picture over x by y pixels from its top left corner."""
    rows, columns = padded.shape[0] - 1, padded.shape[1] - 1
    across, down = np.floor(x / columns), np.floor(y / rows)
    x, y = x - across * columns, y - down * rows
    j, i = min(max(int(x), 0), columns - 1), min(max(int(y), 0), rows - 1)
    s, t = x - j, y - i
    upper = padded[i, j] + s * (padded[i, j + 1] - padded[i, j])
    lower = padded[i + 1, j] + s * (padded[i + 1, j + 1] - padded[i + 1, j])
    whole_width = padded[i, columns] + t * (padded[i + 1, columns] - padded[i, columns])
    whole_height = padded[rows, j] + s * (padded[rows, j + 1] - padded[rows, j])
    copies = across * down * padded[rows, columns] + across * whole_width + down * whole_height
    return copies + upper + t * (lower - upper)
