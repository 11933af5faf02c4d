"""A lesson's coding exercise: stepped hints, a check, and a solution to unfold."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .. import progress
from ..markup import inline, is_quiet, listing, source_of, stylesheet
from .attempt import attempt
from .checker import report
from .judge import judge
from .keys import visible_key
from .problems import Case, Function, Problem


class Exercise:
    """Displays as folded hints and a folded solution; `check` tries the reader's own version.

    Parameters
    ----------
    solution
        The version shown to the reader. Its name is the name of the function to write.
    oracle
        An independent right version, which supplies the expected results.
    cases
        The calls to try.
    hints
        From a nudge to nearly the answer. Each unfolds from the one before.
    mistakes
        Wrong versions, each under the sentence to say when the reader's results equal its own.
    """

    def __init__(
        self,
        solution: Function,
        *,
        oracle: Function,
        cases: Sequence[Case],
        hints: Sequence[str],
        mistakes: Mapping[str, Function] | None = None,
        tolerance: float = 1e-5,
    ) -> None:
        self.name, self.solution, self.hints = solution.__name__, solution, list(hints)
        self._mistakes = dict(mistakes or {})
        self._key = visible_key(
            Problem(
                self.name,
                self.name,
                0,
                reference=oracle,
                examples=cases,
                cases=lambda _: {},
                mistakes=self._mistakes,
                tolerance=tolerance,
            )
        )

    def check(self, function: Function) -> None:
        """Try the reader's function, and say what is wrong with it if anything is."""
        if not is_quiet():
            progress.record(Path.cwd(), Path.cwd().name, {self.name: report(self._key, function).status})

    def faults(self, stub: Any) -> list[str]:
        """What is wrong with the exercise itself, given the stub that the lesson leaves to the reader."""
        solved, blank, *mistaken = (
            judge(self._key, attempt(function, self._key.task()))
            for function in (self.solution, stub, *self._mistakes.values())
        )
        wanted = {
            f"its solution fails: {solved.message}": solved.status == "correct",
            "its stub must raise NotImplementedError.": callable(stub) and blank.status == "not attempted",
            "it needs at least two hints.": len(self.hints) >= 2,
        }
        for text, verdict in zip(self._mistakes, mistaken, strict=True):
            wanted[f"no case tells apart the mistake {text!r}"] = verdict.message.startswith(text)
        return [f"The exercise {self.name}: {fault}" for fault, holds in wanted.items() if not holds]

    def __repr__(self) -> str:
        return f"<Exercise {self.name}: {len(self.hints)} hints and a solution>"

    def _repr_html_(self) -> str:
        folded = ""
        for number, hint in reversed(list(enumerate(self.hints, 1))):
            folded = f"<details><summary>Hint {number}</summary><p>{inline(hint)}</p>{folded}</details>"
        solution = f"<details><summary>Solution</summary>{listing(source_of(self.solution))}</details>"
        return f'{stylesheet()}<div class="pc-card pc-idle pc-exercise">{folded}{solution}</div>'
