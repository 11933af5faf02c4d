"""The problems of hw06, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import fourier, sample
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written

OURS = ["pixelcourse.fourier"]
TRANSFORMS = [
    *OURS,
    "numpy.fft._pocketfft",
    "scipy.fft",
    "scipy.fftpack",
    "scipy.linalg.dft",
    "scipy.signal",
    "cv2",
]
SHIFTS = [*OURS, *(f"{home}.fft.{name}" for home in ("numpy", "scipy") for name in ("fftshift", "ifftshift"))]


def complex_noise(rng, length):
    return rng.normal(size=length) + 1j * rng.normal(size=length)


# Problem 1


def transformed(signal, inverse):
    return np.fft.ifft(signal) if inverse else np.fft.fft(signal)


def with_one_step_too_few(signal, inverse):
    length = len(signal)
    turns = np.outer(np.arange(length), np.linspace(0, 1, length))
    return np.exp((2j if inverse else -2j) * np.pi * turns) @ signal / (length if inverse else 1)


def dft_cases(rng):
    return {
        "real signals": [Case(rng.integers(0, 50, 8), False), Case(rng.random(32), False)],
        "complex signals": [Case(complex_noise(rng, n), False) for n in (4, 16)],
        "the inverse": [Case(complex_noise(rng, 12), True), Case(rng.normal(size=7), True)],
        "any length": [Case(complex_noise(rng, n), inverse) for n in (1, 3, 61) for inverse in (False, True)],
    }


# Problem 2


def stages(signal, *, order=None, sign=-1, whole=False, overwrite=False):
    length = len(signal)
    rows = [signal[fourier.bit_reversal(length) if order is None else order(length)].astype(complex)]
    for half in 2 ** np.arange(length.bit_length() - 1):
        a, b = np.split(rows[-1].reshape(-1, 2 * half), 2, axis=1)
        turned = b * np.exp(sign * 2j * np.pi * np.arange(half) / (length if whole else 2 * half))
        rows.append(np.hstack([a + turned, a if overwrite else a - turned]).ravel())
    return np.array(rows)


def stage_cases(rng):
    return {
        "lengths 1, 2 and 4": [Case(rng.normal(size=n)) for n in (1, 2, 4)],
        "real signals": [Case(rng.integers(-9, 10, 8)), Case(rng.normal(size=16))],
        "complex signals": [Case(complex_noise(rng, n)) for n in (8, 32)],
        "long signals": [Case(rng.normal(size=256))],
    }


# Problem 3


def displayed(image, *, center=np.fft.fftshift, size=np.abs):
    shown = np.log1p(size(np.fft.fft2(image)))
    return center(shown / (shown.max() or 1))


def by_alternating_signs(image):
    return displayed(image * (-1.0) ** np.indices(image.shape).sum(axis=0), center=np.asarray)


def spectrum_cases(rng):
    return {
        "even squares": [Case(rng.random((n, n))) for n in (4, 16)],
        "oblong pictures": [Case(rng.random(shape)) for shape in [(6, 14), (12, 4)]],
        "odd sides": [Case(rng.random(shape)) for shape in [(7, 7), (5, 8), (1, 9)]],
        "flat and black pictures": [
            Case(np.full((6, 4), rng.uniform(0.2, 1))),
            Case(np.zeros(rng.integers(3, 30, 2))),
        ],
    }


# Problem 4


def delayed(signal, distance, *, frequencies=np.fft.fftfreq):
    return np.fft.ifft(np.fft.fft(signal) * np.exp(-2j * np.pi * frequencies(len(signal)) * distance)).real


def delay_cases(rng):
    fractions = [
        Case(rng.normal(size=n), int(rng.integers(-4, 4)) + rng.uniform(0.2, 0.8)) for n in (5, 9, 31)
    ]
    return {"signals": [*fractions, Case(rng.normal(size=11), 3)]}


# Problem 5


def cloths(rng):
    y, x = np.indices((96, 128))
    cases = []
    for name in ("camera", "astronaut", "cat"):
        photo = sample(name, 192)
        for period in rng.uniform([5, 6.25, 7.5, 8.75], [6.25, 7.5, 8.75, 10]):
            top, left, angle = rng.integers(96), rng.integers(64), rng.uniform(0, np.pi)
            ribs = 2 * np.pi * ((x * np.cos(angle) + y * np.sin(angle)) / period + rng.random())
            image = 0.2 + 0.6 * photo[top : top + 96, left : left + 128] + rng.normal(0, 0.02, x.shape)
            image += rng.uniform(0.08, 0.12) * (np.cos(ribs) + np.cos(2 * ribs) / 3)
            cases.append(Case(image).against(np.array([period, np.degrees(angle)])))
    return cases


def frequency_error(result, truth):
    if not result[0] > 0:
        raise ValueError("The period, which comes first in your pair, must be greater than 0.")
    found, true = (np.exp(1j * np.radians(angle)) / period for period, angle in (result, truth))
    return 100 * min(abs(found / true - 1), abs(found / true + 1), 1)


ASSIGNMENT = Assignment(
    "hw06",
    "The Fourier transform",
    [
        Problem(
            "dft",
            "The DFT and its inverse",
            15,
            reference=transformed,
            examples=[Case(np.array([4, 3, 0, 1]), False), Case(np.array([8, 4 - 2j, 0, 4 + 2j]), True)],
            cases=dft_cases,
            mistakes={
                "Your inverse does not divide by N.": lambda signal, inverse: (
                    transformed(signal, inverse) * (len(signal) if inverse else 1)
                ),
                "Your inverse keeps the minus sign in the exponent, so the signal comes back reversed.": (
                    lambda signal, inverse: np.fft.fft(signal) / (len(signal) if inverse else 1)
                ),
                "The signs in the exponents are swapped. The forward transform has the minus.": (
                    lambda signal, inverse: transformed(signal.conj(), inverse).conj()
                ),
                "You divide the angle by N − 1, as `np.linspace(0, 1, N)` does. It must be N.": (
                    with_one_step_too_few
                ),
            },
            forbid=TRANSFORMS,
        ),
        Problem(
            "fft_stages",
            "The radix-2 FFT",
            25,
            reference=fourier.fft_stages,
            examples=[Case(np.array(f)) for f in ([5, 2], [4, 3, 0, 1], [3, 1, 4, 1, 5, 9, 2, 6])],
            cases=stage_cases,
            mistakes={
                "The samples are not shuffled into bit-reversed order first.": partial(
                    stages, order=np.arange
                ),
                "You split into even and odd samples only once. Each half has to be split again.": partial(
                    stages, order=lambda n: np.r_[0:n:2, 1:n:2]
                ),
                "Your twiddle factors turn the wrong way. The exponent has a minus sign.": partial(
                    stages, sign=1
                ),
                "Your twiddle factors divide by N at every stage. Divide by the block's length L.": partial(
                    stages, whole=True
                ),
                "The butterfly overwrites A before it computes A − WB.": partial(stages, overwrite=True),
                "All your rows are the last one. Store a copy of the array after each stage.": lambda signal: (
                    np.tile(np.fft.fft(signal), (len(signal).bit_length(), 1))
                ),
            },
            forbid=TRANSFORMS,
        ),
        Problem(
            "centered_spectrum",
            "A centered log spectrum",
            20,
            reference=fourier.log_spectrum,
            examples=[Case(np.full((2, 4), 0.5)), Case(np.array([[0, 1, 0.5], [0.25, 0, 1], [1, 1, 0]]))],
            cases=spectrum_cases,
            mistakes={
                "Zero frequency is still in the corner.": partial(displayed, center=np.asarray),
                "On odd sides you roll one place too far, or the wrong way. Roll by +(side // 2).": partial(
                    displayed, center=np.fft.ifftshift
                ),
                "Multiplying by (−1)^(x+y) centers only even sides. On odd ones, roll the result.": (
                    by_alternating_signs
                ),
                "You roll the flattened array. Give `np.roll` both shifts and `axis=(0, 1)`.": partial(
                    displayed, center=lambda a: np.roll(a, a.shape[0] // 2 + a.shape[1] // 2)
                ),
                "You use the real part of F, where its magnitude is wanted.": partial(
                    displayed, size=lambda F: abs(F.real)
                ),
            },
            forbid=SHIFTS,
        ),
        Problem(
            "delay",
            "Find the bug",
            10,
            reference=lambda signal, distance: fourier.translate([signal], distance, 0)[0],
            examples=[Case(np.cos(2 * np.pi * np.arange(5) / 5), distance) for distance in (1, 0.5)],
            cases=delay_cases,
            bug=partial(delayed, frequencies=lambda n: np.arange(n) / n),
            mistakes={
                "Your frequencies are centered, but the spectrum that they multiply is not.": partial(
                    delayed, frequencies=lambda n: (np.arange(n) - n // 2) / n
                ),
                "Rounding the distance hides the fault. Fractions of a sample have to work too.": (
                    lambda signal, distance: np.roll(signal, round(distance))
                ),
            },
            forbid=[*OURS, "scipy.ndimage"],
        ),
        Challenge(
            "measure_ribs",
            "The period and direction of a texture",
            20,
            cases=cloths,
            measure=frequency_error,
            measure_name="error in percent",
            thresholds=[20, 5, 1.5, 0.4],
            forbid=OURS,
        ),
        Written("cross_in_the_spectrum", "The cross in the spectrum", 10),
    ],
)
