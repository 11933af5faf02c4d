"""The problems of hw03, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import halftone, sample
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written

OURS = ["pixelcourse.halftone"]
DITHERERS = [*OURS, "PIL.Image.convert", "PIL.Image.quantize"]


def index_matrix(rng, rows, columns):
    return rng.permutation(rows * columns).reshape(rows, columns)


def grays(rng):
    return rng.random(rng.integers(7, 15, 2))


# Problem 1


def doubled(base, doublings, offsets=((0, 2), (3, 1)), factor=4):
    for _ in range(doublings):
        base = np.block([[factor * base + offset for offset in row] for row in offsets])
    return base


def interleaved(base, doublings):
    for _ in range(doublings):
        base = np.kron(base, np.ones((2, 2))) + base.size * np.tile([[0, 2], [3, 1]], base.shape)
    return base


def matrix_cases(rng):
    return {
        "one doubling": [Case(index_matrix(rng, n, n), 1) for n in (3, 4)],
        "several doublings": [Case(index_matrix(rng, 3, 3), k) for k in (0, 2, 3)]
        + [Case(np.array([[0]]), 5)],
        "bases that are not square": [Case(index_matrix(rng, *shape), 2) for shape in [(2, 3), (5, 1)]],
    }


# Problem 2


def dithered(image, matrix, *, bands=1, compare=np.greater, dtype=int):
    rows, columns = np.indices(image.shape)
    p = np.minimum(image.astype(dtype) * dtype(matrix.size + bands) // dtype(255), matrix.size)
    return compare(p, matrix[rows % matrix.shape[0], columns % matrix.shape[1]])


def dither_cases(rng):
    def levels(*shape):
        return rng.integers(0, 256, shape, dtype=np.uint8)

    every_level = np.arange(256, dtype=np.uint8).reshape(16, 16).repeat(4, axis=0).repeat(4, axis=1)
    return {
        "whole cells": [Case(levels(4 * n, 4 * n), index_matrix(rng, n, n)) for n in (2, 3, 4)],
        "cells cut off by the edge": [Case(levels(*s), index_matrix(rng, 4, 4)) for s in [(9, 14), (3, 11)]],
        "matrices that are not square": [
            Case(levels(12, 12), index_matrix(rng, *s)) for s in [(2, 3), (4, 1)]
        ],
        "every gray level": [Case(every_level, index_matrix(rng, n, n)) for n in (2, 4)],
    }


# Problem 3


def diffused(
    image, kernel, serpentine, *, mirror=True, sign=1, clip=False, wrap=False, forget=False, settled=False
):
    work, (height, width), reach = image.copy(), image.shape, kernel.shape[1] // 2
    for row in range(height):
        step = -1 if serpentine and row % 2 else 1
        for column in range(width)[::step]:
            wanted = np.clip(work[row, column], 0, 1) if clip else work[row, column]
            work[row, column] = wanted >= 0.5
            error = sign * ((image[row, column] if forget else wanted) - work[row, column])
            for down, across in np.argwhere(kernel):
                target = column + (across - reach) * (step if mirror else 1)
                if settled and down == 0 and step < 0:
                    continue
                if row + down < height and (-width if wrap else 0) <= target < width:
                    work[row + down, target] += error * kernel[down, across]
    return work


def random_kernel(rng, depth, width):
    kernel = rng.random((depth, width))
    kernel[0, : width // 2 + 1] = 0
    return kernel / kernel.sum()


def diffusion_cases(rng):
    named = halftone.KERNELS.values()
    return {
        "Floyd–Steinberg": [Case(grays(rng), halftone.FLOYD_STEINBERG, False) for _ in range(3)],
        "other kernels": [Case(grays(rng), random_kernel(rng, *s), False) for s in [(3, 5), (1, 3), (4, 3)]],
        "serpentine scan": [Case(grays(rng), kernel, True) for kernel in named],
        "narrow pictures": [
            Case(rng.random(shape), halftone.STUCKI, serpentine)
            for shape, serpentine in [((24, 1), False), ((1, 24), True), ((14, 2), False)]
        ],
    }


# Problem 4


def zigzag_with_bug(image):
    rows = [
        halftone.zigzag_diffusion(row[None, :: (-1) ** k])[0][0, :: (-1) ** k] for k, row in enumerate(image)
    ]
    return np.array(rows)


def zigzag_never_turning(image):
    return halftone.zigzag_diffusion(image.reshape(1, -1))[0].reshape(image.shape)


# Problem 5


def pictures(rng):
    crops = []
    for name in ("camera", "astronaut", "cat"):
        top, left = rng.integers(32, 64, 2)
        crops.append(np.rot90(sample(name, 160)[top : top + 64, left : left + 64], rng.integers(4)))
    return [Case(0.1 + 0.8 * crop).against(0.1 + 0.8 * crop) for crop in crops]


def blurred_error(dots, image):
    from pixelcourse import halftone

    if not np.isin(dots, (0, 1)).all():
        raise ValueError("Your halftone holds values other than 0 and 1.")
    return halftone.blurred_error(image, dots, sigma=2)


ASSIGNMENT = Assignment(
    "hw03",
    "Halftoning",
    [
        Problem(
            "bayer_matrix",
            "Bayer matrix",
            15,
            reference=doubled,
            examples=[Case(np.array([[0]]), doublings) for doublings in (0, 1, 2, 3)],
            cases=matrix_cases,
            mistakes={
                "The quarters that add 2 and 3 are swapped, which transposes Bayer's matrices.": partial(
                    doubled, offsets=((0, 3), (2, 1))
                ),
                "Your quarters add 0, 1, 2, 3 in reading order, which draws stripes at half gray.": partial(
                    doubled, offsets=((0, 1), (2, 3))
                ),
                "The smaller matrix is not multiplied by 4, so entries repeat.": partial(doubled, factor=1),
                "You double once too often.": lambda base, doublings: doubled(base, doublings + 1),
                "You split each entry into four, where the rule copies the whole matrix.": interleaved,
            },
            forbid=OURS,
        ),
        Problem(
            "ordered_dither",
            "Ordered dither",
            20,
            reference=halftone.ordered_dither,
            examples=[
                Case(np.array([[60, 60], [60, 60]], np.uint8), halftone.bayer_matrix(2)),
                Case(np.array([[0, 51, 160, 160, 255], [160] * 5], np.uint8), halftone.bayer_matrix(2)),
            ],
            cases=dither_cases,
            mistakes={
                "Your matrix is transposed: rows of the picture go with rows of the matrix.": (
                    lambda image, matrix: dithered(image, matrix.T)
                ),
                "You light a pixel where p ≥ D, so even black gets a dot. The rule is p > D.": partial(
                    dithered, compare=np.greater_equal
                ),
                "You cut the gray scale into N bands, but there are N + 1 patterns.": partial(
                    dithered, bands=0
                ),
                "The product wraps around in uint8. Convert the picture to a wider type first.": partial(
                    dithered, dtype=np.uint8
                ),
            },
            forbid=DITHERERS,
        ),
        Problem(
            "error_diffusion",
            "Error diffusion",
            25,
            reference=lambda image, kernel, serpentine: halftone.error_diffusion(
                image, kernel, serpentine=serpentine
            ),
            examples=[
                Case(np.full((1, 4), 0.4), np.array([[0, 0, 1.0]]), False),
                *(Case(np.full((3, 4), 0.3), halftone.FLOYD_STEINBERG, turn) for turn in (False, True)),
            ],
            cases=diffusion_cases,
            mistakes={
                "The error is never passed on: this is plain rounding.": lambda image, *_: image >= 0.5,
                "The error has the wrong sign. It is the wanted value minus the output.": partial(
                    diffused, sign=-1
                ),
                "You take the error from the original gray, and lose what the pixel had received.": partial(
                    diffused, forget=True
                ),
                "You clip the wanted value to [0, 1], which throws error away.": partial(diffused, clip=True),
                "A share that falls off the left comes back on the right: index -1 is the last column.": (
                    partial(diffused, wrap=True)
                ),
                "On the backward rows the kernel is not mirrored.": partial(diffused, mirror=False),
                "On the backward rows the kernel is not mirrored, so the share for the next pixel is lost.": (
                    partial(diffused, mirror=False, settled=True)
                ),
                "Every row is scanned from left to right, even when `serpentine` is true.": (
                    lambda image, kernel, _: diffused(image, kernel, False)
                ),
            },
            forbid=DITHERERS,
        ),
        Problem(
            "zigzag",
            "Find the bug",
            10,
            reference=lambda image: halftone.zigzag_diffusion(image)[0],
            examples=[Case(np.full((3, 2), 0.22)), Case(np.full((2, 3), 0.44))],
            cases=lambda rng: {"pictures": [Case(grays(rng)) for _ in range(4)]},
            bug=zigzag_with_bug,
            mistakes={"The error is now kept, but the path no longer turns back.": zigzag_never_turning},
            forbid=DITHERERS,
        ),
        Challenge(
            "best_halftone",
            "Lowest blurred error",
            20,
            cases=pictures,
            measure=blurred_error,
            measure_name="blurred error",
            thresholds=[0.035, 0.016, 0.009, 0.0065],
            forbid=["pixelcourse.halftone.diffusion", "pixelcourse.halftone.ordered", *DITHERERS[1:]],
        ),
        Written("choice_of_method", "Choosing a method", 10),
    ],
)
