"""``marks.csv``, in which the instructor marks written answers, overrides scores and adds comments.

The grader adds rows for new students, and never changes a cell that the instructor may have filled in.
"""

import codecs
from dataclasses import dataclass, field
from pathlib import Path

from ..checks.problems import Assignment
from ..storage import write_atomically
from .people import Person, match
from .sheets import Sheet, table_bytes

TOTAL = "total"


@dataclass
class Marks:
    """Points by problem, or under `TOTAL`. Comments by written question, or under ``""``."""

    points: dict[str, float] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)
    #: The submission was replaced after the marks were entered.
    is_stale: bool = False


def _titles(assignment: Assignment) -> dict[str, str]:
    written = {question.name: f"{question.name} mark" for question in assignment.written}
    return written | {name: f"{name} override" for name in [*(p.name for p in assignment.coded), TOTAL]}


def read_marks(
    path: Path, assignment: Assignment, versions: dict[str, str], encoding: str | None
) -> tuple[dict[str, Marks], list[str]]:
    """``versions`` tells each student's submission from any other. Returns the marks, and notices."""
    titles = _titles(assignment)
    comments = {question.name: f"{question.name} comment" for question in assignment.written} | {
        "": "comment"
    }
    if not path.exists():
        paired = [title for q in assignment.written for title in (titles[q.name], comments[q.name])]
        overrides = [title for title in titles.values() if title not in paired]
        write_atomically(
            path, codecs.BOM_UTF8 + table_bytes([["student", *paired, "comment", *overrides, "version"]])
        )
    sheet = Sheet(path, lambda cells: "student" in cells, "a column 'student'", encoding)
    before, students = bytes(sheet), list(versions)
    name_column, version_column = sheet.titles.index("student"), sheet.column("version")
    pairs = match(
        [Person(row[name_column]) for row in sheet.rows], list(map(Person, students)), by_name=False
    )
    most = {problem.name: problem.points for problem in assignment.problems}
    found = {}
    for place, row in enumerate(sheet.rows):
        marks = Marks(
            comments={name: text for name, title in comments.items() if (text := row[sheet.column(title)])}
        )
        for name, title in titles.items():
            if (points := sheet.number(row, sheet.column(title))) is not None:
                if not 0 <= points <= (limit := most.get(name, sum(most.values()))):
                    raise sheet.error(row, f"{title} must be from 0 to {limit:g}, not {points:g}.")
                marks.points[name] = points
        if place not in pairs:
            if sum(other[name_column] == row[name_column] for other in sheet.rows) > 1:
                raise sheet.error(row, f"{row[name_column]!r} has more than one row.")
            if marks.points or marks.comments:
                sheet.notices.append(f"{path}, line {row.line}: there is no student {row[name_column]!r}.")
            continue
        student = students[pairs[place]]
        found[student] = marks
        if version_column is not None and row[version_column] != versions[student]:
            marks.is_stale = bool(marks.points and row[version_column])
            if not marks.is_stale:
                sheet.put(row, version_column, versions[student])
    for student in students:
        if student not in found:
            sheet.append(
                {name_column: student} | ({version_column: versions[student]} if version_column else {})
            )
    if bytes(sheet) != before:
        write_atomically(path, bytes(sheet))
    return found, sheet.notices
