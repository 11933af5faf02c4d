"""The problems of hw07, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import fourier, frequency, matching, sample
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written

CONVOLVERS = [
    *("convolve", "convolve1d", "convolve2d", "fftconvolve", "oaconvolve"),
    *("correlate", "correlate1d", "correlate2d"),
]
READY_MADE = [
    "pixelcourse.frequency",
    "pixelcourse.matching",
    "pixelcourse.spatial",
    "skimage",
    "cv2",
    *(f"scipy.{name}" for name in CONVOLVERS),
]


# Problem 1


def designed(shape, cutoff, order, high_pass, *, axis=np.fft.fftfreq, power=2, root=1):
    distance = np.hypot(axis(shape[0])[:, None], axis(shape[1]))
    low_pass = (1 + (distance / cutoff) ** (power * order)) ** (-1 / root)
    return 1 - low_pass if high_pass else low_pass


def response_cases(rng):
    def case(shape, high_pass=False):
        return Case(shape, rng.uniform(0.15, 0.35), int(rng.integers(1, 5)), high_pass)

    return {
        "even squares": [case((n, n)) for n in (8, 16)],
        "oblong shapes": [case(shape) for shape in [(6, 16), (12, 4)]],
        "odd sides": [case(shape) for shape in [(9, 9), (7, 10), (1, 11)]],
        "high-pass": [case(shape, True) for shape in [(8, 8), (10, 10)]],
    }


# Problem 2


def convolved(image, kernel, part, *, start=lambda side: side // 2):
    full = frequency.full_convolution(image, kernel)
    top, left = map(start, kernel.shape)
    return full if part == "full" else full[top : top + image.shape[0], left : left + image.shape[1]]


def convolution_cases(rng):
    def case(image_shape, kernel_shape, part):
        return Case(rng.normal(size=image_shape), rng.normal(size=kernel_shape), part)

    return {
        "the full result": [case((8, 8), (3, 3), "full"), case((7, 11), (4, 5), "full")],
        "the same size, odd kernels": [case((8, 8), (3, 3), "same"), case((9, 12), (5, 1), "same")],
        "the same size, even kernels": [case((8, 8), (2, 2), "same"), case((7, 10), (3, 4), "same")],
        "kernels larger than the image": [case((3, 4), (7, 9), part) for part in ("full", "same")],
    }


# Problem 3


def scored(image, template, *, center=lambda w, image: w.mean(axis=(2, 3), keepdims=True), demean=True):
    windows = np.lib.stride_tricks.sliding_window_view(image, template.shape)
    w, t = (windows - center(windows, image), template - template.mean()) if demean else (windows, template)
    energies = np.sum(w * w, axis=(2, 3)), np.sum(t * t)
    flat = (energies[0] < 1e-9) | (energies[1] < 1e-9)
    return np.sum(w * t, axis=(2, 3)) / np.sqrt(np.where(flat, np.inf, energies[0] * energies[1]))


def matching_cases(rng):
    picture, patchy = rng.random((2, 12, 14))
    patchy[3:10, 2:9] = rng.uniform(0.2, 0.8)
    return {
        "square templates": [Case(rng.random((10, 10)), rng.random((n, n))) for n in (3, 5)],
        "oblong and even templates": [Case(picture, rng.random(s)) for s in [(2, 5), (4, 4), (12, 3)]],
        "changed light": [Case(0.6 + gain * picture, picture[4:9, 6:11]) for gain in (0.1, -0.5)],
        "flat windows and templates": [Case(patchy, rng.random((3, 3))), Case(picture, np.full((3, 5), 0.3))],
    }


# Problem 4


def wrapped(image, kernel, *, slip=lambda side: 0):
    result = frequency.apply(image, frequency.transfer_function(kernel, image.shape))
    return np.roll(result, [slip(side) for side in kernel.shape], axis=(0, 1))


def filter_cases(rng):
    sizes = [((8, 8), (3, 3)), ((7, 9), (4, 2)), ((9, 6), (5, 4)), ((5, 5), (5, 1))]
    return {"pictures": [Case(rng.random(image), rng.random(kernel)) for image, kernel in sizes]}


# Problem 5


def separate_frequencies(rng, count):
    found = []
    while len(found) < count:
        point = rng.uniform(0.15, 0.4) * np.exp(2j * np.pi * rng.random())
        if all(min(abs(point - other), abs(point + other)) >= 0.06 for other in found):
            found.append(point)
    return found


def striped_pictures(rng):
    cases = []
    for name, counts in {"camera": (2, 3), "astronaut": (3, 4), "cat": (4, 2)}.items():
        photo = sample(name, 256)
        for count in counts:
            top, left = rng.integers(128), rng.integers(96)
            clean = photo[top : top + 128, left : left + 160]
            stripes = sum(
                rng.uniform(0.06, 0.12)
                * fourier.basis_wave(clean.shape, point.real, point.imag, phase=rng.uniform(0, 2 * np.pi))
                for point in separate_frequencies(rng, count)
            )
            cases.append(Case(clean + stripes).against(clean))
    return cases


def psnr(result, clean):
    return -10 * np.log10(np.mean((result - clean) ** 2) + 1e-12)


ASSIGNMENT = Assignment(
    "hw07",
    "Filtering in the frequency domain",
    [
        Problem(
            "butterworth",
            "Butterworth's transfer function",
            15,
            reference=lambda shape, cutoff, order, high_pass: frequency.butterworth(
                shape, cutoff, order=order, high_pass=high_pass
            ),
            examples=[Case((1, 4), 0.25, 1, False), Case((4, 4), 0.25, 2, True)],
            cases=response_cases,
            mistakes={
                "Your response is centered. Zero frequency belongs at [0, 0].": partial(
                    designed, axis=lambda n: np.fft.fftshift(np.fft.fftfreq(n))
                ),
                "You treat the upper bins as high frequencies, but they are the negative ones.": partial(
                    designed, axis=lambda n: np.arange(n) / n
                ),
                "You measure D in bins. Divide by each side to get cycles per pixel.": partial(
                    designed, axis=lambda n: n * np.fft.fftfreq(n)
                ),
                "Your exponent is n, and it should be 2n.": partial(designed, power=1),
                "You take the square root, as books on circuits do. Ours is 1/2 at the cutoff.": partial(
                    designed, root=2
                ),
            },
            forbid=READY_MADE,
        ),
        Problem(
            "convolve",
            "Linear convolution by FFT",
            20,
            reference=convolved,
            examples=[Case(np.array([[2.0, 1, 3]]), np.array([[1.0, 2]]), part) for part in ("full", "same")],
            cases=convolution_cases,
            mistakes={
                "This is correlation. Multiply the two spectra with no conjugate and no flip.": (
                    lambda image, kernel, part: convolved(image, kernel[::-1, ::-1], part)
                ),
                "You cut the same-size part from the corner, which shifts the picture.": partial(
                    convolved, start=lambda side: 0
                ),
                "For even kernels you start one place early. The part starts at P // 2 and Q // 2.": partial(
                    convolved, start=lambda side: (side - 1) // 2
                ),
                "You take the magnitude of the inverse, which loses the signs. Take its real part.": (
                    lambda image, kernel, part: abs(convolved(image, kernel, part))
                ),
            },
            forbid=READY_MADE,
            # At these sizes an FFT is all overhead, while a loop over the image, the kernel or the result
            # takes at least 16 times as many steps.
            steady=tuple(Case(np.eye(n), np.eye(k), "full") for n, k in [(2, 2), (9, 8)]),
        ),
        Problem(
            "normalized_correlation",
            "Normalized correlation",
            25,
            reference=matching.normalized_correlation,
            examples=[
                Case(np.array([[0.25, 0.35, 0.75, 0.1, 0.5]]), np.array([[0.1, 0.2, 0.6]])),
                Case(np.array([[0.5, 0.5, 0.9], [0.5, 0.5, 0.2]]), np.array([[0, 1], [0.5, 0.25]])),
            ],
            cases=matching_cases,
            mistakes={
                "The means are not taken off, so every bright window scores high.": partial(
                    scored, demean=False
                ),
                "You take off the whole image's mean. Each window has a mean of its own.": partial(
                    scored, center=lambda _, image: image.mean()
                ),
                "Your template is turned by 180°: that is convolution.": lambda image, template: scored(
                    image, template[::-1, ::-1]
                ),
                "You divide a sum by two standard deviations, which leaves a factor of P·Q.": (
                    lambda image, template: template.size * scored(image, template)
                ),
            },
            forbid=[*READY_MADE, "numpy.corrcoef", "scipy.stats"],
        ),
        Problem(
            "circular_filter",
            "Find the bug",
            10,
            reference=wrapped,
            examples=[Case(np.arange(12.0).reshape(3, 4), np.pad([[1.0]], (1, after))) for after in (0, 1)],
            cases=filter_cases,
            bug=partial(wrapped, slip=lambda side: -(side % 2)),
            mistakes={
                "Odd kernels are now right, but even ones have moved by a pixel.": partial(
                    wrapped, slip=lambda side: 1 - side % 2
                ),
                "The kernel is no longer rolled, so the picture moves by its radius.": partial(
                    wrapped, slip=lambda side: side // 2
                ),
            },
            forbid=READY_MADE,
        ),
        Challenge(
            "remove_stripes",
            "Remove unknown periodic noise",
            20,
            cases=striped_pictures,
            measure=psnr,
            measure_name="PSNR in dB",
            thresholds=[24, 30, 38, 43],
            forbid=READY_MADE,
        ),
        Written("two_artifacts", "Two artifacts", 10),
    ],
)
