"""Unitary transforms."""

from collections.abc import Iterator

import numpy as np
import scipy.fft
import scipy.linalg

from pixelcourse import unitary
from pixelcourse.arrays import Array

from . import Pair


def pairs(image: Array) -> Iterator[Pair]:
    height, width = (side // 8 * 8 for side in image.shape)
    cropped = np.ascontiguousarray(image[:height, :width])
    blocks = cropped.reshape(height // 8, 8, width // 8, 8)
    size = 1 << (height.bit_length() - 1)
    yield Pair(
        "DCT of 8×8 blocks",
        ours=lambda: unitary.transform(cropped, "DCT", block=8),
        peers={"SciPy": lambda: scipy.fft.dctn(blocks, axes=(1, 3), norm="ortho").reshape(height, width)},
    )
    yield Pair(
        "DCT of the whole image",
        ours=lambda: unitary.transform(image, "DCT"),
        peers={"SciPy": lambda: scipy.fft.dctn(image, norm="ortho")},
    )
    yield Pair(
        "DST of the whole image",
        ours=lambda: unitary.transform(image, "DST"),
        peers={"SciPy": lambda: scipy.fft.dstn(image, type=1, norm="ortho")},
    )
    yield Pair(
        "DFT matrix",
        ours=lambda: unitary.dft_matrix(size),
        peers={"SciPy": lambda: scipy.linalg.dft(size, scale="sqrtn")},
    )
    yield Pair(
        "Hadamard matrix",
        ours=lambda: unitary.hadamard_matrix(size),
        peers={"SciPy": lambda: scipy.linalg.hadamard(size) / np.sqrt(size)},
    )
