"""Color models that rearrange the stored R, G and B.

Hue is in turns, from 0 up to but not including 1, with red at 0, green at 1/3 and blue at 2/3. Grays have
hue 0 and saturation 0. Conversions back to RGB accept any hue, and do not clip.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from .triples import as_coordinates, as_shares, channels, ratio, transformed

_LUMA = np.array([0.299, 0.587, 0.114])
_YUV = np.array([_LUMA, 0.492111 * ([0, 0, 1] - _LUMA), 0.877283 * ([1, 0, 0] - _LUMA)])
_SIN, _COS = np.sin(np.radians(33)), np.cos(np.radians(33))
_YIQ = np.array([[1, 0, 0], [0, -_SIN, _COS], [0, _COS, _SIN]]) @ _YUV


def rgb_to_cmy(image: ArrayLike) -> Array:
    """Return the amounts of ideal cyan, magenta and yellow ink: 1 − R, 1 − G and 1 − B."""
    return 1 - as_shares(image)


def cmy_to_rgb(cmy: ArrayLike) -> Array:
    """Undo `rgb_to_cmy`."""
    return 1 - as_shares(cmy, "cmy")


def rgb_to_cmyk(image: ArrayLike) -> Array:
    """Return four inks, with black K = min(C, M, Y) and the other three rescaled to what K leaves.

    Pure black is (0, 0, 0, 1).

    >>> rgb_to_cmyk([0.8, 0.4, 0.2])
    array([0.  , 0.5 , 0.75, 0.2 ])
    """
    rgb = channels(as_shares(image))
    brightest = rgb.max(axis=0)
    return np.stack([*ratio(brightest - rgb, brightest), 1 - brightest], axis=-1)


def cmyk_to_rgb(cmyk: ArrayLike) -> Array:
    """Undo `rgb_to_cmyk`: each ink passes on a share of the light, so R = (1 − C)(1 − K)."""
    passed = 1 - as_shares(cmyk, "cmyk", 4)
    return passed[..., :3] * passed[..., 3:]


def rgb_to_hsi(image: ArrayLike) -> Array:
    """Return hue (the angle around the gray axis), saturation 1 − min / I, and intensity I, the mean.

    >>> rgb_to_hsi([0.2, 0.8, 0.2]).round(3)
    array([0.333, 0.5  , 0.4  ])
    """
    red, green, blue = channels(as_shares(image))
    hue = np.arctan2(np.sqrt(3) * (green - blue), 2 * red - green - blue) / (2 * np.pi)
    total, lowest = red + green + blue, np.minimum(np.minimum(red, green), blue)
    return np.stack([_within_one_turn(hue), ratio(total - 3 * lowest, total), total / 3], axis=-1)


def hsi_to_rgb(hsi: ArrayLike) -> Array:
    """Undo `rgb_to_hsi`. A color that is both bright and saturated has a channel above 1."""
    hue, saturation, intensity = channels(as_coordinates(hsi, "hsi"))
    # Each channel departs from I by the cosine of the angle to its primary, and the lowest is I (1 − S).
    cosines = np.array([np.cos(2 * np.pi * (hue - primary)) for primary in (0, 1 / 3, 2 / 3)])
    return np.stack(list(intensity * (1 - saturation * cosines / cosines.min(axis=0))), axis=-1)


def rgb_to_hsv(image: ArrayLike) -> Array:
    """Return hue (the distance around a hexagon), saturation 1 − min / V, and value V, the maximum.

    >>> rgb_to_hsv([0.8, 0.5, 0.2]).round(3)
    array([0.083, 0.75 , 0.8  ])

    References
    ----------
    A. R. Smith, "Color gamut transform pairs", SIGGRAPH 1978.
    """
    red, green, blue = rgb = channels(as_shares(image))
    value = rgb.max(axis=0)
    chroma = value - rgb.min(axis=0)
    around = np.select(
        [value == red, value == green], [green - blue, blue - red + 2 * chroma], red - green + 4 * chroma
    )
    return np.stack([_within_one_turn(ratio(around, 6 * chroma)), ratio(chroma, value), value], axis=-1)


def hsv_to_rgb(hsv: ArrayLike) -> Array:
    """Undo `rgb_to_hsv`."""
    hue, saturation, value = channels(as_coordinates(hsv, "hsv"))
    planes = []
    for primary in (0, 1 / 3, 2 / 3):
        away = np.abs(hue - primary - np.rint(hue - primary))
        # A channel is at V within a sixth of a turn of its primary, and at its lowest beyond a third.
        planes.append(value * (1 - saturation * np.clip(6 * away - 1, 0, 1)))
    return np.stack(planes, axis=-1)


def _within_one_turn(hue: Array) -> Array:
    turns = hue + (hue < 0)
    return turns * (turns < 1)  # A tiny negative hue plus 1 rounds to 1.


def rgb_to_yuv(image: ArrayLike) -> Array:
    """Return the luma Y and the scaled differences U = 0.492 (B − Y) and V = 0.877 (R − Y).

    >>> rgb_to_yuv([1, 0, 0]).round(3)
    array([ 0.299, -0.147,  0.615])
    """
    return transformed(as_shares(image), _YUV)


def yuv_to_rgb(yuv: ArrayLike) -> Array:
    """Undo `rgb_to_yuv`."""
    return transformed(as_coordinates(yuv, "yuv"), np.linalg.inv(_YUV))


def rgb_to_yiq(image: ArrayLike) -> Array:
    """Return the luma Y, and U and V measured along axes turned by 33°: I toward orange, Q toward purple.

    >>> rgb_to_yiq([1, 0, 0]).round(3)
    array([0.299, 0.596, 0.212])
    """
    return transformed(as_shares(image), _YIQ)


def yiq_to_rgb(yiq: ArrayLike) -> Array:
    """Undo `rgb_to_yiq`."""
    return transformed(as_coordinates(yiq, "yiq"), np.linalg.inv(_YIQ))


def safe_colors() -> Array:
    """Return the 216 colors whose channels are multiples of 0.2, indexed ``[red, green, blue]``.

    >>> safe_colors()[5, 2, 0]
    array([1. , 0.4, 0. ])
    """
    return np.moveaxis(np.indices((6, 6, 6)), 0, -1) / 5


def nearest_safe_color(image: ArrayLike) -> Array:
    """Round each channel to a multiple of 0.2, halves upward."""
    return np.floor(as_shares(image) * 5 + 0.5) / 5
