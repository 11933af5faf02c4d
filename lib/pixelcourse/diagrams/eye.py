"""The eye and its receptors. These are sketches, and hold no measured data."""

import numpy as np

from ..widgets import Label, Line, Plot, Points, Segments

__all__ = ["cross_section", "receptor_density"]


def _arc(x: float, radius: float, start: float, end: float) -> tuple[np.ndarray, np.ndarray]:
    angle = np.radians(np.linspace(start, end, 80))
    return x + radius * np.cos(angle), radius * np.sin(angle)


def cross_section() -> Plot:
    """The eye from above, with light entering from the left."""
    turn = np.linspace(0, 2 * np.pi, 60)
    names = {
        "cornea": ((-1.45, 0.72), (-1.08, 0.28)),
        "iris": ((-1.3, -0.85), (-0.86, -0.36)),
        "lens": ((-0.3, 0.55), (-0.6, 0.26)),
        "retina": ((1.2, 0.9), (0.68, 0.66)),
        "fovea": ((1.45, 0.28), (0.98, 0.02)),
        "blind spot": ((0.25, -0.5), (0.88, -0.27)),
        "optic nerve": ((1.4, -0.85), (1.3, -0.48)),
    }
    pointers = [[(x, y - 0.09 * np.sign(y - to[1])), to] for (x, y), to in names.values()]
    marks = [
        Line(*_arc(0, 1, -10, 150), color="ink"),
        Line(*_arc(0, 1, -22, -150), color="ink"),
        Line(*_arc(-0.55, 0.59, 122, 238), color="sky", width=3),
        Line(*_arc(0, 0.94, -10, 105), color="purple", width=4),
        Line(*_arc(0, 0.94, -22, -105), color="purple", width=4),
        Line(-0.68 + 0.15 * np.cos(turn), 0.34 * np.sin(turn), color="blue", fill=True),
        Segments([[(-0.86, 0.5), (-0.86, 0.18)], [(-0.86, -0.5), (-0.86, -0.18)]], color="ink", width=4),
        Segments([[(0.98, -0.17), (1.45, -0.33)], [(0.93, -0.37), (1.38, -0.53)]], color="ink", width=2),
        *(Line([-1.7, -1.12, 0.94], [y, y, 0], color="orange", width=1.5) for y in (-0.14, 0.14)),
        Points([0.94], [0], color="orange", size=5),
        Segments(pointers, color="gray", width=1),
        *(Label(*place, name, size=13) for name, (place, _) in names.items()),
    ]
    return Plot(marks, "The eye", xlim=(-1.8, 1.8), ylim=(-1.1, 1.1), equal=True, axes=False, aspect=0.7)


def receptor_density() -> Plot:
    """How closely rods and cones are packed along a line through the fovea and the blind spot."""
    angle = np.linspace(-70, 70, 561)
    away = np.abs(angle)
    present = np.abs(angle - 15) > 2.5
    cones = 0.04 + 0.96 / (1 + (away / 1.2) ** 2)
    rods = 0.9 * (1 - np.exp(-((away / 9) ** 2))) * np.exp(-(np.maximum(away - 18, 0) ** 1.5) / 400)
    marks = [
        Line(angle, cones * present, "cones", color="orange"),
        Line(angle, rods * present, "rods", color="blue", dashed=True),
        Line([15, 15, 24], [0.1, 0.95, 1.0], color="gray", width=1),
        Label(38, 1.02, "blind spot"),
    ]
    return Plot(
        marks,
        "Receptors across the retina (a sketch)",
        xlabel="degrees from the fovea",
        ylabel="density",
        ylim=(0, 1.1),
        yticks=[0],
        aspect=0.7,
    )
