"""Numbers, formulas and tables as plain HTML, which needs no script and no fonts of its own."""

import html
import re
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from typing import Any

Number = int | float | complex | Fraction

_SCRIPT = re.compile(r"([_^])(?:\(((?:[^()]|\([^()]*\))*)\)|(\d+|\w))")
_UPRIGHT = {"min", "max", "round", "cos", "sin", "tan", "atan", "log", "ln", "mod", "sinc", "exp"}


def number(value: Number, decimals: int | None = None) -> str:
    """Write a number exactly, or with so many decimals. A float is taken to be exact to six.

    >>> number(Fraction(-3, 8)), number(Fraction(2, 3)), number(Fraction(2, 3), 2), number(4 - 1j)
    ('−0.375', '2/3', '0.67', '4 − i')
    """
    if isinstance(value, complex):
        return _complex_number(value, decimals)
    if decimals is None and isinstance(value, Fraction) and 10**6 % value.denominator:
        return str(value).replace("-", "−")
    rounded = round(float(value), 6 if decimals is None else decimals)
    grouping = "," if abs(rounded) >= 10_000 else ""
    if decimals is None or abs(float(value) - round(rounded)) < 1e-9:
        digits = f"{abs(rounded):{grouping}.6f}".rstrip("0").rstrip(".")
    else:
        digits = f"{abs(rounded):{grouping}.{decimals}f}"
    return "−" * (rounded < 0) + digits


def _complex_number(value: complex, decimals: int | None) -> str:
    real, size = number(value.real, decimals), number(abs(value.imag), decimals)
    imaginary = "i" if size == "1" else f"{size}i"
    if size == "0":
        return real
    if real == "0":
        return "−" * (value.imag < 0) + imaginary
    return f"{real} {'−' if value.imag < 0 else '+'} {imaginary}"


def result(value: Number, decimals: int = 4) -> str:
    """The end of a calculation: "= 0.25", or "≈ 0.3333"."""
    shown = complex(round(complex(value).real, decimals), round(complex(value).imag, decimals))
    return f"{'=' if abs(shown - complex(value)) < 1e-9 else '≈'} {number(shown)}"


def factor(value: Number) -> str:
    """A number, in parentheses if a sign in it would confuse a product or a difference."""
    text = number(value)
    return f"({text})" if "−" in text or "+" in text else text


def listed(values: Iterable[Number]) -> str:
    return ", ".join(map(number, values))


def point(values: Iterable[Number]) -> str:
    return f"({listed(values)})"


def added(values: Iterable[Number]) -> str:
    """A sum written out, such as 4 − 3i + 2."""
    return " + ".join(map(number, values)).replace("+ −", "− ")


def products(weights: Iterable[Number], values: Iterable[Number]) -> str:
    """A weighted sum written out, without the terms whose weight is zero."""
    terms = [f"{number(w)}·{factor(v)}" for w, v in zip(weights, values, strict=True) if w]
    return " + ".join(terms).replace("+ −", "− ") or "0"


def grid(
    rows: Iterable[Iterable[Any]], caption: str = "", *, marked: Collection[tuple[int, int]] = ()
) -> str:
    """An array with a caption. ``marked`` holds the (row, column) of the entries that should stand out."""
    body = "".join(
        "<tr>" + "".join(_cell(value, (y, x) in marked) for x, value in enumerate(row)) + "</tr>"
        for y, row in enumerate(rows)
    )
    title = f"<figcaption>{caption}</figcaption>" if caption else ""
    return f'<figure>{title}<table class="pc-array">{body}</table></figure>'


def table(rows: dict[str, Iterable[Any]]) -> str:
    """A table in which each row has a heading."""
    body = "".join(
        f'<tr><th scope="row">{name}</th>{"".join(map(_cell, values))}</tr>' for name, values in rows.items()
    )
    return f'<figure><table class="pc-array">{body}</table></figure>'


def _cell(value: Any, marked: bool = False) -> str:
    text = value if isinstance(value, str) else number(value)
    return f'<td class="pc-differs">{text}</td>' if marked else f"<td>{text}</td>"


def lines(texts: Iterable[str]) -> str:
    """Formulas, one under the other."""
    return '<p class="pc-lines">' + "<br>".join(f"`{text}`" for text in texts) + "</p>"


def compose(blocks: Sequence[str]) -> str:
    """Join sentences, `lines` and figures. Neighboring figures stand side by side.

    Text between backticks is a formula: letters are italic, and ``_`` and ``^`` lower and raise a number, a
    letter, or what follows in parentheses.

    >>> compose(["So `D_4 < 2^(k+1)`."])
    '<p>So <span class="pc-math"><i>D</i><sub>4</sub> &lt; 2<sup><i>k</i>+1</sup>.</span></p>'
    """
    joined = "".join(block if block.startswith(("<figure", "<p")) else f"<p>{block}</p>" for block in blocks)
    return formulas(re.sub(r"(?:<figure>.*?</figure>)+", r'<div class="pc-views">\g<0></div>', joined))


def formulas(text: str) -> str:
    """Punctuation joins the formula before it, so that it cannot wrap onto a line of its own."""
    return re.sub(
        r"`([^`]+)`([.,;:?]?)",
        lambda found: f'<span class="pc-math">{_formula(found[1])}{found[2]}</span>',
        text,
    )


def _formula(text: str) -> str:
    if found := _SCRIPT.search(text):
        tag = "sub" if found[1] == "_" else "sup"
        before, script, after = text[: found.start()], found[2] or found[3], text[found.end() :]
        return f"{_formula(before)}<{tag}>{_formula(script)}</{tag}>{_formula(after)}"
    # Without thin spaces, the dot of a product looks like a decimal point.
    pieces = re.split(r"([A-Za-z]+)", text.replace("·", "\u202f·\u202f"))
    return "".join(
        f"<i>{piece}</i>" if index % 2 and piece not in _UPRIGHT else html.escape(piece)
        for index, piece in enumerate(pieces)
    )
