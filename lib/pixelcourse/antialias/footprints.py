"""What a screen pixel covers in a texture. The matrix takes texture points (u, v) to screen points (x, y)."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array
from ..errors import InputError
from ..geometry import invert
from .summed_area import broadcast


def as_jacobians(jacobians: ArrayLike) -> Array:
    """Return finite floats whose last two axes are 2×2."""
    array = as_array(jacobians, "jacobians")
    if array.shape[-2:] != (2, 2):
        raise InputError(f"jacobians must be 2×2 along its last two axes, but its shape is {array.shape}.")
    return array


def footprint(matrix: ArrayLike, x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
    """Return the texture point (u, v) seen at each screen point, and the Jacobian there.

    The Jacobian is [[∂u/∂x, ∂u/∂y], [∂v/∂x, ∂v/∂y]]. Its columns are the sides of the parallelogram that
    one pixel covers in the texture.

    >>> footprint([[0.5, 0, 0], [0, 0.25, 0], [0, 0, 1]], 3, 1)
    (array([6., 4.]), array([[2., 0.],
           [0., 4.]]))
    """
    back = invert(matrix)
    x, y = broadcast(x=x, y=y)
    *numerators, q = (a * x + b * y + c for a, b, c in back)
    if not q.all():
        raise InputError("A point lies on the matrix's horizon, and has no footprint.")
    centers, jacobians = np.empty((*x.shape, 2)), np.empty((*x.shape, 2, 2))
    for i, numerator in enumerate(numerators):
        centers[..., i] = numerator / q
        for j in range(2):
            jacobians[..., i, j] = (back[i, j] - centers[..., i] * back[2, j]) / q
    return centers, jacobians


def _spread(jacobians: ArrayLike) -> tuple[Array, Array, Array]:
    """The three different entries of J Jᵀ."""
    (ux, uy), (vx, vy) = np.moveaxis(as_jacobians(jacobians), (-2, -1), (0, 1))
    return ux * ux + uy * uy, ux * vx + uy * vy, vx * vx + vy * vy


def footprint_axes(jacobians: ArrayLike) -> tuple[Array, Array]:
    """Return the long and the short radius of the ellipse that a screen circle of radius 1 covers.

    >>> [float(radius) for radius in footprint_axes([[0, 8], [2, 0]])]
    [8.0, 2.0]
    """
    (ux, uy), (vx, vy) = np.moveaxis(as_jacobians(jacobians), (-2, -1), (0, 1))
    # The matrix is a scaled turn plus a scaled mirror, which help each other one way and cancel the other.
    turn, mirror = np.sqrt((ux + vy) ** 2 + (vx - uy) ** 2), np.sqrt((ux - vy) ** 2 + (vx + uy) ** 2)
    return (turn + mirror) / 2, np.abs(turn - mirror) / 2


def footprint_ellipse(jacobians: ArrayLike) -> Array:
    """Return (A, B, C) along the last axis, such that that ellipse is A u² + B u v + C v² < 1.

    A radius shorter than one texel is lengthened to one, so that the ellipse cannot fall between texels.

    >>> footprint_ellipse([[2, 0], [0, 0.1]]) + 0
    array([0.25, 0.  , 1.  ])
    """
    uu, uv, vv = _spread(jacobians)
    long, short = (radius**2 for radius in footprint_axes(jacobians))
    new_long, new_short = np.maximum(long, 1), np.maximum(short, 1)
    # gain · J Jᵀ + lift · I has the same axes as J Jᵀ, and the new squared radii as its eigenvalues.
    gain = (new_long - new_short) / np.maximum(long - short, 1e-300)
    lift = new_short - gain * short
    inverse = np.stack([gain * vv + lift, -2 * gain * uv, gain * uu + lift], axis=-1)
    return inverse / np.expand_dims(new_long * new_short, -1)
