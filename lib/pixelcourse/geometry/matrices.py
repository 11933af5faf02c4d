"""Building, combining and applying 3×3 matrices."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_shape, require_number
from ..errors import InputError


def as_matrix(matrix: ArrayLike, name: str = "matrix") -> Array:
    """Return a finite 3×3 array of floats."""
    array = as_array(matrix, name)
    if array.shape != (3, 3):
        raise InputError(f"{name} must have shape (3, 3), not {array.shape}.")
    return array


def as_points(points: ArrayLike, name: str = "points") -> Array:
    """Return finite floats whose last axis is (x, y)."""
    array = as_array(points, name)
    if array.shape[-1:] != (2,):
        raise InputError(f"{name} must have (x, y) along its last axis, but its shape is {array.shape}.")
    return array


def as_point(point: ArrayLike, name: str) -> Array:
    """Return one finite (x, y)."""
    array = as_array(point, name)
    if array.shape != (2,):
        raise InputError(f"{name} must be one pair (x, y), but its shape is {array.shape}.")
    return array


def center_of(shape: tuple[int, ...]) -> Array:
    """Return the (x, y) of the middle of a picture.

    >>> center_of((3, 4))
    array([1.5, 1. ])
    """
    height, width = as_shape(shape)
    return np.array([width - 1, height - 1]) / 2


def corners_of(shape: tuple[int, ...]) -> Array:
    """Return a picture's outer corners, clockwise from the top left, which is (−½, −½)."""
    height, width = as_shape(shape)
    return np.array([[0, 0], [width, 0], [width, height], [0, height]]) - 0.5


def translation(x: float, y: float) -> Array:
    """Return the matrix that moves every point by (x, y)."""
    require_number(x, "x")
    require_number(y, "y")
    return np.array([[1.0, 0, x], [0, 1, y], [0, 0, 1]])


def _about(center: ArrayLike, linear: list[list[float]]) -> Array:
    """The matrix that has this upper left 2×2 block, and leaves ``center`` where it is."""
    center, matrix = as_point(center, "center"), np.eye(3)
    matrix[:2, :2] = linear
    matrix[:2, 2] = center - matrix[:2, :2] @ center
    return matrix


def rotation(angle: float, *, center: ArrayLike = (0, 0)) -> Array:
    """Return the matrix that turns by ``angle`` degrees about ``center``, clockwise on the screen.

    >>> transform_points(rotation(90), [1, 0])
    array([0., 1.])
    """
    require_number(angle, "angle")
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    if angle % 90 == 0:  # Quarter turns should move pixels exactly onto pixels.
        cos, sin = round(cos), round(sin)
    return _about(center, [[cos, -sin], [sin, cos]])


def scaling(x: float, y: float | None = None, *, center: ArrayLike = (0, 0)) -> Array:
    """Return the matrix that stretches by ``x`` across and ``y`` down, or by ``x`` both ways."""
    y = x if y is None else y
    require_number(x, "x")
    require_number(y, "y")
    return _about(center, [[x, 0], [0, y]])


def shearing(x: float, y: float = 0, *, center: ArrayLike = (0, 0)) -> Array:
    """Return the matrix that slides each row right by ``x`` times its y, and each column down likewise."""
    require_number(x, "x")
    require_number(y, "y")
    return _about(center, [[1, x], [y, 1]])


def similarity(
    angle: float = 0, scale: float = 1, shift: ArrayLike = (0, 0), *, center: ArrayLike = (0, 0)
) -> Array:
    """Return the matrix that scales and turns about ``center``, and then moves by ``shift``."""
    require_number(scale, "scale", above=0)
    move = translation(*as_point(shift, "shift"))
    return compose(scaling(scale, center=center), rotation(angle, center=center), move)


def compose(*matrices: ArrayLike) -> Array:
    """Return the one matrix that does these in the order given: ``compose(A, B)`` is ``B @ A``."""
    product = np.eye(3)
    for matrix in matrices:
        product = as_matrix(matrix) @ product
    return product


def invert(matrix: ArrayLike) -> Array:
    """Return the matrix that undoes this one. A singular matrix raises `InputError`."""
    matrix = as_matrix(matrix)
    first, second, third = matrix
    # The determinant is a sum of six products. It is zero if they cancel, whatever the units of x and y.
    products = first * np.array([second[[1, 2, 0]] * third[[2, 0, 1]], -second[[2, 0, 1]] * third[[1, 2, 0]]])
    if abs(products.sum()) <= 1e-12 * np.abs(products).sum():
        raise InputError(
            "matrix is singular: it flattens the plane onto a line or a point, and has no inverse."
        )
    return np.linalg.inv(matrix)


def transform_points(matrix: ArrayLike, points: ArrayLike) -> Array:
    """Return where a matrix takes each (x, y): multiply (x, y, 1), and divide by the third entry.

    >>> transform_points(translation(10, 0), [[1, 2], [3, 4]])
    array([[11.,  2.],
           [13.,  4.]])
    """
    matrix, points = as_matrix(matrix), as_points(points)
    mapped = points @ matrix[:, :2].T + matrix[:, 2]
    if not mapped[..., 2].all():
        raise InputError("A point lies on the matrix's horizon, and is sent to infinity.")
    return mapped[..., :2] / mapped[..., 2:]
