import base64
import io

import ipywidgets
import numpy as np
import pytest
from PIL import Image

from pixelcourse import InputError
from pixelcourse.widgets import (
    Choice,
    Curve,
    DragPoints,
    Handles,
    Histogram,
    Numbers,
    Picture,
    Range,
    Signed,
    Slider,
    Spectrum,
    Steps,
    Toggle,
    explore,
    question,
    remember,
)
from pixelcourse.widgets.notebook import bundle
from pixelcourse.widgets.sweep import sweep


def flat(gray):
    return Picture(np.full((4, 6), gray), "Flat")


def test_sliders_are_stock_widgets_labeled_in_words():
    @explore(
        matrix_size=Steps([2, 4]),
        n=Slider(1, 5),
        x=Slider(0.0, 1.0),
        k=Slider(0.1, 10, log=True),
        span=Range(0, 9),
    )
    def explorer(matrix_size, n, x, k, span):
        return f"{matrix_size!r} {n!r} {x!r} {k:.1f} {span!r}"

    kinds = ["SelectionSlider", "IntSlider", "FloatSlider", "FloatLogSlider", "IntRangeSlider"]
    assert [type(widget) for widget in explorer.widgets.values()] == [
        getattr(ipywidgets, kind) for kind in kinds
    ]
    assert explorer.widgets["matrix_size"].description == "matrix size"
    assert explorer.set(matrix_size=4, n=5, x=0.5, k=10, span=(2, 3))[0].text == "4 5 0.5 10.0 (2, 3)"
    explorer.reset()
    assert explorer.view.panels[0].text == "2 1 0.0 0.1 (0, 9)"


def test_only_changed_panels_travel():
    explorer = explore(gray=Slider(0.0, 1.0))(lambda gray: [flat(0.5), flat(gray)])
    explorer.set(gray=0.2)
    assert (explorer.view.panel0["serial"], explorer.view.panel1["serial"]) == (1, 2)
    assert explorer.view.panel1["pixels"] == bytes([51] * 24)


def test_an_error_is_shown_and_the_next_move_recovers():
    explorer = explore(n=Slider(0, 2, value=1))(lambda n: flat(1 / n))
    explorer.set(n=0)
    assert explorer.error.startswith("ZeroDivisionError")
    assert explorer.set(n=2)[0].exact.max() == 0.5
    assert explorer.error == ""


def test_a_later_cell_cannot_change_what_an_explorer_shows():
    notebook = {"explore": explore, "Slider": Slider, "Picture": Picture, "remember": remember, "np": np}
    cell = """
photo = np.full((2, 2), 0.25)
@remember
def scaled(n): return n * photo
@explore(n=Slider(1, 3))
def first(n): return Picture(scaled(n))
photo[:] = 0
photo = scaled = None
"""
    exec(cell, notebook)
    assert notebook["first"].set(n=2)[0].exact.tolist() == [[0.5, 0.5]] * 2


def test_the_still_picture_shows_the_panels():
    @explore(gray=Slider(0.0, 1.0, value=0.2))
    def explorer(gray):
        wave = np.cos(np.arange(16) * np.pi / 2) * np.ones((8, 1))
        return [
            flat(gray),
            Signed(wave),
            Spectrum(np.fft.fft2(wave)),
            Curve([0, 1], {"a": [0, gray]}),
            Numbers(np.eye(2)),
        ]

    data, metadata = bundle(explorer)
    pixels = np.asarray(Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).convert("L"))
    assert (pixels == 51).sum() >= 290 * 190
    assert "application/vnd.jupyter.widget-view+json" in data
    assert "gray = 0.2" in metadata["image/png"]["alt"]


def test_a_histogram_counts_as_numpy_does():
    levels = np.random.default_rng(0).integers(0, 256, (20, 30), dtype=np.uint8)
    np.testing.assert_allclose(
        Histogram(levels).marks[0].xy[:, 1], np.bincount(levels.ravel(), minlength=256) / 6
    )


@pytest.mark.parametrize(
    ("control", "function", "fault"),
    [
        (Slider(0, 2, value=1), lambda x: flat(1 / x), "ZeroDivisionError"),
        (Choice([1.0, np.nan]), flat, "NaN"),
        (Slider(0, 2, value=1), lambda x: f"{np.log(x)}", "RuntimeWarning"),
        (Toggle(), lambda x: Picture(np.eye(2), f"Only the title says {x}"), "no panel changes"),
        (Slider(0, 2), lambda x: flat(np.random.default_rng().random((4, 6))), "seed its randomness"),
        (DragPoints([[1, 1]]), lambda x: Picture(np.eye(9), overlays=[Handles("x")]), "no panel changes"),
    ],
)
def test_the_sweep_finds_each_kind_of_fault(control, function, fault):
    assert fault in " ".join(sweep(explore(x=control)(lambda x: function(x))))


def test_the_sweep_tries_awkward_pictures():
    assert "tiny" in " ".join(sweep(explore()(lambda image: flat(image[50, 50]))))
    assert sweep(explore()(lambda image: Picture(image))) == []


def test_a_missing_or_stray_control_is_named():
    with pytest.raises(InputError, match="'radius' needs a control"):
        explore()(lambda radius: [])
    with pytest.raises(InputError, match="control for 'radius'"):
        explore(radius=Slider(0, 1))(lambda: [])


def test_a_questions_text_stays_text():
    assert "<img" not in question("<img>", right=("<img>a", "<img>"), wrong={"b": "<img>"}).data
