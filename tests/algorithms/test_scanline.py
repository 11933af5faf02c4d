import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from skimage import transform

from pixelcourse import InputError, geometry, metrics, sample, scanline
from pixelcourse.images.patterns import checkerboard
from pixelcourse.scenes.planes import tilted_card

NOISE = np.random.default_rng(0).random((21, 30))
Y, X = np.indices((48, 60))
BLOBS = sum(np.exp(-((X - x) ** 2 + (Y - y) ** 2) / 24) for x, y in [(22, 18), (38, 27)])


def test_a_triangle_holds_barycentric_mixtures():
    rng = np.random.default_rng(0)
    for _ in range(20):
        corners, values = rng.uniform(-10, 65, (3, 2)), rng.random((3, 2))
        shares = np.dstack([X, Y, np.ones_like(X)]) @ np.linalg.inv(np.column_stack([corners, np.ones(3)]))
        filled, inside = scanline.scan_triangle(corners, values, X.shape)
        assert_array_equal(inside, (shares > 0).all(axis=2))
        assert_allclose(filled, shares @ values * inside[..., None], atol=1e-10)


def test_triangles_that_share_sides_cover_each_pixel_once():
    square, hub = np.array([[0, 0], [12, 0], [12, 12], [0, 12]]), [6, 6]
    masks = [
        scanline.scan_triangle([square[k - 1], square[k], hub], np.ones((3, 1)), (12, 12))[1]
        for k in range(4)
    ]
    assert (np.sum(masks, axis=0) == 1).all()
    assert not scanline.scan_triangle([[0, 0], [2, 2], [5, 5]], np.ones((3, 1)), (6, 6))[1].any()


def test_depths_give_perspective_and_their_absence_gives_two_affine_maps():
    matrix, frame = tilted_card(NOISE.shape, 50, turn=15), geometry.corners_of(NOISE.shape)
    corners, depths = geometry.transform_points(matrix, frame), frame @ matrix[2, :2] + matrix[2, 2]
    correct = scanline.texture_quad(NOISE, corners, NOISE.shape, depths=depths, cval=-1)
    inside = correct >= 0
    assert inside.sum() > 100
    assert_allclose(correct[inside], transform.warp(NOISE, np.linalg.inv(matrix), mode="edge")[inside])
    upper = scanline.scan_triangle(corners[:3], np.ones((3, 1)), NOISE.shape)[1]
    affine = transform.warp(NOISE, np.linalg.inv(geometry.fit_affine(frame[:3], corners[:3])), mode="edge")
    assert_allclose(scanline.texture_quad(NOISE, corners, NOISE.shape)[upper], affine[upper])


@pytest.mark.parametrize(
    "unchanged",
    [
        lambda image: scanline.texture_quad(image, geometry.corners_of(image.shape), image.shape),
        lambda image: scanline.catmull_smith(image, np.eye(3)),
        lambda image: scanline.two_pass_rotate(image, 360),
        lambda image: scanline.shear_rotate(image, 0, kernel="lanczos"),
    ],
)
def test_identity_changes_nothing(unchanged, awkward_image):
    assert_allclose(unchanged(awkward_image), awkward_image, atol=1e-12)


@pytest.mark.parametrize("rotate", [scanline.two_pass_rotate, scanline.shear_rotate])
class TestRotations:
    def test_quarter_turns_are_exact(self, rotate, awkward_image):
        for quarters in 1, 2, -1:
            assert_allclose(
                rotate(awkward_image, 90 * quarters, resize=True),
                np.rot90(awkward_image, -quarters),
                atol=1e-12,
            )

    @pytest.mark.parametrize("angle", [10, 45, -70, 89.9, 135, 200])
    def test_agrees_with_scikit_image_and_keeps_the_total(self, rotate, angle):
        assert_allclose(rotate(BLOBS, angle), transform.rotate(BLOBS, -angle, order=3), atol=0.04)
        assert rotate(BLOBS, angle).sum() == pytest.approx(BLOBS.sum(), rel=1e-3)

    def test_flat_stays_flat_and_no_corner_is_lost(self, rotate):
        assert_allclose(rotate(np.full((9, 14), 0.3), 37, cval=0.3), 0.3)
        for angle in 30, -40, 120:
            inside = transform.rotate(np.ones((40, 56)), -angle) == 1
            deep = ndimage.binary_erosion(inside, np.ones((5, 5)), border_value=0)
            assert_allclose(rotate(np.ones((40, 56)), angle)[deep], 1)


@pytest.mark.parametrize("turn", [0, 40, 90, 200])
def test_two_pass_perspective_puts_things_where_the_matrix_says(turn):
    matrix = geometry.scaling(1.6, center=(29.5, 23.5)) @ tilted_card(X.shape, 35, turn=turn)
    for plane in X / 60, Y / 48:
        covered = ndimage.binary_erosion(
            transform.warp(np.ones(X.shape), np.linalg.inv(matrix)) > 0.999, iterations=4
        )
        expected = transform.warp(plane, np.linalg.inv(matrix))
        assert_allclose(scanline.catmull_smith(plane, matrix)[covered], expected[covered], atol=3e-4)


def test_the_first_pass_keeps_pixels_in_their_rows():
    stripes = np.repeat(NOISE[:, :1], 30, axis=1)
    between, _ = scanline.two_pass(stripes, geometry.rotation(20, center=(14.5, 10)))
    assert_allclose(between[:, 8:22], stripes[:, 8:22])


def test_two_passes_average_where_they_shrink():
    quarter = geometry.scaling(0.25, center=(-0.5, -0.5))
    assert_allclose(
        scanline.catmull_smith(NOISE[:20, :28], quarter, (5, 7)),
        transform.downscale_local_mean(NOISE[:20, :28], 4),
    )
    assert (
        np.ptp(scanline.catmull_smith(checkerboard((99, 99), 1), geometry.scaling(0.14), (13, 13))[1:, 1:])
        < 0.05
    )


def test_the_bottleneck_is_measured_and_avoided():
    photo = sample("brick", 64)
    matrix = geometry.rotation(84, center=(31.5, 31.5))
    assert scanline.intermediate_area(matrix, photo.shape) == pytest.approx(np.cos(np.radians(84)))
    truth, middle = transform.rotate(photo, -84, order=3), np.s_[12:-12, 12:-12]
    plain, chosen = scanline.two_pass(photo, matrix)[1], scanline.catmull_smith(photo, matrix)
    assert metrics.rmse(truth[middle], plain[middle]) > 2 * metrics.rmse(truth[middle], chosen[middle])


@pytest.mark.parametrize(("kernel", "order"), [("nearest", 0), ("bilinear", 1)])
def test_shears_agree_with_scipy(kernel, order, awkward_gray):
    y, x = np.indices(awkward_gray.shape)
    for along, places in {"x": [y, x - 0.37 * (y - y.mean())], "y": [y - 0.37 * (x - x.mean()), x]}.items():
        expected = ndimage.map_coordinates(awkward_gray, places, order=order, mode="grid-constant", cval=0.2)
        assert_allclose(scanline.shear(awkward_gray, 0.37, along=along, kernel=kernel, cval=0.2), expected)
    assert not scanline.shear(np.ones((2, 2)), 1e30).any()


@pytest.mark.parametrize("angle", [-120, 1, 45, 90])
def test_three_shears_multiply_to_a_rotation(angle):
    alpha, beta = scanline.shear_factors(angle)
    shears = geometry.compose(geometry.shearing(alpha), geometry.shearing(0, beta), geometry.shearing(alpha))
    assert_allclose(shears, geometry.rotation(angle), atol=1e-12)


def test_whole_pixel_shears_lose_nothing():
    padded = np.pad(NOISE, 14)
    turned = scanline.shear_rotate(padded, 33, kernel="nearest")
    assert_array_equal(np.sort(turned, axis=None), np.sort(padded, axis=None))
    assert_array_equal(scanline.shear_rotate(turned, -33, kernel="nearest"), padded)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: scanline.two_pass(NOISE, geometry.rotation(90)), "squeeze a row"),
        (lambda: scanline.catmull_smith(NOISE, np.ones((3, 3))), "singular"),
        (lambda: scanline.catmull_smith(NOISE, [[1, 0, 0], [0, 1, 0], [0, -0.1, 1]]), "horizon"),
        (lambda: scanline.separable_warp([[1.0, 2]], [0, 2, 1], [0, 1], (2, 2)), "folds back"),
        (lambda: scanline.texture_quad(NOISE, [[0, 0], [1, 1], [2, 2], [0, 5]], (4, 4)), "convex"),
        (
            lambda: scanline.texture_quad(NOISE, geometry.corners_of((4, 4)), (4, 4), depths=[1, 1, 0, 1]),
            "depths",
        ),
        (lambda: scanline.shear(NOISE, 1, along="z"), "along"),
        (lambda: scanline.shear_factors(180), "angle"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
