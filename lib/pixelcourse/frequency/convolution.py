"""Convolution by FFT, padded so that it equals the direct sum."""

import numpy as np
import scipy.fft
from numpy.typing import ArrayLike

from .. import borders
from ..arrays import Array, as_array, as_image, per_channel


def full_convolution(image: ArrayLike, kernel: ArrayLike) -> Array:
    """Return the whole linear convolution, with zeros outside: (H + h − 1) rows of (W + w − 1).

    >>> full_convolution([[1.0, 2.0, 3.0]], [[1, 10]]).round(9)
    array([[ 1., 12., 23., 30.]])
    """
    image, kernel = as_image(image), as_array(kernel, "kernel", ndim=2)
    height, width = np.add(image.shape[:2], kernel.shape) - 1
    return per_channel(circular_convolution, image, kernel, height, width)[:height, :width]


def fft_convolve(image: ArrayLike, kernel: ArrayLike, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Convolve, keeping the image's shape, in a time that hardly depends on the kernel's size.

    The result is that of ``scipy.ndimage.convolve``. ``mode`` is a policy from `pixelcourse.borders`.
    """
    kernel = as_array(kernel, "kernel", ndim=2)
    rows, columns = kernel.shape
    margins = ((rows - 1) // 2, rows // 2), ((columns - 1) // 2, columns // 2)
    return per_channel(valid_convolution, borders.pad(as_image(image), margins, mode=mode, cval=cval), kernel)


def fft_correlate(image: ArrayLike, kernel: ArrayLike, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Like `fft_convolve`, with the kernel laid on the image unflipped, as in ``scipy.ndimage.correlate``."""
    flipped = as_array(kernel, "kernel", ndim=2)[::-1, ::-1]
    # Flipping moves the center of an even side by one place, and a leading zero moves it back.
    centered = np.pad(flipped, [(1 - side % 2, 0) for side in flipped.shape])
    return fft_convolve(image, centered, mode=mode, cval=cval)


def valid_convolution(plane: Array, kernel: Array) -> Array:
    """The part of a convolution where the kernel lies wholly inside the plane."""
    height, width = plane.shape
    # Wrap-around spoils only the first rows and columns, which are not in this part.
    wrapped = circular_convolution(plane, kernel, height, width)
    return wrapped[kernel.shape[0] - 1 : height, kernel.shape[1] - 1 : width]


def circular_convolution(plane: Array, kernel: Array, height: int, width: int) -> Array:
    """Fill both arrays up with zeros to a fast size of at least height × width, and multiply their DFTs."""
    height, width = scipy.fft.next_fast_len(height, True), scipy.fft.next_fast_len(width, True)

    def transform(array: Array) -> Array:
        # Rows first, so that the rows of zeros, which are most of a kernel's, cost nothing.
        return scipy.fft.fft(scipy.fft.rfft(array, width), height, axis=0, overwrite_x=True)

    product = transform(plane)
    product *= transform(kernel)
    return scipy.fft.irfft(scipy.fft.ifft(product, axis=0, overwrite_x=True), width)
