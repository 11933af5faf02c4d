"""Maps that bend straight lines: bilinear and polynomial."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, require_integer
from ..errors import InputError
from .fitting import NEGLIGIBLE, as_pairs, as_quad, conditioner, cross
from .matrices import as_points, transform_points

Powers = tuple[tuple[int, int], ...]


def bilinear_map(corners: ArrayLike, points: ArrayLike) -> Array:
    """Take points (s, t) of the unit square into a convex quadrilateral, by blending its corners.

    The corners are the images of (0, 0), (1, 0), (1, 1) and (0, 1).

    >>> bilinear_map([[0, 0], [4, 0], [8, 4], [0, 4]], [0.5, 0.5])
    array([3., 2.])
    """
    (p0, p1, p2, p3), points = as_quad(corners), as_points(points)
    s, t = points[..., :1], points[..., 1:]
    return (1 - t) * ((1 - s) * p0 + s * p1) + t * ((1 - s) * p3 + s * p2)


def inverse_bilinear_map(corners: ArrayLike, points: ArrayLike) -> Array:
    """Return the (s, t) that `bilinear_map` takes to each point.

    Some points outside the quadrilateral come from no (s, t) at all. They get (−1, −1).
    """
    (p0, p1, p2, p3), points = as_quad(corners), as_points(points)
    across, down, twist, offset = p1 - p0, p3 - p0, p0 - p1 + p2 - p3, points - p0
    # offset − t·down is parallel to across + t·twist, which is the quadratic a t² + b t + c = 0.
    a, b, c = cross(twist, down), cross(across, down) + cross(offset, twist), cross(offset, across)
    with np.errstate(divide="ignore", invalid="ignore"):
        # The root at which the map is not mirrored, in a form that still holds when a is zero.
        sign = np.sign(cross(across, down))
        root = sign * np.sqrt(b * b - 4 * a * c)
        t = np.where(sign * b > 0, -2 * c / (b + root), (root - b) / (2 * a))[..., None]
        line = across + t * twist
        s = np.sum((offset - t * down) * line, -1, keepdims=True) / np.sum(line * line, -1, keepdims=True)
    return np.where(np.isfinite(s) & np.isfinite(t), np.concatenate([s, t], axis=-1), -1.0)


@dataclass(frozen=True, eq=False)
class PolynomialMap:
    """A map whose x and y are polynomials. Call it on points; `fit_polynomial` and `fit_bilinear` make one.

    Attributes
    ----------
    powers
        The (i, j) of each term xⁱ yʲ.
    coefficients
        A row (for x, for y) for each term.
    centering
        A matrix applied to the points first, so that high powers stay near 1.
    """

    powers: Powers
    coefficients: Array
    centering: Array

    def __call__(self, points: ArrayLike) -> Array:
        return _terms(transform_points(self.centering, points), self.powers) @ self.coefficients

    def inverse(self, points: ArrayLike) -> Array:
        """Find the points that are taken to these, by Newton's method from the middle of the fitted area."""
        wanted = as_points(points)
        guess, (i, j) = np.zeros(wanted.shape), np.array(self.powers).T
        lower_x = tuple((max(p - 1, 0), q) for p, q in self.powers)
        lower_y = tuple((p, max(q - 1, 0)) for p, q in self.powers)
        with np.errstate(all="ignore"):
            for _ in range(50):
                miss = wanted - _terms(guess, self.powers) @ self.coefficients
                if np.abs(miss).max() <= 1e-12 * np.abs(self.coefficients).max():
                    return transform_points(np.linalg.inv(self.centering), guess)
                by_x = (i * _terms(guess, lower_x)) @ self.coefficients
                by_y = (j * _terms(guess, lower_y)) @ self.coefficients
                guess += np.stack([cross(miss, by_y), cross(by_x, miss)], -1) / cross(by_x, by_y)[..., None]
        raise InputError(
            "The map cannot be inverted at some of these points: it folds, or never reaches them."
        )


def _terms(points: Array, powers: Powers) -> Array:
    return np.stack([points[..., 0] ** i * points[..., 1] ** j for i, j in powers], axis=-1)


def _fit(source: ArrayLike, target: ArrayLike, powers: Powers) -> PolynomialMap:
    source, target = as_pairs(source, target, len(powers))
    centering = conditioner(source, "source")
    design = _terms(transform_points(centering, source), powers)
    coefficients, _, rank, _ = np.linalg.lstsq(design, target, rcond=NEGLIGIBLE)
    if rank < len(powers):
        raise InputError(
            "The source points repeat, or lie on too simple a curve to fix this map. Spread them out."
        )
    return PolynomialMap(powers, coefficients, centering)


def fit_polynomial(source: ArrayLike, target: ArrayLike, *, degree: int = 2) -> PolynomialMap:
    """Fit all terms xⁱ yʲ with i + j ≤ degree by least squares. It takes a pair or more for each term."""
    require_integer(degree, "degree", low=1)
    return _fit(source, target, tuple((n - j, j) for n in range(degree + 1) for j in range(n + 1)))


def fit_bilinear(source: ArrayLike, target: ArrayLike) -> PolynomialMap:
    """Fit the terms 1, x, y and xy by least squares, from 4 pairs up."""
    return _fit(source, target, ((0, 0), (1, 0), (0, 1), (1, 1)))
