"""Grids and a letter, drawn where a map of the plane takes them. The y axis points down, as in a picture."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..geometry import transform_points
from ..widgets import Line, Plot, Segments
from ..widgets.marks import Mark

__all__ = ["letter", "mapped_grid", "plane"]

Map = ArrayLike | Callable[[Array], Array]

# An F has no symmetry, so that every turn and mirror shows.
_LETTER = np.array([[2, 1], [8, 1], [8, 3], [4, 3], [4, 4], [7, 4], [7, 6], [4, 6], [4, 9], [2, 9]]) / 10


def _apply(mapping: Map, points: Array) -> Array:
    return mapping(points) if callable(mapping) else transform_points(mapping, points)


def letter(matrix: ArrayLike, label: str = "", **options: Any) -> Line:
    """Draw an F from the unit square, moved by a matrix. Takes the options of `Line`."""
    x, y = transform_points(matrix, _LETTER).T
    return Line(x, y, label, closed=True, **options)


def mapped_grid(mapping: Map, lines: int = 5, label: str = "", **options: Any) -> Segments:
    """Draw a grid on the unit square, moved by a matrix or a function of points, which may bend it."""
    across = np.stack(np.meshgrid(np.linspace(0, 1, 25), np.linspace(0, 1, lines)), axis=-1)
    curves = _apply(mapping, np.concatenate([across, across[..., ::-1]]))
    return Segments(np.stack([curves[:, :-1], curves[:, 1:]], axis=2), label, **options)


def plane(marks: Iterable[Mark], title: str, limits: tuple[float, float]) -> Plot:
    """Put marks on equal axes that both run over ``limits``."""
    return Plot(marks, title, xlabel="x", ylabel="y", xlim=limits, ylim=limits[::-1], equal=True)
