"""An explorer for a page with no kernel: its leading control, computed in advance at a few stops."""

import base64
import hashlib
import html
import io
import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from PIL import Image

from ..errors import InputError
from .controls import Choice, Control, Range, Slider, Steps, Toggle
from .marks import Spec
from .picture_choice import PictureChoice
from .still import describe

if TYPE_CHECKING:
    from .explorer import Explorer

MOST_STOPS = 12


def _leader(controls: dict[str, Control]) -> str | None:
    for kinds in (Slider | Steps | Range, Choice | Toggle):
        for name, control in controls.items():
            if isinstance(control, kinds) and not isinstance(control, PictureChoice):
                return name
    return None


def stops(control: Control) -> list[Any]:
    """Settings from one end to the other, the default among them."""
    if isinstance(control, Range):
        width = control.default[1] - control.default[0]
        starts = (
            stops(Slider(control.low, control.high - width, control.default[0], step=control.step))
            if width < control.high - control.low
            else []
        )
        ends = stops(Slider(control.low, control.high, control.high, step=control.step))[1:]
        return [
            control.default if start == control.default[0] else (start, start + width) for start in starts
        ] or [(control.low, end) for end in ends]
    if not isinstance(control, Slider):
        listed = control.extremes()
        return (
            [listed[place] for place in stops(Slider(0, len(listed) - 1, listed.index(control.default)))]
            if len(listed) > 1
            else listed
        )
    # Thirteen would halve and quarter the range; eleven at least halves it, and leaves room for the default.
    count = (
        MOST_STOPS
        if control.whole and (control.high - control.low) / (control.step or 1) < MOST_STOPS
        else MOST_STOPS - 1
    )
    values = (np.geomspace if control.log else np.linspace)(control.low, control.high, count)
    if (control.whole or control.step) and not control.log:
        step = control.step or 1
        values = control.low + step * np.round((values - control.low) / step)
    inner = (control.argument(float(f"{value:.6g}")) for value in values[1:-1])
    return sorted({control.low, control.default, control.high, *inner})


def _saved(content: bytes, ending: str, folder: Path) -> str:
    """Named by content, so that a panel which the control does not change is stored once."""
    name = f"{hashlib.sha256(content).hexdigest()[:16]}.{ending}"
    (folder / name).write_bytes(content)
    return name


def _portable(spec: Spec, folder: Path, known: dict[bytes, str]) -> Spec:
    """Pixels go to a file, and always without loss: lessons show single gray levels, noise and artifacts."""
    portable = dict(spec)
    for key, value in spec.items():
        if key == "pixels":
            if value not in known:
                stream = io.BytesIO()
                picture = Image.fromarray(np.frombuffer(value, np.uint8).reshape(spec["shape"]))
                picture.save(stream, "WEBP", lossless=True, method=1, quality=20)
                known[value] = _saved(stream.getvalue(), "webp", folder)
            portable[key] = {"picture": known[value]}
        elif isinstance(value, bytes):
            portable[key] = {"bytes": base64.b64encode(value).decode()}
    if "marks" in spec:
        fixed = {"kind": "points", "hollow": True, "size": 5}
        marks = (mark | fixed if mark["kind"] == "handles" else mark for mark in spec["marks"])
        portable["marks"] = [_portable(mark, folder, known) for mark in marks]
    return portable


def _text(setting: Any) -> str:
    if isinstance(setting, tuple):
        return " to ".join(map(_text, setting))
    return (
        {True: "on", False: "off"}[setting]
        if isinstance(setting, bool)
        else f"{setting:.3g}"
        if isinstance(setting, float)
        else str(setting)
    )


def markup(explorer: "Explorer", folder: Path) -> str:
    """Write the stops into a folder of the site's ``_explorers``, and return the element that loads them."""
    folder.mkdir(parents=True, exist_ok=True)
    leader = _leader(explorer.controls)
    settings = stops(explorer.controls[leader]) if leader else [None]
    frames, panels, known = [], dict[str, int](), dict[bytes, str]()
    for setting in settings:
        try:
            shown, message = explorer.compute(**{leader: setting} if leader else {}), ""
        except InputError as refusal:
            shown, message = explorer.compute(), str(refusal)
        texts = [json.dumps(_portable(panel.spec(), folder, known), separators=(",", ":")) for panel in shown]
        frames.append(
            {
                "text": _text(setting),
                "message": message,
                "panels": [panels.setdefault(t, len(panels)) for t in texts],
            }
        )
    content = {
        "label": explorer.labels[leader] if leader else "",
        "start": settings.index(explorer.controls[leader].default) if leader else 0,
        "columns": explorer.view.columns,
        "frames": frames,
        "panels": [json.loads(text) for text in panels],
    }
    name = _saved(json.dumps(content, separators=(",", ":")).encode(), "json", folder)
    others = ", ".join(label for control, label in explorer.labels.items() if control != leader)
    remark = f'<p class="pc-needs-kernel">These controls need the live course: {html.escape(others)}.</p>'
    return (
        f'<div class="pc-explorer pc-static" data-stops="{html.escape(folder.name)}/{name}">'
        f'<p class="pc-waiting">{html.escape(describe(explorer))}</p></div>{remark * bool(others)}'
    )
