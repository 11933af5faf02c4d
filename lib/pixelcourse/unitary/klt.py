"""The Karhunen–Loève transform, and the measures by which other transforms are compared with it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, require_integer, require_number
from ..errors import InputError


class PrincipalComponents(NamedTuple):
    """The coefficients of a sample x are ``matrix @ (x - mean)``, and have these falling ``variances``."""

    matrix: Array
    variances: Array
    mean: Array


def markov_covariance(size: int, rho: float) -> Array:
    """Return the covariance ``rho ** |m - n|`` of a first-order Markov signal of variance 1.

    >>> markov_covariance(3, 0.5)[0]
    array([1.  , 0.5 , 0.25])
    """
    require_integer(size, "size", low=1)
    require_number(rho, "rho", low=-1, high=1)
    m, n = np.indices((size, size))
    return float(rho) ** np.abs(m - n)


def klt_matrix(covariance: ArrayLike) -> Array:
    """Return the covariance's eigenvectors as rows, from the largest eigenvalue to the smallest.

    An eigenvector's sign is free. Here each row's first entry that is not zero is positive.

    >>> klt_matrix([[2, 1], [1, 2]]).round(3)
    array([[ 0.707,  0.707],
           [ 0.707, -0.707]])
    """
    _, columns = np.linalg.eigh(_as_covariance(covariance))  # From the smallest eigenvalue up.
    rows = columns.T[::-1]
    leading = rows[np.arange(len(rows)), np.argmax(np.abs(rows) > 1e-9, axis=1)]
    return rows * np.sign(leading)[:, None]


def principal_components(samples: ArrayLike) -> PrincipalComponents:
    """Estimate the KLT from samples, one to a row. The covariance divides by their number.

    References
    ----------
    H. Hotelling, "Analysis of a complex of statistical variables into principal components",
    Journal of Educational Psychology, 1933.
    """
    samples = as_array(samples, "samples", ndim=2)
    mean = samples.mean(axis=0)
    centered = samples - mean
    covariance = centered.T @ centered / len(samples)
    matrix = klt_matrix(covariance)
    return PrincipalComponents(matrix, coefficient_variances(matrix, covariance), mean)


def coefficient_variances(matrix: ArrayLike, covariance: ArrayLike) -> Array:
    """Return the variance of each coefficient of ``matrix @ f``: the diagonal of ``A R Aᴴ``."""
    matrix, covariance = as_array(matrix, "matrix", ndim=2, allow_complex=True), _as_covariance(covariance)
    if matrix.shape[1] != len(covariance):
        raise InputError(f"matrix must have {len(covariance)} columns, but its shape is {matrix.shape}.")
    return np.maximum(np.sum((matrix @ covariance) * matrix.conj(), axis=1).real, 0)


def basis_restriction_error(variances: ArrayLike) -> Array:
    """Return the share of the total variance that is lost by keeping the largest 0, 1, …, N coefficients.

    >>> basis_restriction_error([1, 6, 1])
    array([1.   , 0.25 , 0.125, 0.   ])
    """
    rising = np.sort(as_array(variances, "variances"), axis=None)
    if rising[0] < 0:
        raise InputError(f"variances must not be negative, but one is {rising[0]:g}.")
    lost = np.append(np.cumsum(rising)[::-1], 0)
    return lost / (lost[0] or 1)


def _as_covariance(covariance: ArrayLike) -> Array:
    matrix = as_array(covariance, "covariance", ndim=2)
    if matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"covariance must be square, but its shape is {matrix.shape}.")
    if np.abs(matrix - matrix.T).max() > 1e-9 * np.abs(matrix).max():
        raise InputError("covariance must equal its own transpose.")
    return matrix
