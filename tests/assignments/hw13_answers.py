import math

import numpy as np
from scipy import ndimage
from scipy.interpolate import RBFInterpolator
from scipy.spatial.distance import cdist
from scipy.special import xlogy

from pixelcourse import geometry, morph
from tools.assignments import right, wrong


def frame_of(line, unit=True):
    """The matrix that takes (u, v, 1) to a point."""
    dx, dy = line[1] - line[0]
    length = math.hypot(dx, dy) if unit else 1
    return np.array([[dx, -dy / length, line[0, 0]], [dy, dx / length, line[0, 1]], [0, 0, 1]])


@right("one_line")
def by_matrices(points, source, target, unit=True):
    return geometry.transform_points(frame_of(source, unit) @ np.linalg.inv(frame_of(target, unit)), points)


@wrong("one_line", named="changed roles")
def maps_forward(points, source, target):
    return by_matrices(points, target, source)


@wrong("one_line", named="grows with the line")
def is_a_similarity(points, source, target):
    return by_matrices(points, source, target, unit=False)


@wrong("one_line", named="forbids")
def calls_the_library(points, source, target):
    return morph.field_map(points, source, target)


def to_segment(point, line):
    u, v, _ = np.linalg.solve(frame_of(line), [*point, 1])
    return math.dist(point, line[0]) if u < 0 else math.dist(point, line[1]) if u > 1 else abs(v)


@right("many_lines")
def point_by_point(points, sources, targets, a, b, p, distance=to_segment):
    return [
        np.average(
            [by_matrices(point, *pair) for pair in zip(sources, targets, strict=True)],
            axis=0,
            weights=[(math.dist(*line) ** p / (a + distance(point, line))) ** b for line in targets],
        )
        for point in points
    ]


@wrong("many_lines", named="endless line")
def forgets_the_ends(*arguments):
    return point_by_point(
        *arguments, lambda point, line: abs(np.linalg.solve(frame_of(line), [*point, 1])[1])
    )


@wrong("many_lines")
def measures_to_the_middle(*arguments):
    return point_by_point(*arguments, lambda point, line: math.dist(point, line.mean(axis=0)))


@wrong("many_lines")
def ignores_length(points, sources, targets, a, b, p):
    return point_by_point(points, sources, targets, a, b, 0)


@right("thin_plate")
def in_the_null_space(knots, values, points, smoothing, bump=lambda r: xlogy(r * r, r)):
    plane = np.column_stack([np.ones(len(knots)), knots])
    free = np.linalg.svd(plane)[0][:, 3:]
    stiffness = bump(cdist(knots, knots)) + smoothing * np.eye(len(knots))
    weights = free @ np.linalg.solve(free.T @ stiffness @ free, free.T @ values)
    affine = np.linalg.pinv(plane) @ (values - stiffness @ weights)
    return bump(cdist(points, knots)) @ weights + affine[0] + points @ affine[1:]


@wrong("thin_plate", named="twice too large")
def squares_inside_the_logarithm(*arguments):
    return in_the_null_space(*arguments, lambda r: xlogy(r * r, r * r))


@wrong("thin_plate", named="ignored")
def always_interpolates(knots, values, points, smoothing):
    return in_the_null_space(knots, values, points, 0)


@wrong("thin_plate", named="forbids")
def asks_scipy(knots, values, points, smoothing):
    return RBFInterpolator(knots, values, smoothing=smoothing)(points)


@right("sliding_morph")
def blends_and_then_moves(first, second, shift, t):
    return np.roll(first + t * (np.roll(second, -shift, axis=1) - first), round(t * shift), axis=1)


@wrong("sliding_morph", named="stands still")
def warps_only_the_first(first, second, shift, t):
    return (1 - t) * np.roll(first, round(t * shift), axis=1) + t * second


@wrong("sliding_morph")
def flips_the_sign(first, second, shift, t):
    return np.roll((1 - t) * first + t * second, round(t * shift), axis=1)


@wrong("sliding_morph")
def never_moves(first, second, shift, t):
    return (1 - t) * first + t * np.roll(second, -shift, axis=1)


def frame_by(fit, first, second, start, end, t, order=3):
    pixels, between = np.argwhere(np.ones(first.shape))[:, ::-1], start + t * (end - start)
    leaving, arriving = (
        ndimage.map_coordinates(picture, fit(between, landmarks, pixels).T[::-1], order=order, mode="nearest")
        for picture, landmarks in [(first, start), (second, end)]
    )
    return (leaving + t * (arriving - leaving)).reshape(first.shape)


@right("middle_frame")
def by_cubic_bumps(*arguments):
    return frame_by(lambda *pairs: in_the_null_space(*pairs, 0, lambda r: r**3), *arguments)


@wrong("middle_frame", named="3 of the 4")
def samples_bilinearly(*arguments):
    return frame_by(lambda *pairs: in_the_null_space(*pairs, 0), *arguments, order=1)


@wrong("middle_frame", named="1 of the 4")
def fits_one_affine_map(*arguments):
    return frame_by(
        lambda knots, values, points: geometry.transform_points(geometry.fit_affine(knots, values), points),
        *arguments,
    )


@wrong("middle_frame", named="0 of the 4")
def dissolves(first, second, start, end, t):
    return (1 - t) * first + t * second
