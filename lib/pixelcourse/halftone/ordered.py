"""Halftones in which each pixel is compared with a threshold of its own."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, Rng, as_array, as_unit, per_channel, require_integer, require_number
from ..errors import InputError

# 120 / 255 * 17 is exactly 8, and must not fall to 7 through a rounding error.
_TIE = 1e-9


def random_dither(image: ArrayLike, *, amplitude: float = 1, rng: Rng = None) -> Array:
    """Add uniform noise that spans ``amplitude``, then make white whatever reaches 0.5.

    At amplitude 1, a pixel of gray f turns white with probability f.

    References
    ----------
    L. G. Roberts, "Picture coding using pseudo-random noise", IRE Trans. Information Theory 8, 1962.
    """
    image = as_unit(image)
    require_number(amplitude, "amplitude", low=0)
    noise = amplitude * (np.random.default_rng(rng).random(image.shape) - 0.5)
    return (image + noise >= 0.5).astype(float)


def bayer_matrix(size: int) -> Array:
    """Return the dispersed-dot index matrix whose side is a power of two, or three times one.

    >>> bayer_matrix(2)
    array([[0, 2],
           [3, 1]])

    References
    ----------
    B. E. Bayer, "An optimum method for two-level rendition of continuous-tone pictures", IEEE ICC, 1973.
    """
    require_integer(size, "size", low=1, high=4096)
    if size // (size & -size) not in (1, 3):  # size & -size is the largest power of two that divides size.
        raise InputError(f"size must be a power of two, or three times one, not {size}.")
    if size == 1:
        return np.array([[0]])
    if size == 3:
        return np.array([[6, 8, 4], [1, 0, 3], [5, 2, 7]])
    quarter = 4 * bayer_matrix(size // 2)
    return np.block([[quarter + 0, quarter + 2], [quarter + 3, quarter + 1]])


def clustered_matrix(size: int) -> Array:
    """Return the index matrix of one round dot, which grows from the center outward.

    Pixels equally far from the center are taken clockwise, starting just above due left.

    >>> clustered_matrix(3)
    array([[5, 1, 6],
           [4, 0, 2],
           [8, 3, 7]])
    """
    require_integer(size, "size", low=1, high=4096)
    y, x = np.indices((size, size)) - (size - 1) / 2
    order = np.lexsort((np.arctan2(y, x).ravel(), (x**2 + y**2).ravel()))
    return np.argsort(order).reshape(size, size)


def pattern_number(image: ArrayLike, cells: int) -> Array:
    """Return how many of a pattern's ``cells`` pixels to light: min(floor(f (cells + 1)), cells).

    >>> pattern_number([[0, 0.3, 1]], 16)
    array([[ 0,  5, 16]])
    """
    require_integer(cells, "cells", low=1)
    return np.minimum((as_unit(image) * (cells + 1) + _TIE).astype(int), cells)


def ordered_dither(image: ArrayLike, matrix: ArrayLike, *, levels: int = 2) -> Array:
    """Tile the image with an index matrix, and round up where the pattern number exceeds the entry.

    Parameters
    ----------
    matrix
        Holds each of 0 to ``matrix.size - 1`` once. Its top left entry lies on pixel [0, 0].
    levels
        The number of evenly spaced output levels. Each pixel becomes one of the two around it.

    Examples
    --------
    >>> ordered_dither(np.full((2, 4), 0.5), bayer_matrix(2))
    array([[1., 0., 1., 0.],
           [0., 1., 0., 1.]])
    """
    image, matrix = as_unit(image), _as_index_matrix(matrix)
    require_integer(levels, "levels", low=2)
    scaled = image * (levels - 1)
    below = np.minimum(np.floor(scaled), levels - 2)
    round_up = pattern_number(scaled - below, matrix.size) > _tiled(matrix, image)
    return (below + round_up) / (levels - 1)


def patterning(image: ArrayLike, matrix: ArrayLike) -> Array:
    """Replace each pixel by a whole pattern. The result is larger by the matrix's shape."""
    image, matrix = as_unit(image), _as_index_matrix(matrix)
    enlarged = image.repeat(matrix.shape[0], axis=0).repeat(matrix.shape[1], axis=1)
    return ordered_dither(enlarged, matrix)


def block_pattern_dither(image: ArrayLike, matrix: ArrayLike) -> Array:
    """Replace each block of the matrix's shape by the pattern for its mean. The size stays the same.

    A block cut off by the right or bottom edge takes the mean of the pixels that it has.
    """
    means, matrix = as_unit(image), _as_index_matrix(matrix)
    for axis, side in enumerate(matrix.shape):
        starts = np.arange(0, means.shape[axis], side)
        counts = np.add.reduceat(np.ones_like(means), starts, axis)
        means = (np.add.reduceat(means, starts, axis) / counts).take(
            np.arange(means.shape[axis]) // side, axis
        )
    return ordered_dither(means, matrix)


def clustered_screen(image: ArrayLike, *, cell_size: float = 8, angle: float = 45) -> Array:
    """Halftone with round dots on a square grid, as a printing press does.

    Parameters
    ----------
    cell_size
        The distance between neighboring dots, in pixels. It need not be whole.
    angle
        How far the grid is turned from the rows, in degrees, clockwise on the screen.
    """
    image = as_unit(image)
    require_number(cell_size, "cell_size", low=2)
    require_number(angle, "angle")
    y, x = np.arange(image.shape[0])[:, None], np.arange(image.shape[1])
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    along, across = (x * cos + y * sin) / cell_size, (y * cos - x * sin) / cell_size
    # A finely divided cell, read at whichever spots the pixels fall on.
    fine = 64
    y, x = (np.indices((fine, fine)) + 0.5) * (2 * np.pi / fine)
    order = np.argsort((np.cos(x) + np.cos(y)).round(9), axis=None, kind="stable")
    cell = np.argsort(order).reshape(fine, fine)
    rows, columns = (np.floor(place * fine + _TIE).astype(int) % fine for place in (across, along))
    entries = cell[rows, columns]
    return per_channel(lambda plane: (pattern_number(plane, cell.size) > entries).astype(float), image)


def _as_index_matrix(matrix: ArrayLike) -> Array:
    entries = as_array(matrix, "matrix", ndim=2)
    if not np.array_equal(np.sort(entries, axis=None), np.arange(entries.size)):
        raise InputError(f"matrix must hold each whole number from 0 to {entries.size - 1} once.")
    return entries.astype(int)


def _tiled(matrix: Array, image: Array) -> Array:
    rows, columns = (np.arange(image.shape[axis]) % matrix.shape[axis] for axis in (0, 1))
    tiles = matrix[rows][:, columns]
    return tiles[..., None] if image.ndim == 3 else tiles
