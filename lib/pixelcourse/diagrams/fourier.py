"""Complex numbers as arrows, and the FFT's flow of data."""

import numpy as np
from numpy.typing import ArrayLike

from .. import fourier
from ..arrays import as_array, require_integer
from ..widgets import Guide, Label, Line, Plot, Points, Segments
from ..widgets.marks import Mark

__all__ = ["arrow", "butterfly_graph", "complex_plane", "phasor_chain"]

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def arrow(start: complex, end: complex, label: str = "", *, color: str | None = None) -> Segments:
    """Return a mark that points from one complex number to another."""
    ends = [[start.real, start.imag], [end.real, end.imag]]
    return Segments(ends, label, color=color, width=2.5, arrows=True)


def complex_plane(marks: list[Mark], title: str, limit: float) -> Plot:
    """Return marks on real and imaginary axes that run from ``-limit`` to ``limit``."""
    reach = (-limit, limit)
    axes = [Guide(x=0), Guide(y=0)]
    return Plot([*axes, *marks], title, xlabel="real", ylabel="imaginary", xlim=reach, ylim=reach, equal=True)


def phasor_chain(terms: ArrayLike, title: str, limit: float) -> Plot:
    """Return complex terms laid head to tail from the origin, and their sum."""
    joints = np.cumsum([0, *as_array(terms, "terms", ndim=1, allow_complex=True)])
    points = np.column_stack([joints.real, joints.imag])
    marks = [
        Segments(np.stack([points[:-1], points[1:]], axis=1), "terms", color="blue", arrows=True),
        Line(points[[0, -1], 0], points[[0, -1], 1], color="orange", dashed=True),
        Points(joints[-1].real, joints[-1].imag, "sum", color="orange", size=6),
    ]
    return complex_plane(marks, title, limit)


def _text(value: complex) -> str:
    real, imaginary = round(value.real, 1) + 0, round(value.imag, 1) + 0
    return (f"{real:g}{imaginary:+g}i" if imaginary else f"{real:g}").replace("-", "−")


def butterfly_graph(signal: ArrayLike, stage: int) -> Plot:
    """Return the in-place FFT of a short signal as a graph, with its numbers filled in up to ``stage``."""
    values = fourier.fft_stages(signal)
    last, length = len(values) - 1, values.shape[1]
    require_integer(stage, "stage", low=0, high=last)
    marks: list[Mark] = []
    for row, source in enumerate(fourier.bit_reversal(length)):
        marks.append(Label(-0.3, row, f"f[{source}]", color="gray", size=14))
        marks.append(Label(last + 0.4, row, f"F[{row}]", color="gray", size=14))
    for column, numbers in enumerate(values):
        marks.append(Label(column, -0.9, f"after stage {column}" if column else "shuffled", size=14))
        for row, number in enumerate(numbers):
            marks.append(Label(column, row, _text(number) if column <= stage else "?", size=14))
        if column:
            marks += _wires(column, length, active=column == stage)
    title = f"The butterflies of an FFT of {length} samples"
    return Plot(
        marks, title, xlim=(-0.45, last + 0.55), ylim=(length - 0.4, -1.4), axes=False, span=3, aspect=0.36
    )


def _wires(stage: int, length: int, *, active: bool) -> list[Mark]:
    half = 2 ** (stage - 1)
    start, end = stage - 0.8, stage - 0.2
    added: list[list[tuple[float, int]]] = []
    subtracted: list[list[tuple[float, int]]] = []
    for row in range(length):
        added.append([(start, row), (end, row & ~half)])
        (subtracted if row & half else added).append([(start, row), (end, row | half)])
    if not active:
        return [Segments(added + subtracted, color="gray", width=0.6)]
    powers = [f"×W{str(row % half).translate(_RAISED)}" for row in range(length)]
    return [
        Segments(added, color="blue", width=2),
        Segments(subtracted, color="orange", width=2, dashed=True),
        *(Label(start - 0.03, row - 0.32, powers[row], color="red") for row in range(length) if row & half),
    ]
