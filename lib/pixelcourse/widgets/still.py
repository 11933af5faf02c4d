"""An explorer's still picture, drawn by Matplotlib from the descriptions that the browser draws."""

import io
import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from .controls import DragPoints, NumberGrid
from .marks import Spec

if TYPE_CHECKING:
    from .explorer import Explorer

# In pixels of the finished picture. Axes are placed by hand, so that halftones keep whole pixels.
_DPI, _TILE, _GAP, _TITLE, _FOOT, _TEXT_LINE = 100, 300, 16, 26, 36, 18


def _settings(explorer: "Explorer") -> str:
    def text(value: Any) -> str:
        return f"{value:.3g}" if isinstance(value, float) else str(value)

    return ", ".join(
        f"{explorer.labels[name]} = {text(widget.value)}"
        for name, widget in explorer.widgets.items()
        if not isinstance(explorer.controls[name], DragPoints | NumberGrid)
    )


def describe(explorer: "Explorer") -> str:
    """The explorer in words, for a reader who cannot see it."""
    panels = "; ".join(filter(None, (spec.get("text") or spec["title"] for spec in explorer.view.specs)))
    opening = f"Explorer at {_settings(explorer) or 'its start'}" if explorer.controls else "Figure"
    return f"{opening}: {explorer.error or panels}"


def still_picture(explorer: "Explorer") -> bytes:
    """Return the panels on show as a PNG, with the settings written underneath."""
    specs = explorer.view.specs
    tiles = [spec for spec in specs if spec["kind"] != "readout"]
    spans = sum(spec["span"] for spec in tiles)
    columns = max(1, explorer.view.columns or (2 if spans == 4 else min(spans, 3)))
    width = columns * (_TILE + _GAP) + _GAP
    sentences = [spec["text"] for spec in specs if spec["kind"] == "readout"] + [_settings(explorer)]
    lines = [
        part for text in sentences for line in text.splitlines() for part in textwrap.wrap(line, width // 7)
    ]

    boxes, top, column, tallest = [], 0, 0, 0
    for spec in tiles:
        span = min(spec["span"], columns)
        if column + span > columns:
            top, column, tallest = top + tallest, 0, 0
        across = span * (_TILE + _GAP) - _GAP
        aspect = spec.get("aspect") or spec["shape"][0] / spec["shape"][1]
        down = int(np.clip(across * aspect, 40, 1.3 * _TILE))
        boxes.append((_GAP + column * (_TILE + _GAP), top + _TITLE, across, down))
        column, tallest = column + span, max(tallest, _TITLE + down + _FOOT)
    height = top + tallest + _TEXT_LINE * len(lines) + 8

    figure = Figure(figsize=(width / _DPI, height / _DPI), dpi=_DPI)
    plain: dict[str, Any] = {"fontsize": 9, "parse_math": False}
    for spec, (left, upper, across, down) in zip(tiles, boxes, strict=True):
        figure.text(
            (left + across / 2) / width, 1 - (upper - 7) / height, spec["title"], ha="center", **plain
        )
        axes = {"picture": _picture, "plot": _plot, "numbers": _numbers}[spec["kind"]](
            figure, spec, left, upper, across, down
        )
        axes.set_autoscale_on(False)
        for mark in spec["marks"]:
            _mark(axes, mark, over_picture=spec["kind"] == "picture")
        if any(mark["label"] for mark in spec["marks"]):
            axes.legend(fontsize=7, loc="upper right")
    figure.text(_GAP / width, 6 / height, "\n".join(lines), va="bottom", **plain)
    png = io.BytesIO()
    FigureCanvasAgg(figure).print_png(png)
    return png.getvalue()


def _axes(figure: Figure, left: float, top: float, across: float, down: float) -> Axes:
    width, height = figure.bbox.size
    return figure.add_axes((left / width, 1 - (top + down) / height, across / width, down / height))


def _pixels(spec: Spec) -> np.ndarray:
    return np.frombuffer(spec["pixels"], np.uint8).reshape(spec["shape"])


def _picture(figure: Figure, spec: Spec, left: int, top: int, across: int, down: int) -> Axes:
    pixels = _pixels(spec)
    scale = min(across / pixels.shape[1], down / pixels.shape[0])
    if spec["whole_pixels"]:
        scale = max(1, int(scale))
        pixels = pixels[: down // scale, : across // scale]
    rows, columns = pixels.shape[:2]
    left += (across - round(columns * scale)) // 2
    axes = _axes(figure, left, top, columns * scale, rows * scale)
    axes.set_axis_off()
    (x, y), (dx, dy) = spec.get("origin", (0, 0)), spec.get("step", (1, 1))
    table = spec.get("table")
    style: dict[str, Any] = {"vmin": 0, "vmax": 255, "aspect": "auto"}
    style["cmap"] = ListedColormap(np.frombuffer(table, np.uint8).reshape(256, 4) / 255) if table else "gray"
    extent = (x - dx / 2, x + (columns - 0.5) * dx, y + (rows - 0.5) * dy, y - dy / 2)
    axes.imshow(pixels, extent=extent, interpolation="nearest" if scale >= 1 else "antialiased", **style)
    if table:
        bar = _axes(figure, left + columns * scale / 4, top + rows * scale + 6, columns * scale / 2, 8)
        bar.imshow(np.arange(256)[None], **style)
        bar.set_axis_off()
        for limit, place, side in zip(spec["limits"], (-0.04, 1.04), ("right", "left"), strict=True):
            text = f"{10**limit if spec.get('log') else limit:.3g}"
            bar.text(place, 0.4, text, ha=side, va="center", fontsize=7, transform=bar.transAxes)
    return axes


def _plot(figure: Figure, spec: Spec, left: int, top: int, across: int, down: int) -> Axes:
    margin = 52 if spec["axes"] else 0
    axes = _axes(figure, left + margin, top, across - margin - 6, down - 4)
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        if spec[name]["log"]:
            axes.set(**{f"{name}scale": "log"})
        ticks = spec[name]["ticks"]
        axis.set_ticks(
            [place for place, _ in ticks], [text for _, text in ticks], fontsize=7, parse_math=False
        )
        axis.set_label_text(spec[name]["label"], fontsize=8, parse_math=False)
        axes.set(**{f"{name}lim": spec[name]["limits"]})
    axes.minorticks_off()
    if spec["equal"]:
        axes.set_aspect("equal")
    if not spec["axes"]:
        axes.set_axis_off()
    return axes


def _numbers(figure: Figure, spec: Spec, left: int, top: int, across: int, down: int) -> Axes:
    rows, columns = spec["shape"]
    cell = min(across / columns, down / rows, 56)
    axes = _axes(figure, left + (across - cell * columns) / 2, top, cell * columns, cell * rows)
    grays = np.reshape([245 if gray is None else gray for gray in spec["grays"]], (rows, columns))
    axes.imshow(grays, cmap="gray", vmin=0, vmax=255, aspect="auto", interpolation="nearest")
    axes.set_axis_off()
    size = min(9, cell / max(2, *map(len, spec["texts"])))
    for index, text in enumerate(spec["texts"] if size >= 4 else ()):
        row, column = divmod(index, columns)
        ink = "white" if grays[row, column] < 125 else "black"
        axes.text(column, row, text, ha="center", va="center", fontsize=size, color=ink)
    for row, column in (divmod(index, columns) for index in spec["highlight"]):
        corners = 0.45 * np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]])
        axes.plot(column + corners[0], row + corners[1], color="#e69f00", scalex=False, scaley=False)
    return axes


def _mark(axes: Axes, mark: Spec, *, over_picture: bool) -> None:
    xy = np.frombuffer(mark["xy"], "<f4").reshape(-1, 2).astype(float)
    x, y = xy.T
    color = mark["color"] if mark["color"] != "ink" else "white" if over_picture else "black"
    style: dict[str, Any] = {"color": color, "label": mark["label"].replace("$", r"\$")}
    stroke: dict[str, Any] = {"lw": 0.7 * mark.get("width", 1.5), "ls": "--" if mark.get("dashed") else "-"}
    match mark["kind"]:
        case "line":
            axes.plot(*(np.vstack([xy, xy[:1]]) if mark["closed"] else xy).T, **stroke, **style)
            if mark["fill"]:
                axes.fill(x, y, color=color, alpha=0.22)
        case "segments":
            axes.add_collection(LineCollection(list(xy.reshape(-1, 2, 2)), **stroke, **style))
            for start, end in xy.reshape(-1, 2, 2) if mark["arrows"] else ():
                head = {"arrowstyle": "-|>", "color": color, "shrinkA": 0, "shrinkB": 0, "lw": 0}
                axes.annotate("", end, start, arrowprops=head)
        case "points" | "handles":
            if "colors" in mark:
                style["color"] = np.frombuffer(mark["colors"], np.uint8).reshape(-1, 3) / 255
            hollow: dict[str, Any] = {"facecolor": "none"} if mark.get("hollow", True) else {"lw": 0}
            axes.scatter(x, y, s=2 * mark.get("size", 6) ** 2, zorder=3, **style, **hollow)
        case "pins":
            axes.vlines(x, 0, y, color=color, lw=1)
            axes.plot(x, y, "o", markersize=3, **style)
        case "bars":
            sides = (x[:, None] + mark["width"] * np.array([-0.5, -0.5, 0.5, 0.5])).ravel()
            axes.fill(sides, (y[:, None] * [0, 1, 1, 0]).ravel(), alpha=0.8, lw=0, **style)
        case "guide":
            (axes.axvline if mark["upright"] else axes.axhline)(xy[0].sum(), ls="--", lw=1, **style)
        case "label":
            size = 0.7 * mark["size"]
            axes.text(
                x[0],
                y[0],
                mark["text"],
                color=color,
                ha=mark["align"],
                va="center",
                size=size,
                parse_math=False,
            )
        case "backdrop":
            aspect = axes.get_aspect()
            axes.imshow(
                _pixels(mark), extent=(x[0], x[1], y[0], y[1]), cmap="gray", vmin=0, vmax=255, aspect=aspect
            )
