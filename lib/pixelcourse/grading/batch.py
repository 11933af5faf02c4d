"""Grading a class: what has changed since the last run is run, and each result is saved as it comes."""

import contextlib
from collections.abc import Callable, Iterable, Iterator

from tqdm import tqdm

from ..checks.finding import Source
from .collect import Submission, choose
from .jobs import blank_notebook, digest
from .notebooks import Notebook, Unusable
from .pools import Record
from .results import FAULT, GRADED, Result, Store
from .run import Work

Runner = Callable[[Iterable[tuple[Result, Work]]], Iterator[tuple[Result, Record]]]


def examine(submission: Submission, source: Source, blank: Notebook) -> tuple[Result, Work | None]:
    """All that can be said of a submission without running it, and the work of running it."""
    assignment = source.assignment
    choice = choose(submission, assignment)
    sender, notebook = choice.sender, choice.content
    result = Result(
        submission.student,
        GRADED,
        name=sender.name,
        id=sender.id,
        file="/".join(choice.file.path),
        submitted=sender.time.isoformat() if sender.time else "",
        modified=choice.file.modified,
        flagged_late=sender.late,
        notes=choice.notes,
    )
    if isinstance(notebook, Unusable):
        result.status, result.reason = notebook.status, str(notebook)
        return result, None
    result.notes += notebook.notes
    for number, problem in enumerate(assignment.problems, 1):
        if problem in assignment.written:
            result.written[problem.name] = notebook.written_answer(number, blank)
    result.version = digest([notebook.code, choice.helpers])
    return result, Work(notebook.code, [problem.name for problem in assignment.coded], choice.helpers)


def grade_all(
    submissions: list[Submission], source: Source, marks: dict[str, str], store: Store, run: Runner
) -> int:
    """``marks`` holds each problem's fingerprint. Returns how many submissions had to be run."""
    blank, ran = blank_notebook(source), 0
    progress = tqdm(total=len(submissions), unit="submission", disable=None)

    def tasks() -> Iterator[tuple[Result, Work]]:
        for submission in submissions:
            result, work = examine(submission, source, blank)
            earlier = store.load(submission.student)
            if work and earlier and earlier.version == result.version:
                kept = {n: p for n, p in earlier.problems.items() if p["fingerprint"] == marks.get(n)}
                result.problems, result.errors = kept, earlier.errors
                work.problems = [name for name in work.problems if name not in kept]
            if work and work.problems:
                yield result, work
                continue
            if result != earlier:
                store.save(result)
            progress.update()

    with progress, contextlib.closing(run(tasks())) as records:  # type: ignore[type-var]
        for result, record in records:
            if "fault" in record:
                result.status, result.reason = FAULT, record["fault"]
            else:
                result.problems |= {n: p | {"fingerprint": marks[n]} for n, p in record["problems"].items()}
                result.errors = record["notes"]
            store.save(result)
            progress.update()
            ran += 1
    return ran
