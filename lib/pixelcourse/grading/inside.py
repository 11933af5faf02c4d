"""What runs inside a student's kernel: a statement of the notebook, or a function on the inputs it is sent."""

import contextlib
import io
import json
import linecache
import os
import random
import sys
from typing import Any

import numpy as np
from IPython.core.getipython import get_ipython

from ..checks.attempt import attempt

_answers: dict[str, Any] = {}


class _Printed(io.StringIO):
    """Keeps the start of what is printed."""

    def __init__(self, room: int) -> None:
        super().__init__()
        self.room = room

    def write(self, text: str) -> int:
        self.room -= super().write(text[: self.room])
        return len(text)


def serve(path: str) -> None:
    """Carry out the request in one file, and answer in another beside it."""
    with open(path, encoding="utf-8") as file:
        request = json.load(file)
    os.remove(path)
    variables, printed = get_ipython().user_ns, _Printed(request["room"])  # type: ignore[union-attr]
    variables.update(exit=sys.exit, quit=sys.exit)
    _seed_randomness()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        reply = _try(request, variables) if "task" in request else _run(request, variables)
    with open(f"{path}.reply", "w", encoding="utf-8") as file:
        file.write(json.dumps({**reply, "printed": "" if printed.closed else printed.getvalue()}))


def _seed_randomness() -> None:
    """So that an answer that uses chance gets the same grade each time."""
    random.seed(0)
    np.random.seed(0)  # noqa: NPY002
    np.random.bit_generator.randbits = random.getrandbits  # type: ignore[attr-defined]


def _run(request: dict[str, Any], variables: dict[str, Any]) -> dict[str, Any]:
    source, name, error = request["source"], request["name"], ""
    linecache.cache[name] = (len(source), None, f"{source}\n".splitlines(keepends=True), name)
    try:
        exec(compile(source, name, "exec"), variables)
    except BaseException as raised:
        error = f"{type(raised).__name__}: {raised}"[:300]
    defined = [
        name
        for name in request["binds"]
        if callable(variables.get(name)) and variables[name] is not _answers.get(name)
    ]
    _answers.update({name: variables[name] for name in defined})
    return {"error": error, "defined": defined}


def _try(request: dict[str, Any], variables: dict[str, Any]) -> dict[str, Any]:
    name = request["function"]
    # The name may since have been reused for a result, and a recursive answer needs it back.
    current, variables[name] = variables.get(name), _answers.get(name)
    try:
        return {"attempt": attempt(_answers.get(name), request["task"])}
    finally:
        variables[name] = current
