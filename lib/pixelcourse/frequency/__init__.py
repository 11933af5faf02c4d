"""Filtering by multiplying a DFT with a transfer function.

A transfer function, or *response*, is a 2-D array in NumPy's DFT order, with zero frequency at [0, 0].
Frequencies are in cycles per pixel: u along a row and v down a column. A kernel's center is its entry
[rows // 2, columns // 2]. Results are not clipped to [0, 1].
"""

from .convolution import fft_convolve, fft_correlate, full_convolution
from .filtering import apply, homomorphic, impulse_response, padded_shape, transfer_function
from .responses import (
    band_pass,
    band_reject,
    butterworth,
    emphasis,
    frequencies,
    gaussian,
    ideal,
    laplacian,
    notch_pass,
    notch_reject,
    radial_frequency,
)

__all__ = [
    "apply",
    "band_pass",
    "band_reject",
    "butterworth",
    "emphasis",
    "fft_convolve",
    "fft_correlate",
    "frequencies",
    "full_convolution",
    "gaussian",
    "homomorphic",
    "ideal",
    "impulse_response",
    "laplacian",
    "notch_pass",
    "notch_reject",
    "padded_shape",
    "radial_frequency",
    "transfer_function",
]
