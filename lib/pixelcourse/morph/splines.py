"""The thin-plate spline: the least bent map through scattered pairs of points."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, require_number
from ..errors import InputError
from ..geometry import remap
from ..geometry.fitting import NEGLIGIBLE, as_pairs
from ..geometry.matrices import as_points
from ..resample import Kernel

# Points are mapped this many at a time, so that their table of distances fits the processor's cache.
_BATCH = 1024


def _bumps(knots: Array, points: Array) -> Array:
    """U(r) = r² ln r from each knot to each point, which is ½ r² ln r², and 0 at r = 0."""
    squared = (points[:, 0] - knots[:, :1]) ** 2
    squared += (points[:, 1] - knots[:, 1:]) ** 2
    squared += 1e-300
    bumps = np.log(squared)
    bumps *= squared
    bumps *= 0.5
    return bumps


@dataclass(frozen=True, eq=False)
class ThinPlateSpline:
    """The map p ↦ (1, x, y) · affine + Σ weights[k] U(|p − knots[k]|), with U(r) = r² ln r. Call it on points."""

    knots: Array
    weights: Array
    affine: Array

    def __call__(self, points: ArrayLike) -> Array:
        points = as_points(points)
        flat = points.reshape(-1, 2)
        mapped = flat @ self.affine[1:] + self.affine[0]
        for start in range(0, len(flat), _BATCH):
            batch = slice(start, start + _BATCH)
            mapped[batch] += _bumps(self.knots, flat[batch]).T @ self.weights
        return mapped.reshape(points.shape)

    @property
    def bending(self) -> float:
        """The integral over the plane of f_xx² + 2 f_xy² + f_yy², added up for both coordinates."""
        return max(
            8 * np.pi * float(np.sum(self.weights * (_bumps(self.knots, self.knots) @ self.weights))), 0
        )


def fit_thin_plate(source: ArrayLike, target: ArrayLike, *, smoothing: float = 0) -> ThinPlateSpline:
    """Return the thin-plate spline that takes the points ``source`` to ``target``.

    ``smoothing`` is in squared pixels, as in SciPy's ``RBFInterpolator``. At 0 every point is met exactly,
    so none may be repeated. As it grows, the map tends to the least-squares affine one.

    >>> square = [[0, 0], [1, 0], [0, 1], [1, 1]]
    >>> fit_thin_plate(square, [[0, 0], [1, 0], [0, 1], [2, 2]])([0.5, 0.5])
    array([0.75, 0.75])

    References
    ----------
    F. L. Bookstein, "Principal warps: thin-plate splines and the decomposition of deformations", PAMI 11, 1989.
    """
    source, target = as_pairs(source, target, 3)
    require_number(smoothing, "smoothing", low=0)
    _require_spread(source, smoothing)
    count, center = len(source), source.mean(axis=0)
    K = _bumps(source, source) + smoothing * np.eye(count)
    P = np.column_stack([np.ones(count), source - center])
    system = np.block([[K, P], [P.T, np.zeros((3, 3))]])
    solution = np.linalg.solve(system, np.vstack([target, np.zeros((3, 2))]))
    weights, affine = solution[:count], solution[count:]
    affine[0] -= center @ affine[1:]
    return ThinPlateSpline(source.copy(), weights, affine)


def _require_spread(points: Array, smoothing: float) -> None:
    long, short = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    if short <= NEGLIGIBLE * long or long <= NEGLIGIBLE:
        raise InputError("The points all lie on one line, so they do not fix a thin-plate spline.")
    together = np.triu(np.linalg.norm(points[:, None] - points, axis=-1) <= 1e-7 * long, 1)
    if together.any() and smoothing <= (1e-7 * long) ** 2:
        first, second = np.argwhere(together)[0]
        raise InputError(f"Points {first} and {second} coincide. Move one of them, or use some smoothing.")


def thin_plate_warp(
    image: ArrayLike,
    source: ArrayLike,
    target: ArrayLike,
    *,
    smoothing: float = 0,
    kernel: Kernel | str = "bilinear",
    mode: str = "nearest",
    cval: float = 0,
) -> Array:
    """Carry what lies at each point of ``source`` to the same point of ``target``.

    A warp needs the inverse map, so the spline is fitted from ``target`` back to ``source``.
    """
    source, target = as_pairs(source, target, 3)
    spline = fit_thin_plate(target, source, smoothing=smoothing)

    def inverse(x: Array, y: Array) -> tuple[Array, Array]:
        origins = spline(np.stack(np.broadcast_arrays(x, y), axis=-1))
        return origins[..., 0], origins[..., 1]

    return remap(image, inverse, kernel=kernel, mode=mode, cval=cval)
