"""Whether a result equals the expected one, and if not, what a teacher would say is wrong with it."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..arrays import Array


def as_numbers(value: Any) -> Array | None:
    """The value as an array of floats or complex numbers, or None if it is nothing of the kind."""
    try:
        array = np.asarray(value)
    except ValueError:
        return None
    if array.dtype.kind not in "buifc":
        return None
    return array.astype(complex if array.dtype.kind == "c" else float)


def differing(yours: Array, expected: Array, tolerance: float) -> Array:
    """Mark the entries that are further apart than the tolerance allows."""
    scale = max(1.0, float(np.abs(expected[np.isfinite(expected)]).max(initial=0)))
    return ~np.isclose(yours, expected, rtol=0, atol=tolerance * scale, equal_nan=True)


def _has_parts(value: Any, count: int) -> bool:
    is_sequence = isinstance(value, tuple | list) or (isinstance(value, np.ndarray) and value.ndim > 0)
    return is_sequence and len(value) == count


def agrees(yours: Any, expected: Any, tolerance: float) -> bool:
    """Compare values, not types: a list may stand for an array, and True for 1."""
    if expected is None or isinstance(expected, str):
        return type(yours) is type(expected) and yours == expected
    wanted = as_numbers(expected)
    if isinstance(expected, tuple) or wanted is None:
        return _has_parts(yours, len(expected)) and all(
            agrees(mine, part, tolerance) for mine, part in zip(yours, expected, strict=True)
        )
    got = as_numbers(yours)
    if got is None or got.shape != wanted.shape:
        return got is not None and got.size == wanted.size == 0
    return not differing(got, wanted, tolerance).any()


def first_wrong_part(yours: Any, expected: Any, tolerance: float) -> tuple[str, Any, Any]:
    """Of several returned values, pick the first wrong one, with the words that name it."""
    if isinstance(expected, tuple) and _has_parts(yours, len(expected)):
        for number, (mine, part) in enumerate(zip(yours, expected, strict=True), 1):
            if not agrees(mine, part, tolerance):
                return f"Value {number} of the {len(expected)} that you return", mine, part
    return "Your result", yours, expected


def diagnose(yours: Any, expected: Any, tolerance: float) -> str:
    """Say in a sentence how a wrong result differs from the expected one."""
    if yours is None:
        return "Your function returns None. Is a `return` missing?"
    subject, yours, expected = first_wrong_part(yours, expected, tolerance)
    if isinstance(expected, tuple):
        return f"Your function should return {len(expected)} values."
    got, wanted = as_numbers(yours), as_numbers(expected)
    if wanted is None:
        return f"{subject} should be {expected!r} here."
    if got is None:
        return f"{subject} is not a number or a rectangular array of numbers."
    if (got.shape == wanted.shape or got.ndim > 1) and np.isfinite(got).all():
        for remark, change in _slips(wanted):
            if agrees(got, change(wanted), tolerance):
                return f"{subject} {remark}"
    if got.shape != wanted.shape:
        return f"{subject} has shape {got.shape}, but it should have shape {wanted.shape}."
    wrong = differing(got, wanted, tolerance)
    if not np.isfinite(got[wrong]).all():
        return (
            f"{subject} holds NaN or infinity. Look for a division by zero, or a root or log of a negative."
        )
    return f"{subject} {_pattern(got, wanted, wrong, tolerance)}"


def _slips(wanted: Array) -> Iterator[tuple[str, Callable[[Array], Array]]]:
    if wanted.ndim >= 2:
        yield "is transposed: its rows and columns are swapped.", lambda a: np.swapaxes(a, 0, 1)
        yield "is upside down.", lambda a: a[::-1]
        yield "is mirrored left to right.", lambda a: a[:, ::-1]
        yield "is turned by 180°: both axes run backward.", lambda a: a[::-1, ::-1]
    if wanted.ndim == 1:
        yield "is in reverse order.", lambda a: a[::-1]
    if wanted.dtype.kind == "c":
        yield "is the complex conjugate of the right one. Check the sign in the exponent.", np.conj
        yield "has lost its imaginary part. Was it stored in an array of floats?", np.real
    yield "has the wrong sign.", np.negative
    yield "is 255 times too large. Work in [0, 1] here.", lambda a: a * 255
    yield "is 255 times too small.", lambda a: a / 255
    if wanted.size > 3 and wanted.dtype.kind == "f":
        yield "has black and white swapped.", lambda a: 1 - a
        yield "has lost its fractions. Was it stored in an array of integers?", np.trunc
        yield "is clipped to [0, 1], but it should not be.", lambda a: np.clip(a, 0, 1)


def _pattern(got: Array, wanted: Array, wrong: Array, tolerance: float) -> str:
    gap = got - wanted
    if gap.dtype.kind == "f" and np.isfinite(gap).all() and (gap[wrong] % 256 == 0).all():
        return (
            "is off by multiples of 256: uint8 arithmetic has wrapped around. Convert to a wider type first."
        )
    if wanted.size == 1:
        return f"is {got.item():.6g}, but it should be {wanted.item():.6g}."
    if np.isfinite(gap).all() and wanted.size > 3 and np.ptp(np.abs(wanted)) > 0:
        if agrees(got - gap.mean(), wanted, tolerance):
            return f"is off by {gap.mean():.4g} everywhere."
        factor = np.vdot(wanted, got) / np.vdot(wanted, wanted)
        if abs(factor) > 1e-9 and agrees(got / factor, wanted, tolerance):
            return f"is {np.real_if_close(factor):.4g} times the right one. Check how you normalize."
    if wanted.ndim >= 2 and min(wanted.shape[:2]) >= 5 and wrong.sum() > 3 and not wrong[1:-1, 1:-1].any():
        return "is right inside, and wrong along the border."
    where = ", ".join(map(str, np.argwhere(wrong)[0]))
    return f"differs in {wrong.sum()} of {wrong.size} entries, first at [{where}]."
