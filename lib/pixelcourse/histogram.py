"""Histograms, and the point operations that are computed from them.

Everything here works on ``levels`` whole levels: by default 65536 for uint16, and 256 otherwise. An integer
image must lie in 0 to ``levels - 1``, and whole levels come back. A float image in [0, 1] is rounded to
that many levels first, and floats in [0, 1] come back.

The channels of a color image are counted together and share one table. To treat them one by one, use
`pixelcourse.arrays.per_channel`.
"""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import (
    Array,
    as_array,
    as_levels,
    per_channel,
    require_choice,
    require_integer,
    require_number,
    to_levels,
)
from .borders import pad
from .compiling import compiled
from .errors import InputError

__all__ = [
    "METHODS",
    "average_optical_density",
    "counts",
    "cumulative",
    "equalization_table",
    "equalize",
    "equalize_exactly",
    "match",
    "normalized",
    "set_optical_density",
    "shape_to",
    "shaping_table",
]

METHODS = ("round", "stretch", "shift")


class Levels:
    """An image as whole levels, with the way back to the form in which it came."""

    def __init__(self, image: ArrayLike, levels: int | None, name: str = "image") -> None:
        if not isinstance(image, np.ndarray):
            as_array(image, name)
        array = np.asarray(image)
        self.count = (65536 if array.dtype == np.uint16 else 256) if levels is None else levels
        require_integer(self.count, "levels", low=2, high=65536)
        self.count = int(self.count)
        self._is_unit = array.dtype.kind in "fb"
        whole = to_levels(array, self.count) if self._is_unit else as_levels(array, self.count, name)
        narrowest = np.min_scalar_type(self.count - 1)
        self._type = np.promote_types(whole.dtype, narrowest)
        self.pixels = np.array(whole, dtype=narrowest, order="C")

    def counts(self) -> Array:
        return tally(self.pixels.ravel(), self.count)

    def restored(self, whole: Array) -> Array:
        """Whole levels in the image's own form."""
        return whole / (self.count - 1) if self._is_unit else whole.astype(self._type, copy=False)

    def through(self, table: Array) -> Array:
        """The image after a table of whole levels, in its own form."""
        return _look_up(self.pixels.ravel(), self.restored(table)).reshape(self.pixels.shape)


@compiled
def tally(pixels: Array, levels: int) -> Array:
    """The loop behind `counts`."""
    found = np.zeros(levels, np.int64)
    for level in pixels:
        found[level] += 1
    return found


@compiled
def _look_up(pixels: Array, table: Array) -> Array:
    # NumPy's own indexing would first widen every pixel to 64 bits, which takes longer than the lookup.
    result = np.empty(len(pixels), table.dtype)
    for index in range(len(pixels)):
        result[index] = table[pixels[index]]
    return result


def counts(image: ArrayLike, *, levels: int | None = None) -> Array:
    """Return the number of pixels at each level.

    >>> counts([[0, 1, 1, 3]], levels=4)
    array([1, 2, 0, 1])
    """
    return Levels(image, levels).counts()


def normalized(image: ArrayLike, *, levels: int | None = None) -> Array:
    """Return the share of the pixels at each level. The shares add up to 1."""
    found = counts(image, levels=levels)
    return found / found.sum()


def cumulative(image: ArrayLike, *, levels: int | None = None) -> Array:
    """Return the share of the pixels at or below each level. The last entry is exactly 1."""
    running = np.cumsum(counts(image, levels=levels))
    return running / running[-1]


def average_optical_density(image: ArrayLike, *, levels: int | None = None) -> float:
    """Return the mean level, found from the histogram, in the image's own units."""
    source = Levels(image, levels)
    return float(source.restored(np.arange(source.count)) @ source.counts() / source.pixels.size)


def set_optical_density(image: ArrayLike, density: float, *, levels: int | None = None) -> Array:
    """Add the whole offset that brings the mean level nearest to ``density``, in the image's own units.

    Levels are clipped afterward, and if any were, the mean falls short of its target.
    """
    source = Levels(image, levels)
    every_level = np.arange(source.count)
    white = float(source.restored(every_level)[-1])
    require_number(density, "density", low=0, high=white)
    offset = int(np.floor(density * (source.count - 1) / white - source.pixels.mean() + 0.5))
    return source.through(np.clip(every_level + offset, 0, source.count - 1))


def equalization_table(histogram: ArrayLike, *, method: str = "round") -> Array:
    """Return the new level for each level of a histogram of counts or shares.

    With L levels and the cumulative share P, and with halves rounded upward, ``method`` is one of:

    ``"round"``
        round((L − 1) P).
    ``"stretch"``
        P stretched to full scale, so that the darkest level in use becomes 0. If only one level is in
        use, nothing changes. This is the rule of OpenCV's ``equalizeHist``.
    ``"shift"``
        max(0, round(L P) − 1), which leaves a flat histogram exactly as it is.

    Examples
    --------
    >>> equalization_table([4, 3, 1, 0])
    array([2, 3, 3, 3])
    """
    require_choice(method, "method", METHODS)
    running = _running_total(histogram, "histogram")
    levels, total = len(running), running[-1]
    if method == "round":
        wanted = (levels - 1) * running / total
    elif method == "shift":
        wanted = levels * running / total - 1
    else:
        darkest = running[running > 0][0]
        if darkest == total:
            return np.arange(levels)
        wanted = (levels - 1) * (running - darkest) / (total - darkest)
    return np.floor(np.maximum(wanted, 0) + 0.5).astype(int)


def equalize(image: ArrayLike, *, levels: int | None = None, method: str = "round") -> Array:
    """Spread the levels so that the cumulative histogram is nearly straight. See `equalization_table`.

    >>> equalize([[2, 2, 3, 4]], levels=8, method="stretch")
    array([[0, 0, 4, 7]])
    """
    source = Levels(image, levels)
    return source.through(equalization_table(source.counts(), method=method))


def equalize_exactly(image: ArrayLike, *, levels: int | None = None) -> Array:
    """Rank the pixels and deal them out to the levels, whose counts then differ by at most one.

    Pixels of one level are ranked by the sum of their 3×3 neighborhood, and then in reading order.

    >>> equalize_exactly([[1, 1, 1, 0]], levels=4)
    array([[2, 3, 1, 0]])

    References
    ----------
    D. Coltuc, P. Bolon and J.-M. Chassery, "Exact histogram specification", IEEE Trans. Image Processing
    15, 2006.
    """
    source = Levels(image, levels)
    pixels = source.pixels.astype(np.int64)
    # A neighborhood adds up to less than 9 L, so it can only decide between equal levels.
    merit = 9 * source.count * pixels + per_channel(_neighborhood_sum, pixels)
    darkest_first = np.argsort(merit, axis=None, kind="stable")
    result = np.empty(pixels.size, np.int64)
    result[darkest_first] = np.arange(pixels.size) * source.count // pixels.size
    return source.restored(result.reshape(pixels.shape))


def _neighborhood_sum(pixels: Array) -> Array:
    padded = pad(pixels, 1)
    rows = padded[:-2] + padded[1:-1] + padded[2:]
    return rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:]


def shaping_table(histogram: ArrayLike, target: ArrayLike) -> Array:
    """Return for each level the smallest level whose cumulative share in ``target`` is at least its own.

    Either histogram may hold counts or shares.

    >>> shaping_table([2, 1, 1, 0], [0, 1, 0, 1])
    array([1, 3, 3, 3])
    """
    have, want = _running_total(histogram, "histogram"), _running_total(target, "target")
    # The slack keeps shares that are equal on paper from being parted by rounding.
    return np.searchsorted(want / want[-1], have / have[-1] * (1 - 1e-13))


def shape_to(image: ArrayLike, target: ArrayLike) -> Array:
    """Bring an image's histogram close to ``target``, which has a count or share for each level."""
    source = Levels(image, len(_running_total(target, "target")))
    return source.through(shaping_table(source.counts(), target))


def match(image: ArrayLike, model: ArrayLike, *, levels: int | None = None) -> Array:
    """Bring an image's histogram close to that of ``model``, which may have another size."""
    source = Levels(image, levels)
    target = Levels(model, source.count, "model").counts()
    return source.through(shaping_table(source.counts(), target))


def _running_total(histogram: ArrayLike, name: str) -> Array:
    heights = as_array(histogram, name, ndim=1)
    if len(heights) < 2 or heights.min() < 0 or not heights.any():
        raise InputError(f"{name} must have two or more entries, none negative and not all zero.")
    return np.cumsum(heights)
