import math

import numpy as np
from scipy import ndimage

from pixelcourse import resample
from tools.assignments import right, wrong


@right("cubic_kernel")
def by_polyval(x, a):
    d = abs(x)
    return (d <= 1) * np.polyval([a + 2, -a - 3, 0, 1], d) + ((d > 1) & (d < 2)) * a * np.polyval(
        [1, -5, 8, -4], d
    )


@wrong("cubic_kernel", named="goes on forever")
def never_ends(x, a):
    d = abs(x)
    return np.where(d < 1, by_polyval(x, a), a * np.polyval([1, -5, 8, -4], d))


@wrong("cubic_kernel", named="whatever `a` is")
def always_catmull_rom(x, a):
    return by_polyval(x, -0.5)


@wrong("cubic_kernel", named="is missing")
def has_no_outer_piece(x, a):
    return by_polyval(x, a) * (abs(x) < 1)


@right("lanczos_kernel")
def by_sines(x, lobes):
    def value(d):
        if d == 0:
            return 1.0
        return (
            lobes
            * math.sin(math.pi * d)
            * math.sin(math.pi * d / lobes)
            / (math.pi * d) ** 2
            * (abs(d) < lobes)
        )

    return np.reshape([value(d) for d in x.flat], x.shape)


@wrong("lanczos_kernel", named="π too many")
def doubles_the_pi(x, lobes):
    return np.where(abs(x) < lobes, np.sinc(np.pi * x) * np.sinc(np.pi * x / lobes), 0)


@wrong("lanczos_kernel", named="not cut off")
def has_every_lobe(x, lobes):
    return np.sinc(x) * np.sinc(x / lobes)


@wrong("lanczos_kernel")
def is_zero_at_zero(x, lobes):
    return by_sines(x, lobes) * (x != 0)


@right("resample_row")
def by_loops(signal, length, padded=True):
    count, output = len(signal), []
    stretch = max(count / length, 1)
    for j in range(length):
        x, total, weights = (j + 0.5) * count / length - 0.5, 0, 0
        for k in range(-count, 2 * count) if padded else range(count):
            weight = max(1 - abs(x - k) / stretch, 0)
            total, weights = total + weight * signal[min(max(k, 0), count - 1)], weights + weight
        output.append(total / weights)
    return output


@wrong("resample_row", named="not widened")
def only_interpolates(signal, length):
    return np.interp((np.arange(length) + 0.5) * len(signal) / length - 0.5, np.arange(len(signal)), signal)


@wrong("resample_row")
def drops_outside_samples(signal, length):
    return by_loops(signal, length, padded=False)


@wrong("resample_row", named="forbids")
def asks_the_library(signal, length):
    return resample.resample_1d(signal, length, kernel="bilinear", mode="nearest")


def all_overlaps(signal, edges, length, *, offset=0.5, blend=1):
    left = np.arange(length)[:, None] - offset
    start, end = np.maximum(edges[:-1], left), np.minimum(edges[1:], left + 1)
    t = blend * (start - edges[:-1]) / np.diff(edges)
    return (np.maximum(end - start, 0) * (signal + t * np.diff(signal, append=signal[-1]))).sum(axis=1)


@right("fant")
def by_a_table_of_overlaps(signal, edges, length):
    return all_overlaps(signal, edges, length)


@wrong("fant", named="no blending")
def pours_flat_pixels(signal, edges, length):
    return all_overlaps(signal, edges, length, blend=0)


@wrong("fant", named="from j to j + 1")
def starts_pixels_at_whole_numbers(signal, edges, length):
    return all_overlaps(signal, edges, length, offset=0)


@wrong("fant")
def squeezes_in_what_should_be_dropped(signal, edges, length):
    return all_overlaps(signal, edges.clip(-0.5, length - 0.5) + 1e-9 * np.arange(len(edges)), length)


@right("shift")
def by_periodic_interp(signal, amount):
    k = np.arange(len(signal))
    return np.interp(k - amount, k, signal, period=len(signal))


@wrong("shift", named="wrong way")
def moves_left(signal, amount):
    return by_periodic_interp(signal, -amount)


@wrong("shift", named="no longer wraps")
def clips_the_positions(signal, amount):
    k = np.arange(len(signal))
    return np.interp(k - amount, k, signal)


@wrong("shift")
def rounds_the_amount(signal, amount):
    return np.roll(signal, round(amount))


def filtered(image, size, kernel):
    d = np.arange(size)[:, None] + 0.5 - (np.arange(len(image)) + 0.5) * size / len(image)
    weights = kernel(d) / kernel(d).sum(axis=1, keepdims=True)
    return weights @ image @ weights.T


@right("shrink")
def by_a_lanczos_window(image, size):
    return filtered(image, size, lambda d: np.sinc(0.86 * d) * np.sinc(d / 6) * (abs(d) < 6))


@wrong("shrink", named="3 of the 4")
def cuts_at_nyquist(image, size):
    return filtered(image, size, lambda d: np.sinc(d) * np.sinc(d / 6) * (abs(d) < 6))


@wrong("shrink", named="2 of the 4")
def three_lobes(image, size):
    return filtered(image, size, lambda d: np.sinc(d) * np.sinc(d / 3) * (abs(d) < 3))


@wrong("shrink", named="1 of the 4")
def a_triangle(image, size):
    return filtered(image, size, lambda d: np.maximum(1 - abs(d), 0))


@wrong("shrink", named="0 of the 4")
def flat_gray(image, size):
    return np.full((size, size), 0.5)


@wrong("shrink", named="forbids")
def asks_scipy(image, size):
    return ndimage.zoom(image, size / len(image))
