"""The ``check`` of an assignment's notebook."""

import html
import sys
from functools import cached_property
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display

from .. import progress
from ..errors import InputError
from ..markup import inline, is_quiet, stylesheet
from .attempt import attempt
from .feedback import LOOKS, card, headline
from .finding import find_keys
from .judge import Verdict, judge
from .keys import Key


class Unfinished(AssertionError):
    """Fails the notebook under nbval, without burying the table in a traceback."""

    def _render_traceback_(self) -> list[str]:
        return [str(self)]


def report(key: Key, function: Any) -> Verdict:
    """Try a function, and display the verdict under the running cell."""
    verdict = judge(key, attempt(function, key.task()))
    _display(card(key, verdict), f"{key.title}: {headline(verdict)}. {verdict.message}")
    return verdict


def _display(markup: str, text: str) -> None:
    if get_ipython() is None:
        print(text)
    else:
        display({"text/html": stylesheet() + markup, "text/plain": text}, raw=True)


class Checker:
    """Runs an assignment's visible cases on the functions that the notebook has defined.

    ``check("name")`` reports on one problem and never raises, so that Run All reaches every problem.
    ``check.all()`` lists them all and raises unless all are correct, which is what nbval goes by.
    """

    def __init__(self, assignment: str) -> None:
        self.assignment = assignment
        self._folder = Path.cwd()
        self._variables = sys._getframe(1).f_globals

    @cached_property
    def _keys(self) -> dict[str, Key]:
        return {key.name: key for key in find_keys(self.assignment, self._folder)}

    def __call__(self, name: str) -> None:
        if is_quiet():
            return
        name = getattr(name, "__name__", name)
        if name not in self._keys:
            raise InputError(f"{self.assignment} has no problem {name!r}, only {', '.join(self._keys)}.")
        verdict = report(self._keys[name], self._variables.get(name))
        progress.record(self._folder, self.assignment, {name: verdict.status})

    def all(self) -> None:
        if is_quiet():
            return
        rows, lines, statuses = [], [], dict[str, str]()
        for name, key in self._keys.items():
            verdict = judge(key, attempt(self._variables.get(name), key.task()))
            state = f"{LOOKS[verdict.status][1]} {headline(verdict)}"
            cells = (html.escape(key.title), state.replace(" ", "&nbsp;"), inline(verdict.message))
            rows.append(f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>")
            lines.append(f"{key.title}: {headline(verdict)}. {verdict.message}")
            statuses[name] = verdict.status
        progress.record(self._folder, self.assignment, statuses)
        left = [name for name, status in statuses.items() if status != "correct"]
        style = "pc-idle" if left else "pc-right"
        _display(f'<div class="pc-card {style}"><table>{"".join(rows)}</table></div>', "\n".join(lines))
        if left:
            raise Unfinished(f"{len(left)} of {len(rows)} problems are still to solve: {', '.join(left)}.")
