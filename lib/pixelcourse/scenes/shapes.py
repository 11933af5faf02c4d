"""A small chart on which the faults of an interpolation kernel stand out."""

import numpy as np

from ..arrays import Array

__all__ = ["shapes_chart"]


def shapes_chart() -> Array:
    """Return 32×32 pixels: a square, one lone pixel, a disk and a slanting line, at 0.8 on a ground of 0.25.

    The grays leave room for overshoot both ways. The disk and the line have properly averaged edges.

    >>> shapes_chart()[8, 22:25].round(2)
    array([0.25, 0.8 , 0.25])
    """
    y, x = (np.indices((256, 256)) + 0.5) / 8
    square = (abs(x - 9) < 4) & (abs(y - 9) < 4)
    lone_pixel = (abs(x - 23.5) < 0.5) & (abs(y - 8.5) < 0.5)
    disk = np.hypot(x - 9, y - 23) < 4.5
    line = (abs(x - 23.5 + 0.6 * (y - 22)) < 1) & (abs(y - 22) < 6)
    return 0.25 + 0.55 * (square | lone_pixel | disk | line).reshape(32, 8, 32, 8).mean(axis=(1, 3))
