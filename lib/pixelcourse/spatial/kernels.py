"""Kernels that keep a flat gray as it is: the weights of each add up to 1."""

import numpy as np

from ..arrays import Array, require_integer, require_number

_SUBSAMPLES = 64


def box_kernel(size: int) -> Array:
    """Return a square of equal weights.

    >>> box_kernel(2)
    array([[0.25, 0.25],
           [0.25, 0.25]])
    """
    require_integer(size, "size", low=1)
    return np.full((size, size), 1 / size**2)


def gaussian_weights(sigma: float, *, size: int | None = None) -> Array:
    """Return samples of exp(−x² / 2σ²) at whole x around 0, divided by their sum.

    By default they reach 4σ each way, rounded to the nearest pixel. With ``sigma=0`` they are an impulse.

    >>> gaussian_weights(1, size=3).round(3)
    array([0.274, 0.452, 0.274])
    """
    require_number(sigma, "sigma", low=0)
    size = 2 * int(4 * sigma + 0.5) + 1 if size is None else size
    require_integer(size, "size", low=1, odd=True)
    x = np.arange(size) - size // 2
    # Below a hundredth of a pixel, every weight but the middle one is already zero.
    weights = np.exp(-(x**2) / (2 * max(sigma, 0.01) ** 2))
    return weights / weights.sum()


def gaussian_kernel(sigma: float, *, size: int | None = None) -> Array:
    """Return the square kernel whose rows and columns are proportional to `gaussian_weights`.

    >>> gaussian_kernel(1).shape
    (9, 9)
    """
    weights = gaussian_weights(sigma, size=size)
    return np.outer(weights, weights)


def pillbox_kernel(radius: float) -> Array:
    """Return a disk of height 1 / πR², the blur of a lens out of focus.

    A pixel on the rim is weighted by the part of it that the disk covers.

    >>> pillbox_kernel(2.5).shape
    (5, 5)
    """
    require_number(radius, "radius", above=0)
    if radius <= 0.5:
        return np.ones((1, 1))
    reach = int(np.ceil(radius - 0.5))
    offsets = np.arange(-reach, reach + 1)
    # Cut each column of pixels into thin strips, and measure the disk's chord in each.
    strips = offsets[:, None] + (np.arange(_SUBSAMPLES) + 0.5) / _SUBSAMPLES - 0.5
    half_chord, y = np.sqrt(np.maximum(radius**2 - strips**2, 0)), offsets[:, None, None]
    covered = (np.clip(y + 0.5, -half_chord, half_chord) - np.clip(y - 0.5, -half_chord, half_chord)).sum(-1)
    return (covered + covered.T) / (2 * covered.sum())


def sinc_kernel(size: int, *, lobes: int = 3) -> Array:
    """Return sinc(x/w)·sinc(y/w), with w such that ``lobes`` zeros each way fall within ``size / 2``.

    Here sinc(t) = sin(πt)/(πt). The width w is never less than a pixel, at which the kernel is an impulse.

    >>> np.sign(sinc_kernel(15)[7, 7:].round(9))
    array([ 1.,  1.,  1., -1., -1.,  0.,  1.,  1.])
    """
    require_integer(size, "size", low=1, odd=True)
    require_integer(lobes, "lobes", low=1)
    weights = np.sinc((np.arange(size) - size // 2) / max(size / (2 * lobes), 1))
    return np.outer(weights, weights) / weights.sum() ** 2


def edge_enhancing_kernel(size: int, *, amount: float = 1) -> Array:
    """Return an impulse plus ``amount`` times the difference between the impulse and a box.

    >>> edge_enhancing_kernel(3, amount=9)
    array([[-1., -1., -1.],
           [-1.,  9., -1.],
           [-1., -1., -1.]])
    """
    require_integer(size, "size", low=1, odd=True)
    require_number(amount, "amount")
    kernel = -amount * box_kernel(size)
    kernel[size // 2, size // 2] += 1 + amount
    return kernel
