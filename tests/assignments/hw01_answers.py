import math

import numpy as np
from scipy import ndimage

from pixelcourse import neighbors
from tools.assignments import right, wrong


@right("quantize")
def by_searching_the_levels(image, bits):
    grays = np.linspace(0, 255, 2**bits)
    return (grays[np.abs(image[..., None] - grays).argmin(axis=-1)] + 0.5).astype(int).tolist()


@wrong("quantize", named="wraps around")
def multiplies_bytes(image, bits):
    return np.round(np.round(image * (2**bits - 1) / 255) * 255 / (2**bits - 1))


@wrong("quantize", named="low bits")
def divides_into_bins(image, bits):
    return image // 2 ** (8 - bits) * 2 ** (8 - bits)


@wrong("quantize", named="cut off the fraction")
def truncates_at_the_end(image, bits):
    return (np.round(image / 255 * (2**bits - 1)) * 255 / (2**bits - 1)).astype(np.uint8)


@right("equal_ratios")
def by_logarithms(levels, darkest, brightest):
    step = (math.log(brightest) - math.log(darkest)) / (levels - 1)
    return [math.exp(math.log(darkest) + j * step) for j in range(levels)]


@wrong("equal_ratios", named="equal differences")
def adds_a_step(levels, darkest, brightest):
    return [darkest + j * (brightest - darkest) / (levels - 1) for j in range(levels)]


@wrong("equal_ratios", named="L − 1 steps")
def takes_the_wrong_root(levels, darkest, brightest):
    return [darkest * (brightest / darkest) ** (j / levels) for j in range(levels)]


@wrong("equal_ratios", named="end at 1")
def copies_the_lesson(levels, darkest, brightest):
    return darkest ** (1 - np.arange(levels) / (levels - 1))


@wrong("equal_ratios", named="forbids")
def asks_numpy(levels, darkest, brightest):
    return np.geomspace(darkest, brightest, levels)


@right("m_path_length")
def by_growing_a_wave(image, values, start, goal, diagonal=lambda a, b: ~a & ~b, margin=1, check_start=True):
    allowed = np.pad(np.isin(image, values), margin)
    reached = np.zeros_like(allowed)
    reached[start[0] + margin, start[1] + margin] = True
    if check_start:
        reached &= allowed
    for steps in range(image.size):
        if reached[goal[0] + margin, goal[1] + margin]:
            return steps
        grown = reached.copy()
        for down, across in np.ndindex(3, 3):
            moved = np.roll(reached, (down - 1, across - 1), (0, 1)) & allowed
            if down != 1 and across != 1:
                moved &= diagonal(np.roll(allowed, down - 1, 0), np.roll(allowed, across - 1, 1))
            grown |= moved
        if (grown == reached).all():
            break
        reached = grown
    return -1


@wrong("m_path_length", named="8-path")
def cuts_every_corner(image, values, start, goal):
    return by_growing_a_wave(image, values, start, goal, lambda a, b: True)


@wrong("m_path_length", named="4-path")
def cuts_no_corner(image, values, start, goal):
    return by_growing_a_wave(image, values, start, goal, lambda a, b: False)


@wrong("m_path_length")
def needs_only_one_side_blocked(image, values, start, goal):
    return by_growing_a_wave(image, values, start, goal, lambda a, b: ~a | ~b)


@wrong("m_path_length")
def walks_off_the_edge(image, values, start, goal):
    return by_growing_a_wave(image, values, start, goal, margin=0)


@wrong("m_path_length")
def starts_anywhere(image, values, start, goal):
    return by_growing_a_wave(image, values, start, goal, check_start=False)


def exposed(framed):
    return framed[1:-1, 1:-1] & ~(framed[:-2, 1:-1] & framed[2:, 1:-1] & framed[1:-1, :-2] & framed[1:-1, 2:])


@right("boundary")
def by_shifted_slices(mask):
    return exposed(np.pad(mask, 1))


@wrong("boundary", named="skip the neighbors")
def repeats_the_edge(mask):
    return exposed(np.pad(mask, 1, mode="edge"))


@wrong("boundary")
def fixes_only_the_rows(mask):
    framed = np.pad(mask, 1)
    framed[1:-1, 0] = mask[:, -1]
    return exposed(framed)


@wrong("boundary")
def always_draws_the_frame(mask):
    return by_shifted_slices(mask) | exposed(np.pad(np.ones_like(mask), 1))


def areas_in(mask):
    return np.bincount(ndimage.label(mask)[0].ravel())[1:]


@right("count_objects")
def by_the_smallest_pill(image):
    areas = [area for area in areas_in(image > 2 * image.min(axis=0)) if area > 10]
    return sum(2 if area > 1.5 * min(areas) else 1 for area in areas)


@wrong("count_objects", named="1 of the 4")
def counts_the_dust(image):
    return neighbors.label(image > 0.55)[1]


@wrong("count_objects", named="2 of the 4")
def ignores_the_light(image):
    return np.sum(areas_in(image > 0.55) > 10)


@wrong("count_objects", named="3 of the 4")
def counts_a_pair_once(image):
    return np.sum(areas_in(image > 1.8 * image[0]) > 10)


@wrong("count_objects", named="0 of the 4")
def guesses(image):
    return 15
