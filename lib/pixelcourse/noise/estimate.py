"""Measuring noise where the scene itself is featureless."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import as_gray
from ..errors import InputError


class NoiseEstimate(NamedTuple):
    """A patch's mean gray, and its noise's deviation and skewness (0 if symmetric, 2 if exponential)."""

    mean: float
    sigma: float
    skewness: float


def estimate_noise(patch: ArrayLike) -> NoiseEstimate:
    """Measure the noise in a flat gray patch, after taking away the plane that fits it best.

    The plane keeps a gentle slope in the lighting from counting as noise.

    >>> round(estimate_noise([[0.1, 0.2, 0.3], [0.2, 0.3, 0.4]]).sigma, 9)
    0.0
    """
    patch = as_gray(patch, "patch")
    if patch.size < 4:
        raise InputError(f"patch must have at least 4 pixels, but its shape is {patch.shape}.")
    rows, columns = np.indices(patch.shape).reshape(2, -1)
    plane = np.column_stack([np.ones(patch.size), rows, columns])
    fit, _, fitted_numbers, _ = np.linalg.lstsq(plane, patch.ravel())
    rest = patch.ravel() - plane @ fit
    sigma = np.sqrt(np.sum(rest**2) / (patch.size - fitted_numbers))
    skewness = np.mean(rest**3) / np.mean(rest**2) ** 1.5 if sigma > 1e-12 else 0
    return NoiseEstimate(float(patch.mean()), float(sigma), float(skewness))
