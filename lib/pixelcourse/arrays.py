"""Conversions and checks that every algorithm applies to its arguments.

This is the only place where uint8, uint16 and bool become floats. Other integer types are taken at
face value and never rescaled. A result may share memory with the argument, so callers do not write
into it.
"""

from collections.abc import Callable, Collection, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InputError

__all__ = [
    "Array",
    "Rng",
    "as_array",
    "as_color",
    "as_gray",
    "as_image",
    "as_levels",
    "as_shape",
    "as_unit",
    "per_channel",
    "require_choice",
    "require_integer",
    "require_number",
    "require_one_shape",
    "to_gray",
    "to_levels",
]

Array = NDArray[Any]
Rng = np.random.Generator | int | None

_FULL_SCALE = {("u", 1): 255, ("u", 2): 65535}
_ROUNDING_SLACK = 1e-6
_BITS_OF_ONE = np.float64(1).view(np.uint64)


def _numbers(values: ArrayLike, name: str, kinds: str = "buif") -> Array:
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} must be a rectangular array, but its rows differ in length.") from None
    if array.dtype.kind not in kinds:
        wanted = "numbers" if "c" in kinds else "real numbers"
        raise InputError(f"{name} must hold {wanted}, but its type is {array.dtype}.")
    if array.size == 0:
        raise InputError(f"{name} must not be empty, but its shape is {array.shape}.")
    if array.dtype.kind in "fc" and not np.isfinite(array).all():
        raise InputError(f"{name} must be finite, but it holds NaN or infinity.")
    return array


def _require_image_shape(array: Array, name: str) -> None:
    if array.ndim != 2 and (array.ndim != 3 or array.shape[2] != 3):
        raise InputError(f"{name} must have shape (H, W) or (H, W, 3), not {array.shape}.")


def as_array(values: ArrayLike, name: str, *, ndim: int | None = None, allow_complex: bool = False) -> Array:
    """Return a kernel, signal, matrix or list of points as finite floats, at face value."""
    array = _numbers(values, name, "buifc" if allow_complex else "buif")
    if ndim is not None and array.ndim != ndim:
        raise InputError(f"{name} must be {ndim}-dimensional, but its shape is {array.shape}.")
    return array.astype(np.complex128 if array.dtype.kind == "c" else np.float64, copy=False)


def as_image(image: ArrayLike, name: str = "image") -> Array:
    """Return a gray or color image as float64. Any finite values pass, as linear filters need.

    >>> as_image(np.array([[0, 51, 255]], dtype=np.uint8))
    array([[0. , 0.2, 1. ]])
    """
    array = _numbers(image, name)
    _require_image_shape(array, name)
    full_scale = _FULL_SCALE.get((array.dtype.kind, array.dtype.itemsize))
    return array / full_scale if full_scale else array.astype(np.float64, copy=False)


def as_unit(image: ArrayLike, name: str = "image") -> Array:
    """Like `as_image`, for algorithms that only make sense between black (0) and white (1)."""
    if type(image) is np.ndarray and image.dtype == np.float64 and image.size:
        _require_image_shape(image, name)
        # Read as integers, the floats from 0 to 1 come before all others, NaN too. So one pass checks all.
        if image.view(np.uint64).max() <= _BITS_OF_ONE:
            return image
    array = as_image(image, name)
    low, high = array.min(), array.max()
    if low < -_ROUNDING_SLACK or high > 1 + _ROUNDING_SLACK:
        raise InputError(
            f"{name} must lie in [0, 1], but it runs from {low:.4g} to {high:.4g}. Clip or rescale it first."
        )
    return np.clip(array, 0, 1) if low < 0 or high > 1 else array


def as_gray(image: ArrayLike, name: str = "image") -> Array:
    """Like `as_image`, but refuse color. `to_gray` converts instead."""
    array = as_image(image, name)
    if array.ndim != 2:
        raise InputError(f"{name} must be a gray picture of shape (H, W), not {array.shape}.")
    return array


def as_color(image: ArrayLike, name: str = "image") -> Array:
    """Like `as_unit`, but refuse gray."""
    array = as_unit(image, name)
    if array.ndim != 3:
        raise InputError(f"{name} must be a color picture of shape (H, W, 3), not {array.shape}.")
    return array


def as_levels(image: ArrayLike, levels: int, name: str = "image") -> Array:
    """Return an image of whole gray levels 0 to ``levels - 1``, in the integer type it came in."""
    require_integer(levels, "levels", low=2)
    array = _numbers(image, name)
    _require_image_shape(array, name)
    if array.dtype.kind == "f":
        raise InputError(f"{name} must hold whole gray levels, not floats. Convert it with to_levels.")
    if array.min() < 0 or int(array.max()) >= levels:
        raise InputError(
            f"{name} must lie in 0 to {levels - 1}, but it runs from {array.min()} to {array.max()}."
        )
    return array.astype(np.uint8) if array.dtype == bool else array


def as_shape(shape: Sequence[int]) -> tuple[int, int]:
    """Return (rows, columns). A color image's shape will do too."""
    is_sequence = isinstance(shape, tuple | list) or np.ndim(shape) == 1
    if not is_sequence or len(shape) < 2 or tuple(shape[2:]) not in ((), (3,)):
        raise InputError(f"shape must be (rows, columns), such as image.shape, not {shape!r:.40}.")
    for side in shape[:2]:
        require_integer(side, "Each side of shape", low=1)
    return int(shape[0]), int(shape[1])


def to_levels(image: ArrayLike, levels: int = 256) -> Array:
    """Round an image in [0, 1] to whole levels, halves upward: uint8 up to 256 levels, else uint16.

    >>> to_levels([[0.0, 0.5, 1.0]])
    array([[  0, 128, 255]], dtype=uint8)
    """
    require_integer(levels, "levels", low=2, high=65536)
    return (as_unit(image) * (levels - 1) + 0.5).astype(np.uint8 if levels <= 256 else np.uint16)


def to_gray(image: ArrayLike) -> Array:
    """Return the luma 0.299 R + 0.587 G + 0.114 B of a color image. A gray image passes through."""
    array = as_image(image)
    if array.ndim == 2:
        return array
    red, green, blue = np.moveaxis(array, -1, 0)
    # Written around green, so that a gray pixel keeps its value to the last bit.
    return green + 0.299 * (red - green) + 0.114 * (blue - green)


def per_channel(function: Callable[..., Array], image: Array, *args: Any, **kwargs: Any) -> Array:
    """Apply a function of a gray image to a gray image, or to each channel of a color one."""
    if image.ndim == 2:
        return function(image, *args, **kwargs)
    planes = (np.ascontiguousarray(plane) for plane in np.moveaxis(image, -1, 0))
    return np.stack([function(plane, *args, **kwargs) for plane in planes], axis=-1)


def require_number(
    value: Any, name: str, *, low: float | None = None, high: float | None = None, above: float | None = None
) -> None:
    """Refuse anything but a finite real number with ``low <= value <= high`` and ``value > above``."""
    if not isinstance(value, int | float | np.integer | np.floating) or not np.isfinite(float(value)):
        raise InputError(f"{name} must be a finite number, not {value!r}.")
    if above is not None and value <= above:
        raise InputError(f"{name} must be greater than {above}, not {value}.")
    if low is not None and value < low:
        raise InputError(f"{name} must be at least {low}, not {value}.")
    if high is not None and value > high:
        raise InputError(f"{name} must be at most {high}, not {value}.")


def require_integer(
    value: Any, name: str, *, low: int | None = None, high: int | None = None, odd: bool = False
) -> None:
    """Refuse anything but a whole number with ``low <= value <= high``, odd if asked."""
    if isinstance(value, bool) or not isinstance(value, int | np.integer):
        raise InputError(f"{name} must be a whole number, not {value!r}.")
    require_number(value, name, low=low, high=high)
    if odd and value % 2 == 0:
        raise InputError(f"{name} must be odd, so that there is a center pixel, not {value}.")


def require_one_shape(first: Array, second: Array, what: str = "images") -> None:
    """Refuse two arrays whose shapes differ."""
    if first.shape != second.shape:
        raise InputError(f"The two {what} must have one shape, not {first.shape} and {second.shape}.")


def require_choice(value: Any, name: str, choices: Collection[str]) -> None:
    """Refuse anything but one of the named choices."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}.")
