"""Maps of the plane, fitting them to points, and warping pictures by them.

A point is (x, y) = (column, row), with pixel centers at whole numbers, and a list of points is an array
whose last axis is (x, y). A 3×3 matrix acts on the column (x, y, 1), and takes the input to the output.
Angles are in degrees and turn the x axis toward the y axis, which on the screen is clockwise.
"""

from .fitting import fit_affine, fit_perspective, fit_rigid, fit_similarity, square_to_quad
from .lenses import correct_lens, distort_lens, fisheye, swirl
from .matrices import (
    center_of,
    compose,
    corners_of,
    invert,
    rotation,
    scaling,
    shearing,
    similarity,
    transform_points,
    translation,
)
from .polynomials import PolynomialMap, bilinear_map, fit_bilinear, fit_polynomial, inverse_bilinear_map
from .warping import enclose, forward_warp, rectify, remap, rotate, warp

__all__ = [
    "PolynomialMap",
    "bilinear_map",
    "center_of",
    "compose",
    "corners_of",
    "correct_lens",
    "distort_lens",
    "enclose",
    "fisheye",
    "fit_affine",
    "fit_bilinear",
    "fit_perspective",
    "fit_polynomial",
    "fit_rigid",
    "fit_similarity",
    "forward_warp",
    "inverse_bilinear_map",
    "invert",
    "rectify",
    "remap",
    "rotate",
    "rotation",
    "scaling",
    "shearing",
    "similarity",
    "square_to_quad",
    "swirl",
    "transform_points",
    "translation",
    "warp",
]
