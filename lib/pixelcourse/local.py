"""Contrast that adapts to the ``size`` × ``size`` window around each pixel.

``mode`` is a policy of `pixelcourse.borders`. The channels of a color image are done one by one.
"""

import numpy as np
from numpy.typing import ArrayLike

from . import spatial
from .arrays import Array, as_image, as_unit, per_channel, require_integer, require_number
from .borders import pad
from .compiling import compiled
from .histogram import Levels

__all__ = ["enhance_by_statistics", "equalize", "statistical_differencing", "statistics"]

# Below this, a variance is rounding error: one step of 16 bits has a square 2,000 times as large.
_NO_VARIANCE = 1e-13


def statistics(image: ArrayLike, size: int, *, mode: str = "reflect") -> tuple[Array, Array]:
    """Return the mean and the standard deviation of each window, at a cost that ignores ``size``.

    >>> [part.round(2) for part in statistics([[0.0, 0.0, 0.9]], 3)]
    [array([[0. , 0.3, 0.6]]), array([[0.  , 0.42, 0.42]])]
    """
    image = as_image(image)
    require_integer(size, "size", low=1, odd=True)
    mean = spatial.box_filter(image, size, mode=mode)
    variance = spatial.box_filter(image * image, size, mode=mode)
    variance -= mean * mean
    variance[variance < _NO_VARIANCE] = 0
    return mean, np.sqrt(variance, out=variance)


def equalize(image: ArrayLike, size: int, *, levels: int | None = None, mode: str = "reflect") -> Array:
    """Give each pixel the level that equalizing its own window would give it: round((L − 1) P).

    P is the share of the window at or below the pixel. ``levels`` and the type of the result are as in
    `pixelcourse.histogram`. The cost grows with ``size``, and not with its square.

    >>> equalize([[3, 4, 5], [6, 7, 8], [9, 9, 9]], 3, levels=10)[1, 1]
    np.int64(5)

    References
    ----------
    S. M. Pizer and others, "Adaptive histogram equalization and its variations", Computer Vision, Graphics,
    and Image Processing 39, 1987.
    """
    source = Levels(image, levels)
    require_integer(size, "size", low=1, odd=True)
    padded = pad(source.pixels, size // 2, mode=mode)
    ranks = per_channel(sliding_ranks, np.ascontiguousarray(padded), int(size), source.count)
    area = int(size) ** 2
    level_of_rank = (2 * (source.count - 1) * np.arange(area + 1) + area) // (2 * area)
    return source.restored(level_of_rank).take(ranks)


@compiled
def sliding_ranks(padded: Array, size: int, levels: int) -> Array:
    """The loop behind `equalize`: how many pixels of each window are at or below its center."""
    height, width = padded.shape[0] - size + 1, padded.shape[1] - size + 1
    ranks = np.empty((height, width), np.int64)
    counts = np.zeros(levels, np.int32)
    for x in range(width):
        # The window slides down a column, so that the pixels that enter and leave lie along rows.
        counts[:] = 0
        level, rank = 0, 0  # Throughout, `rank` pixels of the window are at or below `level`.
        for y in range(1 - size, height):
            for entering in padded[y + size - 1, x : x + size]:
                counts[entering] += 1
                rank += entering <= level
            if y < 0:
                continue
            center = int(padded[y + size // 2, x + size // 2])
            if center > level:
                rank += counts[level + 1 : center + 1].sum()
            else:
                rank -= counts[center + 1 : level + 1].sum()
            level = center
            ranks[y, x] = rank
            for leaving in padded[y, x : x + size]:
                counts[leaving] -= 1
                rank -= leaving <= level
    return ranks


def statistical_differencing(
    image: ArrayLike,
    size: int,
    *,
    target_mean: float = 0.5,
    target_deviation: float = 0.2,
    gain_limit: float = 5,
    mean_weight: float = 0.5,
    mode: str = "reflect",
) -> Array:
    """Return α m₀ + (1 − α) μ + (f − μ) β σ₀ / (σ₀ + β σ), clipped to [0, 1].

    μ and σ are the local mean and deviation, m₀ and σ₀ their targets, β is ``gain_limit`` and α is
    ``mean_weight``. This is Wallis's form, in which the gain stays finite where the image is flat.
    """
    image = as_unit(image)
    require_number(target_mean, "target_mean", low=0, high=1)
    require_number(target_deviation, "target_deviation", above=0)
    require_number(gain_limit, "gain_limit", low=0)
    require_number(mean_weight, "mean_weight", low=0, high=1)
    mean, deviation = statistics(image, size, mode=mode)
    gain = gain_limit * target_deviation / (target_deviation + gain_limit * deviation)
    return np.clip(mean_weight * target_mean + (1 - mean_weight) * mean + gain * (image - mean), 0, 1)


def enhance_by_statistics(
    image: ArrayLike,
    size: int = 3,
    *,
    gain: float = 4,
    k0: float = 0.4,
    k1: float = 0.02,
    k2: float = 0.4,
    mode: str = "reflect",
) -> tuple[Array, Array]:
    """Multiply by ``gain`` the pixels whose window is dark and has low contrast, but is not flat.

    With the whole image's mean M and deviation D, those are the pixels where μ ≤ k0 M and
    k1 D ≤ σ ≤ k2 D. Returns the image clipped to [0, 1], and the mask of the chosen pixels.
    """
    image = as_unit(image)
    for name, number in {"gain": gain, "k0": k0, "k1": k1, "k2": k2}.items():
        require_number(number, name, low=0)
    mean, deviation = statistics(image, size, mode=mode)
    overall_mean, overall_deviation = image.mean(axis=(0, 1)), image.std(axis=(0, 1))
    dark = mean <= k0 * overall_mean
    faint = (k1 * overall_deviation <= deviation) & (deviation <= k2 * overall_deviation)
    chosen = dark & faint
    return np.where(chosen, np.minimum(gain * image, 1), image), chosen
