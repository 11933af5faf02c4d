"""Means over a sliding square window, each suited to a different noise.

``size`` is the window's odd side, and ``mode`` and ``cval`` follow `pixelcourse.borders`.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from .. import borders, spatial
from ..arrays import Array, as_image, per_channel, require_integer, require_number
from ..errors import InputError

_VALUES_AT_ONCE = 1 << 18


def arithmetic_mean(image: ArrayLike, size: int = 3, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Return the plain average of each window, which is the box filter."""
    require_integer(size, "size", low=1, odd=True)
    return spatial.box_filter(image, size, mode=mode, cval=cval)


def geometric_mean(image: ArrayLike, size: int = 3, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Return the n-th root of the product of each window's n values. One zero makes it zero.

    >>> float(geometric_mean([[0.1, 0.2, 0.4]])[0, 1].round(9))
    0.2
    """
    padded = _padded_light(image, size, mode, cval)
    with np.errstate(divide="ignore"):
        return np.exp(_window_sums(np.log(padded), size) / size**2)


def harmonic_mean(image: ArrayLike, size: int = 3, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Return the reciprocal of the average reciprocal in each window. One zero makes it zero."""
    return contraharmonic_mean(image, size, order=-1, mode=mode, cval=cval)


def contraharmonic_mean(
    image: ArrayLike, size: int = 3, *, order: float = 1.5, mode: str = "reflect", cval: float = 0
) -> Array:
    """Return the average of each window, with every value g weighted by ``g ** order``.

    A positive order, up to 10, removes pepper. A negative one removes salt, and turns any window that
    holds a zero to zero.

    >>> float(contraharmonic_mean([[0.5, 0.0, 0.5]], order=1)[0, 1])
    0.5
    """
    padded = _padded_light(image, size, mode, cval)
    require_number(order, "order", low=-10, high=10)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        weights = padded**order
        means = _window_sums(weights * padded, size) / _window_sums(weights, size)
    # Zero over zero is an all-black window, and an infinite weight belongs to a black pixel.
    return np.where(np.isfinite(means), means, 0)


def alpha_trimmed_mean(
    image: ArrayLike, size: int = 3, *, trim: int = 2, mode: str = "reflect", cval: float = 0
) -> Array:
    """Average each window without its ``trim`` lowest and its ``trim`` highest values.

    A trim of 0 gives the arithmetic mean, and the largest, ``size**2 // 2``, gives the median.

    References
    ----------
    J. B. Bednar and T. L. Watt, "Alpha-trimmed means and their relationship to median filters",
    IEEE Trans. Acoustics, Speech, and Signal Processing, 1984.
    """
    require_integer(size, "size", low=1, odd=True)
    require_integer(trim, "trim", low=0, high=size**2 // 2)
    return per_channel(_trimmed, borders.pad(as_image(image), size // 2, mode=mode, cval=cval), size, trim)


def _trimmed(padded: Array, size: int, trim: int) -> Array:
    windows = sliding_window_view(padded, (size, size))
    means = np.empty(windows.shape[:2])
    rows = max(_VALUES_AT_ONCE // windows[0].size, 1)
    for top in range(0, len(means), rows):
        ranked = np.sort(windows[top : top + rows].reshape(-1, windows.shape[1], size**2))
        means[top : top + rows] = ranked[..., trim : size**2 - trim].mean(axis=-1)
    return means


def _padded_light(image: ArrayLike, size: int, mode: str, cval: float) -> Array:
    require_integer(size, "size", low=1, odd=True)
    padded = borders.pad(as_image(image), size // 2, mode=mode, cval=cval)
    if padded.min() < 0:
        raise InputError(
            f"image and cval must not be negative, but one is {padded.min():.4g}. Clip it first."
        )
    return padded


def _window_sums(padded: Array, size: int) -> Array:
    # Not a running sum: subtracting a huge or infinite weight again would wipe out the small ones.
    height, width = padded.shape[0] - size + 1, padded.shape[1] - size + 1
    columns = sum((padded[k : k + height] for k in range(1, size)), start=padded[:height])
    return sum((columns[:, k : k + width] for k in range(1, size)), start=columns[:, :width])
