"""Thin-plate splines. scikit-image and SciPy have neither a two-pass mesh warp nor a field warp."""

from collections.abc import Iterator

import numpy as np
from scipy import interpolate, ndimage
from skimage import transform

from pixelcourse import morph
from pixelcourse.arrays import Array

from . import Pair


def pairs(image: Array) -> Iterator[Pair]:
    """``image`` is a gray photograph in [0, 1]: 512×512, and then ten times the pixels."""
    rng = np.random.default_rng(0)
    target = morph.regular_mesh(image.shape, 4, 5).reshape(-1, 2)
    source = target + rng.normal(0, len(image) / 50, target.shape)

    def by_scipy() -> Array:
        pixels = np.indices(image.shape)[::-1].reshape(2, -1).T
        x, y = interpolate.RBFInterpolator(target, source)(pixels).T
        return ndimage.map_coordinates(image, [y, x], order=1, mode="nearest").reshape(image.shape)

    yield Pair(
        "Thin-plate warp, 20 points",
        ours=lambda: morph.thin_plate_warp(image, source, target),
        peers={
            "scikit-image": lambda: transform.warp(
                image, transform.ThinPlateSplineTransform.from_estimate(target, source), mode="edge"
            ),
            "SciPy interpolate": by_scipy,
        },
        tolerance=1e-2,  # scikit-image solves for the spline in single precision.
    )
