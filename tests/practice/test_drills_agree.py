"""Each drill works its answer out by itself. Here the library works it out again."""

import hashlib
import html
import json
import re
from functools import cache

import numpy as np
import pytest

from pixelcourse import (
    antialias,
    color,
    digitize,
    fourier,
    frequency,
    geometry,
    halftone,
    histogram,
    morph,
    neighbors,
    registration,
    resample,
    restoration,
    sampling,
    spatial,
    unitary,
)
from pixelcourse.practice import DRILLS, mark
from pixelcourse.practice.typeset import number

each_drill = pytest.mark.parametrize("name", DRILLS)


@cache
def problems(name):
    return [DRILLS[name].problem(seed) for seed in range(200)]


def floats(values):
    return np.array(values, dtype=float)


def converted(conversion, rgb, hue=1):
    first, *rest = conversion(floats([[rgb]]))[0, 0]
    return [round(first * hue, 9) % 360, *rest]


def path_lengths(image, levels, start, goal):
    mask = np.isin(image, levels)
    return [max(len(neighbors.shortest_path(mask, start, goal, adjacency=a)) - 1, 0) for a in (4, 8, "m")]


def wanted_values(image):
    before_each = list(halftone.diffusion_steps(floats(image) / 255))
    return 255 * np.reshape([before_each[n].flat[n] for n in range(6)], (2, 3))


def sobel(window):
    slopes = [*spatial.gradient(floats(window)), spatial.gradient_magnitude(floats(window))]
    return [slope[1, 1] for slope in slopes]


def butterworth(u, v, cutoff, order, high_pass):
    return frequency.butterworth((100, 100), float(cutoff), order=order, high_pass=high_pass)[
        int(100 * v), int(100 * u)
    ]


def wrap_around(signal, kernel, length):
    f, h = (fourier.dft(np.pad(row, (0, length - len(row)))) for row in (signal, kernel))
    return fourier.idft(f * h)


def box_lookup(image, table, box):
    np.testing.assert_array_equal(table, antialias.summed_area_table(floats(image)))
    left, top, right, bottom = box
    return [antialias.box_sum(floats(table), *box), floats(image)[top : bottom + 1, left : right + 1].mean()]


def phase_peak(shape, peak):
    moving = np.random.default_rng(0).random(shape)
    reference = np.roll(moving, peak, axis=(0, 1))
    assert registration.phase_correlation(reference, moving)[tuple(peak)] == pytest.approx(1)
    return registration.find_shift(reference, moving, taper=False).round(3)


ORACLES = {
    "storage": lambda shape, levels: shape[0] * digitize.storage_bits(shape[1:], int(np.log2(levels))) / 8,
    "distances": lambda p, q: [neighbors.distance(p, q, metric=metric) for metric in neighbors.METRICS],
    "paths": path_lengths,
    "equalize": lambda image, method: histogram.equalize(image, levels=8, method=method),
    "shape_histogram": histogram.shape_to,
    "ordered_dither": lambda image, size: halftone.ordered_dither(floats(image), halftone.bayer_matrix(size)),
    "zigzag_diffusion": lambda image: halftone.zigzag_diffusion(floats(image))[0],
    "floyd_steinberg": wanted_values,
    "cmyk": lambda rgb: converted(color.rgb_to_cmyk, rgb),
    "hsv": lambda rgb: converted(color.rgb_to_hsv, rgb, hue=360),
    "hsi": lambda rgb: converted(color.rgb_to_hsi, rgb, hue=360),
    "yuv": lambda rgb: converted(color.rgb_to_yuv, rgb),
    "correlation": lambda image, kernel: spatial.correlate_valid(floats(image), kernel),
    "convolution": lambda row, kernel, mode: spatial.convolve(floats([row]), [kernel], mode=mode)[0],
    "median": lambda image: spatial.median_filter(floats(image), 3)[1:-1, 1:-1],
    "k_nearest_median": lambda window, k: spatial.k_nearest_median(floats(window), 3, k)[1, 1],
    "sobel": sobel,
    "dft": fourier.dft,
    "inverse_dft": fourier.idft,
    "fft": fourier.fft,
    "dft_2d": lambda image: fourier.fft2(floats(image)),
    "butterworth": butterworth,
    "wrap_around": wrap_around,
    "hadamard": unitary.fast_hadamard,
    "hadamard_2d": lambda image: unitary.transform(floats(image), "Hadamard"),
    "wiener": lambda H, scene, noise: restoration.wiener_response([H], [np.divide(noise, scene)])[0],
    "aliases": lambda waves, rate: abs(sampling.alias_frequency(waves, rate=rate)),
    "bilinear": lambda image, x, y: resample.interpolate(floats(image), float(x), float(y)),
    "fant": lambda signal, edges: resample.fant(signal, floats(edges), 4, centered=False),
    "compose_maps": lambda maps: geometry.compose(
        *(getattr(geometry, kind)(*numbers) for kind, numbers in maps)
    ),
    "affine_from_points": geometry.fit_affine,
    "perspective": lambda matrix, point: geometry.transform_points(matrix, point),
    "summed_area": lambda image: antialias.summed_area_table(floats(image)),
    "box_lookup": box_lookup,
    "line_pair": lambda point, source, target: morph.field_map(point, source, target),
    "phase_peak": phase_peak,
}


def typed(values):
    return "\n".join(
        " ".join(f"{z.real:.12g}" + f"{z.imag:+.12g}j" * bool(z.imag) for z in row)
        for row in np.atleast_2d(values)
    )


@each_drill
def test_the_worked_answer_agrees_with_the_library(name):
    for problem in problems(name):
        expected = ORACLES[name](**problem.given)
        assert np.shape(expected) == problem.shape
        # The YUV prompt gives its two factors to three digits, and the library has more.
        slack = 3e-4 if name == "yuv" else 1e-8
        np.testing.assert_allclose(np.array(problem.answer, dtype=complex), expected, rtol=0, atol=slack)
        if problem.decimals:
            assert mark(problem, typed(np.round(expected, problem.decimals))).status == "right"


@each_drill
def test_the_displayed_answer_typed_back_is_right(name):
    for problem in problems(name):
        page = problem.solution_html()[-1].replace("</td>", " ").replace("</tr>", "\n")
        text = html.unescape(re.sub("<.*?>", "", page)).removeprefix("Answer.")
        assert mark(problem, text).status == "right", text
        german = "\n".join("; ".join(row) for row in problem.shown_answer).translate(
            str.maketrans(".,", ",.")
        )
        assert mark(problem, german).status == "right", german


@each_drill
def test_a_wrong_answer_is_marked_wrong(name):
    for seed, problem in enumerate(problems(name)):
        answer = np.array(problem.answer, dtype=complex)
        one_off = answer.copy()
        one_off.flat[seed % answer.size] += (-1) ** seed * 10.0 ** -(problem.decimals or 3)
        assert mark(problem, typed(one_off)).status == "wrong"
        if answer.ndim == 2 and not np.array_equal(answer, answer.T):
            assert mark(problem, typed(answer.T)).status != "right"
        if seed < 20:
            for misshapen in (np.append(answer, 0), answer.ravel()[1:], np.vstack([answer, answer])):
                assert mark(problem, typed(misshapen)).status == "unread"


@each_drill
def test_each_named_mistake_is_recognized(name):
    said = set()
    for problem in problems(name)[:30]:
        said |= {
            mark(problem, typed(np.array(wrong, dtype=complex))).message
            for wrong in problem.mistakes.values()
        }
    assert said >= {sentence for problem in problems(name)[:30] for sentence in problem.mistakes}


@each_drill
def test_the_problems_vary_and_are_fit_for_a_pencil(name):
    assert len({problem.question_html() for problem in problems(name)}) >= 80
    for problem in problems(name):
        page = problem.question_html() + "".join(problem.solution_html())
        text = re.sub("<.*?>", " ", page)
        assert not re.search(r"[`$_^]|\.\d{6}|−0(?![.\d])|-\d|\+ −|− −", text), text
        assert not re.search(r"\.\d{4}|/", str(problem.shown_answer))


PINNED = {
    "storage": "2ce869e3", "distances": "573af962", "paths": "ceaa1c4e", "equalize": "256749af",
    "shape_histogram": "231f664b", "ordered_dither": "333d698e", "zigzag_diffusion": "2dbb4562",
    "floyd_steinberg": "b88012d6", "cmyk": "b01fa13d", "hsv": "1ce75e43", "hsi": "27820da5",
    "yuv": "775d7e05", "correlation": "6955106d", "convolution": "7020f17a", "median": "e80c10c4",
    "k_nearest_median": "7a40d07c", "sobel": "c6721366", "dft": "a0d5572d", "inverse_dft": "d5962395",
    "fft": "47b9639e", "dft_2d": "ffc6903d", "butterworth": "57dde443", "wrap_around": "c68176ae",
    "hadamard": "498a7821", "hadamard_2d": "9f51ff55", "wiener": "ba5e32d0", "aliases": "05f6c41b",
    "bilinear": "69a00d7f", "fant": "9b73840c", "compose_maps": "7c974ac0",
    "affine_from_points": "f340239c", "perspective": "3f5b668a", "summed_area": "1021d778",
    "box_lookup": "5340b573", "line_pair": "5ae27281", "phase_peak": "764dcf83",
}  # fmt: skip


@each_drill
def test_a_seed_gives_the_same_problem_in_every_release(name):
    """Instructors keep seeds. If this fails, restore the draws, and add a drill under a new name."""
    drawn = json.dumps([problem.given for problem in problems(name)[:20]], default=number)
    assert hashlib.sha256(drawn.encode()).hexdigest()[:8] == PINNED[name]
