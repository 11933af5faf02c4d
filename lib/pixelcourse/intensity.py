"""Point operations: each output pixel depends on the input pixel at the same place, and on no other.

The curves take an image in [0, 1] and return floats in [0, 1]. One curve serves all three channels of a
color image. To run a curve on whole levels of any depth, such as 12 bits kept in uint16, turn it into a
table with `lookup_table` and use `apply_table`.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, as_array, as_image, as_levels, as_unit, require_integer, require_number, to_levels
from .errors import InputError

__all__ = [
    "adjust_gamma",
    "apply_table",
    "bit_plane",
    "gain_and_offset",
    "keep_top_planes",
    "linear_to_srgb",
    "log_compress",
    "lookup_table",
    "negative",
    "piecewise_stretch",
    "posterize",
    "slice_levels",
    "srgb_to_linear",
    "stretch",
    "threshold",
    "window",
]


def lookup_table(curve: Callable[[Array], ArrayLike], *, levels: int = 256) -> Array:
    """Return the whole level that a curve on [0, 1] gives to each of ``levels`` levels, halves upward.

    The curve must depend on a pixel's value alone, which `stretch` does not.

    >>> lookup_table(negative, levels=4)
    array([3, 2, 1, 0], dtype=uint8)
    """
    require_integer(levels, "levels", low=2, high=65536)
    every_gray = np.arange(levels).reshape(1, levels) / (levels - 1)
    return to_levels(curve(every_gray), levels)[0]


def apply_table(image: ArrayLike, table: ArrayLike) -> Array:
    """Replace each whole level v by ``table[v]``. The result has the table's type.

    >>> apply_table([[0, 2, 2, 1]], [10, 20, 30])
    array([[10, 30, 30, 20]])
    """
    entries = as_array(table, "table", ndim=1).size
    if entries < 2:
        raise InputError("table must have an entry for each level, so at least two.")
    return np.asarray(table).take(as_levels(image, entries))


def threshold(image: ArrayLike, level: float = 0.5) -> Array:
    """Return white where the image is at least ``level``, and black elsewhere."""
    require_number(level, "level")
    return (as_image(image) >= level).astype(float)


def posterize(image: ArrayLike, levels: int) -> Array:
    """Cut the gray scale into ``levels`` equal bands, and paint them evenly from black to white.

    >>> posterize([[0.3, 0.4, 0.7]], 3)
    array([[0. , 0.5, 1. ]])
    """
    require_integer(levels, "levels", low=2)
    band = np.minimum(np.floor(as_unit(image) * levels), levels - 1)
    return band / (levels - 1)


def gain_and_offset(image: ArrayLike, *, gain: float = 1, offset: float = 0, pivot: float = 0) -> Array:
    """Return ``gain * (f - pivot) + pivot + offset``, clipped. The gain leaves the gray ``pivot`` alone."""
    for name, number in {"gain": gain, "offset": offset, "pivot": pivot}.items():
        require_number(number, name)
    result = gain * as_image(image)
    result += offset + pivot * (1 - gain)
    return np.clip(result, 0, 1, out=result)


def negative(image: ArrayLike) -> Array:
    """Return 1 − f."""
    return 1 - as_unit(image)


def log_compress(image: ArrayLike, strength: float = 100) -> Array:
    """Return log(1 + s f) / log(1 + s), where s is ``strength``. At 0 nothing changes."""
    require_number(strength, "strength", low=0)
    if strength == 0:
        return as_unit(image).copy()
    result = strength * as_unit(image)
    np.log1p(result, out=result)
    result /= np.log1p(strength)
    return result


def adjust_gamma(image: ArrayLike, gamma: float) -> Array:
    """Return f to the power ``gamma``. Below 1 this brightens, and above 1 it darkens."""
    require_number(gamma, "gamma", above=0)
    return as_unit(image) ** gamma


def srgb_to_linear(values: ArrayLike) -> Array:
    """Return the share of white's light that an sRGB screen gives off for each stored value.

    Any shape will do. Values outside [0, 1] follow the nearer piece of the curve, and are not clipped.

    >>> srgb_to_linear([0, 0.5, 1]).round(3)
    array([0.   , 0.214, 1.   ])

    References
    ----------
    IEC 61966-2-1:1999, "Default RGB colour space: sRGB".
    """
    stored = _any_shape(values)
    curved = ((np.maximum(stored, 0.04045) + 0.055) / 1.055) ** 2.4
    return np.where(stored <= 0.04045, stored / 12.92, curved)


def linear_to_srgb(values: ArrayLike) -> Array:
    """Return the value to store for each amount of light: the inverse of `srgb_to_linear`."""
    light = _any_shape(values)
    knee = 0.04045 / 12.92
    # The same as 1.055 p − 0.055, but white comes out as exactly 1.
    curved = 1.055 * (np.maximum(light, knee) ** (1 / 2.4) - 1) + 1
    return np.where(light <= knee, 12.92 * light, curved)


def _any_shape(values: ArrayLike) -> Array:
    shape = as_array(values, "values").shape if not isinstance(values, np.ndarray) else values.shape
    return as_image(np.reshape(values, (1, -1)), "values").reshape(shape)


def stretch(image: ArrayLike, *, saturate: float = 0) -> Array:
    """Map the darkest value to 0 and the brightest to 1, along a straight line.

    Any finite values will do. ``saturate`` is the percentage of pixels to give up at each end. If no
    range is left, as in a flat image, the values are only clipped to [0, 1].

    >>> stretch([[-2.0, 0.0, 6.0]])
    array([[0.  , 0.25, 1.  ]])
    """
    image = as_image(image)
    require_number(saturate, "saturate", low=0, high=50)
    low, high = np.percentile(image, [saturate, 100 - saturate]) if saturate else (image.min(), image.max())
    return _ramp_between(image, low, high) if high > low else np.clip(image, 0, 1)


def window(image: ArrayLike, center: float, width: float) -> Array:
    """Spread the values within ``width / 2`` of ``center`` over [0, 1], and clip the rest.

    ``center`` and ``width`` are in the image's own units: whole levels for an integer image.

    >>> window(np.array([[900, 1000, 1050, 4000]], dtype=np.uint16), 1000, 200)
    array([[0.  , 0.5 , 0.75, 1.  ]])
    """
    require_number(center, "center")
    require_number(width, "width", above=0)
    values = as_image(as_array(image, "image"))
    return _ramp_between(values, center - width / 2, center + width / 2)


def _ramp_between(values: Array, low: float, high: float) -> Array:
    result = values - low
    result /= high - low
    return np.clip(result, 0, 1, out=result)


def piecewise_stretch(image: ArrayLike, points: ArrayLike) -> Array:
    """Follow straight lines from (0, 0) through the (input, output) ``points`` to (1, 1).

    The points are taken in order of input. Where several share one input the curve jumps, and that input
    itself gets the output of the one listed last. A point at input 0 or 1 replaces the corner there.

    >>> piecewise_stretch([[0.25, 0.5, 0.875]], [(0.25, 0.1), (0.75, 0.9)])
    array([[0.1 , 0.5 , 0.95]])
    """
    knots = as_array(points, "points", ndim=2)
    if knots.shape[1] != 2 or knots.min() < 0 or knots.max() > 1:
        raise InputError("points must be pairs (input, output) of numbers in [0, 1].")
    inputs, outputs = knots[np.argsort(knots[:, 0], kind="stable")].T
    at_white = outputs[-1] if inputs[-1] == 1 else 1
    return np.interp(as_unit(image), [0, *inputs, 1], [0, *outputs, at_white])


def slice_levels(image: ArrayLike, low: float, high: float, *, keep_rest: bool = False) -> Array:
    """Paint white the grays from ``low`` to ``high``, both included. The rest turn black, or are kept."""
    image = as_unit(image)
    require_number(low, "low")
    require_number(high, "high", low=low)
    return np.where((image >= low) & (image <= high), 1.0, image if keep_rest else 0.0)


def bit_plane(image: ArrayLike, plane: int, *, levels: int = 256) -> Array:
    """Return one binary digit of each whole level, as 0.0 or 1.0. Plane 0 is the least significant.

    >>> bit_plane([[4, 5, 6, 7]], 1)
    array([[0., 0., 1., 1.]])
    """
    image = as_levels(image, levels)
    require_integer(plane, "plane", low=0, high=int(levels - 1).bit_length() - 1)
    return ((image >> int(plane)) & 1).astype(float)


def keep_top_planes(image: ArrayLike, planes: int, *, levels: int = 256) -> Array:
    """Return whole levels with all but the ``planes`` most significant bits set to zero.

    >>> keep_top_planes([[63, 64, 255]], 2)
    array([[  0,  64, 192]])
    """
    image = as_levels(image, levels)
    bits = int(levels - 1).bit_length()
    require_integer(planes, "planes", low=0, high=bits)
    dropped = bits - int(planes)
    return (image >> dropped) << dropped
