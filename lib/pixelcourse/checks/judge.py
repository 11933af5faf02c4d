"""From what a function did to a verdict. In grading this runs outside the student's process."""

import json
import math
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from .attempt import Attempt
from .compare import agrees, as_numbers, diagnose
from .keys import Key, Trial
from .plain import decode

#: The share kept by right values that break a rule: the input is modified, or the cost is not steady.
RULE_BREAKING_SHARE = 0.5
#: How many times longer the hard case of a `steady` pair may take than the easy one.
STEADY_RATIO = 5

Status = Literal["correct", "not attempted", "wrong"]


@dataclass
class Verdict:
    """``share`` is the part of the points earned. ``trial`` and ``outcome`` are the smallest failure."""

    status: Status
    message: str
    share: float = 0
    trial: Trial | None = None
    outcome: dict[str, Any] = field(default_factory=dict)
    kinds: dict[str, bool] = field(default_factory=dict)


def judge(key: Key, attempt: Attempt) -> Verdict:
    if attempt.get("missing"):
        return Verdict("not attempted", f"There is no function `{key.name}`. Has its cell been run?")
    outcomes = attempt["outcomes"]
    if all(outcome.get("blank") for outcome in outcomes):
        return Verdict("not attempted", "The function still raises NotImplementedError.")
    if attempt["forbidden"]:
        return Verdict(
            "wrong", f"Your function calls `{attempt['forbidden'][0]}`, which this problem forbids."
        )
    pairs = list(zip(key.trials, outcomes, strict=True))
    verdict = _measured(key, pairs) if key.measure else _compared(key, pairs)
    if verdict.status != "not attempted" and (broken := _broken_rule(key, attempt)):
        message = broken if verdict.status == "correct" else f"{verdict.message} {broken}"
        verdict.status, verdict.message = "wrong", message
        verdict.share *= RULE_BREAKING_SHARE
    return verdict


Pairs = list[tuple[Trial, dict[str, Any]]]


def _broken_rule(key: Key, attempt: Attempt) -> str:
    if any(outcome.get("modified") for outcome in attempt["outcomes"]):
        return "Your function modifies its input. Work on a copy."
    easy, hard = attempt.get("seconds", (1, 1))
    if hard > STEADY_RATIO * easy:
        return "Your function gets much slower on the larger setting, but its cost should stay the same."
    if attempt.get("counted", 0) > key.most_calls:
        return f"Your function calls `{key.counted[0]}` or the like far too often, so its cost cannot stay the same."
    return ""


def _trouble(outcome: dict[str, Any]) -> str:
    if "error" in outcome:
        return f"Your function raises {outcome['error']}"
    if "unusable" in outcome:
        return f"Your function returns {outcome['unusable']}, where numbers or arrays are expected."
    return "Your function raises NotImplementedError on some cases." if "blank" in outcome else ""


def _same(outcome: dict[str, Any], other: dict[str, Any], tolerance: float) -> bool:
    if "value" not in outcome or "value" not in other:
        return "error" in outcome and not other
    return agrees(decode(outcome["value"]), decode(other["value"]), tolerance)


def _compared(key: Key, pairs: Pairs) -> Verdict:
    passed = [_same(outcome, {"value": trial.expected}, key.tolerance) for trial, outcome in pairs]
    kinds: dict[str, bool] = {}
    for (trial, _), ok in zip(pairs, passed, strict=True):
        kinds[trial.kind] = kinds.get(trial.kind, True) and ok
    if all(passed):
        return Verdict("correct", f"All {len(pairs)} cases pass.", 1, kinds=kinds)
    failures = [pair for pair, ok in zip(pairs, passed, strict=True) if not ok]
    trial, outcome = min(failures, key=lambda pair: len(json.dumps([pair[0].call, pair[0].expected])))
    if key.has_bug and all(_same(outcome, trial.unfixed, key.tolerance) for trial, outcome in pairs):
        return Verdict("not attempted", "The bug is still there.", 0, trial, outcome)
    message = (
        _named_mistake(key, pairs, failures)
        or _trouble(outcome)
        or diagnose(decode(outcome["value"]), decode(trial.expected), key.tolerance)
    )
    share = 0 if key.has_bug else sum(kinds.values()) / len(kinds)
    return Verdict("wrong", message, share, trial, outcome, kinds)


def _named_mistake(key: Key, pairs: Pairs, failures: Pairs) -> str:
    """A mistake must explain every failure, and not by errors alone. One that explains the passes too is best."""
    for explained in (pairs, failures) if any("value" in outcome for _, outcome in failures) else ():
        for text in failures[0][0].mistaken:
            if all(_same(outcome, trial.mistaken[text], key.tolerance) for trial, outcome in explained):
                return text
    return ""


def _measured(key: Key, pairs: Pairs) -> Verdict:
    defined: dict[str, Any] = {}
    exec(key.measure, {"np": np}, defined)  # The instructor's own function, from the key.
    (measure,) = defined.values()
    values = []
    for trial, outcome in pairs:
        try:
            values.append(_measure_one(measure, trial, outcome))
        except ValueError as refusal:
            return Verdict("wrong", str(refusal), 0, trial, outcome)
    mean, direction = sum(values) / len(values), np.sign(key.thresholds[-1] - key.thresholds[0])
    reached = sum(bool(direction * mean >= direction * threshold) for threshold in key.thresholds)
    message = f"Your mean {key.measure_name} is {mean:.4g}"
    if reached == len(key.thresholds):
        return Verdict("correct", f"{message}, which meets every threshold.", 1)
    goal = f"{key.thresholds[reached]:g} or {'more' if direction > 0 else 'less'}"
    message += f", which meets {reached} of the {len(key.thresholds)} thresholds. The next is {goal}."
    worst = int(np.argmin(direction * np.array(values)))
    return Verdict("wrong", message, reached / len(key.thresholds), *pairs[worst])


def _measure_one(measure: Any, trial: Trial, outcome: dict[str, Any]) -> float:
    if trouble := _trouble(outcome):
        raise ValueError(trouble)
    value, shape = decode(outcome["value"]), tuple(trial.shape)
    result = as_numbers(value)
    if result is None or result.shape != shape:
        raise ValueError(diagnose(value, np.full(shape, np.pi), 0))
    if not np.isfinite(result).all():
        raise ValueError("Your result holds NaN or infinity.")
    if result.dtype.kind == "c":
        if np.abs(result.imag).max() > 1e-6:
            raise ValueError("Your result is complex, but it should be real.")
        result = result.real
    with np.errstate(all="ignore"):
        number = float(measure(result, decode(trial.expected)))
    if math.isnan(number):
        raise ValueError("Your result cannot be measured: the measure comes out as NaN.")
    return number
