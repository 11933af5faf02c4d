"""`register` beside OpenCV's SIFT with RANSAC, on pairs whose true matrix is known.

python -m benchmarks.registration [--seed N] [--pairs N]
"""

import argparse
import time
import warnings
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import cv2
import numpy as np
from skimage import transform

from pixelcourse import geometry, sample
from pixelcourse.arrays import Array, to_levels
from pixelcourse.images import SAMPLES
from pixelcourse.registration import UnrelatedWarning, corner_error, register
from pixelcourse.scenes.views import random_pair

# The others are a silhouette, a blur and a thumbnail.
PICTURES = [name for name in SAMPLES if name not in ("horse", "clock", "microaneurysms")]
SHAPE = (256, 256)
PUBLISHED = [(30, 1.5, (30, 30)), (45, 3, (0, 0)), (-21, 0.469, (0, 0)), (228, 3.5, (0, 0))]

Method = Callable[[Array, Array, str], Array | None]
scene = cache(sample)


class Trial(NamedTuple):
    name: str
    wide: Array
    close_up: Array
    truth: Array
    zoom: float
    is_swapped: bool


def ours(reference: Array, moving: Array, model: str) -> Array | None:
    found = register(reference, moving, model)
    return found.matrix if found.related else None


def sift(reference: Array, moving: Array, model: str, **options: float) -> Array | None:
    detector = cv2.SIFT_create(**options)
    (targets, wanted), (sources, given) = (
        detector.detectAndCompute(to_levels(p), None) for p in (reference, moving)
    )
    if min(len(targets), len(sources)) < 4:
        return None
    matches = [a for a, b in cv2.BFMatcher().knnMatch(given, wanted, k=2) if a.distance < 0.75 * b.distance]
    if len(matches) < 4:
        return None
    source = np.array([sources[match.queryIdx].pt for match in matches], np.float32)
    target = np.array([targets[match.trainIdx].pt for match in matches], np.float32)
    if model == "perspective":
        matrix = cv2.findHomography(source, target, cv2.RANSAC, 3)[0]
    else:
        rows = cv2.estimateAffinePartial2D(source, target, method=cv2.RANSAC, ransacReprojThreshold=3)[0]
        matrix = None if rows is None else np.vstack([rows, [0, 0, 1]])
    return matrix if matrix is not None and np.linalg.cond(matrix) < 1e10 else None


METHODS: dict[str, Method] = {
    "register": ours,
    "SIFT, defaults": sift,
    "SIFT, tuned": partial(sift, contrastThreshold=0.01, enable_precise_upscale=True),
}


def trials(count: int, tilt: float, rng: np.random.Generator) -> list[Trial]:
    """Zooms are spread evenly in their logarithm from 1 to 4. In half the trials the close-up is the reference."""
    zooms, swaps = rng.permutation(np.geomspace(1, 4, count)), rng.permutation(count) % 2 == 1
    names = [PICTURES[k % len(PICTURES)] for k in range(count)]
    return [
        Trial(name, *random_pair(scene(name), SHAPE[0], zoom, tilt=tilt, rng=rng), zoom, swap)
        for name, zoom, swap in zip(names, zooms, swaps, strict=True)
    ]


def attempt(method: Method, trial: Trial, model: str) -> tuple[float, float, float, float]:
    """Corner errors in the wide picture and in the reference, and then processor and wall time."""
    pair = (trial.close_up, trial.wide) if trial.is_swapped else (trial.wide, trial.close_up)
    processor, wall = time.process_time(), time.perf_counter()
    matrix = method(*pair, model)
    times = time.process_time() - processor, time.perf_counter() - wall
    if matrix is None:
        return np.inf, np.inf, *times
    to_wide = np.linalg.inv(matrix) if trial.is_swapped else matrix
    truth = np.linalg.inv(trial.truth) if trial.is_swapped else trial.truth
    return corner_error(to_wide, trial.truth, SHAPE), corner_error(matrix, truth, SHAPE), *times


def compare(cases: list[Trial], model: str) -> None:
    print(
        f"\n{len(cases)} pairs, {model}. Errors are medians in pixels; times are median / mean / longest seconds.\n"
    )
    print("| Method | Within 1 px | Error | Within 1 px, strict | Error, strict | Processor | Wall |")
    print("|---|---|---|---|---|---|---|")
    for method in METHODS.values():
        attempt(method, cases[0], model)  # Loads the compiled loops.
    results = np.array([[attempt(method, trial, model) for method in METHODS.values()] for trial in cases])
    for name, (wide, strict, *times) in zip(METHODS, results.transpose(1, 2, 0), strict=True):
        cells = [f"{np.sum(errors < 1)} | {np.median(errors):.3f}" for errors in (wide, strict)]
        cells += [f"{np.median(t):.2f} / {t.mean():.2f} / {t.max():.2f}" for t in times]
        print(f"| {name} | {' | '.join(cells)} |")
    for trial, error in zip(cases, results[:, 0, 0], strict=True):
        if error >= 1:
            outcome = "called it unrelated" if np.isinf(error) else f"was off by {error:.1f} px"
            print(f"\nOn {trial.name} at zoom {trial.zoom:.2f}, register {outcome}.")


def unrelated(cases: list[Trial]) -> None:
    confidences, start = [], time.process_time()
    for k, trial in enumerate(cases):
        other = cases[(k + 1 + k // len(PICTURES)) % len(cases)]
        model = ("similarity", "affine", "perspective")[k % 3]
        confidences.append(register(trial.wide, other.close_up, model).confidence)
    print(
        f"\n{len(cases)} unrelated pairs: highest confidence {max(confidences):.2f}, "
        f"mean processor time {(time.process_time() - start) / len(cases):.1f} s."
    )


def published() -> None:
    photo, center = sample("camera", SHAPE[0]), geometry.center_of(SHAPE)
    tilt = np.array([[1, 0, 0], [0, 1, 0], [4e-4, -3e-4, 1]])
    print("\n| True angle, scale, shift | Found | Corner error with perspective added |\n|---|---|---|")
    for angle, scale, shift in PUBLISHED:
        matrix = geometry.similarity(angle, scale, shift, center=center)
        found = register(transform.warp(photo, np.linalg.inv(matrix), order=3), photo)
        tilted = register(transform.warp(photo, np.linalg.inv(matrix @ tilt), order=3), photo, "perspective")
        to_wide = np.linalg.inv if scale > 1 else np.asarray
        error = corner_error(to_wide(tilted.matrix), to_wide(matrix @ tilt), SHAPE)
        print(
            f"| {angle}°, {scale}, {shift} | {angle + (found.angle - angle + 180) % 360 - 180:.4f}°, "
            f"{found.scale:.5f}, ({found.shift[0]:.3f}, {found.shift[1]:.3f}) | {error:.3f} px |"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=14)
    parser.add_argument("--pairs", type=int, default=56)
    arguments = parser.parse_args()
    if arguments.pairs < 4:
        parser.error("--pairs must be at least 4")
    warnings.simplefilter("ignore", UnrelatedWarning)
    cv2.setNumThreads(1)
    cv2.setRNGSeed(arguments.seed)
    rng = np.random.default_rng(arguments.seed)
    published()
    cases = trials(arguments.pairs, 0, rng)
    compare(cases, "similarity")
    compare(trials(arguments.pairs // 2, 0.06, rng), "perspective")
    unrelated(cases[: arguments.pairs // 2])


if __name__ == "__main__":
    main()
