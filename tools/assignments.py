"""Try an assignment's checks on its solution, on its blank, and on the answers in ``tests/assignments``.

    python -m tools.assignments hw03

``tests/assignments/hw03_answers.py`` holds, for each problem, a second right answer and at least three
wrong ones, marked with `right` and `wrong`. The test suite applies the same checks to every assignment.
"""

import runpy
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from pixelcourse.checks import Challenge, Problem
from pixelcourse.checks.attempt import attempt
from pixelcourse.checks.finding import Source, find_source
from pixelcourse.checks.judge import Verdict, judge
from pixelcourse.checks.keys import Key, hidden_key, visible_key
from pixelcourse.checks.plain import decode
from pixelcourse.checks.versions import handout, solved

from .lessons import ROOT, execute, long_lines

Function = TypeVar("Function", bound=Callable[..., Any])

SEEDS = ("a", "b", "c")


@dataclass
class Answer:
    problem: str
    function: Callable[..., Any]
    is_right: bool
    named: str


_answers: list[Answer] = []


def _mark(problem: str, is_right: bool, named: str) -> Callable[[Function], Function]:
    def keep(function: Function) -> Function:
        _answers.append(Answer(problem, function, is_right, named))
        return function

    return keep


def right(problem: str) -> Callable[[Function], Function]:
    """Mark an answer that must earn full marks."""
    return _mark(problem, True, "")


def wrong(problem: str, named: str = "") -> Callable[[Function], Function]:
    """Mark an answer that must lose marks. ``named`` is a phrase that its feedback must hold."""
    return _mark(problem, False, named)


def answers_to(name: str) -> list[Answer]:
    # Through the package, because under ``python -m`` this module exists twice.
    from tools import assignments

    assignments._answers.clear()
    runpy.run_path(str(ROOT / "tests" / "assignments" / f"{name}_answers.py"), run_name="answers")
    return list(assignments._answers)


def definitions(notebook: Any, name: str) -> dict[str, Any]:
    """The variables that a notebook leaves, with its checks left out."""
    cells = [cell for cell in notebook.cells if not cell.source.startswith(("check(", "check.all("))]
    return execute(cells, name)


def _verdict(key: Key, function: Any) -> Verdict:
    return judge(key, attempt(function, key.task()))


def _lazy_answers(key: Key) -> dict[str, Callable[..., Any]]:
    shapes = iter([trial.shape or np.shape(_first(decode(trial.expected))) for trial in key.trials])
    return {
        "Returning the input": lambda first=None, *_, **__: first,
        "Returning zeros": lambda *_, **__: np.zeros(next(shapes)),
    }


def _first(value: Any) -> Any:
    return value[0] if isinstance(value, tuple) else value


def faults_of_problem(
    problem: Problem | Challenge, solution: Any, blank: Any, answers: list[Answer], say: Callable[[str], Any]
) -> Iterator[str]:
    keys = {"visible": visible_key(problem), **{f"seed {seed}": hidden_key(problem, seed) for seed in SEEDS}}
    others = [answer for answer in answers if answer.is_right]
    wrongs = [answer for answer in answers if not answer.is_right]
    if not others or len(wrongs) < 3:
        yield "It needs a second right answer and three wrong ones."
    if isinstance(problem, Problem) and not (problem.mistakes and any(answer.named for answer in wrongs)):
        yield "It needs named mistakes, and a wrong answer that shows one being recognized."
    for number, (where, key) in enumerate(keys.items()):
        # Challenges are slow, so only their solution meets every seed.
        thorough = number < 2 or isinstance(problem, Problem)
        for who, function in [
            ("solution", solution),
            *((a.function.__name__, a.function) for a in others * thorough),
        ]:
            began = time.process_time()
            verdict = _verdict(key, function)
            say(f"{where}, {who}: {verdict.message} ({time.process_time() - began:.1f} s)")
            if verdict.status != "correct":
                yield f"{where}: {who} fails: {verdict.message}"
        if (verdict := _verdict(key, blank)).status != "not attempted":
            yield f"{where}: the blank is judged {verdict.status!r}: {verdict.message}"
        for who, function in _lazy_answers(key).items() if number else ():
            if _verdict(key, function).share:
                yield f"{where}: {who} earns marks."
        for answer in wrongs * thorough:
            verdict, who = _verdict(key, answer.function), answer.function.__name__
            if number == 1:
                say(f"{where}, {who}: {verdict.share:.0%}. {verdict.message}")
            if verdict.share == 1 or answer.named not in verdict.message:
                yield f"{where}: {who} earns {verdict.share:.0%} and is told: {verdict.message}"
        for text, mistake in problem.mistakes.items() if isinstance(problem, Problem) else ():
            unwatched = {**key.task(), "forbid": [], "steady": []}
            if not judge(key, attempt(mistake, unwatched)).message.startswith(text):
                yield f"{where}: no case tells apart the mistake {text!r}"


def faults_of(source: Source, say: Callable[[str], Any] = lambda _: None) -> list[str]:
    assignment, answers = source.assignment, answers_to(source.assignment.name)
    filled, blank = definitions(solved(source), "solved"), definitions(handout(source), "handout")
    text = "\n".join(cell.source for cell in handout(source).cells)
    kinds = [
        "bug" if getattr(problem, "bug", None) else type(problem).__name__ for problem in assignment.problems
    ]
    wanted = {
        "Its points do not add up to 100.": sum(problem.points for problem in assignment.problems) == 100,
        "It lacks a challenge, a bug or a written question.": {"Challenge", "bug", "Written"} <= set(kinds),
        "It has no marking guide.": any("**Marking guide.**" in cell.source for cell in solved(source).cells),
        "It does not end with check.all().": text.endswith("check.all()"),
        **{f"This line is too long: {line}": False for line in long_lines(solved(source).cells)},
    }
    for number, problem in enumerate(assignment.problems, 1):
        heading = next((line for line in text.splitlines() if line.startswith(f"## {number}. ")), "")
        wanted[f"Heading {number} does not state its points."] = heading.endswith(
            f"({problem.points:g} points)"
        )
        cell = f'check("{problem.name}")' if problem in assignment.coded else f"**Answer {number}.**"
        wanted[f"It has no {cell}"] = cell in text
    faults = [fault for fault, holds in wanted.items() if not holds]
    for problem in assignment.coded:
        name = problem.name
        say(f"--- {name}")
        own = [answer for answer in answers if answer.problem == name]
        faults += [
            f"{name}: {f}" for f in faults_of_problem(problem, filled.get(name), blank.get(name), own, say)
        ]
    return faults


if __name__ == "__main__":
    found = [fault for name in sys.argv[1:] for fault in faults_of(find_source(name), print)]
    print(*(f"FAULT: {fault}" for fault in found), sep="\n")
    sys.exit(bool(found))
