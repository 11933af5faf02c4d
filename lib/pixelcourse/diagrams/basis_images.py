"""The basis of a transform, drawn as waveforms and as a gallery of pictures."""

import numpy as np

from ..arrays import Array
from ..widgets import Line, Picture, Plot

__all__ = ["basis_gallery", "basis_waveforms"]

_FRAME_COLOR = (0.34, 0.71, 0.91)


def basis_waveforms(matrix: Array, title: str = "") -> Plot:
    """Draw the real part of each row as a staircase, with row 0 at the top."""
    size = len(matrix)
    heights = 0.38 * matrix.real / np.abs(matrix.real).max(axis=1, keepdims=True)
    x = np.repeat(np.arange(size + 1), 2)[1:-1] - 0.5
    marks = []
    for k, row in enumerate(heights):
        marks.append(Line([-0.5, size - 0.5], [k, k], color="gray", width=0.5))
        marks.append(Line(x, k - np.repeat(row, 2), color="blue"))
    ticks = list(range(0, size, max(size // 8, 1)))
    limits = (-0.5, size - 0.5)
    return Plot(
        marks,
        title,
        xlabel="sample n",
        ylabel="row k",
        xlim=limits,
        ylim=limits[::-1],
        xticks=ticks,
        yticks=ticks,
        aspect=1,
    )


def basis_gallery(matrix: Array, title: str = "") -> Picture:
    """Lay out the real part of every basis image at its coefficient's place.

    Each is scaled to its own peak: white is positive, black is negative and mid-gray is zero.
    """
    size = len(matrix)
    rows = matrix.conj() / np.abs(matrix).max(axis=1, keepdims=True)
    enlarged = rows.repeat(max(32 // size, 1), axis=1)
    strip = np.pad(enlarged, ((0, 0), (2, 2)), constant_values=np.nan).ravel()
    grays = 0.5 + 0.5 * np.outer(strip, strip).real[..., None]
    return Picture(np.where(np.isnan(grays), _FRAME_COLOR, grays), title)
