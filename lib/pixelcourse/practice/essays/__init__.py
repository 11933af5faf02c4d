"""Exam questions that a person marks. A seed picks among them by position, so keep each list as it is."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..typeset import compose, formulas


@dataclass(frozen=True)
class Essay:
    """A question, and the points for each thing that a good answer says."""

    week: int
    prompt: str
    notes: Sequence[tuple[int, str]]

    @property
    def points(self) -> int:
        return sum(points for points, _ in self.notes)

    def question_html(self) -> str:
        return compose([self.prompt])

    def solution_html(self) -> list[str]:
        items = "".join(f"<li><b>{points} points.</b> {formulas(note)}</li>" for points, note in self.notes)
        return [f'<div class="pc-step"><ul>{items}</ul></div>']
