"""A resolution target, for seeing how much fine detail a restoration brings back."""

import numpy as np

from ..arrays import Array

__all__ = ["bar_target"]


def bar_target() -> tuple[Array, Array]:
    """Return a 96×96 picture of white bars 1 to 4 pixels wide on black, and a mask of a square around them.

    >>> target, support = bar_target()
    >>> float(target[~support].max())
    0.0
    """
    target = np.zeros((96, 96))
    left = 16
    for width in (4, 3, 2, 1):
        for bar in range(3):
            start = left + 2 * bar * width
            target[16:32, start : start + width] = 1
        left += 5 * width + 5
    target[38:80, 16:32] = target[16:32, 39:81].T
    rows, columns = np.indices(target.shape)
    distance = np.hypot(rows - 59, columns - 60)
    target[(distance < 19) & (distance % 5 < 2)] = 1
    support = np.zeros(target.shape, dtype=bool)
    support[14:83, 14:83] = True
    return target, support
