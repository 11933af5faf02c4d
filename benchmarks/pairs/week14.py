"""Phase correlation and polar images. `benchmarks.registration` measures whole registrations."""

from collections.abc import Iterator
from functools import partial

import cv2
from skimage.registration import phase_cross_correlation
from skimage.transform import warp_polar

from pixelcourse import fourier, registration
from pixelcourse.arrays import Array

from . import Pair


def pairs(image: Array) -> Iterator[Pair]:
    """``image`` is a gray photograph in [0, 1]: 512×512, and then ten times the pixels."""
    moved = fourier.translate(image, 12.3, -7.6)
    yield Pair(
        "Shift by phase correlation",
        ours=lambda: registration.find_shift(moved, image, taper=False),
        peers={"scikit-image": lambda: phase_cross_correlation(moved, image, upsample_factor=100)[0][::-1]},
        opencv=lambda: cv2.phaseCorrelate(image, moved)[0],
        tolerance=0.02,
    )
    shape, radius = (360, len(image) // 2), len(image) / 2
    for name, ours, scaling in [
        ("Polar", registration.polar, "linear"),
        ("Log-polar", registration.log_polar, "log"),
    ]:
        yield Pair(
            f"{name} image",
            ours=partial(ours, image, shape),
            peers={
                "scikit-image": partial(
                    warp_polar, image, radius=radius, output_shape=shape, scaling=scaling, clip=False
                )
            },
        )
