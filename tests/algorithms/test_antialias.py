import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, spatial
from skimage import transform

from pixelcourse import InputError, antialias, geometry, metrics, sample
from pixelcourse.images.patterns import checkerboard
from pixelcourse.scenes.planes import checkered_floor, supersampled_plane, tilted_plane

TEXTURE = np.random.default_rng(1).random((32, 24))
SLANT = tilted_plane((9, 7), 50, turn=25, scale=1.7)
each_filter = pytest.mark.parametrize("draw", antialias.FILTERS.values(), ids=antialias.FILTERS)


def bilinear(texture, u, v):
    return ndimage.map_coordinates(texture, [np.atleast_1d(v), np.atleast_1d(u)], order=1, mode="grid-wrap")


def bell(squared):
    return np.where(squared < 1, np.exp(-2 * squared) - math.exp(-2), 0)


def numerical_jacobian(matrix, x, y):
    back = transform.ProjectiveTransform(matrix).inverse
    return (back([[x + 1e-5, y], [x, y + 1e-5]]) - back([[x - 1e-5, y], [x, y - 1e-5]])).T / 2e-5


def area_weights(low, high, length):
    """How much of each pixel of a repeating row lies between low and high."""
    k = np.arange(math.floor(low) - 1, math.ceil(high) + 2)
    return np.bincount(
        k % length, np.clip(np.minimum(k + 0.5, high) - np.maximum(k - 0.5, low), 0, 1), length
    )


def test_classroom_summed_area_table():
    table = antialias.summed_area_table(
        [[90, 10, 20, 30], [50, 60, 70, 80], [25, 75, 200, 180], [100, 50, 70, 80]]
    )
    assert table.tolist() == [
        [90, 100, 120, 150],
        [140, 210, 300, 410],
        [165, 310, 600, 890],
        [265, 460, 820, 1190],
    ]


def test_box_sums_equal_slices(awkward_image):
    table, rng = antialias.summed_area_table(awkward_image), np.random.default_rng(0)
    assert_allclose(table, awkward_image.cumsum(0).cumsum(1))
    (top, bottom), (left, right) = (np.sort(rng.integers(0, n, (2, 30)), axis=0) for n in table.shape[:2])
    slices = [
        awkward_image[a : b + 1, c : d + 1].sum(axis=(0, 1))
        for a, b, c, d in zip(top, bottom, left, right, strict=True)
    ]
    assert_allclose(antialias.box_sum(table, left, top, right, bottom), slices)


def test_box_means_are_exact_areas_of_the_repeating_picture(awkward_image):
    rng, (height, width) = np.random.default_rng(0), awkward_image.shape[:2]
    boxes = np.hstack([rng.uniform(-50, 50, (20, 2)), rng.uniform(0.1, 60, (20, 2))])
    expected = [
        np.einsum(
            "i,j,ij...",
            area_weights(y - h / 2, y + h / 2, height),
            area_weights(x - w / 2, x + w / 2, width),
            awkward_image,
        )
        / (w * h)
        for x, y, w, h in boxes
    ]
    assert_allclose(antialias.box_mean(antialias.summed_area_table(awkward_image), *boxes.T), expected)


def test_pyramid_levels_are_block_means():
    pyramid = antialias.mip_pyramid(TEXTURE[:16, :16])
    assert len(pyramid) == 5
    for k, level in enumerate(pyramid):
        assert_allclose(level, transform.downscale_local_mean(TEXTURE[:16, :16], 2**k))


def test_pyramids_of_any_size_average_areas(awkward_image):
    pyramid = antialias.mip_pyramid(awkward_image)
    assert pyramid[-1].shape[:2] == (1, 1)
    for k in range(1, len(pyramid)):
        axis = 2 if awkward_image.ndim == 3 else None
        assert_allclose(
            pyramid[k], transform.resize_local_mean(pyramid[k - 1], pyramid[k].shape[:2], channel_axis=axis)
        )


def test_trilinear_blends_two_bilinear_readings():
    pyramid, rng = antialias.mip_pyramid(TEXTURE[:16, :16]), np.random.default_rng(0)
    x, y, level = rng.uniform(-20, 40, 50), rng.uniform(-20, 40, 50), rng.uniform(-1, 5, 50)
    readings = np.array(
        [bilinear(p, (x + 0.5) / 2**k - 0.5, (y + 0.5) / 2**k - 0.5) for k, p in enumerate(pyramid)]
    )
    expected = [np.interp(level[i], range(5), readings[:, i]) for i in range(50)]
    assert_allclose(antialias.trilinear(pyramid, x, y, level), expected)
    assert antialias.trilinear(pyramid, x[0], y[0], level[0]) == pytest.approx(expected[0])


def test_footprint_is_the_derivative_of_the_inverse_map():
    center, jacobian = antialias.footprint(SLANT, 2, 5)
    assert_allclose(geometry.transform_points(SLANT, center), [2, 5])
    assert_allclose(jacobian, numerical_jacobian(SLANT, 2, 5), rtol=1e-6)
    assert antialias.mip_level(jacobian) == pytest.approx(np.log2(np.linalg.norm(jacobian, axis=0).max()))


def test_ellipses_follow_the_singular_values():
    jacobians = np.concatenate(
        [
            np.random.default_rng(0).normal(0, 1.5, (60, 2, 2)),
            [s * geometry.rotation(33)[:2, :2] for s in (0, 0.5, 1, 3)],
        ]
    )
    axes, radii, _ = np.linalg.svd(jacobians)
    assert_allclose(np.transpose(antialias.footprint_axes(jacobians)), radii, atol=1e-12)
    form = axes / np.maximum(radii, 1)[:, None] ** 2 @ axes.swapaxes(1, 2)
    assert_allclose(
        antialias.footprint_ellipse(jacobians).T, [form[:, 0, 0], 2 * form[:, 0, 1], form[:, 1, 1]], atol=1e-9
    )


def test_ewa_and_feibush_equal_their_definitions():
    v, u = np.mgrid[-40:40, -40:40].reshape(2, -1)
    texels, places = TEXTURE[v % 32, u % 24], np.column_stack([u, v])
    ewa, feibush = np.empty((2, 9, 7))
    for y, x in np.ndindex(9, 7):
        center = geometry.transform_points(np.linalg.inv(SLANT), [x, y])
        linearized = np.linalg.solve(numerical_jacobian(SLANT, x, y), (places - center).T)
        ewa[y, x] = np.average(texels, weights=bell((linearized**2).sum(axis=0)))
    for y, x in np.ndindex(9, 7):
        ahead = places @ SLANT[2, :2] + SLANT[2, 2] > 0
        offsets = geometry.transform_points(SLANT, places[ahead]) - [x, y]
        feibush[y, x] = np.average(texels[ahead], weights=bell((offsets**2).sum(axis=1)))
    assert_allclose(antialias.ewa_filter(TEXTURE, SLANT, (9, 7)), ewa, atol=5e-4)
    assert_allclose(antialias.feibush_filter(TEXTURE, SLANT, (9, 7)), feibush, atol=5e-4)
    assert np.abs(ewa - feibush).max() > 5e-3  # So neither could pass for the other.


def test_gangnet_equals_its_definition():
    expected = np.empty((9, 7))
    for y, x in np.ndindex(9, 7):
        diagonals = numerical_jacobian(SLANT, x, y) @ [[1, 1], [1, -1]]
        n = math.ceil(np.linalg.norm(diagonals, axis=0).max() / math.sqrt(2))
        offsets = np.mgrid[-n : n + 1, -n : n + 1].reshape(2, -1).T / n
        u, v = geometry.transform_points(np.linalg.inv(SLANT), np.add(offsets, [x, y])).T
        expected[y, x] = np.average(
            bilinear(TEXTURE, u, v), weights=np.sinc(np.minimum(np.hypot(*offsets.T), 1))
        )
    assert_allclose(antialias.gangnet_filter(TEXTURE, SLANT, (9, 7)), expected, atol=5e-4)


@pytest.mark.parametrize("draw", [antialias.mipmap_filter, antialias.summed_area_filter])
def test_prefiltered_shrinking_by_four_is_a_block_mean(draw):
    quarter = geometry.scaling(0.25, center=(-0.5, -0.5))
    assert_allclose(draw(TEXTURE, quarter, (8, 6)), transform.downscale_local_mean(TEXTURE, 4))


def test_bias_moves_the_level():
    quarter = geometry.scaling(0.25, center=(-0.5, -0.5))
    assert_allclose(
        antialias.mipmap_filter(TEXTURE, quarter, (8, 6), bias=-2),
        transform.resize(TEXTURE, (8, 6), anti_aliasing=False),
    )


@each_filter
def test_identity_changes_nothing(draw, awkward_image):
    assert_allclose(draw(awkward_image, np.eye(3), awkward_image.shape), awkward_image, atol=1e-12)


@each_filter
@pytest.mark.parametrize("scale", [0.05, 0.7, 3, 500])
def test_flat_stays_flat(draw, scale):
    assert_allclose(draw(np.full((9, 5), 0.3), tilted_plane((6, 8), 60, turn=20, scale=scale), (6, 8)), 0.3)


@each_filter
@pytest.mark.parametrize("scale", [0.5, 2])
def test_scaling_shifts_nothing(draw, scale):
    symmetric = TEXTURE + TEXTURE[::-1, ::-1]
    shape = (int(32 * scale), int(24 * scale))
    result = draw(symmetric, geometry.scaling(scale, center=(-0.5, -0.5)), shape)
    assert_allclose(result, result[::-1, ::-1], atol=1e-3)


@each_filter
def test_the_sky_is_left_empty(draw):
    matrix = tilted_plane((40, 6), 85)
    sky = np.arange(40) < 19.5 - 80 / math.tan(math.radians(85))
    result = draw(TEXTURE, matrix, (40, 6), cval=-1)
    assert (result[sky] == -1).all() and (result[~sky] >= 0).all()
    assert (draw(TEXTURE, -np.eye(3), (2, 2), cval=-1) == -1).all()


@pytest.mark.parametrize("kernel", ["bilinear", "nearest"])
def test_ranking_against_a_supersampled_plane(kernel):
    matrix, errors = tilted_plane((48, 48), 68, turn=30, scale=1.2), dict.fromkeys(antialias.FILTERS, 0.0)
    for texture in checkerboard((128, 128), 8), sample("camera", 128):
        truth = supersampled_plane(texture, matrix, (48, 48), factor=24, kernel=kernel)
        for name, draw in antialias.FILTERS.items():
            errors[name] += metrics.rmse(truth, draw(texture, matrix, (48, 48)))
    ranked = sorted(errors, key=errors.get)
    assert ranked[3:] == ["summed-area", "mip-map", "point"]
    assert errors[ranked[2]] < 0.7 * errors["summed-area"]


def test_the_supersampled_plane_is_centered():
    expected = ndimage.convolve(TEXTURE, np.outer([1, 6, 1], [1, 6, 1]) / 64, mode="wrap")
    assert_allclose(supersampled_plane(TEXTURE, np.eye(3), (32, 24), factor=8, kernel="nearest"), expected)


def test_area_sampling_agrees_with_counting_points():
    from matplotlib.path import Path

    dented = np.array([[-2, 0.3], [5.2, -1], [3.1, 2.2], [3.1, 4.4], [0.7, 4.4], [1.9, 2]])

    def inside(x, y):
        return Path(dented).contains_points(np.column_stack([x.ravel(), y.ravel()])).reshape(x.shape)

    counted = transform.downscale_local_mean(inside(*(np.mgrid[:500, :600][::-1] + 0.5) / 100 - 0.5), 100)
    for corners in dented, dented[::-1]:
        assert_allclose(antialias.area_sample(corners, (5, 6)), counted, atol=2e-3)
    assert antialias.area_sample([[0.2, 0.1], [4.2, 0.1], [1, 3.1]], (5, 6)).sum() == pytest.approx(6)


def test_supersampling_is_a_fine_picture_averaged_down():
    y, x = (np.mgrid[:90, :60] + 0.5) / 3 - 0.5
    assert_allclose(
        antialias.supersample(checkered_floor, (30, 20), 3),
        transform.downscale_local_mean(checkered_floor(x, y), 3),
    )


def test_jitter_turns_an_alias_into_noise_of_the_predicted_power():
    for jitter in 0, 0.5, 1:
        result = antialias.supersample(
            lambda x, y: np.cos(2 * np.pi * 0.9 * x), (200, 100), 1, jitter=jitter, rng=0
        )
        alias = 2 * np.mean(result * np.cos(2 * np.pi * 0.1 * np.arange(100)))
        assert alias == pytest.approx(np.sinc(0.9 * jitter), abs=0.02)
        assert result.var() == pytest.approx(0.5, abs=0.02)


def test_adaptive_sampling_equals_the_recursion():
    def square(x, y, side, depth):
        corners = checkered_floor(x + side * np.array([0, 1, 0, 1]), y + side * np.array([0, 0, 1, 1]))
        if depth == 0 or np.ptp(corners) <= 0.2:
            return np.array([corners.mean(), 0])
        parts = sum(
            square(x + i * side / 2, y + j * side / 2, side / 2, depth - 1) for i, j in np.ndindex(2, 2)
        )
        return np.array([parts[0] / 4, parts[1] + 5])

    expected = np.array([[square(x - 0.5, y - 0.5, 1, 3) for x in range(3)] for y in range(60)])
    picture, cost = antialias.adaptive_supersample(checkered_floor, (60, 3), 0.2)
    assert_allclose(picture, expected[..., 0])
    assert_array_equal(cost, 1 + expected[..., 1])


@pytest.mark.parametrize("shape", [(1, 1), (3, 8)])
def test_samplers_take_color_scenes(shape):
    def scene(x, y):
        return np.stack([x, y, 0 * x + 0.4], axis=-1)

    centers = scene(*np.indices(shape)[::-1])
    assert_allclose(antialias.supersample(scene, shape, 2), centers)
    assert_allclose(antialias.adaptive_supersample(scene, shape)[0], centers)
    assert_allclose(
        antialias.scattered_sample(scene, shape, [[0.2, 0.1]]),
        np.broadcast_to([0.2, 0.1, 0.4], centers.shape),
    )


def test_scattered_samples_are_weighted_by_a_gaussian():
    points = antialias.jittered_points((30, 6), 3, rng=0)
    weights = np.exp(
        -spatial.distance.cdist(np.argwhere(np.ones((30, 6)))[:, ::-1], points, "sqeuclidean") / 0.72
    )
    expected = weights @ checkered_floor(*points.T) / weights.sum(axis=1)
    assert_allclose(antialias.scattered_sample(checkered_floor, (30, 6), points).ravel(), expected, atol=1e-3)


@pytest.mark.parametrize("pattern", antialias.PATTERNS.values(), ids=antialias.PATTERNS)
def test_patterns_have_their_density(pattern):
    for density in 0.25, 4:
        points = pattern((30, 44), density, rng=0)
        assert len(points) == pytest.approx(30 * 44 * density, rel=0.04)
        assert (points >= -0.5).all() and (points < [43.5, 29.5]).all()
        assert_array_equal(points, pattern((30, 44), density, rng=0))
    assert pattern((1, 1), rng=0).shape[1:] == (2,)


def test_jittered_points_stay_in_their_cells_and_poisson_disks_keep_apart():
    assert_array_equal(
        np.round(antialias.jittered_points((4, 5), rng=0)), np.argwhere(np.ones((4, 5)))[:, ::-1]
    )
    for shape in (20, 31), (1, 9), (2, 2):
        points = antialias.poisson_disk_points(shape, 4, rng=0) + 0.5
        nearest = spatial.KDTree(points, boxsize=shape[::-1]).query(points, 2)[0][:, 1]
        assert nearest.min() >= 0.75 / 2


def test_spectra_of_the_patterns():
    counts = np.zeros((9, 9))
    counts[[1, 4, 6], [2, 2, 7]] = 1
    expected = np.fft.fftshift(np.abs(np.fft.fft2(counts)) ** 2) / 3
    assert_allclose(antialias.pattern_spectrum([[2, 1], [2, 4], [7, 6]], (9, 9), 4), expected, atol=1e-9)
    radius = np.hypot(*np.mgrid[-16:17, -16:17])
    low = {
        name: antialias.pattern_spectrum(pattern((32, 32), rng=0), (32, 32), 16)[
            (radius > 0) & (radius < 16)
        ].mean()
        for name, pattern in antialias.PATTERNS.items()
    }
    assert low["random"] == pytest.approx(1, abs=0.15)
    assert max(low["Poisson disk"], low["point diffusion"]) < 0.5 * low["jittered"] < 0.25


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: antialias.box_sum(TEXTURE, 3, 0, 2, 0), "left ≤ right"),
        (lambda: antialias.box_sum(TEXTURE, 0, 0, 24, 0), "right < 24"),
        (lambda: antialias.box_sum(TEXTURE, 0, 0, 0.5, 0), "whole"),
        (lambda: antialias.box_mean(TEXTURE, 0, 0, 0, 1), "greater than 0"),
        (lambda: antialias.box_mean(TEXTURE, [0, 1], [0, 1, 2], 1, 1), "matching shapes"),
        (lambda: antialias.trilinear([], 0, 0, 0), "at least one level"),
        (lambda: antialias.mip_level([1, 2]), "2×2"),
        (lambda: antialias.ewa_filter(TEXTURE, np.ones((3, 3)), (4, 4)), "singular"),
        (lambda: antialias.footprint([[1, 0, 0], [0, 1, 0], [0, 1, 1]], 0, 1), "horizon"),
        (lambda: antialias.supersample(lambda x, y: 1, (4, 4)), "scene must return"),
        (lambda: antialias.area_sample([[0, 0], [1, 1]], (4, 4)), "at least 3"),
        (lambda: antialias.poisson_disk_points((4, 4), 0), "density"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
