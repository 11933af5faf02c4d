"""Interpolation and resizing."""

from collections.abc import Iterator
from functools import partial

import cv2
import numpy as np
from PIL import Image
from scipy import ndimage, signal
from skimage import transform

from pixelcourse import resample, sampling
from pixelcourse.arrays import Array

from . import Pair

ORDERS = {"nearest": 0, "bilinear": 1, "spline": 3}


def _inside(ours: Array, theirs: Array) -> float:
    return float(np.abs(ours - theirs)[4:-4, 4:-4].max())


def pairs(image: Array) -> Iterator[Pair]:
    """``image`` is a gray photograph in [0, 1]: 512×512, and then ten times the pixels."""
    side = len(image)
    y, x = np.indices(image.shape, dtype=float)
    places = np.array([y + 9 * np.sin(x / 30), x + 9 * np.sin(y / 40)])
    larger, smaller = (2 * side, 2 * side), (side // 4, side // 4)
    for kernel, order in ORDERS.items():
        yield Pair(
            f"Interpolate, {kernel}",
            ours=partial(resample.interpolate, image, places[1], places[0], kernel=kernel),
            peers={
                "SciPy ndimage": partial(ndimage.map_coordinates, image, places, order=order, mode="reflect")
            },
        )
        yield Pair(
            f"Enlarge twice, {kernel}",
            ours=partial(resample.resize, image, larger, kernel=kernel),
            peers={
                "SciPy ndimage": partial(ndimage.zoom, image, 2, order=order, mode="reflect", grid_mode=True),
                "scikit-image": partial(transform.resize, image, larger, order, "symmetric", clip=False),
            },
            opencv=partial(cv2.resize, image, larger) if order == 1 else None,
        )
    yield Pair(
        "Shrink to a quarter, box",
        ours=lambda: resample.resize(image, smaller, kernel="nearest"),
        peers={"scikit-image": lambda: transform.downscale_local_mean(image, 4)},
        opencv=lambda: cv2.resize(image, smaller, interpolation=cv2.INTER_AREA),
    )
    single = Image.fromarray(image.astype(np.float32))
    yield Pair(
        "Shrink to a quarter, Lanczos",
        ours=lambda: resample.resize(image, smaller, kernel="lanczos"),
        peers={"Pillow": lambda: np.asarray(single.resize(smaller, Image.Resampling.LANCZOS))},
        distance=_inside,
    )
    yield Pair(
        "B-spline prefilter",
        ours=lambda: resample.spline_coefficients(image, mode="mirror"),
        peers={"SciPy ndimage": lambda: ndimage.spline_filter(image)},
    )
    yield Pair(
        "Oversample a signal twice",
        ours=lambda: sampling.oversample(image.ravel(), 2),
        peers={"SciPy signal": lambda: signal.resample(image.ravel(), 2 * image.size)},
    )
