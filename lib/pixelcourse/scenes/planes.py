"""Planes seen at a slant, and other scenes that can be sampled at any point."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..antialias import supersample
from ..arrays import Array, as_shape, require_integer, require_number
from ..errors import InputError
from ..geometry import center_of, compose, invert, rotation, scaling, translation
from ..resample import Interpolator, resize

__all__ = [
    "FLOOR_SHAPE",
    "checkered_floor",
    "disks_and_wire",
    "supersampled_plane",
    "tilted_card",
    "tilted_plane",
]

FLOOR_SHAPE = (96, 128)


def checkered_floor(x: Array, y: Array) -> Array:
    """A scene for a screen of `FLOOR_SHAPE`: an endless checkerboard, under a horizon at y = 7.25."""
    drop = y - 7.25
    depth = 1 / np.maximum(drop, 1e-9)
    across, away = (x - 63.3) * depth, 70 * depth
    squares = np.floor(4.8 * across + 1.4 * away) + np.floor(4.8 * away - 1.4 * across)
    return np.where(drop > 0, 0.05 + 1.8 * (squares / 2 - np.floor(squares / 2)), 0.8)


def disks_and_wire(x: Array, y: Array) -> Array:
    """A scene for a screen of 48×64: six disks that stand out by 0.1 to 0.8, and a wire ¼ pixel thick."""
    gray = np.full(np.shape(x), 0.15)
    for k, contrast in enumerate([0.1, 0.2, 0.3, 0.45, 0.6, 0.8]):
        gray += contrast * ((x - 11.3 - 20 * (k % 3)) ** 2 + (y - 9.2 - 18 * (k // 3)) ** 2 < 7.3**2)
    return np.where(np.abs(y - 38.3 - 0.1 * x) < 0.125, 1.0, gray)


def tilted_plane(shape: tuple[int, ...], tilt: float, *, turn: float = 0, scale: float = 1) -> Array:
    """Return the matrix from a plane to the screen of a camera that sees it lean back by ``tilt`` degrees.

    The plane's origin appears at the screen's center, where a pixel is ``scale`` texels wide. The texture
    is turned within the plane by ``turn`` degrees. The focal length is twice the screen's height, so the
    horizon comes into view at a tilt of 76°.
    """
    require_number(tilt, "tilt", low=-89, high=89)
    require_number(scale, "scale", above=0)
    lean, focal = math.radians(tilt), 2 * as_shape(shape)[0]
    camera = np.array([[1, 0, 0], [0, math.cos(lean), 0], [0, -math.sin(lean) / focal, 1]])
    return compose(rotation(turn), scaling(1 / scale), camera, translation(*center_of(shape)))


def tilted_card(shape: tuple[int, ...], tilt: float, *, turn: float = 0) -> Array:
    """Return the matrix that shows a whole picture, within its own frame, as a card that leans back."""
    require_number(tilt, "tilt", low=-89, high=89)
    lean, side = math.radians(tilt), max(as_shape(shape))
    camera = np.array([[0.65, 0, 0], [0, 0.65 * math.cos(lean), 0], [0, -0.7 * math.sin(lean) / side, 1]])
    return compose(translation(*-center_of(shape)), rotation(turn), camera, translation(*center_of(shape)))


def supersampled_plane(
    texture: ArrayLike,
    matrix: ArrayLike,
    shape: tuple[int, ...],
    *,
    factor: int = 32,
    kernel: str = "bilinear",
) -> Array:
    """Draw a textured plane by brute force, as a standard for the texture filters.

    It takes ``factor`` × ``factor`` bilinear samples in each pixel, with ``factor`` a multiple of 4. They are
    averaged into quarter-pixel cells, and those into pixels by ``kernel``: a triangle that reaches one pixel
    each way, or under ``"nearest"`` the pixel's own square.
    """
    (height, width), back = as_shape(shape), invert(matrix)
    require_integer(factor, "factor", low=4)
    if factor % 4:
        raise InputError(f"factor must be a multiple of 4, not {factor}.")
    f = Interpolator(texture, mode="wrap")

    def scene(x: Array, y: Array) -> Array:
        # Cells are counted from one pixel outside the screen, so that the triangle fits at its border.
        u, v, q = (a * ((x + 0.5) / 4 - 1.5) + b * ((y + 0.5) / 4 - 1.5) + c for a, b, c in back)
        depth = 1 / np.maximum(q, 1e-12)
        return (f(u * depth, v * depth).T * (q > 0).T).T

    cells = supersample(scene, (4 * height + 8, 4 * width + 8), factor // 4)
    return resize(cells, (height + 2, width + 2), kernel=kernel)[1:-1, 1:-1]
