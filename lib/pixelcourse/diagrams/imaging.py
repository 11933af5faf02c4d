"""Where pictures come from, and what is done with them."""

import numpy as np

from ..widgets import Box, Label, Line, Plot, Segments
from ..widgets.marks import Mark

__all__ = ["electromagnetic_spectrum", "processing_stages", "sensors"]


def electromagnetic_spectrum() -> Plot:
    """The bands on an axis of wavelength. The borders between them are conventions."""
    edges = np.log10([1e-13, 1e-11, 1e-8, 4e-7, 7e-7, 1e-3, 1, 1e3])
    names = ["gamma rays", "X-rays", "ultraviolet", "", "infrared", "microwaves", "radio"]
    marks: list[Mark] = []
    for name, start, end in zip(names, edges, edges[1:], strict=False):
        marks.append(Box(start, 0, end, 1, color="blue" if name else "orange", fill=True, width=1))
        marks.append(Label((start + end) / 2, 0.5, name))
    visible = edges[3:5].mean()
    marks += [
        Line([visible, visible], [1, 1.3], color="orange"),
        Label(visible, 1.55, "visible light, 400 to 700 nm"),
        Label(-13, 1.55, "← more energy in each photon", align="left"),
    ]
    for power, text in {-12: "1 pm", -9: "1 nm", -6: "1 µm", -3: "1 mm", 0: "1 m"}.items():
        marks += [Line([power, power], [0, -0.15], color="ink", width=1), Label(power, -0.4, text)]
    title = "The spectrum, by wavelength"
    return Plot(marks, title, xlim=(-13, 3), ylim=(-0.7, 1.9), axes=False, aspect=0.16, span=3)


def processing_stages() -> Plot:
    """A typical chain from a scene to a decision, with the reading of a license plate as its example."""
    stages = {
        "acquire": "photograph the car",
        "enhance, restore": "undo haze and blur",
        "segment": "cut out each letter",
        "describe": "measure its strokes",
        "recognize": "read the plate",
    }
    marks: list[Mark] = [
        Segments([[(k + 0.8, 0.5), (k + 1, 0.5)] for k in range(4)], color="ink", arrows=True)
    ]
    for k, (stage, example) in enumerate(stages.items()):
        marks += [
            Box(k, 0, k + 0.8, 1, color="blue" if k < 2 else "gray", fill=True),
            Label(k + 0.4, 0.5, stage, size=13),
            Label(k + 0.4, -0.35, example),
        ]
    marks += [
        Label(0.9, 1.35, "a picture comes out"),
        Label(3.4, 1.35, "regions, numbers and names come out"),
    ]
    title = "The stages of a processing system"
    return Plot(marks, title, xlim=(-0.1, 4.9), ylim=(-0.7, 1.7), axes=False, aspect=0.16, span=3)


def sensors() -> list[Plot]:
    """Three ways to measure a 6×6 grid: with one sensor, with a line of them, and with an array."""
    lines = [[(k, 0), (k, 6)] for k in range(7)] + [[(0, k), (6, k)] for k in range(7)]

    def panel(title: str, rows: int, columns: int, moves: list[list[tuple[float, float]]]) -> Plot:
        marks: list[Mark] = [Segments(lines, color="gray", width=0.7)]
        for y, x in np.ndindex(rows, columns):
            marks.append(Box(x + 0.12, y + 0.12, x + 0.88, y + 0.88, color="blue", fill=True))
        marks.append(Segments(moves, color="orange", width=2.5, arrows=True))
        return Plot(marks, title, xlim=(0, 6), ylim=(6, 0), equal=True, axes=False, aspect=0.7)

    return [
        panel("Point: moves two ways", 1, 1, [[(1.1, 0.5), (5.7, 0.5)], [(0.5, 1.1), (0.5, 5.7)]]),
        panel("Line: moves one way", 1, 6, [[(3, 1.1), (3, 5.7)]]),
        panel("Array: stands still", 6, 6, []),
    ]
