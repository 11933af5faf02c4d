"""The matrices of the fixed transforms. Each row is a basis vector of length 1, so ``A @ f`` transforms."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, require_choice, require_integer
from ..errors import InputError

ORDERS = ("natural", "sequency", "dyadic")


def require_power_of_two(size: int, name: str) -> None:
    """Refuse a length that cannot be halved all the way down to 1."""
    require_integer(size, name, low=1)
    if size & (size - 1):
        below = 1 << (int(size).bit_length() - 1)
        raise InputError(f"{name} must be a power of two, not {size}. Crop to {below} or pad to {2 * below}.")


def dft_matrix(size: int) -> Array:
    """Return the unitary DFT: ``exp(-2πi k n / N) / √N`` in row k and column n.

    >>> dft_matrix(4)[1].round(3) + 0
    array([ 0.5+0.j ,  0. -0.5j, -0.5+0.j ,  0. +0.5j])
    """
    require_integer(size, "size", low=1)
    n = np.arange(size)
    roots = np.exp(-2j * np.pi * n / size) / np.sqrt(size)
    return roots[np.outer(n, n) % size]


def dct_matrix(size: int) -> Array:
    """Return the cosine transform (type II), whose row k is ``cos(π k (2n + 1) / 2N)``, scaled.

    >>> dct_matrix(3).round(3) + 0
    array([[ 0.577,  0.577,  0.577],
           [ 0.707,  0.   , -0.707],
           [ 0.408, -0.816,  0.408]])

    References
    ----------
    N. Ahmed, T. Natarajan and K. R. Rao, "Discrete cosine transform", IEEE Trans. Computers, 1974.
    """
    require_integer(size, "size", low=1)
    k, n = np.indices((size, size), sparse=True)
    scale = np.sqrt(np.where(k == 0, 1, 2) / size)
    return scale * np.cos(np.pi * k * (2 * n + 1) / (2 * size))


def dst_matrix(size: int) -> Array:
    """Return the sine transform (type I), whose row k is ``sin(π (k + 1)(n + 1) / (N + 1))``, scaled."""
    require_integer(size, "size", low=1)
    k, n = np.indices((size, size), sparse=True)
    return np.sqrt(2 / (size + 1)) * np.sin(np.pi * (k + 1) * (n + 1) / (size + 1))


def hadamard_rows(size: int, order: str) -> Array:
    """Return the row of the natural Hadamard matrix that stands at each place of the given order."""
    require_choice(order, "order", ORDERS)
    places = np.arange(size)
    if order == "natural":
        return places
    bit_reversed = np.zeros(1, dtype=int)
    while len(bit_reversed) < size:
        bit_reversed = np.concatenate([2 * bit_reversed, 2 * bit_reversed + 1])
    gray_code = places ^ (places >> 1)
    return bit_reversed[gray_code] if order == "sequency" else bit_reversed


def hadamard_matrix(size: int, *, order: str = "natural") -> Array:
    """Return the Hadamard transform, whose entries are ±1/√N. ``size`` is a power of two.

    Parameters
    ----------
    order
        ``"natural"`` is the order that doubling gives. In ``"sequency"`` order row k changes sign k
        times. ``"dyadic"`` is Paley's order, which some books call the Walsh transform.

    Examples
    --------
    >>> 2 * hadamard_matrix(4)
    array([[ 1.,  1.,  1.,  1.],
           [ 1., -1.,  1., -1.],
           [ 1.,  1., -1., -1.],
           [ 1., -1., -1.,  1.]])
    """
    require_power_of_two(size, "size")
    signs = np.ones((1, 1), dtype=np.int8)
    while len(signs) < size:
        signs = np.vstack([np.hstack([signs, signs]), np.hstack([signs, -signs])])
    return signs[hadamard_rows(size, order)] * (1 / np.sqrt(size))


def walsh_matrix(size: int) -> Array:
    """Return the Walsh transform: the Hadamard matrix with its rows in sequency order."""
    return hadamard_matrix(size, order="sequency")


def haar_matrix(size: int) -> Array:
    """Return the Haar transform: a constant, then differences from the widest to the narrowest.

    >>> (2 * haar_matrix(4)).round(2) + 0
    array([[ 1.  ,  1.  ,  1.  ,  1.  ],
           [ 1.  ,  1.  , -1.  , -1.  ],
           [ 1.41, -1.41,  0.  ,  0.  ],
           [ 0.  ,  0.  ,  1.41, -1.41]])
    """
    require_power_of_two(size, "size")
    matrix = np.ones((1, 1))
    while len(matrix) < size:
        matrix = np.vstack([np.kron(matrix, [1, 1]), np.kron(np.eye(len(matrix)), [1, -1])]) / np.sqrt(2)
    return matrix


def slant_matrix(size: int) -> Array:
    """Return the slant transform in sequency order. Its row 1 falls in equal steps.

    >>> (slant_matrix(4)[1] * np.sqrt(20)).round(9)
    array([ 3.,  1., -1., -3.])

    References
    ----------
    W. K. Pratt, W.-H. Chen and L. R. Welch, "Slant transform image coding", IEEE Trans. Communications, 1974.
    """
    require_power_of_two(size, "size")
    matrix = np.ones((1, 1))
    while (half := len(matrix)) < size:
        matrix = np.block([[matrix, matrix], [matrix, -matrix]]) / np.sqrt(2)
        if half > 1:
            # Row `half` is a step and row 1 is two ramps. Rotating the pair makes one long ramp.
            a, b = np.sqrt(np.array([3 * half**2, half**2 - 1]) / (4 * half**2 - 1))
            step, ramps = matrix[half].copy(), matrix[1].copy()
            matrix[1], matrix[half] = a * step + b * ramps, a * ramps - b * step
    return matrix[np.argsort(sequency(matrix))]


def sequency(matrix: ArrayLike) -> Array:
    """Count the changes of sign along each row, passing over zeros.

    >>> sequency(hadamard_matrix(8))
    array([0, 7, 3, 4, 1, 6, 2, 5])
    """
    rows = as_array(matrix, "matrix", ndim=2)
    return np.array([np.count_nonzero(np.diff(row[np.abs(row) > 1e-12] > 0)) for row in rows], dtype=int)


TRANSFORMS: dict[str, Callable[[int], Array]] = {
    "DFT": dft_matrix,
    "DCT": dct_matrix,
    "DST": dst_matrix,
    "Hadamard": hadamard_matrix,
    "Walsh": walsh_matrix,
    "Haar": haar_matrix,
    "Slant": slant_matrix,
}
