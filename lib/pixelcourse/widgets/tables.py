"""Panels that are read rather than looked at: small arrays and sentences."""

import re
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from .marks import Mark, Spec
from .panel import Panel

_LARGEST_SIDE = 32


class Numbers(Panel):
    """A small array with its numbers written in shaded cells.

    Parameters
    ----------
    digits
        Decimal places. By default none for whole numbers and two otherwise.
    limits
        The values shaded black and white. By default the array's own range.
    shade
        False for plain cells, or an array of the same shape to shade by in place of the values.
    highlight
        A mask of the cells to outline.
    blank
        A mask of the cells to leave empty.
    overlays
        Marks in (x, y) = (column, row).
    """

    kind = "numbers"

    def __init__(
        self,
        values: ArrayLike,
        title: str = "",
        *,
        digits: int | None = None,
        limits: tuple[float, float] | None = None,
        shade: bool | ArrayLike = True,
        highlight: ArrayLike = False,
        blank: ArrayLike = False,
        overlays: Iterable[Mark] = (),
        span: int = 1,
    ) -> None:
        super().__init__(title, overlays, span)
        array = np.atleast_2d(np.asarray(values, dtype=float))
        if array.ndim != 2 or not array.size or max(array.shape) > _LARGEST_SIDE:
            raise InputError(
                f"Numbers shows a gray array of up to {_LARGEST_SIDE} a side, not {array.shape}."
            )
        if not np.isfinite(array).all():
            raise ValueError(f"The array {title!r} holds NaN or infinity.")
        if digits is None:
            digits = 0 if np.allclose(array, np.round(array), rtol=0, atol=1e-9) else 2
        tones = array if isinstance(shade, bool) else np.asarray(shade, dtype=float).reshape(array.shape)
        low, high = limits or (tones.min(), tones.max())
        grays = np.clip((tones - low) / (high - low), 0, 1) if high > low else np.full(array.shape, 0.5)
        empty = np.broadcast_to(blank, array.shape).ravel()
        texts = [f"{round(value, digits) + 0:.{digits}f}".replace("-", "−") for value in array.ravel()]
        self.display: Spec = {
            "shape": list(array.shape),
            "texts": ["" if hidden else text for text, hidden in zip(texts, empty, strict=True)],
            "grays": [
                None if hidden or shade is False else int(255 * gray + 0.5)
                for gray, hidden in zip(grays.ravel(), empty, strict=True)
            ],
            "highlight": np.flatnonzero(np.broadcast_to(highlight, array.shape)).tolist(),
        }

    def content(self) -> Spec:
        return self.display


class Readout(Panel):
    """Plain text under the other panels."""

    kind = "readout"

    def __init__(self, text: str) -> None:
        super().__init__("")
        self.text = str(text)
        if re.search(r"\bnan\b", self.text):
            raise ValueError(f"The readout {self.text!r} holds NaN.")

    def content(self) -> Spec:
        return {"text": self.text}
