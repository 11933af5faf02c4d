"""Filling a triangle row by row, with additions in place of a matrix product for each pixel."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, as_shape, require_number
from ..compiling import compiled
from ..errors import InputError
from ..geometry import corners_of
from ..geometry.fitting import as_quad, cross
from ..geometry.matrices import as_points
from ..resample import Kernel, interpolate


def scan_triangle(corners: ArrayLike, values: ArrayLike, shape: tuple[int, ...]) -> tuple[Array, Array]:
    """Interpolate K values, given at three corners (x, y), linearly across the screen.

    ``values`` has shape (3, K). Returns an array of shape (H, W, K), which is 0 outside the triangle, and the
    mask of the pixels whose centers are inside. A center on a top or left side counts as inside, so that
    triangles that share a side neither overlap nor leave a crack. A triangle with no area covers nothing.

    >>> scan_triangle([[0, 0], [4, 0], [0, 4]], [[0], [8], [0]], (1, 5))[0].ravel()
    array([0., 2., 4., 6., 0.])
    """
    corners, values = as_points(corners, "corners"), as_array(values, "values", ndim=2)
    if corners.shape != (3, 2) or len(values) != 3:
        raise InputError(
            f"corners and values must have shapes (3, 2) and (3, K), not {corners.shape} and {values.shape}."
        )
    filled, inside = np.zeros((*as_shape(shape), values.shape[1])), np.zeros(as_shape(shape), bool)
    if cross(corners[1] - corners[0], corners[2] - corners[0]):
        walk(np.column_stack([corners, values])[np.argsort(corners[:, 1])], filled, inside)
    return filled, inside


@compiled
def walk(corners: Array, filled: Array, inside: Array) -> None:
    """Each row of ``corners`` is x, y and the values, from the top corner down."""
    height, width, count = filled.shape
    top, middle, bottom = corners[0], corners[1], corners[2]
    for y in range(max(math.ceil(top[1]), 0), min(math.ceil(bottom[1]), height)):
        start, end = (top, middle) if y < middle[1] else (middle, bottom)
        left = top + (bottom - top) * (y - top[1]) / (bottom[1] - top[1])
        right = start + (end - start) * (y - start[1]) / (end[1] - start[1])
        if left[0] > right[0]:
            left, right = right, left
        first = max(math.ceil(left[0]), 0)
        step = (right - left) / (right[0] - left[0])
        current = left + (first - left[0]) * step
        for x in range(first, min(math.ceil(right[0]), width)):
            inside[y, x] = True
            for k in range(count):
                filled[y, x, k] = current[2 + k]
                current[2 + k] += step[2 + k]


def texture_quad(
    texture: ArrayLike,
    corners: ArrayLike,
    shape: tuple[int, ...],
    *,
    depths: ArrayLike = (1, 1, 1, 1),
    kernel: Kernel | str = "bilinear",
    cval: float = 0,
) -> Array:
    """Draw a texture on a convex quadrilateral, as two triangles that meet from the first corner to the third.

    ``corners`` are where the texture's top left, top right, bottom right and bottom left appear. Given their
    ``depths`` w, it interpolates u/w, v/w and 1/w, and the result is in true perspective. With equal depths
    each triangle is an affine warp.

    References
    ----------
    P. S. Heckbert and H. P. Moreton, "Interpolation for polygon texture mapping and shading", 1991.
    """
    texture, corners, depths = as_image(texture, "texture"), as_quad(corners), as_array(depths, "depths")
    if depths.shape != (4,) or depths.min() <= 0:
        raise InputError(
            "depths must be four numbers greater than 0: every corner is in front of the camera."
        )
    require_number(cval, "cval")
    over_depth = np.column_stack([corners_of(texture.shape), np.ones(4)]) / depths[:, None]
    result = np.full(as_shape(shape) + texture.shape[2:], float(cval))
    for triangle in [0, 1, 2], [0, 2, 3]:
        filled, inside = scan_triangle(corners[triangle], over_depth[triangle], shape)
        if inside.any():
            u, v, q = filled[inside].T
            result[inside] = interpolate(texture, u / q, v / q, kernel=kernel, mode="nearest")
    return result
