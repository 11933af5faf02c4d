"""A verdict as HTML: the sentence, then yours, expected and the difference on the smallest failing case."""

import base64
import html
import io
from typing import Any

import numpy as np
from PIL import Image

from ..arrays import Array
from ..markup import inline
from .compare import as_numbers, differing, first_wrong_part
from .judge import Verdict
from .keys import Key
from .plain import decode

LOOKS = {"correct": ("pc-right", "✓"), "wrong": ("pc-wrong", "✗"), "not attempted": ("pc-idle", "○")}

_MOST_ROWS, _MOST_COLUMNS, _PICTURE_SIDE = 9, 12, 192


def headline(verdict: Verdict) -> str:
    return "not right yet" if verdict.status == "wrong" else verdict.status


def card(key: Key, verdict: Verdict) -> str:
    style, sign = LOOKS[verdict.status]
    title = f"<b>{sign} {html.escape(key.title)}: {headline(verdict)}.</b>"
    return (
        f'<div class="pc-card {style}"><p>{title} {inline(verdict.message)}</p>{evidence(key, verdict)}</div>'
    )


def evidence(key: Key, verdict: Verdict) -> str:
    """The failing call with its inputs and results, or nothing if no one case is to blame."""
    if verdict.trial is None:
        return ""
    args, kwargs = decode(verdict.trial.call)
    inputs: list[str] = []

    def mention(value: Any) -> str:
        if not isinstance(value, np.ndarray) and len(repr(value)) <= 60:
            return repr(value)
        name = chr(ord("a") + len(inputs))
        kind = f", {value.dtype} of shape {value.shape}" if isinstance(value, np.ndarray) else ""
        inputs.append(_view(f"{name}{kind}", value))
        return name

    listed = ", ".join([*map(mention, args), *(f"{name}={mention(value)}" for name, value in kwargs.items())])
    which = "Your weakest case" if key.measure else "The smallest case that fails"
    return (
        f"<p>{which} is <code>{html.escape(f'{key.name}({listed})')}</code>.</p>"
        f'<div class="pc-views">{"".join(inputs)}</div>'
        f'<div class="pc-views">{"".join(_results(key, verdict))}</div>'
    )


def _results(key: Key, verdict: Verdict) -> list[str]:
    assert verdict.trial is not None
    expected = decode(verdict.trial.expected)
    target = "Measured against" if key.measure else "Expected"
    if "value" not in verdict.outcome:
        return [_view(target, expected)]
    yours = decode(verdict.outcome["value"])
    if not key.measure:
        _, yours, expected = first_wrong_part(yours, expected, key.tolerance)
    got, wanted = as_numbers(yours), as_numbers(expected)
    if got is None or wanted is None or got.shape != wanted.shape or not got.size:
        return [_view("Yours", yours), _view(target, expected)]
    wrong = None if key.measure else differing(got, wanted, key.tolerance)
    with np.errstate(invalid="ignore"):
        gap = got - wanted
    limits = _limits(wanted)
    return [
        _view("Yours", got, wrong, limits),
        _view(target, wanted, wrong, limits),
        _view("Difference", gap, wrong, None, signed=True),
    ]


def _view(
    title: str,
    value: Any,
    wrong: Array | None = None,
    limits: tuple[float, float] | None = None,
    *,
    signed: bool = False,
) -> str:
    array = as_numbers(value)
    if array is None or not array.size:
        body = f"<code>{html.escape(repr(value)[:200])}</code>"
    elif array.ndim >= 2 and min(array.shape[:2]) > 4 and max(array.shape[:2]) > _MOST_COLUMNS:
        body, scale = _picture(array, title, limits, signed)
        title += scale
    else:
        body, part = _table(array, wrong)
        title += part
    return f"<figure><figcaption>{html.escape(title)}</figcaption>{body}</figure>"


def _number(value: complex) -> str:
    real, imaginary = round(value.real, 9) + 0, round(value.imag, 9)
    text = f"{real:.0f}" if float(real).is_integer() and abs(real) < 1e9 else f"{real:.4g}"
    return (f"{text}{imaginary:+.4g}i" if imaginary else text).replace("-", "−")


def _table(array: Array, wrong: Array | None) -> tuple[str, str]:
    """The numbers, or of a long array those around the first wrong one."""
    grid = np.atleast_2d(array)
    grid = grid.reshape(*grid.shape[:2], -1)
    marks = np.asarray(np.zeros(grid.shape[:2]) if wrong is None else wrong.reshape(grid.shape).any(axis=2))
    top, left = divmod(int(marks.argmax()), marks.shape[1])
    top = max(0, min(top - 1, grid.shape[0] - _MOST_ROWS))
    left = max(0, min(left - 2, grid.shape[1] - _MOST_COLUMNS))
    window = np.s_[top : top + _MOST_ROWS, left : left + _MOST_COLUMNS]
    lines = []
    for cells, flags in zip(grid[window], marks[window], strict=True):
        texts = (", ".join(map(_number, cell[:4].tolist())) + "…" * (len(cell) > 4) for cell in cells)
        styles = (' class="pc-differs"' * bool(flag) for flag in flags)
        lines.append("".join(f"<td{style}>{text}</td>" for text, style in zip(texts, styles, strict=True)))
    start = f"{top}, {left}" if array.ndim > 1 else left
    part = "" if grid[window].shape == grid.shape else f" (part, from [{start}])"
    return f'<table class="pc-array">{"".join(f"<tr>{line}</tr>" for line in lines)}</table>', part


def _real(array: Array) -> Array:
    return np.nan_to_num(np.abs(array) if array.dtype.kind == "c" else array, posinf=0, neginf=0)


def _limits(array: Array) -> tuple[float, float]:
    values = _real(array)
    return min(0.0, float(values.min())), max(1.0, float(values.max()))


def _picture(array: Array, title: str, limits: tuple[float, float] | None, signed: bool) -> tuple[str, str]:
    values = _real(array)
    while values.ndim > 2 and values.shape[2:] != (3,):
        values = values[0] if values.shape[0] <= values.shape[-1] else values[..., 0]
    reach = float(np.abs(values).max()) or 1
    low, high = (-reach, reach) if signed else limits or _limits(values)
    stride = max(1, max(values.shape[:2]) // 512)
    levels = np.clip((values[::stride, ::stride] / 2 - low / 2) / (high / 2 - low / 2), 0, 1) * 255 + 0.5
    png = io.BytesIO()
    Image.fromarray(levels.astype(np.uint8)).save(png, "PNG")
    width = levels.shape[1] * max(1, _PICTURE_SIDE // max(levels.shape[:2]))
    source = f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"
    scale = "" if (low, high) == (0, 1) else f" ({_number(low)} to {_number(high)})"
    return f'<img src="{source}" width="{width}" alt="{html.escape(title)}">', scale
