import numpy as np
import pytest
from playwright.sync_api import expect

from tools import lab

expect.set_options(timeout=60_000)

CELLS = [
    "import time\nimport numpy as np\nfrom pixelcourse.widgets import *",
    """scale = 10
@explore(gray_level=Slider(0, 20, value=5))
def flat(gray_level):
    return [Picture(np.full((64, 64), scale * gray_level, np.uint8), "Flat"), f"{100 // gray_level}"]""",
    """scale = 1
@explore(spot=DragPoints([[16, 16]]))
def dragged(spot):
    x, y = np.round(spot[0]).astype(int)
    return [Picture(np.full((64, 64), 3 * x, np.uint8), "Drag", overlays=[Handles("spot")]), f"{x},{y}"]""",
    """calls = []
@explore(n=Slider(0, 40))
def slow(n):
    time.sleep(0.3)
    calls.append(n)
    return f"at {n} after {len(calls)}" """,
    """show(Halftone(np.indices((100, 100)).sum(axis=0) % 2, "Checks"), Picture(np.eye(100) / 3, "Eye"))""",
    """question("Two and two?", right=("Four", "Count them."), wrong={"Five": "One too many."})""",
]


@pytest.fixture(scope="module")
def page(running):
    page = running(*CELLS)
    yield page
    lab.close(page)


def explorer(page, number):
    return page.locator(".pc-explorer").nth(number)


def grays(box, number=0):
    script = """(c) => [c.width, Array.from(
        c.getContext("2d").getImageData(0, 0, c.width, c.height).data.filter((_, i) => i % 4 == 0))]"""
    width, values = box.locator(".pc-stage canvas").nth(number).evaluate(script)
    return np.reshape(values, (-1, width))


def test_a_slider_repaints_shows_an_error_and_recovers(page):
    flat = explorer(page, 0)
    slider = flat.get_by_role("slider", name="gray level")
    height = flat.bounding_box()["height"]
    assert (grays(flat) == 50).all()
    slider.press("ArrowRight")
    expect(flat.locator(".pc-readout")).to_have_text("16")
    assert (grays(flat) == 60).all()  # By this explorer's own scale, not the later cell's.
    slider.press("Home")
    expect(flat.locator(".pc-notice")).to_contain_text("ZeroDivisionError")
    assert flat.bounding_box()["height"] == height
    flat.get_by_role("button", name="Reset").click()
    expect(flat.locator(".pc-notice")).to_be_hidden()
    assert (grays(flat) == 50).all()


def test_a_point_follows_the_pointer_and_the_keys(page):
    dragged = explorer(page, 1)
    handle, box = dragged.locator(".pc-handle"), dragged.locator(".pc-stage canvas").bounding_box()
    handle.hover()
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] * 48.5 / 64, box["y"] + box["height"] * 32.5 / 64, steps=8)
    expect(dragged.locator(".pc-readout")).to_have_text("48,32")  # While the button is still down.
    page.mouse.up()
    assert grays(dragged)[0, 0] == 144
    handle.press("ArrowUp")
    expect(dragged.locator(".pc-readout")).to_have_text("48,31")
    dragged.get_by_role("button", name="Reset").click()
    expect(dragged.locator(".pc-readout")).to_have_text("16,16")
    assert handle.bounding_box()["x"] + 9 == pytest.approx(box["x"] + box["width"] * 16.5 / 64, abs=1)


def test_the_newest_value_wins(page):
    slow = explorer(page, 2)
    slow.get_by_role("slider").focus()
    slow.get_by_role("slider").evaluate(
        """async (handle) => { for (let i = 0; i < 40; i++) {
        handle.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
        await new Promise((done) => setTimeout(done, 5)); } }"""
    )
    expect(slow.locator(".pc-readout")).to_contain_text("at 40")
    assert int(slow.locator(".pc-readout").inner_text().split()[-1]) < 20


def test_halftones_keep_whole_pixels_and_pictures_zoom_and_read_out_together(page):
    figure = explorer(page, 3)
    resting = grays(figure)
    scale = len(resting) // 100
    assert np.array_equal(
        resting, np.kron(np.indices((100, 100)).sum(axis=0) % 2 * 255, np.ones((scale, scale)))
    )
    figure.locator(".pc-stage canvas").first.hover(position={"x": 7.5 * scale, "y": 7.5 * scale})
    expect(figure.locator(".pc-probe").nth(1)).to_have_text("[7, 7]: 0.3333 (screen 85)")
    lit = (grays(figure, 1) == 85).sum()
    figure.get_by_role("button", name="Zoom in").click()
    assert (grays(figure, 1) == 85).sum() == 2 * lit
    assert set(np.unique(grays(figure))) == {0, 255}


def test_a_question_explains_the_chosen_option(page):
    card = page.locator(".pc-question")
    expect(card.get_by_text("One too many.")).to_be_hidden()
    card.get_by_label("Five").check()
    expect(card.get_by_text("One too many.")).to_be_visible()
    card.get_by_label("Four").check()
    expect(card.get_by_text("Count them.")).to_be_visible()
    expect(card.get_by_text("One too many.")).to_be_hidden()


def test_explorers_live_on_after_a_second_run_and_a_reload(page):
    lab.run_all(page)
    explorer(page, 0).get_by_role("slider").press("End")
    expect(explorer(page, 0).locator(".pc-readout")).to_have_text("5")
    lab.command(page, "docmanager:save")
    page.reload()
    expect(explorer(page, 0).locator(".pc-readout")).to_have_text("5")
    assert (grays(explorer(page, 0)) == 200).all()
    explorer(page, 0).get_by_role("slider").press("ArrowLeft")
    page.wait_for_function(
        "document.querySelector('.pc-stage canvas').getContext('2d').getImageData(0, 0, 1, 1).data[0] === 190"
    )
    assert grays(explorer(page, 1))[0, 0] == 48


def test_an_explorer_fills_the_screen_and_comes_back(page):
    flat = explorer(page, 0)
    resting = len(grays(flat))
    is_larger = "([box, side]) => box.querySelector('canvas').height > side"
    flat.get_by_role("button", name="Full screen").click()
    page.wait_for_function(is_larger, arg=[flat.element_handle(), resting])
    flat.get_by_role("button", name="Leave full screen").click()
    page.wait_for_function(is_larger.replace("> side", "=== side"), arg=[flat.element_handle(), resting])


def test_panels_wrap_in_a_narrow_window(page):
    page.set_viewport_size({"width": 520, "height": 2600})
    tiles = explorer(page, 3).locator(".pc-tile")
    page.wait_for_function("([a, b]) => b.offsetTop > a.offsetTop", arg=tiles.element_handles())
    assert all(box["x"] + box["width"] <= 520 for box in (tile.bounding_box() for tile in tiles.all()))
