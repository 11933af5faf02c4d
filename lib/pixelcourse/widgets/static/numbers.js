// Small arrays with their numbers, and the text readout.
import { drawMarks } from "./marks.js";
import { Tile, element } from "./tile.js";

export class NumbersTile extends Tile {
  update(spec) {
    super.update(spec);
    const [rows, columns] = spec.shape;
    const lines = Array.from({ length: rows }, (_, row) => spec.texts.slice(row * columns, (row + 1) * columns));
    this.canvas.setAttribute("aria-label", `${spec.title}: ${lines.map((line) => line.join(" ")).join("; ")}`);
  }

  paint() {
    const { shape: [rows, columns], texts, grays, highlight, marks } = this.spec;
    const { theme, tallest } = this.board;
    const k = theme.textScale;
    const ratio = window.devicePixelRatio;
    const cell = Math.floor(Math.min(this.width / columns, tallest / rows, 72 * k, k * Math.max(288 / rows, 18)) * ratio) / ratio;
    // A square array may grow with a slider, so it has its full height from the start.
    this.stage.style.minHeight = rows === columns ? `${Math.min(this.width, tallest, 288 * k)}px` : "";
    const ctx = this.context(Math.round(cell * columns * ratio), Math.round(cell * rows * ratio));
    const size = Math.min(15 * k, cell / 1.6, (1.6 * cell) / Math.max(2, ...texts.map((text) => text.length + 0.3)));
    const corner = (index) => [(index % columns) * cell, Math.floor(index / columns) * cell];
    Object.assign(ctx, { font: `${size}px ${theme.font}`, textAlign: "center", textBaseline: "middle" });
    Object.assign(ctx, { strokeStyle: "#8888", lineWidth: 1 });
    texts.forEach((text, index) => {
      const [[x, y], gray] = [corner(index), grays[index]];
      ctx.fillStyle = gray === null ? "transparent" : `rgb(${gray} ${gray} ${gray})`;
      ctx.fillRect(x, y, cell, cell);
      ctx.strokeRect(x, y, cell, cell);
      ctx.fillStyle = gray === null ? theme.ink : gray < 125 ? "#fff" : "#000";
      if (size >= 6) ctx.fillText(text, x + cell / 2, y + cell / 2 + 1);
    });
    const edge = Math.min(3, cell / 8);
    Object.assign(ctx, { strokeStyle: "#e69f00", lineWidth: edge });
    for (const [x, y] of highlight.map(corner)) ctx.strokeRect(x + edge / 2, y + edge / 2, cell - edge, cell - edge);
    const scene = {
      ...theme,
      halo: true,
      x: (x) => (x + 0.5) * cell,
      y: (y) => (y + 0.5) * cell,
      invert: (x, y) => [x / cell - 0.5, y / cell - 0.5],
      bounds: [[0, columns - 1], [0, rows - 1]],
      nudge: cell / 4,
    };
    drawMarks(ctx, marks, scene);
    return scene;
  }
}

export class ReadoutTile {
  root = element("div", "pc-readout");

  update(spec) {
    this.spec = spec;
    this.root.setAttribute("role", "status");
    this.root.textContent = spec.text;
  }

  draw() {
    this.root.dataset.serial = this.spec.serial;
  }
}
