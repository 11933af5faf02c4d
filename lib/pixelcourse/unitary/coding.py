"""Approximating an image by some of its coefficients."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, per_channel, require_integer, require_number
from .separable import as_coefficients, block_shape, inverse_transform, transform


def keep_largest(coefficients: ArrayLike, count: int) -> Array:
    """Set all but the ``count`` largest magnitudes of each channel to zero. Of equals, the first stay.

    >>> keep_largest([[1, -5], [3, 3]], 2)
    array([[ 0., -5.],
           [ 3.,  0.]])
    """
    values = as_coefficients(coefficients)
    require_integer(count, "count", low=0, high=values.shape[0] * values.shape[1])
    return np.where(per_channel(_largest, np.abs(values), count), values, 0)


def _largest(sizes: Array, count: int) -> Array:
    if count == 0:
        return np.zeros(sizes.shape, dtype=bool)
    threshold = np.partition(sizes, -count, axis=None)[-count]
    kept = sizes > threshold
    kept.flat[np.flatnonzero(sizes == threshold)[: count - np.count_nonzero(kept)]] = True
    return kept


def threshold_coding(
    image: ArrayLike, fraction: float, *, kind: str = "DCT", block: int | None = None
) -> Array:
    """Rebuild an image from that fraction of its coefficients which are largest, in whichever block.

    The number kept is rounded to the nearest whole number. The result is not clipped.
    """
    require_number(fraction, "fraction", low=0, high=1)
    coefficients = transform(image, kind, block=block)
    count = round(fraction * coefficients.shape[0] * coefficients.shape[1])
    return inverse_transform(keep_largest(coefficients, count), kind, block=block)


def zonal_coding(image: ArrayLike, fraction: float, *, kind: str = "DCT", block: int = 8) -> Array:
    """Rebuild an image from the same places in every block: those whose mean square is largest.

    The number of places is rounded to the nearest whole number. The result is not clipped.
    """
    require_number(fraction, "fraction", low=0, high=1)
    coefficients = transform(image, kind, block=block)
    zone = per_channel(_largest, block_energy(coefficients, block), round(fraction * block**2))
    kept = _blocks(coefficients, block) * zone[:, None]
    return inverse_transform(kept.reshape(coefficients.shape), kind, block=block)


def block_energy(coefficients: ArrayLike, block: int) -> Array:
    """Return the mean squared magnitude at each place of a block, over all the blocks."""
    require_integer(block, "block", low=1)
    return np.mean(np.abs(_blocks(as_coefficients(coefficients), block)) ** 2, axis=(0, 2))


def _blocks(values: Array, block: int) -> Array:
    """Index by (block's row, row within it, block's column, column within it), then by channel."""
    height, width = block_shape(values, block)
    return values.reshape(-1, height, values.shape[1] // width, width, *values.shape[2:])
