"""What all panels share: a title, marks, and a description that the browser and Matplotlib both draw."""

import itertools
from collections.abc import Iterable

from ..arrays import Array
from .marks import PALETTE, Mark, Spec

_PLOT_COLORS = ("blue", "orange", "green", "purple", "red", "sky", "gray")
_OVERLAY_COLORS = ("orange", "sky", "yellow", "purple", "green")


class Panel:
    """One tile of an explorer. ``span`` is the number of columns it takes."""

    kind = ""
    #: The unrounded numbers behind a picture, sent only when the pointer asks for them.
    exact: Array | None = None

    def __init__(self, title: str, marks: Iterable[Mark] = (), span: int = 1) -> None:
        self.title, self.marks, self.span = str(title), list(marks), span

    def content(self) -> Spec:
        raise NotImplementedError

    def spec(self) -> Spec:
        """Describe the panel in plain values and bytes. Equal descriptions look the same."""
        marks = [mark.spec() for mark in self.marks]
        cycle = [PALETTE[name] for name in (_PLOT_COLORS if self.kind == "plot" else _OVERLAY_COLORS)]
        taken = {mark["color"] for mark in marks}
        free = itertools.cycle([color for color in cycle if color not in taken] or cycle)
        for mark in marks:
            mark["color"] = mark["color"] or next(free)
        return {"kind": self.kind, "title": self.title, "span": self.span, "marks": marks, **self.content()}
