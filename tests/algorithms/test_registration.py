"""The parts of registration, each against another library or its definition."""

import numpy as np
import pytest
from scipy import ndimage, optimize
from skimage import transform
from skimage.registration import phase_cross_correlation

from pixelcourse import InputError, geometry, registration, sample
from pixelcourse.registration import corner_error
from pixelcourse.scenes import views

PHOTO = sample("camera", 128)
CENTER = geometry.center_of(PHOTO.shape)
TILT = np.array([[1.02, 0.03, -2], [-0.02, 0.97, 3], [6e-4, -4e-4, 1]])
SMALL_MOTIONS = {
    "translation": geometry.translation(1.3, -0.8),
    "rigid": geometry.similarity(2, 1, (1, 0.5), center=CENTER),
    "similarity": geometry.similarity(-2, 1.03, (1, 0.5), center=CENTER),
    "affine": geometry.shearing(0.03, center=CENTER) @ geometry.scaling(1.02, 0.98, center=CENTER),
    "perspective": TILT,
}


def moved(photo, matrix):
    """The picture that ``matrix`` takes to the photograph."""
    return transform.warp(photo, matrix, order=3, mode="symmetric")


@pytest.mark.parametrize("shape", [(8, 8), (7, 12), (15, 9)])
def test_phase_correlation_follows_its_definition(shape):
    f, g = np.random.default_rng(0).random((2, *shape))
    cross = np.fft.fft2(f) * np.fft.fft2(g).conj()
    for whitening in (0, 0.5, 1):
        expected = np.fft.ifft2(cross / abs(cross) ** whitening).real
        assert np.allclose(registration.phase_correlation(f, g, whitening=whitening), expected)
    assert np.allclose(registration.find_shift(np.roll(f, (2, -3), (0, 1)), f, taper=False), (-3, 2))


def test_a_fractional_shift_agrees_with_scikit_image():
    shifted = np.fft.ifft2(ndimage.fourier_shift(np.fft.fft2(PHOTO), (-7.62, 12.27))).real
    theirs = phase_cross_correlation(shifted, PHOTO, upsample_factor=200)[0][::-1]
    assert np.allclose(registration.find_shift(shifted, PHOTO, taper=False), theirs, atol=0.01)


def test_a_shift_between_crops_ignores_gain_and_offset():
    shift = registration.find_shift(PHOTO[:96, :96], 0.4 * PHOTO[9:105, 20:116] + 0.3)
    assert np.allclose(shift, (20, 9), atol=0.05)


@pytest.mark.parametrize(
    ("ours", "scaling"), [(registration.polar, "linear"), (registration.log_polar, "log")]
)
def test_polar_images_agree_with_scikit_image(ours, scaling, awkward_image):
    options = {"channel_axis": -1} if awkward_image.ndim == 3 else {}
    theirs = transform.warp_polar(
        awkward_image.copy(), (3, 4.5), radius=6, output_shape=(20, 9), scaling=scaling, clip=False, **options
    )
    assert np.allclose(ours(awkward_image, (20, 9), center=(4.5, 3), radius=6), theirs)


def test_the_inverse_restores_the_disk():
    smooth = ndimage.gaussian_filter(PHOTO[:, :100], 2)
    restored = registration.inverse_log_polar(
        registration.log_polar(smooth, (360, 256), mode="nearest"), smooth.shape
    )
    y, x = np.indices(smooth.shape)
    radius = np.hypot(x - 49.5, y - 63.5)
    assert abs(restored - smooth)[(radius > 1) & (radius < 49)].max() < 0.01
    assert not restored[radius > 50].any()


@pytest.mark.parametrize(("angle", "scale"), [(60, 2**0.5), (-171, 2**-0.75)])
def test_turn_and_zoom_are_read_from_log_polar_images(angle, scale):
    pair = views.view_pair(sample("camera"), geometry.similarity(angle, scale, center=CENTER), 128, field=0.6)
    *found, score = registration.match_log_polar(*pair)
    assert np.allclose(found, (angle, scale))
    assert score > 0.98


@pytest.mark.parametrize(("angle", "scale", "width"), [(35, 1.3, 128), (-140, 0.75, 128), (100, 1, 101)])
def test_fourier_mellin_finds_a_similarity(angle, scale, width):
    truth = geometry.similarity(angle, scale, (6, -4), center=CENTER)
    f, g = (view[:, :width] for view in views.view_pair(sample("astronaut"), truth, 128, field=0.7))
    assert corner_error(registration.fourier_mellin(f, g), truth, g.shape) < 1


def test_squared_error_and_its_surface_follow_the_definition():
    f, g = np.random.default_rng(1).random((9, 14)), np.random.default_rng(2).random((11, 7))
    surface = registration.error_surface(f, g, 4)
    assert surface.shape == (9, 9)
    for dy, dx in np.array(list(np.ndindex(9, 9))) - 4:
        squares = [
            (f[y + dy, x + dx] - g[y, x]) ** 2
            for y, x in np.ndindex(g.shape)
            if 0 <= y + dy < 9 and 0 <= x + dx < 14
        ]
        assert np.isclose(surface[dy + 4, dx + 4], np.mean(squares))
        assert np.isclose(registration.squared_error(f, g, geometry.translation(dx, dy)), np.mean(squares))
    assert registration.squared_error(f, g, geometry.translation(50, 0)) == np.inf


@pytest.mark.parametrize("damping", [0, 0.1, 50])
def test_the_damped_step_solves_its_least_squares_problem(damping):
    rng = np.random.default_rng(3)
    jacobian, residuals = rng.normal(size=(30, 3)) * [1, 1e3, 1e-3], rng.normal(size=30)
    brake = np.sqrt(damping) * np.diag(np.linalg.norm(jacobian, axis=0))
    expected = np.linalg.lstsq(np.vstack([jacobian, brake]), np.r_[-residuals, 0, 0, 0])[0]
    assert np.allclose(registration.damped_step(jacobian, residuals, damping), expected)
    assert registration.damped_step(jacobian * [1, 0, 1], residuals, damping)[1] == pytest.approx(0)


def test_levenberg_marquardt_reaches_the_minimum_that_scipy_finds():
    smooth = ndimage.gaussian_filter(PHOTO, 1.5)
    f = ndimage.shift(smooth, (-1.4, 2.3))[30:90, 30:90] + np.random.default_rng(4).normal(0, 0.002, (60, 60))
    y, x = np.indices(f.shape)
    theirs = optimize.least_squares(
        lambda t: (ndimage.map_coordinates(smooth, [y - t[1], x - t[0]]) - f).ravel(),
        [-30.0, -30.0],
        method="lm",
    )
    steps = registration.levenberg_marquardt(
        f, smooth, geometry.translation(-30, -30), model="translation", kernel="spline"
    )
    assert np.allclose(steps[-1].matrix[:2, 2], theirs.x, atol=0.005)
    assert steps[-1].error == pytest.approx(np.mean(theirs.fun**2), rel=0.01)
    assert (np.diff([step.error for step in steps]) <= 0).all()


@pytest.mark.parametrize("model", registration.MODELS)
def test_refine_recovers_each_model_despite_gain_and_offset(model):
    truth = SMALL_MOTIONS[model]
    found = registration.refine(PHOTO, 0.5 * moved(PHOTO, truth) + 0.2, model=model)
    assert corner_error(found, truth, PHOTO.shape) < 0.05
    if model in ("translation", "rigid"):
        assert np.allclose(found[:2, :2] @ found[:2, :2].T, np.eye(2))


def test_the_pyramid_widens_the_range_of_capture():
    grass = sample("gravel", 256)
    f, g, truth = grass[:128, :128], grass[6:134, 8:136], geometry.translation(8, 6)
    alone, together = (registration.refine(f, g, model="translation", levels=n) for n in (1, None))
    assert corner_error(together, truth, g.shape) < 0.02 < 3 < corner_error(alone, truth, g.shape)


def test_a_pyramid_level_is_a_blur_read_at_every_other_pixel():
    expected = ndimage.gaussian_filter(PHOTO, np.sqrt(4**2 - 0.5**2))[::4, ::4]
    assert abs(registration.pyramid_level(PHOTO, 2) - expected)[3:-3, 3:-3].max() < 0.005


def test_more_tiles_come_nearer_to_the_perspective():
    g = moved(PHOTO, TILT)
    one, nine = (registration.tiles_to_perspective(PHOTO, g, tiles) for tiles in (1, 3))
    assert np.allclose(one.matrix, one.affines[0], atol=1e-6)
    assert corner_error(nine.matrix, TILT, g.shape) < 0.5 < 2 < corner_error(one.matrix, TILT, g.shape)
    with pytest.raises(InputError, match="No tile"):
        registration.tiles_to_perspective(np.ones((40, 40)), np.ones((40, 40)), 2)


def test_the_scan_finds_a_close_up_to_within_its_steps():
    truth = geometry.similarity(-110, 2**-1.5, (17, -12), center=CENTER)
    result = registration.scan(*views.view_pair(sample("astronaut"), truth, 128))
    assert corner_error(result.matrix(), truth, PHOTO.shape) < 2
    assert np.array_equal(result.matrix(result.peaks(3)[0]), result.matrix())


def test_awkward_pictures_match_themselves(awkward_image):
    image = awkward_image
    assert np.allclose(registration.find_shift(image, image), 0, atol=1e-6)
    assert registration.squared_error(image, image, np.eye(3)) == pytest.approx(0)
    assert registration.error_surface(image, image, 0) == pytest.approx(0)
    assert np.isfinite(registration.pyramid_level(image, 3)).all()
    assert np.isfinite(registration.match_log_polar(image, image)).all()
    if min(image.shape[:2]) < 8:
        for function in (registration.refine, registration.fourier_mellin, registration.scan):
            with pytest.raises(InputError, match="at least 8×8"):
                function(image, image)
    else:
        assert np.allclose(registration.refine(image, image, model="perspective"), np.eye(3), atol=1e-6)
        assert np.allclose(registration.fourier_mellin(image, image), np.eye(3), atol=1e-6)
        assert abs(registration.scan(image, image).score).max() <= 1.001


def test_chained_matrices_apply_the_latest_step_first():
    steps = [geometry.rotation(90), geometry.translation(5, 0)]
    assert np.allclose(geometry.transform_points(registration.chain(steps)[2], (1, 0)), (0, 6))
    assert np.array_equal(registration.chain([]), [np.eye(3)])


def test_a_mosaic_of_crops_is_the_picture():
    photo = sample("cat", 40, color=True)
    matrices = [np.eye(3), geometry.translation(-15, 0)]
    for feather in (0, 7):
        picture, placed = registration.mosaic([photo[:, 15:], photo[:, :28]], matrices, feather=feather)
        assert np.allclose(picture, photo)
        assert np.allclose(placed[0], geometry.translation(15, 0))


def test_feathering_weighs_by_distance_from_the_edge():
    picture, _ = registration.mosaic(
        [np.zeros((41, 20)), np.ones((41, 20))], [np.eye(3), geometry.translation(10, 0)], feather=10
    )
    assert np.allclose(picture[20, 10:20], (np.arange(10) + 0.5) / 10)


@pytest.mark.parametrize("method", ["mean", "median", "min"])
def test_fusing_uses_only_the_frames_that_show_a_pixel(method):
    frames = np.random.default_rng(5).random((4, 6, 9, 3))
    stack = np.full(frames.shape, np.nan)
    for k in range(4):
        stack[k, :, k:] = frames[k, :, : 9 - k]
    fused = registration.fuse(frames, [geometry.translation(k, 0) for k in range(4)], method=method)
    assert np.allclose(fused, getattr(np, f"nan{method}")(stack, axis=0))


def test_one_awkward_frame_comes_back_unchanged(awkward_image):
    assert np.allclose(registration.mosaic([awkward_image])[0], awkward_image)
    assert np.allclose(registration.fuse([awkward_image]), awkward_image)
    assert np.allclose(registration.stabilize([awkward_image])[0], awkward_image)


def test_smoothing_a_path_keeps_a_pan_and_is_gaussian_away_from_the_ends():
    pan = np.array([geometry.translation(2 * k, -k) for k in range(12)])
    assert np.allclose(registration.smooth_path(pan, 5), pan)
    x = np.random.default_rng(6).normal(size=40)
    smooth = registration.smooth_path([geometry.translation(value, 0) for value in x], 2)
    assert np.allclose(smooth[8:-8, 0, 2], ndimage.gaussian_filter1d(x, 2)[8:-8])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: registration.phase_correlation(PHOTO, PHOTO[1:]), "one size"),
        (lambda: registration.log_polar(PHOTO, inner=0), "inner"),
        (lambda: registration.refine(PHOTO, PHOTO, np.zeros((3, 3))), "singular"),
        (lambda: registration.damped_step(np.ones((3, 2)), np.ones(4), 0), "a row for each"),
        (lambda: registration.register(PHOTO, PHOTO, "homography"), "model"),
        (lambda: registration.register(PHOTO, PHOTO[:9]), "moving must be at least 16×16"),
        (lambda: registration.register(PHOTO * np.nan, PHOTO), "reference must be finite"),
        (lambda: registration.mosaic([]), "at least one"),
        (lambda: registration.mosaic([PHOTO], [geometry.scaling(1000)]), "mosaic would be"),
        (lambda: registration.mosaic([PHOTO], [[[1, 0, 0], [0, 1, 0], [-0.02, 0, 1]]]), "horizon"),
        (lambda: registration.fuse([PHOTO, PHOTO], [np.eye(3)]), "for each frame"),
        (lambda: registration.register_sequence([PHOTO[:20, :20], np.ones((20, 20))]), "Frames 0 and 1"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
