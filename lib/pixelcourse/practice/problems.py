"""A problem with its worked steps, and the drill that draws such problems from a seed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np

from .draws import Draws
from .typeset import compose, grid, number


@dataclass(frozen=True)
class Problem:
    """One pencil-and-paper problem.

    Parameters
    ----------
    given
        The numbers that were drawn, by name.
    prompt, steps
        The question, and each step of its solution, as blocks for `typeset.compose`.
    answer
        A number, a list of numbers, or a list of rows. It is never rounded.
    decimals
        How many decimal places are asked for, or None for an exact answer.
    unit
        Set where an answer in another unit would be a mistake.
    mistakes
        Wrong answers, each under the sentence to say to whoever gives it.
    """

    given: Mapping[str, Any]
    prompt: Sequence[str]
    steps: Sequence[Sequence[str]]
    answer: Any
    _: KW_ONLY
    decimals: int | None = None
    unit: str = ""
    mistakes: Mapping[str, Any] = field(default_factory=dict)

    @property
    def shape(self) -> tuple[int, ...]:
        return np.shape(self.answer)

    @property
    def shown_answer(self) -> list[list[str]]:
        """The rows of the answer, as they are displayed."""
        rows = np.atleast_2d(np.array(self.answer, dtype=object))
        return [[number(value, self.decimals) for value in row] for row in rows]

    def question_html(self) -> str:
        digits = (
            "exactly"
            if self.decimals is None
            else f"to {self.decimals} decimal place{'s' * (self.decimals > 1)}"
        )
        return compose([*self.prompt, f"<i>Give {in_words(self.shape)}, {digits}.</i>"])

    def solution_html(self) -> list[str]:
        """Each step, and last the answer."""
        parts = [[f"<b>Step {n}.</b> {first}", *rest] for n, (first, *rest) in enumerate(self.steps, 1)]
        if self.shape:
            parts.append(["<b>Answer.</b>", grid(self.shown_answer)])
        else:
            parts.append([f"<b>Answer.</b> {self.shown_answer[0][0]} {self.unit}".rstrip()])
        return [f'<div class="pc-step">{compose(part)}</div>' for part in parts]


@dataclass(frozen=True)
class Drill:
    """A kind of problem. ``lesson`` is the path of the notebook that teaches it, within the course.

    ``draw`` returns None to reject numbers that are dull or awkward, and is then called again.
    """

    draw: Callable[[Draws], Problem | None]
    title: str
    lesson: str

    @property
    def name(self) -> str:
        return self.draw.__name__

    def problem(self, seed: int | str) -> Problem:
        """Return this seed's problem, which is the same in every release."""
        draws = Draws(f"{self.name}:{seed}")
        while (problem := self.draw(draws)) is None or _is_near_a_tie(problem):
            pass
        return problem


def _is_near_a_tie(problem: Problem) -> bool:
    """Whether a learner who carries two spare digits could round the last one the other way."""
    if problem.decimals is None:
        return False
    parts = np.array(problem.answer, dtype=complex).ravel().view(float) * 10**problem.decimals
    return bool((abs(parts % 1 - 0.5) < 0.047).any())


def in_words(shape: tuple[int, ...]) -> str:
    *rows, count = shape or (1,)
    numbers = "one number" if count == 1 else f"{count} numbers"
    return f"{rows[0]} rows of {numbers}" if rows else numbers
