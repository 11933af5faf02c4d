"""Spatial filtering."""

from collections.abc import Iterator

import cv2
import numpy as np
from scipy import ndimage, signal
from skimage import filters

from pixelcourse import spatial
from pixelcourse.arrays import Array, to_levels

from . import Pair

REFLECT = cv2.BORDER_REFLECT


def linear_pairs(image: Array) -> Iterator[Pair]:
    for side in (3, 9):
        kernel = np.random.default_rng(side).random((side, side))
        yield Pair(
            f"Correlation, {side}×{side}",
            ours=lambda kernel=kernel: spatial.correlate(image, kernel),
            peers={"SciPy ndimage": lambda kernel=kernel: ndimage.correlate(image, kernel)},
            opencv=lambda kernel=kernel: cv2.filter2D(image, -1, kernel, borderType=REFLECT),
        )
    disk = spatial.pillbox_kernel(2.5)
    yield Pair(
        "Convolution, 5×5",
        ours=lambda: spatial.convolve(image, disk),
        peers={"SciPy ndimage": lambda: ndimage.convolve(image, disk)},
    )
    yield Pair(
        "Valid correlation, 5×5",
        ours=lambda: spatial.correlate_valid(image, disk),
        peers={"SciPy signal": lambda: signal.correlate(image, disk, mode="valid")},
    )
    yield Pair(
        "Box, 15×15",
        ours=lambda: spatial.box_filter(image, 15),
        peers={"SciPy ndimage": lambda: ndimage.uniform_filter(image, 15)},
        opencv=lambda: cv2.blur(image, (15, 15), borderType=REFLECT),
    )
    yield Pair(
        "Gaussian, σ = 3",
        ours=lambda: spatial.gaussian_filter(image, 3),
        peers={
            "SciPy ndimage": lambda: ndimage.gaussian_filter(image, 3),
            "scikit-image": lambda: filters.gaussian(image, 3, mode="reflect"),
        },
        opencv=lambda: cv2.GaussianBlur(image, (25, 25), 3, borderType=REFLECT),
    )


def rank_pairs(image: Array) -> Iterator[Pair]:
    levels = to_levels(image)
    noisy = image + np.random.default_rng(0).normal(0, 0.02, image.shape)
    padded, square = np.pad(levels, 7, mode="symmetric"), np.ones((15, 15), bool)
    yield Pair(
        "Median, 15×15, 8 bits",
        ours=lambda: spatial.median_filter(levels, 15),
        peers={"scikit-image rank": lambda: filters.rank.median(padded, square)[7:-7, 7:-7] / 255},
        opencv=lambda: cv2.medianBlur(levels, 15),
    )
    for side in (3, 7):
        yield Pair(
            f"Median, {side}×{side}, floats",
            ours=lambda side=side: spatial.median_filter(noisy, side),
            peers={"SciPy ndimage": lambda side=side: ndimage.median_filter(noisy, side)},
        )
    yield Pair(
        "25th percentile, 5×5",
        ours=lambda: spatial.percentile_filter(image, 25, 5),
        peers={"SciPy ndimage": lambda: ndimage.percentile_filter(image, 25, 5)},
    )
    yield Pair(
        "Minimum, 7×7",
        ours=lambda: spatial.minimum_filter(image, 7),
        peers={"SciPy ndimage": lambda: ndimage.minimum_filter(image, 7)},
        opencv=lambda: cv2.erode(image, np.ones((7, 7))),
    )
    yield Pair(
        "Maximum, 15×15",
        ours=lambda: spatial.maximum_filter(image, 15),
        peers={"SciPy ndimage": lambda: ndimage.maximum_filter(image, 15)},
        opencv=lambda: cv2.dilate(image, np.ones((15, 15))),
    )


def edge_pairs(image: Array) -> Iterator[Pair]:
    yield Pair(
        "Sobel magnitude",
        ours=lambda: spatial.gradient_magnitude(image),
        peers={"scikit-image": lambda: filters.sobel(image) / np.sqrt(2)},
    )
    yield Pair(
        "Laplacian",
        ours=lambda: spatial.laplacian(image),
        peers={
            "SciPy ndimage": lambda: ndimage.laplace(image),
            "scikit-image": lambda: -filters.laplace(image),
        },
        opencv=lambda: cv2.Laplacian(image, -1, borderType=REFLECT),
    )
    yield Pair(
        "Laplacian of Gaussian, σ = 2",
        ours=lambda: spatial.laplacian_of_gaussian(image, 2),
        peers={"SciPy ndimage": lambda: ndimage.gaussian_laplace(image, 2)},
        tolerance=1e-3,  # SciPy's weights do not quite add up to zero.
    )
    yield Pair(
        "Unsharp mask",
        ours=lambda: spatial.unsharp_mask(image, radius=2),
        peers={"scikit-image": lambda: filters.unsharp_mask(image, radius=2, preserve_range=True)},
    )


def pairs(image: Array) -> Iterator[Pair]:
    yield from linear_pairs(image)
    yield from rank_pairs(image)
    yield from edge_pairs(image)
