"""Preparing pictures for comparison: gray, blurred to a chosen scale, and shrunk to suit."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_image, require_integer, to_gray
from ..errors import InputError
from ..spatial import gaussian_filter

# Blurs are standard deviations, in pixels of the picture that has them.
CAMERA_BLUR = 0.5
_OCTAVE_BLUR = 0.75
_RUNGS = 12  # Blurs are rounded to this many an octave, so that they can be kept and used again.


def gray(image: ArrayLike, name: str, smallest: int = 1) -> Array:
    """Return a gray or color picture as gray, and refuse one with a side shorter than ``smallest``."""
    plane = to_gray(as_image(image, name))
    if min(plane.shape) < smallest:
        raise InputError(f"{name} must be at least {smallest}×{smallest} pixels, not {plane.shape}.")
    return plane


def gray_pair(reference: ArrayLike, moving: ArrayLike, smallest: int = 1) -> tuple[Array, Array]:
    """Like `gray`, for two pictures that must have one size."""
    f, g = gray(reference, "reference", smallest), gray(moving, "moving", smallest)
    if f.shape != g.shape:
        raise InputError(f"reference and moving must have one size, not {f.shape} and {g.shape}.")
    return f, g


def pyramid_level(image: ArrayLike, level: int) -> Array:
    """Return a picture in gray, blurred and halved ``level`` times.

    Its pixel (x, y) lies at 2**level · (x, y) in the original. Level 0 is blurred a little too, so that every
    level is equally smooth in its own pixels.

    >>> pyramid_level(np.ones((20, 30)), 2).shape
    (5, 8)
    """
    require_integer(level, "level", low=0, high=30)
    return Pyramid(gray(image, "image")).blurred(2**level)[0]


class Pyramid:
    """A gray picture at any scale. Each is made once, when it is first needed."""

    def __init__(self, plane: Array) -> None:
        self.shape = plane.shape
        self._octaves = [plane]
        self._blurred: dict[int, Array] = {}
        self._details: dict[int, tuple[Array, int]] = {}

    def blurred(self, sigma: float) -> tuple[Array, int]:
        """The picture with a total blur of ``sigma``, and the spacing of the pixels that are kept of it."""
        rung = round(_RUNGS * math.log2(sigma))
        octave = max(rung // _RUNGS, 0)
        while len(self._octaves) <= octave:
            self._octaves.append(self._blur(len(self._octaves) - 1, 2 * _OCTAVE_BLUR)[::2, ::2].copy())
        if rung not in self._blurred:
            self._blurred[rung] = self._blur(octave, 2 ** (rung / _RUNGS - octave))
        return self._blurred[rung], 2**octave

    def detail(self, sigma: float) -> tuple[Array, int]:
        """Like `blurred`, and then `band_pass`."""
        rung = round(_RUNGS * math.log2(sigma))
        if rung not in self._details:
            plane, spacing = self.blurred(sigma)
            self._details[rung] = band_pass(plane, max(2 ** (rung / _RUNGS) / spacing, 1)), spacing
        return self._details[rung]

    def _blur(self, octave: int, total: float) -> Array:
        # Gaussian blurs add in their squares.
        present = _OCTAVE_BLUR if octave else CAMERA_BLUR
        return gaussian_filter(self._octaves[octave], math.sqrt(max(total**2 - present**2, 0)))


def band_pass(plane: Array, sigma: float) -> Array:
    """The finest detail of a picture whose blur is ``sigma``, evened out so that no one edge dominates."""
    return even_out(plane - gaussian_filter(plane, 1.7 * sigma))


def even_out(detail: Array) -> Array:
    """The signed square root. What is only rounding error becomes 0."""
    size = np.abs(detail)
    return np.copysign(np.sqrt(size), detail) * (size > 1e-12)
