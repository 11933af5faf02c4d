"""Many frames of one scene: the matrix from each to the first, and a steadier path for the camera."""

from collections.abc import Iterable
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, require_choice, require_number
from ..errors import InputError
from ..geometry import center_of, invert, scaling, warp
from ..geometry.matrices import as_matrix
from .automatic import best_registration
from .direct import MODELS
from .levels import refine
from .overlap import area, facing, outline, tidy


def as_frames(frames: Iterable[ArrayLike]) -> list[Array]:
    """Return one or more pictures, all gray or all color."""
    pictures = [as_image(frame, f"frames[{k}]") for k, frame in enumerate(frames)]
    if len({picture.ndim for picture in pictures}) != 1:
        raise InputError("frames must hold at least one picture, and be all gray or all color.")
    return pictures


def as_matrices(matrices: ArrayLike, count: int | None = None) -> Array:
    """Return an array of shape (N, 3, 3), with N equal to ``count`` if that is given."""
    array = as_array(matrices, "matrices", ndim=3)
    if array.shape != (count or len(array), 3, 3):
        raise InputError(f"matrices must be one 3×3 matrix for each frame, but their shape is {array.shape}.")
    return array


def chain(steps: Iterable[ArrayLike]) -> Array:
    """Given the matrix from each frame to the one before, return the matrix from every frame to the first.

    >>> from pixelcourse.geometry import translation
    >>> chain([translation(2, 0), translation(3, 0)])[:, 0, 2]
    array([0., 2., 5.])
    """
    return np.array([tidy(m) for m in accumulate(map(as_matrix, steps), np.matmul, initial=np.eye(3))])


def register_sequence(
    frames: Iterable[ArrayLike], model: str = "similarity", *, anchored: bool = False
) -> Array:
    """Return the matrix from each frame to the first, by registering neighbors and chaining the results.

    Small errors add up along a chain. With ``anchored``, each frame that shares over half of itself with the
    first is then refined against it directly. Neighbors that seem unrelated raise `InputError`.
    """
    frames, steps = as_frames(frames), []
    require_choice(model, "model", MODELS)
    for k, (earlier, later) in enumerate(pairwise(frames)):
        found = best_registration(earlier, later, model)
        if not found.related:
            raise InputError(f"Frames {k} and {k + 1} seem to show nothing in common.")
        steps.append(found.matrix)
    matrices = chain(steps)
    for k, frame in enumerate(frames[1:] if anchored else [], 1):
        shared = area(outline(facing(invert(matrices[k])), frame.shape, frames[0].shape))
        if shared > frame.shape[0] * frame.shape[1] / 2:
            matrices[k] = refine(frames[0], frame, matrices[k], model=model, levels=2)
    return matrices


def smooth_path(matrices: ArrayLike, sigma: float) -> Array:
    """Smooth each entry of the matrices over time, with Gaussian weights of ``sigma`` frames.

    A straight line is fitted around each frame, so that a steady pan is kept right up to both ends. Entries
    are a fair measure of a turn only if it is small within ``sigma`` frames.
    """
    path = np.array([tidy(matrix) for matrix in as_matrices(matrices)])
    require_number(sigma, "sigma", low=0)
    smooth, reach = path.copy(), int(4 * sigma)
    for k in range(len(path) if reach and len(path) > 2 else 0):
        near = np.arange(max(k - reach, 0), min(k + reach + 1, len(path)))
        roots = np.exp(-(((near - k) / sigma) ** 2) / 4)  # `polyfit` squares its weights.
        smooth[k] = np.polyfit(near - k, path[near].reshape(-1, 9), 1, w=roots)[1].reshape(3, 3)
    return smooth


def stabilize(
    frames: Iterable[ArrayLike], matrices: ArrayLike | None = None, *, sigma: float = 8, zoom: float = 1
) -> list[Array]:
    """Return the frames as a camera on the `smooth_path` would have seen them.

    ``matrices`` take each frame to the first, and by default come from `register_sequence`. What the real
    camera did not see is black, and a ``zoom`` above 1 crops it away.
    """
    frames = as_frames(frames)
    require_number(zoom, "zoom", above=0)
    path = register_sequence(frames) if matrices is None else as_matrices(matrices, len(frames))
    return [
        warp(frame, scaling(zoom, center=center_of(frame.shape)) @ invert(wanted) @ actual)
        for frame, actual, wanted in zip(frames, path, smooth_path(path, sigma), strict=True)
    ]
