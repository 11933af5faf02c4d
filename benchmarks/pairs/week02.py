"""Point operations, histograms and local contrast."""

from collections.abc import Iterator

import cv2
import numpy as np
from scipy import ndimage
from skimage import exposure, util
from skimage.filters import rank

from pixelcourse import histogram, intensity, local
from pixelcourse.arrays import Array, to_levels

from . import Pair


def scipy_statistics(image: Array, size: int) -> tuple[Array, Array]:
    mean = ndimage.uniform_filter(image, size)
    return mean, np.sqrt(np.maximum(ndimage.uniform_filter(image * image, size) - mean * mean, 0))


def pairs(image: Array) -> Iterator[Pair]:
    levels, model = to_levels(image), to_levels(image**2)
    yield Pair("Negative", lambda: intensity.negative(image), {"scikit-image": lambda: util.invert(image)})
    yield Pair(
        "Gamma",
        ours=lambda: intensity.adjust_gamma(image, 0.45),
        peers={"scikit-image": lambda: exposure.adjust_gamma(image, 0.45)},
        opencv=lambda: cv2.pow(image, 0.45),
    )
    yield Pair(
        "Log compression",
        ours=lambda: intensity.log_compress(image, 1),
        peers={"scikit-image": lambda: exposure.adjust_log(image)},
    )
    yield Pair(
        "Full-scale stretch",
        ours=lambda: intensity.stretch(image),
        peers={"scikit-image": lambda: exposure.rescale_intensity(image)},
        opencv=lambda: cv2.normalize(image, None, 0, 1, cv2.NORM_MINMAX),
    )
    yield Pair(
        "Histogram",
        ours=lambda: histogram.counts(levels),
        peers={"scikit-image": lambda: exposure.histogram(levels, source_range="dtype")[0]},
        opencv=lambda: cv2.calcHist([levels], [0], None, [256], [0, 256]),
    )
    yield Pair(
        "Equalization",
        ours=lambda: histogram.equalize(levels),
        peers={"scikit-image": lambda: exposure.equalize_hist(levels)},
        opencv=lambda: cv2.equalizeHist(levels),
        # scikit-image returns the cumulative share itself, unrounded.
        distance=lambda ours, theirs: float(np.abs(ours - 255 * theirs).max()),
        tolerance=0.501,
    )
    yield Pair(
        "Histogram matching",
        ours=lambda: histogram.match(levels, model),
        peers={"scikit-image": lambda: exposure.match_histograms(levels, model)},
        # scikit-image interpolates between the model's levels.
        distance=lambda ours, theirs: float(np.abs(ours - theirs.astype(float)).mean()),
        tolerance=1,
    )
    yield Pair(
        "Local statistics, 15×15",
        ours=lambda: local.statistics(image, 15),
        peers={"SciPy ndimage": lambda: scipy_statistics(image, 15)},
    )
    yield Pair(
        "Local equalization, 15×15",
        ours=lambda: local.equalize(levels, 15),
        peers={"scikit-image": lambda: rank.equalize(levels, np.ones((15, 15), bool))},
        # scikit-image rounds down, and shrinks the window at the border.
        distance=lambda ours, theirs: float(np.abs(ours - theirs.astype(int))[7:-7, 7:-7].max()),
        tolerance=1,
    )
