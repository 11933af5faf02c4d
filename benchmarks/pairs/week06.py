"""The Fourier transform. The written-out FFT is for study, so it stands beside NumPy's without counting."""

from collections.abc import Iterator

import numpy as np
import scipy.fft
from scipy import ndimage
from skimage.transform import radon

from pixelcourse import fourier
from pixelcourse.arrays import Array

from . import Pair


def pairs(image: Array) -> Iterator[Pair]:
    side = 2 ** (len(image).bit_length() - 1)
    square = image[:side, :side]
    yield Pair(
        f"Radix-2 FFT, {side}×{side}",
        ours=lambda: fourier.fft2(square),
        peers={"NumPy": lambda: np.fft.fft2(square)},
    )
    yield Pair(
        "Shift by a fraction of a pixel",
        ours=lambda: fourier.translate(image, 3.25, -1.5),
        peers={
            "SciPy ndimage": lambda: (
                scipy.fft.ifft2(ndimage.fourier_shift(scipy.fft.fft2(image), (-1.5, 3.25))).real
            )
        },
    )
    yield Pair(
        "Projection at one angle",
        ours=lambda: fourier.projection(image, 30),
        peers={"scikit-image": lambda: radon(image, [-30], circle=False)[:, 0]},
        distance=_gap_around_the_middle,
    )


def _gap_around_the_middle(ours: Array, theirs: Array) -> float:
    """The two leave different margins of zeros around the projection."""
    offsets = np.arange(len(theirs)) - len(theirs) // 2
    return float(np.abs(ours[len(ours) // 2 + offsets] - theirs).max())
