"""What lies beyond the edge of an image. Every filter and warp shares these policies.

The names are those of ``scipy.ndimage``. For the row ``a b c d``:

============ ==============================
``reflect``  ``d c b a | a b c d | d c b a``
``mirror``   ``  d c b | a b c d | c b a``
``nearest``  ``a a a a | a b c d | d d d d``
``wrap``     ``a b c d | a b c d | a b c d``
``constant`` ``k k k k | a b c d | k k k k``
============ ==============================
"""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, require_choice, require_integer, require_number

__all__ = ["MODES", "pad", "source_index"]

MODES = ("reflect", "mirror", "nearest", "wrap", "constant")

Widths = int | tuple[int, int] | tuple[tuple[int, int], tuple[int, int]]


def source_index(index: ArrayLike, length: int, *, mode: str = "reflect") -> Array:
    """Return the position in ``0 .. length - 1`` that supplies each index, however far outside it is.

    Under ``constant`` no pixel supplies an outside index, and the answer is -1.

    >>> source_index([-2, -1, 0, 3, 4, 5], 4, mode="mirror")
    array([2, 1, 0, 3, 2, 1])
    """
    require_choice(mode, "mode", MODES)
    index = np.asarray(index)
    if mode == "constant":
        return np.where((index >= 0) & (index < length), index, -1)
    if mode == "nearest":
        return np.clip(index, 0, length - 1)
    if mode == "wrap":
        return index % length
    if mode == "reflect":
        folded = index % (2 * length)
        return np.minimum(folded, 2 * length - 1 - folded)
    period = max(2 * length - 2, 1)
    folded = index % period
    return np.minimum(folded, period - folded)


def pad(image: ArrayLike, width: Widths, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Extend an image's rows and columns, keeping its type. The margin may be wider than the image.

    ``width`` is one number, ``(rows, columns)``, or ``((top, bottom), (left, right))``.

    >>> pad([[1, 2, 3]], (0, 2))
    array([[2, 1, 1, 2, 3, 3, 2]])
    """
    require_choice(mode, "mode", MODES)
    require_number(cval, "cval")
    padded = np.asarray(image)
    sides = np.asarray(width)
    margins = np.broadcast_to(sides[:, None] if sides.ndim == 1 else sides, (2, 2))
    require_integer(margins.min(), "width", low=0)
    if mode == "constant":
        return np.pad(padded, [*margins, *[(0, 0)] * (padded.ndim - 2)], constant_values=cval)
    for axis, (before, after) in enumerate(margins):
        length = padded.shape[axis]
        padded = padded.take(source_index(np.arange(-before, length + after), length, mode=mode), axis=axis)
    return padded
