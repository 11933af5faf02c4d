"""Writing the grade sheet and the pages from the stored results."""

from pathlib import Path

from ..checks.finding import Source
from ..checks.problems import Assignment
from ..checks.versions import solved
from ..storage import write_atomically
from . import pages
from .jobs import blank_notebook
from .notebooks import Notebook
from .results import Store, file_stem
from .sheets import table_bytes
from .standings import Standing


def grades_table(assignment: Assignment, standings: list[Standing]) -> bytes:
    names = [problem.name for problem in assignment.problems]
    header = [
        "student",
        "score",
        "max_score",
        "status",
        *names,
        "days_late",
        "penalty",
        "name",
        "id",
        "file",
        "notes",
    ]
    rows = []
    for standing in standings:
        result = standing.result
        zero = [f"{n}: {p['message']}" for n, p in result.problems.items() if standing.score == 0]
        late = f"Late by {standing.days_late} days." * bool(standing.penalty)
        notes = " ".join(dict.fromkeys(filter(None, [result.reason, late, *standing.flags, *zero])))
        totals = [result.student, standing.score, standing.max_score, result.status]
        lateness = [standing.days_late, standing.penalty]
        rows.append(
            [*totals, *map(standing.points.get, names), *lateness, result.name, result.id, result.file, notes]
        )
    return table_bytes([header, *rows])  # type: ignore[list-item]


def marking_guides(source: Source) -> dict[str, str]:
    filled = Notebook([(cell.cell_type, cell.source) for cell in solved(source).cells])
    numbered = enumerate(source.assignment.problems, 1)
    return {
        problem.name: filled.written_answer(number, blank_notebook(source)) for number, problem in numbered
    }


def export(source: Source, standings: list[Standing], store: Store, notices: list[str]) -> None:
    assignment, out = source.assignment, store.folder
    current = set[Path]()
    for standing in standings:
        student = standing.result.student
        result = (store.load(student) if standing.result.problems else None) or standing.result
        current.add(path := out / "feedback" / f"{file_stem(student)}.html")
        write_atomically(path, pages.feedback_page(assignment, standing, result))
    # The page of a submission that has been withdrawn must not be sent out with the others.
    for stale in set((out / "feedback").glob("*.html")) - current:
        if (out / "results" / f"{stale.stem}.json").exists():
            stale.unlink()
    write_atomically(out / "class.html", pages.class_page(assignment, standings, notices))
    if assignment.written:
        write_atomically(
            out / "written.html", pages.written_page(assignment, standings, marking_guides(source))
        )
    write_atomically(out / "grades.csv", grades_table(assignment, standings))
