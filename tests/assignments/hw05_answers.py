import numpy as np
from scipy import ndimage

from pixelcourse import local, spatial
from tools.assignments import right, wrong


def inside(index, length, mode):
    while not 0 <= index < length:
        if mode == "constant":
            return None
        if mode == "wrap":
            return index % length
        if mode == "nearest" or length == 1:
            return min(max(index, 0), length - 1)
        repeat = mode == "reflect"
        index = -index - repeat if index < 0 else 2 * length - 2 + repeat - index
    return index


@right("correlate")
def by_four_loops(image, kernel, mode):
    result = np.zeros(image.shape)
    for y, x in np.ndindex(image.shape):
        for (i, j), weight in np.ndenumerate(kernel):
            row = inside(y + i - kernel.shape[0] // 2, image.shape[0], mode)
            column = inside(x + j - kernel.shape[1] // 2, image.shape[1], mode)
            if row is not None and column is not None:
                result[y, x] += weight * image[row, column]
    return result


@wrong("correlate", named="convolution")
def convolves(image, kernel, mode):
    return by_four_loops(image, np.rot90(kernel, 2), mode)


@wrong("correlate", named="symmetric")
def trusts_numpys_name(image, kernel, mode):
    return by_four_loops(image, kernel, "mirror" if mode == "reflect" else mode)


@wrong("correlate", named="forbids")
def asks_scipy(image, kernel, mode):
    return ndimage.correlate(image, kernel, mode=mode)


def running(values, size):
    total, means = sum(values[:size]), []
    for start in range(len(values) - size):
        means.append(total / size)
        total += values[start + size] - values[start]
    return [*means, total / size]


@right("box_filter")
def by_plain_running_sums(image, size, mode="edge"):
    rows = [running(row, size) for row in np.pad(image, size // 2, mode=mode).tolist()]
    return np.transpose([running(column, size) for column in zip(*rows, strict=True)])


@right("box_filter")
def by_a_table_of_sums(image, size):
    table = np.pad(np.pad(image, size // 2, mode="edge").cumsum(0).cumsum(1), (1, 0))
    return (
        table[size:, size:] - table[:-size, size:] - table[size:, :-size] + table[:-size, :-size]
    ) / size**2


@right("box_filter")
def starts_with_numpys_sum_and_mean(image, size):
    def down(values, first):
        means = [first]
        for leaving, entering in zip(values[:-size], values[size:], strict=True):
            means.append(means[-1] + (entering - leaving) / size)
        return np.transpose(means)

    padded = np.pad(image, size // 2, mode="edge")
    columns = down(padded, np.sum(padded[:size], axis=0) / size)
    return down(columns, columns[:size].mean(axis=0))


@right("box_filter")
def with_many_large_temporaries(image, size):
    totals = np.cumsum(np.insert(np.pad(image, size // 2, mode="edge"), 0, 0, axis=0), axis=0)
    totals = np.cumsum(np.insert(totals[size:] - totals[:-size], 0, 0, axis=1), axis=1)
    return (totals[:, size:] - totals[:, :-size]) / size**2


@wrong("box_filter", named="forbids")
def takes_the_local_mean(image, size):
    return local.statistics(image, size, mode="nearest")[0]


@wrong("box_filter")
def calls_mean_at_every_pixel(image, size):
    padded = np.pad(image, size // 2, mode="edge")
    means = [padded[y : y + size, x : x + size].mean() for y, x in np.ndindex(image.shape)]
    return np.reshape(means, image.shape)


@wrong("box_filter", named="zeros beyond")
def pads_with_zeros(image, size):
    return by_plain_running_sums(image, size, "constant")


@wrong("box_filter", named="much slower")
def adds_every_shift(image, size):
    padded, (height, width) = np.pad(image, size // 2, mode="edge"), image.shape
    return sum(padded[i : i + height, j : j + width] for i, j in np.ndindex(size, size)) / size**2


@wrong("box_filter", named="forbids")
def averages_each_window(image, size):
    padded = np.pad(image, size // 2, mode="edge")
    return np.lib.stride_tricks.sliding_window_view(padded, (size, size)).mean(axis=(2, 3))


def each_window(image, size, choose, mode="edge"):
    padded = np.pad(image, size // 2, mode=mode)
    values = [choose(list(padded[y : y + size, x : x + size].flat)) for y, x in np.ndindex(image.shape)]
    return np.reshape(values, image.shape)


@right("k_nearest_median")
def by_dropping_extremes(image, size, k, mode="edge"):
    def trimmed(values):
        while len(values) > 2 * k + 1:
            values.remove(min(values))
            values.remove(max(values))
        return sum(values) / len(values)

    return each_window(image, size, trimmed, mode)


@wrong("k_nearest_median", named="nearest the median in gray")
def goes_by_distance(image, size, k):
    def closest(values):
        median = sorted(values)[len(values) // 2]
        return np.mean(sorted(values, key=lambda value: abs(value - median))[: 2 * k + 1])

    return each_window(image, size, closest)


@wrong("k_nearest_median", named="zeros beyond")
def has_a_black_border(image, size, k):
    return by_dropping_extremes(image, size, k, "constant")


@wrong("k_nearest_median")
def drops_k_from_each_end(image, size, k):
    return by_dropping_extremes(image, size, size**2 // 2 - k)


@right("zero_crossings")
def by_pairs(values, threshold, both=False, zeros=True):
    at, marks = dict(np.ndenumerate(values)), np.zeros(values.shape, int)
    for (y, x), p in at.items():
        for dy, dx in ((0, 1), (1, 0)):
            near, far = (y + dy, x + dx), (y + 2 * dy, x + 2 * dx)
            q, r = at.get(near, 0), at.get(far, 0)
            if p * q < 0 and abs(p - q) > threshold:
                for place in sorted([(y, x), near], key=lambda k: (abs(at[k]), -at[k]))[: 1 + both]:
                    marks[place] = 1
            if zeros and q == 0 and p * r < 0 and abs(p - r) > threshold:
                marks[near] = 1
    return marks


@wrong("zero_crossings", named="both pixels")
def draws_thick_lines(values, threshold):
    return by_pairs(values, threshold, both=True)


@wrong("zero_crossings", named="exact zero")
def skips_zeros(values, threshold):
    return by_pairs(values, threshold, zeros=False)


@wrong("zero_crossings")
def looks_for_small_values(values, threshold):
    return np.abs(values) <= threshold


@right("sharpen")
def by_one_kernel(image, amount):
    return np.clip((1 + amount) * image - amount * by_a_table_of_sums(image, 3), 0, 1)


@wrong("sharpen", named="no longer clipped")
def drops_both_clips(image, amount):
    return image + amount * (image - by_a_table_of_sums(image, 3))


@wrong("sharpen", named="wrong sign")
def subtracts_backward(image, amount):
    return by_one_kernel(image, -amount)


@wrong("sharpen")
def only_restores_the_mean(image, amount):
    boost = amount * np.maximum(image - by_a_table_of_sums(image, 3), 0)
    return np.clip(image + boost - boost.mean(), 0, 1)


def without_specks(scan):
    return np.where((scan == 0) | (scan == 1), ndimage.median_filter(scan, 3), scan)


def divided_by_paper(scan):
    return np.clip(
        0.85 * scan / ndimage.uniform_filter(ndimage.percentile_filter(scan, 85, 7), 7), 0.15, 0.85
    )


@right("clean_page")
def follows_the_hints(scan):
    return divided_by_paper(without_specks(without_specks(scan)))


@wrong("clean_page", named="0 of the 4")
def only_removes_specks(scan):
    return spatial.median_filter(scan, 3)


@wrong("clean_page", named="1 of the 4")
def leaves_the_specks(scan):
    return divided_by_paper(scan)


@wrong("clean_page", named="2 of the 4")
def takes_the_median_everywhere(scan):
    return divided_by_paper(ndimage.median_filter(scan, 3))
