"""Frequency filters and template matching."""

from collections.abc import Iterator

import numpy as np
import scipy.fft
from scipy import ndimage, signal
from skimage import feature, filters

from pixelcourse import frequency, matching
from pixelcourse.arrays import Array

from . import Pair


def pairs(image: Array) -> Iterator[Pair]:
    kernel, template = np.random.default_rng(0).random((31, 31)), image[100:148, 200:248]
    yield Pair(
        "Butterworth low-pass",
        ours=lambda: frequency.apply(image, frequency.butterworth(image.shape, 0.08)),
        peers={"scikit-image": lambda: filters.butterworth(image, 0.08, high_pass=False)},
    )
    yield Pair(
        "Gaussian low-pass by FFT",
        ours=lambda: frequency.apply(image, frequency.gaussian(image.shape, 1 / (2 * np.pi * 4))),
        peers={
            "SciPy ndimage": lambda: scipy.fft.irfft2(
                ndimage.fourier_gaussian(scipy.fft.rfft2(image), 4, n=image.shape[1]), image.shape
            )
        },
    )
    yield Pair(
        "FFT convolution, 31×31",
        ours=lambda: frequency.full_convolution(image, kernel),
        peers={"SciPy signal": lambda: signal.fftconvolve(image, kernel)},
    )
    yield Pair(
        "Correlation with a template, 48×48",
        ours=lambda: matching.correlation(image, template),
        peers={"SciPy signal": lambda: signal.correlate(image, template, mode="valid", method="fft")},
    )
    yield Pair(
        "Normalized correlation, 48×48",
        ours=lambda: matching.normalized_correlation(image, template),
        peers={"scikit-image": lambda: feature.match_template(image, template)},
    )
