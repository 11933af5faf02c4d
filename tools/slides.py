"""Present lessons in Chromium at 1280×720, and report the slides that overflow or have had to shrink.

    python -m tools.slides [LESSON ...] [--photographs FOLDER]

With a folder, each lesson's slides are also saved there as one contact sheet.
"""

import argparse
import io
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Page

from . import lab
from .lessons import LESSONS

#: Of the usual 30 pixels. Anything smaller cannot be read from the back of a hall.
SMALLEST_TEXT = 0.7


@contextmanager
def presenting(lesson: Path | str, browser: Browser) -> Iterator[tuple[Page, list[str]]]:
    """The page, and a list of the requests that it tried to send to any other address."""
    command = [sys.executable, "-m", "pixelcourse", "present", str(lesson), "--no-browser"]
    with subprocess.Popen(
        [*command, "--port", str(lab.free_port())], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().split()[-1]
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            page.set_default_timeout(180_000)
            outside = lab.block_outside(page, address)
            page.goto(address)
            page.wait_for_selector(".slide.current h1")
            page.wait_for_function(
                """() => !document.querySelector('script[type*="cell-output"]:only-child') &&
                [...document.querySelectorAll('.cell.code')].every((cell) =>
                    !/@explore\\(|^show\\(/m.test(cell.firstElementChild.textContent)
                    || cell.querySelector('[data-serial]'))"""
            )
            page.evaluate("document.fonts.ready")
            yield page, outside
            page.close()
        finally:
            server.terminate()


def faults_of_slides(page: Page, shots: list[Image.Image] | None = None) -> Iterator[str]:
    count = page.locator(".slide").count()
    page.keyboard.press("Home")
    for number in range(1, count + 1):
        slide = page.locator(".slide.current")
        if slide.locator(".pc-question").count():
            page.keyboard.press("a")
        overflows, shrink, text = slide.evaluate(
            """(s) => [s.scrollHeight > s.clientHeight + 1 || s.scrollWidth > s.clientWidth + 1,
            Number(s.style.getPropertyValue("--shrink")), s.innerText]"""
        )
        faults = {
            "overflows": overflows,
            f"has shrunk to {shrink:.0%}": shrink < SMALLEST_TEXT - 0.01,
            "shows mathematics as source": re.search(r"\$[^$]+\$", text),
            "shows an error": slide.locator("mjx-merror, .pc-stale, .failed").count(),
        }
        yield from (
            f"Slide {number}, {text.splitlines()[0]!r}, {fault}." for fault, holds in faults.items() if holds
        )
        if shots is not None:
            shots.append(
                Image.open(io.BytesIO(page.screenshot())).resize((480, 270), Image.Resampling.LANCZOS)
            )
        page.keyboard.press("PageDown")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("lessons", nargs="*", type=Path, default=LESSONS)
    parser.add_argument("--photographs", type=Path)
    options, found = parser.parse_args(), False
    with lab.chromium() as chromium:
        for path in options.lessons:
            taken: list[Image.Image] = []
            with presenting(path, chromium) as (opened, _):
                for sentence in faults_of_slides(opened, taken if options.photographs else None):
                    print(f"{path.stem}: {sentence}", flush=True)
                    found = True
            if taken:
                sheet = Image.new("RGB", (4 * 484, -(-len(taken) // 4) * 274), "gray")
                for index, shot in enumerate(taken):
                    sheet.paste(shot, (index % 4 * 484 + 2, index // 4 * 274 + 2))
                options.photographs.mkdir(parents=True, exist_ok=True)
                sheet.save(options.photographs / f"{path.parent.name[:6]}_{path.stem}.png")
    sys.exit(found)
