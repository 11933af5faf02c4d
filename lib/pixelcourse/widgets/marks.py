"""Things drawn on a plot or over a picture, in that panel's own (x, y) coordinates.

A ``color`` is a name from `PALETTE`, ``"ink"`` for the theme's text color, or ``"#rrggbb"``. Marks
with no color take the palette's in turn. A ``label`` puts the mark in the legend.
"""

import re
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, require_choice, to_levels
from ..errors import InputError

# Okabe and Ito's colors, which readers with any common color vision can tell apart.
PALETTE = {
    "blue": "#1f86cf",
    "orange": "#e69f00",
    "green": "#009e73",
    "purple": "#cc79a7",
    "red": "#d55e00",
    "sky": "#56b4e9",
    "yellow": "#f0e442",
    "gray": "#8c8c8c",
    "black": "#000000",
    "white": "#ffffff",
}

Spec = dict[str, Any]


class Mark:
    """Points in the plane and the way to draw them."""

    def __init__(
        self, kind: str, x: ArrayLike, y: ArrayLike, label: str = "", color: str | None = None, **style: Any
    ) -> None:
        xs, ys = (np.asarray(values, dtype=float).ravel() for values in (x, y))
        if xs.size != ys.size:
            raise InputError(f"A {kind} mark needs as many x as y values, not {xs.size} and {ys.size}.")
        self.xy = np.column_stack([xs, ys])
        if not np.isfinite(self.xy).all():
            raise ValueError(f"The {kind} mark {label!r} holds NaN or infinity.")
        if color is not None and not re.fullmatch(r"#[0-9a-fA-F]{6}", color):
            require_choice(color, "color", [*PALETTE, "ink"])
        self.kind, self.label, self.style = kind, label, style
        self.color = PALETTE.get(color, color) if color else None

    def extent(self, axis: int) -> Array:
        """The coordinates along one axis that a plot has to make room for."""
        return self.xy[:, axis]

    def spec(self) -> Spec:
        xy = np.clip(self.xy, -1e30, 1e30).astype("<f4").tobytes()
        return {"kind": self.kind, "xy": xy, "label": self.label, "color": self.color, **self.style}


class Line(Mark):
    """A curve through the points. ``closed`` joins its ends, and ``fill`` tints what it encloses."""

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str = "",
        *,
        color: str | None = None,
        width: float = 2,
        dashed: bool = False,
        closed: bool = False,
        fill: bool = False,
    ) -> None:
        super().__init__("line", x, y, label, color, width=width, dashed=dashed, closed=closed, fill=fill)


class Box(Line):
    """The rectangle with opposite corners (x0, y0) and (x1, y1). Takes the options of `Line`."""

    def __init__(self, x0: float, y0: float, x1: float, y1: float, label: str = "", **options: Any) -> None:
        super().__init__([x0, x1, x1, x0], [y0, y0, y1, y1], label, closed=True, **options)


class Circle(Line):
    """The circle around (x, y). Takes the options of `Line`."""

    def __init__(self, x: float, y: float, radius: float, label: str = "", **options: Any) -> None:
        turn = np.linspace(0, 2 * np.pi, 96, endpoint=False)
        super().__init__(x + radius * np.cos(turn), y + radius * np.sin(turn), label, closed=True, **options)


class Segments(Mark):
    """Separate straight lines, from an array of shape (n, 2, 2) that holds each start and end."""

    def __init__(
        self,
        ends: ArrayLike,
        label: str = "",
        *,
        color: str | None = None,
        width: float = 1.5,
        dashed: bool = False,
        arrows: bool = False,
    ) -> None:
        x, y = np.asarray(ends, dtype=float).reshape(-1, 2, 2).reshape(-1, 2).T
        super().__init__("segments", x, y, label, color, width=width, dashed=dashed, arrows=arrows)


class Points(Mark):
    """Dots of radius ``size`` screen pixels. ``colors`` gives each its own RGB in [0, 1]."""

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str = "",
        *,
        color: str | None = None,
        size: float = 3.5,
        hollow: bool = False,
        colors: ArrayLike | None = None,
    ) -> None:
        super().__init__("points", x, y, label, color, size=size, hollow=hollow)
        if colors is not None and len(self.xy):
            self.style["colors"] = to_levels(np.reshape(colors, (len(self.xy), 1, 3))).tobytes()


class Pins(Mark):
    """Samples drawn as dots on stems that rise from zero."""

    def __init__(self, x: ArrayLike, y: ArrayLike, label: str = "", *, color: str | None = None) -> None:
        super().__init__("pins", x, y, label, color)

    def extent(self, axis: int) -> Array:
        return np.append(self.xy[:, 1], 0) if axis else self.xy[:, 0]


class Bars(Mark):
    """Bars that rise from zero, centered on x. By default each is as wide as the step between them."""

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str = "",
        *,
        color: str | None = None,
        width: float | None = None,
    ) -> None:
        super().__init__("bars", x, y, label, color)
        steps = np.diff(np.unique(self.xy[:, 0]))
        self.style["width"] = float(width or (steps.min() if steps.size else 1))

    def extent(self, axis: int) -> Array:
        half = self.style["width"] / 2
        return np.append(self.xy[:, 1], 0) if axis else np.append(self.xy[:, 0] - half, self.xy[:, 0] + half)


class Guide(Mark):
    """A dashed line across the whole panel, upright at ``x`` or level at ``y``."""

    def __init__(
        self, *, x: float | None = None, y: float | None = None, label: str = "", color: str = "gray"
    ) -> None:
        if (x is None) == (y is None):
            raise InputError("A Guide needs either x or y.")
        super().__init__("guide", x or 0, y or 0, label, color, upright=y is None)

    def extent(self, axis: int) -> Array:
        return self.xy[:, axis] if self.style["upright"] == (axis == 0) else np.empty(0)


class Label(Mark):
    """Plain text at (x, y), aligned ``"left"``, ``"center"`` or ``"right"``."""

    def __init__(
        self, x: float, y: float, text: str, *, color: str = "ink", align: str = "center", size: float = 12
    ) -> None:
        require_choice(align, "align", ("left", "center", "right"))
        super().__init__("label", x, y, "", color, text=str(text), align=align, size=size)


class Backdrop(Mark):
    """A picture in [0, 1] behind a plot. It fills ``xlim`` by ``ylim``, with its first row at ``ylim[1]``."""

    def __init__(self, image: ArrayLike, xlim: tuple[float, float], ylim: tuple[float, float]) -> None:
        pixels = to_levels(np.clip(as_array(image, "image"), 0, 1))
        super().__init__("backdrop", xlim, ylim, color="ink", shape=list(pixels.shape))
        self.style["pixels"] = pixels.tobytes()


class Handles(Mark):
    """Where the points of the `DragPoints` control called ``name`` are shown and dragged.

    ``select`` is a NumPy index that picks some of them, such as ``np.s_[:, 0]``.
    """

    def __init__(
        self, name: str, select: Any = ..., *, color: str = "orange", numbered: bool = False
    ) -> None:
        super().__init__("handles", [], [], "", color, name=name, numbered=numbered)
        self.name, self.select = name, select

    def attach(self, points: Array) -> None:
        """Take the control's present points. The explorer calls this before it draws."""
        indices = np.arange(points.size // 2).reshape(points.shape[:-1])[self.select].ravel()
        self.style["indices"] = indices.tolist()
        self.xy = points.reshape(-1, 2)[indices]
