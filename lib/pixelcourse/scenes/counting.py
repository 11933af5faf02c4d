"""Simulated pictures of things to count or to follow."""

import numpy as np

from ..arrays import Array, Rng, require_integer, require_number
from ..images import sample

__all__ = ["drifting_spot", "pill_tray"]


def pill_tray(count: int, *, difficulty: int = 1, rng: Rng = None) -> Array:
    """Return a 120×120 picture of ``count`` equal disks, of reflectance 0.8 on 0.3. The top row is bare.

    Difficulty 2 adds single bright pixels, 3 adds light that changes from column to column, and 4 lets a
    few disks overlap in pairs.
    """
    require_integer(count, "count", low=5, high=25)
    require_integer(difficulty, "difficulty", low=1, high=4)
    rng = np.random.default_rng(rng)
    rows, columns = np.indices((120, 120))
    radius, pairs = rng.uniform(4, 5), rng.integers(1, count // 5 + 1) if difficulty == 4 else 0
    nearest = np.full(rows.shape, np.inf)
    # One disk or pair to a cell of a 5×5 grid, so that nothing touches by accident.
    for number, cell in enumerate(rng.permutation(25)[: count - pairs]):
        slack = 1 if number < pairs else 5
        center = 24 * complex(*divmod(cell, 5)) + complex(*rng.uniform(11.5 - slack, 11.5 + slack, 2))
        apart = 0.85 * radius * np.exp(2j * np.pi * rng.random()) if number < pairs else 0
        for disk in (center - apart, center + apart):
            nearest = np.minimum(nearest, np.hypot(columns - disk.real, rows - disk.imag))
    bright = nearest <= radius
    if difficulty >= 2:
        clear = np.flatnonzero((nearest > radius + 2) & (rows % 3 == 2) & (columns % 3 == 2))
        bright.flat[rng.choice(clear, rng.integers(25, 50), replace=False)] = True
    light = np.linspace(0.25, 1, 120)[:: rng.choice([-1, 1])] if difficulty >= 3 else 1
    return light * np.where(bright, 0.8, 0.3) + rng.normal(0, 0.004, bright.shape)


def drifting_spot(noise: float, *, rng: Rng = None) -> tuple[Array, Array]:
    """Return 32 frames of 48×64 in which a disk crosses a still scene, and its (row, column) in each.

    The disk has a radius of 4, adds 0.15 to the scene, and moves at a steady speed along a straight line.
    Gaussian noise of deviation ``noise`` is added, and not clipped.
    """
    require_number(noise, "noise", low=0)
    rng = np.random.default_rng(rng)
    top, left = rng.integers(0, 400, 2)
    scene = 0.1 + 0.65 * sample("gravel")[top : top + 48, left : left + 64]
    ends = np.column_stack(
        [rng.uniform(6, 41, 2), rng.permutation([rng.uniform(6, 14), rng.uniform(49, 57)])]
    )
    centers = np.linspace(ends[0], ends[1], 32)
    rows, columns = np.indices(scene.shape)
    spots = np.array([np.hypot(rows - row, columns - column) <= 4 for row, column in centers])
    return scene + 0.15 * spots + rng.normal(0, noise, spots.shape), centers
