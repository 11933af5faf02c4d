"""Applying a transfer function, and passing between it and its kernel."""

import numpy as np
import scipy.fft
from numpy.typing import ArrayLike

from .. import borders
from ..arrays import (
    Array,
    as_array,
    as_image,
    as_shape,
    as_unit,
    per_channel,
    require_integer,
    require_number,
)
from ..errors import InputError
from .responses import Shape, emphasis, gaussian


def apply(image: ArrayLike, response: ArrayLike, *, mode: str | None = None, cval: float = 0) -> Array:
    """Multiply an image's DFT by a transfer function, and return the real part of the inverse.

    Parameters
    ----------
    response
        Real or complex gains in NumPy's DFT order. Each channel of a color image gets the same.
    mode
        By default nothing is padded: the response has the image's height and width, and the filter wraps
        around the borders. With a policy from `pixelcourse.borders`, the response may be larger (see
        `padded_shape`). The image is then padded evenly to that size, filtered, and cut out again.

    Examples
    --------
    >>> apply([[0.0, 1.0, 0.0, 1.0]], [[1, 1, 0, 1]])
    array([[0.5, 0.5, 0.5, 0.5]])
    """
    image = as_image(image)
    response = as_array(response, "response", ndim=2, allow_complex=True)
    height, width = image.shape[:2]
    rows, columns = response.shape[0] - height, response.shape[1] - width
    if min(rows, columns) < 0 or (mode is None and (rows or columns)):
        raise InputError(
            f"response must have the image's shape {(height, width)}, not {response.shape}. "
            "It may be larger only if mode says how to pad the image."
        )
    top, left = rows // 2, columns // 2
    if mode is not None:
        image = borders.pad(image, ((top, rows - top), (left, columns - left)), mode=mode, cval=cval)
    filtered = per_channel(_multiply, image, _real_half(response))
    return filtered[top : top + height, left : left + width]


def _multiply(plane: Array, half_response: Array) -> Array:
    """A real picture's DFT is symmetric, so only the columns with u ≥ 0 are computed."""
    spectrum = scipy.fft.rfft2(plane)
    spectrum *= half_response
    columns_done = scipy.fft.ifft(spectrum, axis=0, overwrite_x=True)
    return scipy.fft.irfft(columns_done, plane.shape[1])


def _real_half(response: Array) -> Array:
    """The columns with u ≥ 0 of (H(u, v) + H(−u, −v)*) / 2, the part of H that gives the real part."""
    kept = response.shape[1] // 2 + 1
    half = np.empty((len(response), kept), response.dtype)
    for rows, opposite in [(np.s_[:1], np.s_[:1]), (np.s_[1:], np.s_[:0:-1])]:
        half[rows, 0] = response[opposite, 0].conj()
        half[rows, 1:] = response[opposite, :-kept:-1].conj()
    half += response[:, :kept]
    half *= 0.5
    return half


def padded_shape(shape: Shape, margin: int) -> tuple[int, int]:
    """Return a height and width with at least ``margin`` more on every side, for which the FFT is fast.

    >>> padded_shape((100, 191), 10)
    (120, 216)
    """
    require_integer(margin, "margin", low=0)
    height, width = (scipy.fft.next_fast_len(side + 2 * margin, True) for side in as_shape(shape))
    return height, width


def transfer_function(kernel: ArrayLike, shape: Shape) -> Array:
    """Return the complex DFT of a kernel, at an image's shape and with the kernel's center at the origin.

    The center is the entry [rows // 2, columns // 2], so `apply` then equals
    ``scipy.ndimage.convolve(image, kernel, mode="wrap")``. A kernel larger than the image wraps onto itself.

    >>> transfer_function([[0.25, 0.5, 0.25]], (1, 4)).real
    array([[1. , 0.5, 0. , 0.5]])
    """
    kernel = as_array(kernel, "kernel", ndim=2)
    height, width = as_shape(shape)
    y, x = np.indices(kernel.shape)
    wrapped = np.zeros((height, width))
    np.add.at(wrapped, ((y - kernel.shape[0] // 2) % height, (x - kernel.shape[1] // 2) % width), kernel)
    return scipy.fft.fft2(wrapped)


def impulse_response(response: ArrayLike) -> Array:
    """Return the real kernel of a transfer function, centered. This undoes `transfer_function`.

    >>> impulse_response([[1, 0.5, 0, 0.5]])
    array([[0.  , 0.25, 0.5 , 0.25]])
    """
    response = as_array(response, "response", ndim=2, allow_complex=True)
    return np.fft.fftshift(scipy.fft.irfft2(_real_half(response), response.shape))


def homomorphic(
    image: ArrayLike,
    cutoff: float = 0.02,
    *,
    gamma_low: float = 0.5,
    gamma_high: float = 2,
    offset: float = 0.01,
) -> Array:
    """Raise slow changes of brightness to the power ``gamma_low``, and fine ones to ``gamma_high``.

    The logarithm of the image is filtered with Gaussian high-frequency emphasis, after reflection at the
    borders. Its mean is left alone, so a flat image keeps its gray. Bright details may end up above 1.

    Parameters
    ----------
    cutoff
        That of the Gaussian, in cycles per pixel.
    offset
        Added before the logarithm and subtracted afterward, so that black has a logarithm.

    References
    ----------
    A. V. Oppenheim, R. W. Schafer and T. G. Stockham, "Nonlinear filtering of multiplied and convolved
    signals", Proceedings of the IEEE, 1968.
    """
    require_number(gamma_low, "gamma_low", low=0, high=20)
    require_number(gamma_high, "gamma_high", low=0, high=20)
    require_number(offset, "offset", above=0)
    logarithm = np.log(as_unit(image) + offset)
    level = logarithm.mean(axis=(0, 1))
    # At twice the size, the reflected picture repeats without a seam however wide the filter is.
    high_pass = gaussian((2 * logarithm.shape[0], 2 * logarithm.shape[1]), cutoff, high_pass=True)
    response = emphasis(high_pass, offset=gamma_low, gain=gamma_high - gamma_low)
    return np.exp(level + apply(logarithm - level, response, mode="reflect")) - offset
