"""Finding the map that lays one picture on another, and combining the pictures once it is known.

`register` needs no starting guess. Every matrix takes (x, y, 1) in the moving picture to the reference, so
``geometry.warp(moving, matrix, reference.shape)`` aligns the two. Color pictures are compared by their luma.
"""

from .automatic import Registration, UnrelatedWarning, register
from .direct import MODELS, Step, damped_step, error_surface, levenberg_marquardt, squared_error
from .fusion import fuse, mosaic, remove_glare
from .levels import refine
from .logpolar import fourier_mellin, inverse_log_polar, log_polar, match_log_polar, mellin_signature, polar
from .overlap import corner_error
from .phase import find_shift, phase_correlation
from .pictures import pyramid_level
from .scanning import Scan, scan
from .sequences import chain, register_sequence, smooth_path, stabilize
from .tiles import TileFit, tiles_to_perspective

__all__ = [
    "MODELS",
    "Registration",
    "Scan",
    "Step",
    "TileFit",
    "UnrelatedWarning",
    "chain",
    "corner_error",
    "damped_step",
    "error_surface",
    "find_shift",
    "fourier_mellin",
    "fuse",
    "inverse_log_polar",
    "levenberg_marquardt",
    "log_polar",
    "match_log_polar",
    "mellin_signature",
    "mosaic",
    "phase_correlation",
    "polar",
    "pyramid_level",
    "refine",
    "register",
    "register_sequence",
    "remove_glare",
    "scan",
    "smooth_path",
    "squared_error",
    "stabilize",
    "tiles_to_perspective",
]
