"""Picking out the pixels whose color is near a given one."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_color, as_unit, require_choice, require_number
from ..errors import InputError
from .triples import as_shares, channels

# The variance of rounding to 256 levels. No sample can vouch for a smaller spread than that.
_ROUNDING_VARIANCE = 1 / (12 * 255**2)


def color_distance(image: ArrayLike, center: ArrayLike, *, shape: str = "sphere") -> Array:
    """Return each pixel's distance in RGB from one color.

    A ``"sphere"`` measures along a straight line, and a ``"cube"`` by the channel that differs most.

    >>> color_distance([[[0.3, 0.4, 0]]], [0, 0, 0])
    array([[0.5]])
    """
    require_choice(shape, "shape", ("sphere", "cube"))
    as_array(center, "center", ndim=1)
    offsets = channels(as_color(image) - as_shares(center, "center"))
    return np.sqrt((offsets**2).sum(axis=0)) if shape == "sphere" else np.abs(offsets).max(axis=0)


def slice_color(image: ArrayLike, center: ArrayLike, radius: float, *, shape: str = "sphere") -> Array:
    """Keep the pixels whose `color_distance` is at most ``radius``, and paint the rest mid-gray.

    >>> slice_color([[[1, 0, 0], [0, 1, 0]]], [0.9, 0, 0], 0.2)
    array([[[1. , 0. , 0. ],
            [0.5, 0.5, 0.5]]])
    """
    require_number(radius, "radius", low=0)
    near = color_distance(image, center, shape=shape) <= radius
    return np.where(near[..., None], as_color(image), 0.5)


def mahalanobis_distance(image: ArrayLike, samples: ArrayLike) -> Array:
    """Return each pixel's distance from the samples' mean, in their standard deviations that way.

    ``samples`` is a patch of a picture, or a list of colors. Its covariance (divided by the number of
    samples) is widened by the variance of 8-bit rounding, so that a flat patch will do.

    >>> mahalanobis_distance([[[0.8, 0.5, 0.5]]], [(0.4, 0.5, 0.5), (0.6, 0.5, 0.5)]).round(2)
    array([[3.]])
    """
    image, samples = as_color(image), as_unit(samples, "samples")
    if samples.shape[-1] != 3:
        raise InputError(f"samples must have shape (n, 3) or (H, W, 3), not {samples.shape}.")
    samples = samples.reshape(-1, 3)
    mean = samples.mean(axis=0)
    covariance = (samples - mean).T @ (samples - mean) / len(samples) + _ROUNDING_VARIANCE * np.eye(3)
    variances, axes = np.linalg.eigh(covariance)
    return np.linalg.norm((image - mean) @ (axes / np.sqrt(variances)), axis=-1)


def segment(image: ArrayLike, samples: ArrayLike, *, deviations: float = 3) -> Array:
    """Return a mask of the pixels whose `mahalanobis_distance` is at most ``deviations``.

    >>> segment([[[0.7, 0.5, 0.5], [0.5, 0.7, 0.5]]], [(0.4, 0.5, 0.5), (0.6, 0.5, 0.5)])
    array([[ True, False]])
    """
    require_number(deviations, "deviations", low=0)
    return mahalanobis_distance(image, samples) <= deviations
