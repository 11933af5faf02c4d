import io

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageSequence
from scipy.interpolate import PchipInterpolator, RBFInterpolator

from pixelcourse import InputError, geometry, morph, resample
from pixelcourse.scenes.faces import face_lines, face_meshes, face_pair, face_points

RNG = np.random.default_rng(0)
NOISE = RNG.random((30, 41))
GRID = morph.regular_mesh(NOISE.shape, 4, 5)
MESHES = [morph.framed_mesh(GRID[1:-1, 1:-1] + RNG.uniform(-3, 3, (2, 3, 2)), NOISE.shape) for _ in range(2)]
CROSSING = morph.framed_mesh([[(8, 2), (12, 20)], [(25, 5), (28, 25)]], NOISE.shape)
LINES = RNG.uniform(0, 30, (2, 4, 2, 2))
POINTS = RNG.uniform(0, 30, (2, 9, 2))
FACES = {
    morph.mesh_warp: face_meshes(),
    morph.field_warp: face_lines().swapaxes(0, 1),
    morph.thin_plate_warp: face_points().swapaxes(0, 1),
}


def features_for(warp, shape):
    if warp is morph.mesh_warp:
        mesh = morph.regular_mesh(shape, 3, 3)
        return mesh, morph.framed_mesh(mesh[1:2, 1:2] + 0.1 * np.array(shape[1::-1]), shape)
    return LINES if warp is morph.field_warp else POINTS


@pytest.mark.parametrize("warp", FACES)
class TestEveryWarp:
    def test_first_and_last_frames_are_the_inputs(self, warp, awkward_image):
        other = 1 - awkward_image[::-1]
        frames = morph.morph_sequence(
            awkward_image, other, *features_for(warp, other.shape), 3, warp=warp, ease=True
        )
        assert_allclose(frames[0], awkward_image, atol=1e-9)
        assert_allclose(frames[-1], other, atol=1e-9)

    def test_flat_pictures_blend_to_flat(self, warp):
        gray, color = np.full((7, 12), 0.2), np.full((7, 12, 3), 0.6)
        assert_allclose(
            morph.morph_frame(gray, color, *features_for(warp, (7, 12)), 0.25, warp=warp),
            np.full((7, 12, 3), 0.3),
        )

    def test_features_of_both_faces_meet_in_between(self, warp):
        start, end = FACES[warp]
        between = (0.6 * start + 0.4 * end).reshape(-1, 2)
        inner = ((between > 4) & (between < 195)).all(axis=1)
        # A picture whose colors are its own coordinates shows where each pixel came from.
        coordinates = np.dstack([*np.indices((200, 200))[::-1], np.zeros((200, 200))])
        for color_time, origin in enumerate([start, end]):
            options = {"a": 0.001} if warp is morph.field_warp else {}
            frame = morph.morph_frame(
                coordinates, coordinates, start, end, 0.4, warp=warp, color_time=color_time, **options
            )
            found = resample.interpolate(frame, *between[inner].T)[:, :2]
            assert_allclose(found, origin.reshape(-1, 2)[inner], atol=0.5)

    def test_the_faces_can_be_wiped_in_any_direction(self, warp):
        first, second = (face[..., 1] for face in face_pair())
        for direction in 0, 90, 225:
            for time, expected in enumerate([first, second]):
                frame = morph.morph_frame(
                    first, second, *FACES[warp], morph.wipe(first.shape, time, direction), warp=warp
                )
                assert_allclose(frame, expected, atol=1e-8)


def test_mesh_passes_equal_their_definition_by_scipy():
    def row_pass(image, y, old_x, new_x):
        rows = []
        for row, pixels in enumerate(image):
            old, new = (
                [PchipInterpolator(y[:, k], x[:, k])(row) for k in range(y.shape[1])] for x in (old_x, new_x)
            )
            rows.append(
                resample.fant(
                    pixels, PchipInterpolator(old, new)(np.arange(len(pixels) + 1) - 0.5), len(pixels)
                )
            )
        return np.array(rows)

    source, target = MESHES
    between = row_pass(NOISE, source[..., 1], source[..., 0], target[..., 0])
    result = row_pass(between.T, target[..., 0].T, source[..., 1].T, target[..., 1].T).T
    assert_allclose(morph.mesh_passes(NOISE, source, target), [between, result], atol=1e-10)
    assert_allclose(morph.mesh_warp(NOISE, GRID[::3, ::4], GRID[::3, ::4]), NOISE)


@pytest.mark.parametrize(("a", "b", "p"), [(1, 2, 0.5), (0.01, 0.5, 0), (5, 1.3, 1), (2, 0, 1)])
def test_field_map_equals_the_published_pseudocode(a, b, p):
    def perpendicular(vector):
        return np.array([vector[1], -vector[0]])

    def origin(X):
        dsum, weightsum = np.zeros(2), 0
        for (P1, Q1), (P, Q) in zip(*LINES, strict=True):
            length = np.linalg.norm(Q - P)
            u, v = (X - P) @ (Q - P) / length**2, (X - P) @ perpendicular(Q - P) / length
            X1 = P1 + u * (Q1 - P1) + v * perpendicular(Q1 - P1) / np.linalg.norm(Q1 - P1)
            distance = np.linalg.norm(X - P) if u < 0 else np.linalg.norm(X - Q) if u > 1 else abs(v)
            weight = (length**p / (a + distance)) ** b
            dsum, weightsum = dsum + (X1 - X) * weight, weightsum + weight
        return X + dsum / weightsum

    pixels = np.argwhere(np.ones((8, 9)))[:, ::-1]
    assert_allclose(morph.field_map(4 * pixels, *LINES, a=a, b=b, p=p), [origin(X) for X in 4 * pixels])
    expected = resample.interpolate(NOISE[:8, :9], *np.transpose([origin(X) for X in pixels]), mode="nearest")
    assert_allclose(morph.field_warp(NOISE[:8, :9], *LINES, a=a, b=b, p=p).ravel(), expected)


def test_one_line_turns_the_picture_and_stretches_only_along_itself():
    line, turn = np.array([[10.0, 15], [30, 15]]), geometry.rotation(25, center=(20, 15))
    matrix = turn @ geometry.scaling(1.5, 1, center=(20, 15))
    moved = morph.field_warp(NOISE, line, geometry.transform_points(matrix, line))
    assert_allclose(moved, geometry.warp(NOISE, matrix, mode="nearest"))
    assert_allclose(morph.line_coordinates([[15, 18], [40, 13]], line), [[0.25, 1.5], [3, -2]])


@pytest.mark.parametrize("smoothing", [0, 30, 1e4])
def test_thin_plate_spline_agrees_with_scipy(smoothing):
    places = np.random.default_rng(1).uniform(-10, 40, (2500, 2))
    expected = RBFInterpolator(*POINTS, smoothing=smoothing)(places)
    assert_allclose(morph.fit_thin_plate(*POINTS, smoothing=smoothing)(places), expected, atol=1e-8)


def test_thin_plate_limits_are_affine():
    matrix = geometry.similarity(20, 1.2, (3, -2))
    moved = geometry.transform_points(matrix, POINTS[0])
    assert morph.fit_thin_plate(POINTS[0], moved).bending < 1e-12
    assert_allclose(
        morph.thin_plate_warp(NOISE, POINTS[0], moved),
        geometry.warp(NOISE, matrix, mode="nearest"),
        atol=1e-9,
    )
    best = geometry.transform_points(geometry.fit_affine(*POINTS), POINTS[0])
    assert_allclose(morph.fit_thin_plate(*POINTS, smoothing=1e12)(POINTS[0]), best, atol=1e-6)


def test_bending_is_the_integral_of_squared_second_derivatives():
    spline = morph.fit_thin_plate([[0, 0], [1, 0], [0, 1], [1, 1]], [[0, 0], [1, 0], [0, 1], [1.5, 1]])
    axis = 0.5 + 0.5 * np.sinh(np.linspace(-5, 5, 700))
    f = spline(np.stack(np.meshgrid(axis, axis), axis=-1))[..., 0]
    density = sum(
        second**2 for first in np.gradient(f, axis, axis) for second in np.gradient(first, axis, axis)
    )
    assert np.trapezoid(np.trapezoid(density, axis), axis) == pytest.approx(spline.bending, rel=0.02)


def test_smoothing_settles_a_repeated_point_midway():
    source, target = np.vstack([POINTS[0], POINTS[0, :1]]), np.vstack([POINTS[1], POINTS[1, :1] + 2])
    assert_allclose(morph.fit_thin_plate(source, target, smoothing=1e-4)(source[0]), target[0] + 1, atol=1e-2)


def test_a_wipe_gives_each_point_its_own_time():
    times = morph.wipe((3, 9), 0.5)
    assert_allclose(times[1], [1, 0.875, 0.75, 0.625, 0.5, 0.375, 0.25, 0.125, 0])
    assert_allclose(morph.wipe((9, 3), 0.5, 270), times.T[::-1], atol=1e-12)
    assert_allclose(morph.in_between([[2, 0], [6, 0]], [[2, 2], [6, 2]], times), [[2, 1.5], [6, 0.5]])
    assert morph.wipe((1, 1), 1).tolist() == [[1]]


def test_the_shipped_mesh_never_folds():
    assert (
        len(
            morph.morph_sequence(
                np.zeros((200, 200)), np.ones((200, 200)), *face_meshes(), 21, warp=morph.mesh_warp
            )
        )
        == 21
    )


@pytest.mark.parametrize("ending", ["gif", "png", "webp"])
@pytest.mark.parametrize("shape", [(1, 1), (5, 7), (5, 7, 3)])
def test_animations_play_back(ending, shape, tmp_path):
    frames = np.random.default_rng(0).integers(0, 256, (4, *shape), dtype=np.uint8)
    morph.write_animation(tmp_path / f"a.{ending}", frames, rate=10, bounce=True)
    with Image.open(tmp_path / f"a.{ending}") as movie:
        shown = [
            np.asarray(frame.convert("RGB" if len(shape) == 3 else "L"))
            for frame in ImageSequence.Iterator(movie)
        ]
        assert movie.info["duration"] == 100
    assert_array_equal(shown, frames[[0, 1, 2, 3, 2, 1]])


def test_one_frame_is_an_animation():
    assert Image.open(io.BytesIO(morph.encode_animation([NOISE], bounce=True))).size == (41, 30)


def moved(mesh, node, by):
    mesh = mesh.copy()
    mesh[node] += by
    return mesh


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (
            lambda: morph.mesh_warp(NOISE, GRID, moved(GRID, (1, 1), (15, 0))),
            "row 1, column 1 must stay to the right",
        ),
        (lambda: morph.mesh_warp(NOISE, moved(GRID, (1, 1), (0, 10)), GRID), "must stay below"),
        (
            lambda: morph.mesh_warp(NOISE, CROSSING, CROSSING),
            "curves cross",
        ),
        (lambda: morph.mesh_warp(NOISE, GRID, GRID + 1), "frame"),
        (lambda: morph.mesh_warp(NOISE, GRID, GRID[::3]), "one shape"),
        (lambda: morph.field_warp(NOISE, [[1, 1], [1, 1]], [[0, 0], [1, 1]]), "no length"),
        (
            lambda: morph.morph_frame(
                NOISE, NOISE, [[0, 0], [4, 0]], [[4, 0], [0, 0]], 0.5, warp=morph.field_warp
            ),
            "no length",
        ),
        (lambda: morph.field_warp(NOISE, LINES[0], LINES[1, :2]), "equally many"),
        (lambda: morph.field_warp(NOISE, *LINES, a=0), "a must"),
        (lambda: morph.fit_thin_plate([[0, 0], [1, 1], [2, 2]], np.eye(3, 2)), "one line"),
        (lambda: morph.fit_thin_plate([[0, 0], [1, 0], [0, 1], [1, 0]], np.eye(4, 2)), "1 and 3 coincide"),
        (lambda: morph.morph_frame(NOISE, NOISE.T, *LINES, 0.5, warp=morph.field_warp), "one size"),
        (lambda: morph.morph_frame(NOISE, NOISE, *LINES, 1.5, warp=morph.field_warp), r"\[0, 1\]"),
        (lambda: morph.morph_frame(NOISE, NOISE, *LINES, NOISE.T, warp=morph.field_warp), "each pixel"),
        (lambda: morph.encode_animation([]), "at least one"),
        (lambda: morph.write_animation("a.mp4", [NOISE]), "must end in"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
