// Plots. Python chooses the limits and ticks; the margins are fixed, so that nothing shifts.
import { drawMarks } from "./marks.js";
import { Tile } from "./tile.js";

function axisMapping({ limits, log }, from, to) {
  const straighten = log ? (value) => Math.log10(Math.max(value, 1e-30)) : (value) => value;
  const [start, end] = limits.map(straighten);
  return {
    toScreen: (value) => from + ((straighten(value) - start) / (end - start)) * (to - from),
    toData(position) {
      const value = start + ((position - from) / (to - from)) * (end - start);
      return log ? 10 ** value : value;
    },
  };
}

export class PlotTile extends Tile {
  paint() {
    const { spec, width } = this;
    const ratio = window.devicePixelRatio;
    const height = Math.min(Math.max(width * spec.aspect, 150), 1.15 * this.board.tallest);
    const k = this.board.theme.textScale;
    const ctx = this.context(Math.floor(width * ratio), Math.floor(height * ratio));
    let [left, right, top, bottom] = spec.axes ? [56 * k, width - 14, 8, height - 38 * k] : [6, width - 6, 6, height - 6];
    if (spec.equal) {
      const [across, down] = [spec.x, spec.y].map(({ limits }) => Math.abs(limits[1] - limits[0]));
      const unit = Math.min((right - left) / across, (bottom - top) / down);
      left += (right - left - unit * across) / 2;
      [right, bottom] = [left + unit * across, top + unit * down];
    }
    const [x, y] = [axisMapping(spec.x, left, right), axisMapping(spec.y, bottom, top)];
    const scene = {
      ...this.board.theme,
      x: x.toScreen,
      y: y.toScreen,
      invert: (across, down) => [x.toData(across), y.toData(down)],
      bounds: [spec.x, spec.y].map(({ limits }) => [Math.min(...limits), Math.max(...limits)]),
      nudge: 2,
    };
    if (spec.axes) this.#drawAxes(ctx, scene, left, right, top, bottom);
    ctx.save();
    ctx.beginPath();
    if (spec.axes) ctx.rect(left - 3, top - 3, right - left + 6, bottom - top + 6);
    else ctx.rect(0, 0, width, height);
    ctx.clip();
    drawMarks(ctx, spec.marks, scene);
    ctx.restore();
    return scene;
  }

  #drawAxes(ctx, scene, left, right, top, bottom) {
    const { x, y } = this.spec;
    const k = scene.textScale;
    const within = (position, low, high) => position > low - 1 && position < high + 1;
    const crisp = (position) => Math.round(position) + 0.5;
    Object.assign(ctx, { font: `${11 * k}px ${scene.font}`, fillStyle: scene.ink, textBaseline: "middle", lineWidth: 1 });
    ctx.beginPath();
    ctx.textAlign = "center";
    let written = [Infinity, 0];
    for (const [value, text] of x.ticks.filter(([value]) => within(scene.x(value), left, right))) {
      const [position, half] = [scene.x(value), ctx.measureText(text).width / 2];
      ctx.moveTo(crisp(position), top);
      ctx.lineTo(crisp(position), bottom + 3);
      if (Math.abs(position - written[0]) < half + written[1] + 3) continue;
      ctx.fillText(text, Math.min(position, this.width - half), bottom + 12 * k);
      written = [position, half];
    }
    ctx.textAlign = "right";
    for (const [value, text] of y.ticks.filter(([value]) => within(scene.y(value), top, bottom))) {
      ctx.moveTo(left - 3, crisp(scene.y(value)));
      ctx.lineTo(right, crisp(scene.y(value)));
      ctx.fillText(text, left - 6, scene.y(value), (y.label ? 36 : 50) * k);
    }
    ctx.strokeStyle = "#8883";
    ctx.stroke();
    ctx.strokeStyle = "#888";
    ctx.strokeRect(crisp(left), crisp(top), Math.round(right - left), Math.round(bottom - top));
    Object.assign(ctx, { font: `${12 * k}px ${scene.font}`, textAlign: "center" });
    ctx.fillText(x.label, (left + right) / 2, bottom + 29 * k, right - left + 24);
    ctx.save();
    ctx.translate(left - 49 * k, (top + bottom) / 2);
    ctx.rotate(-Math.PI / 2);
    ctx.fillText(y.label, 0, 0, bottom - top + 14);
    ctx.restore();
  }
}
