"""Combining images pixel by pixel.

The four operations and the logic work on whole levels, as integer hardware does, and return whole levels.
The rest take images in [0, 1] and return floats.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import (
    Array,
    as_array,
    as_image,
    as_levels,
    require_choice,
    require_integer,
    require_number,
    require_one_shape,
)
from .errors import InputError

__all__ = [
    "OPERATIONS",
    "POLICIES",
    "add",
    "apply_mask",
    "average_frames",
    "cross_dissolve",
    "divide",
    "fit_levels",
    "frame_difference",
    "logic",
    "mask_mode_subtract",
    "multiply",
    "subtract",
]

POLICIES = ("wrap", "clip", "rescale")
OPERATIONS = ("and", "or", "xor", "and not")


def fit_levels(values: ArrayLike, *, policy: str = "clip", levels: int = 256) -> Array:
    """Round any numbers, halves upward, and bring them into 0 to ``levels - 1``.

    ``"wrap"`` takes the remainder after dividing by ``levels``, and ``"clip"`` takes the nearer end.
    ``"rescale"`` widens the range 0 to ``levels - 1`` until it holds every value, and maps that range back
    along a straight line. So values that already fit are left alone by all three.

    >>> [fit_levels([100, 200, 300], policy=policy).tolist() for policy in POLICIES]
    [[100, 200, 44], [100, 200, 255], [85, 170, 255]]
    """
    require_choice(policy, "policy", POLICIES)
    require_integer(levels, "levels", low=2, high=65536)
    values, white = as_array(values, "values"), int(levels) - 1
    if policy == "rescale":
        low, high = min(values.min(), 0), max(values.max(), white)
        values = (values - low) * white / (high - low)
    whole = np.floor(values + 0.5)
    fitted = whole % levels if policy == "wrap" else np.clip(whole, 0, white)
    return fitted.astype(np.min_scalar_type(white))


def add(image: ArrayLike, other: ArrayLike, *, policy: str = "clip", levels: int = 256) -> Array:
    """Return image + other, fitted by `fit_levels`. ``other`` is a number or an array, at face value."""
    return fit_levels(np.add(*_operands(image, other, levels)), policy=policy, levels=levels)


def subtract(image: ArrayLike, other: ArrayLike, *, policy: str = "clip", levels: int = 256) -> Array:
    """Return image − other. See `add`."""
    return fit_levels(np.subtract(*_operands(image, other, levels)), policy=policy, levels=levels)


def multiply(image: ArrayLike, other: ArrayLike, *, policy: str = "clip", levels: int = 256) -> Array:
    """Return image × other. See `add`."""
    return fit_levels(np.multiply(*_operands(image, other, levels)), policy=policy, levels=levels)


def divide(image: ArrayLike, other: ArrayLike, *, policy: str = "clip", levels: int = 256) -> Array:
    """Return image ÷ other, which must hold no zero. See `add`."""
    image, other = _operands(image, other, levels)
    if not other.all():
        raise InputError("other holds a zero, which nothing can be divided by.")
    return fit_levels(image / other, policy=policy, levels=levels)


def _operands(image: ArrayLike, other: ArrayLike, levels: int) -> tuple[Array, Array]:
    image = as_levels(image, levels)
    return image, _laid_over(image, as_array(other, "other"), "other")


def _laid_over(image: Array, other: Array, name: str) -> Array:
    """A number, an array of the image's shape, or a gray array for all channels of a color image."""
    if other.shape not in ((), image.shape, image.shape[:2]):
        raise InputError(f"{name} must have the image's shape {image.shape}, not {other.shape}.")
    return other[..., None] if other.ndim == 2 and image.ndim == 3 else other


def logic(image: ArrayLike, other: ArrayLike, operation: str, *, levels: int = 256) -> Array:
    """Combine two images of whole levels bit by bit. ``levels`` is a power of two.

    A boolean ``other`` is a mask: true stands for all ones. NOT is ``"xor"`` with a mask that is all true.

    >>> logic([[12, 12]], [[10, 255]], "and")
    array([[ 8, 12]], dtype=uint8)
    """
    require_choice(operation, "operation", OPERATIONS)
    require_integer(levels, "levels", low=2, high=65536)
    if levels & (levels - 1):
        raise InputError(f"levels must be a power of two, so that every bit is in use, not {levels}.")
    narrowest = np.min_scalar_type(levels - 1)
    first, second = as_levels(image, levels).astype(narrowest), as_levels(other, levels, "other")
    second = second.astype(narrowest) * (int(levels) - 1 if np.asarray(other).dtype == bool else 1)
    second = _laid_over(first, second, "other")
    if operation == "or":
        return first | second
    if operation == "xor":
        return first ^ second
    return first & (second if operation == "and" else ~second)


def apply_mask(image: ArrayLike, mask: ArrayLike, *, cval: float = 0) -> Array:
    """Keep the image where the mask is true or not zero, and put ``cval`` elsewhere."""
    image = as_image(image)
    require_number(cval, "cval")
    return np.where(_laid_over(image, as_array(mask, "mask"), "mask") != 0, image, cval)


def cross_dissolve(first: ArrayLike, second: ArrayLike, mix: float) -> Array:
    """Return (1 − mix) · first + mix · second, for ``mix`` in [0, 1]."""
    first, second = _pair(first, second)
    require_number(mix, "mix", low=0, high=1)
    result = (1 - mix) * first
    result += mix * second
    return result


def mask_mode_subtract(live: ArrayLike, mask: ArrayLike, *, gain: float = 1) -> Array:
    """Return 0.5 + gain · (live − mask), clipped, so that what has not changed is mid-gray."""
    live, mask = _pair(live, mask)
    require_number(gain, "gain")
    return np.clip(0.5 + gain * (live - mask), 0, 1)


def average_frames(frames: Iterable[ArrayLike]) -> Array:
    """Return the mean of images of one shape. Only one is held at a time, so they may come from a camera."""
    total, count = None, 0
    for frame in frames:
        if total is None:
            total = as_image(frame, "Each frame").copy()
        else:
            image = as_image(frame, "Each frame")
            require_one_shape(total, image)
            total += image
        count += 1
    if total is None:
        raise InputError("frames must hold at least one image.")
    return total / count


def frame_difference(first: ArrayLike, second: ArrayLike, threshold: float) -> Array:
    """Return a 2-D mask of the pixels that changed by more than ``threshold``, in any channel."""
    first, second = _pair(first, second)
    require_number(threshold, "threshold", low=0)
    changed = np.abs(second - first) > threshold
    return changed.any(axis=2) if changed.ndim == 3 else changed


def _pair(first: ArrayLike, second: ArrayLike) -> tuple[Array, Array]:
    first, second = as_image(first, "The first image"), as_image(second, "The second image")
    require_one_shape(first, second)
    return first, second
