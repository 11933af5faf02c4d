"""Run a notebook in JupyterLab and photograph it, so that its author can see what a reader sees.

    python -m tools.screenshots course/week03_halftoning/1_ordered_dithering.ipynb /tmp/shots

``page_N.png`` is the whole notebook from top to bottom. ``explorer_N.png`` is one explorer at its default,
and under that with each slider at both ends, each toggle turned and each menu on its last option.
"""

import argparse
import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

from filelock import FileLock
from PIL import Image, ImageDraw
from playwright.sync_api import Locator, Page

from . import lab

WIDTH, HEIGHT = 1200, 1700


def photograph_page(page: Page, folder: Path) -> None:
    scroller = page.locator(".jp-Notebook .jp-WindowedPanel-outer")
    total, visible = scroller.evaluate("(box) => [box.scrollHeight, box.clientHeight]")
    for number, top in enumerate(range(0, total, visible - 60), 1):
        scroller.evaluate("(box, top) => box.scrollTo(0, top)", top)
        page.wait_for_timeout(250)
        scroller.screenshot(path=folder / f"page_{number:02}.png")


def settled(explorer: Locator) -> Image.Image:
    """Photograph an explorer once the kernel has answered the last move."""
    explorer.page.wait_for_timeout(120)
    explorer.page.evaluate(
        """async () => { const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
        await kernel.requestExecute({ code: "", silent: true }).done; }"""
    )
    lab.wait_for_kernel(explorer.page)
    explorer.page.wait_for_timeout(120)
    return Image.open(io.BytesIO(explorer.screenshot())).convert("RGB")


def other_settings(explorer: Locator) -> Iterator[Image.Image]:
    reset = explorer.get_by_role("button", name="Reset")
    for handle in explorer.locator(".noUi-handle").all():
        for key in ("Home", "End"):
            handle.press(key)
            yield settled(explorer)
        reset.click()
    for box in explorer.locator("input[type=checkbox]").all():
        box.click()
        yield settled(explorer)
        reset.click()
    for menu in explorer.locator(".widget-dropdown").all():
        if menu.locator("label").inner_text() != "picture":
            select = menu.locator("select")
            last = select.evaluate("(menu) => menu.selectedIndex === menu.length - 1 ? 0 : menu.length - 1")
            select.select_option(index=last)
            yield settled(explorer)
            reset.click()


def contact_sheet(default: Image.Image, others: list[Image.Image]) -> Image.Image:
    small = [
        shot.resize((shot.width * 2 // 3, shot.height * 2 // 3), Image.Resampling.LANCZOS) for shot in others
    ]
    across, down = default.width * 2 // 3 + 8, max((shot.height for shot in small), default=0) + 8
    sheet = Image.new("RGB", (2 * across, default.height + 8 + down * ((len(small) + 1) // 2)), "white")
    sheet.paste(default)
    for index, shot in enumerate(small):
        left, top = index % 2 * across, default.height + 8 + index // 2 * down
        sheet.paste(shot, (left, top))
        ImageDraw.Draw(sheet).rectangle(
            (left - 4, top - 4, left + across - 4, top + down - 4), outline="gray"
        )
    return sheet


def photograph(notebook: Path, folder: Path, *, pages: bool, explorers: list[int] | None, dark: bool) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for old in [*folder.glob("page_*.png"), *folder.glob("explorer_*.png")]:
        old.unlink()
    with lab.jupyterlab(notebook.resolve().parent) as server:
        page = server.open(notebook.name, width=WIDTH, height=HEIGHT)
        page.on("pageerror", lambda error: print("Script error:", error))
        if dark:
            lab.command(page, "apputils:change-theme", theme="JupyterLab Dark")
        lab.run_all(page)
        for fault in page.locator("[data-mime-type$='stderr'], [data-mime-type$='error'], mjx-merror").all():
            print("On the page:", fault.inner_text()[-400:] or fault.get_attribute("data-mjx-error"))
        if pages:
            photograph_page(page, folder)
        for number, explorer in enumerate(page.locator(".pc-explorer:has(.pc-controls)").all(), 1):
            if explorers is None or number in explorers:
                sheet = contact_sheet(settled(explorer), list(other_settings(explorer)))
                sheet.save(folder / f"explorer_{number}.png")
        lab.close(page)
    print(folder, *sorted(path.name for path in folder.glob("*.png")))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("notebook", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--no-pages", action="store_true", help="photograph only the explorers")
    parser.add_argument("--explorers", type=int, nargs="*", metavar="N", help="only these, counted from 1")
    parser.add_argument("--dark", action="store_true", help="use the dark theme")
    options = parser.parse_args()
    # One browser at a time: several would starve each other, and the pictures would lag the controls.
    with FileLock(Path(tempfile.gettempdir(), "pixelcourse-screenshots.lock")):
        photograph(
            options.notebook,
            options.folder,
            pages=not options.no_pages,
            explorers=options.explorers,
            dark=options.dark,
        )
