"""Preparing an assignment for grading: its hidden cases, its setup code and its data."""

import hashlib
import json
from dataclasses import asdict
from typing import Any

from .. import __version__
from ..checks.finding import Source
from ..checks.keys import hidden_key, visible_key
from ..checks.versions import handout
from ..errors import InputError
from .limits import Limits
from .notebooks import Notebook
from .rebuild import statements
from .run import Job


def blank_notebook(source: Source) -> Notebook:
    return Notebook([(cell.cell_type, cell.source) for cell in handout(source).cells])


def setup_code(source: Source) -> list[str]:
    """What the handout gives the student to build on: its first code cell, its imports and its helpers."""
    problems = {problem.name for problem in source.assignment.problems}
    return [
        statement.source
        for statement in statements(blank_notebook(source).code)
        if (statement.cell == 1 or statement.is_import or statement.defines)
        and not statement.binds & problems
    ]


def make_job(source: Source, seed: str, limits: Limits) -> Job:
    keys, visible = [], {}
    for problem in source.assignment.coded:
        try:
            keys.append(hidden_key(problem, seed))
            visible[problem.name] = visible_key(problem)
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            raise InputError(
                f"The cases of {problem.name} in {source.folder} cannot be made. {cause}"
            ) from error
    return Job(keys, limits, setup_code(source), source.data_files(), visible)


def digest(value: Any) -> str:
    text = json.dumps(value, sort_keys=True, default=lambda data: hashlib.sha256(data).hexdigest())
    return hashlib.sha256(text.encode()).hexdigest()[:20]


def fingerprints(job: Job, *, confined: bool) -> dict[str, str]:
    """For each problem, a digest of all on the instructor's side that its verdicts depend on."""
    shared = [__version__, asdict(job.limits), job.setup, job.files, confined]
    return {key.name: digest([shared, asdict(key) | {"title": "", "points": 0}]) for key in job.keys}
