"""Warps that depend on the distance from a center, which by default is the middle of the picture.

Unless a function says otherwise, a distance r is measured in units of half the picture's diagonal.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_image, require_number
from ..resample import Kernel
from .matrices import as_point, center_of
from .warping import InverseMap, remap


def radial(shape: tuple[int, ...], center: ArrayLike | None, ratio: Callable[[Array], Array]) -> InverseMap:
    """The inverse map that looks along the same ray from the center, ``ratio(r)`` times as far out."""
    cx, cy = center_of(shape) if center is None else as_point(center, "center")
    unit = math.hypot(shape[0], shape[1]) / 2

    def inverse(x: Array, y: Array) -> tuple[Array, Array]:
        dx, dy = x - cx, y - cy
        factor = ratio(np.maximum(np.sqrt(dx**2 + dy**2) / unit, 1e-12))
        return cx + factor * dx, cy + factor * dy

    return inverse


def fisheye(image: ArrayLike, strength: float, *, kernel: Kernel | str = "bilinear") -> Array:
    """Redraw a picture as a fish-eye lens would, if its corners lay ``strength`` × 90° off the axis.

    The corners stay in place and the middle swells. At strength 0 nothing changes; the most is 0.99.
    """
    image = as_image(image)
    require_number(strength, "strength", low=0, high=0.99)
    corner = max(strength, 1e-9) * math.pi / 2
    inverse = radial(image.shape, None, lambda r: np.tan(corner * r) / (r * math.tan(corner)))
    return remap(image, inverse, kernel=kernel, mode="reflect")


def swirl(
    image: ArrayLike,
    angle: float,
    radius: float,
    *,
    center: ArrayLike | None = None,
    kernel: Kernel | str = "bilinear",
    mode: str = "reflect",
    cval: float = 0,
) -> Array:
    """Turn the ring at d pixels from the center clockwise, by ``angle`` × exp(−d / radius) degrees."""
    image = as_image(image)
    require_number(angle, "angle")
    require_number(radius, "radius", above=0)
    cx, cy = center_of(image.shape) if center is None else as_point(center, "center")

    def inverse(x: Array, y: Array) -> tuple[Array, Array]:
        dx, dy = x - cx, y - cy
        turn = math.radians(angle) * np.exp(np.sqrt(dx**2 + dy**2) / -radius)
        cos, sin = np.cos(turn), np.sin(turn)
        return cx + cos * dx + sin * dy, cy - sin * dx + cos * dy

    return remap(image, inverse, kernel=kernel, mode=mode, cval=cval)


def correct_lens(
    image: ArrayLike,
    k1: float,
    k2: float = 0,
    *,
    center: ArrayLike | None = None,
    kernel: Kernel | str = "bilinear",
    mode: str = "constant",
    cval: float = 0,
) -> Array:
    """Undo a lens that draws at r (1 + k1 r² + k2 r⁴) what belongs at r.

    A negative ``k1`` is barrel distortion, and a positive one is pincushion distortion.

    References
    ----------
    D. C. Brown, "Close-range camera calibration", Photogrammetric Engineering 37, 1971.
    """
    image = as_image(image)
    require_number(k1, "k1")
    require_number(k2, "k2")
    inverse = radial(image.shape, center, lambda r: 1 + (k1 + k2 * r**2) * r**2)
    return remap(image, inverse, kernel=kernel, mode=mode, cval=cval)


def distort_lens(
    image: ArrayLike,
    k1: float,
    k2: float = 0,
    *,
    center: ArrayLike | None = None,
    kernel: Kernel | str = "bilinear",
    mode: str = "constant",
    cval: float = 0,
) -> Array:
    """Simulate the lens that `correct_lens` undoes.

    The formula is inverted through a table, out to r = 4 or to where it turns back. Pixels that it never
    reaches show what lies far outside the picture.
    """
    image = as_image(image)
    require_number(k1, "k1")
    require_number(k2, "k2")
    true = np.linspace(0, 4, 8001)[1:]
    drawn = true * (1 + (k1 + k2 * true**2) * true**2)
    rising = np.logical_and.accumulate(np.diff(drawn, prepend=-np.inf) > 0)
    ratios = true[rising] / drawn[rising]
    inverse = radial(image.shape, center, lambda r: np.interp(r, drawn[rising], ratios, right=1e6))
    return remap(image, inverse, kernel=kernel, mode=mode, cval=cval)
