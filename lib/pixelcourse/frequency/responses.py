"""Transfer functions designed in the frequency domain. ``shape`` is that of a gray or color image."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_shape, require_number
from ..errors import InputError

Shape = Sequence[int]


def frequencies(shape: Shape) -> tuple[Array, Array]:
    """Return the frequencies of a DFT's entries: u as a row and v as a column, which broadcast together.

    >>> frequencies((3, 4))[0]
    array([[ 0.  ,  0.25, -0.5 , -0.25]])
    """
    height, width = as_shape(shape)
    return np.fft.fftfreq(width)[None, :], np.fft.fftfreq(height)[:, None]


def radial_frequency(shape: Shape) -> Array:
    """Return D = √(u² + v²), each entry's distance from zero frequency."""
    return _radial(shape, np.sqrt)


def _radial(shape: Shape, profile: Callable[[Array], Array]) -> Array:
    """Evaluate a function of D² on one quarter of the plane, and mirror it into the other three."""
    height, width = as_shape(shape)
    u, v = np.arange(width // 2 + 1) / width, np.arange(height // 2 + 1) / height
    # Far into a stop band a power may reach infinity, and 1 / (1 + ∞) = 0 is the right gain.
    with np.errstate(over="ignore", divide="ignore"):
        quarter = profile(u**2 + v[:, None] ** 2)
    response = np.empty((height, width))
    response[: len(v), : len(u)] = quarter
    response[: len(v), len(u) :] = quarter[:, (width - 1) // 2 : 0 : -1]
    response[len(v) :] = response[(height - 1) // 2 : 0 : -1]
    return response


def ideal(shape: Shape, cutoff: float, *, high_pass: bool = False) -> Array:
    """Return 1 where D ≤ ``cutoff`` and 0 beyond. The high-pass is 1 minus that.

    >>> ideal((1, 8), 0.25)
    array([[1., 1., 1., 0., 0., 0., 1., 1.]])
    """
    require_number(cutoff, "cutoff", low=0)
    # The slack keeps a frequency that lies on the circle, such as (0.03, 0.04) on 0.05, inside it.
    low_pass = _radial(shape, lambda squared: squared <= cutoff**2 * (1 + 1e-12))
    return 1 - low_pass if high_pass else low_pass


def butterworth(shape: Shape, cutoff: float, *, order: float = 2, high_pass: bool = False) -> Array:
    """Return 1 / (1 + (D / cutoff)^(2·order)), which is 1/2 at the cutoff. The high-pass is 1 minus that.

    This is scikit-image's default. It is the square of the gain in Butterworth's own paper ("On the theory
    of filter amplifiers", 1930), which is 1/√2 at the cutoff.

    >>> butterworth((1, 4), 0.25, order=1)
    array([[1. , 0.5, 0.2, 0.5]])
    """
    require_number(cutoff, "cutoff", above=0)
    require_number(order, "order", above=0)
    low_pass = _radial(shape, lambda squared: 1 / (1 + (squared / cutoff / cutoff) ** order))
    return 1 - low_pass if high_pass else low_pass


def gaussian(shape: Shape, cutoff: float, *, high_pass: bool = False) -> Array:
    """Return exp(−D² / (2·cutoff²)), which is 0.607 at the cutoff. The high-pass is 1 minus that.

    The low-pass is a Gaussian blur with σ = 1 / (2π·cutoff) pixels, as long as σ is 1 or more.
    """
    require_number(cutoff, "cutoff", above=0)
    low_pass = _radial(shape, lambda squared: np.exp(-squared / cutoff / cutoff / 2))
    return 1 - low_pass if high_pass else low_pass


def laplacian(shape: Shape) -> Array:
    """Return −4π²D², which takes the exact Laplacian of the waves that make up an image.

    The five-point kernel agrees with it at low frequencies, and is weaker at high ones.
    """
    return _radial(shape, lambda squared: -4 * np.pi**2 * squared)


def emphasis(high_pass: ArrayLike, *, offset: float = 1, gain: float = 1) -> Array:
    """Return ``offset + gain * high_pass``: high-frequency emphasis. An offset of 1 is unsharp masking."""
    require_number(offset, "offset")
    require_number(gain, "gain")
    return offset + gain * as_array(high_pass, "high_pass", ndim=2)


def band_pass(shape: Shape, center: float, width: float, *, order: float = 2) -> Array:
    """Return a Butterworth ring: 1 at D = ``center``, and 1/2 on two circles that lie ``width`` apart.

    The gain is 1 / (1 + ((D² − center²) / (D·width))^(2·order)).
    """
    require_number(center, "center", above=0)
    require_number(width, "width", above=0)
    require_number(order, "order", above=0)
    return _radial(
        shape, lambda squared: 1 / (1 + ((squared - center**2) ** 2 / (squared * width**2)) ** order)
    )


def band_reject(shape: Shape, center: float, width: float, *, order: float = 2) -> Array:
    """Return 1 minus `band_pass`."""
    return 1 - band_pass(shape, center, width, order=order)


def notch_reject(shape: Shape, points: ArrayLike, radius: float, *, order: float = 2) -> Array:
    """Return a response that is 0 at each (u, v) in ``points`` and at its twin (−u, −v), and 1 far from them.

    Each notch is a Butterworth high-pass with cutoff ``radius``, moved to its point. The spectrum is
    periodic, so a notch that crosses one edge continues at the other.

    >>> notch_reject((1, 8), [(0.25, 0)], 0.01).round(2)
    array([[1., 1., 0., 1., 1., 1., 0., 1.]])
    """
    require_number(radius, "radius", above=0)
    require_number(order, "order", above=0)
    centers = np.atleast_2d(as_array(points, "points"))
    if centers.shape[1:] != (2,):
        raise InputError(f"points must be pairs (u, v), but their shape is {centers.shape}.")
    u, v = frequencies(shape)
    response = np.ones((v.size, u.size))
    for u0, v0 in [*centers, *-centers]:
        across, down = (u - u0 + 0.5) % 1 - 0.5, (v - v0 + 0.5) % 1 - 0.5
        with np.errstate(over="ignore"):
            response *= 1 - 1 / (1 + ((across / radius) ** 2 + (down / radius) ** 2) ** order)
    return response


def notch_pass(shape: Shape, points: ArrayLike, radius: float, *, order: float = 2) -> Array:
    """Return 1 minus `notch_reject`, which keeps only the pattern that the notches would remove."""
    return 1 - notch_reject(shape, points, radius, order=order)
