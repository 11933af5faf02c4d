"""Filters that compute each pixel from its neighborhood: convolution, smoothing, medians and edges.

Each takes a gray or color image and a border policy from `pixelcourse.borders`, and returns floats.
"""

from .edges import (
    GRADIENT_KERNELS,
    LAPLACIAN_KERNEL,
    emboss,
    gradient,
    gradient_direction,
    gradient_magnitude,
    high_boost,
    laplacian,
    laplacian_of_gaussian,
    shift_and_subtract,
    unsharp_mask,
    zero_crossings,
)
from .kernels import (
    box_kernel,
    edge_enhancing_kernel,
    gaussian_kernel,
    gaussian_weights,
    pillbox_kernel,
    sinc_kernel,
)
from .linear import convolve, convolve_full, correlate, correlate_separable, correlate_valid, separable_terms
from .rank import k_nearest_median, maximum_filter, median_filter, minimum_filter, percentile_filter
from .smoothing import (
    box_filter,
    directional_smoothing,
    estimate_illumination,
    exponential_filter,
    flatten_illumination,
    gaussian_filter,
)

__all__ = [
    "GRADIENT_KERNELS",
    "LAPLACIAN_KERNEL",
    "box_filter",
    "box_kernel",
    "convolve",
    "convolve_full",
    "correlate",
    "correlate_separable",
    "correlate_valid",
    "directional_smoothing",
    "edge_enhancing_kernel",
    "emboss",
    "estimate_illumination",
    "exponential_filter",
    "flatten_illumination",
    "gaussian_filter",
    "gaussian_kernel",
    "gaussian_weights",
    "gradient",
    "gradient_direction",
    "gradient_magnitude",
    "high_boost",
    "k_nearest_median",
    "laplacian",
    "laplacian_of_gaussian",
    "maximum_filter",
    "median_filter",
    "minimum_filter",
    "percentile_filter",
    "pillbox_kernel",
    "separable_terms",
    "shift_and_subtract",
    "sinc_kernel",
    "unsharp_mask",
    "zero_crossings",
]
