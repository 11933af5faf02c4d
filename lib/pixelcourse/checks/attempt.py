"""Calling a student's function and recording what happens. This runs in the student's process."""

import time
import traceback
from typing import Any

from .forbidden import watching
from .plain import decode, encode

Attempt = dict[str, Any]

_TIMING_ROUNDS = 3
# Windows counts processor time in ticks of 16 ms, so a timing has to span several.
_SHORTEST_TIMING = 0.05


def attempt(function: Any, task: dict[str, Any]) -> Attempt:
    """Run every call of a task. The record is plain JSON, and says nothing of right or wrong."""
    if not callable(function):
        return {"missing": True}
    homes = {"__main__", __name__, _home(function), *task.get("homes", ())}
    with watching(task["forbid"], homes) as forbidden:
        outcomes = [_outcome(function, call) for call in task["calls"]]
    record: Attempt = {"outcomes": outcomes, "forbidden": forbidden[:1]}
    if task["steady"] and all("value" in outcome for outcome in outcomes):
        record["seconds"] = [_seconds(function, call) for call in task["steady"]]
        if task["counted"]:
            with watching(task["counted"], homes) as counted:
                _outcome(function, task["steady"][0])
            record["counted"] = len(counted)
    return record


def _home(function: Any) -> str:
    """The module that the answer was written in, unless it is a library's function under a new name."""
    module = getattr(function, "__module__", None) or ""
    return "__main__" if module.partition(".")[0] in ("pixelcourse", "numpy", "scipy", "skimage") else module


def _outcome(function: Any, call: Any) -> dict[str, Any]:
    args, kwargs = decode(call)
    try:
        result = function(*args, **kwargs)
    except NotImplementedError:
        return {"blank": True}
    except MemoryError:
        return {"error": "MemoryError: it asks for more memory than it may have."}
    except (Exception, SystemExit) as error:
        return {"error": _describe(error, function)}
    try:
        return {"value": encode(result), "modified": encode((args, kwargs)) != call}
    except (TypeError, OverflowError, RecursionError) as error:
        return {"unusable": str(error)}


def _describe(error: BaseException, function: Any) -> str:
    own = getattr(getattr(function, "__code__", None), "co_filename", None)
    lines = [frame.line for frame in traceback.extract_tb(error.__traceback__) if frame.filename == own]
    where = f" in the line `{lines[-1][:160]}`" if lines and lines[-1] else ""
    return f"{type(error).__name__}{where}: {str(error)[:300]}".rstrip(": ")


def _seconds(function: Any, call: Any) -> float:
    """Processor time, which a busy machine hardly changes; the least of a few rounds."""
    rounds = []
    for _ in range(_TIMING_ROUNDS):
        args, kwargs = decode(call)
        began, count = time.thread_time(), 0
        while (spent := time.thread_time() - began) < _SHORTEST_TIMING or not count:
            try:
                function(*args, **kwargs)
            except Exception:
                return float("inf")
            count += 1
        rounds.append(spent / count)
        if spent > 1:
            break
    return min(rounds)
