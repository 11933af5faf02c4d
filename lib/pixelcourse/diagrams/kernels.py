"""Interpolation kernels, their spectra, and how they add up."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ..resample import Kernel, frequency_response
from ..resample.kernels import as_kernel
from ..widgets import Backdrop, Box, Guide, Handles, Label, Line, Plot, Points
from ..widgets.marks import Mark

__all__ = ["bilinear_areas", "bilinear_patch", "kernel_plot", "response_plot", "sum_of_kernels"]

Kernels = Mapping[str, Kernel | str]

_CORNERS = [(0, 0), (1, 0), (0, 1), (1, 1)]
_COLORS = ["blue", "red", "green", "purple"]


def kernel_plot(kernels: Kernels, *, reach: float = 3) -> Plot:
    """Draw labeled kernels from −reach to reach, over a faint sinc."""
    x = np.linspace(-reach, reach, 241)
    curves = [Line(x, as_kernel(kernel)(x), label) for label, kernel in kernels.items()]
    sinc = Line(x, np.sinc(x), "sinc", color="gray", width=1)
    return Plot([sinc, *curves], "Kernel", xlabel="x, in samples", ylabel="h(x)", ylim=(-0.3, 1.4))


def response_plot(kernels: Kernels, *, decibels: bool = False) -> Plot:
    """Draw the spectra of labeled kernels, over the ideal low-pass filter."""
    u = np.linspace(0, 1.5, 301 if decibels else 121)

    def scaled(gain: ArrayLike) -> ArrayLike:
        return 20 * np.log10(np.maximum(np.abs(gain), 1e-6)) if decibels else gain

    ideal = Line([0, 0.5, 0.5, 1.5], scaled([1, 1, 0, 0]), "ideal", color="gray", width=1)
    curves = [Line(u, scaled(frequency_response(kernel, u)), label) for label, kernel in kernels.items()]
    return Plot(
        [ideal, *curves],
        "Spectrum",
        xlabel="u, in cycles per sample",
        ylabel="|H(u)|, in dB" if decibels else "H(u)",
        ylim=(-100, 20) if decibels else (-0.3, 1.4),
    )


def sum_of_kernels(samples: ArrayLike, kernel: Kernel | str, title: str) -> Plot:
    """Draw a scaled copy of the kernel on each sample, and the sum of the copies."""
    f = np.asarray(samples, dtype=float)
    k, x = np.arange(len(f)), np.linspace(-1, len(f), 400)
    copies = f[:, None] * as_kernel(kernel)(x - k[:, None])
    marks = [
        *(Line(x, copy, color="gray", width=1) for copy in copies),
        Line(x, copies.sum(axis=0), color="blue"),
        Points(k, f, color="orange"),
    ]
    return Plot(marks, title, xlabel="x", ylim=(-0.2 * f.max(), 1.25 * f.max()))


def _cell(marks: list[Mark], title: str, handle: str) -> Plot:
    return Plot(
        [*marks, Handles(handle)],
        title,
        xlabel="s",
        ylabel="t",
        xlim=(-0.15, 1.15),
        ylim=(1.15, -0.15),
        equal=True,
    )


def bilinear_areas(values: ArrayLike, s: float, t: float, *, handle: str) -> Plot:
    """Draw each of 2×2 pixels in the color of the rectangle whose area is its weight at (s, t)."""
    marks: list[Mark] = []
    for (x, y), color, value in zip(_CORNERS, _COLORS, np.ravel(values), strict=True):
        marks += [
            Box(s, t, 1 - x, 1 - y, color=color, fill=True, width=1),
            Label(
                (s + 1 - x) / 2,
                (t + 1 - y) / 2,
                f"{abs((1 - x - s) * (1 - y - t)):.2f}",
                color=color,
                size=14,
            ),
            Points(x, y, color=color, size=6),
            Label(x, 1.16 * y - 0.08, f"{value:g}", color=color, size=14),
        ]
    return _cell(marks, "Pixels and their weights", handle)


def bilinear_patch(surface: ArrayLike, s: float, t: float, *, handle: str) -> Plot:
    """Draw the grays between four pixels, and the row and column through (s, t)."""
    marks = [Backdrop(surface, (0, 1), (1, 0)), Guide(x=s, color="orange"), Guide(y=t, color="orange")]
    return _cell(marks, "Every point between them", handle)
