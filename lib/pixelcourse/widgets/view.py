"""The widget that carries panels to the browser, where the scripts in ``static`` draw them."""

import re
from importlib.resources import files
from typing import Any

import anywidget
import ipywidgets
import numpy as np
import traitlets

from ..errors import InputError
from .marks import Spec
from .panel import Panel

MOST_PANELS = 16

_STATIC = files(__package__) / "static"
_MODULES = ("marks", "tile", "handles", "picture", "plot", "numbers", "board")


def script(entry: str) -> str:
    """Join the modules into one, as anywidget needs, with the named one last."""
    joined = "\n".join((_STATIC / f"{name}.js").read_text(encoding="utf-8") for name in (*_MODULES, entry))
    return re.sub(r"^import .*\n|^export (?!default)", "", joined, flags=re.MULTILINE)


# A trait per panel: only a changed panel travels, and a reloaded page finds them all in the state.
_Slots: Any = type(
    "_Slots",
    (anywidget.AnyWidget,),
    {f"panel{slot}": traitlets.Any().tag(sync=True) for slot in range(MOST_PANELS)},
)


class PanelView(_Slots):
    """Shows a list of panels, and reports the points dragged on them."""

    _esm = script("widget")
    _css = (_STATIC / "explorer.css").read_text(encoding="utf-8")

    count = traitlets.Int(0).tag(sync=True)
    frame = traitlets.Int(0).tag(sync=True)
    columns = traitlets.Int(0).tag(sync=True)
    message = traitlets.Unicode("").tag(sync=True)
    points = traitlets.Dict().tag(sync=True, echo_update=False)

    def __init__(self, columns: int | None = None) -> None:
        super().__init__(columns=columns or 0)
        self.panels: list[Panel] = []
        self.specs: list[Spec] = []
        self.on_msg(self._send_exact_values)

    def draw(self, panels: list[Panel]) -> None:
        """Send the panels that differ from those on the screen, in one message."""
        if len(panels) > MOST_PANELS:
            raise InputError(f"An explorer shows at most {MOST_PANELS} panels, not {len(panels)}.")
        specs = [panel.spec() for panel in panels]
        with self.hold_sync():
            self.frame += 1
            for slot, spec in enumerate(specs):
                if spec != (self.specs[slot] if slot < len(self.specs) else None):
                    setattr(self, f"panel{slot}", {**spec, "serial": self.frame})
            self.count, self.message = len(specs), ""
        self.panels, self.specs = panels, specs

    def _send_exact_values(self, _: Any, request: dict[str, Any], __: Any) -> None:
        slot = request.get("exact")
        if isinstance(slot, int) and 0 <= slot < len(self.panels) and self.panels[slot].exact is not None:
            values = np.asarray(self.panels[slot].exact, dtype="<f4")
            self.send({"exact": slot, "frame": self.frame}, [values.tobytes()])


def close_all(widget: ipywidgets.Widget) -> None:
    """Close a widget with all that it holds, which frees it in the kernel and in the browser."""
    parts = [getattr(widget, name, None) for name in ("layout", "style")]
    for part in [*getattr(widget, "children", ()), *parts]:
        if isinstance(part, ipywidgets.Widget):
            close_all(part)
    widget.close()
