"""An exam and its key, as pages that print with no network and no script."""

import hashlib
import html
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

from ..errors import InputError
from ..storage import write_atomically
from .exams import PLANS, Question, questions
from .problems import Problem
from .typeset import grid

_RULES = (
    "Show your work, and write each result in its boxes. Fractions are welcome. A basic calculator is "
    "allowed. Rows and columns are counted from 0 at the top left."
)
_MARKING = (
    "Share a calculation's points equally among its steps, and accept any other sound method. A slip that is "
    "carried forward correctly costs only its own step. In written answers, give the points for the idea, "
    "whatever its wording."
)


def write_exam(exam: str, seed: int | str, out: Path, *, overwrite: bool = False) -> list[Path]:
    """Write the paper and its key into a folder, and return their paths."""
    pages = {out / f"{exam}.html": paper_html(exam, seed), out / f"{exam}_key.html": key_html(exam, seed)}
    for path, page in pages.items():
        if not overwrite and path.exists() and path.read_bytes() != page.encode(errors="replace"):
            raise InputError(f"{path} exists and differs. Choose another folder, or add --overwrite.")
    for path, page in pages.items():
        write_atomically(path, page)
    return list(pages)


def paper_html(exam: str, seed: int | str) -> str:
    """The students' copy. It leaves out the seed, from which anyone could print the key."""
    paper = questions(exam, seed)
    numbers = [str(n) for n in range(1, len(paper) + 1)]
    points = [question.points for question in paper]
    rows: list[Sequence[str | int]] = [
        ["Question", *numbers, "Total"],
        ["Points", *points, sum(points)],
        ["Score", *[""] * (len(paper) + 1)],
    ]
    opening = f'<p class="name">Name</p><p>{_RULES}</p><div class="scores">{grid(rows)}</div>'
    return _page(exam, seed, "", opening, paper, [_room_to_work(question) for question in paper])


def key_html(exam: str, seed: int | str) -> str:
    paper = questions(exam, seed)
    opening = f"<p>The seed is <code>{html.escape(str(seed))}</code>. Keep it secret.</p><p>{_MARKING}</p>"
    solutions = [f'<div class="key">{"".join(question.task.solution_html())}</div>' for question in paper]
    return _page(exam, seed, ": key", opening, paper, solutions)


def _room_to_work(question: Question) -> str:
    if not isinstance(question.task, Problem):
        return '<div class="room essay"></div>'
    boxes = grid([[""] * len(row) for row in question.task.shown_answer], "Answer")
    return f'<div class="room" style="min-height: {28 + 3 * question.points}mm">{boxes}</div>'


def _page(
    exam: str, seed: int | str, suffix: str, opening: str, paper: list[Question], ends: list[str]
) -> str:
    plan = PLANS[exam]
    version = hashlib.sha256(f"{exam}:{seed}".encode(errors="replace")).hexdigest()[:4].upper()
    sections = "\n".join(
        f"<section><h2>{n}. {question.title} <span>{question.points} points</span></h2>"
        f"{question.task.question_html()}{end}</section>"
        for n, (question, end) in enumerate(zip(paper, ends, strict=True), 1)
    )
    style = (files(__package__) / "paper.css").read_text(encoding="utf-8")
    return (
        '<!doctype html>\n<html lang="en">\n<head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{plan.title}{suffix}, version {version}</title>\n<style>\n{style}</style></head>\n"
        f"<body><header><h1>Digital image processing. {plan.title}{suffix}</h1>"
        f"<p>Weeks {plan.weeks} · {plan.minutes} minutes · {sum(question.points for question in paper)} points · "
        f"version {version}</p>{opening}</header>\n{sections}\n</body>\n</html>\n"
    )
