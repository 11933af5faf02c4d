"""Rotation by three shears, in which rows and columns only slide."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_image, per_channel, require_choice, require_integer, require_number
from ..compiling import compiled
from ..geometry import enclose, rotation
from ..resample import Kernel
from ..resample.interpolation import FAR, read_only
from ..resample.kernels import as_kernel
from ..resample.resizing import contributions


def shear(
    image: ArrayLike,
    amount: float,
    *,
    along: str = "x",
    length: int | None = None,
    kernel: Kernel | str = "bilinear",
    cval: float = 0,
) -> Array:
    """Slide each row right by ``amount`` times its y, or with ``along="y"`` each column down likewise.

    Positions are measured from the middle of the picture. ``length`` is that of the output's rows (or
    columns), by default the input's. All the pixels of a row share one set of weights.

    >>> shear([[0, 1, 0], [0, 1, 0], [0, 1, 0]], 0.5)
    array([[0.5, 0.5, 0. ],
           [0. , 1. , 0. ],
           [0. , 0.5, 0.5]])
    """
    image = as_image(image)
    require_number(amount, "amount")
    require_choice(along, "along", ("x", "y"))
    require_number(cval, "cval")
    lines, old = image.shape[:2] if along == "x" else image.shape[1::-1]
    length = old if length is None else length
    require_integer(length, "length", low=1)
    shifts = amount * (np.arange(lines) - (lines - 1) / 2) + (length - old) / 2
    # What the first output pixel of each line reads. Each later pixel reads one further on.
    samples, weights = contributions(np.clip(-shifts, -FAR, FAR), as_kernel(kernel), 1)
    slide, starts = slide_rows if along == "x" else _slide_columns, samples[:, 0].copy()
    return per_channel(
        lambda plane: slide(read_only(plane), starts, weights, int(length), float(cval)), image
    )


@compiled
def slide_rows(image: Array, starts: Array, weights: Array, length: int, cval: float) -> Array:
    """Add up a few whole-pixel shifts of each row, with that row's weights."""
    result = np.full((len(image), length), cval)
    for y in range(len(image)):
        for tap in range(weights.shape[1]):
            offset, weight = starts[y] + tap, weights[y, tap]
            first, last = max(-offset, 0), min(image.shape[1] - offset, length)
            source, target = image[y, first + offset :], result[y, first:]
            for x in range(last - first):
                target[x] += weight * (source[x] - cval)
    return result


@compiled
def _slide_columns(image: Array, starts: Array, weights: Array, length: int, cval: float) -> Array:
    """The same for columns, filled row by row because that is the order of memory."""
    height, width = image.shape
    result = np.full((length, width), cval)
    for y in range(length):
        for tap in range(weights.shape[1]):
            for x in range(width):
                row = np.uint64(y + starts[x] + tap)  # Unsigned, so that one test covers both ends.
                if row < np.uint64(height):
                    result[y, x] += weights[x, tap] * (image[row, x] - cval)
    return result


def shear_factors(angle: float) -> tuple[float, float]:
    """Return α and β such that shears by α along x, β along y and α along x turn by ``angle`` degrees.

    >>> np.round(shear_factors(90), 6)
    array([-1.,  1.])
    """
    require_number(angle, "angle", low=-179, high=179)
    return -math.tan(math.radians(angle) / 2), math.sin(math.radians(angle))


def shear_rotate(
    image: ArrayLike,
    angle: float,
    *,
    resize: bool = False,
    kernel: Kernel | str = "bilinear",
    cval: float = 0,
) -> Array:
    """Turn a picture clockwise about its middle: by whole quarter turns, and the rest by three shears.

    With ``resize`` the output holds all of it.

    References
    ----------
    A. W. Paeth, "A fast algorithm for general raster rotation", Graphics Interface 1986.
    """
    image, kernel = as_image(image), as_kernel(kernel)
    require_number(angle, "angle")
    height, width = enclose(rotation(angle), image.shape)[1] if resize else image.shape[:2]
    quarters = round(angle / 90)
    image = np.rot90(image, -quarters)
    alpha, beta = shear_factors(angle - 90 * quarters)
    # Corners that the first shear pushes out of the frame may come back, so they need room.
    room = image.shape[1] + 2 * math.ceil(abs(alpha) * len(image) / 2 + kernel.radius)
    image = shear(image, alpha, length=room, kernel=kernel, cval=cval)
    image = shear(image, beta, along="y", length=height, kernel=kernel, cval=cval)
    return shear(image, alpha, length=width, kernel=kernel, cval=cval)
