"""One picture from several registered frames.

``matrices`` take each frame to common coordinates, usually the first frame's. Where they are left out,
`register_sequence` finds them.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, require_choice, require_number
from ..errors import InputError
from ..geometry import corners_of, enclose, invert, transform_points, translation
from ..resample import Kernel, interpolate
from .overlap import facing, pixel_grid, project
from .sequences import as_frames, as_matrices, register_sequence

_LARGEST_MOSAIC = 100_000_000


def _laid(frame: Array, matrix: Array, shape: tuple[int, ...], kernel: Kernel | str) -> tuple[Array, Array]:
    """A warped frame with a last axis of channels, and each pixel's distance inside the frame's outer edge."""
    x, y, depth = project(facing(invert(matrix)), pixel_grid(shape), frame.shape)
    values = interpolate(frame, x, y, kernel=kernel, mode="nearest")
    return values.reshape(*shape[:2], -1), (depth + 0.5).reshape(*shape[:2], 1)


def mosaic(
    frames: Iterable[ArrayLike], matrices: ArrayLike | None = None, *, feather: float = 32
) -> tuple[Array, Array]:
    """Return one picture that holds all the frames, and the matrix from each frame to it.

    Where frames overlap they are averaged. A frame's weight rises from 0 at its edge to 1 at ``feather``
    pixels inside, which hides the seams. What no frame shows is black.

    >>> mosaic([[[1.0, 1.0]], [[0.0, 0.5]]], [np.eye(3), translation(1, 0)])[0]
    array([[1. , 0.5, 0.5]])
    """
    frames = as_frames(frames)
    require_number(feather, "feather", low=0)
    path = (
        register_sequence(frames, "perspective") if matrices is None else as_matrices(matrices, len(frames))
    )
    boxes = np.array([_box(frame, matrix) for frame, matrix in zip(frames, path, strict=True)])
    origin = boxes[:, 0].min(axis=0)
    width, height = boxes[:, 1].max(axis=0) - origin
    if width * height > _LARGEST_MOSAIC:
        raise InputError(
            f"The mosaic would be {width:.0f}×{height:.0f}. Do the views turn too far for one plane?"
        )
    placed = translation(*-origin) @ path
    total = np.zeros((int(height), int(width), np.atleast_3d(frames[0]).shape[2]))
    weights = np.zeros((*total.shape[:2], 1))
    for frame, matrix, box in zip(frames, placed, (boxes - origin).astype(int), strict=True):
        (left, top), (right, bottom) = box
        values, depth = _laid(
            frame, translation(-left, -top) @ matrix, (bottom - top, right - left), "bilinear"
        )
        weight = np.clip(depth / feather, 0, 1) if feather else depth > 0
        total[top:bottom, left:right] += weight * values
        weights[top:bottom, left:right] += weight
    blend = total / np.where(weights > 0, weights, 1)
    return blend.reshape(*blend.shape[:2], *frames[0].shape[2:]), placed


def _box(frame: Array, matrix: Array) -> Array:
    """The (x, y) of the first pixel that a warped frame may cover, and of one past the last."""
    enclose(matrix, frame.shape)  # Refuses a frame that the horizon crosses.
    corners = transform_points(matrix, corners_of(frame.shape))
    first = np.ceil(corners.min(axis=0))
    return np.array([first, np.maximum(np.ceil(corners.max(axis=0)), first + 1)])


def fuse(
    frames: Iterable[ArrayLike],
    matrices: ArrayLike | None = None,
    *,
    method: str = "mean",
    kernel: Kernel | str = "cubic",
) -> Array:
    """Return a picture of the first frame's shape, in which each pixel combines all the frames that show it.

    The ``"mean"`` lowers noise, the ``"median"`` drops what passes by, and the ``"min"`` drops what only adds
    light. What no frame shows is black. Values stay within the range of the frames' own.

    >>> fuse([[[0.2, 0.9]], [[0.4, 0.3]]], [np.eye(3)] * 2, method="min").round(9)
    array([[0.2, 0.3]])
    """
    frames = as_frames(frames)
    require_choice(method, "method", ("mean", "median", "min"))
    path = (
        register_sequence(frames, anchored=True) if matrices is None else as_matrices(matrices, len(frames))
    )
    shape = frames[0].shape
    layers = []
    for frame, matrix in zip(frames, path, strict=True):
        values, depth = _laid(frame, matrix, shape, kernel)
        layers.append(np.where(depth > 0, values.clip(frame.min(), frame.max()), np.inf))
    stack = np.array(layers)
    seen = np.isfinite(stack)
    count = seen.sum(axis=0)
    if method == "mean":
        result = np.sum(stack, axis=0, where=seen) / np.maximum(count, 1)
    elif method == "min":
        result = stack.min(axis=0)
    else:  # Infinity sorts last, so the middle of those seen is at the middle of their count.
        result = np.take_along_axis(np.sort(stack, axis=0), np.array([(count - 1) // 2, count // 2]), 0).mean(
            0
        )
    return np.where(count > 0, result, 0).reshape(shape)


def remove_glare(views: Iterable[ArrayLike], matrices: ArrayLike | None = None) -> Array:
    """Return the first view of a flat, glossy thing, with each pixel as dark as any view shows it.

    The views need one exposure, and each spot must be free of glare in at least one.
    """
    views = as_frames(views)
    path = register_sequence(views, "perspective", anchored=True) if matrices is None else matrices
    return fuse(views, path, method="min")
