"""Fourier series, the DFT and the FFT written out, and what an image's spectrum shows.

The forward transform has e^(−i…) and no factor, and the inverse divides by the number of samples, as in
NumPy. Zero frequency is at index 0. The transforms here are for study: filters call ``scipy.fft``.
"""

from .direct import NORMS, WINDOWS, dft, dft_matrix, idft, phasors, window
from .fast import bit_reversal, fft, fft2, fft_recursive, fft_stages, ifft, ifft2, twiddle_factors
from .series import WAVES, continuous_transform, partial_sum, series_coefficients
from .slices import projection, spectrum_slice
from .spectra import basis_wave, log_spectrum, power_within, swap_phase, translate

__all__ = [
    "NORMS",
    "WAVES",
    "WINDOWS",
    "basis_wave",
    "bit_reversal",
    "continuous_transform",
    "dft",
    "dft_matrix",
    "fft",
    "fft2",
    "fft_recursive",
    "fft_stages",
    "idft",
    "ifft",
    "ifft2",
    "log_spectrum",
    "partial_sum",
    "phasors",
    "power_within",
    "projection",
    "series_coefficients",
    "spectrum_slice",
    "swap_phase",
    "translate",
    "twiddle_factors",
    "window",
]
