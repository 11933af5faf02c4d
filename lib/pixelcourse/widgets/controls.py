"""The controls of an explorer. Each is a description, from which every explorer builds its own widget.

A control's label is its parameter's name with spaces for underscores, unless ``label`` says otherwise.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import ipywidgets
import numpy as np
import traitlets
from numpy.typing import ArrayLike

from ..arrays import as_array
from ..errors import InputError


class Control:
    """One parameter of an explorer.

    Its *setting* is what the widget holds; `argument` turns that into what the function receives.
    """

    def __init__(self, default: Any, label: str | None) -> None:
        self.default, self.label = default, label

    def widget(self, label: str) -> ipywidgets.Widget:
        """Build a widget whose ``value`` is the setting."""
        raise NotImplementedError

    def extremes(self) -> list[Any]:
        """The settings that a sweep has to try."""
        raise NotImplementedError

    def argument(self, setting: Any) -> Any:
        return setting


def _is_whole(*numbers: Any) -> bool:
    return all(isinstance(number, int | np.integer) for number in numbers if number is not None)


def _fine_step(length: float) -> float:
    power = 10.0 ** math.floor(math.log10(length / 50))
    return next(power * factor for factor in (5, 2, 1) if length / (power * factor) >= 49.999)


def _decimals(step: float) -> str:
    return f".{len(f'{step:.8f}'.rstrip('0').partition('.')[2])}f"


def _require_within(low: float, high: float, *values: float) -> None:
    if not low < high or not all(low <= value <= high for value in values):
        raise InputError(f"A slider needs low < high and a value between, not {low}, {high} and {values}.")


class Slider(Control):
    """A number from ``low`` to ``high``: whole if all the numbers given are ints, else a float.

    With ``log=True`` equal distances are equal ratios, and ``step`` is in powers of ten.
    """

    def __init__(
        self,
        low: float,
        high: float,
        value: float | None = None,
        *,
        step: float | None = None,
        log: bool = False,
        label: str | None = None,
    ) -> None:
        start = low if value is None else value
        _require_within(low, high, start)
        if log and low <= 0:
            raise InputError(f"A logarithmic slider must start above 0, not at {low}.")
        self.whole = not log and _is_whole(low, high, value, step)
        self.number: Callable[[Any], Any] = int if self.whole else float
        super().__init__(self.number(start), label)
        self.low, self.high, self.step, self.log = self.number(low), self.number(high), step, log

    def widget(self, label: str) -> ipywidgets.Widget:
        shared = {"value": self.default, "description": label}
        if self.log:
            low, high = math.log10(self.low), math.log10(self.high)
            step = self.step or (high - low) / 60
            # The browser rounds the starting value to a step, so a step has to fall on it.
            if not self.step and (start := math.log10(self.default) - low) > step / 2:
                step = start / round(start / step)
            style = ".3r" if -3.5 < low < high < 6 else ".3g"
            return ipywidgets.FloatLogSlider(min=low, max=high, step=step, readout_format=style, **shared)
        if self.whole:
            return ipywidgets.IntSlider(min=self.low, max=self.high, step=self.step or 1, **shared)
        step = self.step or _fine_step(self.high - self.low)
        return ipywidgets.FloatSlider(
            min=self.low, max=self.high, step=step, readout_format=_decimals(step), **shared
        )

    def extremes(self) -> list[Any]:
        return [self.low, self.high]

    def argument(self, setting: Any) -> Any:
        # A logarithmic widget can land a rounding error outside its own range.
        return min(max(self.number(setting), self.low), self.high)


class Range(Control):
    """A pair (from, to) between ``low`` and ``high``. The two may meet."""

    def __init__(
        self,
        low: float,
        high: float,
        value: tuple[float, float] | None = None,
        *,
        step: float | None = None,
        label: str | None = None,
    ) -> None:
        super().__init__(tuple(value or (low, high)), label)
        _require_within(low, high, *self.default)
        self.low, self.high, self.step = low, high, step

    def widget(self, label: str) -> ipywidgets.Widget:
        shared = {"value": self.default, "min": self.low, "max": self.high, "description": label}
        if _is_whole(self.low, self.high, self.step, *self.default):
            return ipywidgets.IntRangeSlider(step=self.step or 1, **shared)
        step = self.step or _fine_step(self.high - self.low)
        return ipywidgets.FloatRangeSlider(step=step, readout_format=_decimals(step), **shared)

    def extremes(self) -> list[Any]:
        return [(self.low, self.high), (self.low, self.low), (self.high, self.high)]


class Choice(Control):
    """One of several options, in a menu. A mapping gives each option's text and what it stands for.

    The setting is the option's text; ``value`` may be that text or the option itself.
    """

    def __init__(
        self, options: Iterable[Any] | Mapping[str, Any], value: Any = None, *, label: str | None = None
    ) -> None:
        pairs = options.items() if isinstance(options, Mapping) else ((option, option) for option in options)
        self.options = {f"{key:g}" if isinstance(key, float) else str(key): option for key, option in pairs}
        if not self.options:
            raise InputError("A choice needs at least one option.")
        super().__init__(next(iter(self.options)) if value is None else self.text_of(value), label)

    def text_of(self, value: Any) -> str:
        if isinstance(value, str) and value in self.options:
            return value
        for text, option in self.options.items():
            if option is value or np.array_equal(option, value):
                return text
        raise InputError(f"{value!r} is not one of the options {', '.join(self.options)}.")

    def widget(self, label: str) -> ipywidgets.Widget:
        return ipywidgets.Dropdown(options=list(self.options), value=self.default, description=label)

    def extremes(self) -> list[Any]:
        return list(self.options)

    def argument(self, setting: Any) -> Any:
        return self.options[setting]


class Steps(Choice):
    """A slider that stops only at the listed values, such as 2, 4, 8 and 16."""

    def widget(self, label: str) -> ipywidgets.Widget:
        return ipywidgets.SelectionSlider(options=list(self.options), value=self.default, description=label)


class Toggle(Control):
    """On or off."""

    def __init__(self, value: bool = False, *, label: str | None = None) -> None:
        super().__init__(bool(value), label)

    def widget(self, label: str) -> ipywidgets.Widget:
        return ipywidgets.Checkbox(value=self.default, description=label, indent=False)

    def extremes(self) -> list[Any]:
        return [False, True]


class _Composite(ipywidgets.HBox):
    """Several widgets that hold one setting between them."""

    value = traitlets.Any()


class NumberGrid(Control):
    """A small array whose entries the reader types, such as a 3×3 kernel."""

    def __init__(self, value: ArrayLike, *, step: float = 1, label: str | None = None) -> None:
        super().__init__(as_array(value, "value", ndim=2).tolist(), label)
        self.step = step

    def widget(self, label: str) -> ipywidgets.Widget:
        rows, columns = np.shape(self.default)
        cells = [
            ipywidgets.FloatText(
                self.default[row][column],
                step=self.step,
                continuous_update=True,
                description=f"{label}, row {row}, column {column}",
            )
            for row, column in np.ndindex(rows, columns)
        ]
        grid = ipywidgets.GridBox(cells, layout={"grid_template_columns": f"repeat({columns}, 64px)"})
        box = _Composite([ipywidgets.Label(label), grid.add_class("pc-number-grid")], value=self.default)

        def typed(index: int, number: float) -> None:
            numbers = np.array(box.value, dtype=float)
            numbers.flat[index] = number
            box.value = numbers.tolist()

        def assigned(change: Any) -> None:
            for cell, number in zip(cells, np.ravel(change.new), strict=True):
                cell.value = number

        for index, cell in enumerate(cells):
            cell.observe(lambda change, index=index: typed(index, change.new), "value")
        box.observe(assigned, "value")
        return box

    def extremes(self) -> list[Any]:
        return [np.full(np.shape(self.default), number).tolist() for number in (0.0, 1.0, -1.0)]

    def argument(self, setting: Any) -> Any:
        return np.array(setting, dtype=float)


class DragPoints(Control):
    """Points that the reader drags, or moves with the arrow keys, wherever a `Handles` mark shows them.

    The function receives a float array shaped like ``value``, whose last axis is (x, y). If ``new``
    is given, buttons append it along the first axis and remove the last entry, down to ``fewest``.
    """

    def __init__(
        self, value: ArrayLike, *, new: ArrayLike | None = None, fewest: int = 1, label: str | None = None
    ) -> None:
        points = as_array(value, "value")
        if points.shape[-1:] != (2,):
            raise InputError(
                f"The last axis of the points must be (x, y), but their shape is {points.shape}."
            )
        if new is not None and np.shape(new) != points.shape[1:]:
            raise InputError(f"new must have the shape {points.shape[1:]} of one entry, not {np.shape(new)}.")
        super().__init__(points.tolist(), label)
        self.new = None if new is None else as_array(new, "new").tolist()
        self.fewest = max(fewest, 1)

    def widget(self, label: str) -> ipywidgets.Widget:
        box = _Composite([ipywidgets.Label(f"{label}: drag on the picture")], value=self.default)
        if self.new is not None:
            add = ipywidgets.Button(description="Add", tooltip=f"Add to the {label}")
            remove = ipywidgets.Button(description="Remove", tooltip=f"Remove the last of the {label}")
            add.on_click(lambda _: setattr(box, "value", [*box.value, self.new]))
            remove.on_click(
                lambda _: setattr(box, "value", box.value[: max(len(box.value) - 1, self.fewest)])
            )
            box.children += (add, remove)
        return box

    def extremes(self) -> list[Any]:
        return [] if self.new is None else [[*self.default, self.new], self.default[: self.fewest]]

    def argument(self, setting: Any) -> Any:
        return np.array(setting, dtype=float)
