"""Filters that decide at each pixel how much to smooth."""

import numpy as np
from numpy.typing import ArrayLike

from .. import borders, spatial
from ..arrays import Array, as_image, per_channel, require_integer, require_number
from ..compiling import compiled


def adaptive_local_filter(
    image: ArrayLike, sigma: float, *, size: int = 5, mode: str = "reflect", cval: float = 0
) -> Array:
    """Move each pixel toward its window's mean, by the share of the window's variance that is noise.

    ``sigma`` is the noise's standard deviation, and ``size`` the window's odd side.

    References
    ----------
    J.-S. Lee, "Digital image enhancement and noise filtering by use of local statistics", IEEE Trans.
    Pattern Analysis and Machine Intelligence, 1980.
    """
    image = as_image(image)
    require_number(sigma, "sigma", low=0)
    require_integer(size, "size", low=1, odd=True)
    if sigma**2 == 0:
        return image.copy()
    mean = spatial.box_filter(image, size, mode=mode, cval=cval)
    variance = spatial.box_filter(image**2, size, mode=mode, cval=cval**2) - mean**2
    return image - sigma**2 / np.maximum(variance, sigma**2) * (image - mean)


def adaptive_median(image: ArrayLike, max_size: int = 7, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Remove dense impulses, and leave most other pixels as they are.

    The window grows from 3×3 until its median lies strictly between its least and greatest values. The
    pixel is then kept if it does too, and replaced by that median if not. Where no window up to the odd
    side ``max_size`` will do, the result is the median of the largest.

    >>> adaptive_median([[0.2, 0.3, 1.0, 0.5, 0.6]], 3)
    array([[0.2, 0.3, 0.5, 0.6, 0.6]])

    References
    ----------
    H. Hwang and R. A. Haddad, "Adaptive median filters: new algorithms and results", IEEE Trans. Image
    Processing, 1995.
    """
    require_integer(max_size, "max_size", low=3, odd=True)
    padded = borders.pad(as_image(image), max_size // 2, mode=mode, cval=cval)
    return per_channel(grow_windows, np.array(padded, order="C"), int(max_size // 2))


@compiled
def grow_windows(padded: Array, margin: int) -> Array:
    """The loop behind `adaptive_median`, for one channel that has been padded by ``margin``."""
    result = np.empty((padded.shape[0] - 2 * margin, padded.shape[1] - 2 * margin))
    ranked = np.empty((2 * margin + 1) ** 2)
    for y in range(margin, padded.shape[0] - margin):
        for x in range(margin, padded.shape[1] - margin):
            pixel = ranked[0] = padded[y, x]
            count = 1
            for reach in range(1, margin + 1):
                count = _insert_ring(ranked, count, padded, y, x, reach)
                low, median, high = ranked[0], ranked[count // 2], ranked[count - 1]
                if low < median < high:
                    break
            trusted = low < median < high and low < pixel < high
            result[y - margin, x - margin] = pixel if trusted else median
    return result


@compiled
def _insert_ring(ranked: Array, count: int, padded: Array, y: int, x: int, reach: int) -> int:
    """Add the pixels at chessboard distance ``reach`` from (y, x) to the first ``count`` sorted values."""
    for down in range(-reach, reach + 1):
        for across in range(-reach, reach + 1, 1 if abs(down) == reach else 2 * reach):
            value = padded[y + down, x + across]
            # Comparing every place is quicker than stopping early at one that cannot be predicted.
            for place in range(count):
                ranked[place], value = min(ranked[place], value), max(ranked[place], value)
            ranked[count] = value
            count += 1
    return count
