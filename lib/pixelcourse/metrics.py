"""How far one image is from another."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .arrays import as_image, require_one_shape

__all__ = ["isnr", "mse", "psnr", "rmse"]


def mse(truth: ArrayLike, image: ArrayLike) -> float:
    """Return the mean squared difference between two images of one shape."""
    truth, image = as_image(truth, "truth"), as_image(image)
    require_one_shape(truth, image)
    return float(np.mean((truth - image) ** 2))


def rmse(truth: ArrayLike, image: ArrayLike) -> float:
    """Return the root of the mean squared difference, which is in units of gray."""
    return math.sqrt(mse(truth, image))


def _decibels(power: float, error_power: float) -> float:
    if power == error_power:
        return 0.0
    if error_power == 0:
        return math.inf
    return 10 * math.log10(power / error_power) if power else -math.inf


def psnr(truth: ArrayLike, image: ArrayLike) -> float:
    """Return the peak signal-to-noise ratio in decibels, with white at 1. Equal images give infinity.

    >>> round(psnr([[0.5, 0.5]], [[0.6, 0.4]]), 6)
    20.0
    """
    return _decibels(1, mse(truth, image))


def isnr(truth: ArrayLike, degraded: ArrayLike, restored: ArrayLike) -> float:
    """Return the improvement in signal-to-noise ratio, in decibels. Below zero, restoring did harm."""
    return _decibels(mse(truth, degraded), mse(truth, restored))
