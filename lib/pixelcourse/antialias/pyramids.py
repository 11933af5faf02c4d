"""Mip-maps: a texture averaged in advance at every power of two."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_image
from ..errors import InputError
from ..resample import interpolate
from .footprints import as_jacobians
from .summed_area import broadcast


def mip_pyramid(image: ArrayLike) -> list[Array]:
    """Return the image and its halvings, down to one pixel. Every level covers the same area.

    Each pixel is the mean of the area beneath it: a 2×2 block, unless a side is odd and has to round down.

    >>> [level.tolist() for level in mip_pyramid([[0, 2, 4, 10]])]
    [[[0.0, 2.0, 4.0, 10.0]], [[1.0, 7.0]], [[4.0]]]

    References
    ----------
    L. Williams, "Pyramidal parametrics", SIGGRAPH 1983.
    """
    levels = [as_image(image).copy()]
    while levels[-1].shape[:2] != (1, 1):
        levels.append(np.ascontiguousarray(_halved(_halved(levels[-1]).swapaxes(0, 1)).swapaxes(0, 1)))
    return levels


def _halved(rows: Array) -> Array:
    half, odd = divmod(len(rows), 2)
    if half == 0:
        return rows
    if not odd:
        total = rows[0::2] + rows[1::2]
        return np.multiply(total, 0.5, out=total)
    # New row k covers all of old row 2k + 1, and a part of each of its neighbors.
    k = np.arange(half).reshape(-1, *[1] * (rows.ndim - 1))
    return ((half - k) * rows[:-1:2] + half * rows[1::2] + (k + 1) * rows[2::2]) / len(rows)


def mip_level(jacobians: ArrayLike) -> Array:
    """Return log₂ of the longer side of each `footprint`. It is negative where the texture is enlarged.

    >>> float(mip_level([[2, 0], [0, 8]]))
    3.0
    """
    j = as_jacobians(jacobians)
    squared = np.maximum(j[..., 0, 0] ** 2 + j[..., 1, 0] ** 2, j[..., 0, 1] ** 2 + j[..., 1, 1] ** 2)
    return np.log2(np.maximum(squared, np.finfo(float).tiny)) / 2


def trilinear(pyramid: Sequence[ArrayLike], x: ArrayLike, y: ArrayLike, level: ArrayLike) -> Array:
    """Read a `mip_pyramid` bilinearly in the two levels around ``level``, and blend the two readings.

    x and y are in the pixels of level 0. The texture repeats, and ``level`` is clipped to those that exist.

    >>> float(trilinear(mip_pyramid([[0, 8]]), 0, 0, 0.25))
    1.0
    """
    levels = [as_image(layer, "Each level of pyramid") for layer in pyramid]
    if not levels or any(layer.ndim != levels[0].ndim for layer in levels):
        raise InputError(
            "pyramid must hold at least one level, and its levels must be all gray or all color."
        )
    x, y, level = broadcast(x=x, y=y, level=level)
    level = np.clip(level, 0, len(levels) - 1)
    result = np.zeros(x.shape + levels[0].shape[2:])
    for k, layer in enumerate(levels):
        share = 1 - np.abs(level - k)
        if (used := share > 0).any():
            down, across = np.divide(layer.shape[:2], levels[0].shape[:2])
            values = interpolate(
                layer, (x[used] + 0.5) * across - 0.5, (y[used] + 0.5) * down - 0.5, mode="wrap"
            )
            result[used] += (share[used] * values.T).T
    return result
