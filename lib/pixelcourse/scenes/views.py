"""Simulated photographs of a flat scene, by a camera whose true motion is known.

Every matrix returned takes (x, y, 1) in one view to another, as those of `pixelcourse.registration` do.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, Rng, as_image, require_integer, require_number
from ..geometry import center_of, corners_of, fit_perspective, invert, scaling, similarity, translation, warp
from ..images import sample

__all__ = ["glare_views", "panning_views", "photograph", "random_pair", "shaky_video", "view_pair"]


def photograph(
    scene: ArrayLike, matrix: ArrayLike, shape: tuple[int, int], *, noise: float = 0, rng: Rng = None
) -> Array:
    """Return the view of ``shape`` that ``matrix`` takes to the scene. Each pixel averages its own square.

    Beyond its edges the scene is mirrored. ``noise`` is a standard deviation, and the result is in [0, 1].
    """
    require_number(noise, "noise", low=0)
    backward = invert(matrix)
    fine = min(math.ceil(1.5 * math.sqrt(abs(backward[2, 2] ** 3 / np.linalg.det(backward)))), 4)
    enlarged = scaling(fine, center=(-0.5, -0.5)) @ backward
    view = warp(scene, enlarged, (fine * shape[0], fine * shape[1]), kernel="cubic", mode="reflect")
    view = np.mean([view[i::fine, j::fine] for i, j in np.ndindex(fine, fine)], axis=0)
    return np.clip(view + np.random.default_rng(rng).normal(0, noise, view.shape), 0, 1)


def _framing(scene: Array, size: int, field: float = 1) -> Array:
    """The matrix from a square view to the middle of the scene, of whose shorter side it shows ``field``."""
    middle = center_of((size, size))
    return similarity(0, field * min(scene.shape[:2]) / size, center_of(scene.shape) - middle, center=middle)


def view_pair(
    scene: ArrayLike, matrix: ArrayLike, size: int, *, field: float = 1, noise: float = 0, rng: Rng = None
) -> tuple[Array, Array]:
    """Return a square reference view of the scene's middle, and the view that ``matrix`` takes to it.

    The reference shows ``field`` of the scene's shorter side.
    """
    require_integer(size, "size", low=1)
    scene, generator = as_image(scene, "scene"), np.random.default_rng(rng)
    framing = _framing(scene, size, field)
    reference = photograph(scene, framing, (size, size), noise=noise, rng=generator)
    return reference, photograph(scene, framing @ matrix, (size, size), noise=noise, rng=generator)


def random_pair(
    scene: ArrayLike, size: int, zoom: float, *, tilt: float = 0, noise: float = 0.02, rng: Rng = None
) -> tuple[Array, Array, Array]:
    """Return a wide view, a close-up at a random angle and place, and the matrix from close-up to wide.

    The close-up's center is up to a fifth of the side from the middle each way, and it has its own gain and
    offset. ``tilt`` moves each of its corners each way by up to that share of its side, for a perspective.
    """
    require_number(zoom, "zoom", low=1)
    generator, shape = np.random.default_rng(rng), (size, size)
    shift = generator.uniform(-0.2, 0.2, 2) * size
    matrix = similarity(generator.uniform(-180, 180), 1 / zoom, shift, center=center_of(shape))
    if tilt:
        corners = corners_of(shape)
        matrix = matrix @ fit_perspective(corners, corners + generator.uniform(-tilt, tilt, (4, 2)) * size)
    wide, close_up = view_pair(scene, matrix, size)
    gain = generator.uniform(0.6, 1)
    close_up = gain * close_up + generator.uniform(0, 1 - gain)
    wide, close_up = (np.clip(v + generator.normal(0, noise, v.shape), 0, 1) for v in (wide, close_up))
    return wide, close_up, matrix


def _relative(poses: list[Array]) -> Array:
    return invert(poses[0]) @ np.array(poses)


def panning_views(*, rng: Rng = None) -> tuple[list[Array], Array]:
    """Return six overlapping 150×120 color views of a cup, and the matrix from each to the first.

    The camera wanders to the right, and its exposure changes from view to view.
    """
    generator, scene, shape = np.random.default_rng(rng), sample("coffee", color=True), (150, 120)
    views, poses = [], []
    for k in range(6):
        angle, zoom = (generator.uniform(-7, 7), generator.uniform(0.95, 1.05)) if k else (0, 1)
        place = np.array([125 + 70 * k, 200 + generator.uniform(-25, 25)])
        poses.append(similarity(angle, 1.7 * zoom, place - center_of(shape), center=center_of(shape)))
        exposure = generator.uniform(0.7, 0.8) if k % 2 else generator.uniform(0.9, 1)
        views.append(photograph(exposure * scene, poses[-1], shape, noise=0.01, rng=generator))
    return views, _relative(poses)


def glare_views(*, rng: Rng = None) -> tuple[list[Array], Array, Array]:
    """Return five 192×192 color views of a glossy print, each with a lamp's reflection in another place.

    Also returns the matrix from each to the first, and the first as it would be without glare or noise.
    """
    generator, scene, shape = np.random.default_rng(rng), 0.85 * sample("astronaut", color=True), (192, 192)
    corners, (y, x) = corners_of(shape), np.indices(shape)
    views, poses = [], []
    for k, (across, down) in enumerate([(92, 62), (116, 76), (60, 104), (140, 136), (66, 150)]):
        moved = corners + (generator.uniform(-9, 9, (4, 2)) if k else 0)
        poses.append(_framing(scene, 192, 0.88) @ fit_perspective(corners, moved))
        glare = 0.9 * np.exp(-((x - across) ** 2 + (y - down) ** 2) / (2 * 17**2))
        lit = photograph(scene, poses[-1], shape) + glare[..., None]
        views.append(np.clip(lit + generator.normal(0, 0.005, lit.shape), 0, 1))
    return views, _relative(poses), photograph(scene, poses[0], shape)


def shaky_video(
    frames: int = 40, *, noise: float = 0.01, rng: Rng = None
) -> tuple[list[Array], Array, Array]:
    """Return gray 128×128 frames from a trembling camera that pans one pixel a frame to the right.

    Also returns the matrix from each to the first, and the first as it would be without noise.
    """
    require_integer(frames, "frames", low=1, high=60)
    generator, scene, shape = np.random.default_rng(rng), 0.1 + 0.8 * sample("camera"), (128, 128)
    poses = [
        translation(-60, -50)
        @ _framing(scene, 128, 0.5)
        @ similarity(generator.normal(0, 1.2), 1, generator.normal((k, 0), 2.2), center=center_of(shape))
        for k in range(frames)
    ]
    video = [photograph(scene, pose, shape, noise=noise, rng=generator) for pose in poses]
    return video, _relative(poses), photograph(scene, poses[0], shape)
