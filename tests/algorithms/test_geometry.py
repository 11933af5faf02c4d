import math

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from skimage import transform

from pixelcourse import InputError, geometry, resample
from pixelcourse.scenes.slanted import slanted_page

RNG = np.random.default_rng(0)
NOISE = RNG.random((41, 56))
POINTS = RNG.uniform(0, 200, (30, 2))
JITTER = RNG.normal(0, 2, POINTS.shape)
SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
QUAD = np.array([[3, 5], [50, 1], [41, 39], [9, 27.0]])
PERSPECTIVE = np.array([[0.9, 0.2, 3.3], [-0.1, 1.2, -2.1], [0.003, 0.002, 1]])
LINE = np.outer(np.arange(6), [3, 2]) + 1
# Each pixel holds its own (x, y), so a warp of it shows where each output pixel looked.
PLACES = np.dstack([*np.indices((61, 81))[::-1], np.zeros((61, 81))]).astype(float)


def test_builders_equal_scikit_images():
    theirs = transform.SimilarityTransform(scale=1.5, rotation=math.radians(30), translation=(4, -7))
    assert_allclose(geometry.similarity(30, 1.5, (4, -7)), theirs.params)
    assert_allclose(geometry.scaling(2, 3), transform.AffineTransform(scale=(2, 3)).params)
    assert_allclose(geometry.transform_points(geometry.shearing(2, 3), [10, 1]), [12, 31])
    assert_allclose(
        geometry.transform_points(PERSPECTIVE, POINTS), transform.matrix_transform(POINTS, PERSPECTIVE)
    )


def test_compose_works_from_first_to_last_and_centers_stay():
    matrix = geometry.compose(geometry.translation(2, 0), geometry.rotation(90))
    assert_array_equal(geometry.transform_points(matrix, [1, 0]), [0, 3])
    for build in (geometry.rotation, geometry.scaling, geometry.shearing):
        assert_allclose(geometry.transform_points(build(17, center=(3, 8)), [3, 8]), [3, 8])


@pytest.mark.parametrize("matrix", [PERSPECTIVE, geometry.translation(1e9, 1e9), geometry.scaling(1e-9)])
def test_invert_is_not_fooled_by_units(matrix):
    assert_allclose(geometry.invert(matrix) @ matrix, np.eye(3), atol=1e-12)


@pytest.mark.parametrize(
    ("fit", "model"), [(geometry.fit_rigid, "euclidean"), (geometry.fit_similarity, "similarity")]
)
def test_similarity_fits_equal_scikit_images(fit, model):
    target = geometry.transform_points(geometry.similarity(200, 1.3, (5, 9)), POINTS) + JITTER
    assert_allclose(
        fit(POINTS, target), transform.estimate_transform(model, POINTS, target).params, atol=1e-9
    )


def test_affine_fit_solves_the_normal_equations():
    target, design = POINTS[:, ::-1] * [2, 0.5] + JITTER, np.column_stack([POINTS, np.ones(30)])
    assert_allclose(
        geometry.fit_affine(POINTS, target)[:2].T, np.linalg.solve(design.T @ design, design.T @ target)
    )
    exact = cv2.getAffineTransform(np.float32(QUAD[:3]), np.float32(QUAD[1:]))
    assert_allclose(geometry.fit_affine(QUAD[:3], QUAD[1:])[:2], exact)


def test_perspective_fits_equal_opencvs_and_scikit_images():
    exact = cv2.getPerspectiveTransform(np.float32(SQUARE), np.float32(QUAD))
    assert_allclose(geometry.fit_perspective(SQUARE, QUAD), exact)
    assert_allclose(geometry.square_to_quad(QUAD), exact)
    target = geometry.transform_points(PERSPECTIVE, POINTS) + JITTER
    theirs = transform.estimate_transform("projective", POINTS, target).params
    assert_allclose(geometry.fit_perspective(POINTS, target), theirs / theirs[2, 2])


def test_perspective_fit_copes_with_far_points_and_an_origin_on_the_horizon():
    swap = np.array([[0, 0, 1.0], [0, 1, 0], [1, 0, 0]])
    for source, target in [(QUAD, geometry.transform_points(swap, QUAD)), (QUAD + 1e6, SQUARE)]:
        assert_allclose(
            geometry.transform_points(geometry.fit_perspective(source, target), source), target, atol=1e-8
        )


@pytest.mark.parametrize(
    "quad", [QUAD, QUAD[::-1], 5 * SQUARE, [[0, 0], [9, 0], [5, 4], [4, 4]], [[0, 0], [1, 0], [9, 9], [0, 1]]]
)
def test_bilinear_map_and_its_inverse(quad):
    unit, (p0, p1, p2, p3) = np.vstack([POINTS / 200, SQUARE]), np.array(quad)
    s, t = unit.T[..., None]
    expected = p0 + s * (p1 - p0) + t * (p3 - p0) + s * t * (p0 - p1 + p2 - p3)
    assert_allclose(geometry.bilinear_map(quad, unit), expected, atol=1e-12)
    assert_allclose(geometry.fit_bilinear(SQUARE, quad)(unit), expected, atol=1e-12)
    assert_allclose(geometry.inverse_bilinear_map(quad, expected), unit, atol=1e-12)


def test_points_that_no_bilinear_map_reaches():
    assert_array_equal(geometry.inverse_bilinear_map([[0, 0], [1, 0], [9, 9], [0, 1]], [-5, -5]), [-1, -1])


@pytest.mark.parametrize("degree", [1, 2, 3])
def test_polynomial_fit_equals_plain_least_squares_and_inverts(degree):
    target = geometry.transform_points(PERSPECTIVE, POINTS) + JITTER / 4
    x, y = POINTS.T / 200
    design = np.array([x**i * y**j for i in range(4) for j in range(4) if i + j <= degree]).T
    fitted = geometry.fit_polynomial(POINTS, target, degree=degree)
    assert_allclose(fitted(POINTS), design @ np.linalg.pinv(design) @ target)
    assert_allclose(fitted.inverse(fitted(POINTS)), POINTS)


@pytest.mark.parametrize(("kernel", "order"), [("nearest", 0), ("bilinear", 1), ("cubic", 3)])
@pytest.mark.parametrize(
    ("mode", "theirs"), [("constant", "constant"), ("reflect", "symmetric"), ("wrap", "wrap")]
)
def test_warp_equals_scikit_image(kernel, order, mode, theirs):
    # The output is tall enough to be made in two bands.
    options = {"order": order, "mode": theirs, "cval": 0.3, "clip": False, "output_shape": (300, 120)}
    matrix = geometry.scaling(2.1, 7.3) @ PERSPECTIVE
    ours = geometry.warp(NOISE, matrix, (300, 120), kernel=kernel, mode=mode, cval=0.3)
    assert_allclose(ours, transform.warp(NOISE, np.linalg.inv(matrix), **options), atol=1e-9)


def test_rotate_equals_scikit_image_turned_the_other_way(awkward_image):
    theirs = transform.rotate(awkward_image.copy(), -33, order=1, clip=False)
    assert_allclose(geometry.rotate(awkward_image, 33), theirs, atol=1e-12)
    assert_array_equal(
        geometry.rotate(awkward_image, 90, resize=True, kernel="nearest"), np.rot90(awkward_image, -1)
    )


def test_warps_that_should_change_nothing(awkward_image):
    shape = awkward_image.shape
    for result in [
        geometry.warp(awkward_image, -3 * np.eye(3), kernel="cubic"),
        geometry.forward_warp(awkward_image, np.eye(3))[0],
        geometry.rectify(awkward_image, geometry.corners_of(shape), shape),
        geometry.fisheye(awkward_image, 0),
        geometry.swirl(awkward_image, 0, 5),
        geometry.correct_lens(awkward_image, 0),
        geometry.distort_lens(awkward_image, 0),
    ]:
        assert_allclose(result, awkward_image, atol=1e-9)


def test_zooming_shares_its_pixel_centers_with_resizing(awkward_image):
    zoomed = geometry.rotate(awkward_image, 0, zoom=3, resize=True, kernel="cubic", mode="reflect")
    assert_allclose(
        zoomed, resample.resize(awkward_image, np.multiply(awkward_image.shape[:2], 3)), atol=1e-12
    )


def test_a_horizon_through_the_output_gives_a_defined_picture():
    result = geometry.warp(NOISE, [[1, 0, 0], [0, 1, 0], [0, 0.125, 1]], cval=0.5)
    assert_array_equal(result[8:], 0.5)
    assert_allclose(result[0], NOISE[0])


def test_forward_warp_equals_a_plain_loop(awkward_image):
    matrix = geometry.similarity(31, 0.83, (2.2, -1.1))
    landed = {}
    for y, x in np.ndindex(awkward_image.shape[:2]):
        column, row, _ = np.floor(matrix @ [x, y, 1] + 0.5)
        landed.setdefault((row, column), []).append(awkward_image[y, x])
    result, hits = geometry.forward_warp(awkward_image, matrix, (9, 12), cval=0.3)
    for place in np.ndindex(9, 12):
        assert hits[place] == len(landed.get(place, []))
        assert_allclose(result[place], np.mean(landed.get(place, [0.3]), axis=0))


def test_enclose_is_tight():
    assert geometry.enclose(geometry.rotation(30), (100, 200))[1] == (187, 224)
    matrix, shape = geometry.enclose(PERSPECTIVE, NOISE.shape)
    landed = geometry.transform_points(matrix, geometry.corners_of(NOISE.shape))
    assert_allclose(landed.min(axis=0), -0.25, atol=0.25)
    assert_allclose(landed.max(axis=0), np.subtract(shape[::-1], 0.75), atol=0.25)


def test_rectify_equals_scikit_image():
    inverse = cv2.getPerspectiveTransform(np.float32(SQUARE * [30, 20] - 0.5), np.float32(QUAD))
    theirs = transform.warp(NOISE, inverse, output_shape=(20, 30), order=1)
    assert_allclose(geometry.rectify(NOISE, QUAD, (20, 30)), theirs, atol=1e-9)


def test_swirl_equals_scikit_image():
    theirs = transform.swirl(NOISE, (20, 25), strength=2, radius=40, mode="symmetric", order=1)
    assert_allclose(
        geometry.swirl(NOISE, math.degrees(-2), 8 * math.log(2), center=(20, 25)), theirs, atol=1e-9
    )


def test_fisheye_makes_radius_proportional_to_angle():
    looked = np.linalg.norm(geometry.fisheye(PLACES, 0.7)[..., :2] - [40, 30], axis=-1)
    drawn, half_diagonal = np.linalg.norm(PLACES[..., :2] - [40, 30], axis=-1), math.hypot(61, 81) / 2
    focal_length = half_diagonal / math.tan(math.radians(63))
    assert_allclose(np.degrees(np.arctan(looked / focal_length)), 63 * drawn / half_diagonal, atol=1e-9)


def test_lens_correction_equals_opencv_and_undoes_the_distortion():
    focal = math.hypot(41, 56) / 2
    camera = np.array([[focal, 0, 25], [0, focal, 22], [0, 0, 1]])
    x, y = cv2.initUndistortRectifyMap(
        camera, np.array([-0.2, 0.05, 0, 0]), None, camera, (56, 41), cv2.CV_32FC1
    )
    theirs = ndimage.map_coordinates(NOISE, [y, x], order=1, mode="grid-constant")
    assert_allclose(geometry.correct_lens(NOISE, -0.2, 0.05, center=(25, 22)), theirs, atol=1e-4)
    for k1 in (-0.25, 0.2):
        back = geometry.correct_lens(geometry.distort_lens(PLACES, k1), k1)
        assert_allclose(back[9:-9, 9:-9], PLACES[9:-9, 9:-9], atol=0.02)
    assert geometry.distort_lens(np.ones((20, 20)), -0.5)[0, 0] == 0


@pytest.mark.parametrize(
    ("call", "phrase"),
    [
        (lambda: geometry.warp(NOISE, geometry.shearing(3, 1 / 3)), "singular"),
        (lambda: geometry.warp(NOISE, np.zeros((3, 3))), "singular"),
        (lambda: geometry.warp(NOISE, np.eye(2)), r"\(3, 3\)"),
        (lambda: geometry.transform_points(np.eye(3), [1, 2, 3]), "last axis"),
        (lambda: geometry.transform_points([[1, 0, 0], [0, 1, 0], [1, 0, 1]], [-1, 0]), "infinity"),
        (lambda: geometry.enclose([[1, 0, 0], [0, 1, 0], [-0.1, 0, 1]], (20, 20)), "horizon"),
        (lambda: geometry.fit_similarity([[1, 1], [1, 1]], SQUARE[:2]), "coincide"),
        (lambda: geometry.fit_rigid(SQUARE, SQUARE[::-1]), "mirror"),
        (lambda: geometry.fit_affine(LINE, POINTS[:6]), "one line"),
        (lambda: geometry.fit_affine(POINTS[:2], POINTS[:2]), "at least 3"),
        (lambda: geometry.fit_affine(POINTS[:4], POINTS[:5]), "both have shape"),
        (lambda: geometry.fit_perspective([*LINE[:3], [9, 0]], QUAD), "three on a line"),
        (lambda: geometry.fit_perspective(QUAD, [*LINE[:3], [9, 0]]), "three on a line"),
        (lambda: geometry.fit_perspective(QUAD[[0, 1, 2, 2]], QUAD[[0, 1, 2, 2]]), "three on a line"),
        (lambda: geometry.fit_polynomial(LINE, POINTS[:6]), "too simple"),
        (lambda: geometry.fit_polynomial(POINTS, POINTS**2).inverse([-5, -5]), "cannot be inverted"),
        (lambda: geometry.square_to_quad(QUAD[[0, 2, 1, 3]]), "convex"),
        (lambda: geometry.rectify(NOISE, np.ones((4, 2)), (5, 5)), "convex"),
        (lambda: geometry.rotate(NOISE, 10, zoom=0), "zoom"),
        (lambda: geometry.fisheye(NOISE, 1), "strength"),
    ],
)
def test_bad_input_is_named(call, phrase):
    with pytest.raises(InputError, match=phrase):
        call()


def test_an_eighth_of_a_turn_leaves_one_hole_in_six():
    hits = geometry.forward_warp(np.ones((200, 200)), geometry.rotation(45, center=(99.5, 99.5)))[1][
        50:150, 50:150
    ]
    assert np.mean(hits == 0) == pytest.approx(3 - 2 * math.sqrt(2), abs=0.01)


def test_the_slanted_page_rectifies_to_a_round_ring():
    rows, columns = np.nonzero(geometry.rectify(*slanted_page(), (400, 300))[215:-5, 5:-5] < 0.5)
    assert abs(np.hypot(columns + 5 - 149.5, rows + 215 - 298) - 72).max() < 4


def test_a_map_may_stack_or_overwrite_the_coordinates_that_remap_gives_it():
    def mirrored(x, y):
        x[:] = 299 - x
        points = np.stack([x, y], axis=-1)
        return points[..., 0], points[..., 1]

    image = np.random.default_rng(1).random((250, 300))  # Several bands.
    assert_allclose(geometry.remap(image, mirrored), image[:, ::-1])
