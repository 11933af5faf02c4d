"""Local averages, and what can be done with them."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_image, as_unit, per_channel, require_choice, require_integer, require_number
from ..borders import pad, source_index
from ..compiling import compiled
from .kernels import gaussian_weights
from .linear import correlate, correlate_separable, margins

_NEGLIGIBLE_WEIGHT = 1e-16
_DIMMEST_LIGHT = 1e-6


def box_filter(
    image: ArrayLike, size: int, *, passes: int = 1, mode: str = "reflect", cval: float = 0
) -> Array:
    """Return the mean of the ``size`` × ``size`` window at each pixel, at a cost that ignores the size.

    An even window reaches one pixel further up and left. Several ``passes`` approach a Gaussian of
    variance ``passes * (size**2 - 1) / 12``.

    >>> box_filter([[0, 0, 3, 0, 0]], 3)
    array([[0., 1., 1., 1., 0.]])
    """
    result = as_image(image)
    require_integer(size, "size", low=1)
    require_integer(passes, "passes", low=1)
    require_number(cval, "cval")
    rows, columns = (
        source_index(np.arange(-before, length + after), length, mode=mode)
        for length, (before, after) in zip(result.shape[:2], margins((size, size)), strict=True)
    )
    for _ in range(passes):
        if mode == "constant":  # Outside pixels have the index -1, so a last row and column supply them.
            result = pad(result, ((0, 1), (0, 1)), mode=mode, cval=cval)
        result = per_channel(
            running_means, np.require(result, requirements=["C", "W"]), rows, columns, int(size)
        )
    return result


@compiled
def running_means(image: Array, rows: Array, columns: Array, size: int) -> Array:
    """The loop behind `box_filter`. ``rows`` and ``columns`` list the indices to read, border included."""
    height, width = len(rows) - size + 1, len(columns) - size + 1
    means = np.empty((height, width))
    column_sums = np.zeros(image.shape[1])
    for row in rows[: size - 1]:
        column_sums += image[row]
    for y in range(height):
        column_sums += image[rows[y + size - 1]]  # A row enters the window,
        total = 0.0
        for column in columns[: size - 1]:
            total += column_sums[column]
        for x in range(width):
            entering, leaving = column_sums[columns[x + size - 1]], column_sums[columns[x]]
            means[y, x] = (total + entering) / size**2
            total += entering - leaving
        column_sums -= image[rows[y]]  # and a row leaves it.
    return means


def gaussian_filter(image: ArrayLike, sigma: float, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Blur with a Gaussian of standard deviation ``sigma`` pixels, cut off at 4σ. At 0 this is a copy.

    >>> gaussian_filter([[0, 0, 0, 1, 1, 1]], 1).round(2)
    array([[0.  , 0.06, 0.3 , 0.7 , 0.94, 1.  ]])
    """
    weights = gaussian_weights(sigma)
    return correlate_separable(image, weights, weights, mode=mode, cval=cval)


def exponential_filter(image: ArrayLike, decay: float, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Blur with weights proportional to ``decay ** (|x| + |y|)``, by recursion along rows and columns.

    ``decay`` runs from 0 (no blur) to 0.999, and does not affect the cost per pixel.

    >>> exponential_filter([[0, 0, 12, 0, 0]], 0.5, mode="nearest")
    array([[1., 2., 4., 2., 1.]])
    """
    require_number(decay, "decay", low=0, high=0.999)
    require_number(cval, "cval")

    def down_columns(plane: Array) -> Array:
        forward = _recursion(plane, decay, mode, cval)
        backward = _recursion(plane[::-1], decay, mode, cval)[::-1]
        # Both passes count the pixel itself, so it is taken out once.
        return (forward + backward - (1 - decay) * plane) / (1 + decay)

    return per_channel(
        lambda plane: down_columns(np.array(down_columns(plane.T).T, order="C")), as_image(image)
    )


def _recursion(plane: Array, decay: float, mode: str, cval: float) -> Array:
    """g[n] = (1 − a) f[n] + a g[n − 1] down the columns, started as if it had run through the border."""
    reach = math.ceil(math.log(_NEGLIGIBLE_WEIGHT, decay)) if decay else 1
    sources = source_index(-1 - np.arange(reach), len(plane), mode=mode)
    weights = np.bincount(sources + 1, (1 - decay) * decay ** np.arange(reach), minlength=len(plane) + 1)
    state = weights[0] * cval + weights[1:] @ plane
    result = np.multiply(1 - decay, plane, order="C")
    for row in result:
        row += decay * state
        state = row
    return result


def directional_smoothing(image: ArrayLike, length: int, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Average ``length`` pixels along the row, column and both diagonals; keep the mean nearest the pixel.

    A tie goes to the first in that order. The channels of a color pixel all take one direction.

    >>> directional_smoothing([[0, 1, 0], [0, 1, 0], [0, 1, 0]], 3)[1].round(9)
    array([0., 1., 0.])

    References
    ----------
    A. K. Jain, *Fundamentals of Digital Image Processing*, 1989, chapter 7.
    """
    image = as_image(image)
    require_integer(length, "length", low=1, odd=True)
    best, least = image, np.full(np.atleast_3d(image).shape[:2], np.inf)
    for line in (np.ones((1, length)), np.ones((length, 1)), np.eye(length), np.eye(length)[::-1]):
        mean = correlate(image, line / length, mode=mode, cval=cval)
        change = np.atleast_3d((mean - image) ** 2).sum(axis=2)
        closer = change < least
        best = np.where(closer if image.ndim == 2 else closer[..., None], mean, best)
        least = np.minimum(change, least)
    return best


def estimate_illumination(image: ArrayLike, radius: int, *, correct_borders: bool = True) -> Array:
    """Return the mean of the pixels within ``radius`` rows and columns, which follows slow changes of light.

    With ``correct_borders`` only pixels inside the image are counted. Without, those outside count as black.

    >>> estimate_illumination([[2, 4, 9]], 1).round(9)
    array([[3. , 5. , 6.5]])
    """
    image = as_image(image)
    require_integer(radius, "radius", low=0)
    mean = box_filter(image, 2 * radius + 1, mode="constant")
    return (
        mean / box_filter(np.ones(image.shape), 2 * radius + 1, mode="constant") if correct_borders else mean
    )


def flatten_illumination(
    image: ArrayLike, radius: int, *, method: str = "divide", correct_borders: bool = True
) -> Array:
    """Take out the light found by `estimate_illumination`, and put the image's mean in its place.

    ``method`` is ``"subtract"`` or ``"divide"``. The result is not clipped.

    >>> flatten_illumination([[0.1, 0.2, 0.3, 0.4, 0.5]], 1)[:, 1:4].round(9)
    array([[0.3, 0.3, 0.3]])
    """
    image = as_unit(image)
    require_choice(method, "method", ("subtract", "divide"))
    light, level = (
        estimate_illumination(image, radius, correct_borders=correct_borders),
        image.mean(axis=(0, 1)),
    )
    if method == "subtract":
        return image - light + level
    return image / np.maximum(light, _DIMMEST_LIGHT) * level
