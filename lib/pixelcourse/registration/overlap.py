"""Where two pictures overlap, and how far apart two answers are."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..geometry import corners_of, transform_points


def corner_error(matrix: ArrayLike, truth: ArrayLike, shape: tuple[int, ...]) -> float:
    """Return the mean distance between where two matrices put the corners of a picture of ``shape``.

    >>> corner_error([[1, 0, 3], [0, 1, 4], [0, 0, 1]], np.eye(3), (10, 10))
    5.0
    """
    corners = corners_of(shape)
    gaps = transform_points(matrix, corners) - transform_points(truth, corners)
    return float(np.linalg.norm(gaps, axis=1).mean())


def pixel_grid(shape: tuple[int, ...]) -> Array:
    """The columns (x, y, 1) of all pixels, row by row."""
    y, x = np.indices(shape[:2], dtype=float).reshape(2, -1)
    return np.array([x, y, np.ones_like(x)])


def project(matrix: Array, grid: Array, shape: tuple[int, ...]) -> tuple[Array, Array, Array]:
    """Return the x and y where columns land, and how many pixels inside a picture of ``shape`` that is.

    The depth is measured from the centers of the outermost pixels. A column with a third entry of 0 or less
    after the matrix is behind the camera, and lands far outside.
    """
    x, y, w = matrix @ grid
    behind = w < 1e-12
    w[behind] = 1
    x, y = x / w, y / w
    x[behind] = -1e6
    return x, y, np.minimum(np.minimum(x, shape[1] - 1 - x), np.minimum(y, shape[0] - 1 - y))


def outline(matrix: Array, reference: tuple[int, ...], moving: tuple[int, ...]) -> Array:
    """The corners of the overlap in the reference, as rows (x, y). The arguments after the first are shapes."""
    backward, polygon = np.linalg.inv(matrix), [(x, y, 1.0) for x, y in corners_of(reference).tolist()]
    height, width = moving[:2]
    sides = np.array([[1, 0, 0.5], [-1, 0, width - 0.5], [0, 1, 0.5], [0, -1, height - 0.5]]) @ backward
    for side in sides:  # Cut off what lies beyond each side of the moving picture.
        points = np.reshape(polygon, (-1, 3))
        depths, polygon = (points @ side).tolist(), []
        for k, depth in enumerate(depths):
            if (depth > 0) != (depths[k - 1] > 0):
                polygon.append(points[k] + (points[k - 1] - points[k]) * depth / (depth - depths[k - 1]))
            if depth > 0:
                polygon.append(points[k])
    return np.reshape(polygon, (-1, 3))[:, :2]


def area(polygon: Array) -> float:
    """The area inside a polygon, by the shoelace formula."""
    x, y = polygon.T
    return abs(float(x @ np.roll(y, 1) - y @ np.roll(x, 1))) / 2


def linear_part(matrix: Array, point: Array) -> Array:
    """The 2×2 derivative of a matrix's map at a point (x, y)."""
    x, y, w = matrix @ [*point, 1]
    return (matrix[:2, :2] - np.outer([x / w, y / w], matrix[2, :2])) / w


def facing(matrix: Array) -> Array:
    """The same map, with the sign that puts what is seen unmirrored in front of the camera."""
    is_affine = not matrix[2, :2].any()
    return matrix / matrix[2, 2] if is_affine else matrix / np.cbrt(np.linalg.det(matrix))


def tidy(matrix: Array) -> Array:
    """The same map, with a last entry of 1 unless the origin lies on its horizon."""
    return matrix / matrix[2, 2] if abs(matrix[2, 2]) > 1e-12 else matrix
