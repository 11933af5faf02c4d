"""Matrices from pairs of points: exact from the fewest pairs, and by least squares from more."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..errors import InputError
from .matrices import as_points, transform_points

# A singular value this much below the largest counts as zero.
NEGLIGIBLE = 1e-9


def as_pairs(source: ArrayLike, target: ArrayLike, fewest: int) -> tuple[Array, Array]:
    """Return two arrays of shape (N, 2), with N at least ``fewest``."""
    source, target = as_points(source, "source"), as_points(target, "target")
    if source.ndim != 2 or source.shape != target.shape:
        raise InputError(
            f"source and target must both have shape (N, 2), not {source.shape} and {target.shape}."
        )
    if len(source) < fewest:
        raise InputError(f"This map needs at least {fewest} pairs of points, not {len(source)}.")
    return source, target


def as_quad(corners: ArrayLike) -> Array:
    """Return four corners that go around a convex quadrilateral, in either direction."""
    quad = as_points(corners, "corners")
    if quad.shape != (4, 2):
        raise InputError(f"corners must have shape (4, 2), not {quad.shape}.")
    sides = np.roll(quad, -1, axis=0) - quad
    turns = cross(sides, np.roll(sides, -1, axis=0))
    if not (turns * np.sign(turns[0]) > NEGLIGIBLE * np.sum(sides**2)).all():
        raise InputError(
            "The corners must go around a convex quadrilateral: no dent, no crossing, no three on a line."
        )
    return quad


def cross(a: Array, b: Array) -> Array:
    """The signed area of the parallelogram on two vectors."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def conditioner(points: Array, name: str) -> Array:
    """The matrix that centers points on the origin, at a root-mean-square distance of √2."""
    x, y = center = points.mean(axis=0)
    spread = np.sqrt(np.mean((points - center) ** 2))
    if spread <= 1e-12 * np.abs(points).max():
        raise InputError(f"The {name} points all coincide, so they do not fix a map.")
    return np.array([[1, 0, -x], [0, 1, -y], [0, 0, spread]]) / spread


def fit_similarity(source: ArrayLike, target: ArrayLike) -> Array:
    """Return the turn, uniform scale and shift that take ``source`` nearest to ``target``, from 2 pairs up.

    >>> fit_similarity([[0, 0], [1, 0]], [[5, 5], [5, 7]]) + 0
    array([[ 0., -2.,  5.],
           [ 2.,  0.,  5.],
           [ 0.,  0.,  1.]])
    """
    return _fit_turn(source, target, scaled=True)


def fit_rigid(source: ArrayLike, target: ArrayLike) -> Array:
    """Like `fit_similarity`, with the scale held at 1."""
    return _fit_turn(source, target, scaled=False)


def _fit_turn(source: ArrayLike, target: ArrayLike, *, scaled: bool) -> Array:
    source, target = as_pairs(source, target, 2)
    conditioner(source, "source")
    conditioner(target, "target")
    # With points as complex numbers, a similarity is w = a z + b.
    z, w = source @ [1, 1j], target @ [1, 1j]
    z0, w0 = z - z.mean(), w - w.mean()
    if abs(np.vdot(z0, w0)) <= NEGLIGIBLE * np.linalg.norm(z0) * np.linalg.norm(w0):
        raise InputError(
            "Every angle fits these points equally badly. Is one set a mirror image of the other?"
        )
    a = np.vdot(z0, w0) / np.vdot(z0, z0)
    a = a if scaled else a / abs(a)
    b = w.mean() - a * z.mean()
    return np.array([[a.real, -a.imag, b.real], [a.imag, a.real, b.imag], [0, 0, 1]])


def fit_affine(source: ArrayLike, target: ArrayLike) -> Array:
    """Return the affine matrix with the least sum of squared distances to ``target``, from 3 pairs up.

    Targets on one line give a singular matrix, which `invert` and the warps refuse.
    """
    source, target = as_pairs(source, target, 3)
    centering = conditioner(source, "source")
    design = np.column_stack([transform_points(centering, source), np.ones(len(source))])
    rows, _, rank, _ = np.linalg.lstsq(design, target, rcond=NEGLIGIBLE)
    if rank < 3:
        raise InputError("The source points lie on one line, so they do not fix an affine map.")
    return np.vstack([rows.T @ centering, [0, 0, 1]])


def fit_perspective(source: ArrayLike, target: ArrayLike) -> Array:
    """Return the perspective matrix that takes ``source`` to ``target``, from 4 pairs up.

    This is the normalized direct linear transformation. With more than four pairs it minimizes the error
    of its linear equations, which is close to, but not the same as, the distance to the targets. The last
    entry is 1, unless the origin lies on the horizon.

    References
    ----------
    R. I. Hartley and A. Zisserman, "Multiple View Geometry in Computer Vision", 2nd edition, 2004.
    """
    source, target = as_pairs(source, target, 4)
    before, after = conditioner(source, "source"), conditioner(target, "target")
    p = np.column_stack([transform_points(before, source), np.ones(len(source))])
    q = transform_points(after, target)
    # Two equations for each pair. A row of zeros makes sure that there are at least nine.
    equations = np.block([[p, 0 * p, -q[:, :1] * p], [0 * p, p, -q[:, 1:] * p], [np.zeros((1, 9))]])
    _, strengths, directions = np.linalg.svd(equations, full_matrices=False)
    best = directions[-1].reshape(3, 3)
    if strengths[-2] < NEGLIGIBLE * strengths[0] or np.linalg.cond(best) > 1 / NEGLIGIBLE:
        raise InputError("A perspective map needs four points with no three on a line, in source and target.")
    matrix = np.linalg.inv(after) @ best @ before
    return matrix / matrix[2, 2] if abs(matrix[2, 2]) > 1e-12 else matrix


def square_to_quad(corners: ArrayLike) -> Array:
    """Return the perspective matrix that takes (0, 0), (1, 0), (1, 1), (0, 1) to four corners.

    The corners must go around a convex quadrilateral; otherwise the horizon would cut the square.

    References
    ----------
    P. S. Heckbert, "Fundamentals of Texture Mapping and Image Warping", master's thesis, Berkeley, 1989.
    """
    p0, p1, p2, p3 = as_quad(corners)
    g, h = np.linalg.solve(np.column_stack([p1 - p2, p3 - p2]), p0 - p1 + p2 - p3)
    return np.vstack([np.column_stack([(1 + g) * p1 - p0, (1 + h) * p3 - p0, p0]), [g, h, 1]])
