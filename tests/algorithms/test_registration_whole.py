"""`register`, and what is built on it, on pictures whose true motion is known."""

import numpy as np
import pytest
from skimage import transform

from pixelcourse import geometry, metrics, registration, sample
from pixelcourse.arrays import to_levels
from pixelcourse.registration import corner_error, register
from pixelcourse.scenes import views

PHOTO = sample("camera", 256)
CENTER = geometry.center_of(PHOTO.shape)
PUBLISHED = [(30, 1.5, (30, 30)), (45, 3, (0, 0)), (-21, 0.469, (0, 0)), (228, 3.5, (0, 0))]


def warped(matrix):
    return transform.warp(PHOTO, np.linalg.inv(matrix), order=3)


@pytest.mark.parametrize(("angle", "scale", "shift"), PUBLISHED)
def test_the_published_cases(angle, scale, shift):
    found = register(warped(geometry.similarity(angle, scale, shift, center=CENTER)), PHOTO)
    assert found.related
    assert abs((found.angle - angle + 180) % 360 - 180) < (0.01 if scale < 2 else 0.03)
    assert found.scale == pytest.approx(scale, abs=0.001)
    assert found.shift == pytest.approx(shift, abs=0.1)
    assert np.allclose(
        found.matrix, geometry.similarity(found.angle, found.scale, found.shift, center=CENTER)
    )


@pytest.mark.parametrize(("angle", "scale", "shift"), PUBLISHED)
def test_the_published_cases_with_a_perspective(angle, scale, shift):
    truth = geometry.similarity(angle, scale, shift, center=CENTER) @ [[1, 0, 0], [0, 1, 0], [4e-4, -3e-4, 1]]
    found = register(PHOTO, warped(truth), model="perspective")
    assert corner_error(found.matrix, np.linalg.inv(truth), PHOTO.shape) < 0.2


@pytest.mark.parametrize(("name", "zoom"), [("astronaut", 4), ("brick", 1.6), ("cell", 1.7), ("grass", 2.8)])
def test_noisy_pairs_in_both_orders(name, zoom):
    wide, close_up, truth = views.random_pair(sample(name), 256, zoom, rng=7)
    assert corner_error(register(wide, close_up).matrix, truth, close_up.shape) < 0.15
    assert corner_error(np.linalg.inv(register(close_up, wide).matrix), truth, close_up.shape) < 0.15


def test_color_against_a_smaller_gray_picture_of_bytes():
    scene = sample("coffee", 200, color=True)[:170]
    truth = (
        geometry.translation(120, 20)
        @ geometry.rotation(70)
        @ geometry.shearing(0.15)
        @ geometry.scaling(0.7, 0.8)
    )
    part = transform.warp(scene[..., 1], truth, output_shape=(91, 120), order=3)
    assert (
        corner_error(register(scene, to_levels(0.5 * part + 0.3), "affine").matrix, truth, part.shape) < 0.3
    )


def test_an_overlap_that_holds_neither_center():
    found = register(PHOTO[:150, :150], np.rot90(PHOTO[20:170, 90:240], 2), "rigid")
    truth = geometry.translation(90, 20) @ geometry.rotation(180, center=(74.5, 74.5))
    assert corner_error(found.matrix, truth, (150, 150)) < 0.02
    assert found.overlap == pytest.approx(60 * 130 / 150**2, abs=0.001)


def test_uneven_light_and_an_obstacle():
    wide, close_up, truth = views.random_pair(sample("astronaut"), 160, 1.4, rng=8)
    close_up = close_up * np.linspace(0.4, 1, 160)
    close_up[20:60, 30:80] = 1
    assert corner_error(register(wide, close_up).matrix, truth, close_up.shape) < 0.2


@pytest.mark.parametrize(
    "other", [sample("retina", 64), np.full((30, 50), 0.4), np.random.default_rng(9).random((64, 48, 3))]
)
def test_unrelated_pictures_are_called_so(other):
    with pytest.warns(registration.UnrelatedWarning):
        found = register(sample("coins", 64), other, "affine")
    assert not found.related
    assert "unrelated" in str(found)
    assert np.isfinite(found.matrix).all()


def test_a_simulated_view_averages_the_scene_over_each_pixel():
    view = views.photograph(PHOTO, geometry.scaling(2, center=(-0.5, -0.5)), (128, 128))
    assert metrics.rmse(transform.downscale_local_mean(PHOTO, 2), view) < 0.005


def test_a_mosaic_lands_every_view():
    frames, truth = views.panning_views(rng=1)
    _, placed = registration.mosaic(frames)
    assert corner_error(np.linalg.inv(placed[0]) @ placed[-1], truth[-1], frames[-1].shape) < 1


def test_glare_is_removed():
    frames, _, clean = views.glare_views(rng=1)
    assert metrics.rmse(clean, registration.remove_glare(frames)) < metrics.rmse(clean, frames[0]) / 4


def test_a_stabilized_video_stands_nearly_still_and_its_mean_is_clean():
    video, truth, clean = views.shaky_video(9, noise=0.06, rng=1)
    path = registration.register_sequence(video, anchored=True)
    assert max(corner_error(*pair, clean.shape) for pair in zip(path, truth, strict=True)) < 0.2

    def change(frames):
        return np.std(np.diff(np.array(frames)[:, 16:-16, 16:-16], 2, axis=0))

    quiet = views.shaky_video(9, noise=0, rng=1)[0]
    assert change(registration.stabilize(quiet, path)) < change(quiet) / 3
    assert metrics.rmse(clean, registration.fuse(video, path)) < 0.06 / 2
