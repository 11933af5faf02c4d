"""Panels with axes."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import as_image
from .marks import Bars, Line, Mark, Pins, Spec
from .panel import Panel

Limits = tuple[float, float]
Series = ArrayLike | Mapping[str, ArrayLike]


class Plot(Panel):
    """Any marks on labeled axes.

    Parameters
    ----------
    xlim, ylim
        The axes' ranges; ``ylim`` from high to low points y downward, as in an image. Fix them in an
        explorer, so that the curve moves and the axes stay.
    equal
        One unit is as long on both axes.
    axes
        False hides the axes, for a diagram.
    xticks, yticks
        Positions to number, or a mapping from position to text.
    aspect
        Height over width of the panel.
    """

    kind = "plot"

    def __init__(
        self,
        marks: Iterable[Mark],
        title: str = "",
        *,
        xlabel: str = "",
        ylabel: str = "",
        xlim: Limits | None = None,
        ylim: Limits | None = None,
        logx: bool = False,
        logy: bool = False,
        equal: bool = False,
        axes: bool = True,
        xticks: Sequence[float] | Mapping[float, str] | None = None,
        yticks: Sequence[float] | Mapping[float, str] | None = None,
        aspect: float | None = None,
        overlays: Iterable[Mark] = (),
        span: int = 1,
    ) -> None:
        super().__init__(title, [*marks, *overlays], span)
        self.display: Spec = {
            "x": self._axis(0, xlabel, xlim, logx, xticks),
            "y": self._axis(1, ylabel, ylim, logy, yticks),
            "equal": equal,
            "axes": axes,
            "aspect": aspect or (1 if equal else 0.85) / span,
        }

    def content(self) -> Spec:
        return self.display

    def _axis(self, axis: int, label: str, limits: Limits | None, log: bool, ticks: Any) -> Spec:
        if limits is None:
            values = np.concatenate([np.empty(0), *(mark.extent(axis) for mark in self.marks)])
            limits = _log_limits(values[values > 0]) if log else _linear_limits(values, roomy=axis == 1)
        start, end = map(float, limits)
        if start == end or not math.isfinite(start + end) or (log and min(start, end) <= 0):
            raise ValueError(f"The plot {self.title!r} cannot have an axis from {start} to {end}.")
        if ticks is None:
            ticks = (_log_ticks if log else _linear_ticks)(min(start, end), max(start, end))
        named = ticks if isinstance(ticks, Mapping) else {tick: _tick_text(tick) for tick in ticks}
        return {
            "label": label,
            "limits": [start, end],
            "log": log,
            "ticks": [[float(place), str(text)] for place, text in named.items()],
        }


def _round_step(length: float) -> float:
    power = 10 ** math.floor(math.log10(length / 6))
    return next(power * factor for factor in (1, 2, 5, 10) if length / (power * factor) <= 6)


def _linear_limits(values: np.ndarray, *, roomy: bool) -> Limits:
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    if high - low <= 1e-12 * max(abs(low), abs(high), 1e-30):
        margin = abs(low) / 2 or 1
        return low - margin, high + margin
    if not roomy:
        return low, high
    step = _round_step(high - low)
    return step * math.floor(low / step + 1e-6), step * math.ceil(high / step - 1e-6)


def _log_limits(values: np.ndarray) -> Limits:
    if not values.size:
        return 1, 10
    low = math.floor(math.log10(values.min()) + 1e-9)
    return 10.0**low, 10.0 ** max(math.ceil(math.log10(values.max()) - 1e-9), low + 1)


def _linear_ticks(low: float, high: float) -> list[float]:
    step = _round_step(high - low)
    return [step * k for k in range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)]


def _log_ticks(low: float, high: float) -> list[float]:
    first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
    factors = (1, 2, 5) if high / low < 99 else (1,)
    powers = range(first, last + 1, math.ceil((last - first) / 6) or 1)
    ticks = [factor * 10.0**power for power in powers for factor in factors]
    return [tick for tick in ticks if low * 0.999 <= tick <= high * 1.001]


def _tick_text(value: float) -> str:
    if value and not 1e-3 <= abs(value) < 1e5:
        digits, exponent = f"{value:.2e}".split("e")
        power = "10" + str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return (power if float(digits) == 1 else f"{float(digits):g}·{power}").replace("-", "−")
    return f"{value:.6g}".replace("-", "−")


def _named(series: Series) -> Iterable[tuple[str, ArrayLike]]:
    return series.items() if isinstance(series, Mapping) else [("", series)]


class Curve(Plot):
    """y against x. A mapping from label to y draws several curves. Takes the options of `Plot`."""

    def __init__(self, x: ArrayLike, y: Series, title: str = "", **options: Any) -> None:
        super().__init__([Line(x, values, label) for label, values in _named(y)], title, **options)


class Stems(Plot):
    """Like `Curve`, for samples: each is a dot on a stem."""

    def __init__(self, x: ArrayLike, y: Series, title: str = "", **options: Any) -> None:
        low, high = float(np.min(x)), float(np.max(x))
        margin = (high - low) / 25 or 1
        options.setdefault("xlim", (low - margin, high + margin))
        super().__init__([Pins(x, values, label) for label, values in _named(y)], title, **options)


class Histogram(Plot):
    """The share of the values in each of ``bins`` bins, in percent. Takes the options of `Plot`.

    The first and last bins are centered on ``limits``, and take whatever lies beyond them. A mapping
    from label to values draws several histograms. To draw counts that you already have, use `Bars`.
    """

    def __init__(
        self,
        values: Series,
        title: str = "",
        *,
        bins: int = 256,
        limits: Limits | None = None,
        **options: Any,
    ) -> None:
        low, high = limits or (0, 1)
        bars = []
        for label, data in _named(values):
            flat = np.reshape(data, (1, -1))
            if not np.isfinite(flat).all():
                raise ValueError(f"The histogram {title!r} holds NaN or infinity.")
            numbers = flat.astype(float) if limits else as_image(flat)
            nearest = np.clip((numbers[0] - low) * ((bins - 1) / (high - low)) + 0.5, 0, bins - 1)
            counts = np.bincount(nearest.astype(np.intp), minlength=bins)
            bars.append(Bars(np.linspace(low, high, bins), 100 * counts / flat.size, label))
        super().__init__(bars, title, **{"xlabel": "gray level", "ylabel": "% of pixels", **options})
