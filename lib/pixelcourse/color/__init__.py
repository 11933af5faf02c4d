"""Color models, and the processing of color pictures.

RGB means stored sRGB values in [0, 1]. Conversions take one color of shape (3,) or a picture of shape
(H, W, 3), and each has an inverse.
"""

from .adjusting import (
    BRIGHTNESS_SPACES,
    adjust_hue_saturation,
    complement,
    correct_cast,
    equalize,
    estimate_light,
    map_brightness,
)
from .cie import (
    D65,
    GAMUTS,
    chromaticity,
    delta_e,
    in_gamut,
    lab_to_rgb,
    lab_to_xyz,
    primaries_matrix,
    rgb_to_lab,
    rgb_to_xyz,
    xyz_to_lab,
    xyz_to_rgb,
)
from .models import (
    cmy_to_rgb,
    cmyk_to_rgb,
    hsi_to_rgb,
    hsv_to_rgb,
    nearest_safe_color,
    rgb_to_cmy,
    rgb_to_cmyk,
    rgb_to_hsi,
    rgb_to_hsv,
    rgb_to_yiq,
    rgb_to_yuv,
    safe_colors,
    yiq_to_rgb,
    yuv_to_rgb,
)
from .observer import matching_functions, spectrum_to_xyz
from .pseudocolor import sinusoidal_pseudocolor, slice_intensity, transfer_curves
from .selecting import color_distance, mahalanobis_distance, segment, slice_color

__all__ = [
    "BRIGHTNESS_SPACES",
    "D65",
    "GAMUTS",
    "adjust_hue_saturation",
    "chromaticity",
    "cmy_to_rgb",
    "cmyk_to_rgb",
    "color_distance",
    "complement",
    "correct_cast",
    "delta_e",
    "equalize",
    "estimate_light",
    "hsi_to_rgb",
    "hsv_to_rgb",
    "in_gamut",
    "lab_to_rgb",
    "lab_to_xyz",
    "mahalanobis_distance",
    "map_brightness",
    "matching_functions",
    "nearest_safe_color",
    "primaries_matrix",
    "rgb_to_cmy",
    "rgb_to_cmyk",
    "rgb_to_hsi",
    "rgb_to_hsv",
    "rgb_to_lab",
    "rgb_to_xyz",
    "rgb_to_yiq",
    "rgb_to_yuv",
    "safe_colors",
    "segment",
    "sinusoidal_pseudocolor",
    "slice_color",
    "slice_intensity",
    "spectrum_to_xyz",
    "transfer_curves",
    "xyz_to_lab",
    "xyz_to_rgb",
    "yiq_to_rgb",
    "yuv_to_rgb",
]
