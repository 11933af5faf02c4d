"""Sources of noise. Results are not clipped, because clipping would change their mean and variance."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, Rng, as_array, as_image, as_unit, require_choice, require_integer, require_number
from ..errors import InputError

MODELS = ("Gaussian", "uniform", "Rayleigh", "Erlang", "exponential")


def _moments(model: str, order: int) -> tuple[float, float]:
    """The mean and deviation of each model in its standard form, which `add_noise` shifts and scales."""
    require_choice(model, "model", MODELS)
    require_integer(order, "order", low=1)
    return {
        "Gaussian": (0, 1),
        "uniform": (1 / 2, math.sqrt(1 / 12)),
        "Rayleigh": (math.sqrt(math.pi / 2), math.sqrt(2 - math.pi / 2)),
        "Erlang": (order, math.sqrt(order)),
        "exponential": (1, 1),
    }[model]


def add_noise(
    image: ArrayLike,
    sigma: float,
    *,
    model: str = "Gaussian",
    mean: float = 0,
    order: int = 3,
    rng: Rng = None,
) -> Array:
    """Add independent noise of the given mean and standard deviation to every value.

    Parameters
    ----------
    model
        The shape of the distribution: one of `MODELS`.
    order
        For Erlang noise, the number of exponential values in each sum.

    Examples
    --------
    >>> noisy = add_noise(np.zeros((300, 300)), 0.1, model="Rayleigh", mean=0.5, rng=0)
    >>> print(f"{noisy.mean():.2f} {noisy.std():.2f}")
    0.50 0.10
    """
    image, (center, spread) = as_image(image), _moments(model, order)
    require_number(sigma, "sigma", low=0)
    require_number(mean, "mean")
    generator = np.random.default_rng(rng)
    noise = {
        "Gaussian": lambda: generator.standard_normal(image.shape),
        "uniform": lambda: generator.random(image.shape),
        "Rayleigh": lambda: np.sqrt(2 * generator.standard_exponential(image.shape)),
        "Erlang": lambda: generator.standard_gamma(order, image.shape),
        "exponential": lambda: generator.standard_exponential(image.shape),
    }[model]()
    noise *= sigma / spread
    noise += mean - center * sigma / spread
    noise += image
    return noise


def probability_density(
    values: ArrayLike, sigma: float, *, model: str = "Gaussian", mean: float = 0, order: int = 3
) -> Array:
    """Return the density at ``values`` of the noise that `add_noise` draws with the same options."""
    center, spread = _moments(model, order)
    require_number(sigma, "sigma", above=0)
    require_number(mean, "mean")
    z = center + (as_array(values, "values") - mean) * spread / sigma
    positive = np.maximum(z, 1e-300)
    standard = {
        "Gaussian": lambda: np.exp(-(z**2) / 2) / math.sqrt(2 * math.pi),
        "uniform": lambda: (z >= 0) & (z <= 1),
        "Rayleigh": lambda: (z >= 0) * positive * np.exp(-(z**2) / 2),
        "Erlang": lambda: (z >= 0) * np.exp((order - 1) * np.log(positive) - positive - math.lgamma(order)),
        "exponential": lambda: (z >= 0) * np.exp(-positive),
    }[model]()
    return standard * spread / sigma


def impulse_noise(image: ArrayLike, *, salt: float = 0, pepper: float = 0, rng: Rng = None) -> Array:
    """Replace each value by 1 with probability ``salt``, or by 0 with probability ``pepper``."""
    image = as_unit(image)
    require_number(salt, "salt", low=0)
    require_number(pepper, "pepper", low=0)
    if salt + pepper > 1:
        raise InputError(f"salt and pepper must add up to at most 1, not {salt + pepper:g}.")
    chance = np.random.default_rng(rng).random(image.shape)
    return np.where(chance < salt + pepper, chance < salt, image)


def photon_noise(image: ArrayLike, photons: float, *, rng: Rng = None) -> Array:
    """Count photons, ``photons`` on average for white. A gray f gets a variance of f / photons."""
    require_number(photons, "photons", above=0, high=1e15)
    return np.random.default_rng(rng).poisson(photons * as_unit(image)) / photons


def signal_dependent_noise(image: ArrayLike, sigma: float, *, exponent: float = 1, rng: Rng = None) -> Array:
    """Add Gaussian noise whose deviation at gray f is ``sigma * f ** exponent``.

    An exponent of 1 models speckle. One of 1/3 to 1/2, applied to a density, models film grain.
    """
    image = as_image(image)
    require_number(exponent, "exponent", low=0)
    if image.min() < 0:
        raise InputError(f"image must not be negative, but it goes down to {image.min():.4g}.")
    return image + image**exponent * add_noise(np.zeros(image.shape), sigma, rng=rng)


def film_density(exposure: ArrayLike, *, gamma: float = 0.7, fog: float = 0.1, span: float = 2) -> Array:
    """Return the optical density of a negative: an S-shaped curve against log₁₀ of the exposure.

    The density rises from ``fog`` to ``fog + span``. It is halfway at exposure 1, with slope ``gamma``.

    >>> film_density([0, 1]).round(3)
    array([0.1, 1.1])
    """
    light = as_array(exposure, "exposure")
    require_number(gamma, "gamma", above=0)
    require_number(fog, "fog", low=0)
    require_number(span, "span", above=0)
    if light.min() < 0:
        raise InputError(f"exposure must not be negative, but it goes down to {light.min():.4g}.")
    straight = gamma * np.log10(np.maximum(light, 1e-300))
    return fog + span / 2 * (1 + np.tanh(2 * straight / span))
