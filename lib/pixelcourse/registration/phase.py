"""Finding a shift from the phase of two spectra."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from ..arrays import Array, require_number
from ..fourier import window
from .pictures import gray_pair


def phase_correlation(
    reference: ArrayLike, moving: ArrayLike, *, taper: bool = False, whitening: float = 1
) -> Array:
    """Return a surface with a peak at the [row, column] by which ``moving`` must be rolled to match.

    It is the inverse DFT of F·G* / |F·G*|. A perfect circular shift gives a single 1 among zeros.

    Parameters
    ----------
    taper
        Fade both pictures toward their borders first, which would otherwise match at no shift.
    whitening
        The power of the divisor. Lower values trust weak frequencies less, and 0 is plain correlation.

    Examples
    --------
    >>> abs(phase_correlation([[0, 0, 3, 1, 0]], [[3, 1, 0, 0, 0]]).round(9))
    array([[0., 0., 1., 0., 0.]])

    References
    ----------
    C. D. Kuglin and D. C. Hines, "The phase correlation image alignment method", IEEE Conference on
    Cybernetics and Society, 1975.
    """
    f, g = gray_pair(reference, moving)
    require_number(whitening, "whitening", low=0, high=1)
    if taper:
        f, g = tapered(f), tapered(g)
    cross = fft.rfft2(f) * fft.rfft2(g).conj()
    size = np.abs(cross)
    # A frequency that is absent has no phase, only rounding error.
    size[size <= 1e-20 * size.max()] = np.inf
    cross *= size**-whitening
    return fft.irfft2(cross, f.shape)


def tapered(plane: Array) -> Array:
    """A gray picture less its mean, under a Hann window."""
    varying = plane - plane.mean() if np.ptp(plane) else np.zeros_like(plane)
    return varying * np.outer(window(plane.shape[0]), window(plane.shape[1]))


def find_shift(reference: ArrayLike, moving: ArrayLike, *, taper: bool = True, whitening: float = 1) -> Array:
    """Return the (x, y) that moves ``moving`` onto ``reference``, from the peak of `phase_correlation`.

    Each is at most half the picture's side, and is found to a fraction of a pixel.

    >>> find_shift([[3, 1, 0, 0, 0]], [[0, 0, 3, 1, 0]], taper=False).round(6)
    array([-2.,  0.])
    """
    return peak_of(phase_correlation(reference, moving, taper=taper, whitening=whitening))


def peak_of(surface: Array) -> Array:
    """The signed (x, y) of the top of a periodic surface, between its samples."""
    row, column = divmod(int(surface.argmax()), surface.shape[1])
    return np.array([_top_of(surface[row], column), _top_of(surface[:, column], row)])


def _top_of(line: Array, index: int) -> float:
    length = len(line)
    place = float((index + length // 2) % length - length // 2)
    if length < 3 or np.ptp(line) <= 1e-12 * abs(line[index]):
        return place
    # The DFT is the line as a sum of waves, which can be read between samples too.
    offsets = np.linspace(-0.5, 0.5, 21)
    waves = np.exp(2j * np.pi * np.outer(offsets, fft.fftfreq(length)))
    heights = (waves @ fft.fft(np.roll(line, -index))).real
    best = min(max(int(heights.argmax()), 1), len(offsets) - 2)
    before, top, after = heights[best - 1 : best + 2]
    bend = 2 * top - before - after
    return place + offsets[best] + (0.05 * np.clip((after - before) / (2 * bend), -1, 1) if bend > 0 else 0)
