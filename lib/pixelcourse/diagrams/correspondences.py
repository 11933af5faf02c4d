"""Meshes, lines and points, as marks to lay over the pictures of a morph."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..geometry.matrices import as_points
from ..widgets import Handles, Segments
from ..widgets.marks import Mark

__all__ = ["draggable_lines", "mesh_lines"]


def mesh_lines(mesh: ArrayLike, **options: Any) -> Segments:
    """Join a mesh's nodes by straight segments. Takes the options of `Segments`."""
    nodes = as_points(mesh, "mesh")
    ends = [
        np.stack([grid[:-1], grid[1:]], axis=2).reshape(-1, 2, 2) for grid in (nodes, nodes.swapaxes(0, 1))
    ]
    return Segments(np.concatenate(ends), **{"color": "sky", "width": 1.2, **options})


def draggable_lines(name: str, pairs: ArrayLike, picture: int) -> list[Mark]:
    """Draw one picture's half of the pairs of lines in the `DragPoints` control ``name``, with their handles."""
    lines = as_points(pairs, "pairs")[:, picture]
    return [Segments(lines, color="sky", width=2, arrows=True), Handles(name, np.s_[:, picture], color="sky")]
