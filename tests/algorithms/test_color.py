import colorsys
import itertools

import numpy as np
import pytest
import skimage.color
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial import distance
from scipy.stats import rankdata

from pixelcourse import InputError, color, sample

MODELS = ["cmy", "cmyk", "hsi", "hsv", "yuv", "yiq", "xyz", "lab"]
LATTICE = np.array([list(itertools.product([0, 1 / 255, 0.1, 0.5, 0.7, 1], repeat=3))])
NEAR_THE_WRAP = np.array(
    [[(1, 0, tiny) for tiny in (1e-300, 1e-17, 1e-9)] + [(1, 1e-17, 0), (0.5, 0.2, 0.2)]]
)
COLORS = np.hstack([LATTICE, NEAR_THE_WRAP, np.random.default_rng(0).random((1, 300, 3))])
COLORS.flags.writeable = False


@pytest.fixture
def awkward_color(awkward_image):
    if awkward_image.ndim == 3:
        return awkward_image
    image = np.dstack([awkward_image, awkward_image[::-1], awkward_image[:, ::-1]])
    image.flags.writeable = False
    return image


def close(ours, theirs, tolerance=1e-10):
    assert np.shape(ours) == np.shape(theirs)
    assert_allclose(ours, theirs, rtol=0, atol=tolerance)


def hue_gap(first, second):
    return np.abs((first - second + 0.5) % 1 - 0.5)


@pytest.mark.parametrize("model", MODELS)
def test_round_trips(awkward_color, model):
    forward, back = getattr(color, f"rgb_to_{model}"), getattr(color, f"{model}_to_rgb")
    for colors in (awkward_color, COLORS, COLORS[0, -1], [0, 0, 0], [1, 1, 1]):
        close(back(forward(colors)), colors)
    levels = np.round(255 * awkward_color).astype(np.uint8)
    close(back(forward(levels)), levels / 255)


@pytest.mark.parametrize("convert", [color.rgb_to_hsi, color.rgb_to_hsv])
def test_hue_stays_below_one_and_grays_have_none(convert):
    hue, saturation, _ = convert(COLORS)[0].T
    assert hue.min() >= 0 and hue.max() < 1 and saturation.min() >= 0 and saturation.max() <= 1
    assert not convert(np.arange(256).reshape(1, 256, 1).repeat(3, axis=2) / 255)[..., :2].any()


@pytest.mark.parametrize("convert", [color.hsi_to_rgb, color.hsv_to_rgb])
def test_hue_is_periodic(convert):
    for turns in (-2, 1):
        close(convert(COLORS + np.array([turns, 0, 0])), convert(COLORS))


def test_hsv_agrees_with_the_standard_library():
    expected, ours = np.array([colorsys.rgb_to_hsv(*rgb) for rgb in COLORS[0]]), color.rgb_to_hsv(COLORS)[0]
    assert hue_gap(ours[:, 0], expected[:, 0]).max() < 1e-12
    close(ours[:, 1:], expected[:, 1:])
    close(color.hsv_to_rgb(COLORS)[0], [colorsys.hsv_to_rgb(*hsv) for hsv in COLORS[0]])


def test_hsi_equals_the_arccosine_and_sector_formulas():
    for r, g, b in COLORS[0, -300:]:
        angle = np.arccos((2 * r - g - b) / 2 / np.sqrt((r - g) ** 2 + (r - b) * (g - b))) / (2 * np.pi)
        expected = [angle if b <= g else 1 - angle, 1 - 3 * min(r, g, b) / (r + g + b), (r + g + b) / 3]
        close(color.rgb_to_hsi([r, g, b]), expected)
    for h, s, i in COLORS[0, -300:]:
        sector, angle = divmod(2 * np.pi * h, 2 * np.pi / 3)
        first, last = i * (1 + s * np.cos(angle) / np.cos(np.pi / 3 - angle)), i * (1 - s)
        close(color.hsi_to_rgb([h, s, i]), np.roll([first, 3 * i - first - last, last], int(sector)))


def test_black_ink_is_the_least_of_the_three():
    for rgb in COLORS[0]:
        cmy = 1 - rgb
        close(color.rgb_to_cmy(rgb), cmy)
        black = min(cmy)
        close(color.rgb_to_cmyk(rgb), [*((cmy - black) / (1 - black) if black < 1 else (0, 0, 0)), black])


@pytest.mark.parametrize(("model", "tolerance"), [("yuv", 1e-5), ("yiq", 1e-5), ("xyz", 5e-4), ("lab", 0.03)])
def test_conversions_agree_with_scikit_image(model, tolerance):
    expected = getattr(skimage.color, f"rgb2{model}")(COLORS.copy())
    close(getattr(color, f"rgb_to_{model}")(COLORS), expected, tolerance)


def test_a_picture_of_several_blocks_is_converted_whole():
    photo = sample("coffee", 150, color=True)[:, ::-1]
    close(color.rgb_to_lab(photo), skimage.color.rgb2lab(photo), 0.03)
    close(color.lab_to_rgb(color.rgb_to_lab(photo)), photo)


def test_color_difference_agrees_with_scikit_image():
    lab = skimage.color.rgb2lab(COLORS.copy())
    close(color.delta_e(COLORS, COLORS[:, ::-1]), skimage.color.deltaE_cie76(lab, lab[:, ::-1]), 0.05)


def test_matrices_equal_the_published_ones():
    srgb = [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]]
    close(color.primaries_matrix(), srgb, 5e-5)
    close(color.primaries_matrix("Rec. 2020")[1], [0.2627, 0.6780, 0.0593], 5e-5)
    close(color.primaries_matrix("Display P3")[1], [0.2290, 0.6917, 0.0793], 5e-5)


def test_the_observer_has_its_defining_properties():
    wavelengths = np.arange(380, 701)
    close(color.chromaticity(color.spectrum_to_xyz(wavelengths, np.ones(321))), [1 / 3, 1 / 3], 5e-4)
    luminous = color.matching_functions(wavelengths)[:, 1]
    assert wavelengths[luminous.argmax()] == 555
    close(luminous.max(), 1, 1e-3)
    # Rec. 2020's primaries are these three pure wavelengths.
    pure = color.chromaticity(color.matching_functions([630, 532, 467])[None])[0]
    close(pure, color.GAMUTS["Rec. 2020"], 1.5e-3)


def test_chromaticity_ignores_brightness_and_gamuts_nest():
    xyz = color.rgb_to_xyz(COLORS)
    close(color.chromaticity(3 * xyz), color.chromaticity(xyz))
    close(color.chromaticity(color.rgb_to_xyz([[[0, 0, 0], [0.4, 0.4, 0.4]]]))[0], [color.D65] * 2)
    assert color.in_gamut(xyz).all() and color.in_gamut(xyz, "Rec. 2020").all()
    assert not color.in_gamut(color.matching_functions(np.arange(380, 701))[None]).any()


def test_the_nearest_safe_color_is_found_by_search():
    palette = color.safe_colors().reshape(-1, 3)
    assert len(np.unique(palette, axis=0)) == 216
    assert set(np.round(255 * palette).ravel()) == {0x00, 0x33, 0x66, 0x99, 0xCC, 0xFF}
    colors = COLORS[:, -300:]
    close(color.nearest_safe_color(colors)[0], palette[distance.cdist(colors[0], palette).argmin(axis=1)])


def test_pseudocolor_follows_its_definitions(awkward_gray):
    palette = COLORS[0, -4:]
    close(color.slice_intensity(awkward_gray, palette), palette[(4 * awkward_gray).astype(int)])
    slices = (awkward_gray >= 0.4).astype(int) + (awkward_gray >= 0.9)
    close(color.slice_intensity(awkward_gray, palette[:3], boundaries=[0.4, 0.9]), palette[slices])
    waves = [np.sin(np.pi * 2.5 * awkward_gray - c * np.radians(20)) ** 2 for c in range(3)]
    close(color.sinusoidal_pseudocolor(awkward_gray, frequency=2.5, phase=40), np.dstack(waves))
    curved = color.transfer_curves(awkward_gray, [np.sqrt, lambda f: f + 1, lambda f: 0.5])
    close(curved, np.dstack([awkward_gray**0.5, awkward_gray * 0 + 1, awkward_gray * 0 + 0.5]))


def test_turning_the_hue(awkward_color):
    close(color.adjust_hue_saturation(awkward_color, rotation=120), np.roll(awkward_color, 1, axis=2))
    close(
        color.adjust_hue_saturation(awkward_color, gain=0), awkward_color.max(2, keepdims=True).repeat(3, 2)
    )
    hues = [
        color.rgb_to_hsv(image)[..., 0] for image in (COLORS[:, -300:], color.complement(COLORS[:, -300:]))
    ]
    assert hue_gap(hues[0] + 0.5, hues[1]).max() < 1e-9


@pytest.mark.parametrize(("space", "index"), [("hsv", 2), ("hsi", 2), ("yuv", 0)])
@pytest.mark.parametrize("operation", [np.sqrt, np.square, lambda f: 0.9 - 0.8 * f])
def test_mapping_brightness_equals_a_trip_through_the_model(awkward_color, space, index, operation):
    forward, back = getattr(color, f"rgb_to_{space}"), getattr(color, f"{space}_to_rgb")
    for image in (awkward_color, LATTICE):
        wanted = forward(image)
        wanted[..., index] = operation(np.clip(wanted[..., index], 0, 1))
        result, direct = color.map_brightness(image, operation, space=space), back(wanted)
        fits = np.all((direct >= 0) & (direct <= 1), axis=2)
        close(result[fits], direct[fits])
        close(forward(result)[..., index], wanted[..., index])
        tinted = np.ptp(result, axis=2) > 1e-6
        assert np.all(hue_gap(color.rgb_to_hsv(result), color.rgb_to_hsv(image))[tinted, 0] < 1e-8)
        # A color that did not fit gives up no more saturation than it must.
        assert np.all(np.minimum(result.min(axis=2), 1 - result.max(axis=2))[~fits] < 1e-9)


def test_equalizing_gives_each_pixel_its_rank(awkward_color):
    image = np.round(255 * awkward_color) / 255

    def ranks(plane):
        return rankdata(plane, "max").reshape(plane.shape) / plane.size

    close(color.equalize(image).max(axis=2), ranks(image.max(axis=2)), 0.51 / 255)
    close(color.equalize(image, space="rgb")[..., 1], ranks(image[..., 1]), 0.51 / 255)
    close(color.equalize(image, strength=0.5).max(2), (image.max(2) + ranks(image.max(2))) / 2, 0.51 / 255)


@pytest.mark.parametrize("method", ["gray world", "white patch"])
def test_a_cast_on_a_neutral_scene_is_found_and_removed(method):
    scene, light = 0.2 + 0.7 * sample("camera", 16, color=True), np.array([1, 0.7, 0.4])
    tinted = 1.055 * (((scene + 0.055) / 1.055) ** 2.4 * light) ** (1 / 2.4) - 0.055
    close(color.estimate_light(tinted, method=method), light)
    close(color.correct_cast(tinted, light), scene)
    for flat in (np.zeros((2, 2, 3)), np.tile([1.0, 0, 0], (2, 2, 1))):
        close(color.correct_cast(flat, color.estimate_light(flat, method=method)), flat)


def test_distances_agree_with_scipy(awkward_color):
    pixels, center, samples = awkward_color.reshape(-1, 3), [0.2, 0.5, 0.6], COLORS[0, -40:] @ np.tri(3) / 3
    for shape, metric in [("sphere", "euclidean"), ("cube", "chebyshev")]:
        expected = distance.cdist(pixels, [center], metric)
        close(color.color_distance(awkward_color, center, shape=shape).reshape(-1, 1), expected)
        sliced = color.slice_color(awkward_color, center, 0.45, shape=shape)
        close(sliced.reshape(-1, 3), np.where(expected <= 0.45, pixels, 0.5))
    inverse = np.linalg.inv(np.cov(samples.T, bias=True))
    expected = distance.cdist(pixels, [samples.mean(axis=0)], "mahalanobis", VI=inverse).ravel()
    assert_allclose(color.mahalanobis_distance(awkward_color, samples).ravel(), expected, rtol=1e-3)
    assert_array_equal(color.segment(awkward_color, samples, deviations=4).ravel(), expected <= 4)


def test_one_sample_selects_just_its_own_color():
    assert color.segment(LATTICE, [[0.5, 0.7, 0.1]]).sum() == 1


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: color.rgb_to_hsi(np.zeros((4, 3))), "one color of shape"),
        (lambda: color.rgb_to_lab([255, 128, 0]), r"must lie in \[0, 1\]"),
        (lambda: color.hsv_to_rgb([0, np.nan, 1]), "hsv must be finite"),
        (lambda: color.cmyk_to_rgb([0, 0, 0]), r"shape \(4,\)"),
        (lambda: color.matching_functions([900]), "from 380 to 700"),
        (lambda: color.spectrum_to_xyz([500, 600], [1]), "one entry for each"),
        (lambda: color.primaries_matrix("CMYK"), "gamut must be one of"),
        (lambda: color.delta_e(COLORS, LATTICE), "one shape"),
        (lambda: color.slice_intensity([[0.5]], np.eye(3), boundaries=[0.6, 0.4]), "rising"),
        (lambda: color.transfer_curves([[0.5]], [np.sqrt]), "three functions"),
        (lambda: color.map_brightness(COLORS, np.transpose), "keep the shape"),
        (lambda: color.equalize(np.zeros((4, 4))), "must be a color picture"),
        (lambda: color.correct_cast(COLORS, [1, 0, 1]), "three positive"),
        (lambda: color.segment(COLORS, np.zeros((5, 4))), "samples must have shape"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_the_examples_worked_in_the_lessons_and_the_review():
    blue = [0.2, 0.4, 0.6]
    close(color.rgb_to_cmyk(blue), [2 / 3, 1 / 3, 0, 0.4])
    close(color.rgb_to_hsi(blue), [210 / 360, 0.5, 0.4])
    close(color.rgb_to_hsv(blue), [210 / 360, 2 / 3, 0.6])
    close(color.map_brightness([[[0.36, 0.16, 0.04]]], np.sqrt), [[[0.6, 0.27, 0.07]]], 0.005)
