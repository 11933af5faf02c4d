"""Simulated pictures that hold more than a screen shows at first. Each is 256×256, and always the same."""

import numpy as np
from PIL import Image, ImageDraw
from scipy.ndimage import gaussian_filter

from ..arrays import Array, require_integer, to_levels
from ..images import sample

__all__ = ["angiogram", "chest_slice", "hidden_marks", "rolling_ball", "star_field"]

_SIDE = 256


def _ellipse(x: float, y: float, half_width: float, half_height: float) -> Array:
    rows, columns = np.ogrid[:_SIDE, :_SIDE]
    return ((columns - x) / half_width) ** 2 + ((rows - y) / half_height) ** 2 <= 1


def star_field() -> Array:
    """Return the light of 400 stars and a galaxy, as floats. The faintest stars peak at 1/3000 of white."""
    rng = np.random.default_rng(4)
    rows, columns = np.ogrid[:_SIDE, :_SIDE]
    peaks = np.zeros((_SIDE, _SIDE))
    # Most stars are faint: raising an even spread to a power crowds it toward zero.
    peaks[tuple(rng.integers(4, _SIDE - 4, (2, 400)))] = 3000 ** (np.linspace(0, 1, 400) ** 6 - 1)
    stars = gaussian_filter(peaks, 1.1)
    across, down = columns - 160, 1.6 * (rows - 100) + 0.4 * (columns - 160)
    radius = np.hypot(across, down) + 1
    arms = 1 + 0.8 * np.cos(2 * np.arctan2(down, across) - 5 * np.log(radius))
    light = stars / stars.max() + 0.01 * arms * np.exp(-radius / 18) + rng.uniform(0, 4e-5, stars.shape)
    return light / light.max()


def chest_slice() -> Array:
    """Return a cartoon of a CT slice in 12-bit levels, as uint16.

    Air is near 24, lung near 250, soft tissue near 1060 and bone near 2400. The heart holds a spot 30 levels
    brighter than itself, and the lung on the left of the picture a spot 60 levels brighter.
    """
    rng = np.random.default_rng(0)
    levels = np.full((_SIDE, _SIDE), 24.0)
    for level, ellipse in [
        (930, (128, 128, 120, 92)),
        (1060, (128, 128, 110, 82)),
        (250, (76, 128, 38, 56)),
        (250, (180, 128, 38, 56)),
        (310, (68, 142, 8, 8)),
        (1080, (138, 104, 34, 30)),
        (1110, (144, 100, 9, 9)),
        (2400, (128, 182, 16, 15)),
        (1500, (128, 182, 10, 9)),
    ]:
        levels[_ellipse(*ellipse)] = level
    for angle in np.arange(0.5, 12) * np.pi / 6:
        levels[_ellipse(128 + 102 * np.cos(angle), 128 + 74 * np.sin(angle), 4, 4)] = 2400
    noisy = gaussian_filter(levels, 0.7) + rng.normal(0, 4, levels.shape)
    return to_levels(np.clip(noisy / 4095, 0, 1), 4096)


def angiogram() -> tuple[Array, Array]:
    """Return X-ray pictures of ribs and tissue before and after a faint dye fills a tree of vessels."""
    rng = np.random.default_rng(2)
    canvas = Image.new("F", (_SIDE, _SIDE))

    def branch(start: complex, heading: complex, width: int) -> None:
        end = start + heading
        ImageDraw.Draw(canvas).line([start.real, start.imag, end.real, end.imag], fill=1.0, width=width)
        for turn in (-0.5, 0.5) if width > 1 else ():
            branch(end, 0.74 * heading * np.exp(1j * (turn + rng.normal(0, 0.18))), width - 1)

    branch(128 + 255j, -72j, 6)
    rows, columns = np.ogrid[:_SIDE, :_SIDE]
    ribs = np.tanh(4 * np.sin((rows - (columns - 128) ** 2 / 300) / 7))
    tissue = gaussian_filter(rng.normal(size=(_SIDE, _SIDE)), 2.5)
    before = 0.5 + 0.14 * ribs + 0.07 * tissue / tissue.std()
    after = before - 0.025 * gaussian_filter(np.asarray(canvas), 0.8)
    before, after = (np.clip(frame + rng.normal(0, 0.002, frame.shape), 0, 1) for frame in (before, after))
    return before, after


def rolling_ball(frame: int) -> Array:
    """Return one of the frames 0 to 16, in which a plain ball crosses a photograph at 12 pixels a frame.

    Each frame has its own Gaussian noise, with a deviation of 0.02.
    """
    require_integer(frame, "frame", low=0, high=16)
    scene = np.where(_ellipse(30 + 12 * frame, 205, 22, 22), 0.95, 0.1 + 0.7 * sample("camera", _SIDE))
    return np.clip(scene + np.random.default_rng(frame).normal(0, 0.02, scene.shape), 0, 1)


def hidden_marks() -> Array:
    """Return four squares of very different grays, as floats. Each hides a ring three levels brighter."""
    levels = np.kron([[20, 230], [160, 80]], np.ones((_SIDE // 2, _SIDE // 2)))
    for x, y in [(64, 64), (192, 64), (64, 192), (192, 192)]:
        levels += 3 * (_ellipse(x, y, 36, 36) & ~_ellipse(x, y, 27, 27))
    # Each square is lit unevenly, so that no one table can pick out its ring.
    levels += np.tile(np.linspace(-14, 14, _SIDE // 2), 2)
    return np.round(levels + np.random.default_rng(0).normal(0, 0.6, levels.shape)) / 255
