"""Changing a color picture's hue, tone and balance. Results lie in [0, 1]."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .. import histogram
from ..arrays import Array, as_array, as_color, as_gray, per_channel, require_choice, require_number, to_gray
from ..errors import InputError
from ..intensity import linear_to_srgb, srgb_to_linear
from .models import hsv_to_rgb, rgb_to_hsv
from .triples import as_shares, channels, ratio

#: Where `map_brightness` may work: on each channel, on V, on I, or on the luma Y.
BRIGHTNESS_SPACES = ("rgb", "hsv", "hsi", "yuv")

_DIMMEST_LIGHT = 1e-6


def complement(image: ArrayLike) -> Array:
    """Return the color negative, in which each hue is replaced by the one half a turn away."""
    return 1 - as_shares(image)


def adjust_hue_saturation(image: ArrayLike, *, rotation: float = 0, gain: float = 1) -> Array:
    """Turn the HSV hue by ``rotation`` degrees, and multiply the saturation by ``gain``, up to at most 1.

    >>> adjust_hue_saturation([1, 0, 0], rotation=120, gain=0.5)
    array([0.5, 1. , 0.5])
    """
    require_number(rotation, "rotation")
    require_number(gain, "gain", low=0)
    hsv = rgb_to_hsv(image)
    hsv[..., 0] += rotation / 360
    hsv[..., 1] = np.minimum(gain * hsv[..., 1], 1)
    return hsv_to_rgb(hsv)


def map_brightness(image: ArrayLike, operation: Callable[[Array], ArrayLike], *, space: str = "hsv") -> Array:
    """Apply an operation on gray images to a color picture's brightness, and keep every hue.

    The operation's result is clipped to [0, 1]. A color that would leave the RGB cube gives up saturation
    until it fits. With ``space="rgb"`` the operation runs on each channel instead, and hues may change.

    >>> map_brightness([[[0.4, 0.2, 0.1]]], lambda value: 2 * value)
    array([[[0.8, 0.4, 0.2]]])
    """
    image = as_color(image)
    require_choice(space, "space", BRIGHTNESS_SPACES)

    def mapped(plane: Array) -> Array:
        result = as_gray(operation(plane.copy()), "The operation's result")
        if result.shape != plane.shape:
            raise InputError(f"The operation must keep the shape {plane.shape}, not return {result.shape}.")
        return np.clip(result, 0, 1)

    if space == "rgb":
        return per_channel(mapped, image)
    rgb = channels(image)
    if space == "yuv":
        old = to_gray(image)
    elif space == "hsv":
        old = rgb.max(axis=0)
    else:
        old = rgb.mean(axis=0)
    new = mapped(old)
    # A color is a gray plus a tint. Keeping U and V keeps the tint; keeping H and S scales it with the gray.
    tint = rgb - old if space == "yuv" else ratio(rgb - old, old) * new
    # Shrink any tint that reaches above white or below black.
    for sign, room in ((1, 1 - new), (-1, new)):
        reach = (sign * tint).max(axis=0)
        tint *= np.where(reach > room, ratio(room, reach), 1)
    return np.clip(np.stack(list(new + tint), axis=-1), 0, 1)


def equalize(image: ArrayLike, *, space: str = "hsv", strength: float = 1) -> Array:
    """Equalize the histogram of the brightness, on 256 levels, through `map_brightness`.

    ``strength`` blends from the old brightness at 0 to the equalized one at 1.

    >>> equalize([[[0.2, 0.1, 0.1], [0.2, 0.3, 0.4]]])[0, 1].round(9)
    array([0.5 , 0.75, 1.  ])
    """
    require_number(strength, "strength", low=0, high=1)
    return map_brightness(image, lambda f: f + strength * (histogram.equalize(f) - f), space=space)


def estimate_light(image: ArrayLike, *, method: str = "gray world", percentile: float = 99) -> Array:
    """Guess the color of the light, as linear RGB whose largest channel is 1.

    ``"gray world"`` takes the scene's mean to be neutral. ``"white patch"`` takes each channel's
    ``percentile`` to come from a white surface. A black picture gives white.

    >>> estimate_light([[[1, 1, 0], [1, 0, 1]]])
    array([1. , 0.5, 0.5])
    """
    require_choice(method, "method", ("gray world", "white patch"))
    require_number(percentile, "percentile", low=0, high=100)
    linear = channels(srgb_to_linear(as_color(image))).reshape(3, -1)
    light = linear.mean(axis=1) if method == "gray world" else np.percentile(linear, percentile, axis=1)
    return np.maximum(light / light.max(), _DIMMEST_LIGHT) if light.any() else np.ones(3)


def correct_cast(image: ArrayLike, light: ArrayLike) -> Array:
    """Divide each channel, in linear light, by the light's linear RGB, then encode and clip.

    >>> correct_cast([1, 0.7354, 0.5371], [1, 0.5, 0.25]).round(3)
    array([1., 1., 1.])
    """
    light = as_array(light, "light", ndim=1)
    if len(light) != 3 or light.min() <= 0:
        raise InputError(f"light must be three positive numbers, not {light.tolist()}.")
    return linear_to_srgb(np.minimum(srgb_to_linear(as_shares(image)) / light, 1))
