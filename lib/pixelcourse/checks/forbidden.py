"""Noticing when an answer calls something that its problem forbids, under whatever name it was imported."""

import inspect
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import FrameType
from typing import Any

# Functions that only pass a call on. Whoever called them is the real caller.
_RELAYS = {"apply_along_axis", "_vectorize_call", "_get_ufunc_and_otypes", "_call_as_normal", "per_channel"}
_FORWARDS = inspect.CO_VARARGS | inspect.CO_VARKEYWORDS


def _matches(pattern: str, module: str, name: str) -> bool:
    if f"{module}.".startswith(f"{pattern}."):
        return True
    # A function's public home is seldom the module that defines it, so only the package is compared.
    return pattern.rpartition(".")[2] == name and pattern.partition(".")[0] == module.partition(".")[0]


def _is_student(frame: FrameType | None, homes: set[str]) -> bool:
    while frame is not None:
        if frame.f_globals.get("__name__") in homes:
            return True
        code = frame.f_code
        if code.co_name not in _RELAYS and code.co_flags & _FORWARDS != _FORWARDS and code.co_name != "func":
            return False
        frame = frame.f_back
    return False


@contextmanager
def watching(patterns: Sequence[str], homes: set[str]) -> Iterator[list[str]]:
    """List the forbidden calls made inside the block by code whose module is one of ``homes``.

    What an allowed library function calls in its turn is not the student's doing, and is let be.
    """
    found: list[str] = []
    patterns = [*patterns, "sys.setprofile"] if patterns else []
    matched: dict[tuple[str, str], str | None] = {}

    def profile(frame: FrameType, event: str, callee: Any) -> None:
        if event == "call":
            target, caller = (frame.f_globals.get("__name__") or "", frame.f_code.co_name), frame.f_back
        elif event == "c_call" and callee.__module__:
            target, caller = (callee.__module__, callee.__name__), frame
        else:
            return
        if target not in matched:
            is_lookup = target[1] in ("__getattr__", "<module>") or target[0] in homes
            matched[target] = None if is_lookup else next((p for p in patterns if _matches(p, *target)), None)
        if (pattern := matched[target]) and _is_student(caller, homes):
            name = target[1].strip("_").removesuffix("_dispatcher")
            # An array's method is known only by NumPy's private name for it, such as numpy._mean.
            public = pattern.replace("._", ".")
            found.append(public if public.endswith(f".{name}") else f"{pattern} ({name})")

    earlier = sys.getprofile()
    if patterns:
        sys.setprofile(profile)
    try:
        yield found
    finally:
        sys.setprofile(earlier)
