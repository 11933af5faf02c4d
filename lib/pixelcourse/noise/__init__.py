"""Making noise, measuring it, and filtering it out of images that are not blurred."""

from .adaptive import adaptive_local_filter, adaptive_median
from .estimate import NoiseEstimate, estimate_noise
from .means import alpha_trimmed_mean, arithmetic_mean, contraharmonic_mean, geometric_mean, harmonic_mean
from .models import (
    MODELS,
    add_noise,
    film_density,
    impulse_noise,
    photon_noise,
    probability_density,
    signal_dependent_noise,
)

__all__ = [
    "MODELS",
    "NoiseEstimate",
    "adaptive_local_filter",
    "adaptive_median",
    "add_noise",
    "alpha_trimmed_mean",
    "arithmetic_mean",
    "contraharmonic_mean",
    "estimate_noise",
    "film_density",
    "geometric_mean",
    "harmonic_mean",
    "impulse_noise",
    "photon_noise",
    "probability_density",
    "signal_dependent_noise",
]
