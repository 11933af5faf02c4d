"""Simple models of how the eye responds to light. They explain effects; they do not predict an observer."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import correlate1d

from .arrays import Array, as_array, as_image, require_integer, require_number
from .errors import InputError

__all__ = [
    "contrast_sensitivity",
    "equal_ratio_levels",
    "levels_needed",
    "line_spread",
    "perceived",
    "point_spread",
    "receptor_response",
    "visual_angle",
    "weber_ratio",
]


def visual_angle(size: float, distance: float) -> float:
    """Return the angle in degrees that an object spans, seen face on. Both lengths have one unit."""
    require_number(size, "size", low=0)
    require_number(distance, "distance", above=0)
    return math.degrees(2 * math.atan(size / (2 * distance)))


def receptor_response(light: ArrayLike, adapted_to: float) -> Array:
    """Return I / (I + A): a response from 0 to 1, which is one half at the light A that the eye is used to.

    References
    ----------
    K. I. Naka and W. A. H. Rushton, "S-potentials from colour units in the retina of fish (Cyprinidae)",
    Journal of Physiology 185, 1966.
    """
    light = _not_negative(light, "light")
    require_number(adapted_to, "adapted_to", above=0)
    return light / (light + adapted_to)


def weber_ratio(background: float, patch: float) -> float:
    """Return the patch's extra light as a share of the background's. Both are light, not stored values."""
    require_number(background, "background", above=0)
    require_number(patch, "patch", low=0)
    return float((patch - background) / background)


def equal_ratio_levels(levels: int, darkest: float) -> Array:
    """Return amounts of light from ``darkest`` to 1, each the same multiple of the one before.

    >>> equal_ratio_levels(3, 0.01)
    array([0.01, 0.1 , 1.  ])
    """
    require_integer(levels, "levels", low=2)
    require_number(darkest, "darkest", above=0, high=1)
    return darkest ** (1 - np.arange(levels) / (levels - 1))


def levels_needed(darkest: float, weber: float = 0.01) -> int:
    """Return the fewest levels from ``darkest`` to 1 with no step above the Weber ratio ``weber``.

    >>> levels_needed(0.01)
    464
    """
    require_number(darkest, "darkest", above=0, high=1)
    require_number(weber, "weber", above=0)
    # The slack keeps a count that is whole on paper from being rounded up.
    return 1 + math.ceil(-math.log(darkest) / math.log1p(weber) - 1e-9)


def _bells(sigma: float, surround: float, inhibition: float) -> tuple[Array, Array]:
    require_number(sigma, "sigma", above=0)
    require_number(surround, "surround", low=sigma)
    require_number(inhibition, "inhibition", low=0)
    reach = math.ceil(4 * surround)
    narrow, wide = (np.exp(-(np.arange(-reach, reach + 1) ** 2) / (2 * s**2)) for s in (sigma, surround))
    return narrow / narrow.sum(), wide / wide.sum()


def point_spread(*, sigma: float = 1, surround: float = 5, inhibition: float = 1) -> Array:
    """Return the response of `perceived` to one white pixel: a bright center in a negative ring."""
    narrow, wide = _bells(sigma, surround, inhibition)
    return (1 + inhibition) * np.outer(narrow, narrow) - inhibition * np.outer(wide, wide)


def line_spread(*, sigma: float = 1, surround: float = 5, inhibition: float = 1) -> Array:
    """Return the response of `perceived` across a white line one pixel wide. It adds up to 1."""
    return point_spread(sigma=sigma, surround=surround, inhibition=inhibition).sum(axis=0)


def perceived(image: ArrayLike, *, sigma: float = 1, surround: float = 5, inhibition: float = 1) -> Array:
    """Model lateral inhibition: a small local mean, pushed away from the mean of a wider area.

    ``sigma`` and ``surround`` are the widths of the two Gaussian means, in pixels. Borders are reflected.
    A flat image is unchanged, and at an edge the result can leave [0, 1].
    """
    narrow, wide = _bells(sigma, surround, inhibition)
    center = _local_mean(image, narrow)
    around = _local_mean(image, wide)
    return center + inhibition * (center - around)


def _local_mean(image: ArrayLike, weights: Array) -> Array:
    return correlate1d(correlate1d(as_image(image), weights, axis=0), weights, axis=1)


def contrast_sensitivity(frequency: ArrayLike) -> Array:
    """Return the relative sensitivity to stripes of a frequency in cycles per degree. It peaks near 8.

    References
    ----------
    J. L. Mannos and D. J. Sakrison, "The effects of a visual fidelity criterion on the encoding of images",
    IEEE Transactions on Information Theory 20, 1974.
    """
    scaled = 0.114 * _not_negative(frequency, "frequency")
    return 2.6 * (0.0192 + scaled) * np.exp(-(scaled**1.1))


def _not_negative(values: ArrayLike, name: str) -> Array:
    array = as_array(values, name)
    if array.min() < 0:
        raise InputError(f"{name} cannot be negative, but it falls to {array.min():.4g}.")
    return array
