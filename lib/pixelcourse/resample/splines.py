"""Cubic splines: curves through the samples whose slope and curvature never jump."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, per_channel
from ..borders import pad
from ..compiling import compiled
from ..errors import InputError
from .kernels import SPLINE_POLE

# Over this many samples the recursion forgets how it was started, to within rounding error.
MARGIN = 28


def natural_spline(samples: ArrayLike, x: ArrayLike) -> Array:
    """Evaluate the cubic spline through ``samples`` at 0, 1, 2, ... that has no curvature at its ends.

    Beyond the first and last samples it goes on as a straight line.

    >>> natural_spline([0, 1, 0], [0.5, 1])
    array([0.6875, 1.    ])
    """
    from scipy.linalg import solve_banded

    f, x = as_array(samples, "samples", ndim=1), as_array(x, "x")
    if len(f) < 2:
        raise InputError("samples must hold at least two values for a spline to pass through.")
    curvature = np.zeros(len(f))
    if len(f) > 2:
        diagonals = np.tile([[1.0], [4.0], [1.0]], len(f) - 2)
        curvature[1:-1] = solve_banded((1, 1), diagonals, 6 * np.diff(f, 2))
    within = np.clip(x, 0, len(f) - 1)
    k = np.minimum(within.astype(int), len(f) - 2)
    t = within - k
    s = 1 - t
    value = s * f[k] + t * f[k + 1] + ((s**3 - s) * curvature[k] + (t**3 - t) * curvature[k + 1]) / 6
    slope = f[k + 1] - f[k] + ((1 - 3 * s**2) * curvature[k] + (3 * t**2 - 1) * curvature[k + 1]) / 6
    return value + slope * (x - within)


def spline_coefficients(image: ArrayLike, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Prefilter an image, so that the smoothing B-spline kernel passes exactly through its pixels.

    Along each axis the result c solves (c[k−1] + 4 c[k] + c[k+1]) / 6 = f[k], with f extended by ``mode``.

    References
    ----------
    M. Unser, A. Aldroubi and M. Eden, "Fast B-spline transforms for continuous image representation and
    interpolation", IEEE Trans. PAMI 13, 1991.
    """
    return padded_coefficients(as_image(image), mode, cval)[MARGIN:-MARGIN, MARGIN:-MARGIN].copy()


def padded_coefficients(image: Array, mode: str, cval: float) -> Array:
    """The coefficients of an image and of `MARGIN` pixels all around it."""

    def prefiltered(plane: Array) -> Array:
        work = np.ascontiguousarray(pad(plane, MARGIN, mode=mode, cval=cval))
        unblur_columns(work, SPLINE_POLE)
        # A few rows at a time, so that the transposed copy stays in the processor's cache.
        for top in range(0, len(work), 32):
            strip = work[top : top + 32].T.copy()
            unblur_columns(strip, SPLINE_POLE)
            work[top : top + 32] = strip.T
        return work

    return per_channel(prefiltered, image)


@compiled
def unblur_columns(values: Array, pole: float) -> None:
    """Undo the blur (1, 4, 1) / 6 in place: one recursive pass down the columns, and one back up."""
    height, width = values.shape
    for row in range(1, height):
        here, above = values[row], values[row - 1]
        for column in range(width):
            here[column] = (1 - pole) * here[column] + pole * above[column]
    for row in range(height - 2, -1, -1):
        here, below = values[row], values[row + 1]
        for column in range(width):
            here[column] = (1 - pole) * here[column] + pole * below[column]
