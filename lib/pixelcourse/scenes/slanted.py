"""A simulated photograph of a page, taken at a slant, whose true corners are known."""

import numpy as np

from ..arrays import Array
from ..geometry import corners_of, fit_perspective, scaling, warp
from ..images import sample
from ..resample import resize
from .pages import INK, PAPER, printed_page

__all__ = ["slanted_page"]


def slanted_page() -> tuple[Array, Array]:
    """Return a 384×384 photograph of a page on gravel, and the page's corners, clockwise from its top left.

    The page is three quarters as wide as it is tall, and bears a ring that is truly round.

    >>> photo, corners = slanted_page()
    >>> photo.shape, corners.shape
    ((384, 384), (4, 2))
    """
    page = np.full((400, 300), PAPER)
    page[16:208, 16:-16] = printed_page((192, 268), rng=0)
    y, x = np.indices(page.shape)
    page -= (PAPER - INK) * np.clip(3.5 - abs(np.hypot(x - 149.5, y - 298) - 72), 0, 1)
    corners = np.array([[136.0, 52], [316, 78], [352, 346], [26, 286]])
    # Drawn at twice the size and shrunk, so that the far end does not alias.
    matrix = scaling(2, center=(-0.5, -0.5)) @ fit_perspective(corners_of(page.shape), corners)
    covered = warp(np.ones_like(page), matrix, (768, 768))
    fine = warp(page, matrix, (768, 768)) + (1 - covered) * 0.45 * sample("gravel", 768)
    return resize(fine, (384, 384)).clip(0, 1), corners
