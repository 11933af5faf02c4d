"""The problems of hw09, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import frequency, noise, restoration, sample
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written
from pixelcourse.metrics import rmse

RESTORERS = ["pixelcourse.restoration", "skimage.restoration"]


def kernel(rng, *shape, symmetric=False):
    weights = rng.random(shape) ** 2
    weights = weights + weights[::-1, ::-1] if symmetric else weights
    return weights / weights.sum()


# Problem 1


def grown(image, max_size, *, spare=True, give_up_to_pixel=False, mode="edge"):
    result, padded = image.copy(), np.pad(image, max_size // 2, mode)
    for y, x in np.ndindex(image.shape):
        for cut in reversed(range(max_size // 2)):
            window = np.sort(padded[y + cut : y + max_size - cut, x + cut : x + max_size - cut], axis=None)
            low, median, high = window[[0, window.size // 2, -1]]
            if low < median < high:
                result[y, x] = image[y, x] if spare and low < image[y, x] < high else median
                break
        else:
            result[y, x] = image[y, x] if give_up_to_pixel else median
    return result


def impulse_cases(rng):
    def spoiled(shape, density):
        return noise.impulse_noise(
            rng.uniform(0.1, 0.9, shape), salt=density / 2, pepper=density / 2, rng=rng
        )

    return {
        "sparse impulses": [Case(spoiled((9, 12), 0.1), size) for size in (3, 5)],
        "dense impulses": [Case(spoiled((13, 11), 0.7), size) for size in (5, 7, 9)],
        "pictures with few gray levels": [Case(rng.choice([0.25, 0.5, 0.75], (10, 10)), s) for s in (3, 5)],
        "pictures smaller than the window": [
            Case(spoiled(shape, 0.4), 7) for shape in [(1, 12), (4, 3), (5, 5)]
        ],
    }


# Problem 2


def filtered(image, psf, K, *, numerator=np.conj, power=2, center=lambda side: side // 2):
    padded = np.pad(psf, [(0, whole - part) for whole, part in zip(image.shape, psf.shape, strict=True)])
    H = np.fft.fft2(np.roll(padded, [-center(side) for side in psf.shape], axis=(0, 1)))
    return np.fft.ifft2(numerator(H) * np.fft.fft2(image) / (np.abs(H) ** power + K)).real


def wiener_cases(rng):
    def ratios(shape):
        return 0.01 + rng.uniform(0.5, 2) * frequency.radial_frequency(shape) ** 2

    return {
        "symmetric blurs": [
            Case(rng.random(shape), kernel(rng, 3, 5, symmetric=True), 0.02) for shape in [(12, 12), (11, 15)]
        ],
        "lopsided blurs": [Case(rng.random((10, 13)), kernel(rng, *s), 0.05) for s in [(3, 3), (1, 5)]],
        "blurs with even sides": [Case(rng.random((9, 12)), kernel(rng, *s), 0.01) for s in [(2, 2), (4, 3)]],
        "a K for each frequency": [
            Case(rng.random(s), kernel(rng, 3, 3), ratios(s)) for s in [(8, 8), (9, 14)]
        ],
    }


# Problem 3


def smoothest(image, psf, sigma):
    alpha = restoration.alpha_from_noise(image, psf, sigma)
    return restoration.constrained_least_squares(image, psf, alpha), alpha


def bisected(image, psf, sigma, *, power=2, numerator=np.conj, size=np.mean):
    G, H = np.fft.fft2(image), frequency.transfer_function(psf, image.shape)
    penalty, low, high = restoration.roughness(image.shape) ** (power / 2), 1e-4, 1e2
    for _ in range(40):
        alpha = np.sqrt(low * high)
        F = numerator(H) * G / (np.abs(H) ** 2 + alpha * penalty)
        low, high = (alpha, high) if size(np.fft.ifft2(G - H * F).real ** 2) < sigma**2 else (low, alpha)
    return np.fft.ifft2(F).real, alpha


def with_answer(image, psf, alpha):
    """The case whose sigma calls for this alpha."""
    restored = restoration.constrained_least_squares(image, psf, alpha)
    return Case(image, psf, rmse(image, restoration.degrade(restored, psf)))


def residual_cases(rng):
    def case(shape, psf, low, high):
        image = restoration.degrade(rng.random(shape), psf, 0.03, rng=rng)
        return with_answer(image, psf, rng.uniform(low, high))

    return {
        "symmetric blurs": [case((n, n), kernel(rng, 3, 3, symmetric=True), 0.02, 0.2) for n in (10, 12)],
        "lopsided blurs, oblong pictures": [
            case(s, kernel(rng, 3, 4), 0.02, 0.2) for s in [(9, 14), (13, 8)]
        ],
        "faint noise": [case((12, 11), kernel(rng, 3, 3), 0.001, 0.004) for _ in range(2)],
        "heavy noise": [case((14, 14), kernel(rng, 3, 3), 2, 6) for _ in range(2)],
    }


# Problem 4


def divided(image, H, threshold, *, size=np.abs):
    usable = size(H) > threshold
    return np.fft.ifft2(usable * np.fft.fft2(image) / np.where(usable, H, 1)).real


def response_cases(rng):
    cases = []
    for psf in (
        restoration.motion_psf(5),
        restoration.motion_psf(4, 30),
        kernel(rng, 3, 4),
        kernel(rng, 2, 3),
    ):
        H = frequency.transfer_function(psf, (9, 12))
        sizes = np.unique(np.abs(H).round(4))
        middle = len(sizes) // 3
        cases.append(Case(rng.random((9, 12)), H, float(sizes[middle : middle + 2].mean())))
    return {"blurs": cases}


# Problem 5


def shaken_pictures(rng):
    cases = []
    for name in ("camera", "astronaut", "coffee", "coins"):
        scene, (top, left) = sample(name, 256), rng.integers(24, 72, 2)
        # Near an axis the path breaks into a few straight runs, and the cepstrum can peak at the wrong place.
        psf = restoration.motion_psf(rng.uniform(8, 14), rng.uniform(15, 75) + 90 * rng.integers(2))
        both = np.array([scene, restoration.degrade(scene, psf, 0.003, rng=rng)])
        cut = both[:, top : top + 160, left : left + 160]
        cases.append(Case(cut[1].copy()).against(cut.copy(), shape=(160, 160)))
    return cases


def improvement(restored, scene_and_observed):
    from pixelcourse.metrics import isnr

    return isnr(*scene_and_observed, restored)


ROW = np.array([[0.0, 0.2, 0.9, 0.4, 0.1, 0.0]])
SQUARE = np.arange(16.0).reshape(4, 4) ** 2 % 11 / 10

ASSIGNMENT = Assignment(
    "hw09",
    "Restoration",
    [
        Problem(
            "adaptive_median",
            "Adaptive median",
            20,
            reference=lambda image, max_size: noise.adaptive_median(image, max_size, mode="nearest"),
            examples=[
                Case(np.array([[0.2, 0.3, 1.0, 0.5, 0.6]]), 3),
                Case(np.array([[0.2, 0.5, 0.6], [0.4, 0.3, 0.7], [0.5, 0.8, 0.6]]), 3),
                *(Case(np.array([[0.3, 0.4, 1, 1, 0, 1, 0.6]]), size) for size in (3, 5)),
            ],
            cases=impulse_cases,
            mistakes={
                "You replace every pixel, even one that lies strictly inside its window's range.": partial(
                    grown, spare=False
                ),
                "Where no window passes, you keep the pixel. Use the median of the largest window.": partial(
                    grown, give_up_to_pixel=True
                ),
                "Your window never grows beyond 3×3.": lambda image, max_size: grown(image, 3),
                "You pad with zeros, which look like pepper. Repeat the nearest pixel.": partial(
                    grown, mode="constant"
                ),
            },
            forbid=["pixelcourse.noise.adaptive_median", "pixelcourse.noise.grow_windows"],
        ),
        Problem(
            "wiener",
            "Wiener filter",
            20,
            reference=restoration.wiener,
            examples=[
                Case(ROW, np.array([weights]), 0.1)
                for weights in ([0.25, 0.5, 0.25], [0.1, 0.6, 0.3], [0.3, 0.7])
            ],
            cases=wiener_cases,
            mistakes={
                "The numerator lacks its conjugate, which shows only when the blur is lopsided.": partial(
                    filtered, numerator=np.asarray
                ),
                "The denominator has |H| where it needs |H|².": partial(filtered, power=1),
                "The psf's corner is at [0, 0], not its center, so the result is shifted.": partial(
                    filtered, center=lambda side: 0
                ),
                "The psf is rolled one too far on odd sides: `-n // 2` is not `-(n // 2)`.": partial(
                    filtered, center=lambda side: (side + 1) // 2
                ),
                "On an even side the center is at n // 2, not at (n − 1) // 2.": partial(
                    filtered, center=lambda side: (side - 1) // 2
                ),
            },
            forbid=[*RESTORERS, "pixelcourse.frequency"],
        ),
        Problem(
            "constrained_least_squares",
            "Constrained least squares",
            20,
            reference=smoothest,
            examples=[
                Case(SQUARE, np.array([weights]), 0.1) for weights in ([0.1, 0.8, 0.1], [0.1, 0.7, 0.2])
            ],
            cases=residual_cases,
            mistakes={
                "The penalty has |C| where it needs |C|².": partial(bisected, power=1),
                "You compare the residual's sum of squares with sigma². Use its mean.": partial(
                    bisected, size=np.sum
                ),
                "You compare the residual's mean square with sigma, not with sigma².": (
                    lambda image, psf, sigma: bisected(image, psf, np.sqrt(sigma))
                ),
                "The numerator lacks its conjugate.": partial(bisected, numerator=np.asarray),
            },
            tolerance=3e-4,
            forbid=RESTORERS,
        ),
        Problem(
            "pseudo_inverse",
            "Find the bug",
            10,
            reference=divided,
            examples=[Case(ROW, frequency.transfer_function([[1 / 3] * 3], ROW.shape), 0.1)],
            cases=response_cases,
            bug=partial(divided, size=np.real),
            mistakes={
                "Reversed waves are now kept, but H has an imaginary part too.": partial(
                    divided, size=lambda H: np.abs(H.real)
                ),
                "You compare the power |H|² with the threshold, which is an amplitude.": partial(
                    divided, size=lambda H: np.abs(H) ** 2
                ),
            },
            forbid=RESTORERS,
        ),
        Challenge(
            "deblur",
            "Unknown motion blur",
            20,
            cases=shaken_pictures,
            measure=improvement,
            measure_name="ISNR in dB",
            thresholds=[1.5, 3, 4, 5.25],
        ),
        Written("perfect_fit", "A perfect fit", 10),
    ],
)
