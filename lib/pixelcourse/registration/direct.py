"""Lowering the squared difference between two pictures, by the Levenberg–Marquardt method."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, require_choice, require_integer, require_number
from ..errors import InputError
from ..geometry import invert
from ..matching import correlation
from ..resample import Interpolator, Kernel
from .overlap import facing, pixel_grid, project, tidy
from .pictures import gray
from .tones import Tones, outlier_weights

# A small motion of each model is the identity plus a weighted sum of these matrices.
_ENTRY = np.eye(9).reshape(3, 3, 3, 3)
_SHIFTS = [_ENTRY[0, 2], _ENTRY[1, 2]]
_TURN, _ZOOM = _ENTRY[1, 0] - _ENTRY[0, 1], _ENTRY[0, 0] + _ENTRY[1, 1]
_MOTIONS = {
    "translation": np.array(_SHIFTS),
    "rigid": np.array([*_SHIFTS, _TURN]),
    "similarity": np.array([*_SHIFTS, _TURN, _ZOOM]),
    "affine": _ENTRY.reshape(9, 3, 3)[:6],
    "perspective": _ENTRY.reshape(9, 3, 3)[:8],
}
MODELS = tuple(_MOTIONS)
_FEWEST_PIXELS = 12


class Step(NamedTuple):
    """The matrix after an iteration, its mean squared error, and the damping that the next one will use."""

    matrix: Array
    error: float
    damping: float


def squared_error(reference: ArrayLike, moving: ArrayLike, matrix: ArrayLike) -> float:
    """Return the mean squared difference of gray over the overlap, once ``matrix`` has warped ``moving``.

    The overlap is the reference's pixels that lie between pixels of ``moving``. With none, it is infinity.

    >>> squared_error([[0.0, 0.5, 1.0]], [[0.5, 0.5]], [[1, 0, 1], [0, 1, 0], [0, 0, 1]])
    0.125
    """
    f, g = gray(reference, "reference"), gray(moving, "moving")
    x, y, depth = project(facing(invert(matrix)), pixel_grid(f.shape), g.shape)
    residuals = (Interpolator(g, mode="nearest")(x, y) - f.ravel())[depth > -1e-9]
    return float(np.mean(residuals**2)) if residuals.size else np.inf


def error_surface(reference: ArrayLike, moving: ArrayLike, reach: int) -> Array:
    """Return `squared_error` for every whole shift (x, y) up to ``reach``, at ``[reach + y, reach + x]``.

    >>> error_surface(np.eye(3), np.eye(3), 1).diagonal().round(9)
    array([0., 0., 0.])
    """
    f, g = gray(reference, "reference"), gray(moving, "moving")
    require_integer(reach, "reach", low=0, high=min(*f.shape, *g.shape) - 1)
    f = f[: g.shape[0] + reach, : g.shape[1] + reach]
    margins = [(reach, reach + mine - theirs) for mine, theirs in zip(g.shape, f.shape, strict=True)]
    f, present, ones = np.pad(f, margins), np.pad(np.ones_like(f), margins), np.ones_like(g)
    total = correlation(f * f, ones) - 2 * correlation(f, g) + correlation(present, g * g)
    return np.maximum(total, 0) / correlation(present, ones).round()


def damped_step(jacobian: ArrayLike, residuals: ArrayLike, damping: float) -> Array:
    """Solve (A + damping · diag A) δ = −Jᵀr for δ, where A = JᵀJ. J has a row for each residual.

    With no damping this is the Gauss–Newton step. A parameter that changes no residual stays where it is.

    >>> damped_step([[1.0], [1.0]], [2.0, 4.0], 0.5).round(9)
    array([-2.])
    """
    jacobian, residuals = as_array(jacobian, "jacobian", ndim=2), as_array(residuals, "residuals", ndim=1)
    require_number(damping, "damping", low=0)
    if len(jacobian) != len(residuals):
        raise InputError(f"jacobian needs a row for each of {len(residuals)} residuals, not {len(jacobian)}.")
    normal = jacobian.T @ jacobian
    # In these units diag A is 1, so that no parameter is lost to rounding for being small.
    units = np.sqrt(np.where(normal.diagonal() > 0, normal.diagonal(), 1))
    damped = normal / np.outer(units, units) + damping * np.eye(len(units))
    return np.linalg.lstsq(damped, -(residuals @ jacobian) / units, rcond=1e-12)[0] / units


def levenberg_marquardt(
    reference: ArrayLike,
    moving: ArrayLike,
    start: ArrayLike | None = None,
    *,
    model: str = "affine",
    iterations: int = 30,
    tolerance: float = 1e-3,
    match_tones: bool = False,
    robust: bool = False,
    kernel: Kernel | str = "bilinear",
) -> list[Step]:
    """Descend from ``start`` to a nearby minimum of the squared error, and return every `Step`.

    The first step is the start, by default the identity. Each later one has moved by a map of ``model``.
    It stops early when a step would move no corner by ``tolerance`` pixels. ``match_tones`` allows for
    uneven gain and offset and for focus, and ``robust`` gives less weight to pixels that differ most.
    """
    require_integer(iterations, "iterations", low=0)
    require_number(tolerance, "tolerance", low=0)
    pair = _Pair(reference, moving, model, kernel, match_tones, robust)
    here, damping = pair.compare(np.eye(3) if start is None else facing(invert(start))), 1e-3
    steps = [here.step(damping)]
    while len(steps) <= iterations and here.is_usable:
        delta = damped_step(*pair.linearize(here), damping)
        motion, distance = pair.motion(delta)
        if distance <= tolerance:
            break
        trial = pair.compare(here.backward @ motion)
        if trial.is_better_than(here):
            here, damping = trial, damping / 10  # The linear model held: trust it more.
        else:
            damping = max(10 * damping, 0.1)  # It did not: stay, and try a shorter step.
        steps.append(here.step(damping))
    return steps


class _Comparison(NamedTuple):
    """The moving picture, read at ``backward`` times each pixel of the reference. Outside, weights are 0."""

    backward: Array
    warped: Array
    residuals: Array
    weights: Array
    is_usable: bool

    def step(self, damping: float) -> Step:
        inside = self.residuals[self.weights > 0]
        error = float(inside @ inside / inside.size) if inside.size else np.inf
        return Step(tidy(np.linalg.inv(self.backward)), error, damping)

    def is_better_than(self, other: "_Comparison") -> bool:
        # Both are judged on the same pixels, or sliding the pictures apart could pass for progress.
        shared = other.weights * (self.weights > 0)
        keeps_overlap = self.is_usable and shared.sum() > other.weights.sum() / 2
        return bool(keeps_overlap and shared @ self.residuals**2 < shared @ other.residuals**2)


class _Pair:
    """Two pictures, and a model of the small motions between them."""

    def __init__(
        self,
        reference: ArrayLike,
        moving: ArrayLike,
        model: str,
        kernel: Kernel | str,
        tones: bool,
        robust: bool,
    ) -> None:
        require_choice(model, "model", MODELS)
        f = gray(reference, "reference", 2)
        self.shape, self.f, self.grid = f.shape, f.ravel(), pixel_grid(f.shape)
        self.g = Interpolator(gray(moving, "moving", 2), kernel=kernel)
        self.model, self.tones, self.robust = model, Tones(f) if tones else None, robust
        self.small_residual = 0.01 * f.std() + 1e-12
        # Motions are about the middle, so that a turn is not mostly a shift.
        self.centering = np.array([[1, 0, (1 - f.shape[1]) / 2], [0, 1, (1 - f.shape[0]) / 2], [0, 0, 1]])
        self.centered = self.centering @ self.grid
        self.corners = self.centered[:, [0, f.shape[1] - 1, -f.shape[1], -1]]

    def compare(self, backward: Array) -> _Comparison:
        x, y, depth = project(backward, self.grid, self.g.shape)
        inside = depth > -1e-9
        weights, warped = inside.astype(float), self.g(x, y)
        if inside.sum() < _FEWEST_PIXELS or np.ptp(warped[inside]) < 1e-12:
            return _Comparison(backward, warped, warped - self.f, weights, False)
        if self.tones:
            warped = self.tones.matched(warped.reshape(self.shape), weights.reshape(self.shape)).ravel()
        residuals = warped - self.f
        if self.robust:
            weights = outlier_weights(residuals, inside, self.small_residual)
        return _Comparison(backward, warped, residuals, weights, True)

    def linearize(self, here: _Comparison) -> tuple[Array, Array]:
        """The Jacobian of the residuals with respect to a small motion, and the residuals, both weighted."""
        gy, gx = (slope.ravel() for slope in np.gradient(here.warped.reshape(self.shape)))
        x, y, _ = self.centered
        # The chain rule, for entry [i, j] of the motion: slopes[i] · (x, y, 1)[j].
        slopes = [gx, gy, -(gx * x + gy * y)] if self.model == "perspective" else [gx, gy]
        entries = (np.array(slopes)[:, None] * self.centered).reshape(-1, len(x))
        columns = _MOTIONS[self.model].reshape(-1, 9)[:, : len(entries)] @ entries
        root = np.sqrt(here.weights)
        columns *= root
        return columns.T, here.residuals * root

    def motion(self, delta: Array) -> tuple[Array, float]:
        """The matrix of a small motion, and the farthest that it moves a corner."""
        change = (delta @ _MOTIONS[self.model].reshape(-1, 9)).reshape(3, 3)
        small = np.eye(3) + change
        if self.model == "rigid":
            small[:2, :2] /= np.hypot(*small[0, :2])
        moved = change @ self.corners
        distance = np.abs(moved[:2] - self.corners[:2] * moved[2]).max()
        return np.linalg.solve(self.centering, small @ self.centering), float(distance)
