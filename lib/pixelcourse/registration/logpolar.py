"""Polar and log-polar images, in which a turn and a zoom are shifts.

Rows are angles and columns are radii, as in scikit-image's ``warp_polar``. Of A rows, row i looks along
360°·i/A, clockwise on the screen from the x axis.
"""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from ..arrays import Array, as_image, as_shape, require_number
from ..borders import pad
from ..geometry import center_of, remap, similarity, translation, warp
from ..geometry.matrices import as_point
from ..matching import best_match, normalized_correlation
from ..resample import interpolate
from ..spatial import gaussian_filter
from .phase import peak_of, phase_correlation
from .pictures import gray, gray_pair

# The frequencies that Fourier–Mellin compares, in cycles per pixel, and the shape of its log-polar grid.
_LOWEST, _HIGHEST, _GRID = 0.03, 0.45, (180, 128)


def _disk(shape: tuple[int, ...], center: ArrayLike | None, radius: float | None) -> tuple[Array, float]:
    radius = min(shape[:2]) / 2 if radius is None else radius
    require_number(radius, "radius", above=0)
    return center_of(shape) if center is None else as_point(center, "center"), radius


def _around(image: Array, center: Array, radii: Array, angles: int, mode: str) -> Array:
    turn = np.linspace(0, 2 * np.pi, angles, endpoint=False)[:, None]
    return interpolate(image, center[0] + radii * np.cos(turn), center[1] + radii * np.sin(turn), mode=mode)


def polar(
    image: ArrayLike,
    shape: tuple[int, int] = (360, 128),
    *,
    center: ArrayLike | None = None,
    radius: float | None = None,
    mode: str = "constant",
) -> Array:
    """Unroll a disk into ``shape`` = (A angles, R radii). Column j is the circle of ``radius`` · j/R.

    By default the disk is the largest that fits around the picture's middle. ``center`` is (x, y).

    >>> polar([[0.0, 1.0, 2.0]], (2, 2), radius=2).round(9)
    array([[1., 2.],
           [1., 0.]])
    """
    image, (angles, rings) = as_image(image), as_shape(shape)
    center, radius = _disk(image.shape, center, radius)
    return _around(image, center, radius * np.arange(rings) / rings, angles, mode)


def log_polar(
    image: ArrayLike,
    shape: tuple[int, int] = (360, 128),
    *,
    center: ArrayLike | None = None,
    radius: float | None = None,
    inner: float = 1,
    mode: str = "constant",
) -> Array:
    """Like `polar`, with radii in equal ratios: column j is the circle of inner · (radius / inner)^(j/R).

    Each value is one bilinear sample, so blur the picture first if the outer samples lie far apart.

    >>> log_polar([np.arange(9.0)], (1, 3), center=(0, 0), radius=8).round(9)
    array([[1., 2., 4.]])
    """
    image, (angles, rings) = as_image(image), as_shape(shape)
    center, radius = _disk(image.shape, center, radius)
    require_number(inner, "inner", above=0)
    return _around(image, center, inner * (radius / inner) ** (np.arange(rings) / rings), angles, mode)


def inverse_log_polar(
    unrolled: ArrayLike,
    shape: tuple[int, ...],
    *,
    center: ArrayLike | None = None,
    radius: float | None = None,
    inner: float = 1,
) -> Array:
    """Roll a `log_polar` image back into a picture of ``shape``, which is black beyond ``radius``."""
    unrolled, shape = as_image(unrolled, "unrolled"), as_shape(shape)
    (x0, y0), radius = _disk(shape, center, radius)
    require_number(inner, "inner", above=0)
    require_number(radius, "radius", above=inner)
    angles, rings = unrolled.shape[:2]

    def place(x: Array, y: Array) -> tuple[Array, Array]:
        column = rings * np.log(np.maximum(np.hypot(x - x0, y - y0) / inner, 1)) / math.log(radius / inner)
        row = angles * (np.arctan2(y - y0, x - x0) / (2 * np.pi) % 1)
        return np.where(column > rings, -2, np.minimum(column, rings - 1)), row

    return remap(pad(unrolled, ((0, 1), (0, 0)), mode="wrap"), place, shape)


def match_log_polar(
    reference: ArrayLike, moving: ArrayLike, *, center: ArrayLike | None = None
) -> tuple[float, float, float]:
    """Return the angle and scale that best lay ``moving`` on ``reference``, and their normalized correlation.

    The middle of ``moving`` is taken to lie on ``center`` of the reference, by default its middle. The
    pictures have one size. Angles are tried 3° apart, and scales from ½ to 2, 16 to an octave.
    """
    f, g = gray_pair(reference, moving)
    inner = min(f.shape) / 32
    rings = log_polar(f, (120, 64), center=center, inner=inner, mode="reflect")
    template = log_polar(g, (120, 64), inner=inner, mode="reflect")[:, 16:48]
    scores = normalized_correlation(np.vstack([rings, rings[:-1]]), template)
    row, column = best_match(scores)
    return (3.0 * row + 180) % 360 - 180, 2 ** (column / 16 - 1), float(scores[row, column])


def mellin_signature(image: ArrayLike) -> Array:
    """Return the log-polar image of a picture's magnitude spectrum, which a shift of the picture leaves alone.

    Its 180 rows cover half a turn, since the other half repeats them. Its 128 columns run from 0.03 to 0.45
    cycles per pixel. The picture is faded toward its rim first, and each column's mean is taken off.
    """
    plane = gray(image, "image", 8)
    (y, x), (x0, y0) = np.ogrid[: plane.shape[0], : plane.shape[1]], center_of(plane.shape)
    # A round window, because the corners of a square one would not turn with the picture.
    fade = np.clip(2 - 2 * np.hypot((x - x0) / x0, (y - y0) / y0), 0, 1) ** 2
    side = fft.next_fast_len(max(plane.shape))
    faded = (plane - np.average(plane, weights=fade)) * fade * (np.ptp(plane) > 0)
    magnitude = gaussian_filter(fft.fftshift(np.abs(fft.fft2(faded, (side, side)))), 0.5)
    center, shape = (side // 2, side // 2), (2 * _GRID[0], _GRID[1])
    half = log_polar(magnitude, shape, center=center, radius=_HIGHEST * side, inner=_LOWEST * side)[
        : _GRID[0]
    ]
    half = np.log(half + 1e-9 * half.max() + 1e-300)
    return half - half.mean(axis=0)


def fourier_mellin(reference: ArrayLike, moving: ArrayLike) -> Array:
    """Return the similarity that lays ``moving`` on ``reference``, from their spectra. They have one size.

    It needs the two to show mostly the same things, and so fails beyond a zoom of about 2.

    References
    ----------
    B. S. Reddy and B. N. Chatterji, "An FFT-based technique for translation, rotation, and scale-invariant
    image registration", IEEE Trans. Image Processing 5, 1996.
    """
    f, g = gray_pair(reference, moving, 8)
    columns, rows = peak_of(phase_correlation(mellin_signature(f), mellin_signature(g), whitening=0.5))
    # Enlarging a picture shrinks its spectrum, hence the minus sign.
    angle, scale = rows * 180 / _GRID[0], (_HIGHEST / _LOWEST) ** (-columns / _GRID[1])
    attempts = []
    for half_turn in (0, 180):  # The magnitude cannot tell these apart, so try both.
        turn = similarity(angle + half_turn, scale, center=center_of(g.shape))
        surface = phase_correlation(f, warp(g, turn, cval=float(g.mean())), taper=True)
        attempts.append((surface.max(), translation(*peak_of(surface)) @ turn))
    return max(attempts, key=lambda attempt: attempt[0])[1]
