"""Summed-area tables, pyramids, and rotation by shears.

The texture filters and two-pass warps average over each pixel's area, which no warp of the peers does.
"""

from collections.abc import Iterator

import cv2
import numpy as np
from scipy import ndimage
from skimage import transform

from pixelcourse import antialias, metrics, scanline
from pixelcourse.arrays import Array

from . import Pair


def pairs(image: Array) -> Iterator[Pair]:
    """``image`` is a gray photograph in [0, 1]: 512×512, and then ten times the pixels."""
    yield Pair(
        "Summed-area table",
        ours=lambda: antialias.summed_area_table(image),
        peers={"scikit-image": lambda: transform.integral_image(image)},
        opencv=lambda: cv2.integral(image),
    )
    table = transform.integral_image(image)
    first, last = np.sort(np.random.default_rng(0).integers(0, len(image), (2, 1000, 2)), axis=0)
    yield Pair(
        "Sums of 1,000 boxes",
        ours=lambda: antialias.box_sum(table, first[:, 1], first[:, 0], last[:, 1], last[:, 0]),
        peers={"scikit-image": lambda: transform.integrate(table, first, last)},
    )

    def halvings() -> list[Array]:
        levels = [image]
        while len(levels[-1]) > 1:
            levels.append(transform.resize_local_mean(levels[-1], [side // 2 for side in levels[-1].shape]))
        return levels

    yield Pair(
        "Mip-map pyramid",
        ours=lambda: antialias.mip_pyramid(image),
        peers={"scikit-image": halvings},
        distance=lambda ours, theirs: max(np.abs(a - b).max() for a, b in zip(ours, theirs, strict=True)),
    )
    # Three interpolations along lines do not equal one in the plane, so only the root mean square is small.
    for kernel, order in [("bilinear", 1), ("cubic", 3)]:
        yield Pair(
            f"Rotate by three shears, {kernel}",
            ours=lambda kernel=kernel: scanline.shear_rotate(image, 25, kernel=kernel),
            peers={
                "scikit-image": lambda order=order: transform.rotate(image, -25, order=order, clip=False),
                "SciPy ndimage": lambda order=order: ndimage.rotate(
                    image, -25, reshape=False, order=order, mode="grid-constant"
                ),
            },
            tolerance=0.02,
            distance=metrics.rmse,
        )
