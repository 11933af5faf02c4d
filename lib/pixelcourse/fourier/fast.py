"""The radix-2 fast Fourier transform, for lengths that are powers of two.

References
----------
J. W. Cooley and J. W. Tukey, "An algorithm for the machine calculation of complex Fourier series",
Mathematics of Computation, 1965.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, require_integer
from ..errors import InputError


def _stage_count(length: int) -> int:
    require_integer(length, "length", low=1)
    stages = int(length - 1).bit_length()
    if length != 2**stages:
        raise InputError(
            f"The radix-2 FFT needs a length that is a power of two, not {length}. Use numpy.fft, which "
            f"takes any length, or pad with zeros to {2**stages}, which changes the frequencies sampled."
        )
    return stages


def twiddle_factors(length: int) -> Array:
    """Return Wᵏ = e^(−i2πk/N) for k below N/2: the turns that join two half-length transforms."""
    require_integer(length, "length", low=1)
    return np.exp(-2j * np.pi * np.arange(length // 2) / length)


def fft_recursive(signal: ArrayLike) -> Array:
    """Return the DFT of a 1-D signal from the DFTs of its even and its odd samples.

    >>> abs(fft_recursive([3, 1, 3, 1]))
    array([8., 0., 4., 0.])
    """
    f = as_array(signal, "signal", ndim=1, allow_complex=True)
    _stage_count(len(f))
    if len(f) == 1:
        return f.astype(complex)
    even, odd = fft_recursive(f[0::2]), fft_recursive(f[1::2])
    turned = twiddle_factors(len(f)) * odd
    return np.concatenate([even + turned, even - turned])


def bit_reversal(length: int) -> Array:
    """Return each index from 0 to ``length - 1`` with its binary digits in reverse order.

    >>> bit_reversal(8)
    array([0, 4, 2, 6, 1, 5, 3, 7])
    """
    order = np.zeros(1, dtype=int)
    for _ in range(_stage_count(length)):
        order = np.concatenate([2 * order, 2 * order + 1])
    return order


def _butterflies(data: Array, size: int) -> None:
    """Join each two neighboring transforms of length size/2 into one of length size, in place."""
    blocks = data.reshape(-1, size)
    even, odd = blocks[:, : size // 2], blocks[:, size // 2 :]
    turned = twiddle_factors(size) * odd
    np.subtract(even, turned, out=odd)
    even += turned


def fft(signal: ArrayLike, *, axis: int = -1) -> Array:
    """Return the DFT along one axis: shuffle a copy by bit reversal, and overwrite it stage by stage."""
    f = as_array(signal, "signal", allow_complex=True)
    if f.ndim == 0:
        raise InputError("signal must be an array, not a single number.")
    require_integer(axis, "axis", low=-f.ndim, high=f.ndim - 1)
    length = f.shape[axis]
    data = np.moveaxis(f, axis, -1)[..., bit_reversal(length)].astype(complex, order="C")
    for stage in range(1, _stage_count(length) + 1):
        _butterflies(data, 2**stage)
    return np.moveaxis(data, -1, axis)


def fft_stages(signal: ArrayLike) -> Array:
    """Return what `fft` holds of a 1-D signal: row 0 after the shuffle, and row s after stage s."""
    f = as_array(signal, "signal", ndim=1, allow_complex=True)
    rows = [f[bit_reversal(len(f))].astype(complex)]
    for stage in range(1, _stage_count(len(f)) + 1):
        rows.append(rows[-1].copy())
        _butterflies(rows[-1], 2**stage)
    return np.array(rows)


def ifft(spectrum: ArrayLike, *, axis: int = -1) -> Array:
    """Return the inverse DFT along one axis: conjugate, transform, conjugate, and divide by the length."""
    transformed = fft(as_array(spectrum, "spectrum", allow_complex=True).conj(), axis=axis)
    return transformed.conj() / transformed.shape[axis]


def fft2(image: ArrayLike) -> Array:
    """Return the 2-D DFT of an image, channel by channel: transform every row, and then every column."""
    return fft(fft(_planes(image, "image"), axis=1), axis=0)


def ifft2(spectrum: ArrayLike) -> Array:
    """Return the complex image whose `fft2` is ``spectrum``."""
    return ifft(ifft(_planes(spectrum, "spectrum"), axis=0), axis=1)


def _planes(values: ArrayLike, name: str) -> Array:
    array = as_array(values, name, allow_complex=True)
    if np.iscomplexobj(array):
        return as_image(array.real, name) + 1j * array.imag
    return as_image(values, name)
