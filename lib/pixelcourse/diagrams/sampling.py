"""Samples, the copies of their spectrum, and the steps of resampling."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..sampling import alias_frequency, replicas
from ..widgets import Box, Guide, Label, Line, Pins, Plot, Points, Segments
from ..widgets.marks import Mark

__all__ = ["fant_mapping", "fant_pieces", "folding_plot", "held_spectrum", "replica_plot"]


def folding_plot(frequency: float) -> Plot:
    """Draw apparent against true frequency, with one frequency marked."""
    u = np.linspace(0, 2, 5)
    marks = [
        Line(u, np.abs(alias_frequency(u)), color="gray"),
        Guide(x=0.5, label="Nyquist frequency"),
        Points(frequency, np.abs(alias_frequency(frequency)), color="orange", size=6),
    ]
    return Plot(marks, "Folding", xlabel="true cycles per sample", ylabel="apparent", ylim=(0, 0.7))


def replica_plot(spectrum: Callable[[Array], Array], rate: float) -> Plot:
    """Draw a real spectrum, the copies that sampling makes, and their sum inside the band that is kept."""
    u, band = np.linspace(-4, 4, 401), np.linspace(-rate / 2, rate / 2, 201)
    copies = np.delete(replicas(spectrum, u, rate=rate, copies=5), 5, axis=0)
    marks = [
        *(Line(u, copy, "" if m else "copies", color="gray", width=1) for m, copy in enumerate(copies)),
        Line(u, spectrum(u), "original", color="blue", fill=True),
        Line(band, replicas(spectrum, band, rate=rate).sum(axis=0), "kept", color="orange"),
        Guide(x=-rate / 2, color="orange"),
        Guide(x=rate / 2, color="orange"),
    ]
    return Plot(marks, "Spectrum of the samples", xlabel="u, in cycles per unit", ylim=(0, 2), span=2)


def held_spectrum(samples: Array, factor: int) -> Plot:
    """Draw the waves in a staircase through one period of a signal that was oversampled by ``factor``."""
    count = len(samples) // factor
    cycles = np.arange(1, round(4.5 * count))
    u = cycles / count
    amplitudes = np.abs(2 * np.fft.fft(samples, norm="forward")[cycles % len(samples)] * np.sinc(u / factor))
    own, copied = (amplitudes > 1e-9) & (u < 0.5), (amplitudes > 1e-9) & (u > 0.5)
    fine = np.linspace(0, 4.5, 181)
    marks = [
        Pins(u[own], amplitudes[own], "signal", color="blue"),
        Pins(u[copied], amplitudes[copied], "copies", color="orange"),
        Line(fine, np.abs(np.sinc(fine / factor)), "gain of holding", color="gray", width=1),
    ]
    return Plot(marks, "Waves in the staircase", xlabel="cycles per original sample", ylim=(0, 1.4))


def _cells(edges: Array, values: Array, bottom: float, shown: int) -> list[Mark]:
    marks: list[Mark] = []
    for k in range(len(edges) - 1):
        color = "orange" if k == shown else "gray"
        marks.append(Box(edges[k], bottom, edges[k + 1], bottom + 1, color=color, fill=k == shown, width=1))
        if k < len(values):
            marks.append(Label((edges[k] + edges[k + 1]) / 2, bottom + 0.5, f"{values[k]:.4g}", size=14))
    return marks


def fant_mapping(signal: ArrayLike, edges: ArrayLike, output: ArrayLike, pixel: int) -> Plot:
    """Draw where each input edge lands, and the output as far as one of its pixels."""
    signal, edges, output = np.asarray(signal), np.asarray(edges), np.asarray(output)
    own = np.linspace(-0.5, len(output) - 0.5, len(signal) + 1)
    links = [[(start, 3.5), (end, 1)] for start, end in zip(own, edges, strict=True)]
    marks = [
        *_cells(own, signal, 3.5, -1),
        *_cells(np.arange(len(output) + 1) - 0.5, output[: pixel + 1], 0, pixel),
        Segments(links, color="blue", arrows=True),
        Label(own.mean(), 4.85, "input"),
        Label(own.mean(), -0.35, "output"),
    ]
    return Plot(marks, "Where the edges land", xlim=(-0.7, own[-1] + 0.2), ylim=(-0.7, 5.2), axes=False)


def fant_pieces(fragments: Array, length: int, pixel: int) -> Plot:
    """Draw the rows of `fant_fragments` as bars, with those of one output pixel picked out."""
    marks: list[Mark] = [Guide(x=edge) for edge in np.arange(1, length) - 0.5]
    for _, j, start, end, value in fragments:
        marks.append(Box(start, 0, end, value, color="orange" if j == pixel else "blue", fill=True, width=1))
    return Plot(
        marks,
        "Fragments",
        xlabel="output position",
        ylabel="value",
        xlim=(-0.5, length - 0.5),
        ylim=(0, 1.1 * fragments[:, 4].max()),
        xticks=range(length),
    )
