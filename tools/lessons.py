"""Run lessons without a kernel or a browser, sweep their explorers and try their exercises.

    python -m tools.lessons course/week03_halftoning/*.ipynb

This prints what each cell prints, each explorer's slowest move, and every fault. The test suite
applies the same checks to every lesson.
"""

import linecache
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from unittest import mock

import nbformat
import numba

from pixelcourse.checks import Exercise
from pixelcourse.compiling import compiled
from pixelcourse.widgets import Explorer
from pixelcourse.widgets.notebook import recording
from pixelcourse.widgets.sweep import slowest_move, sweep

ROOT = Path(__file__).resolve().parent.parent
LESSONS = sorted(ROOT.glob("course/week*/*.ipynb"))


@dataclass
class Run:
    """What a lesson leaves behind after Run All."""

    explorers: list[Explorer]
    figures: list[Explorer]
    variables: dict[str, Any]
    loops: set[str]

    @property
    def exercises(self) -> list[Exercise]:
        return [value for value in self.variables.values() if isinstance(value, Exercise)]


def execute(cells: list[nbformat.NotebookNode], title: str) -> dict[str, Any]:
    variables: dict[str, Any] = {"__name__": "__main__"}
    for number, cell in enumerate(cells):
        if cell.cell_type == "code":
            name = f"{title}, cell {number}"
            linecache.cache[name] = (len(cell.source), None, f"{cell.source}\n".splitlines(True), name)
            exec(compile(cell.source, name, "exec"), variables)
    return variables


@contextmanager
def loops_called() -> Iterator[set[str]]:
    """Collect the compiled loops that run, with their argument types: Numba compiles each combination."""
    called, call = set(), compiled.__call__

    def noting(loop: compiled, *args: Any) -> Any:
        called.add(f"{loop.py_func.__name__}({', '.join(str(numba.typeof(value)) for value in args)})")
        return call(loop, *args)

    with mock.patch.object(compiled, "__call__", noting):
        yield called


def run(path: Path) -> Run:
    with recording() as made, loops_called() as loops:
        variables = execute(nbformat.read(path, 4).cells, path.stem)
    return Run([e for e in made if e.controls], [e for e in made if not e.controls], variables, loops)


def faults_of_run(lesson: Run) -> list[str]:
    faults = []
    for explorer in lesson.explorers:
        with loops_called() as loops:
            faults += sweep(explorer)
        faults += [f"{explorer.name}: a move stalls to compile {loop}." for loop in loops - lesson.loops]
    if not lesson.exercises:
        faults.append("There is no exercise.")
    for exercise in lesson.exercises:
        faults += exercise.faults(lesson.variables.get(exercise.name))
    return faults


def long_lines(cells: list[nbformat.NotebookNode]) -> list[str]:
    """Lines of visible code that would run off the side of a cell."""
    shown = [
        c for c in cells if c.cell_type == "code" and not c.metadata.get("jupyter", {}).get("source_hidden")
    ]
    return [line for cell in shown for line in cell.source.splitlines() if len(line) > 110]


def faults_of_form(path: Path) -> list[str]:
    cells = nbformat.read(path, 4).cells
    prose, code = ("\n".join(c.source for c in cells if c.cell_type == kind) for kind in ("markdown", "code"))
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+\.(?:ipynb|md))", prose)
    wanted = {
        **{f"This line is too long: {line}": False for line in long_lines(cells)},
        "It does not open with its title.": cells[0].source.startswith("# "),
        "It has fewer than two questions.": len(re.findall(r"^question\(", code, flags=re.M)) >= 2,
        "It has no folded answer.": "<details>" in prose,
        "It shows no source of the library.": "show_source(" in code,
        "It has no section 'In practice'.": "## In practice" in prose,
        "It has fewer than five slides.": sum(c.metadata.slideshow.slide_type == "slide" for c in cells) >= 5,
        "It has saved outputs.": not any(cell.get("outputs") for cell in cells),
        **{f"Its link to {target} is broken.": (path.parent / target).exists() for target in targets},
    }
    return [fault for fault, holds in wanted.items() if not holds]


def report(path: Path) -> bool:
    print(f"=== {path}")
    began = time.process_time()
    lesson = run(path)
    print(f"--- ran in {time.process_time() - began:.1f} s of processor time")
    for explorer in lesson.explorers:
        readouts = [spec["text"] for spec in explorer.view.specs if spec["kind"] == "readout"]
        try:
            seconds, move = slowest_move(explorer)
        except Exception:
            continue  # The sweep names the fault.
        print(f"{explorer.name}: {1000 * seconds:.0f} ms at {move}", *readouts, sep="\n    ")
    faults = faults_of_form(path) + faults_of_run(lesson)
    print(*(f"FAULT: {fault}" for fault in faults or ()), sep="\n")
    return not faults


if __name__ == "__main__":
    verdicts = [report(path) for path in map(Path, sys.argv[1:] or LESSONS)]
    sys.exit(not all(verdicts))
