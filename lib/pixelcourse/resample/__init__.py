"""Values between pixels, and pictures on a new grid.

Pixel k is centered on position k, and covers k − ½ to k + ½. Wherever a function takes a ``kernel``, that
is a `Kernel` or a name from `KERNELS`. Results are not clipped, and kernels with negative lobes overshoot.
"""

from .areas import fant, fant_fragments
from .interpolation import Interpolator, interpolate
from .kernels import (
    B_SPLINE,
    BOX,
    KERNELS,
    SPLINE,
    TRIANGLE,
    WINDOWS,
    Kernel,
    coefficient_bins,
    cubic,
    frequency_response,
    lanczos,
    windowed_sinc,
)
from .resizing import interpolate_1d, resample_1d, resize, source_positions
from .splines import natural_spline, spline_coefficients

__all__ = [
    "BOX",
    "B_SPLINE",
    "KERNELS",
    "SPLINE",
    "TRIANGLE",
    "WINDOWS",
    "Interpolator",
    "Kernel",
    "coefficient_bins",
    "cubic",
    "fant",
    "fant_fragments",
    "frequency_response",
    "interpolate",
    "interpolate_1d",
    "lanczos",
    "natural_spline",
    "resample_1d",
    "resize",
    "source_positions",
    "spline_coefficients",
    "windowed_sinc",
]
