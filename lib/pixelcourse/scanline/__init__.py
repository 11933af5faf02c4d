"""Warps that work on one row or column at a time. The conventions are those of `pixelcourse.geometry`."""

from .incremental import scan_triangle, texture_quad
from .separable import catmull_smith, intermediate_area, separable_warp, two_pass, two_pass_rotate
from .shears import shear, shear_factors, shear_rotate

__all__ = [
    "catmull_smith",
    "intermediate_area",
    "scan_triangle",
    "separable_warp",
    "shear",
    "shear_factors",
    "shear_rotate",
    "texture_quad",
    "two_pass",
    "two_pass_rotate",
]
