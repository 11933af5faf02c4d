"""The discrete Fourier transform as its definition states it: any length, in N² multiplications."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, require_choice, require_integer, require_number

# The power of N by which each convention divides the forward transform. The inverse divides by the rest.
NORMS = {"backward": 0.0, "ortho": 0.5, "forward": 1.0}

# The weights of cos(0·θ), cos(1·θ) and cos(2·θ), where θ makes one turn over the window.
WINDOWS = {
    "rectangular": (1.0,),
    "hann": (0.5, -0.5),
    "hamming": (0.54, -0.46),
    "blackman": (0.42, -0.5, 0.08),
}


def dft_matrix(length: int) -> Array:
    """Return the matrix whose entry [k, x] is e^(−i2πkx/N)."""
    require_integer(length, "length", low=1)
    k, x = np.indices((length, length))
    # Dropping whole turns first keeps the angles small, and so exact.
    return np.exp(-2j * np.pi * (k * x % length) / length)


def dft(signal: ArrayLike, *, norm: str = "backward") -> Array:
    """Return F[k] = Σ f[x]·e^(−i2πkx/N) for a 1-D signal.

    ``norm`` says where the factor 1/N goes: on the inverse (``"backward"``), on this transform
    (``"forward"``), or as a square root on each (``"ortho"``).

    >>> abs(dft([3, 1, 3, 1])).round(9)
    array([8., 0., 4., 0.])
    """
    require_choice(norm, "norm", NORMS)
    f = as_array(signal, "signal", ndim=1, allow_complex=True)
    return dft_matrix(len(f)) @ f / len(f) ** NORMS[norm]


def idft(spectrum: ArrayLike, *, norm: str = "backward") -> Array:
    """Return the complex signal f[x] = (1/N) Σ F[k]·e^(+i2πkx/N), which undoes `dft` of the same ``norm``."""
    require_choice(norm, "norm", NORMS)
    F = as_array(spectrum, "spectrum", ndim=1, allow_complex=True)
    return dft_matrix(len(F)).conj() @ F / len(F) ** (1 - NORMS[norm])


def phasors(signal: ArrayLike, cycles: float) -> Array:
    """Return the terms f[x]·e^(−i2π·cycles·x/N). For a whole number of cycles k, they add up to F[k]."""
    require_number(cycles, "cycles")
    f = as_array(signal, "signal", ndim=1, allow_complex=True)
    return f * np.exp(-2j * np.pi * cycles * np.arange(len(f)) / len(f))


def window(length: int, kind: str = "hann") -> Array:
    """Return weights that fade a signal in and out before its DFT, to lessen leakage.

    ``kind`` is one of `WINDOWS`. The weights repeat with period ``length``, as the DFT assumes, so the peak
    is at ``length / 2``. A single sample gets the weight 1.

    >>> window(4).round(9)
    array([0. , 0.5, 1. , 0.5])
    """
    require_integer(length, "length", low=1)
    require_choice(kind, "kind", WINDOWS)
    if length == 1:
        return np.ones(1)
    angle = 2 * np.pi * np.arange(length) / length
    return np.sum([weight * np.cos(turns * angle) for turns, weight in enumerate(WINDOWS[kind])], axis=0)
