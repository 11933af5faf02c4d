"""Key press to new picture in JupyterLab, for each explorer and for ``ipywidgets.interact``, in one run.

    python -m benchmarks.explorers [--all]

The peer redraws a three-panel Matplotlib figure of a 512×512 Butterworth filter. Without ``--all``, only the
four headline sliders are timed, along with our own explorer of the peer's very computation.
"""

import argparse
import re
import shutil
import statistics
import tempfile
from pathlib import Path

import nbformat
from playwright.sync_api import Locator

from tools import lab
from tools.lessons import LESSONS
from tools.notebook import write

HEADLINE = {
    "1_ordered_dithering": "matrix size",
    "1_lowpass_and_highpass": "order",
    "2_inverse_and_wiener": "K",
    "2_interpolation_kernels": "lobes",
}
FILTER = """import numpy as np, scipy.fft
from pixelcourse import frequency, sample
photo = sample("camera")
spectrum = scipy.fft.rfft2(photo)
def filtered(order):
    response = frequency.butterworth(photo.shape, 0.08, order=order)
    return scipy.fft.irfft2(spectrum * response[:, :257]), response[0, :256]"""
PEER = """import matplotlib.pyplot as plt
from ipywidgets import IntSlider, interact
@interact(order=IntSlider(2, 1, 10))
def redraw(order):
    result, curve = filtered(order)
    _, axes = plt.subplots(1, 3, figsize=(12, 4))
    axes[0].imshow(photo, cmap="gray"); axes[1].imshow(result, cmap="gray"); axes[2].plot(curve)
    plt.show()"""
OURS = """from pixelcourse.widgets import *
@explore(order=Slider(1, 10, value=2))
def same_work(order):
    result, curve = filtered(order)
    return [Picture(photo), Picture(result), Curve(range(256), curve)]"""

# From the key's event to the frame that holds the new picture, or null if no picture changes.
ARM = """(box) => { window.timed = new Promise((resolve) => {
  let pressed;
  box.addEventListener("keydown", (event) => { pressed = event.timeStamp; setTimeout(stop, 4000, null); },
    { capture: true, once: true });
  const state = () => [...box.querySelectorAll(".pc-tile, img")].map((part) => part.dataset.serial ?? part.src).join();
  const before = state();
  const stop = (result) => { watcher.disconnect(); resolve(result); };
  const watcher = new MutationObserver(async () => {
    if (!state() || state() === before) return;
    watcher.disconnect();
    await box.querySelector("img")?.decode();
    requestAnimationFrame(() => stop(performance.now() - pressed));
  });
  watcher.observe(box, { subtree: true, childList: true, attributeFilter: ["data-serial", "src"] });
}); }"""


def moves(box: Locator, handle: Locator, count: int) -> list[float]:
    """Milliseconds for each step that repaints. The slider goes one way, and turns only at its ends."""
    handle.focus()
    box.scroll_into_view_if_needed()
    times, key = [], "ArrowRight"
    for _ in range(count):
        now, low, high = (handle.get_attribute(f"aria-value{name}") for name in ("now", "min", "max"))
        key = "ArrowLeft" if now == high else "ArrowRight" if now == low else key
        box.page.wait_for_timeout(100)
        box.evaluate(ARM)
        box.page.keyboard.press(key)
        times.append(box.page.evaluate("window.timed"))
    return [time for time in times if time is not None]


def measure(server: lab.Lab, everything: bool) -> None:
    write([nbformat.v4.new_code_cell(source) for source in (FILTER, PEER, OURS)], server.root / "peer.ipynb")
    page = server.open("peer.ipynb")
    lab.run_all(page)
    peer, same = (
        statistics.median(moves(box, box.locator(".noUi-handle"), 25))
        for box in (page.locator(".widget-interact"), page.locator(".pc-explorer"))
    )
    lab.close(page)
    print("| Slider | Median, ms | First move, ms | Times faster |\n|---|---|---|---|")
    print(
        f"| interact and Matplotlib | {peer:.0f} | | 1 |\n"
        f"| The same work in an explorer | {same:.0f} | | {peer / same:.1f} |"
    )
    ratios, firsts = [], []
    for lesson in (path for path in LESSONS if everything or path.stem in HEADLINE):
        shutil.copy(lesson, server.root / "lesson.ipynb")
        page, wanted = server.open("lesson.ipynb"), HEADLINE.get(lesson.stem)
        lab.run_all(page)
        for number, box in enumerate(page.locator(".pc-explorer:has(.noUi-handle)").all(), 1):
            handle = box.locator(".noUi-handle").first
            label = re.sub(r", from$", "", handle.get_attribute("aria-label") or "")
            is_headline = label == wanted
            if everything or is_headline:
                wanted, name = (
                    (None if is_headline else wanted),
                    f"{lesson.parent.name[4:6]}.{lesson.stem[0]} #{number}, {label}",
                )
                if not (times := moves(box, handle, 25 if is_headline else 5)):
                    print(f"| {name} | no repaint | | |")
                    continue
                ratios.append(peer / statistics.median(times))
                firsts.append(times[0])
                name = f"**{name}**" if is_headline else name
                print(
                    f"| {name} | {statistics.median(times):.0f} | {times[0]:.0f} | {ratios[-1]:.1f} |",
                    flush=True,
                )
        lab.close(page)
    print(f"\n{sum(ratio >= 4 for ratio in ratios)} of {len(ratios)} are at least 4 times faster.", end=" ")
    print(
        f"Median {statistics.median(ratios):.1f}, lowest {min(ratios):.1f}. Slowest first move {max(firsts):.0f} ms."
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--all", action="store_true", help="time the first slider of every explorer")
    with tempfile.TemporaryDirectory() as folder, lab.jupyterlab(Path(folder)) as running:
        measure(running, parser.parse_args().all)
