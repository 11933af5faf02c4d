"""`explore` turns a short function into controls and live panels. `show` draws panels that stand still."""

import inspect
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import ipywidgets
import numpy as np

from ..errors import InputError
from ..markup import is_quiet
from . import notebook
from .controls import Choice, Control, DragPoints
from .isolation import isolated
from .marks import Handles
from .panel import Panel
from .picture_choice import PictureChoice
from .tables import Readout
from .view import PanelView


def explore(*, columns: int | None = None, **controls: Control) -> Callable[[Callable[..., Any]], "Explorer"]:
    """Decorate a function that returns panels, and display it with a control for each parameter.

    A parameter named ``image`` gets a `PictureChoice` unless it is given a control. ``columns`` is the
    most panels in a row. The function's name then stands for the `Explorer`.

    >>> from pixelcourse.widgets import Picture, Slider
    >>> @explore(gain=Slider(0.0, 2.0, value=1.0))
    ... def brightness(image, gain):
    ...     return [Picture(image, "Input"), Picture(gain * image, "Output")]
    >>> float(brightness.set(gain=0.0)[1].exact.max())
    0.0
    """

    def decorate(function: Callable[..., Any]) -> Explorer:
        explorer = Explorer(function, controls, columns=columns)
        notebook.present(explorer)
        return explorer

    return decorate


def show(*panels: Panel, columns: int | None = None) -> None:
    """Display panels with no controls. Pictures still zoom and read out their pixels."""
    figure = Explorer(lambda: panels, {}, columns=columns)
    if not is_quiet():
        figure.view.draw(figure.compute())
    notebook.present(figure)


class Explorer:
    """A function, its controls and its panels. It can be driven from code as well as from a browser."""

    def __init__(
        self, function: Callable[..., Any], controls: Mapping[str, Control], *, columns: int | None = None
    ) -> None:
        self.name = getattr(function, "__name__", "explorer")
        self.controls = _matched(function, dict(controls))
        self.function = isolated(function)
        self.labels = {
            name: control.label or name.replace("_", " ") for name, control in self.controls.items()
        }
        self.widgets = {name: control.widget(self.labels[name]) for name, control in self.controls.items()}
        self.view = PanelView(columns)
        self.box = ipywidgets.VBox([*self._control_bar(), self.view]).add_class("pc-explorer")
        self._paused = False
        for widget in self.widgets.values():
            widget.observe(self._refresh, "value")
        self.view.observe(self._dragged, "points")
        if self.controls and not is_quiet():
            self._refresh()

    def __repr__(self) -> str:
        return f"<Explorer {self.name}: {', '.join(self.labels.values())}>"

    @property
    def values(self) -> dict[str, Any]:
        """What the function receives at the present settings, for use in later cells."""
        return {name: self.controls[name].argument(widget.value) for name, widget in self.widgets.items()}

    @property
    def error(self) -> str:
        """The message on show in place of fresh panels, or an empty string."""
        return str(self.view.message)

    def compute(self, **settings: Any) -> list[Panel]:
        """Return the panels for the present settings with some replaced. Nothing on screen changes."""
        chosen = {name: widget.value for name, widget in self.widgets.items()} | self._checked(settings)
        arguments = {name: self.controls[name].argument(setting) for name, setting in chosen.items()}
        result = self.function(**arguments)
        items = result if isinstance(result, list | tuple) else [result]
        panels = [Readout(item) if isinstance(item, str) else item for item in items]
        for panel in panels:
            if not isinstance(panel, Panel):
                raise TypeError(f"An explorer returns panels such as Picture, not {type(panel).__name__}.")
            for mark in panel.marks:
                if isinstance(mark, Handles):
                    if not isinstance(self.controls.get(mark.name), DragPoints):
                        raise TypeError(f"Handles({mark.name!r}) needs a DragPoints control of that name.")
                    mark.attach(np.array(chosen[mark.name], dtype=float))
        return panels

    def set(self, **settings: Any) -> list[Panel]:
        """Move controls as the reader would, and return the panels then on show."""
        with self._one_refresh():
            for name, setting in self._checked(settings).items():
                self.widgets[name].value = setting.tolist() if isinstance(setting, np.ndarray) else setting
        return list(self.view.panels)

    def reset(self) -> None:
        """Put every control back where it began."""
        self.set(**{name: control.default for name, control in self.controls.items()})

    def _checked(self, settings: dict[str, Any]) -> dict[str, Any]:
        checked = dict(settings)
        for name, setting in settings.items():
            control = self.controls.get(name)
            if control is None:
                raise InputError(f"{self.name} has no control {name!r}, only {', '.join(self.controls)}.")
            if isinstance(control, Choice) and not isinstance(control, PictureChoice):
                checked[name] = control.text_of(setting)
        return checked

    def _control_bar(self) -> list[ipywidgets.Widget]:
        if not self.controls:
            return []
        reset = ipywidgets.Button(description="Reset", tooltip="Put every control back where it began")
        reset.on_click(lambda _: self.reset())
        return [ipywidgets.Box([*self.widgets.values(), reset]).add_class("pc-controls")]

    @contextmanager
    def _one_refresh(self) -> Iterator[None]:
        self._paused = True
        try:
            yield
        finally:
            self._paused = False
            self._refresh()

    def _dragged(self, change: Any) -> None:
        if not self._paused:
            with self._one_refresh():
                for name, flat in change.new.items():
                    entry = np.shape(self.controls[name].default)[1:]
                    self.widgets[name].value = np.reshape(flat, (-1, *entry)).tolist()

    def _refresh(self, _: Any = None) -> None:
        if self._paused:
            return
        self._paused = True
        with self.view.hold_sync():
            try:
                self.view.points = {
                    name: np.ravel(self.widgets[name].value).tolist()
                    for name, control in self.controls.items()
                    if isinstance(control, DragPoints)
                }
                self.view.draw(self.compute())
            except Exception as error:
                self.view.message = self._describe(error)
            finally:
                self._paused = False

    def _describe(self, error: Exception) -> str:
        if isinstance(error, InputError):
            return str(error)
        own = getattr(self.function, "__code__", None)
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.line for frame in frames if own and frame.filename == own.co_filename and frame.line]
        return "\n".join([f"{type(error).__name__}: {error}", *(f"in: {line}" for line in lines[-1:])])


def _matched(function: Callable[..., Any], controls: dict[str, Control]) -> dict[str, Control]:
    parameters = inspect.signature(function).parameters
    if "image" in parameters and parameters["image"].default is inspect.Parameter.empty:
        controls.setdefault("image", PictureChoice())
    for name, control in controls.items():
        if name not in parameters:
            raise InputError(f"There is a control for {name!r}, but the function has no such parameter.")
        if not isinstance(control, Control):
            raise InputError(f"{name} needs a control such as Slider or Choice, not {control!r}.")
    for name, parameter in parameters.items():
        if name not in controls and parameter.default is inspect.Parameter.empty:
            raise InputError(f"The parameter {name!r} needs a control, such as {name}=Slider(0, 10).")
    return controls
