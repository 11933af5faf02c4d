"""Reading numbers as people type them. Nothing here evaluates its input.

The text "1,5 2,5" is two numbers to one person and four to another. So the text is read under each
convention in turn, and the readings that have the expected shape are kept.
"""

import itertools
import math
import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .problems import in_words

LONGEST = 1000

_UNITS = {
    "bits": "bits?",
    "bytes": "bytes?|B",
    "multiples of bits or bytes": "[kmg]i?(?:b|bits?|bytes?)|(?:kilo|mega|giga)(?:bit|byte)s?",
    "cycles": r"cycles?(?: ?(?:/|per) ?(?:mm|millimeter|pixel|px|sample))?",
    "pixels": "pixels?|px",
    "steps": "steps?",
    "levels": "(?:gray )?levels?",
    "degrees": "degrees?|deg|°|º",
}
_PLAIN = str.maketrans("−–—‐‑⁄∕÷×·⋅，", "-----///***,")


@dataclass(frozen=True)
class _Style:
    """The marks that may stand for a decimal point, and those that may group thousands."""

    decimal: str
    thousands: str

    def digits(self) -> str:
        whole = rf"(?:[1-9]\d{{0,2}}(?:[{self.thousands}]\d{{3}})+(?!\d)|\d+)"
        bare_point = r"|\.(?!\d)" if "." in self.decimal else ""
        return rf"(?:{whole}(?:[{self.decimal}]\d+{bare_point})?|\.\d+)(?:[eE][+-]?\d{{1,3}})?"

    def value(self, digits: str) -> float:
        return float(re.sub(f"[{self.thousands}]", "", digits).replace(",", "."))


_STYLES = [_Style(".", "'’_"), _Style(".", ","), _Style(".,", "'’_"), _Style(",", ".")]
_SPACED_THOUSANDS = _Style(".,", " ")


def read_answer(text: str, shape: tuple[int, ...] = (), *, unit: str = "") -> list[NDArray[np.complex128]]:
    """Return each array of this shape that the text can mean, the likeliest first.

    A list may be typed as a row or a column, and a matrix as rows or as one list in reading order. If there
    is no such reading, or the text names a unit other than ``unit``, `InputError` says why.

    >>> read_answer("1/2; −0,25", (2,))[0].real
    array([ 0.5 , -0.25])
    >>> [float(value.real) for value in read_answer("1,250 bytes")]
    [1250.0, 1.25]
    """
    if len(text) > LONGEST:
        raise InputError(f"That is {len(text):,} characters, and no answer here needs more than {LONGEST:,}.")
    text = _without_units(_tidied(text, is_single=not shape), unit)
    styles = _STYLES if re.search(r",|\.\d{3}(?!\d)", text) else _STYLES[:1]
    styles = styles if shape else [*styles, _SPACED_THOUSANDS]
    readings: list[NDArray[np.complex128]] = []
    misfits, faults = [], []
    for loose, layout, style in itertools.product((False, True), _layouts(text), styles):
        if loose and readings:
            break
        try:
            rows = [row for line in layout if (row := _read_row(line, style, loose))]
        except InputError as fault:
            faults.append(fault)
            continue
        if not _fits(rows, shape):
            misfits.append(rows)
            continue
        reading = np.array([value for row in rows for value in row], dtype=complex).reshape(shape)
        if not any(np.array_equal(reading, earlier) for earlier in readings):
            readings.append(reading)
    if readings:
        return readings
    if not misfits:
        raise faults[0]
    nearest = min(misfits, key=lambda rows: abs(sum(map(len, rows)) - math.prod(shape)))
    raise InputError(f"The answer is {in_words(shape)}, but this reads as {_layout_in_words(nearest)}.")


def _tidied(text: str, *, is_single: bool) -> str:
    text = re.sub(r"(\d{0,9})([¼-¾⅐-⅞])", _improper_fraction, text.translate(_PLAIN))
    text = "\n".join(" ".join(line.split()) for line in text.splitlines()).strip()
    text = re.sub(r"(?<![A-Za-z])[IJ](?![A-Za-z])", "i", text)
    text = re.sub(r"^(?:np\.)?array(?=\()", "", text)
    text = re.sub(r"\(([^\s(),;]*[ij])\)", r"\1", text)  # Python writes (4-2j), and means no row by it.
    # Names are refused in a list, where dropping them would hide a wrong order.
    return re.sub(r"^(?:[^\W\d]\w{0,9} ?)?[=≈~]", "", text) if is_single else text


def _improper_fraction(found: re.Match[str]) -> str:
    return str(int(found[1] or 0) + Fraction(unicodedata.numeric(found[2])).limit_denominator(10))


def _without_units(text: str, wanted: str) -> str:
    for unit, spellings in _UNITS.items():
        pattern = re.compile(rf"(?<=[\d)\]]) ?(?:{spellings})(?!\w)\.?", re.IGNORECASE)
        if wanted and unit != wanted and (found := pattern.search(text)):
            raise InputError(f"Give the answer in {wanted}, not in “{found[0].strip()}”.")
        text = pattern.sub(" ", text)
    return text


def _layouts(text: str) -> list[tuple[str, ...]]:
    """The ways to cut the text into rows. A semicolon may end a row or an entry, and " / " may end a row."""
    unbracketed = re.sub(r"[\[\](){}|]", "\n", text)
    cuts = (r"\n", r"[\n;]", r"[\n;]| / ")
    return list(dict.fromkeys(tuple(re.split(cut, unbracketed)) for cut in cuts))


@cache
def _entry(style: _Style, loose: bool) -> re.Pattern[str]:
    """The pattern of one entry. If ``loose``, a space may stand inside it, as in "4 -2i" and "1 1/2"."""
    digits = style.digits()
    size = rf"{digits}(?: ?/ ?{digits})?"
    real = rf"(?:\d+ (?=\d+/\d))?{size}(?: ?%)?" if loose else rf"{size}(?: ?%)?"
    times = r"(?: ?\*? ?)" if loose else r"(?:\*| \* )?"
    imaginary = rf"(?:{size}{times}[ij](?:/{digits})?|[ij]\*?{size}|[ij](?:/{digits})?)"
    joint = r" ?[+-] ?" if loose else r"(?:[+-] ?| [+-] )"
    # Under decimal commas, "1,2,3" is no pair of numbers.
    end = r"(?=$|[ ;]|,(?!\d))" if "," in style.decimal else r"(?=$|[ ;,])"
    return re.compile(
        rf"(?P<sign>[+-]?) ?(?:(?P<alone>{imaginary})(?:(?P<late_joint>{joint})(?P<late>{real}))?"
        rf"|(?P<real>{real})(?:(?P<joint>{joint})(?P<part>{imaginary}))?){end}",
    )


def _read_row(line: str, style: _Style, loose: bool) -> list[complex]:
    entry = _entry(style, loose)
    values: list[complex] = []
    while rest := line.lstrip(" ,;"):
        gap = line[: len(line) - len(rest)]
        if gap.endswith(",") and rest[0].isdigit() and (gap != "," or not values):
            raise InputError(f"Could not read “,{rest.split()[0][:20]}”. Put a 0 before a decimal comma.")
        if values and not gap.strip() and re.match(r"[+-] |[*/]", rest):
            raise InputError(f"Could not read “{rest[:20].strip()}”. Work each entry out to a single number.")
        if not (found := entry.match(rest)):
            word = re.split(r"[ ;]|, ", rest)[0]
            raise InputError(
                f"Could not read “{word[:20]}{'…' * (len(word) > 20)}”. "
                "Type only numbers, such as 12, −0.5, 3/4 or 4 − 2i."
            )
        terms = [("sign", "real", 1), ("joint", "part", 1j), ("sign", "alone", 1j), ("late_joint", "late", 1)]
        values.append(
            sum(
                (-axis if "-" in found[sign] else axis) * _size(found[size], style)
                for sign, size, axis in terms
                if found[size]
            )
        )
        line = rest[found.end() :]
    return values


def _size(text: str, style: _Style) -> float:
    """The size of a term that has no sign, leaving aside any i."""
    bare = re.sub(r"^[ij](?=/|$)", "1", text)
    mixed = re.match(r"(\d+) (?=\d+/\d)", bare)
    ratio = re.sub(r"[ij*%]", "", bare.removeprefix(mixed[0] if mixed else ""))
    top, *bottoms = (style.value(digits.strip()) for digits in ratio.split("/"))
    if (bottom := math.prod(bottoms)) == 0:
        raise InputError(f"“{text[:20]}” divides by zero.")
    value = (top / bottom + (float(mixed[1]) if mixed else 0)) / (100 if "%" in text else 1)
    if not value < 1e18:
        raise InputError(f"“{text[:20]}” is too large to be an answer here.")
    return value


def _fits(rows: list[list[complex]], shape: tuple[int, ...]) -> bool:
    lengths, size = [len(row) for row in rows], math.prod(shape)
    return lengths in ([size], [1] * size) or (len(shape) == 2 and lengths == [shape[1]] * shape[0])


def _layout_in_words(rows: list[list[complex]]) -> str:
    lengths = [len(row) for row in rows]
    if not rows:
        return "no number at all"
    if len(rows) == 1 or max(lengths) == 1:
        return in_words((sum(lengths),))
    if len(set(lengths)) == 1:
        return in_words((len(rows), lengths[0]))
    return f"rows of {', '.join(map(str, lengths[:-1][:9]))} and {lengths[-1]} numbers"
