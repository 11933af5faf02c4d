"""Driving an explorer through its settings without a browser, to find what a reader would trip over."""

import time
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..errors import InputError
from ..images import sample
from .controls import Choice, DragPoints, Toggle
from .explorer import Explorer
from .marks import Handles, Spec
from .picture_choice import PictureChoice

__all__ = ["slowest_move", "sweep"]


def sweep(explorer: Explorer) -> list[str]:
    """Return a sentence for each fault found. An empty list means that the explorer is sound.

    Each control goes to both ends and through each choice: nothing may raise, warn or give NaN, and some
    panel must change. Then come settings that an explorer may refuse with an `InputError`: all controls
    at their ends together, points dragged onto each other, and awkward pictures.
    """
    faults: list[str] = []

    def look(settings: dict[str, Any], *, may_refuse: bool = False, name: str = "") -> list[Spec] | None:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error", RuntimeWarning)
                return [_appearance(panel.spec()) for panel in explorer.compute(**settings)]
        except Exception as error:
            if not (may_refuse and isinstance(error, InputError)):
                where = name or settings or "its defaults"
                faults.append(f"{explorer.name} at {where}: {type(error).__name__}: {error}")
            return None

    start = look({})
    if start is None:
        return faults
    if look({}) != start:
        faults.append(f"{explorer.name} shows something else each time it runs: seed its randomness.")
    modes = [
        {name: setting}
        for name, control in explorer.controls.items()
        if isinstance(control, Choice | Toggle) and not isinstance(control, PictureChoice)
        for setting in control.extremes()
    ]
    for name in explorer.controls:
        moves = _moves(explorer, name)
        changed = [look({name: setting}) != start for setting in moves]
        # Some controls act only in one mode, as Kaiser's β does only under the Kaiser window.
        in_some_mode = (
            look({**mode, name: to}) != look(mode) for mode in modes if name not in mode for to in moves
        )
        if not any(changed) and not any(in_some_mode):
            faults.append(f"{explorer.name}: no panel changes when {explorer.labels[name]!r} moves.")
    for name, settings in _hard_settings(explorer):
        look(settings, may_refuse=True, name=name)
    if look({}) != start:
        faults.append(f"{explorer.name} does not return to its first picture after a sweep.")
    return faults


def slowest_move(explorer: Explorer) -> tuple[float, str]:
    """Return the longest time in seconds that a move takes to compute, and that move.

    Each control is timed at its ends and choices. Call this before a sweep, so that a cache helps only
    with work that the control does not change.
    """
    timings = []
    explorer.compute()
    for name, control in explorer.controls.items():
        if not isinstance(control, PictureChoice):
            for setting in _moves(explorer, name):
                began = time.process_time()
                for panel in explorer.compute(**{name: setting}):
                    panel.spec()
                timings.append((time.process_time() - began, f"{name} = {str(setting)[:20]}"))
    return max(timings, default=(0.0, ""))


def _appearance(spec: Spec) -> Spec:
    """What is drawn, less the title and the handles: those change even if the control does nothing."""
    marks = [mark for mark in spec["marks"] if mark["kind"] != "handles"]
    return {**spec, "title": "", "marks": marks}


def _moves(explorer: Explorer, name: str) -> list[Any]:
    control = explorer.controls[name]
    if not isinstance(control, DragPoints):
        return control.extremes()
    moves = []
    for panel in explorer.compute():
        for mark in panel.marks:
            if isinstance(mark, Handles) and mark.name == name and mark.style["indices"]:
                low, high = _bounds(panel.spec())
                for direction in (-1, 1):
                    points = np.array(control.default)
                    first = points.reshape(-1, 2)[mark.style["indices"][0]]
                    first[:] = np.clip(first + direction * (high - low) * [0.04, 0.03], low, high)
                    moves.append(points)
    return moves


def _bounds(spec: Spec) -> tuple[np.ndarray, np.ndarray]:
    if spec["kind"] == "plot":
        low, high = np.sort([spec["x"]["limits"], spec["y"]["limits"]]).T
        return low, high
    origin = np.array(spec.get("origin", (0, 0)))
    return origin, origin + np.multiply(spec.get("step", (1, 1)), np.subtract(spec["shape"][1::-1], 1))


def _hard_settings(explorer: Explorer) -> Iterator[tuple[str, dict[str, Any]]]:
    plain = {
        name: control.extremes()
        for name, control in explorer.controls.items()
        if not isinstance(control, DragPoints | PictureChoice)
    }
    lowest, highest = ({name: ends[end] for name, ends in plain.items()} for end in (0, -1))
    yield "", lowest
    yield "", highest
    for name, control in explorer.controls.items():
        if isinstance(control, DragPoints):
            for setting in control.extremes():
                yield f"{len(setting)} {name}", {name: setting}
            for panel in explorer.compute():
                if any(isinstance(mark, Handles) and mark.name == name for mark in panel.marks):
                    for corner in _bounds(panel.spec()):
                        yield (
                            f"{name} all at {corner}",
                            {name: np.broadcast_to(corner, np.shape(control.default))},
                        )
        if isinstance(control, PictureChoice):
            for kind, image in _awkward_pictures().items():
                yield f"a {kind} picture", {name: image}
                yield f"a {kind} picture and {highest}", {**highest, name: image}


def _awkward_pictures() -> dict[str, np.ndarray]:
    cat = sample("cat", color=True)
    return {"tall color": cat[:201, 150:245], "tiny": cat[100:103, 200:202], "flat": np.full((64, 80), 0.5)}
