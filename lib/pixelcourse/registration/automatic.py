"""Registration with no starting guess: search widely, refine the best few, and judge the winner."""

import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, require_choice
from ..geometry import center_of, translation
from .direct import MODELS
from .levels import COARSEST, Alignment
from .overlap import area, linear_part, outline, tidy
from .phase import find_shift
from .pictures import Pyramid, gray
from .scanning import radius_of, scan_windows

SMALLEST_SIDE = 16
_HOPELESS, _RELATED = -0.5, 0.2
_FINALISTS = 3


class UnrelatedWarning(UserWarning):
    """`register` found no part that its two pictures share."""


@dataclass(frozen=True, eq=False)
class Registration:
    """What `register` found. Print it for a summary.

    For a similarity, ``matrix`` is ``geometry.similarity(angle, scale, shift, center=c)``, where c is the
    middle of the moving picture. For the other models these three describe the map near c.

    Attributes
    ----------
    matrix
        Takes (x, y, 1) in the moving picture to the reference, as `pixelcourse.geometry.warp` expects.
    angle, scale, shift
        Degrees clockwise on the screen, from −180 to 180; reference pixels per moving pixel; and (x, y).
    overlap
        The share of a picture that the other shows too, for whichever picture that is larger.
    confidence
        From 0 to 1: the correlation of the aligned pictures' detail, less what chance could give.
    """

    matrix: Array
    model: str
    angle: float
    scale: float
    shift: tuple[float, float]
    overlap: float
    confidence: float

    @property
    def related(self) -> bool:
        """Whether the confidence is at least 0.2. If it is not, the matrix is only the best of bad guesses."""
        return self.confidence >= _RELATED

    def __str__(self) -> str:
        if not self.related:
            return f"The pictures seem unrelated (confidence {self.confidence:.2f})."
        return (
            f"{self.model}: angle {self.angle:.3f}°, scale {self.scale:.4f}, "
            f"shift ({self.shift[0]:.2f}, {self.shift[1]:.2f}), confidence {self.confidence:.2f}"
        )


def register(reference: ArrayLike, moving: ArrayLike, model: str = "similarity") -> Registration:
    """Find the matrix that lays ``moving`` on ``reference``, with no starting guess.

    The pictures may be gray or color, of any two sizes from 16×16 up, and may differ in noise, gain and
    offset. Either may be the close-up. If they seem unrelated, the result says so, and an
    `UnrelatedWarning` is issued.

    Parameters
    ----------
    model
        ``"similarity"``, ``"affine"`` or ``"perspective"``; or the narrower ``"translation"`` and ``"rigid"``.

    Examples
    --------
    >>> from pixelcourse import sample
    >>> photo = sample("camera", 128)
    >>> found = register(photo, np.rot90(photo)[10:, :100])
    >>> found.related, round(found.angle, 1), round(found.scale, 2)
    (True, 90.0, 1.0)
    """
    found = best_registration(reference, moving, model)
    if not found.related:
        warnings.warn(f"{found} Do not rely on the matrix.", UnrelatedWarning, stacklevel=2)
    return found


def best_registration(reference: ArrayLike, moving: ArrayLike, model: str) -> Registration:
    """`register` without the warning."""
    require_choice(model, "model", MODELS)
    planes = gray(reference, "reference", SMALLEST_SIDE), gray(moving, "moving", SMALLEST_SIDE)
    f, g = (Pyramid((plane - plane.min()) / (np.ptp(plane) or 1)) for plane in planes)
    best, confidence = Alignment(f, g, np.eye(3)), 0.0
    for guesses, enough in _guesses(f, g):
        starts = [
            Alignment(f, g, matrix) for guess in guesses if (matrix := _within(model, guess, g)) is not None
        ]
        for finalist in _finalists(starts, model):
            if (judged := _confidence(finalist)) > confidence:
                best, confidence = finalist, judged
        if confidence >= enough:
            break
    if confidence > 0:
        best = best.descend(best.level_for(4 * COARSEST), model)
        confidence = _confidence(best)
    return _described(best, model, confidence)


def _guesses(f: Pyramid, g: Pyramid) -> Iterator[tuple[list[Array], float]]:
    """Batches of rough matrices, the cheapest first, each with the confidence that ends the search."""
    if f.shape == g.shape:
        (small_f, spacing), (small_g, _) = (p.blurred(max(min(p.shape) / 96, 1)) for p in (f, g))
        yield [np.eye(3), translation(*spacing * find_shift(small_f, small_g, whitening=0.7))], 0.75
    zooms = [range(0, 3), range(3, 6), range(6, 10)]
    for sizes in zooms:
        yield _scanned(f, g, sizes, count=3), 0.5 if sizes is zooms[-1] else 0.75
    yield _scanned(f, g, range(3, 6), count=12, size=4), 0.4
    yield _scanned(f, g, range(6, 9), count=12, size=4), 0.4
    # In a repeating pattern many places look right, and the true one may fall between those tried.
    for sizes in zooms:
        yield _scanned(f, g, sizes, count=12, stride=0.07), 0.4
    yield _scanned(f, g, range(10, 14), count=8), 0


def _scanned(
    f: Pyramid, g: Pyramid, sizes: range, *, count: int, size: int = 0, stride: float = 0.11
) -> list[Array]:
    """Scan each picture for windows of the other, and keep the ``count`` best each way."""
    matrices = []
    for wide, part in ((f, g), (g, f)):
        if radius_of(wide, sizes[0]) >= 6:
            scans = scan_windows(wide, sizes, part, size, _centers(part, size), stride)
            peaks = [(one, place) for one in scans for place in one.peaks(max(count // len(scans), 2))]
            for one, place in sorted(peaks, key=lambda peak: -peak[0].score[peak[1]])[:count]:
                matrices.append(one.matrix(place) if wide is f else np.linalg.inv(one.matrix(place)))
    return matrices


def _centers(part: Pyramid, size: int) -> list[Array]:
    """The middle for the largest window. Smaller ones cover the picture, to catch an overlap at one side."""
    if size == 0:
        return [center_of(part.shape)]
    radius = radius_of(part, size)
    ys, xs = (
        np.linspace(radius, side - 1 - radius, min(round(side / radius / 1.5), 6)) for side in part.shape
    )
    return [np.array([x, y]) for y in ys for x in xs]


def _within(model: str, guess: Array, g: Pyramid) -> Array | None:
    """The nearest map of a narrower model to a similarity, or None if none is near."""
    if model not in ("translation", "rigid"):
        return guess
    scale, center = math.hypot(*guess[0, :2]), center_of(g.shape)
    linear = guess[:2, :2] / scale if model == "rigid" else np.eye(2)
    if np.abs(guess[:2, :2] - linear).max() > 0.3:
        return None
    return np.vstack([np.column_stack([linear, guess[:2] @ [*center, 1] - linear @ center]), [0, 0, 1]])


def _finalists(starts: list[Alignment], model: str) -> Iterator[Alignment]:
    """Give every start a few steps on a coarse level, and the most promising some more on a finer one."""
    first = "affine" if model == "perspective" else model
    tried = [
        a.improve(a.level_for(COARSEST), first, detail=True, iterations=6, tolerance=0.05) for a in starts
    ]
    scores = np.array([a.confidence(a.level_for(1.5 * COARSEST)) for a in tried])
    for k in np.argsort(-scores)[:_FINALISTS]:
        if scores[k] > _HOPELESS:
            level = tried[k].level_for(2 * COARSEST)
            yield tried[k].improve(level, model, detail=True, iterations=12, tolerance=0.03, robust=True)


def _confidence(alignment: Alignment) -> float:
    levels = {alignment.level_for(size * COARSEST) for size in (2, 4)}
    return max(0.0, *(alignment.confidence(level) for level in levels))


def _described(alignment: Alignment, model: str, confidence: float) -> Registration:
    matrix, f, g = alignment.matrix.copy(), alignment.reference.shape, alignment.moving.shape
    center = center_of(g)
    (a, b), (c, d) = linear_part(matrix, center)
    x, y, w = matrix @ [*center, 1]
    shares = (
        area(outline(matrix, f, g)) / math.prod(f),
        area(outline(np.linalg.inv(matrix), g, f)) / math.prod(g),
    )
    return Registration(
        tidy(matrix),
        model,
        angle=math.degrees(math.atan2(c - b, a + d)),
        scale=math.sqrt(abs(a * d - b * c)),
        shift=(float(x / w - center[0]), float(y / w - center[1])),
        overlap=min(max(shares), 1.0),
        confidence=confidence,
    )
