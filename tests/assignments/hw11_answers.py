import itertools
import math

import numpy as np
from scipy import ndimage, optimize
from skimage import transform

from pixelcourse import geometry
from tools.assignments import right, wrong


@right("affine_from_points")
def by_covariances(source, target):
    p, q = source - source.mean(axis=0), target - target.mean(axis=0)
    matrix = np.eye(3)
    matrix[:2, :2] = q.T @ p @ np.linalg.inv(p.T @ p)
    matrix[:2, 2] = target.mean(axis=0) - matrix[:2, :2] @ source.mean(axis=0)
    return matrix


@wrong("affine_from_points", named="first three")
def solves_three_pairs(source, target):
    return by_covariances(source[:3], target[:3])


@wrong("affine_from_points", named="target to the source")
def affine_backward(source, target):
    return by_covariances(target, source)


@wrong("affine_from_points", named="row vectors")
def for_row_vectors(source, target):
    return by_covariances(source, target).T


def null_vector(source, target, sign=-1):
    rows = []
    for (x, y), (u, v) in zip(source, target, strict=True):
        p = np.array([x, y, 1])
        last = np.array([sign * x, sign * y, -1])
        rows += [[*p, 0, 0, 0, *(u * last)], [0, 0, 0, *p, *(v * last)]]
    matrix = np.linalg.svd(rows)[2][-1].reshape(3, 3)
    return matrix * np.sign(matrix[2, 2])


@right("homography_from_points")
def by_singular_values(source, target):
    matrix = null_vector(source, target)
    return matrix / matrix[2, 2]


@wrong("homography_from_points", named="last entry is 1")
def leaves_it_unscaled(source, target):
    return null_vector(source, target)


@wrong("homography_from_points", named="signs of g and h")
def slips_a_sign(source, target):
    matrix = null_vector(source, target, sign=1)
    return matrix / matrix[2, 2]


@wrong("homography_from_points")
def takes_the_first_four(source, target):
    with np.errstate(all="ignore"):
        return by_singular_values(source[:4], target[:4])


def fetched(image, backward, shape, *, divide=True, whole=math.floor):
    output = np.zeros((*shape, *image.shape[2:]))
    for row, column in np.ndindex(*shape):
        x, y, w = backward @ [column, row, 1]
        x, y = (x / w, y / w) if divide else (x, y)
        left, top = whole(x), whole(y)
        across, down = [(left, 1 - x + left), (left + 1, x - left)], [(top, 1 - y + top), (top + 1, y - top)]
        for (i, a), (j, b) in itertools.product(down, across):
            if 0 <= i < image.shape[0] and 0 <= j < image.shape[1]:
                output[row, column] += a * b * image[i, j]
    return output


@right("warp")
def by_loops(image, matrix, shape):
    return fetched(image, np.linalg.inv(matrix), shape)


@wrong("warp", named="its inverse")
def never_inverts(image, matrix, shape):
    return fetched(image, matrix, shape)


@wrong("warp", named="third coordinate")
def never_divides(image, matrix, shape):
    return fetched(image, np.linalg.inv(matrix), shape, divide=False)


@wrong("warp")
def truncates_toward_zero(image, matrix, shape):
    return fetched(image, np.linalg.inv(matrix), shape, whole=int)


@wrong("warp", named="forbids")
def asks_scikit_image(image, matrix, shape):
    return transform.warp(image, np.linalg.inv(matrix), output_shape=shape, clip=False)


def about(x, y, angle):
    turn = np.exp(1j * np.radians(angle))
    shift = (1 - turn) * complex(x, y)
    return [[turn.real, -turn.imag, shift.real], [turn.imag, turn.real, shift.imag], [0, 0, 1]]


@right("turn_about_center")
def by_complex_numbers(shape, angle):
    return about((shape[1] - 1) / 2, (shape[0] - 1) / 2, angle)


@wrong("turn_about_center", named="half a pixel")
def halves_the_size(shape, angle):
    return about(shape[1] / 2, shape[0] / 2, angle)


@wrong("turn_about_center", named="wrong way")
def turns_backward(shape, angle):
    return by_complex_numbers(shape, -angle)


@wrong("turn_about_center")
def uses_the_width_twice(shape, angle):
    return by_complex_numbers((shape[1], shape[1]), angle)


def calibrated(chart, photo, *, order, unknowns):
    """Fit the first few of k1, k2 and the axis, with points as complex numbers."""
    labels, count = ndimage.label(chart < 0.7)
    seen = np.array(ndimage.center_of_mass(0.7 - chart, labels, range(1, count + 1))) @ [1j, 1]
    seen = np.sort(seen[np.argsort(seen.imag)].reshape(9, 9), axis=1)
    grid = np.arange(160) + 1j * np.arange(160)[:, None]

    def lens(z, values):
        k1, k2, x, y = [*values, 0, 0, 0][:4]
        d = z - complex(79.5 + x, 79.5 + y)
        return z + d * (k1 * abs(d / 100) ** 2 + k2 * abs(d / 100) ** 4)

    def misses(values):
        return (lens(grid[16:145:16, 16:145:16], values) - seen).ravel().view(float)

    sources = lens(grid, optimize.least_squares(misses, np.zeros(unknowns)).x)
    return ndimage.map_coordinates(photo, [sources.imag, sources.real], order=order, mode="reflect")


@right("undistort")
def by_the_lens_formula(chart, photo):
    return calibrated(chart, photo, order=3, unknowns=4)


@right("undistort")
def by_a_polynomial_and_remap(chart, photo):
    labels, count = ndimage.label(chart < 0.5)
    seen = np.array(ndimage.center_of_mass(1 - chart, labels, range(1, count + 1)))[:, ::-1]
    rows = [row[np.argsort(row[:, 0])] for row in seen[np.argsort(seen[:, 1])].reshape(9, 9, 2)]
    true = [(x, y) for y in range(16, 145, 16) for x in range(16, 145, 16)]
    lens = geometry.fit_polynomial(true, np.concatenate(rows), degree=5)
    return geometry.remap(photo, lambda x, y: np.moveaxis(lens(np.dstack([x, y])), 2, 0), kernel="lanczos")


@wrong("undistort", named="2 of the 4")
def samples_bilinearly(chart, photo):
    return calibrated(chart, photo, order=1, unknowns=4)


@wrong("undistort", named="1 of the 4")
def assumes_a_centered_axis(chart, photo):
    return calibrated(chart, photo, order=1, unknowns=1)


@wrong("undistort", named="0 of the 4")
def returns_the_photo(chart, photo):
    return photo.copy()
