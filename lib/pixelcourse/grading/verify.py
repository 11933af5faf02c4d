"""Running one notebook on the visible cases, for a student; and trying an assignment, for its author."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat

from .. import progress
from ..checks.finding import Source, bundled_folders, find_keys
from ..checks.keys import Key
from ..checks.versions import handout, solution_texts, solved
from ..errors import InputError
from . import confinement
from .jobs import make_job
from .kernels import Kernels
from .limits import Limits
from .notebooks import Unusable, read_notebook
from .run import Job, Work, score


def check_notebook(path: Path, limits: Limits) -> tuple[list[Key], dict[str, Any]]:
    """It is the student's own code on the student's own machine, so it runs unconfined, in its folder."""
    if not path.is_file():
        raise InputError(f"There is no notebook {path}." if not path.is_dir() else f"{path} is a folder.")
    try:
        notebook = read_notebook(path.read_bytes())
    except Unusable as trouble:
        raise InputError(f"{path}: {trouble}") from None
    name = notebook.assignment or next((name for name in bundled_folders() if name in path.name), "")
    if not name.isidentifier():
        raise InputError(f"{path} is not an assignment's notebook: it has no line check = Checker(...).")
    folder = path.resolve().parent
    keys = find_keys(name, folder)
    with Kernels(confine=False) as kernels:
        record = score(
            Work(notebook.code, [key.name for key in keys], folder=folder), Job(keys, limits), kernels
        )
    progress.record(folder, name, {problem: found["status"] for problem, found in record["problems"].items()})
    return keys, record


def faults_of_assignment(source: Source, limits: Limits) -> Iterator[str]:
    """The solution must earn full marks, the blank none, and the handout must give nothing away."""
    yield from leaks(source)
    text = "\n".join(cell.source for cell in handout(source).cells)
    if not re.search(rf"""Checker\(["']{source.assignment.name}["']\)""", text):
        yield f'The notebook has no line check = Checker("{source.assignment.name}").'
    for number, problem in enumerate(source.assignment.problems, 1):
        if problem in source.assignment.written and f"**Answer {number}.**" not in text:
            yield f"{problem.name}: the notebook has no cell that starts **Answer {number}.**"
    jobs = {f"seed {seed}": make_job(source, seed, limits) for seed in "123"}
    first = jobs["seed 1"]
    jobs["the visible cases"] = Job(list(first.visible.values()), limits, first.setup, first.files)
    with Kernels(confine=not confinement.why_unavailable(), hidden=[source.folder]) as kernels:
        for where, job in jobs.items():
            for notebook, who, share in (
                (solved(source), "the solution", 1),
                (handout(source), "the blank", 0),
            ):
                cells = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
                for name, record in score(Work(cells, [key.name for key in job.keys]), job, kernels)[
                    "problems"
                ].items():
                    if record["share"] != share:
                        yield f"{name}: {who} earns {record['share']:.0%} on {where}. {record['message']}"


def leaks(source: Source) -> Iterator[str]:
    """Solutions that can still be read in the handout or its data, such as one pasted into another cell."""

    def squeezed(text: str) -> str:
        return "".join(text.split())

    notebook = handout(source)
    visible = [cell.source for cell in notebook.cells] + [
        d.decode(errors="ignore") for d in source.data_files().values()
    ]
    haystack = squeezed("".join(visible) + json.dumps(json.loads(nbformat.writes(notebook))["metadata"]))
    for passage in solution_texts(source):
        lines = [squeezed(line) for line in passage.splitlines() if len(squeezed(line)) > 15]
        if len(squeezed(passage)) > 30 and 2 * sum(line in haystack for line in lines) > len(lines):
            yield f"The handout holds this solution: {passage.strip().splitlines()[0]}"
    if any("Marking guide" in text for text in visible):
        yield "The handout holds a marking guide."
