"""Estimating a scene f from a blurred and noisy image g = h * f + n.

The point spread function ``psf`` has its center at [rows // 2, columns // 2], and ``H`` is its transfer
function in NumPy's DFT order. Every channel of a color image has the same blur. Results are not clipped.
"""

from .assessment import bias_and_variance, isnr_curve
from .blurs import bsnr, circulant, defocus_psf, degrade, motion_psf, turbulence_psf, uniform_psf
from .direct import (
    alpha_from_noise,
    constrained_least_squares,
    extend_borders,
    inverse_filter,
    noise_to_signal,
    pseudo_inverse_filter,
    pseudo_inverse_response,
    wiener,
    wiener_response,
    wiener_smoothing,
)
from .iteration import Iteration
from .iterative import (
    adaptive_restoration,
    convex_projections,
    iterative_wiener,
    robust_restoration,
    smoothness_weights,
    step_size_limit,
    tikhonov_miller,
)
from .spectra import LAPLACIAN, power_spectrum, roughness

__all__ = [
    "LAPLACIAN",
    "Iteration",
    "adaptive_restoration",
    "alpha_from_noise",
    "bias_and_variance",
    "bsnr",
    "circulant",
    "constrained_least_squares",
    "convex_projections",
    "defocus_psf",
    "degrade",
    "extend_borders",
    "inverse_filter",
    "isnr_curve",
    "iterative_wiener",
    "motion_psf",
    "noise_to_signal",
    "power_spectrum",
    "pseudo_inverse_filter",
    "pseudo_inverse_response",
    "robust_restoration",
    "roughness",
    "smoothness_weights",
    "step_size_limit",
    "tikhonov_miller",
    "turbulence_psf",
    "uniform_psf",
    "wiener",
    "wiener_response",
    "wiener_smoothing",
]
