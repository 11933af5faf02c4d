"""Two-dimensional transforms made of a one-dimensional one: ``F = A f Aᵀ``, whole or block by block."""

from functools import lru_cache, partial

import numpy as np
import scipy.fft
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, per_channel, require_choice, require_integer
from ..errors import InputError
from .matrices import TRANSFORMS

# On a whole image, an FFT gives these transforms and their inverses sooner than the matrices do.
_BY_FFT = {
    "DFT": (scipy.fft.fftn, scipy.fft.ifftn),
    "DCT": (scipy.fft.dctn, scipy.fft.idctn),
    "DST": (partial(scipy.fft.dstn, type=1), partial(scipy.fft.idstn, type=1)),
}


def transform(image: ArrayLike, kind: str = "DCT", *, block: int | None = None) -> Array:
    """Return the coefficients of an image, in an array of its shape. Only the DFT's are complex.

    Parameters
    ----------
    kind
        One of `TRANSFORMS`. Hadamard, Walsh, Haar and Slant need sides that are powers of two.
    block
        Transform each ``block`` × ``block`` square by itself. It must divide both sides.

    Examples
    --------
    >>> transform([[1, 2], [8, 4]], "Hadamard").round(9)
    array([[ 7.5,  1.5],
           [-4.5, -2.5]])
    """
    image = as_image(image)
    height, width = block_shape(image, block)
    require_choice(kind, "kind", TRANSFORMS)
    if block is None and kind in _BY_FFT:
        return _BY_FFT[kind][0](image, axes=(0, 1), norm="ortho")
    return per_channel(multiply_blocks, image, _matrix(kind, height), _matrix(kind, width))


def inverse_transform(coefficients: ArrayLike, kind: str = "DCT", *, block: int | None = None) -> Array:
    """Undo `transform`. The result is real: any imaginary part that the DFT leaves is dropped."""
    coefficients = as_coefficients(coefficients)
    height, width = block_shape(coefficients, block)
    require_choice(kind, "kind", TRANSFORMS)
    if block is None and kind in _BY_FFT:
        return _BY_FFT[kind][1](coefficients, axes=(0, 1), norm="ortho").real
    down, across = (_matrix(kind, side).conj().T for side in (height, width))
    return per_channel(multiply_blocks, coefficients, down, across).real


def multiply_blocks(image: Array, down: Array, across: Array) -> Array:
    """Return ``down @ block @ across.T`` for each block of a gray image, in the block's place."""
    columns_done = down @ image.reshape(-1, len(down), image.shape[1])
    rows_done = columns_done.reshape(-1, len(across)) @ across.T
    return rows_done.reshape(image.shape)


def basis_image(kind: str, size: int, row: int, column: int) -> Array:
    """Return the ``size`` × ``size`` picture whose only coefficient is a 1 at ``[row, column]``.

    >>> basis_image("Walsh", 2, 0, 1).round(9)
    array([[ 0.5, -0.5],
           [ 0.5, -0.5]])
    """
    require_choice(kind, "kind", TRANSFORMS)
    require_integer(size, "size", low=1)
    require_integer(row, "row", low=0, high=size - 1)
    require_integer(column, "column", low=0, high=size - 1)
    matrix = _matrix(kind, size)
    return np.outer(matrix[row], matrix[column]).conj()


def as_coefficients(coefficients: ArrayLike) -> Array:
    """Return real or complex values in the shape of a gray or color image."""
    array = as_array(coefficients, "coefficients", allow_complex=True)
    if array.ndim < 2 or array.shape[2:] not in ((), (3,)):
        raise InputError(f"coefficients must have shape (H, W) or (H, W, 3), not {array.shape}.")
    return array


def block_shape(image: Array, block: int | None) -> tuple[int, int]:
    """Return the shape of the pieces that are transformed: the blocks, or the whole image."""
    height, width = image.shape[:2]
    if block is None:
        return height, width
    require_integer(block, "block", low=1)
    if height % block or width % block:
        raise InputError(f"block must divide both sides, but {block} does not divide {height}×{width}.")
    return block, block


@lru_cache(maxsize=16)
def _matrix(kind: str, size: int) -> Array:
    return TRANSFORMS[kind](size)
