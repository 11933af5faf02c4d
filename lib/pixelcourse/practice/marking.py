"""Deciding whether a typed answer is right, and what to say if it is not."""

import html
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .problems import Problem
from .reading import read_answer
from .typeset import grid

_LOOKS = {
    "right": ("pc-right", "✓ Right."),
    "wrong": ("pc-wrong", "✗ Not quite."),
    "unread": ("pc-idle", "Not marked."),
}


@dataclass(frozen=True)
class Verdict:
    """The mark for an answer. ``message`` is plain text, and ``reading`` shows in HTML what was understood."""

    status: Literal["right", "wrong", "unread"]
    message: str = ""
    reading: str = ""

    def html(self) -> str:
        style, heading = _LOOKS[self.status]
        return (
            f'<div class="pc-verdict {style}" role="alert">'
            f"<p><b>{heading}</b> {html.escape(self.message)}</p>{self.reading}</div>"
        )


def mark(problem: Problem, text: str) -> Verdict:
    """Mark a typed answer. Where decimals are asked for, each entry must be within half a unit of the last."""
    if not text.strip():
        return Verdict("unread", "Type your answer in the box first.")
    try:
        readings = read_answer(text, problem.shape, unit=problem.unit)
    except InputError as error:
        return Verdict("unread", str(error))
    reading = min(readings, key=lambda values: int(_misses(values, problem.answer, problem.decimals).sum()))
    misses = _misses(reading, problem.answer, problem.decimals)
    if not misses.any():
        return Verdict("right")
    marked = {(y, x) for y, x in np.argwhere(np.atleast_2d(misses)).tolist()}
    shown = grid(np.atleast_2d(reading).tolist(), "Your answer, as it was read", marked=marked)
    return Verdict(
        "wrong", _diagnosis(problem, reading, int(misses.sum())), f'<div class="pc-views">{shown}</div>'
    )


def _misses(values: Any, answer: Any, decimals: int | None) -> NDArray[np.bool_]:
    gap = values - np.array(answer, dtype=complex)
    return np.asarray(
        np.maximum(abs(gap.real), abs(gap.imag)) > (1e-9 if decimals is None else 0.5 / 10**decimals)
    )


def _diagnosis(problem: Problem, reading: NDArray[np.complex128], count: int) -> str:
    suspects = dict(problem.mistakes)
    if len(problem.shape) == 2 and problem.shape[0] == problem.shape[1]:
        suspects["Your rows are the answer's columns."] = np.transpose(problem.answer)
    for sentence, mistake in suspects.items():
        if not _misses(reading, mistake, problem.decimals).any():
            return sentence
    if problem.decimals and not _misses(reading, problem.answer, problem.decimals - 1).any():
        return f"That is close. Carry more digits as you work, and give {problem.decimals} decimal places."
    if not problem.shape:
        return "Try again, or look at the next step."
    if count == 1:
        return "One entry is wrong. It is shaded and bold."
    return f"{count} of the {reading.size} entries are wrong. They are shaded and bold."
