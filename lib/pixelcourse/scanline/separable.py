"""Warps done as one pass along the rows and one along the columns, each by Fant's resampler."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, as_shape
from ..errors import InputError
from ..geometry import center_of, corners_of, enclose, invert, rotation
from ..geometry.matrices import as_matrix
from ..resample import fant

_SWAP = np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, 1]])


def separable_warp(
    image: ArrayLike, across: ArrayLike, down: ArrayLike, shape: tuple[int, ...], *, cval: float = 0
) -> tuple[Array, Array]:
    """Move pixels along their rows, and then along their new columns. Returns the result of each pass.

    ``across`` holds, for each input row, the x at which the edges of its pixels land. ``down`` holds, for each
    output column, the y at which the edges of the rows land. One set of edges may stand for all. A row or
    column that folds back on itself raises `InputError`.

    >>> separable_warp([[2.0, 4.0]], [-0.5, 0, 0.5], [0.5, 1.5], (2, 1))[1]
    array([[0.],
           [3.]])
    """
    height, width = as_shape(shape)
    between = fant(as_image(image), as_array(across, "across"), width, cval=cval)
    return between, fant(between.swapaxes(0, 1), as_array(down, "down"), height, cval=cval).swapaxes(
        0, 1
    ).copy()


def _row_slopes(matrix: Array, v: Array) -> Array:
    """∂x/∂u along row v, times the squared depth. It is the same all along the row."""
    (a, b, c), _, (g, h, i) = matrix
    return a * (h * v + i) - g * (b * v + c)


def intermediate_area(matrix: ArrayLike, shape: tuple[int, ...]) -> float:
    """Return the area of the picture after the row pass, as a share of its own. Small means a bottleneck.

    The answer is 0 if the pass squeezes some row to a point, since the rows then fold over at that one.

    >>> round(intermediate_area(rotation(60), (8, 8)), 6)
    0.5
    """
    matrix, (height, width) = as_matrix(matrix), as_shape(shape)
    invert(matrix)
    depths = corners_of(shape) @ matrix[2, :2] + matrix[2, 2]
    if depths.min() <= 0 <= depths.max():
        raise InputError("The matrix's horizon crosses the picture, so its rows would pass through infinity.")
    slopes = _row_slopes(matrix, np.array([-0.5, height - 0.5])) / np.mean(depths**2)
    if slopes.min() < 1e-12 and slopes.max() > -1e-12:
        return 0.0
    return float(np.abs(np.diff(_across(matrix, np.array([-0.5, width - 0.5]), height))).mean() / width)


def _across(matrix: Array, u: Array, height: int) -> Array:
    (a, b, c), _, (g, h, i) = matrix
    v = np.arange(height)[:, None]
    return (a * u + (b * v + c)) / (g * u + (h * v + i))


def two_pass(
    image: ArrayLike, matrix: ArrayLike, shape: tuple[int, ...] | None = None, *, cval: float = 0
) -> tuple[Array, Array]:
    """Warp by an affine or perspective matrix, rows first. Returns the intermediate picture and the output.

    This is the plain method, which suffers from any bottleneck. `catmull_smith` avoids it.
    """
    image, matrix = as_image(image), as_matrix(matrix)
    shape = as_shape(image.shape if shape is None else shape)
    if intermediate_area(matrix, image.shape) == 0:
        raise InputError(
            "The first pass would squeeze a row to a point, and no second pass can spread it again."
        )
    across = _across(matrix, np.arange(image.shape[1] + 1) - 0.5, len(image))
    # The inverse matrix gives v from x and y. Solving that for y tells where row v lies in column x.
    _, (d, e, f), (g, h, i) = invert(matrix)
    x, v = np.arange(shape[1])[:, None], np.arange(len(image) + 1) - 0.5
    down = (v * (g * x + i) - (d * x + f)) / (e - h * v)
    return separable_warp(image, across, down, shape, cval=cval)


def catmull_smith(
    image: ArrayLike, matrix: ArrayLike, shape: tuple[int, ...] | None = None, *, cval: float = 0
) -> Array:
    """Warp by `two_pass`, transposing the input, the output or both to get the largest `intermediate_area`.

    The matrix takes input points to output points. Unlike `geometry.warp`, this averages where it shrinks.

    >>> catmull_smith([[1.0, 2.0]], rotation(90), (2, 1))
    array([[1.],
           [2.]])

    References
    ----------
    E. Catmull and A. R. Smith, "3-D transformations of images in scanline order", SIGGRAPH 1980.
    """
    image, matrix = as_image(image), as_matrix(matrix)
    shape = as_shape(image.shape if shape is None else shape)
    plans = [
        (source, after @ matrix @ before, after is _SWAP)
        for source, before in [(image, np.eye(3)), (image.swapaxes(0, 1), _SWAP)]
        for after in (np.eye(3), _SWAP)
    ]
    source, best, transposed = max(
        plans, key=lambda plan: round(intermediate_area(plan[1], plan[0].shape), 9)
    )
    result = two_pass(source, best, shape[::-1] if transposed else shape, cval=cval)[1]
    return result.swapaxes(0, 1).copy() if transposed else result


def two_pass_rotate(image: ArrayLike, angle: float, *, resize: bool = False, cval: float = 0) -> Array:
    """Turn a picture clockwise about its middle by `catmull_smith`. With ``resize`` the output holds all of it."""
    image = as_image(image)
    matrix = rotation(angle, center=center_of(image.shape))
    matrix, shape = enclose(matrix, image.shape) if resize else (matrix, image.shape)
    return catmull_smith(image, matrix, shape, cval=cval)
