"""Pieces that the restoring methods share."""

import numpy as np
import scipy.fft
from numpy.typing import ArrayLike

from .. import frequency
from ..arrays import Array, as_array, as_image
from ..errors import InputError

LAPLACIAN = np.array([[0.0, -1, 0], [-1, 4, -1], [0, -1, 0]])
LAPLACIAN.flags.writeable = False

# A gain below this share of the largest is a zero of the blur, missed only through rounding.
ZERO_GAIN = 1e-12


class HalfSpectra:
    """DFTs at the shape of one image. A real image's DFT is symmetric, so half the columns are enough."""

    def __init__(self, image: Array) -> None:
        self.shape = image.shape

    def dft(self, image: Array) -> Array:
        return scipy.fft.rfft2(image, axes=(0, 1), norm="ortho")

    def image(self, spectrum: Array) -> Array:
        columns_done = scipy.fft.ifft(spectrum, axis=0, norm="ortho")
        return scipy.fft.irfft(columns_done, self.shape[1], axis=1, norm="ortho")

    def half(self, response: Array) -> Array:
        """The part of a whole transfer function that multiplies a `dft`."""
        columns = np.ascontiguousarray(response[:, : self.shape[1] // 2 + 1])
        return columns if len(self.shape) == 2 else columns[..., None].repeat(3, axis=2)

    def blur(self, psf: ArrayLike) -> Array:
        """The `half` of a `blur_response`. For a small psf, the DFT's own sums are quicker than an FFT."""
        psf = _as_psf(psf)
        height, width = self.shape[:2]
        down, across = (
            np.exp(-2j * np.pi / side * (np.outer(np.arange(kept), np.arange(taps) - taps // 2) % side))
            for side, kept, taps in ((height, height, psf.shape[0]), (width, width // 2 + 1, psf.shape[1]))
        )
        return self.half(down @ (psf @ across.T))

    def copies(self) -> Array:
        """How many frequencies of the whole DFT each entry of a `dft` stands for."""
        is_own_mirror = 2 * np.arange(self.shape[1]) % self.shape[1] == 0
        return self.half(np.broadcast_to(np.where(is_own_mirror, 1.0, 2.0), self.shape[:2]))


def blur_response(psf: ArrayLike, shape: tuple[int, ...]) -> Array:
    """Return the transfer function H of a point spread function."""
    return frequency.transfer_function(_as_psf(psf), shape)


def _as_psf(psf: ArrayLike) -> Array:
    psf = as_array(psf, "psf", ndim=2)
    if abs(psf.sum()) <= ZERO_GAIN * np.abs(psf).sum():
        raise InputError("psf must not add up to 0: such a blur would leave nothing of the mean gray.")
    return psf


def roughness(shape: tuple[int, ...]) -> Array:
    """Return |C|², the squared transfer function of `LAPLACIAN`."""
    down, across = (2 - 2 * np.cos(2 * np.pi * np.fft.fftfreq(side)) for side in shape[:2])
    return np.add.outer(down, across) ** 2


def power_spectrum(image: ArrayLike) -> Array:
    """Return |DFT|² over the number of pixels, averaged over any channels.

    On this scale white noise of deviation σ has an expected power of σ² at every frequency.

    >>> power_spectrum([[1.0, 0.0, 1.0, 0.0]])
    array([[1., 0., 1., 0.]])
    """
    spectrum = np.fft.fft2(as_image(image), axes=(0, 1), norm="ortho")
    return np.atleast_3d(spectrum.real**2 + spectrum.imag**2).mean(axis=2)


def residual_multiplier(power: Array, weight: Array, target: float) -> float:
    """Return the λ ≥ 0 at which ``sum(power / (1 + λ weight)²)`` has fallen to ``target``.

    It is 0 if the sum starts below the target. Newton's method is applied to one over the sum's square
    root, which is concave and nearly straight, so that it closes in from below in a few steps.
    """
    if power[weight <= ZERO_GAIN**2].sum() > target:
        raise InputError(
            "sigma is too small: the image holds more than that much noise at frequencies that psf removes."
        )
    multiplier = 0.0
    for _ in range(200):
        shrink = 1 / (1 + multiplier * weight)
        left = power * shrink**2
        total = left.sum()
        if total <= target * (1 + 1e-9):
            break
        multiplier += (np.sqrt(total / target) - 1) * total / np.vdot(left, weight * shrink)
    return float(multiplier)
