"""Reading an image's 2-D DFT. Frequencies are in cycles per pixel: u along a row, and v down a column."""

import numpy as np
import scipy.fft
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, as_shape, per_channel, require_number, require_one_shape
from ..frequency import apply, frequencies, radial_frequency
from ..frequency.responses import Shape


def basis_wave(shape: Shape, u: float, v: float, *, phase: float = 0) -> Array:
    """Return cos(2π(ux + vy) + phase), where x is the column, y is the row, and ``phase`` is in radians.

    >>> basis_wave((2, 4), 0.5, 0)
    array([[ 1., -1.,  1., -1.],
           [ 1., -1.,  1., -1.]])
    """
    for name, value in {"u": u, "v": v, "phase": phase}.items():
        require_number(value, name)
    y, x = np.indices(as_shape(shape), sparse=True)
    return np.cos(2 * np.pi * (u * x + v * y) + phase)


def log_spectrum(image: ArrayLike) -> Array:
    """Return log(1 + |F|) scaled to a peak of 1, with zero frequency at [H // 2, W // 2].

    A black image gives zeros.
    """
    compressed = np.log1p(np.abs(scipy.fft.fft2(as_image(image), axes=(0, 1))))
    height, width = compressed.shape[:2]
    return np.roll(compressed, (height // 2, width // 2), axis=(0, 1)) / (compressed.max() or 1)


def translate(image: ArrayLike, x: float, y: float) -> Array:
    """Move an image ``x`` pixels right and ``y`` down, around its borders, by turning each wave's phase.

    The distances need not be whole.
    """
    require_number(x, "x")
    require_number(y, "y")
    image = as_image(image)
    u, v = frequencies(image.shape)
    return apply(image, np.exp(-2j * np.pi * u * x) * np.exp(-2j * np.pi * v * y))


def swap_phase(image: ArrayLike, other: ArrayLike, *, mix: float = 1) -> Array:
    """Keep the magnitudes of an image's DFT, and give it the phases of another's.

    With ``mix`` below 1, each phase turns only that share of the way, around the shorter arc.
    """
    require_number(mix, "mix", low=0, high=1)
    image, other = as_image(image), as_image(other, "other")
    require_one_shape(image, other)
    F, G = scipy.fft.rfft2(image, axes=(0, 1)), scipy.fft.rfft2(other, axes=(0, 1))
    turn = (np.angle(G) - np.angle(F) + np.pi) % (2 * np.pi) - np.pi
    return scipy.fft.irfft2(F * np.exp(1j * mix * turn), image.shape[:2], axes=(0, 1))


def power_within(image: ArrayLike, radius: ArrayLike, *, include_mean: bool = False) -> Array:
    """Return the share of the power |F|² that lies at most ``radius`` from zero frequency, for each radius.

    The mean would outweigh everything else, so it is left out unless asked for. The channels of a color
    image are added up. If there is no power at all, the share is 1.

    >>> power_within(basis_wave((8, 8), 0.25, 0), [0.2, 0.3]).round(9)
    array([0., 1.])
    """
    image, radii = as_image(image), as_array(radius, "radius")
    require_number(radii.min(), "radius", low=0)
    if not include_mean:
        image = image - image[0, 0]  # First, so that a flat image becomes exactly zero.
        image = image - image.mean(axis=(0, 1))
    power = np.atleast_3d(np.abs(per_channel(scipy.fft.fft2, image)) ** 2).sum(axis=2).ravel()
    if not power.any():
        return np.ones(radii.shape)
    distance = radial_frequency(image.shape).ravel()
    outward = np.argsort(distance)
    inside = np.searchsorted(distance[outward], radii * (1 + 1e-12), side="right")
    return np.cumsum(power[outward])[inside - 1] / power.sum()
