"""Showing how well two pictures are aligned, and where one lies in the other."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import to_gray
from ..geometry import corners_of, transform_points, warp
from ..widgets import Circle, Line, Picture, Segments
from ..widgets.marks import Mark

__all__ = ["frame", "overlay", "polar_grid"]


def overlay(
    reference: ArrayLike, moving: ArrayLike, matrix: ArrayLike, title: str = "Overlay", **options: Any
) -> Picture:
    """The reference in orange and the warped picture in blue. Where they agree, the two add up to gray."""
    f = to_gray(reference)
    g = warp(to_gray(moving), matrix, f.shape)
    return Picture(np.dstack([f, (f + g) / 2, g]), title, **options)


def frame(matrix: ArrayLike, shape: tuple[int, ...], label: str = "", **options: Any) -> Line:
    """The border of a picture of ``shape``, where ``matrix`` puts it. Takes the options of `Line`."""
    x, y = transform_points(matrix, corners_of(shape)).T
    return Line(x, y, label, closed=True, **options)


def polar_grid(center: ArrayLike, radii: ArrayLike, angles: int, *, color: str = "yellow") -> list[Mark]:
    """Circles of the given radii, and spokes from the first of them to the last."""
    (x, y), radii = np.asarray(center), np.asarray(radii)
    ends = x + 1j * y + np.outer(np.exp(2j * np.pi * np.arange(angles) / angles), radii[[0, -1]])
    spokes = Segments(np.stack([ends.real, ends.imag], axis=-1), color=color, width=1)
    return [*(Circle(x, y, radius, color=color, width=1) for radius in radii), spokes]
