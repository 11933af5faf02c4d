import urllib.request

import pytest
from playwright.sync_api import expect

from pixelcourse import InputError
from pixelcourse.publish.lectures import find_lesson
from tools import lab
from tools.lessons import LESSONS
from tools.slides import faults_of_slides, presenting

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with lab.chromium() as opened:
        yield opened


def test_a_lecture_with_no_internet(browser):
    with presenting("ordered_dithering", browser) as (page, outside):
        slide, press = page.locator(".slide.current"), page.keyboard.press
        press("ArrowRight")
        expect(slide.locator("h2")).to_contain_text("Right on average")
        expect(slide.locator("mjx-container").first).to_be_visible()
        press("n")
        expect(page.locator("#notes")).to_contain_text("Squaring stops")
        press("n")

        press("o")
        page.locator("#overview button", has_text="How large a matrix?").filter(has_text="explorer").click()
        position, dots = page.locator("#position").inner_text(), slide.locator(".pc-stage canvas").nth(1)
        before = dots.evaluate("(canvas) => canvas.toDataURL()")
        slide.get_by_role("slider", name="matrix size").press("ArrowLeft")
        expect(slide.locator(".pc-readout")).to_contain_text("10 tones")
        assert dots.evaluate("(canvas) => canvas.toDataURL()") != before
        expect(page.locator("#position")).to_have_text(position)
        expect(slide.locator(".source")).to_be_hidden()
        press("c")
        expect(slide.locator(".source")).to_be_visible()

        press("Escape")
        press("PageDown")
        expect(slide.locator(".pc-right")).to_be_hidden()
        press("a")
        expect(slide.locator(".pc-right")).to_be_visible()
        press("f")
        page.wait_for_function("document.fullscreenElement !== null")
        assert outside == []

        stranger = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert "/login" in stranger.open(page.url.partition("?")[0].partition("#")[0]).url


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: f"{path.parent.name[:6]}/{path.stem}")
def test_every_slide_fits_a_projector(browser, lesson):
    with presenting(lesson, browser) as (page, outside):
        assert list(faults_of_slides(page)) == []
        assert outside == []


def test_a_lesson_goes_by_several_names():
    names = [
        "3.2",
        "error_diffusion",
        "2_error_diffusion",
        "week03/2",
        "week03_halftoning/2_error_diffusion.ipynb",
    ]
    assert {find_lesson(name).name for name in names} == {"2_error_diffusion.ipynb"}
    with pytest.raises(InputError, match="no lesson"):
        find_lesson("3.9")
