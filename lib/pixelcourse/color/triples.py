"""Checks and small steps shared by functions that take one color or a picture of them."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_unit
from ..compiling import compiled
from ..errors import InputError

_BLOCK_PIXELS = 8192


def _require_colors(shape: tuple[int, ...], name: str, count: int) -> None:
    if len(shape) not in (1, 3) or shape[-1] != count:
        raise InputError(
            f"{name} must be one color of shape ({count},) or a picture (H, W, {count}), not {shape}."
        )


def as_coordinates(values: ArrayLike, name: str) -> Array:
    """Return one color or a picture of them as floats, at face value."""
    array = as_array(values, name)
    _require_colors(array.shape, name, 3)
    return array


def as_shares(values: ArrayLike, name: str = "image", count: int = 3) -> Array:
    """Like `as_coordinates`, for values in [0, 1] such as RGB. uint8 and uint16 are scaled."""
    array = values if isinstance(values, np.ndarray) else as_array(values, name)
    _require_colors(array.shape, name, count)
    return as_unit(array.reshape(1, -1), name).reshape(array.shape)


def channels(colors: Array) -> Array:
    """The channels first, each in one piece of memory, which NumPy works through several times faster."""
    return np.ascontiguousarray(np.moveaxis(colors, -1, 0))


def ratio(top: Array, bottom: Array) -> Array:
    """``top / bottom``, or 0 where ``bottom`` is 0."""
    return top / np.where(bottom == 0, np.inf, bottom)


def in_blocks(convert: Callable[[Array], Array], colors: Array) -> Array:
    """Convert a few thousand colors at a time, so that the steps between stay in the processor's cache."""
    row = colors.reshape(1, -1, 3)
    result = np.empty(row.shape)
    for start in range(0, row.shape[1], _BLOCK_PIXELS):
        result[:, start : start + _BLOCK_PIXELS] = convert(row[:, start : start + _BLOCK_PIXELS])
    return result.reshape(colors.shape)


def transformed(colors: Array, matrix: Array) -> Array:
    """The matrix times each color, taken as a column."""
    flat = np.require(colors.ravel(), requirements=["C", "W"])
    # NumPy asks the system for large pages and Numba does not, so a large result is quicker to fill this way.
    return _products(flat, tuple(map(float, matrix.ravel())), np.empty_like(flat)).reshape(colors.shape)


@compiled
def _products(flat: Array, m: tuple[float, ...], result: Array) -> Array:
    # A general matrix product is tuned for large matrices, and is slow for this one.
    for pixel in range(len(flat) // 3):
        a, b, c = flat[3 * pixel], flat[3 * pixel + 1], flat[3 * pixel + 2]
        result[3 * pixel] = m[0] * a + m[1] * b + m[2] * c
        result[3 * pixel + 1] = m[3] * a + m[4] * b + m[5] * c
        result[3 * pixel + 2] = m[6] * a + m[7] * b + m[8] * c
    return result
