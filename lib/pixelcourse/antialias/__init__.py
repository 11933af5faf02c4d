"""Averaging over each pixel's area: by many samples of a scene, or by filtering a texture.

Points are (x, y) on the screen and (u, v) in a texture, with the centers of pixels at whole numbers.
"""

from .filters import (
    FILTERS,
    ewa_filter,
    feibush_filter,
    gangnet_filter,
    mipmap_filter,
    point_filter,
    summed_area_filter,
)
from .footprints import footprint, footprint_axes, footprint_ellipse
from .patterns import (
    PATTERNS,
    jittered_points,
    pattern_spectrum,
    point_diffusion_points,
    poisson_disk_points,
    random_points,
    regular_points,
)
from .pyramids import mip_level, mip_pyramid, trilinear
from .summed_area import box_mean, box_sum, summed_area_table
from .supersampling import adaptive_supersample, area_sample, scattered_sample, supersample

__all__ = [
    "FILTERS",
    "PATTERNS",
    "adaptive_supersample",
    "area_sample",
    "box_mean",
    "box_sum",
    "ewa_filter",
    "feibush_filter",
    "footprint",
    "footprint_axes",
    "footprint_ellipse",
    "gangnet_filter",
    "jittered_points",
    "mip_level",
    "mip_pyramid",
    "mipmap_filter",
    "pattern_spectrum",
    "point_diffusion_points",
    "point_filter",
    "poisson_disk_points",
    "random_points",
    "regular_points",
    "scattered_sample",
    "summed_area_filter",
    "summed_area_table",
    "supersample",
    "trilinear",
]
