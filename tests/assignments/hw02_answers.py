from itertools import pairwise

import numpy as np
from scipy import ndimage, stats
from skimage import exposure

from pixelcourse import local
from tools.assignments import right, wrong


@right("piecewise_table")
def in_whole_numbers(points, levels, nearest=True):
    table = [0]
    for (r1, s1), (r2, s2) in pairwise([(0, 0), *points, (levels - 1, levels - 1)]):
        run = r2 - r1
        table += [s1 + (2 * (s2 - s1) * k + run * nearest) // (2 * run) for k in range(1, run + 1)]
    return table


@wrong("piecewise_table", named="round down")
def divides_whole_numbers(points, levels):
    return in_whole_numbers(points, levels, nearest=False)


@wrong("piecewise_table")
def stores_bytes(points, levels):
    return np.array(in_whole_numbers(points, levels)).astype(np.uint8)


@wrong("piecewise_table")
def uses_two_points_at_most(points, levels):
    return in_whole_numbers(points[:2], levels)


@wrong("piecewise_table", named="forbids")
def interpolates(points, levels):
    return np.interp(range(levels), *np.transpose([(0, 0), *points, (levels - 1, levels - 1)])).round()


def shares(image):
    return np.array([[np.mean(image <= level) for level in row] for row in image])


@right("equalize")
def by_shares(image, levels):
    share = shares(image)
    return image if share.min() == 1 else np.floor((levels - 1) * (share - share.min()) / np.ptp(share) + 0.5)


@wrong("equalize", named="darkest level")
def subtracts_the_first_bin(image, levels):
    first = np.mean(image == 0)
    return np.round((levels - 1) * (shares(image) - first) / (1 - first)) if np.ptp(image) else image


@wrong("equalize", named="256 levels")
def assumes_bytes(image, levels):
    return by_shares(image, 256)


@wrong("equalize")
def blacks_out_flat_pictures(image, levels):
    return by_shares(image, levels) * (np.ptp(image) > 0)


@wrong("equalize", named="forbids")
def asks_scikit_image(image, levels):
    return np.round((levels - 1) * exposure.equalize_hist(image))


@right("match")
def by_sorting(image, model, levels):
    ordered = sorted(model.ravel().tolist())
    return [[ordered[(int(np.sum(image <= v)) * model.size - 1) // image.size] for v in row] for row in image]


def running(image, levels):
    return np.bincount(image.ravel(), minlength=levels).cumsum()


@wrong("match", named="differ in size")
def compares_counts(image, model, levels):
    return np.searchsorted(running(model, levels), running(image, levels)).clip(0, levels - 1)[image]


@wrong("match", named="equal one is enough")
def compares_strictly(image, model, levels):
    have, want = running(image, levels) / image.size, running(model, levels) / model.size
    return np.searchsorted(want, have, "right").clip(0, levels - 1)[image]


@wrong("match")
def takes_the_nearest_share(image, model, levels):
    return np.abs(running(model, levels) / model.size - shares(image)[..., None]).argmin(axis=-1)


@right("running_mean")
def by_a_total(frames):
    return sum(frame.astype(int) for frame in frames) / len(frames)


@wrong("running_mean", named="wraps around")
def adds_bytes(frames):
    return sum(frames) / len(frames)


@wrong("running_mean", named="first frame")
def counts_one_short(frames):
    mean = frames[0].astype(float)
    for seen in range(1, len(frames)):
        mean = ((seen - 1) * mean + frames[seen]) / seen
    return mean


@wrong("running_mean")
def takes_the_median(frames):
    return np.median(frames, axis=0)


def peaks(frames):
    smooth = ndimage.uniform_filter(frames - np.median(frames, axis=0), (1, 7, 7), mode="constant")
    return np.array([np.unravel_index(frame.argmax(), frame.shape) for frame in smooth])


@right("track")
def by_repeated_medians(frames):
    time = np.arange(len(frames))
    lines = [stats.siegelslopes(coordinate, time) for coordinate in peaks(frames).T]
    return np.column_stack([line.intercept + line.slope * time for line in lines])


@right("track")
def by_following_the_hints(frames):
    found = []
    for change in frames - np.median(frames, axis=0):
        inner = local.statistics(change, 7)[0][6:-6, 6:-6]
        found.append(np.add(np.unravel_index(inner.argmax(), inner.shape), 6))
    velocity = np.median([(found[j] - found[i]) / (j - i) for j in range(32) for i in range(j)], axis=0)
    start = np.median([place - time * velocity for time, place in enumerate(found)], axis=0)
    return [start + time * velocity for time in range(32)]


@wrong("track", named="3 of the 4")
def takes_each_frame_alone(frames):
    return peaks(frames)


@wrong("track", named="1 of the 4")
def thresholds_single_pixels(frames):
    return [np.argwhere(change > 0.09).mean(axis=0) for change in frames - np.median(frames, axis=0)]


@wrong("track", named="0 of the 4")
def looks_for_the_brightest_pixel(frames):
    return [np.unravel_index(frame.argmax(), frame.shape) for frame in frames]


@wrong("track", named="0 of the 4")
def returns_x_before_y(frames):
    return peaks(frames)[:, ::-1]
