"""Sampling, components and boundaries."""

from collections.abc import Iterator

import cv2
import numpy as np
from scipy import ndimage
from skimage import measure, segmentation, transform

from pixelcourse import digitize, neighbors
from pixelcourse.arrays import Array

from . import Pair


def pairs(image: Array) -> Iterator[Pair]:
    shape = (len(image) // 5, len(image) // 5)
    yield Pair(
        "Area sampling",
        ours=lambda: digitize.area_sample(image, shape),
        peers={"scikit-image": lambda: transform.resize_local_mean(image, shape)},
        opencv=lambda: cv2.resize(image, shape, interpolation=cv2.INTER_AREA),
    )
    doubled = (2 * len(image), 2 * len(image))
    yield Pair(
        "Point sampling",
        ours=lambda: digitize.point_sample(image, doubled),
        peers={"SciPy ndimage": lambda: ndimage.zoom(image, 2, order=0, mode="nearest", grid_mode=True)},
        opencv=lambda: cv2.resize(image, doubled, interpolation=cv2.INTER_NEAREST),
    )
    mask = image >= 0.5
    yield Pair(
        "Connected components",
        ours=lambda: neighbors.label(mask)[0],
        peers={
            "SciPy ndimage": lambda: ndimage.label(mask, np.ones((3, 3)))[0],
            "scikit-image": lambda: measure.label(mask),
        },
        opencv=lambda: cv2.connectedComponents(mask.view(np.uint8)),
    )
    framed = np.pad(mask, 1)
    yield Pair(
        "Boundary",
        ours=lambda: neighbors.boundary(framed),
        peers={
            "SciPy ndimage": lambda: framed & ~ndimage.binary_erosion(framed),
            "scikit-image": lambda: segmentation.find_boundaries(framed, mode="inner"),
        },
    )
