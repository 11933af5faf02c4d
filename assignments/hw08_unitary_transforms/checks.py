"""The problems of hw08, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import sample, unitary
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written

OURS = ["pixelcourse.unitary"]


# Problem 1


def cosines(size, *, first=1, offset=1):
    k, n = np.indices((size, size))
    return np.sqrt(np.where(k == 0, first, 2) / size) * np.cos(np.pi * k * (2 * n + offset) / (2 * size))


def size_cases(rng):
    return {
        "even sizes": [Case(int(size)) for size in 2 * rng.integers(5, 20, 2)],
        "odd sizes": [Case(int(size)) for size in (1, *(2 * rng.integers(3, 20, 2) + 1))],
    }


# Problem 2


def passes_and_coefficients(signal, *, order="sequency", widest_first=False, scale=1):
    size, passes = len(signal), [signal]
    gaps = 2 ** np.arange(size.bit_length() - 1)
    for gap in gaps[::-1] if widest_first else gaps:
        places, values = np.arange(size), passes[-1]
        passes.append(values[places ^ gap] + np.where(places & gap, -values, values))
    return np.array(passes[1:]), scale * unitary.fast_hadamard(signal, order=order)


def signal_cases(rng):
    return {
        "two values": [Case(rng.normal(size=2)) for _ in range(2)],
        "four values": [Case(rng.normal(size=4)) for _ in range(2)],
        "short signals": [Case(rng.normal(size=size)) for size in (8, 16)],
        "long signals": [Case(rng.normal(size=size)) for size in (64, 512)],
    }


# Problem 3


def eigenrows(samples, *, center=True, lost=0, rising=False, first_positive=False):
    centered = samples - center * samples.mean(axis=0)
    _, singular, rows = np.linalg.svd(centered, full_matrices=False)
    chosen = 0 if first_positive else np.abs(rows).argmax(axis=1)
    rows = rows * np.sign(rows[np.arange(len(rows)), chosen])[:, None]
    step = -1 if rising else 1
    return rows[::step], singular[::step] ** 2 / (len(samples) - lost)


def eigencolumns(samples):
    rows, variances = eigenrows(samples)
    return rows.T, variances


def cloud(rng, count, size, offset):
    """Samples whose eigenvalues are far apart, and whose eigenvectors have one clearly largest entry."""
    while True:
        axes = np.linalg.qr(rng.normal(size=(size, size)))[0]
        ranked = np.sort(np.abs(axes), axis=1)
        if (ranked[:, -1] - ranked[:, -2]).min() > 0.01:
            break
    draws = rng.normal(size=(count, size))
    uncorrelated = np.linalg.qr(draws - draws.mean(axis=0))[0] * np.sqrt(count)
    deviations = rng.uniform(1, 2) * 0.7 ** np.arange(size)
    return Case((uncorrelated * deviations) @ axes + offset * rng.uniform(1, 3, size))


def sample_cases(rng):
    return {
        "samples with zero mean": [cloud(rng, 30, size, 0) for size in (2, 3, 4)],
        "pairs and triples": [cloud(rng, 25, size, 1) for size in (2, 3, 3)],
        "longer vectors": [cloud(rng, 40, size, 1) for size in (6, 8)],
        "few samples": [cloud(rng, size + 1, size, 1) for size in (3, 5)],
    }


# Problem 4


def dropped(block, A, threshold, *, forward=np.asarray, back=np.transpose):
    coefficients = forward(A) @ block @ forward(A).T
    return back(A) @ (coefficients * (np.abs(coefficients) >= threshold)) @ back(A).T


def block_cases(rng):
    cases = []
    for A in (unitary.dct_matrix(8), unitary.haar_matrix(4), unitary.slant_matrix(8), unitary.dct_matrix(5)):
        block = rng.random(A.shape)
        sizes = np.sort(np.abs(A @ block @ A.T), axis=None)
        cases.append(Case(block, A, float(sizes[A.size // 2 - 1 : A.size // 2 + 1].mean())))
    return {"blocks": cases}


# Problem 5


def pictures(rng):
    cases = []
    for name in ("camera", "astronaut", "coffee"):
        top, left = rng.integers(0, 33, 2)
        crop = np.rot90(sample(name, 160)[top : top + 128, left : left + 128], rng.integers(4)).copy()
        cases.append(Case(crop).against(crop, shape=(3, 128, 128)))
    return cases


def gain_over_dct(layers, image):
    from pixelcourse import metrics, unitary

    if (count := np.count_nonzero(layers)) > 819:
        raise ValueError(f"Your layers have {count} entries that are not zero, but only 819 are allowed.")
    decoded = (
        unitary.inverse_transform(layers[0], "DCT", block=32)
        + unitary.inverse_transform(layers[1], "DCT", block=8)
        + unitary.inverse_haar_pyramid(layers[2], 7)
    )
    return metrics.isnr(image, unitary.threshold_coding(image, 819 / image.size), decoded)


ASSIGNMENT = Assignment(
    "hw08",
    "Unitary transforms",
    [
        Problem(
            "dct_matrix",
            "DCT matrix",
            16,
            reference=unitary.dct_matrix,
            examples=[Case(size) for size in (1, 2, 3, 4, 8)],
            cases=size_cases,
            also_visible=False,
            mistakes={
                "Row 0 is too long. It is constant, so it needs a smaller factor than the others.": partial(
                    cosines, first=2
                ),
                "The half-pixel shift is missing: the cosine takes 2n + 1, not 2n.": partial(
                    cosines, offset=0
                ),
                "Your basis vectors are columns. The frequency k is the row.": lambda size: cosines(size).T,
            },
            forbid=[*OURS, "scipy.fft", "scipy.fftpack", "cv2.dct"],
        ),
        Problem(
            "fast_walsh",
            "Fast Walsh–Hadamard transform",
            20,
            reference=passes_and_coefficients,
            examples=[
                Case(np.array([3.0, 1])),
                Case(np.array([4.0, 1, 2, 3])),
                Case(np.arange(8.0) ** 3 % 11),
            ],
            cases=signal_cases,
            mistakes={
                "The coefficients are still in natural order.": partial(
                    passes_and_coefficients, order="natural"
                ),
                "Reversing the bits gives Paley's order, which is not yet sequency order.": partial(
                    passes_and_coefficients, order="dyadic"
                ),
                "Your passes begin with the widest gap. Begin with a gap of 1.": partial(
                    passes_and_coefficients, widest_first=True
                ),
                "The coefficients are not divided by √N.": lambda signal: passes_and_coefficients(
                    signal, scale=np.sqrt(len(signal))
                ),
            },
            forbid=[*OURS, "scipy.linalg.hadamard"],
        ),
        Problem(
            "klt",
            "KLT from samples",
            20,
            reference=eigenrows,
            examples=[
                Case(np.array([[4.0, 6], [-2, -2], [3, 0.5], [-1, 3.5]])),
                Case(np.array([[1.0, 0, 2], [3, 1, 7], [0, 4, 1], [2, 2, 5], [5, 0, 4]])),
            ],
            cases=sample_cases,
            mistakes={
                "The mean sample is not subtracted.": partial(eigenrows, center=False),
                "You divide by M − 1, as `np.cov` does unless it is given `bias=True`.": partial(
                    eigenrows, lost=1
                ),
                "Your order is from smallest to largest, as `eigh` returns it.": partial(
                    eigenrows, rising=True
                ),
                "Your eigenvectors are columns. They should be rows.": eigencolumns,
                "You make each row's first entry positive, not its entry of largest magnitude.": partial(
                    eigenrows, first_positive=True
                ),
            },
            forbid=[*OURS, "sklearn", "cv2.PCACompute", "cv2.PCACompute2"],
        ),
        Problem(
            "drop_small",
            "Find the bug",
            10,
            reference=dropped,
            examples=[
                Case(np.array([[1.0, 2, 4], [2, 3, 5], [2, 5, 9]]), unitary.dct_matrix(3), t)
                for t in (0, 1.5)
            ],
            cases=block_cases,
            bug=partial(dropped, back=np.asarray),
            mistakes={
                "The two steps now undo each other, but you threshold in the wrong basis.": partial(
                    dropped, forward=np.transpose, back=np.asarray
                )
            },
            forbid=OURS,
        ),
        Challenge(
            "encode",
            "The best picture from 5%",
            24,
            cases=pictures,
            measure=gain_over_dct,
            measure_name="gain in dB",
            thresholds=[1, 1.8, 2.4],
        ),
        Written("klt_or_dct", "The best transform that nobody uses", 10),
    ],
)
