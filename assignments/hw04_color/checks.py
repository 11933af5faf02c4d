"""The problems of hw04, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import color, sample
from pixelcourse.arrays import per_channel
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written
from pixelcourse.intensity import linear_to_srgb, srgb_to_linear

CONVERTERS = ["pixelcourse.color", "skimage.color", "matplotlib.colors", "colorsys", "cv2"]
EQUALIZERS = ["pixelcourse.histogram", "skimage.exposure"]

CORNERS = np.array([[(1.0, 0, 0), (1, 1, 0), (0, 1, 0), (0, 1, 1), (0, 0, 1), (1, 0, 1)]])


def colors(rng, shape=(5, 7)):
    return rng.integers(1, 256, (*shape, 3)) / 255


def grays(rng):
    return np.array([[0, 1, *rng.random(4)]])[..., None].repeat(3, axis=2)


def with_channel(values, index, plane):
    return np.dstack([plane if k == index else values[..., k] for k in range(values.shape[2])])


# Problems 1 and 2


def hsi_with_hue(change):
    def convert(image):
        hsi = color.rgb_to_hsi(image)
        return with_channel(hsi, 0, change(hsi[..., 0]))

    return convert


def hsi_with_hsv(index):
    return lambda image: with_channel(color.rgb_to_hsi(image), index, color.rgb_to_hsv(image)[..., index])


def to_hsi_cases(rng):
    green_first = colors(rng)
    green_first[..., 1:] = -np.sort(-green_first[..., 1:])
    return {
        "hues up to half a turn": [Case(green_first)],
        "all hues": [Case(colors(rng, shape)) for shape in [(6, 8), (3, 3)]],
        "two equal channels": [Case(rng.uniform(0.1, 0.4) + rng.uniform(0.2, 0.5) * CORNERS), Case(CORNERS)],
        "grays, black and white": [Case(grays(rng))],
    }


def from_hsi_cases(rng):
    def hsi(hues):
        return np.dstack([hues, rng.uniform(0.1, 1, hues.shape), rng.uniform(0.05, 0.33, hues.shape)])

    return {
        "hues from red to green": [Case(hsi(rng.random((4, 5)) / 3))],
        "all hues": [Case(hsi(rng.random(shape))) for shape in [(6, 8), (3, 3)]],
        "primaries, secondaries and grays": [
            Case(hsi(np.arange(6)[None] / 6)),
            Case(rng.random((2, 4, 3)) * [1, 0, 1]),
        ],
        "colors outside the cube": [Case(rng.uniform([0, 0.7, 0.7], 1, (3, 4, 3)))],
    }


def first_sector_only(hsi):
    return color.hsi_to_rgb(with_channel(hsi, 0, hsi[..., 0] % (1 / 3)))


# Problem 3


def inks(image, *, pick=np.min, rescale=True):
    black = pick(1 - image, axis=2, keepdims=True)
    return np.dstack([(1 - image - black) / np.where((black < 1) & rescale, 1 - black, 1), black])


def ink_cases(rng):
    return {
        "colors": [Case(colors(rng, shape)) for shape in [(4, 6), (3, 3)]],
        "grays, black and pure inks": [
            Case(grays(rng)),
            Case(CORNERS),
            Case(rng.uniform(0.2, 0.8) * CORNERS),
        ],
    }


# Problem 4


def shares(levels, side="right"):
    return np.searchsorted(np.sort(levels, axis=None), levels, side) / levels.size


def equalized(image, *, side="right", black=1):
    value = image.max(axis=2, keepdims=True)
    return shares(value, side) * np.where(value > 0, image / np.maximum(value, 1), black)


def shifted_not_scaled(image):
    value = image.max(axis=2, keepdims=True)
    return image / 255 + shares(value) - value / 255


def equalization_cases(rng):
    def levels(low, high, shape):
        return rng.integers(low, high, (*shape, 3), dtype=np.uint8)

    with_black = levels(0, 256, (6, 6))
    with_black[rng.integers(6), :4] = 0
    return {
        "the whole range": [Case(levels(1, 256, shape)) for shape in [(9, 12), (3, 3)]],
        "dark pictures with few levels": [Case(levels(1, 12, (10, 7)))],
        "black pixels": [Case(with_black)],
        "one color": [Case(np.tile(levels(1, 200, (1, 1)), (2, 5, 1)))],
    }


# Problem 5

WEIGHTS = np.array([0.2126, 0.7152, 0.0722])


def gray_of_equal_luminance(image):
    return linear_to_srgb(srgb_to_linear(image) @ WEIGHTS)


# Problem 6


def tinted_scenes(rng):
    cases = []
    for name, weakest in zip(("astronaut", "coffee", "rocket"), rng.permutation(3), strict=True):
        top, left = rng.integers(0, 17, 2)
        reflectance = 0.6 * srgb_to_linear(sample(name, 80, color=True)[top : top + 64, left : left + 64])
        top, left = rng.integers(2, 54, 2)
        reflectance[top : top + 8, left : left + 8] = 0.8
        lamp = np.roll([rng.uniform(0.3, 0.45), *rng.permutation([1, rng.uniform(0.55, 0.8)])], weakest)
        picture = np.clip(linear_to_srgb(reflectance * lamp) + rng.normal(0, 0.012, (64, 64, 3)), 0, 1)
        picture[rng.random((64, 64)) < 0.015] = 1
        cases.append(Case(picture).against(color.correct_cast(picture, lamp)))
    return cases


def color_error(result, truth):
    from pixelcourse import color

    return color.delta_e(np.clip(result, 0, 1), truth).mean()


ASSIGNMENT = Assignment(
    "hw04",
    "Color",
    [
        Problem(
            "rgb_to_hsi",
            "RGB to HSI",
            15,
            reference=color.rgb_to_hsi,
            examples=[Case(np.array([[rgb]])) for rgb in [(0.8, 0.3, 0.1), (0.2, 0.1, 0.6), (0.0, 0, 0)]],
            cases=to_hsi_cases,
            mistakes={
                "Your hue is in degrees. It should be in turns.": hsi_with_hue(lambda hue: 360 * hue),
                "Your hue is in radians. It should be in turns.": hsi_with_hue(lambda hue: 2 * np.pi * hue),
                "Your hue never passes half a turn. An arccosine needs 1 − H where B > G.": hsi_with_hue(
                    lambda hue: np.minimum(hue, 1 - hue)
                ),
                "Your hue is negative where B > G. Add a turn there.": hsi_with_hue(lambda h: h - (h > 0.5)),
                "Your saturation is HSV's. Divide the smallest channel by I, not by the largest.": (
                    hsi_with_hsv(1)
                ),
                "Your hue is HSV's, measured around a hexagon. HSI's is a true angle.": hsi_with_hsv(0),
            },
            tolerance=1e-4,
            forbid=CONVERTERS,
        ),
        Problem(
            "hsi_to_rgb",
            "HSI to RGB",
            15,
            reference=color.hsi_to_rgb,
            examples=[Case(np.array([[hsi]])) for hsi in [(0.1, 0.5, 0.4), (0.75, 0.5, 0.3), (0, 1, 0.5)]],
            cases=from_hsi_cases,
            mistakes={
                "You take the hue as radians, but it is in turns.": (
                    lambda hsi: color.hsi_to_rgb(hsi / [2 * np.pi, 1, 1])
                ),
                "Green and blue are swapped, so your hue runs backward.": (
                    lambda hsi: color.hsi_to_rgb(hsi)[..., [0, 2, 1]]
                ),
                "Past a third of a turn, the channels must trade places.": first_sector_only,
                "You clip the result. A channel may exceed 1.": lambda hsi: np.clip(
                    color.hsi_to_rgb(hsi), 0, 1
                ),
            },
            tolerance=1e-4,
            forbid=CONVERTERS,
        ),
        Problem(
            "rgb_to_cmyk",
            "RGB to CMYK",
            10,
            reference=color.rgb_to_cmyk,
            examples=[Case(np.array([[rgb]])) for rgb in [(0.8, 0.4, 0.2), (0.0, 0, 0)]],
            cases=ink_cases,
            mistakes={
                "Your black is the greatest of the three inks. It should be the least.": partial(
                    inks, pick=np.max
                ),
                "You take the black out of the inks, but do not divide by 1 − K.": partial(
                    inks, rescale=False
                ),
                "You add black and leave the three inks as they were.": (
                    lambda image: np.dstack([1 - image, 1 - image.max(axis=2)])
                ),
            },
            tolerance=1e-4,
            forbid=CONVERTERS,
        ),
        Problem(
            "equalize_value",
            "Equalization that keeps hue",
            20,
            reference=equalized,
            examples=[
                Case(np.array([[(40, 20, 10), (30, 60, 90)]], np.uint8)),
                Case(np.array([[(0, 0, 0), (8, 4, 0)], [(2, 8, 8), (10, 10, 20)]], np.uint8)),
            ],
            cases=equalization_cases,
            mistakes={
                "You equalize each channel by its own histogram, which changes hues.": partial(
                    per_channel, shares
                ),
                "Your share counts the pixels below V, but should count those at V too.": partial(
                    equalized, side="left"
                ),
                "Black pixels stay black, but should become the gray of their new value.": partial(
                    equalized, black=0
                ),
                "You add the change of V to each channel. Multiply, to keep the saturation.": shifted_not_scaled,
            },
            tolerance=1e-4,
            forbid=[*CONVERTERS, *EQUALIZERS],
        ),
        Problem(
            "to_gray",
            "Find the bug",
            10,
            reference=gray_of_equal_luminance,
            examples=[Case(np.eye(3)[None]), Case(np.array([[(0.5, 0.5, 0.5), (0.9, 0.4, 0.1)]]))],
            cases=lambda rng: {"pictures": [Case(colors(rng, shape)) for shape in [(4, 6), (3, 3)]]},
            bug=lambda image: image @ WEIGHTS,
            mistakes={
                "That is the luminance itself. Encode it, so that a gray keeps its value.": (
                    lambda image: srgb_to_linear(image) @ WEIGHTS
                ),
                "Those are luma's weights. The weights were right; look at what they are applied to.": (
                    lambda image: image @ [0.299, 0.587, 0.114]
                ),
            },
            tolerance=2e-4,
            forbid=CONVERTERS,
        ),
        Challenge(
            "remove_cast",
            "Remove a color cast",
            20,
            cases=tinted_scenes,
            measure=color_error,
            measure_name="color error",
            thresholds=[6, 3, 1.2, 0.6],
        ),
        Written("sorting_tomatoes", "Sorting tomatoes", 10),
    ],
)
