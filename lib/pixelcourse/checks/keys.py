"""Answer keys: a problem's cases with their expected results, as data that holds none of its code."""

import gzip
import hashlib
import json
import warnings
import zlib
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..markup import source_of
from .plain import decode, encode
from .problems import Assignment, Case, Challenge, Function, Problem

KEY_FORMAT = 1
PUBLIC_SEED = "public"


@dataclass
class Trial:
    """One case. Its values are kept encoded, so that every use starts from a fresh copy.

    ``mistaken`` holds what each named mistake returns, and ``unfixed`` what the handout's bug returns.
    """

    kind: str
    call: Any
    expected: Any
    shape: list[int] = field(default_factory=list)
    mistaken: dict[str, Any] = field(default_factory=dict)
    unfixed: Any = None


@dataclass
class Key:
    """All that is needed to try one function and judge what it returns."""

    name: str
    title: str
    points: float
    trials: list[Trial]
    forbid: list[str]
    tolerance: float = 0
    has_bug: bool = False
    steady: list[Any] = field(default_factory=list)
    counted: list[str] = field(default_factory=list)
    most_calls: int = 0
    measure: str = ""
    measure_name: str = ""
    thresholds: list[float] = field(default_factory=list)

    def task(self) -> dict[str, Any]:
        """The part that the student's process may see: inputs, and no answers."""
        calls = [trial.call for trial in self.trials]
        return {"calls": calls, "forbid": self.forbid, "steady": self.steady, "counted": self.counted}


def visible_key(problem: Problem | Challenge) -> Key:
    """The key behind the student's own check."""
    if isinstance(problem, Challenge):
        return _challenge_key(problem, PUBLIC_SEED)
    return _problem_key(problem, _visible_cases(problem))


def hidden_key(problem: Problem | Challenge, seed: str) -> Key:
    """The key that a grade comes from. Each of its kinds has a case that the visible key lacks."""
    seed = f"hidden {seed}"
    if isinstance(problem, Challenge):
        return _challenge_key(problem, seed)
    seen = {json.dumps(_call(case)) for _, case in _visible_cases(problem)}
    drawn = _drawn(problem, seed)
    unseen = [kind for kind, case in drawn if json.dumps(_call(case)) not in seen]
    if not unseen:
        raise InputError(f"{problem.name} has no hidden case that differs from the visible ones.")
    # A kind whose cases never vary could be memorized, so it counts only together with one that does.
    joined = list(dict.fromkeys([unseen[-1], *(kind for kind, _ in drawn if kind not in unseen)]))
    return _problem_key(
        problem, [("; ".join(joined) if kind in joined else kind, case) for kind, case in drawn]
    )


def key_bytes(assignment: Assignment) -> bytes:
    keys = [asdict(visible_key(problem)) for problem in assignment.coded]
    text = json.dumps({"format": KEY_FORMAT, "assignment": assignment.name, "keys": keys})
    return gzip.compress(text.encode(), compresslevel=1, mtime=0)


def read_keys(path: Path) -> list[Key]:
    try:
        stored = json.loads(gzip.decompress(path.read_bytes()))
        if stored["format"] <= KEY_FORMAT:
            return [Key(**key | {"trials": [Trial(**t) for t in key["trials"]]}) for key in stored["keys"]]
    except (OSError, EOFError, ValueError, KeyError, TypeError, zlib.error):
        raise InputError(f"{path} is damaged. Get a fresh copy from where the handout came.") from None
    raise InputError(f"{path} was made by a newer pixelcourse. Upgrade to use it.")


def _generator(seed: str, name: str) -> np.random.Generator:
    """Each problem has a stream of its own, so that changing one leaves the others' cases alone."""
    return np.random.default_rng(list(hashlib.sha256(f"{seed}/{name}".encode()).digest()))


def _call(case: Case) -> Any:
    return encode((case.args, case.kwargs))


def _drawn(problem: Problem, seed: str) -> list[tuple[str, Case]]:
    kinds = problem.cases(_generator(seed, problem.name))
    return [(kind, case) for kind, cases in kinds.items() for case in cases]


def _visible_cases(problem: Problem) -> list[tuple[str, Case]]:
    examples = [("examples", case) for case in problem.examples]
    return examples + (_drawn(problem, PUBLIC_SEED) if problem.also_visible else [])


def _result(function: Function, call: Any) -> Any:
    args, kwargs = decode(call)
    return encode(function(*args, **kwargs))


def _wrong_result(function: Function, call: Any) -> Any:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return {"value": _result(function, call)}
    except Exception:
        return {}


def _problem_key(problem: Problem, cases: list[tuple[str, Case]]) -> Key:
    trials = []
    for kind, case in cases:
        call = _call(case)
        mistaken = {text: _wrong_result(mistake, call) for text, mistake in problem.mistakes.items()}
        unfixed = problem.bug and _wrong_result(problem.bug, call)
        trials.append(Trial(kind, call, _result(problem.reference, call), mistaken=mistaken, unfixed=unfixed))
    return Key(
        problem.name,
        problem.title,
        problem.points,
        trials,
        list(problem.forbid),
        tolerance=problem.tolerance,
        has_bug=problem.bug is not None,
        steady=[_call(case) for case in problem.steady or ()],
        counted=list(problem.sparingly[0]),
        most_calls=problem.sparingly[1],
    )


def _challenge_key(challenge: Challenge, seed: str) -> Key:
    cases = challenge.cases(_generator(seed, challenge.name))
    return Key(
        challenge.name,
        challenge.title,
        challenge.points,
        [Trial("challenge", _call(case), encode(case.truth), list(case.shape)) for case in cases],
        list(challenge.forbid),
        measure=source_of(challenge.measure),
        measure_name=challenge.measure_name,
        thresholds=[float(threshold) for threshold in challenge.thresholds],
    )
