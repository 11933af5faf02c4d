"""Judging a halftone as an eye would, from too far away to see the dots."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from ..arrays import Array, as_image, require_number
from ..errors import InputError


def from_afar(image: ArrayLike, *, sigma: float = 2) -> Array:
    """Replace each pixel by a Gaussian-weighted mean of those within a few ``sigma`` of it."""
    require_number(sigma, "sigma", low=0)
    return ndimage.gaussian_filter(as_image(image), sigma, mode="reflect", axes=(0, 1))


def blurred_error(image: ArrayLike, halftone: ArrayLike, *, sigma: float = 2) -> float:
    """Return the root mean square of the difference between a picture and its halftone, seen from afar.

    >>> round(blurred_error(np.full((8, 8), 0.3), np.zeros((8, 8))), 6)
    0.3
    """
    image, halftone = as_image(image), as_image(halftone, "halftone")
    if image.shape != halftone.shape:
        raise InputError(f"halftone must have the image's shape {image.shape}, not {halftone.shape}.")
    return float(np.sqrt(np.mean(from_afar(halftone - image, sigma=sigma) ** 2)))
