import cmath
import math

import numpy as np
from scipy import ndimage
from skimage.transform import warp_polar

from pixelcourse import geometry, matching, registration, resample
from tools.assignments import right, wrong


@right("phase_correlation")
def by_subtracting_angles(reference, moving):
    F, G = np.fft.fft2(reference), np.fft.fft2(moving)
    surface = np.fft.ifft2(np.exp(1j * (np.angle(F) - np.angle(G))) * (abs(F * G) >= 1e-9)).real
    ys, xs = (np.fft.fftfreq(side, 1 / side) for side in surface.shape)
    height, x, y = max((value, xs[j], ys[i]) for (i, j), value in np.ndenumerate(surface))
    return [x, y, height]


@wrong("phase_correlation", named="row first")
def gives_the_row_first(reference, moving):
    x, y, height = by_subtracting_angles(reference, moving)
    return y, x, height


@wrong("phase_correlation", named="negative shift")
def gives_the_index(reference, moving):
    x, y, height = by_subtracting_angles(reference, moving)
    return round(x) % moving.shape[1], round(y) % moving.shape[0], height


@wrong("phase_correlation", named="Conjugate G")
def goes_the_other_way(reference, moving):
    return by_subtracting_angles(moving, reference)


@wrong("phase_correlation", named="forbids")
def asks_the_library(reference, moving):
    return *registration.find_shift(reference, moving, taper=False).round(), 1


@right("log_polar")
def pixel_by_pixel(image, center, inner, outer, shape, turn=1, gaps=None):
    result, (height, width) = np.zeros(shape), image.shape
    for i, j in np.ndindex(shape):
        z = inner * cmath.exp(
            math.log(outer / inner) * j / (gaps or shape[1]) + turn * 2j * math.pi * i / shape[0]
        )
        x, y = min(max(center[0] + z.real, 0), width - 1), min(max(center[1] + z.imag, 0), height - 1)
        left, top = min(int(x), width - 2), min(int(y), height - 2)
        s, t = x - left, y - top
        result[i, j] = [1 - t, t] @ image[top : top + 2, left : left + 2] @ [1 - s, s]
    return result


@wrong("log_polar", named="other way")
def turns_counterclockwise(image, center, inner, outer, shape):
    return pixel_by_pixel(image, center, inner, outer, shape, turn=-1)


@wrong("log_polar", named="lies at `outer`")
def reaches_the_rim(image, center, inner, outer, shape):
    return pixel_by_pixel(image, center, inner, outer, shape, gaps=shape[1] - 1)


@wrong("log_polar", named="(row, column)")
def swaps_the_center(image, center, inner, outer, shape):
    return pixel_by_pixel(image, center[::-1], inner, outer, shape)


@wrong("log_polar", named="forbids")
def asks_scikit_image(image, center, inner, outer, shape):
    return warp_polar(image, center[::-1], radius=outer, output_shape=shape, scaling="log")


@right("lm_step")
def by_accumulating(reference, w, damping, marquardt=True):
    A, b = np.zeros((6, 6)), np.zeros(6)
    for i in range(1, w.shape[0] - 1):
        for j in range(1, w.shape[1] - 1):
            slopes = [(w[i, j + 1] - w[i, j - 1]) / 2, (w[i + 1, j] - w[i - 1, j]) / 2]
            row = np.outer(slopes, [j - (w.shape[1] - 1) / 2, i - (w.shape[0] - 1) / 2, 1]).ravel()
            A += np.outer(row, row)
            b += row * (reference[i, j] - w[i, j])
    return np.linalg.inv(A + damping * np.eye(6) * (A if marquardt else 1)) @ b


@wrong("lm_step", named="identity")
def damps_all_alike(reference, warped, damping):
    return by_accumulating(reference, warped, damping, marquardt=False)


@wrong("lm_step", named="uphill")
def climbs(reference, warped, damping):
    return -by_accumulating(reference, warped, damping)


@wrong("lm_step")
def shrinks_the_undamped_step(reference, warped, damping):
    return by_accumulating(reference, warped, 0) / (1 + damping)


@right("to_first_frame")
def by_composing_backward(steps):
    return [geometry.compose(*steps[:k][::-1]) for k in range(len(steps) + 1)]


@wrong("to_first_frame", named="each of the others")
def inverts_the_result(steps):
    return np.linalg.inv(by_composing_backward(steps))


@wrong("to_first_frame")
def multiplies_entry_by_entry(steps):
    return np.cumprod([np.eye(3), *steps], axis=0)


@wrong("to_first_frame")
def does_not_accumulate(steps):
    return [np.eye(3), *steps]


MIDDLE = np.array([47.5, 47.5])


def searched(reference, moving, reach):
    def rings(f, center, count):
        z = np.outer(np.exp(2j * np.pi * np.arange(48) / 48), 44 / 2 ** (np.arange(count) / 8))
        samples = f(center[0] + z.real, center[1] + z.imag)
        return samples - samples.mean(axis=0)

    f, g = (
        resample.Interpolator(ndimage.gaussian_filter(*pair)) for pair in [(reference, 1.5), (moving, 2.4)]
    )
    window, found = rings(g, MIDDLE, 8), []
    for x in range(-reach, reach + 1, 3):
        for y in range(-reach, reach + 1, 3):
            scores = matching.normalized_correlation(
                np.tile(rings(f, np.add(MIDDLE, (x, y)), 16), (2, 1)), window
            )
            turn, k = matching.best_match(scores)
            found.append((scores.max(), 7.5 * turn, 2 ** (-k / 8), (x, y)))
    return geometry.similarity(*max(found)[1:], center=MIDDLE)


def refined(reference, moving, matrix):
    zoom, centering = 1 / np.hypot(*matrix[0, :2]), geometry.translation(*-MIDDLE)
    y, x = np.indices((80, 80)) - 39.5
    for sigma in (2, 1):
        f, g = (
            ndimage.gaussian_filter(reference, sigma),
            ndimage.gaussian_filter(moving, sigma * zoom)[8:-8, 8:-8],
        )
        for _ in range(6):
            w = geometry.warp(f, np.linalg.inv(matrix), mode="nearest")[8:-8, 8:-8]
            w = (w - w.mean()) * g.std() / w.std() + g.mean()
            wy, wx = np.gradient(w)
            J = np.reshape([x * wx, y * wx, wx, x * wy, y * wy, wy], (6, -1))
            step = np.append(np.linalg.solve(J @ J.T, J @ (g - w).ravel()), [0, 0, 0]).reshape(3, 3)
            matrix = matrix @ np.linalg.inv(centering) @ (np.eye(3) + step) @ centering
    return matrix


@right("register_pair")
def by_template_matching_and_affine_steps(reference, moving):
    return refined(reference, moving, searched(reference, moving, 12))


@wrong("register_pair", named="1 of the 4")
def looks_only_at_the_middle(reference, moving):
    return searched(reference, moving, 0)


@wrong("register_pair")
def walks_downhill_from_a_guess(reference, moving):
    return refined(reference, moving, geometry.scaling(0.6, center=MIDDLE))


@wrong("register_pair", named="last row")
def transposes_the_matrix(reference, moving):
    return searched(reference, moving, 0).T


@wrong("register_pair", named="forbids")
def calls_the_library(reference, moving):
    return registration.fourier_mellin(reference, moving)
