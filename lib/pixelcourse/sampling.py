"""Sampling a signal, what that does to its spectrum, and getting the signal back.

Frequencies are in cycles per unit of length, and a ``rate`` is in samples per unit of length.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, as_array, as_image, per_channel, require_choice, require_integer, require_number

__all__ = ["PREFILTERS", "alias_frequency", "decimate", "oversample", "replicas", "sinc_reconstruct"]

PREFILTERS = ("none", "box", "gaussian", "ideal")


def alias_frequency(frequency: ArrayLike, *, rate: float = 1) -> Array:
    """Return the frequency in [−rate/2, rate/2) whose samples are the same as this one's.

    A negative answer is a wave that runs backward: cos(2πux + φ) is seen with the phase −φ.

    >>> alias_frequency([3, 9, 12], rate=10)
    array([ 3., -1.,  2.])
    """
    frequency = as_array(frequency, "frequency")
    require_number(rate, "rate", above=0)
    return frequency - rate * np.floor(frequency / rate + 0.5)


def replicas(
    spectrum: Callable[[Array], Array], frequencies: ArrayLike, *, rate: float = 1, copies: int = 3
) -> Array:
    """Return the copies F(u − m · rate) that sampling makes, one for each m from −copies to copies.

    Their sum, times the rate, is the spectrum of the samples. ``spectrum`` gives F for an array of u.
    """
    frequencies = as_array(frequencies, "frequencies")
    require_number(rate, "rate", above=0)
    require_integer(copies, "copies", low=0)
    return np.array([spectrum(frequencies - m * rate) for m in range(-copies, copies + 1)])


def sinc_reconstruct(samples: ArrayLike, x: ArrayLike, *, terms: int | None = None) -> Array:
    """Return Σ f[k] sinc(x − k), for samples at 0, 1, 2, ... and zeros beyond them.

    With ``terms``, only that many of the nearest samples count at each x. Ties go to the later sample.

    >>> sinc_reconstruct([0, 1, 0], [1, 1.5]).round(4)
    array([1.    , 0.6366])
    """
    samples, x = as_array(samples, "samples", ndim=1), as_array(x, "x")
    offsets = x[..., None] - np.arange(len(samples))
    weights = np.sinc(offsets)
    if terms is not None:
        require_integer(terms, "terms", low=1)
        weights *= (-terms / 2 <= offsets) & (offsets < terms / 2)
    return weights @ samples


def oversample(samples: ArrayLike, factor: int) -> Array:
    """Return one period of a band-limited periodic signal, sampled ``factor`` times as densely.

    This is exact sinc interpolation, done by filling the DFT out with zeros.

    >>> oversample([1, -1], 2)
    array([ 1.,  0., -1.,  0.])
    """
    from scipy import fft

    samples = as_array(samples, "samples", ndim=1)
    require_integer(factor, "factor", low=1)
    spectrum = fft.rfft(samples, norm="forward")
    if len(samples) % 2 == 0 and factor > 1:
        spectrum[-1] /= 2  # The Nyquist term stood for both +½ and −½, which are now two frequencies.
    return fft.irfft(spectrum, factor * len(samples), norm="forward")


def decimate(image: ArrayLike, step: int, *, prefilter: str = "none") -> Array:
    """Keep the rows and columns 0, step, 2 · step, ..., after one of `PREFILTERS`.

    ``"box"`` averages a square of side ``step``, ``"gaussian"`` has σ = step / 2, and ``"ideal"`` removes
    every frequency from 1 / (2 · step) up, along each axis. Borders are reflected.

    >>> decimate([[1.0, 2.0, 3.0, 4.0, 5.0]], 2)
    array([[1., 3., 5.]])
    """
    from scipy import fft

    image = as_image(image)
    require_integer(step, "step", low=1)
    require_choice(prefilter, "prefilter", PREFILTERS)
    if prefilter == "none":
        return image[::step, ::step].copy()

    def response(length: int) -> Array:
        u = np.arange(length) / (2 * length)
        if prefilter == "ideal":
            return np.arange(length) * step < length
        x = np.arange(-3 * step, 3 * step + 1)
        share_inside_box = np.clip(step / 2 + 0.5 - np.abs(x), 0, 1)
        weights = share_inside_box if prefilter == "box" else np.exp(-2 * (x / step) ** 2)
        return np.cos(2 * np.pi * np.outer(u, x)) @ weights / weights.sum()

    def filtered(plane: Array) -> Array:
        # The DCT is the DFT of the picture beside its reflection, so a product here is a convolution.
        for _ in range(2):
            plane = fft.idct(fft.dct(plane) * response(plane.shape[1]))[:, ::step].T
        return plane.copy()

    return per_channel(filtered, image)
