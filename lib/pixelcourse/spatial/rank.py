"""Filters that put a window's values in order and choose among them. Color is done channel by channel."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from ..arrays import Array, as_image, per_channel, require_integer, require_number
from ..borders import pad
from ..compiling import compiled

_SMALLEST_TILE = 24


def median_filter(image: ArrayLike, size: int, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Return the median of the ``size`` × ``size`` window at each pixel. ``size`` is odd.

    The result is exact for any floats, and the cost per pixel grows at most in step with ``size``.

    >>> median_filter([[1, 9, 1, 1, 5, 5]], 3)
    array([[1., 1., 1., 1., 5., 5.]])

    References
    ----------
    T. S. Huang, G. J. Yang and G. Y. Tang, "A fast two-dimensional median filtering algorithm",
    IEEE Transactions on Acoustics, Speech, and Signal Processing 27, 1979.
    """
    return percentile_filter(image, 50, size, mode=mode, cval=cval)


def percentile_filter(
    image: ArrayLike, percentile: float, size: int, *, mode: str = "reflect", cval: float = 0
) -> Array:
    """Return entry ``floor(N * percentile / 100)`` of each window's N sorted values, or the last at 100.

    >>> percentile_filter([[1, 9, 1, 1, 5, 5]], 100, 3)
    array([[9., 9., 9., 5., 5., 5.]])
    """
    require_number(percentile, "percentile", low=0, high=100)
    padded = _padded(image, size, mode, cval)
    return per_channel(_ranked, padded, int(size), int(min(size**2 * percentile / 100, size**2 - 1)))


def _ranked(padded: Array, size: int, rank: int) -> Array:
    if (size, rank) == (3, 4):
        return _median_of_nine(np.require(padded, requirements=["C", "W"]))
    levels = np.rint(np.clip(padded, 0, 1) * 255).astype(np.uint32, order="C")
    if np.array_equal(levels / 255, padded):
        return sliding_rank(levels, 256, size, rank) / 255
    # Other values are replaced by their places in sorted order. Small tiles keep those places few.
    result = np.empty((padded.shape[0] - size + 1, padded.shape[1] - size + 1))
    side = max(2 * size, _SMALLEST_TILE)
    for top in range(0, result.shape[0], side):
        for left in range(0, result.shape[1], side):
            tile = padded[top : top + side + size - 1, left : left + side + size - 1]
            values = tile.ravel()
            order, places = values.argsort(), np.empty(tile.size, np.uint32)
            places[order] = np.arange(tile.size)
            chosen = sliding_rank(places.reshape(tile.shape), tile.size, size, rank)
            result[top : top + side, left : left + side] = values[order][chosen]
    return result


@compiled
def sliding_rank(padded: Array, levels: int, size: int, rank: int) -> Array:
    """The level with ``rank`` values before it in each window's sorted order, by a sliding histogram."""
    height, width = padded.shape[0] - size + 1, padded.shape[1] - size + 1
    result = np.empty((height, width), np.uint32)
    for y in range(height):
        band = padded[y : y + size]
        counts = np.zeros(levels, np.int32)
        level, below = 0, 0  # The last answer, and how many of the window's values lie below it.
        for x in range(width + size - 1):
            for value in band[:, x]:  # A column enters.
                counts[value] += 1
                below += value < level
            if x >= size - 1:
                while below > rank:
                    level -= 1
                    below -= counts[level]
                while below + counts[level] <= rank:
                    below += counts[level]
                    level += 1
                result[y, x - size + 1] = level
                for value in band[:, x - size + 1]:  # A column leaves.
                    counts[value] -= 1
                    below -= value < level
    return result


@compiled
def _median_of_nine(padded: Array) -> Array:
    """So few values need no histogram: sort each column of three, and three candidates remain."""

    def middle(a: Array, b: Array, c: Array) -> Array:
        return np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c))

    result = np.empty((padded.shape[0] - 2, padded.shape[1] - 2))
    for y in range(len(result)):
        a, b, c = padded[y], padded[y + 1], padded[y + 2]
        low, mid, high = np.minimum(np.minimum(a, b), c), middle(a, b, c), np.maximum(np.maximum(a, b), c)
        result[y] = middle(
            np.maximum(np.maximum(low[:-2], low[1:-1]), low[2:]),
            middle(mid[:-2], mid[1:-1], mid[2:]),
            np.minimum(np.minimum(high[:-2], high[1:-1]), high[2:]),
        )
    return result


def minimum_filter(image: ArrayLike, size: int, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Return the darkest value of the ``size`` × ``size`` window at each pixel. ``size`` is odd.

    >>> minimum_filter([[5, 5, 1, 5, 5]], 3)
    array([[5., 1., 1., 1., 5.]])
    """
    return _extreme(np.minimum, _padded(image, size, mode, cval), size)


def maximum_filter(image: ArrayLike, size: int, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Return the brightest value of the ``size`` × ``size`` window at each pixel. ``size`` is odd.

    >>> maximum_filter([[1, 1, 5, 1, 1]], 3)
    array([[1., 5., 5., 5., 1.]])
    """
    return _extreme(np.maximum, _padded(image, size, mode, cval), size)


def _extreme(pick: np.ufunc, values: Array, size: int) -> Array:
    # Windows may overlap without changing an extreme, so each step can double the length covered.
    covered = 1
    while covered < size:
        step = min(covered, size - covered)
        values = pick(values[:-step], values[step:])
        values = pick(values[:, :-step], values[:, step:])
        covered += step
    return values


def k_nearest_median(image: ArrayLike, size: int, k: int, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Average each window's median with the ``k`` values on each side of it in sorted order.

    ``k = 0`` gives the median, and ``k = size**2 // 2`` the mean.

    >>> float(k_nearest_median([[1, 2, 3], [4, 90, 9], [10, 11, 12]], 3, 1)[1, 1].round(2))
    7.67
    """
    padded = _padded(image, size, mode, cval)
    middle = size**2 // 2
    require_integer(k, "k", low=0, high=middle)
    windows = sliding_window_view(padded, (size, size), axis=(0, 1))
    result = np.empty(windows.shape[:-2])
    for y, row in enumerate(windows):
        ordered = np.sort(row.reshape(*row.shape[:-2], -1), axis=-1)
        result[y] = ordered[..., middle - k : middle + k + 1].mean(axis=-1)
    return result


def _padded(image: ArrayLike, size: int, mode: str, cval: float) -> Array:
    require_integer(size, "size", low=1, odd=True)
    return pad(as_image(image), size // 2, mode=mode, cval=cval)
