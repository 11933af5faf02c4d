"""Showing gray with only black and white, or with a few levels. Results are floats in [0, 1]."""

from .diffusion import (
    FLOYD_STEINBERG,
    JARVIS_JUDICE_NINKE,
    KERNELS,
    STUCKI,
    diffusion_steps,
    error_diffusion,
    zigzag_diffusion,
)
from .ordered import (
    bayer_matrix,
    block_pattern_dither,
    clustered_matrix,
    clustered_screen,
    ordered_dither,
    pattern_number,
    patterning,
    random_dither,
)
from .viewing import blurred_error, from_afar

__all__ = [
    "FLOYD_STEINBERG",
    "JARVIS_JUDICE_NINKE",
    "KERNELS",
    "STUCKI",
    "bayer_matrix",
    "block_pattern_dither",
    "blurred_error",
    "clustered_matrix",
    "clustered_screen",
    "diffusion_steps",
    "error_diffusion",
    "from_afar",
    "ordered_dither",
    "pattern_number",
    "patterning",
    "random_dither",
    "zigzag_diffusion",
]
