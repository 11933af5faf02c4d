"""Filling in the sheet that the instructor downloaded from the course system, and changing nothing else."""

import re
from pathlib import Path

from ..checks.problems import Assignment
from ..errors import InputError
from ..storage import write_atomically
from .people import is_worksheet, match, names_people, people_in
from .sheets import Row, Sheet, as_text, number_text, parse_number, plain
from .standings import Standing

_GRADE_TITLES = ("grade", "bewertung", "note", "calificación", "nota", "cijfer", "valutazione", "score")
_MAXIMUM_IN_TITLE = re.compile(r"(?:Total Pts: (?:up to )?|MaxPoints:)([\d.,]+)")


class Gradebook:
    """It is read before grading starts, so that a wrong file is refused at once."""

    def __init__(self, path: Path, assignment: Assignment, title: str | None, encoding: str | None) -> None:
        def is_header(titles: list[str]) -> bool:
            return names_people(titles) or (
                len(titles) >= 5 and all(titles[:5]) and not re.search(r"\d", titles[0])
            )

        self.sheet = Sheet(path, is_header, "the students' names or ids", encoding)
        self.total = sum(problem.points for problem in assignment.problems)
        self.maximum_row = next((row for row in self.sheet.rows if plain(row[0]) == "pointspossible"), None)
        self.column = self._titled(title) if title else self._guessed(assignment)

    def _titled(self, title: str) -> int:
        sheet = self.sheet
        bare = [plain(re.sub(r"\s*(\(\d+\)|\[.*|Points Grade.*)$", "", cell)) for cell in sheet.header.cells]
        exact = [place for place, name in enumerate(bare) if plain(title) in (name, sheet.titles[place])]
        if exact or self.maximum_row is None:
            return self._only(exact, f"a column {title!r}")
        # Canvas makes a new assignment for a title that it does not know.
        column = len(sheet.titles)
        for row in sheet.rows:
            sheet.put(row, column, number_text(self.total) if row is self.maximum_row else "")
        sheet.put(sheet.header, column, as_text(title))
        sheet.notices.append(
            f"{sheet.path} has no column {title!r}. It is added, and Canvas will make it an assignment."
        )
        return column

    def _guessed(self, assignment: Assignment) -> int:
        sheet = self.sheet
        if is_worksheet(sheet):
            if (column := sheet.column(*_GRADE_TITLES)) is not None:
                return column
            # In any language, the grade stands just before the maximum, which is the same in every row.
            constant = [c for c in range(2, len(sheet.titles)) if len({row[c] for row in sheet.rows}) == 1]
            maxima = [column for column in constant if parse_number(sheet.rows[0][column])]
            return self._only([column - 1 for column in maxima], "a grade column")
        number = re.search(r"\d+$", assignment.name)
        names = [rf"(hw|homework|assignment)\W*0*{int(number[0])}"] if number else []
        pattern = "|".join([*names, re.escape(assignment.name), re.escape(assignment.title)])
        headers = sheet.header.cells
        named = [
            c for c, cell in enumerate(headers) if re.search(rf"(?<![^\W_])({pattern})(?![^\W_])", cell, re.I)
        ]
        graded = [c for c in named if re.search(r"\(\d+\)$|\|\d+$|Points Grade", headers[c])]
        return self._only(graded or named, f"a column for {assignment.name}")

    def _only(self, columns: list[int], wanted: str) -> int:
        if len(columns) != 1:
            listed = "; ".join(
                self.sheet.header[column] for column in columns or range(len(self.sheet.titles))
            )
            amount = "more than one choice of" if columns else "nothing that looks like"
            raise InputError(f"{self.sheet.path} has {amount} {wanted}. Name one with --column: {listed}")
        return columns[0]

    def _maximum(self, row: Row) -> float | None:
        if self.maximum_row:
            return self.sheet.number(self.maximum_row, self.column)
        if stated := _MAXIMUM_IN_TITLE.search(self.sheet.header[self.column]):
            return parse_number(stated[1])
        return parse_number(row[self.column + 1]) if is_worksheet(self.sheet) else None

    def fill(self, standings: list[Standing], target: Path) -> list[str]:
        """Write the filled copy, and return notices. A grade that is not final leaves its cell as it was."""
        sheet, notices = self.sheet, list(self.sheet.notices)
        rows = [row for row in sheet.rows if row is not self.maximum_row]
        scored = [standing for standing in standings if standing.score is not None]
        people = people_in(sheet, rows)
        # Where both sides have the course system's own ids, a shared name is only a coincidence.
        has_ids = is_worksheet(sheet) or self.maximum_row is not None
        pairs = match(
            people, [s.person for s in scored], by_name=not (has_ids and all(s.result.id for s in scored))
        )
        maximum, mark = self._maximum(rows[0]) if rows else None, sheet.decimal_mark
        scale = maximum / self.total if maximum and scored and maximum != scored[0].max_score else 1
        if scale != 1:
            notices.append(
                f"The sheet's column is out of {maximum:g}, so scores out of {self.total:g} are scaled to it."
            )
        for place, student in pairs.items():
            if not (standing := scored[student]).is_waiting_for_marks:
                sheet.put(
                    rows[place], self.column, number_text(scale * (standing.score or 0)).replace(".", mark)
                )
        left_out = {
            "no one row matches": [s for place, s in enumerate(scored) if place not in set(pairs.values())],
            "a written answer has no mark yet": [s for s in scored if s.is_waiting_for_marks],
        }
        for reason, group in left_out.items():
            if group:
                notices.append(
                    f"Not in {target.name}, as {reason}: {', '.join(s.result.student for s in group)}"
                )
        write_atomically(target, bytes(sheet))
        return notices
