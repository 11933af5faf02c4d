"""Putting an explorer into the output of the running cell."""

import base64
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from IPython.core.getipython import get_ipython
from IPython.display import display

from ..markup import is_quiet
from .view import close_all

if TYPE_CHECKING:
    from .explorer import Explorer

_recorders: list[list["Explorer"]] = []
_by_cell: dict[str, tuple[str, list["Explorer"]]] = {}


@contextmanager
def recording() -> Iterator[list["Explorer"]]:
    """Gather every explorer and figure made inside the block."""
    made: list[Explorer] = []
    _recorders.append(made)
    try:
        yield made
    finally:
        _recorders.pop()


def present(explorer: "Explorer") -> None:
    for made in _recorders:
        made.append(explorer)
    shell = get_ipython()
    if shell is None or is_quiet():
        return
    _retire_earlier_run(shell, explorer)
    data, metadata = bundle(explorer)
    display(data, metadata=metadata, raw=True)


def bundle(explorer: "Explorer") -> tuple[dict[str, Any], dict[str, Any]]:
    """One output in three forms: the live widget, a still picture, and words."""
    if os.environ.get("PIXELCOURSE_NO_STILLS"):
        return explorer.box._repr_mimebundle_(), {}
    from .still import describe, still_picture

    words = describe(explorer)
    if folder := os.environ.get("PIXELCOURSE_SITE"):
        from .precomputed import markup

        return {"text/html": markup(explorer, Path(folder)), "text/plain": words}, {}
    data = {**explorer.box._repr_mimebundle_(), "text/plain": words}
    if explorer.view.specs:
        data["image/png"] = base64.b64encode(still_picture(explorer)).decode()
    return data, {"image/png": {"alt": words}}


def _retire_earlier_run(shell: Any, explorer: "Explorer") -> None:
    """Free the explorers that this cell made the last time it ran. Their output is gone."""
    request = getattr(shell, "parent_header", None) or {}
    cell = request.get("metadata", {}).get("cellId")
    if cell is None:
        return
    run = request["header"]["msg_id"]
    earlier_run, earlier = _by_cell.get(cell, (run, []))
    if earlier_run != run:
        for old in earlier:
            close_all(old.box)
        earlier = []
    _by_cell[cell] = run, [*earlier, explorer]
