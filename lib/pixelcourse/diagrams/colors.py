"""Drawings for the lessons on color."""

from collections.abc import Iterable
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from .. import color
from ..arrays import Array, require_choice, require_number
from ..widgets import Backdrop, Label, Line, Picture, Plot, Points
from ..widgets.marks import Mark

__all__ = ["chromaticity_diagram", "rgb_curves", "solid_slice", "three_disks"]

_OUTSIDE = 0.25


def three_disks(size: int = 240) -> Array:
    """Return three overlapping disks as the channels of a picture, each 1 inside and 0 outside."""
    y, x = np.indices((size, size)) / size
    centers = [(0.5, 0.34), (0.34, 0.62), (0.66, 0.62)]
    return np.dstack([np.clip((0.29 - np.hypot(x - u, y - v)) * size, 0, 1) for u, v in centers])


def _spectral_chromaticities(wavelengths: ArrayLike) -> Array:
    return color.chromaticity(color.matching_functions(wavelengths)[None])[0]


@cache
def _horseshoe() -> tuple[Mark, ...]:
    named = np.array([470, 490, 500, 520, 560, 590, 620])
    ticks = _spectral_chromaticities(named)
    outward = (ticks - color.D65) / np.linalg.norm(ticks - color.D65, axis=1, keepdims=True)
    return (
        Line(*_spectral_chromaticities(np.arange(380, 701, 2)).T, color="ink", width=1.5, closed=True),
        Points(*ticks.T, color="ink", size=2),
        *(
            Label(x, y, str(wavelength), size=11)
            for wavelength, (x, y) in zip(named, ticks + outward * (0.065, 0.04), strict=True)
        ),
    )


def chromaticity_diagram(
    gamut: str = "sRGB", marks: Iterable[Mark] = (), title: str = "Chromaticity"
) -> Plot:
    """Return the curve of the pure wavelengths in the (x, y) plane, with a gamut's triangle and white."""
    require_choice(gamut, "gamut", color.GAMUTS)
    x, y = np.transpose(color.GAMUTS[gamut])
    triangle = Line(x, y, gamut, color="blue", closed=True)
    white = Points(*color.D65, color="ink", hollow=True)
    limits = (-0.12, 0.92)
    return Plot(
        [*_horseshoe(), triangle, *marks, white],
        title,
        xlabel="x",
        ylabel="y",
        xlim=limits,
        ylim=limits,
        equal=True,
    )


def solid_slice(model: str, level: float, size: int = 240) -> Picture:
    """Return all sRGB colors of one intensity, value or lightness; dark gray marks where there are none.

    ``model`` is "HSI", "HSV" or "Lab", and ``level`` runs from 0 to 1. HSI is cut straight across the RGB
    cube, HSV is drawn as a cone with S·V for its radius, and Lab spans ±115 in a* and b*.
    """
    require_choice(model, "model", ("HSI", "HSV", "Lab"))
    require_number(level, "level", low=0, high=1)
    x, y = np.meshgrid(np.linspace(-1.05, 1.05, size), np.linspace(1.05, -1.05, size))
    height = np.full(x.shape, level)
    if model == "HSI":
        rgb = level + np.dstack([2 * x, np.sqrt(3) * y - x, -np.sqrt(3) * y - x]) / 3
    elif model == "HSV":
        saturation = np.hypot(x, y) / max(level, 1e-3)
        rgb = color.hsv_to_rgb(np.dstack([np.arctan2(y, x) / (2 * np.pi), saturation, height + 1e-9]))
    else:
        rgb = color.lab_to_rgb(np.dstack([100 * height, x * 115 / 1.05, y * 115 / 1.05]))
    inside = ((rgb >= 0) & (rgb <= 1 + 1e-6)).all(axis=2, keepdims=True)
    return Picture(np.where(inside, rgb, _OUTSIDE), f"{model} at {level:.2f}")


def rgb_curves(colors: ArrayLike, title: str = "Transfer curves") -> Plot:
    """Plot the channels of the colors given to an even ramp of grays, above a strip of the colors."""
    strip = np.reshape(colors, (1, -1, 3))
    grays = np.linspace(0, 1, strip.shape[1])
    curves = [
        Line(grays, values, name[0].upper(), color=name, dashed=name == "green")
        for name, values in zip(("red", "green", "blue"), strip[0].T, strict=True)
    ]
    return Plot(
        [Backdrop(strip, (0, 1), (-0.2, -0.05)), *curves],
        title,
        xlabel="gray in",
        ylabel="channel out",
        xlim=(0, 1),
        ylim=(-0.2, 1.05),
        yticks=[0, 0.5, 1],
    )
