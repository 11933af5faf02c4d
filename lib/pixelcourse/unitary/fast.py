"""Transforms that need only sums and differences of pairs."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, require_integer
from ..errors import InputError
from .matrices import hadamard_rows, require_power_of_two


def fast_hadamard(signal: ArrayLike, *, order: str = "natural") -> Array:
    """Return the Hadamard transform along the last axis, in N log₂ N additions and subtractions.

    In each ``order`` of `hadamard_matrix`, the transform is its own inverse.

    >>> fast_hadamard([5, 3, 2, 2])
    array([6., 1., 2., 1.])
    """
    values = np.atleast_1d(as_array(signal, "signal")).copy()
    length = values.shape[-1]
    require_power_of_two(length, "The signal's length")
    gap = length // 2
    while gap:
        groups = values.reshape(-1, 2, gap)  # A view: each value faces the one that is `gap` further on.
        first, second = groups[:, 0], groups[:, 1]
        groups[:, 0], groups[:, 1] = first + second, first - second
        gap //= 2
    return values[..., hadamard_rows(length, order)] / np.sqrt(length)


def haar_pyramid(image: ArrayLike, depth: int = 1) -> Array:
    """Split an image into sums and differences of 2×2 cells, then split the sums again, ``depth`` times.

    Each split leaves the sums at the top left, left minus right at the top right, upper minus lower at the
    bottom left, and the diagonal difference at the bottom right. The whole is orthogonal.

    >>> haar_pyramid([[1, 2], [8, 4]])
    array([[ 7.5,  1.5],
           [-4.5, -2.5]])
    """
    pyramid = as_image(image).copy()
    for corner in _corners(pyramid, depth):
        for quarter, values in zip(_quarters(corner), _mix(*_cells(corner)), strict=True):
            quarter[:] = values
    return pyramid


def inverse_haar_pyramid(pyramid: ArrayLike, depth: int = 1) -> Array:
    """Undo `haar_pyramid`."""
    image = as_image(pyramid, "pyramid").copy()
    for corner in reversed(_corners(image, depth)):
        for cell, values in zip(_cells(corner), _mix(*_quarters(corner)), strict=True):
            cell[:] = values
    return image


def _mix(a: Array, b: Array, c: Array, d: Array) -> list[Array]:
    """The 2×2 Hadamard transform, which is its own inverse."""
    return [(a + b + c + d) / 2, (a - b + c - d) / 2, (a + b - c - d) / 2, (a - b - c + d) / 2]


def _cells(array: Array) -> list[Array]:
    return [array[row::2, column::2] for row in (0, 1) for column in (0, 1)]


def _quarters(array: Array) -> list[Array]:
    return [quarter for half in np.split(array, 2) for quarter in np.split(half, 2, axis=1)]


def _corners(array: Array, depth: int) -> list[Array]:
    require_integer(depth, "depth", low=0, high=30)
    height, width = array.shape[:2]
    if height % 2**depth or width % 2**depth:
        raise InputError(f"A depth of {depth} needs sides divisible by {2**depth}, not {height}×{width}.")
    return [array[: height >> level, : width >> level] for level in range(depth)]
