"""The site of the whole course, with the code of all but one lesson left out to keep the build short."""

import functools
import http.server
import shutil
import threading

import nbformat
import numpy as np
import pytest
from playwright.sync_api import expect

from pixelcourse import InputError, halftone, sample
from pixelcourse.bundled import bundled
from pixelcourse.checks.finding import bundled_folders
from pixelcourse.publish.site import build
from pixelcourse.widgets import Range, Slider, Steps
from pixelcourse.widgets.precomputed import stops
from tools import lab
from tools.site_links import broken_links

LESSON = "week03_halftoning/1_ordered_dithering"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    root = tmp_path_factory.mktemp("web")
    course = shutil.copytree(bundled("course"), root / "course")
    for path in set(course.rglob("*.ipynb")) - {course / f"{LESSON}.ipynb"}:
        notebook = nbformat.read(path, 4)
        notebook.cells = [cell for cell in notebook.cells if cell.cell_type != "code"]
        nbformat.write(notebook, path)
    assert len(build(root / "sub" / "path", course)) == 1
    return root


def test_no_link_is_broken_and_the_handouts_are_blank(built):
    site = built / "sub/path"
    assert list(broken_links(site)) == []
    handouts = [path.read_text("utf-8") for path in site.glob("_downloads/*/hw*.ipynb")]
    assert len(handouts) == len(bundled_folders())
    assert all("raise NotImplementedError" in text and "Marking guide" not in text for text in handouts)
    assert not list(site.rglob("checks.py"))
    assert "error_diffusion" in (site / "reference/halftone.html").read_text("utf-8")


def test_a_slider_a_question_and_the_search_work_on_a_phone_with_no_internet(built):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=built)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server, lab.chromium() as browser:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/sub/path"
        page = browser.new_page(viewport={"width": 390, "height": 800})
        outside = lab.block_outside(page, address)
        page.goto(f"{address}/{LESSON}.html")
        expect(page.locator("mjx-container").first).to_be_attached(timeout=60_000)
        explorer = page.locator(".pc-static").nth(5)
        assert not explorer.locator("canvas").count()
        explorer.scroll_into_view_if_needed()
        explorer.get_by_label("matrix size").press("End")
        expect(explorer.locator(".pc-readout")).to_contain_text("257 tones", timeout=60_000)
        script = "(c) => Array.from(c.getContext('2d').getImageData(0, 0, 256, 256).data.filter((_, i) => i % 4 == 0))"
        shown = np.reshape(explorer.locator(".pc-stage canvas").nth(1).evaluate(script), (256, 256))
        assert np.array_equal(
            shown, 255 * halftone.ordered_dither(sample("camera", 256), halftone.bayer_matrix(16))
        )
        expect(page.get_by_text("need the live course: levels, picture")).to_be_visible()
        page.get_by_label("It stays exactly as sharp").check()
        expect(page.get_by_text("so nothing spreads")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        page.goto(f"{address}/search.html?q=serpentine")
        expect(
            page.locator("#search-results").get_by_role("link", name="Error diffusion").first
        ).to_be_visible(timeout=60_000)
        assert outside == []
        server.shutdown()


def test_a_rebuild_runs_only_what_changed(built):
    lesson, other = (
        built / "course" / f"{LESSON}.ipynb",
        built / "course/week03_halftoning/2_error_diffusion.ipynb",
    )
    lesson.write_text(lesson.read_text("utf-8").replace("A laser printer", "An old printer"), "utf-8")
    notebook = nbformat.read(other, 4)
    notebook.cells.append(nbformat.v4.new_code_cell("print(1234 * 2)"))
    nbformat.write(notebook, other)
    assert [path.name for path in build(built / "sub/path", built / "course")] == [other.name]
    assert "An old printer" in (built / "sub/path" / f"{LESSON}.html").read_text("utf-8")
    assert "2468" in (built / "sub/path/week03_halftoning/2_error_diffusion.html").read_text("utf-8")


def test_a_folder_of_other_files_is_left_alone(built):
    with pytest.raises(InputError, match="holds other files"):
        build(built / "course")


@pytest.mark.parametrize(
    ("control", "ends"),
    [
        (Slider(0, 255, value=77), (0, 255)),
        (Slider(3, 61, value=9, step=2), (3, 61)),
        (Slider(1e-5, 1, value=0.003, log=True), (1e-5, 1)),
        (Steps(range(30), value=7), ("0", "29")),
        (Range(0.0, 1.0, (0.3, 0.55)), ((0, 0.25), (0.75, 1))),
    ],
)
def test_stops_span_the_control_and_hold_its_default(control, ends):
    found = stops(control)
    assert 10 <= len(found) <= 12
    assert control.default in found
    assert np.allclose(np.array([found[0], found[-1]], float), np.array(ends, float))
    assert getattr(control, "step", None) != 2 or all(value % 2 for value in found)
