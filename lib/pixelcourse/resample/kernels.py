"""Interpolation kernels: the weight h(x) that a sample gets when the wanted position is x to its right."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, require_choice, require_integer, require_number
from ..errors import InputError

# The ratio by which one sample's influence on an interpolating cubic spline falls with each step.
SPLINE_POLE = math.sqrt(3) - 2


@dataclass(frozen=True)
class Kernel:
    """A function h(x) that is zero outside ``-radius <= x < radius``. Call it to get its values.

    Parameters
    ----------
    formula
        Gives h for an array of x. What it gives beyond the radius is ignored.
    four_cubics
        True if the radius is 2 and h is a cubic between whole numbers, which allows a faster, exact loop.

    Examples
    --------
    >>> Kernel("bell", 1, lambda x: np.cos(np.pi * x / 2) ** 2)([0, 0.5, 3])
    array([1. , 0.5, 0. ])
    """

    name: str
    radius: float
    formula: Callable[[Array], Array] = field(repr=False)
    four_cubics: bool = field(default=False, repr=False)

    def __post_init__(self) -> None:
        require_number(self.radius, "radius", low=0.5)

    def __call__(self, x: ArrayLike) -> Array:
        x = as_array(x, "x")
        within = (-self.radius <= x) & (x < self.radius)
        return np.where(within, self.formula(np.where(within, x, 0)), 0.0)


def cubic(a: float = -0.5) -> Kernel:
    """Return the cubic convolution kernel whose slope at x = 1 is ``a``.

    The default is the most accurate, and is also called Catmull–Rom. OpenCV uses −0.75.

    >>> cubic()([0.5, 1.5])
    array([ 0.5625, -0.0625])

    References
    ----------
    R. G. Keys, "Cubic convolution interpolation for digital image processing", IEEE Trans. ASSP 29, 1981.
    """
    require_number(a, "a")

    def formula(x: Array) -> Array:
        d = np.abs(x)
        near = ((a + 2) * d - (a + 3)) * d * d + 1
        far = a * (d - 1) * (d - 2) ** 2
        return np.where(d < 1, near, far)

    return Kernel(f"cubic, a = {a:g}", 2, formula, four_cubics=True)


def _b_spline(x: Array) -> Array:
    d = np.abs(x)
    outer, inner = np.maximum(2 - d, 0), np.maximum(1 - d, 0)
    return (outer * outer * outer - 4 * inner * inner * inner) / 6


def _cardinal_spline(x: Array) -> Array:
    """The spline through one unit sample among zeros. Its B-spline coefficients are √3 · pole^|k|."""
    knots = (np.floor(x).astype(int) + step for step in range(-1, 3))
    return math.sqrt(3) * np.sum([SPLINE_POLE ** np.abs(k) * _b_spline(x - k) for k in knots], axis=0)


# Each is a function of t = x / radius, which runs from −1 to 1. Only Kaiser's uses beta.
_WINDOWS: dict[str, Callable[[Array, float], Array]] = {
    "rectangular": lambda t, beta: np.ones_like(t),
    "hann": lambda t, beta: 0.5 + 0.5 * np.cos(np.pi * t),
    "hamming": lambda t, beta: 0.54 + 0.46 * np.cos(np.pi * t),
    "blackman": lambda t, beta: 0.42 + 0.5 * np.cos(np.pi * t) + 0.08 * np.cos(2 * np.pi * t),
    "kaiser": lambda t, beta: np.i0(beta * np.sqrt(1 - t * t)) / np.i0(beta),
    "lanczos": lambda t, beta: np.sinc(t),
}
WINDOWS = tuple(_WINDOWS)


def windowed_sinc(radius: float, window: str = "hann", *, beta: float = 5) -> Kernel:
    """Return sinc(x) = sin(πx) / (πx), faded out toward ``±radius`` by one of `WINDOWS`.

    ``beta`` shapes the Kaiser window: 0 is rectangular, and larger values fade sooner.
    """
    require_number(radius, "radius", low=1)
    require_choice(window, "window", WINDOWS)
    require_number(beta, "beta", low=0, high=100)
    fade = _WINDOWS[window]
    return Kernel(f"{window}, radius {radius:g}", radius, lambda x: np.sinc(x) * fade(x / radius, beta))


def lanczos(lobes: int = 3) -> Kernel:
    """Return sinc(x) · sinc(x / lobes), which reaches ``lobes`` samples to each side.

    References
    ----------
    C. E. Duchon, "Lanczos filtering in one and two dimensions", J. Applied Meteorology 18, 1979.
    """
    require_integer(lobes, "lobes", low=1)
    return windowed_sinc(lobes, "lanczos")


BOX = Kernel("box", 0.5, np.ones_like)
TRIANGLE = Kernel("triangle", 1, lambda x: 1 - np.abs(x))
B_SPLINE = Kernel("B-spline", 2, _b_spline, four_cubics=True)
# The true kernel never ends, but beyond 14 it is below 1e-8.
SPLINE = Kernel("spline", 14, _cardinal_spline)

KERNELS = {
    "nearest": BOX,
    "bilinear": TRIANGLE,
    "cubic": cubic(),
    "b-spline": B_SPLINE,
    "spline": SPLINE,
    "lanczos": lanczos(),
}


def as_kernel(kernel: Kernel | str) -> Kernel:
    """Look a name up in `KERNELS`. A `Kernel` passes through."""
    if isinstance(kernel, Kernel):
        return kernel
    require_choice(kernel, "kernel", KERNELS)
    return KERNELS[kernel]


def normalized(weights: Array) -> Array:
    """Scale each set of weights, along the last axis, to add up to 1, so that flat areas stay flat."""
    totals = weights.sum(axis=-1, keepdims=True)
    if not (np.abs(totals) > 1e-12).all():
        raise InputError("kernel gives weights that add up to zero at some positions, so it cannot average.")
    return weights / totals


def coefficient_bins(kernel: Kernel | str, bins: int) -> Array:
    """Tabulate a kernel's weights for the positions 0, 1/bins, ..., 1 between samples 0 and 1.

    With R the radius rounded up, each of the ``bins + 1`` rows holds the weights of the samples
    1 − R to R, and adds up to 1.

    >>> coefficient_bins("bilinear", 2)
    array([[1. , 0. ],
           [0.5, 0.5],
           [0. , 1. ]])

    References
    ----------
    J. Ward and D. R. Cok, "Resampling algorithms for image resizing and rotation", Proc. SPIE 1075, 1989.
    """
    kernel = as_kernel(kernel)
    require_integer(bins, "bins", low=1)
    reach = math.ceil(kernel.radius)
    return normalized(kernel(np.linspace(0, 1, bins + 1)[:, None] - np.arange(1 - reach, reach + 1)))


def frequency_response(kernel: Kernel | str, frequencies: ArrayLike) -> Array:
    """Return H(u) = ∫ h(x) cos(2πux) dx, the Fourier transform of an even kernel, at u cycles per sample.

    >>> frequency_response("nearest", [0, 0.5]).round(4)
    array([1.    , 0.6366])
    """
    kernel, frequencies = as_kernel(kernel), as_array(frequencies, "frequencies")
    # Gauss's rule on half-sample pieces, whose ends are where the kernels have their corners.
    nodes, shares = np.polynomial.legendre.leggauss(6 + math.ceil(min(np.abs(frequencies).max(), 200)))
    ends = np.append(np.arange(0, kernel.radius, 0.5), kernel.radius)
    widths = np.diff(ends)[:, None]
    x = (ends[:-1, None] + widths * (nodes + 1) / 2).ravel()
    return np.cos(2 * np.pi * frequencies[..., None] * x) @ (kernel(x) * (widths * shares).ravel())
