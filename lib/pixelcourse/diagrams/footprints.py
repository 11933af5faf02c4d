"""One screen pixel as it lies in a texture, and the shapes that the texture filters put in its place."""

import numpy as np
from numpy.typing import ArrayLike

from ..antialias import footprint, mip_level
from ..geometry import invert, transform_points
from ..widgets import Box, Line, Plot, Points
from ..widgets.marks import Mark

__all__ = ["footprint_plot"]

_SQUARE = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2


def footprint_plot(
    matrix: ArrayLike, x: float, y: float, *, reach: int = 12, stand_ins: bool = False
) -> Plot:
    """Draw the preimage of pixel (x, y) among the texels within ``reach`` of its center.

    ``stand_ins`` adds the ellipse of a circle one pixel across, the upright box, and the mip-map's square.
    """
    center, jacobian = footprint(matrix, x, y)
    u, v = (transform_points(invert(matrix), np.add(_SQUARE, [x, y])) - center).T
    texels = np.mgrid[1 - reach : reach + 1, 1 - reach : reach + 1].reshape(2, -1) - (center % 1)[:, None]
    marks: list[Mark] = [
        Points(texels[0], texels[1], color="gray", size=1.2),
        Line(u, v, "preimage", color="orange", closed=True, fill=True),
    ]
    if stand_ins:
        turn = np.linspace(0, 2 * np.pi, 64)
        ellipse = jacobian @ [np.cos(turn), np.sin(turn)] / 2
        (across, down), half = np.abs(jacobian).sum(axis=1) / 2, float(2 ** mip_level(jacobian)) / 2
        marks += [
            Line(ellipse[0], ellipse[1], "ellipse", color="blue"),
            Box(-across, -down, across, down, "box", color="green"),
            Box(-half, -half, half, half, "square", color="purple", dashed=True),
        ]
    return Plot(
        marks,
        "In the texture",
        xlabel="u from the center",
        ylabel="v from the center",
        xlim=(-reach, reach),
        ylim=(reach, -reach),
        equal=True,
    )
