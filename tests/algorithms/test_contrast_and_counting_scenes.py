"""What the lessons and handouts say about their simulated pictures."""

import numpy as np
import pytest
from scipy import ndimage

from pixelcourse.arrays import to_levels
from pixelcourse.scenes import contrast, counting


def test_most_stars_are_lost_in_eight_bits():
    light = contrast.star_field()
    stars = (light == ndimage.maximum_filter(light, 5)) & (light > 2e-4)
    assert stars.sum() > 200
    assert np.mean(to_levels(light)[stars] == 0) > 0.5


def test_the_chest_slice_has_its_spots_and_is_nearly_half_air():
    scan = contrast.chest_slice()
    spots = [
        scan[y - 3 : y + 4, x - 3 : x + 4].mean() for x, y in [(144, 100), (124, 104), (68, 142), (68, 110)]
    ]
    assert spots == pytest.approx([1110, 1080, 310, 250], abs=2)
    assert 0.45 < np.mean(scan < 100) < 0.5


def test_frames_of_the_rolling_ball_have_independent_noise():
    change = (contrast.rolling_ball(1) - contrast.rolling_ball(0))[:150]
    assert change.std() == pytest.approx(0.02 * np.sqrt(2), rel=0.02)
    assert np.mean(np.abs(change) > 0.12) < 1e-4


@pytest.mark.parametrize("seed", range(5))
def test_pills_lie_apart_and_below_the_top_row(seed):
    assert ndimage.label(counting.pill_tray(25, rng=seed) > 0.55, np.ones((3, 3)))[1] == 25
    top = counting.pill_tray(25, difficulty=4, rng=seed)[0]
    assert np.sort(top) == pytest.approx(0.3 * np.linspace(0.25, 1, 120), abs=0.02)


@pytest.mark.parametrize("seed", range(5))
def test_the_spot_is_where_it_is_said_to_be(seed):
    frames, centers = counting.drifting_spot(0, rng=seed)
    found = [ndimage.center_of_mass(frame) for frame in frames - frames.min(axis=0)]
    assert np.abs(found - centers).max() < 0.3
    assert (centers >= 6).all()
    assert (centers <= (41, 57)).all()
    assert np.ptp(centers[:, 1]) > 32
