"""Warps, and fitting maps to points."""

import math
from collections.abc import Iterator
from functools import partial

import cv2
import numpy as np
from scipy import ndimage
from skimage import transform

from pixelcourse import geometry
from pixelcourse.arrays import Array

from . import Pair


def pairs(image: Array) -> Iterator[Pair]:
    """``image`` is a gray photograph in [0, 1]: 512×512, and then ten times the pixels."""
    side, center = len(image), geometry.center_of(image.shape)
    # On a whole pixel, a corner would be a tie for the nearest neighbor, which libraries break differently.
    quad = side * np.array([[0.1, 0.05], [0.95, 0.15], [1.1, 0.9], [-0.05, 1.02]]) + 0.123
    perspective = geometry.fit_perspective(geometry.corners_of(image.shape), quad)
    affine = geometry.similarity(25, 1.1, center=center)
    for name, matrix in {"Affine": affine, "Perspective": perspective}.items():
        for kernel, order, flag in [
            ("nearest", 0, cv2.INTER_NEAREST),
            ("bilinear", 1, cv2.INTER_LINEAR),
            ("cubic", 3, cv2.INTER_CUBIC),
        ]:
            yield Pair(
                f"{name} warp, {kernel}",
                ours=partial(geometry.warp, image, matrix, kernel=kernel),
                peers={
                    "scikit-image": partial(
                        transform.warp, image, np.linalg.inv(matrix), order=order, clip=False
                    )
                },
                opencv=partial(cv2.warpPerspective, image, matrix, image.shape, flags=flag),
            )
    yield Pair(
        "Rotate, spline",
        ours=lambda: geometry.rotate(image, 25, kernel="spline", mode="mirror"),
        peers={"SciPy ndimage": lambda: ndimage.rotate(image, -25, reshape=False, mode="mirror")},
    )
    yield Pair(
        "Swirl",
        ours=lambda: geometry.swirl(image, math.degrees(-3), side * math.log(2) / 5, mode="mirror"),
        peers={"scikit-image": lambda: transform.swirl(image, center, strength=3, radius=side)},
    )
    source = np.random.default_rng(0).uniform(0, side, (100, 2))
    for model, fit, matrix in [
        ("similarity", geometry.fit_similarity, affine),
        ("affine", geometry.fit_affine, affine),
        ("projective", geometry.fit_perspective, perspective),
    ]:
        target = geometry.transform_points(matrix, source)
        yield Pair(
            f"Fit 100 pairs, {model}",
            ours=partial(fit, source, target),
            peers={"scikit-image": partial(transform.estimate_transform, model, source, target)},
        )
