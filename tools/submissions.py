"""Notebooks as students hand them in, for the grading tests and benchmarks."""

import copy
import json
from functools import cache
from pathlib import Path
from typing import Any

from pixelcourse.checks.finding import find_source
from pixelcourse.publish.handouts import notebook_bytes

Notebook = dict[str, Any]


@cache
def _released(assignment: str, solutions: bool) -> Notebook:
    notebook: Notebook = json.loads(notebook_bytes(find_source(assignment), solutions=solutions))
    for each in notebook["cells"]:
        each["source"] = "".join(each["source"])
    return notebook


def solved(assignment: str = "hw03") -> Notebook:
    return copy.deepcopy(_released(assignment, True))


def blank(assignment: str = "hw03") -> Notebook:
    return copy.deepcopy(_released(assignment, False))


def cell(source: str, kind: str = "code", **metadata: Any) -> dict[str, Any]:
    outputs = {"outputs": [], "execution_count": None} if kind == "code" else {}
    return {"cell_type": kind, "source": source, "metadata": metadata, **outputs}


def place_of(notebook: Notebook, function: str) -> int:
    return next(i for i, each in enumerate(notebook["cells"]) if f"def {function}(" in each["source"])


def answer(function: str, assignment: str = "hw03") -> str:
    """The model answer's cell."""
    notebook = solved(assignment)
    return str(notebook["cells"][place_of(notebook, function)]["source"])


def replacing(notebook: Notebook, function: str, *sources: str) -> Notebook:
    """Put these cells where a function's cell was."""
    place = place_of(notebook, function)
    notebook["cells"][place : place + 1] = map(cell, sources)
    return notebook


def solving(*functions: str, assignment: str = "hw03") -> Notebook:
    notebook = blank(assignment)
    for function in functions:
        replacing(notebook, function, answer(function, assignment))
    return notebook


def adding(notebook: Notebook, *sources: str, at: int | None = None) -> Notebook:
    place = len(notebook["cells"]) if at is None else at
    notebook["cells"][place:place] = map(cell, sources)
    return notebook


def as_bytes(content: Notebook | str | bytes) -> bytes:
    text = json.dumps(content, indent=1, ensure_ascii=False) if isinstance(content, dict) else content
    return text.encode() if isinstance(text, str) else text


def write_all(folder: Path, files: dict[str, Any]) -> Path:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(as_bytes(content))
    return folder
