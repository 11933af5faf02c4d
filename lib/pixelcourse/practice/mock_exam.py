"""Sitting an exam in a notebook, with a running total."""

import ipywidgets

from ..errors import InputError
from .cards import ProblemCard, button, folded, framed, present, styles
from .essays import Essay
from .exams import questions
from .marking import Verdict
from .problems import Problem
from .typeset import compose, table


class MockExam:
    """The "midterm" or the "final" for one seed: the same paper that ``pixelcourse exam`` prints.

    A calculation earns its points if the first answer that can be read is right, and no step has been shown.
    The learner marks the written questions, from their notes.
    """

    def __init__(self, exam: str, *, seed: int | str = 1) -> None:
        self._questions = questions(exam, seed)
        self._scores: dict[int, int] = {}
        self._sheet: ipywidgets.HTML | None = None

    def ask(self, number: int) -> None:
        """Show a question. They are numbered from 1."""
        if number not in range(1, len(self._questions) + 1):
            raise InputError(f"The questions are numbered from 1 to {len(self._questions)}, not {number!r}.")
        task = self._questions[number - 1].task
        present(
            lambda: self._essay(number, task) if isinstance(task, Essay) else self._calculation(number, task),
            lambda: folded(task),
        )

    def total(self) -> None:
        """Show the points so far. The table follows later answers too."""
        present(
            self._live_sheet, lambda: f'<div class="pc-card pc-drill">{self._sheet_html(live=False)}</div>'
        )

    def _calculation(self, number: int, problem: Problem) -> ipywidgets.Widget:
        def count(verdict: Verdict) -> None:
            if verdict.status != "unread" and number not in self._scores:
                earned = verdict.status == "right" and not card.has_seen_steps
                self._record(number, self._questions[number - 1].points * earned)

        card = ProblemCard(problem, count)
        return card.box

    def _essay(self, number: int, essay: Essay) -> ipywidgets.Widget:
        def toggle() -> None:
            notes.value = "" if notes.value else "".join(essay.solution_html())
            reveal.description = "Hide the notes" if notes.value else "Show the notes"

        notes, reveal = ipywidgets.HTML(), button("Show the notes", toggle)
        options = [("not marked", None), *((str(points), points) for points in range(essay.points + 1))]
        score = ipywidgets.Dropdown(
            description="Your points", options=options, value=self._scores.get(number)
        )
        score.observe(lambda change: self._record(number, change.new), "value")
        return framed(
            ipywidgets.HTML(styles() + essay.question_html()), ipywidgets.HBox([reveal, score]), notes
        )

    def _record(self, number: int, points: int | None) -> None:
        if points is None:
            self._scores.pop(number, None)
        else:
            self._scores[number] = points
        if self._sheet is not None:
            self._sheet.value = styles() + self._sheet_html(live=True)

    def _live_sheet(self) -> ipywidgets.Widget:
        self._sheet = self._sheet or ipywidgets.HTML(styles() + self._sheet_html(live=True))
        return framed(self._sheet)

    def _sheet_html(self, *, live: bool) -> str:
        numbers, points = (
            range(1, len(self._questions) + 1),
            [question.points for question in self._questions],
        )
        if not live:
            return compose(
                [f"<b>Total: {sum(points)} points.</b>", table({"question": numbers, "points": points})]
            )
        return compose(
            [
                f"<b>Total: {sum(self._scores.values())} of {sum(points)} points</b>, with {len(self._scores)} "
                f"of {len(points)} questions marked.",
                table(
                    {
                        "question": numbers,
                        "points": points,
                        "yours": [self._scores.get(n, "") for n in numbers],
                    }
                ),
            ]
        )
