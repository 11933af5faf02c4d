"""Noise and restoration. Random results are compared by their mean and deviation."""

from collections.abc import Iterator

import numpy as np
import scipy.signal
import skimage.restoration
import skimage.util

from pixelcourse import noise, restoration
from pixelcourse.arrays import Array

from . import Pair


def moment_gap(ours: Array, theirs: Array) -> float:
    return float(max(abs(ours.mean() - theirs.mean()), abs(ours.std() - theirs.std())))


def pairs(image: Array) -> Iterator[Pair]:
    psf = restoration.defocus_psf(4)
    blurred = restoration.degrade(image, psf, 0.01, rng=0)
    noisy = noise.add_noise(image, 0.05, rng=0)
    yield Pair(
        "Wiener filter",
        ours=lambda: restoration.wiener(blurred, psf, 0.01),
        peers={
            "scikit-image": lambda: skimage.restoration.wiener(
                blurred, psf, 0.01, np.ones((1, 1)), clip=False
            )
        },
    )
    yield Pair(
        "Constrained least squares",
        ours=lambda: restoration.constrained_least_squares(blurred, psf, 0.01),
        peers={"scikit-image": lambda: skimage.restoration.wiener(blurred, psf, 0.01, clip=False)},
    )
    yield Pair(
        "Adaptive local filter, 5×5",
        ours=lambda: noise.adaptive_local_filter(noisy, 0.05, mode="constant"),
        peers={"SciPy": lambda: scipy.signal.wiener(noisy, 5, 0.05**2)},
    )
    yield Pair(
        "Gaussian noise",
        ours=lambda: noise.add_noise(image, 0.1, rng=0),
        peers={"scikit-image": lambda: skimage.util.random_noise(image, rng=0, clip=False, var=0.01)},
        tolerance=0.005,
        distance=moment_gap,
    )
    yield Pair(
        "Salt and pepper",
        ours=lambda: noise.impulse_noise(image, salt=0.1, pepper=0.1, rng=0),
        peers={"scikit-image": lambda: skimage.util.random_noise(image, "s&p", rng=0, amount=0.2)},
        tolerance=0.005,
        distance=moment_gap,
    )
