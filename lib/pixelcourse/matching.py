"""Finding a small picture, the template, in a larger one.

A score map has an entry for each place where the template fits wholly inside the image: entry [y, x] is for
the template's top left pixel lying on ``image[y, x]``. Its shape is (H − h + 1, W − w + 1). In color, the
three channels of a window count as one list of values.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from .arrays import Array, as_array, as_image, require_integer, require_number
from .errors import InputError
from .frequency.convolution import valid_convolution

__all__ = [
    "best_match",
    "correlation",
    "edge_enhanced_correlation",
    "normalized_correlation",
    "runner_up",
    "squared_difference",
]

# A variance below this share of the largest squared value is rounding error.
_FLAT = 1e-12


def _layers(image: ArrayLike, template: ArrayLike) -> tuple[Array, Array]:
    """Check both pictures, and return each as a stack of channels."""
    f, t = as_image(image), as_image(template, "template")
    if f.ndim != t.ndim:
        raise InputError(f"image and template must both be gray or both color, not {f.shape} and {t.shape}.")
    if t.shape[0] > f.shape[0] or t.shape[1] > f.shape[1]:
        raise InputError(f"template must fit inside the image, but their shapes are {t.shape} and {f.shape}.")
    return np.moveaxis(np.atleast_3d(f), 2, 0), np.moveaxis(np.atleast_3d(t), 2, 0)


def _total(layers: Array) -> Array:
    return layers[0] if len(layers) == 1 else layers.sum(axis=0)


def _products(f: Array, t: Array) -> Array:
    first, *others = (valid_convolution(plane, part[::-1, ::-1]) for plane, part in zip(f, t, strict=True))
    return sum(others, first)


def _window_means(f: Array, t: Array) -> Array:
    channels, rows, columns = t.shape
    means = ndimage.uniform_filter(_total(f), (rows, columns))[rows // 2 :, columns // 2 :]
    return means[: f.shape[1] - rows + 1, : f.shape[2] - columns + 1] / channels


def correlation(image: ArrayLike, template: ArrayLike) -> Array:
    """Return the sum of the products of the template and the window under it. Bright windows score high.

    >>> correlation([[1.0, 2.0, 3.0]], [[1.0, 10.0]]).round(9)
    array([[21., 32.]])
    """
    return _products(*_layers(image, template))


def squared_difference(image: ArrayLike, template: ArrayLike) -> Array:
    """Return the sum of the squared differences between the template and each window. A copy gives 0."""
    f, t = _layers(image, template)
    return np.maximum(t.size * _window_means(f * f, t) - 2 * _products(f, t) + np.sum(t * t), 0)


def normalized_correlation(image: ArrayLike, template: ArrayLike) -> Array:
    """Return the correlation coefficient of the template and each window, from −1 to 1.

    It ignores the brightness and the contrast of both. Where either is flat, the score is 0.

    Examples
    --------
    >>> normalized_correlation([[0.1, 0.2, 0.2, 0.0]], [[0.0, 1.0]]).round(6)
    array([[ 1.,  0., -1.]])

    References
    ----------
    J. P. Lewis, "Fast template matching", Vision Interface, 1995.
    """
    return _normalized(*_layers(image, template))


def _normalized(f: Array, t: Array) -> Array:
    """The correlation coefficient, from one correlation and two box filters."""
    flat_template = np.ptp(t) == 0
    f, t = f - f.mean(), t - t.mean()  # Centering f changes no score, and keeps the sums small.
    squares = f * f
    variance = _window_means(squares, t) - _window_means(f, t) ** 2
    variance[variance <= _FLAT * squares.max()] = np.inf
    if flat_template:
        return np.zeros(variance.shape)
    return np.clip(_products(f, t) / np.sqrt(variance * (t.size * np.sum(t * t))), -1, 1)


def edge_enhanced_correlation(image: ArrayLike, template: ArrayLike, *, rho: float = 0.95) -> Array:
    """Return the normalized correlation of what neighboring pixels do not predict, which has a sharper peak.

    In both pictures, each pixel is replaced by two values: itself less ``rho`` times its left neighbor, and
    itself less ``rho`` times its upper neighbor. The first row and column have no such neighbors and are left
    out. At ``rho=1`` the two values are the gradient.
    """
    require_number(rho, "rho", low=0, high=1)
    f, t = _layers(image, template)
    if min(t.shape[1:]) < 2:
        raise InputError(f"template must be at least 2×2 to have edges, not {t.shape[1]}×{t.shape[2]}.")
    return _normalized(_unpredicted(f, rho), _unpredicted(t, rho))


def _unpredicted(layers: Array, rho: float) -> Array:
    pixel, left, above = layers[:, 1:, 1:], layers[:, 1:, :-1], layers[:, :-1, 1:]
    return np.concatenate([pixel - rho * left, pixel - rho * above])


def best_match(scores: ArrayLike) -> tuple[int, int]:
    """Return the (row, column) of the highest score; of equals, the first in reading order."""
    scores = as_array(scores, "scores", ndim=2)
    return divmod(int(scores.argmax()), scores.shape[1])


def runner_up(scores: ArrayLike, place: tuple[int, int], *, radius: int = 8) -> float:
    """Return the highest score more than ``radius`` rows or columns from ``place``, a (row, column).

    >>> runner_up([[0.9, 1.0, 0.8, 0.1, 0.3]], (0, 1), radius=1)
    0.3
    """
    require_integer(radius, "radius", low=0)
    scores = as_array(scores, "scores", ndim=2)
    if np.shape(place) != (2,):
        raise InputError(f"place must be a pair (row, column), not {place!r}.")
    rows, columns = np.arange(scores.shape[0])[:, None], np.arange(scores.shape[1])
    far = (abs(rows - place[0]) > radius) | (abs(columns - place[1]) > radius)
    if not far.any():
        raise InputError(f"No score lies more than {radius} pixels from the match. Use a larger image.")
    return float(scores[far].max())
