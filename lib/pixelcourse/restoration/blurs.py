"""Point spread functions, and the model g = h * f + n that restoration sets out to undo.

A point spread function's center is its entry [rows // 2, columns // 2]. Those made here have odd sides
and add up to 1.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from .. import frequency, noise
from ..arrays import Array, Rng, as_array, as_image, require_integer, require_number

_SUBPIXELS = 15


def motion_psf(length: float, angle: float = 0) -> Array:
    """Return the blur of a steady straight movement: each pixel's share of the path.

    ``length`` is in pixels, and ``angle`` in degrees counterclockwise from the rows, as seen on the screen.

    >>> motion_psf(4)
    array([[0.125, 0.25 , 0.25 , 0.25 , 0.125]])
    """
    require_number(length, "length", above=0)
    require_number(angle, "angle")
    travel = length * np.array([-math.sin(math.radians(angle)), math.cos(math.radians(angle))])
    visits = []
    for distance in travel:
        # The exposure runs from time -1/2 to 1/2. When does the point enter and leave each row, or column?
        reach = max(math.ceil(abs(distance) / 2 - 0.5 - 1e-9), 0)
        crossings = (np.arange(-reach, reach) + 0.5) / (abs(distance) or 1)
        times = np.concatenate([[-0.5], crossings, [0.5]])
        visits.append(np.array([times[:-1], times[1:]])[:, :: 1 if distance >= 0 else -1])
    (enter_row, leave_row), (enter_column, leave_column) = visits
    stay = np.minimum.outer(leave_row, leave_column) - np.maximum.outer(enter_row, enter_column)
    return np.maximum(stay, 0)


def defocus_psf(radius: float) -> Array:
    """Return a disk of height 1/(π radius²). A pixel on the rim gets the share of it that is covered."""
    require_number(radius, "radius", above=0)
    side = 2 * math.ceil(radius - 0.5) + 1
    fine = (np.arange(side * _SUBPIXELS) - side * _SUBPIXELS // 2) / _SUBPIXELS
    inside = np.add.outer(fine**2, fine**2) <= radius**2
    covered = inside.reshape(side, _SUBPIXELS, side, _SUBPIXELS).sum(axis=(1, 3))
    return covered / covered.sum()


def uniform_psf(size: int) -> Array:
    """Return a square of equal weights, with an odd side."""
    require_integer(size, "size", low=1, odd=True)
    return np.full((size, size), 1 / size**2)


def turbulence_psf(width: float) -> Array:
    """Return the long-exposure blur of the atmosphere, about ``width`` pixels across at half its height.

    Its transfer function is ``exp(-3.44 * (width * D) ** (5/3))`` at D cycles per pixel.

    References
    ----------
    R. E. Hufnagel and N. R. Stanley, "Modulation transfer function associated with image transmission
    through turbulent media", Journal of the Optical Society of America, 1964.
    """
    require_number(width, "width", above=0)
    side = 2 * math.ceil(5 * width) + 1
    distance = frequency.radial_frequency((side, side))
    return frequency.impulse_response(np.exp(-3.44 * (width * distance) ** (5 / 3)))


def degrade(
    image: ArrayLike, psf: ArrayLike, sigma: float = 0, *, mode: str = "wrap", rng: Rng = None
) -> Array:
    """Convolve with ``psf``, and then add Gaussian noise of deviation ``sigma``. Nothing is clipped.

    The default ``mode`` makes the blur circular, which is what the restoring filters assume.
    """
    image, psf = as_image(image), as_array(psf, "psf", ndim=2)
    if mode == "wrap":
        blurred = frequency.apply(image, frequency.transfer_function(psf, image.shape))
    else:
        blurred = frequency.fft_convolve(image, psf, mode=mode)
    return noise.add_noise(blurred, sigma, rng=rng)


def bsnr(blurred: ArrayLike, sigma: float) -> float:
    """Return the variance of the blurred, noiseless image over that of the noise, in decibels.

    >>> round(bsnr([[0.4, 0.6]], 0.001), 6)
    40.0
    """
    require_number(sigma, "sigma", above=0)
    spread = as_image(blurred, "blurred").std()
    return 20 * math.log10(spread / sigma) if spread else -math.inf


def circulant(kernel: ArrayLike, size: int) -> Array:
    """Return the matrix that convolves ``size`` values with a centered 1-D kernel, wrapping at the ends.

    >>> circulant([1, 2, 3], 4)
    array([[2., 1., 0., 3.],
           [3., 2., 1., 0.],
           [0., 3., 2., 1.],
           [1., 0., 3., 2.]])
    """
    kernel = as_array(kernel, "kernel", ndim=1)
    require_integer(size, "size", low=1)
    first_column = np.bincount((np.arange(len(kernel)) - len(kernel) // 2) % size, kernel, size)
    row, column = np.indices((size, size))
    return first_column[(row - column) % size]
