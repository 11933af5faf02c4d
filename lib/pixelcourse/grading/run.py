"""Running one student's statements, trying each answer, and scoring it outside the kernel."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..checks.feedback import evidence
from ..checks.judge import Verdict, judge
from ..checks.keys import Key
from ..checks.plain import decode
from ..errors import GraderFault
from .kernels import Kernel, Kernels, Stopped
from .limits import Limits
from .rebuild import Statement, needs, statements

#: An answer that is not right is tried again after a cell that changes what it uses, this often at most.
_MOST_TRIES = 5
#: Once this many statements have had to be stopped, only definitions and imports still run.
_MOST_STOPS = 5
_MOST_NOTES = 12


@dataclass
class Job:
    """What is the same for every student. It is plain data, so it can travel to another machine."""

    keys: list[Key]
    limits: Limits = field(default_factory=Limits)
    #: The instructor's own code, which runs first.
    setup: list[str] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    #: The student's own cases, tried only to explain a zero.
    visible: dict[str, Key] = field(default_factory=dict)


@dataclass
class Work:
    """One student's code cells and helper files, and the problems to score."""

    cells: list[str]
    problems: list[str]
    files: dict[str, bytes] = field(default_factory=dict)
    folder: Path | None = None


def score(work: Work, job: Job, kernels: Kernels) -> dict[str, Any]:
    """Return a plain record for each problem, and notes on the statements that failed."""
    run = _Run(work, job)
    while True:
        with (
            contextlib.suppress(Stopped),
            kernels.fresh(job.limits, work.files | job.files, work.folder) as kernel,
        ):
            run.from_the_top(kernel)
            return run.record()


class _Run:
    """After a stop, the notebook runs again in a new kernel, without what was stopped or is already known."""

    def __init__(self, work: Work, job: Job) -> None:
        self.job, self.program = job, statements(work.cells)
        self.homes = [name.removesuffix(".py") for name in work.files]
        self.keys = {key.name: key for key in job.keys if key.name in work.problems}
        self.needs = {name: needs(name, self.program) for name in self.keys}
        self.last_def = {s.defines: index for index, s in enumerate(self.program) if s.defines in self.keys}
        self.last_binding = max(
            (i for i, s in enumerate(self.program) if s.binds & {*self.keys, "*"}), default=0
        )
        self.failed = {index: s.error for index, s in enumerate(self.program) if s.error}
        self.skipped = set(self.failed)
        self.stops = 0
        self.crashed: set[Any] = set()
        self.tried: dict[tuple[str, int], tuple[Verdict, str]] = {}
        self.given_up: set[tuple[str, int]] = set()
        #: For each problem, the statement that last defined it.
        self.defined: dict[str, int] = {}

    def from_the_top(self, kernel: Kernel) -> None:
        self._set_up(kernel)
        self.defined, due = {}, set()
        for index, statement in enumerate(self.program):
            is_definition = statement.defines or statement.is_import
            if index not in self.skipped and (is_definition or self.stops < _MOST_STOPS):
                for name in self._execute(kernel, index, statement):
                    self.defined[name] = index
                    due.add(name)
                due |= {name for name in self.defined if statement.changes & (self.needs[name] - {name})}
            is_last = index + 1 == len(self.program)
            # A call can change a variable unseen, so whatever is wrong gets a last try at the end.
            due |= {name for name in self.defined if is_last and self._is_open(name)}
            if is_last or self.program[index + 1].cell != statement.cell or self._spoils(index + 1, due):
                for name in sorted(due):
                    if self._try(kernel, name, index, at_end=is_last):
                        due.remove(name)
                if index >= self.last_binding and not any(map(self._is_open, self.defined)):
                    return

    def _is_open(self, name: str) -> bool:
        """Whether a later statement could still change the verdict. A stub stays one, unless it has helpers."""
        verdicts = {verdict.status for verdict, _ in self._tries(name)}
        has_helpers = any(s.defines in self.needs[name] - {name} for s in self.program)
        return "correct" not in verdicts and (verdicts != {"not attempted"} or has_helpers)

    def _spoils(self, index: int, due: set[str]) -> bool:
        """Whether a statement reuses a variable that an answer still to be tried has been given a value for."""
        statement, earlier = self.program[index], self.program[:index]
        used = {variable for name in due for variable in statement.binds & (self.needs[name] - {name})}
        return not statement.defines and not statement.is_import and any(used & s.binds for s in earlier)

    def _set_up(self, kernel: Kernel) -> None:
        try:
            error = kernel.ask({"source": "\n".join(self.job.setup), "name": "setup", "binds": []})["error"]
        except Stopped as stop:
            error = f"it {stop}"
        if error:
            raise GraderFault(f"The assignment's own setup code failed: {error}")

    def _is_settled(self, stop: Stopped, step: Any) -> bool:
        """A crash gets one more chance, since the machine may have been to blame."""
        first_crash = "crashed" in str(stop) and step not in self.crashed
        self.crashed.add(step)
        return not first_crash

    def _execute(self, kernel: Kernel, index: int, statement: Statement) -> list[str]:
        binds = [
            name
            for name in self.keys
            if statement.binds & {name, "*"} and index >= self.last_def.get(name, 0)
        ]
        if "*" in statement.binds:
            # A later star import must not pass the library's function off as the student's.
            binds = [name for name in binds if name not in self.last_def]
        request = {"source": statement.source, "name": f"cell {statement.cell}.{index}", "binds": binds}
        try:
            reply = kernel.ask(request)
        except Stopped as stop:
            if self._is_settled(stop, index):
                self.skipped.add(index)
                self.failed[index] = f"It {stop}."
                self.stops += 1
            raise
        if reply.get("error"):
            self.failed[index] = str(reply["error"])[:300]
        defined = reply.get("defined")
        return [name for name in binds if isinstance(defined, list) and name in defined]

    def _tries(self, name: str) -> list[tuple[Verdict, str]]:
        since = self.defined.get(name, len(self.program))
        return [result for (tried, index), result in self.tried.items() if tried == name and index >= since]

    def _try(self, kernel: Kernel, name: str, index: int, *, at_end: bool) -> bool:
        """Return false if the try has to wait for the end of the notebook."""
        tries, definition = self._tries(name), (name, self.defined[name])
        if (name, index) in self.tried or definition in self.given_up or any(v.share == 1 for v, _ in tries):
            return True
        if len(tries) >= _MOST_TRIES - 1 and not at_end:
            return False
        try:
            verdict, printed = self._judged(kernel, self.keys[name])
        except Stopped as stop:
            if self._is_settled(stop, (name, index)):
                self.tried[name, index] = Verdict("wrong", f"Your function {stop}."), ""
                self.given_up.add(definition)
            raise
        self.tried[name, index] = verdict, printed
        visible = self.job.visible.get(name)
        could_be_stored = visible and verdict.kinds and not any(verdict.kinds.values())
        if visible and could_be_stored and self._judged(kernel, visible)[0].status == "correct":
            verdict.message = (
                f"It passes the cases in the handout, but not others like them. {verdict.message}"
            )
        return True

    def _judged(self, kernel: Kernel, key: Key) -> tuple[Verdict, str]:
        reply = kernel.ask({"function": key.name, "task": {**key.task(), "homes": self.homes}})
        if not _is_well_formed(reply.get("attempt"), key):
            raise Stopped("returned something that cannot be read")
        return judge(key, reply["attempt"]), str(reply.get("printed"))[
            : int(self.job.limits.output_kb * 1024)
        ]

    def record(self) -> dict[str, Any]:
        problems = {}
        for name, key in self.keys.items():
            absent = Verdict("not attempted", f"There is no function `{name}`."), ""
            # Of equal tries take the last, by which every helper has been defined.
            verdict, printed = max(reversed(self._tries(name)), key=lambda t: t[0].share, default=absent)
            later = [
                i for i in self.failed if name in self.program[i].binds and i > self.defined.get(name, -1)
            ]
            if later and verdict.status == "not attempted":
                verdict = Verdict("wrong", f"Its cell does not run. {self.failed[max(later)]}")
            elif verdict.status == "not attempted" and sum(s.defines == name for s in self.program) > 1:
                verdict.message += " It is defined more than once, and the last definition counts."
            problems[name] = {
                "status": verdict.status,
                "share": float(verdict.share),
                "message": verdict.message,
                "kinds": verdict.kinds,
                "evidence": evidence(key, verdict),
                "printed": printed if verdict.status == "wrong" else "",
            }
        notes = [
            f"Code cell {self.program[index].cell}: {error}"
            for index, error in sorted(self.failed.items())
            if not error.startswith("NotImplementedError")
        ]
        return {"problems": problems, "notes": list(dict.fromkeys(notes))[:_MOST_NOTES]}


def _is_well_formed(attempt: Any, key: Key) -> bool:
    """So that whatever goes wrong in judging it is the grader's fault, and not the student's."""
    try:
        for outcome in attempt["outcomes"]:
            decode(outcome.get("value"))
            if not outcome.keys() & {"value", "error", "unusable"} and not outcome["blank"]:
                return False
        timings: Sequence[Any] = attempt.get("seconds", (1, 1))
        return (
            len(attempt["outcomes"]) == len(key.trials)
            and isinstance(attempt["forbidden"], list)
            and isinstance(attempt.get("counted", 0), int)
            and [isinstance(seconds, int | float) for seconds in timings] == [True, True]
        )
    except (TypeError, ValueError, KeyError, AttributeError, RecursionError):
        return False
