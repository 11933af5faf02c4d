// Pictures: linked zoom and pan, a color scale, and the value under the pointer.
import { ARROWS } from "./handles.js";
import { asBytes, drawMarks, numberText, rasterize } from "./marks.js";
import { Tile, clamp, element } from "./tile.js";

export class PictureTile extends Tile {
  constructor(board, slot) {
    super(board, slot);
    this.source = document.createElement("canvas");
    this.scaleBar = element("div", "pc-scale", this.root);
    this.scaleParts = ["span", "canvas", "span"].map((tag) => element(tag, "", this.scaleBar));
    this.probeText = element("div", "pc-probe", this.root);
    this.cursor = element("div", "pc-cursor", this.stage);
    this.canvas.tabIndex = 0;
    this.#listen();
  }

  /** Zoom, center and probed spot, as fractions of the picture, shared with the rest of its group. */
  get view() {
    return this.board.view(this.spec.group ?? this.slot);
  }

  update(spec) {
    super.update(spec);
    rasterize(this.source, spec);
    this.scaleBar.hidden = !spec.table;
    if (!spec.table) return;
    const [low, bar, high] = this.scaleParts;
    const levels = Uint8Array.from({ length: 256 }, (_, level) => level);
    rasterize(bar, { shape: [1, 256], pixels: levels, table: spec.table });
    const [from, to] = spec.limits.map((limit) => numberText(spec.log ? 10 ** limit : limit, spec.log ? 2 : 3));
    low.textContent = from;
    high.textContent = `${to} ${spec.log ? "(log)" : spec.unit}`.trim();
  }

  /** Device pixels per picture pixel when the picture is not zoomed. */
  #restingScale(room, ratio) {
    const [rows, columns] = this.spec.shape;
    const fit = Math.min(room / columns, (this.board.tallest * ratio) / rows);
    const whole = Math.floor(fit);
    return this.board.needsWholePixels(this.spec) ? Math.max(whole, 1) : whole >= 0.8 * fit ? whole : fit;
  }

  paint() {
    const ratio = window.devicePixelRatio;
    const [rows, columns] = this.spec.shape;
    const { view } = this;
    const room = Math.floor(this.width * ratio);
    const resting = this.#restingScale(room, ratio);
    const zoomed = resting * view.zoom;
    const scale = view.zoom > 1 && zoomed > 1 ? Math.round(zoomed) : zoomed;
    const width = clamp(Math.round(columns * resting), 1, room);
    const height = clamp(Math.round(rows * resting), 1, Math.round(1.5 * this.board.tallest * ratio));
    const corner = (center, side, frame) => Math.round(clamp(frame / 2 - center * side, frame - side, 0));
    const [left, top] = [corner(view.x, columns * scale, width), corner(view.y, rows * scale, height)];
    this.placement = { left, top, scale, width, height, ratio };
    this.canvas.classList.toggle("pc-pannable", columns * scale > width + 1 || rows * scale > height + 1);

    const ctx = this.context(width, height);
    ctx.save();
    ctx.setTransform(1, 0, 0, 1, 0, 0);
    const uneven = !Number.isInteger(scale) && scale < 4;
    Object.assign(ctx, { imageSmoothingEnabled: uneven, imageSmoothingQuality: scale < 1 ? "high" : "low" });
    ctx.drawImage(uneven && scale > 1 ? this.#enlarged(Math.ceil(scale)) : this.source, left, top,
      Math.round(columns * scale), Math.round(rows * scale));
    ctx.restore();

    const [[x0, y0], [dx, dy]] = [this.spec.origin ?? [0, 0], this.spec.step ?? [1, 1]];
    const scene = {
      ...this.board.theme,
      halo: true,
      x: (x) => (left + ((x - x0) / dx + 0.5) * scale) / ratio,
      y: (y) => (top + ((y - y0) / dy + 0.5) * scale) / ratio,
      invert: (x, y) => [x0 + dx * ((x * ratio - left) / scale - 0.5), y0 + dy * ((y * ratio - top) / scale - 0.5)],
      bounds: [[x0, x0 + dx * (columns - 1)], [y0, y0 + dy * (rows - 1)]],
      nudge: Math.min(scale / ratio, 8),
    };
    drawMarks(ctx, this.spec.marks, scene);
    this.showProbe();
    return scene;
  }

  /** Whole-pixel blocks, to be shrunk a little: pixels stay crisp, yet all come out equally wide. */
  #enlarged(factor) {
    this.blocks ??= document.createElement("canvas");
    const [width, height] = [this.source.width * factor, this.source.height * factor];
    if (this.blocks.width !== width || this.blocks.height !== height) Object.assign(this.blocks, { width, height });
    const ctx = Object.assign(this.blocks.getContext("2d"), { imageSmoothingEnabled: false });
    ctx.drawImage(this.source, 0, 0, width, height);
    return this.blocks;
  }

  showProbe() {
    const { probe } = this.view;
    this.cursor.hidden = !probe;
    if (!probe) return void (this.probeText.textContent = "");
    const { shape, origin, step } = this.spec;
    const { left, top, scale, ratio } = this.placement;
    const [row, column] = [probe.y, probe.x].map((at, axis) => clamp(Math.floor(at * shape[axis]), 0, shape[axis] - 1));
    const size = Math.max(scale / ratio, 7);
    Object.assign(this.cursor.style, {
      left: `${(left + (column + 0.5) * scale) / ratio}px`,
      top: `${(top + (row + 0.5) * scale) / ratio}px`,
      width: `${size}px`,
      height: `${size}px`,
    });
    const frequency = (index, axis) => (origin[axis] + index * step[axis]).toFixed(3).replace("-", "−");
    const place = origin ? `u ${frequency(column, 0)}, v ${frequency(row, 1)}` : `[${row}, ${column}]`;
    this.probeText.textContent = `${place}: ${this.#valueText(row * shape[1] + column)}`;
  }

  #valueText(index) {
    const { shape, pixels, limits: [low, high], log, table } = this.spec;
    const channels = shape[2] ?? 1;
    const part = (values) => Array.from(values.subarray(index * channels, (index + 1) * channels));
    const levels = part(asBytes(pixels));
    const exact = this.board.exactValues(this.slot);
    const estimate = levels.map((level) => low + (level / 255) * (high - low)).map((v) => (log ? 10 ** v : v));
    const text = (exact ? part(exact) : estimate).map((value) => numberText(value, channels > 1 ? 3 : 4)).join(", ");
    const onScreen = table || channels > 1 || high - low === 255 ? "" : ` (screen ${levels[0]})`;
    return `${exact ? "" : "≈ "}${text}${onScreen}`;
  }

  /** The spot under a pointer event, as fractions of the picture. */
  #spot(event) {
    const box = this.canvas.getBoundingClientRect();
    const { left, top, scale, ratio } = this.placement;
    const [rows, columns] = this.spec.shape;
    return {
      x: ((event.clientX - box.left) * ratio - left) / (scale * columns),
      y: ((event.clientY - box.top) * ratio - top) / (scale * rows),
    };
  }

  /** Slide the view by device pixels, starting from what is really on show. */
  #pan(dx, dy) {
    const { left, top, scale, width, height } = this.placement;
    const [rows, columns] = this.spec.shape;
    this.view.x = (width / 2 - left - dx) / (scale * columns);
    this.view.y = (height / 2 - top - dy) / (scale * rows);
  }

  zoomBy(factor, spot) {
    const { view } = this;
    const { scale, width, height } = this.placement;
    const widest = Math.max(1, (view.zoom * Math.max(width, height)) / (4 * scale));
    const zoom = clamp(view.zoom * factor, 1, widest);
    this.#pan(0, 0);
    for (const axis of spot ? ["x", "y"] : []) view[axis] = spot[axis] + ((view[axis] - spot[axis]) * view.zoom) / zoom;
    view.zoom = zoom;
  }

  #probe(probe) {
    this.view.probe = probe;
    this.board.showProbes();
  }

  #listen() {
    const on = (type, handler) => this.canvas.addEventListener(type, handler, { passive: false });
    on("pointerdown", (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      this.grip = event;
    });
    on("pointermove", (event) => {
      if (!this.canvas.hasPointerCapture(event.pointerId)) return this.#probe(this.#spot(event));
      const { ratio } = this.placement;
      this.#pan((event.clientX - this.grip.clientX) * ratio, (event.clientY - this.grip.clientY) * ratio);
      this.grip = event;
      this.board.drawPictures();
    });
    on("pointerleave", () => this.#probe(null));
    on("blur", () => this.#probe(null));
    on("dblclick", (event) => {
      this.zoomBy(event.shiftKey ? 0.5 : 2, this.#spot(event));
      this.board.drawPictures();
    });
    // A plain wheel must go on scrolling the lesson. A pinch arrives as a wheel with Ctrl.
    on("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(2 ** clamp(-event.deltaY / 100, -0.5, 0.5), this.#spot(event));
      this.board.drawPictures();
    });
    on("keydown", (event) => {
      const factor = { "+": 2, "=": 2, "-": 0.5, 0: 0 }[event.key];
      if (event.ctrlKey || event.metaKey || (factor === undefined && !(event.key in ARROWS))) return;
      event.preventDefault();
      if (factor === undefined) this.#stepProbe(ARROWS[event.key], event.shiftKey ? 10 : 1);
      else this.zoomBy(factor, this.view.probe);
      this.board.drawPictures();
    });
  }

  #stepProbe([dx, dy], stride) {
    const { view } = this;
    const [rows, columns] = this.spec.shape;
    const from = view.probe ?? view;
    const next = (at, by, side) => (clamp(Math.floor(at * side) + by * stride, 0, side - 1) + 0.5) / side;
    view.probe = { x: next(from.x, dx, columns), y: next(from.y, dy, rows) };
    Object.assign(view, view.probe);
  }
}
