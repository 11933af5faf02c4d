"""Fourier series and the continuous transform, with each integral taken by the midpoint rule."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, require_integer, require_number
from ..errors import InputError

Function = Callable[[Array], ArrayLike]

# Each has period 1, runs between −1 and 1, and rises through 0 at x = 0.
WAVES: dict[str, Function] = {
    "square": lambda x: np.where(x % 1 < 0.5, 1.0, -1.0),
    "sawtooth": lambda x: 2 * ((x + 0.5) % 1) - 1,
    "triangle": lambda x: 1 - 4 * np.abs((x + 0.25) % 1 - 0.5),
}


def continuous_transform(
    function: Function, u: ArrayLike, start: float, stop: float, *, samples: int = 2048
) -> Array:
    """Return the integral of f(x)·e^(−i2πux) from ``start`` to ``stop``, for each frequency in ``u``.

    ``function`` takes an array of positions. The interval is cut into ``samples`` strips, which should be
    many to each cycle of the highest frequency.

    >>> continuous_transform(np.ones_like, [0, 0.5], -0.5, 0.5).real.round(4)
    array([1.    , 0.6366])
    """
    require_number(start, "start")
    require_number(stop, "stop", above=start)
    require_integer(samples, "samples", low=1)
    if not callable(function):
        raise InputError("function must be a function of x. For an array of samples, use dft.")
    strip = (stop - start) / samples
    x = start + strip * (np.arange(samples) + 0.5)
    values = as_array(function(x), "The function's result", allow_complex=True)
    if values.shape != x.shape:
        raise InputError(f"function must return a value for each x, but its result has shape {values.shape}.")
    return np.exp(-2j * np.pi * as_array(u, "u")[..., None] * x) @ values * strip


def series_coefficients(wave: Function, highest: int, *, samples: int = 4096) -> Array:
    """Return c₀ to c_highest of a wave of period 1. For a real wave, c₋ₖ is the conjugate of cₖ.

    >>> abs(series_coefficients(WAVES["square"], 3)).round(3)
    array([0.   , 0.637, 0.   , 0.212])
    """
    require_integer(highest, "highest", low=0)
    require_integer(samples, "samples", low=2 * highest + 1)
    return continuous_transform(wave, np.arange(highest + 1), 0, 1, samples=samples)


def partial_sum(coefficients: ArrayLike, x: ArrayLike) -> Array:
    """Add up the harmonics of a real wave of period 1 at the positions ``x``, given c₀, c₁, c₂ and so on."""
    c = as_array(coefficients, "coefficients", ndim=1, allow_complex=True)
    harmonics = np.exp(2j * np.pi * as_array(x, "x")[..., None] * np.arange(1, len(c)))
    return c[0].real + 2 * (harmonics @ c[1:]).real
