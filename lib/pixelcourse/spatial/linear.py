"""Correlation and convolution, computed directly from their sums.

A kernel's origin is its entry ``[rows // 2, columns // 2]``, as in ``scipy.ndimage``.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_gray, as_image, per_channel, require_integer
from ..borders import pad
from ..compiling import compiled
from ..errors import InputError


def correlate(image: ArrayLike, kernel: ArrayLike, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Lay the kernel's origin on each pixel, multiply by the pixels under the kernel, and add.

    The result has the image's shape and is not clipped. ``mode`` and ``cval`` say what lies beyond the
    edge; see `pixelcourse.borders`.

    >>> correlate([[0, 0, 1, 0, 0]], [[1, 2, 3]])
    array([[0., 3., 2., 1., 0.]])
    """
    image, kernel = as_image(image), as_array(kernel, "kernel", ndim=2)
    return per_channel(_valid, pad(image, margins(kernel.shape), mode=mode, cval=cval), kernel)


def convolve(image: ArrayLike, kernel: ArrayLike, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Correlate with the kernel turned half a turn about its origin, so that an impulse prints the kernel.

    >>> convolve([[0, 0, 1, 0, 0]], [[1, 2, 3]])
    array([[0., 1., 2., 3., 0.]])
    """
    kernel = as_array(kernel, "kernel", ndim=2)
    # A zero after each even side puts the origin in the middle, where the turn leaves it.
    centered = np.pad(kernel, [(0, 1 - side % 2) for side in kernel.shape])
    return correlate(image, centered[::-1, ::-1], mode=mode, cval=cval)


def correlate_valid(image: ArrayLike, kernel: ArrayLike) -> Array:
    """Correlate only where the whole kernel fits inside the image, so that no border policy is needed.

    >>> correlate_valid([[1, 2, 4, 8]], [[-1, 1]])
    array([[1., 2., 4.]])
    """
    image, kernel = as_image(image), as_array(kernel, "kernel", ndim=2)
    if kernel.shape[0] > image.shape[0] or kernel.shape[1] > image.shape[1]:
        raise InputError(f"kernel must fit inside the image, but {kernel.shape} exceeds {image.shape[:2]}.")
    return per_channel(_valid, image, kernel)


def convolve_full(image: ArrayLike, kernel: ArrayLike) -> Array:
    """Convolve a gray image from the input's side: each pixel adds a copy of the kernel, scaled by its value.

    The result holds all of every copy, so each side is longer than the image's by the kernel's less one.

    >>> convolve_full([[1, 0, 10]], [[1, 2, 3]])
    array([[ 1.,  2., 13., 20., 30.]])
    """
    image, kernel = as_gray(image), as_array(kernel, "kernel", ndim=2)
    rows, columns = kernel.shape
    result = np.zeros((image.shape[0] + rows - 1, image.shape[1] + columns - 1))
    for y, x in np.argwhere(image):
        result[y : y + rows, x : x + columns] += image[y, x] * kernel
    return result


def correlate_separable(
    image: ArrayLike, column: ArrayLike, row: ArrayLike, *, mode: str = "reflect", cval: float = 0
) -> Array:
    """Correlate with the kernel ``np.outer(column, row)`` in two one-dimensional passes.

    >>> correlate_separable([[0, 0, 0], [0, 1, 0]], [1, 2, 1], [1, 0, -1], mode="constant")
    array([[-1.,  0.,  1.],
           [-2.,  0.,  2.]])
    """
    column, row = as_array(column, "column", ndim=1), as_array(row, "row", ndim=1)
    padded = pad(as_image(image), margins((column.size, row.size)), mode=mode, cval=cval)
    return per_channel(lambda plane: _valid(_valid(plane, column[:, None]), row[None, :]), padded)


def separable_terms(kernel: ArrayLike, rank: int | None = None) -> list[tuple[Array, Array]]:
    """Split a kernel into pairs (column, row) whose outer products add up to it, the largest first.

    The first ``rank`` pairs give the closest sum of so many, by squared error. By default there are as
    many as it takes to be exact, which is one for a separable kernel.

    >>> len(separable_terms(np.ones((5, 5)))), len(separable_terms(np.eye(3)))
    (1, 3)
    """
    kernel = as_array(kernel, "kernel", ndim=2)
    if rank is not None:
        require_integer(rank, "rank", low=1)
    columns, strengths, rows = np.linalg.svd(kernel, full_matrices=False)
    needed = max(int(np.linalg.matrix_rank(kernel)), 1)
    return [(strengths[k] * columns[:, k], rows[k]) for k in range(min(rank or needed, needed))]


def margins(shape: tuple[int, ...]) -> tuple[tuple[int, int], tuple[int, int]]:
    """How far a window reaches from its origin: ``((up, down), (left, right))``."""
    rows, columns = shape
    return (rows // 2, (rows - 1) // 2), (columns // 2, (columns - 1) // 2)


def _valid(plane: Array, kernel: Array) -> Array:
    return weighted_sums(np.require(plane, requirements=["C", "W"]), np.array(kernel, order="C"))


@compiled
def weighted_sums(padded: Array, kernel: Array) -> Array:
    """The loop behind `correlate`: one sum for each place where the kernel fits."""
    rows, columns = kernel.shape
    height, width = padded.shape[0] - rows + 1, padded.shape[1] - columns + 1
    result = np.empty((height, width))
    for y in range(height):
        sums = result[y]
        sums[:] = 0
        for i in range(rows):
            for j in range(columns):
                weight, shifted = kernel[i, j], padded[y + i, j : j + width]
                if weight != 0:
                    for x in range(width):
                        sums[x] += weight * shifted[x]
    return result
