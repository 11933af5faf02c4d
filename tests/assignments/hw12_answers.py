import math

import numpy as np
from scipy import ndimage

from pixelcourse import antialias, scanline
from tools.assignments import right, wrong


@right("summed_area")
def by_the_recurrence(image, boxes):
    height, width = image.shape
    s = [[0.0] * (width + 1) for _ in range(height + 1)]
    for y, row in enumerate(image.tolist()):
        for x, value in enumerate(row):
            s[y][x] = value + s[y - 1][x] + s[y][x - 1] - s[y - 1][x - 1]
    sums = [s[d][c] - s[d][a - 1] - s[b - 1][c] + s[b - 1][a - 1] for a, b, c, d in boxes.tolist()]
    return np.array(s)[:-1, :-1], sums


@wrong("summed_area", named="far side")
def lets_minus_one_wrap(image, boxes):
    s = image.cumsum(0).cumsum(1)
    return s, [s[d, c] - s[d, a - 1] - s[b - 1, c] + s[b - 1, a - 1] for a, b, c, d in boxes]


@wrong("summed_area", named="first row and column")
def uses_the_corners_of_the_box(image, boxes):
    s = image.cumsum(0).cumsum(1)
    return s, [s[d, c] - s[d, a] - s[b, c] + s[b, a] for a, b, c, d in boxes]


@wrong("summed_area", named="forbids")
def borrows_the_table(image, boxes):
    return antialias.summed_area_table(image), by_the_recurrence(image, boxes)[1]


@right("trilinear")
def point_by_point(pyramid, u, v, level, half=0.5, floor=math.floor):
    def bilinear(k, x, y):
        f, x, y = pyramid[k], (x + half) / 2**k - half, (y + half) / 2**k - half
        patch = f.take([floor(y), floor(y) + 1], 0, mode="wrap").take(
            [floor(x), floor(x) + 1], 1, mode="wrap"
        )
        return np.array([1 - y + floor(y), y - floor(y)]) @ patch @ [1 - x + floor(x), x - floor(x)]

    values, last = [], len(pyramid) - 1
    for x, y, place in zip(u, v, level, strict=True):
        k, t = divmod(min(max(place, 0), last), 1)
        values.append((1 - t) * bilinear(int(k), x, y) + t * bilinear(min(int(k) + 1, last), x, y))
    return values


@wrong("trilinear", named="half-texel")
def only_halves_the_position(pyramid, u, v, level):
    return point_by_point(pyramid, u, v, level, half=0)


@wrong("trilinear")
def truncates_negative_positions(pyramid, u, v, level):
    return point_by_point(pyramid, u, v, level, floor=int)


@wrong("trilinear", named="nearest level")
def reads_one_level(pyramid, u, v, level):
    return point_by_point(pyramid, u, v, np.rint(level))


def slide_by_matrix(line, shift):
    j = np.arange(len(line))
    return np.maximum(1 - abs(j[:, None] - shift - j), 0) @ line


@right("three_shears")
def by_triangle_weights(image, angle, slide=slide_by_matrix):
    result, theta = image.copy(), math.radians(angle)
    for lines, amount in (
        (result, -math.tan(theta / 2)),
        (result.T, math.sin(theta)),
        (result, -math.tan(theta / 2)),
    ):
        for k, line in enumerate(lines):
            line[:] = slide(line, amount * (k - (len(lines) - 1) / 2))
    return result


@wrong("three_shears", named="wrong way")
def reads_ahead(image, angle):
    return by_triangle_weights(image, angle, lambda line, shift: slide_by_matrix(line, -shift))


@wrong("three_shears", named="jump to 0")
def cuts_the_ends_off(image, angle):
    def slide(line, shift):
        return np.interp(np.arange(len(line)) - shift, np.arange(len(line)), line, left=0, right=0)

    return by_triangle_weights(image, angle, slide)


@wrong("three_shears", named="forbids")
def calls_the_library(image, angle):
    return scanline.shear_rotate(image, angle)


def projected(back, x, y):
    u, v, q = (a * x + b * y + c for a, b, c in back)
    return np.array([u / q, v / q])


def sides(back, x, y, step=1e-4):
    return [
        np.hypot(*(projected(back, x + dx, y + dy) - projected(back, x - dx, y - dy))) / (2 * step)
        for dx, dy in [(step, 0), (0, step)]
    ]


@right("mip_level")
def by_differences(back, x, y):
    return np.log2(np.max(sides(back, x, y), axis=0))


@wrong("mip_level", named="walls are not")
def replaces_every_g(back, x, y):
    (a, b, _), (d, e, _), (g, h, i) = back
    u, v = projected(back, x, y)
    return np.log2(
        np.maximum(np.hypot(a - h * u, d - h * v), np.hypot(b - h * u, e - h * v)) / (g * x + h * y + i)
    )


@wrong("mip_level")
def adds_a_bias(back, x, y):
    return by_differences(back, x, y) + 1


@wrong("mip_level")
def takes_the_shorter_side(back, x, y):
    return np.log2(np.min(sides(back, x, y), axis=0))


def floor_scene(texture, back):
    return lambda x, y: ndimage.map_coordinates(
        texture, projected(back, x, y)[::-1], order=1, mode="grid-wrap"
    )


@right("render_plane")
def by_rates_that_fall_with_the_row(texture, back, shape):
    scene, rows = floor_scene(texture, back), []
    for y in range(shape[0]):
        nx, ny = (max(int(side), 6) for side in sides(back, shape[1] / 2, y))
        xs, ys = np.meshgrid(
            (np.arange(shape[1] * nx) + 0.5) / nx - 0.5, y + (np.arange(ny) + 0.5) / ny - 0.5
        )
        rows.append(scene(xs, ys).reshape(ny, shape[1], nx).mean(axis=(0, 2)))
    return rows


@wrong("render_plane", named="0 of the 4")
def takes_one_sample(texture, back, shape):
    return antialias.supersample(floor_scene(texture, back), shape, 1)


@wrong("render_plane", named="2 of the 4")
def jitters_evenly(texture, back, shape):
    return antialias.supersample(floor_scene(texture, back), shape, 8, jitter=1, rng=0)


@wrong("render_plane", named="forbids")
def calls_a_finished_filter(texture, back, shape):
    return antialias.ewa_filter(texture, np.linalg.inv(back), shape)
