// What every drawn panel has: a title, a canvas, a legend, and handles to drag.
import { HandleLayer } from "./handles.js";

export function element(tag, className, parent, text = "") {
  const made = Object.assign(document.createElement(tag), { className, textContent: text });
  parent?.append(made);
  return made;
}

export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** Let a box grow but never shrink, so that the page below holds still while its text changes. */
export function holdHeight(box) {
  box.style.minHeight = `${box.offsetHeight}px`;
}

export class Tile {
  constructor(board, slot) {
    Object.assign(this, { board, slot });
    this.root = element("figure", "pc-tile");
    this.title = element("figcaption", "pc-title", this.root);
    this.stage = element("div", "pc-stage", this.root);
    this.canvas = element("canvas", "", this.stage);
    this.canvas.setAttribute("role", "img");
    this.legend = element("div", "pc-legend", this.root);
    this.handles = new HandleLayer(this);
  }

  update(spec) {
    this.spec = spec;
    this.title.textContent = this.title.title = spec.title;
    this.canvas.setAttribute("aria-label", spec.title || spec.kind);
    const labeled = spec.marks.filter((mark) => mark.label);
    this.legend.replaceChildren(
      ...labeled.map((mark) => {
        const entry = element("span", "");
        const dashed = mark.dashed || mark.kind === "guide";
        const key = element("i", `pc-key-${dashed ? "dashed" : mark.hollow ? "ring" : mark.kind}`, entry);
        if (mark.color !== "ink") key.style.color = mark.color;
        entry.append(mark.label);
        return entry;
      }),
    );
  }

  /** Size the canvas in device pixels, and return its cleared context, which draws in CSS pixels. */
  context(width, height) {
    const ratio = window.devicePixelRatio;
    const { canvas } = this;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${width / ratio}px`, height: `${height / ratio}px` });
    const ctx = canvas.getContext("2d");
    ctx.setTransform(1, 0, 0, 1, 0, 0);
    ctx.clearRect(0, 0, width, height);
    ctx.scale(ratio, ratio);
    return ctx;
  }

  draw() {
    this.scene = this.paint();
    this.handles.place();
    this.root.dataset.serial = this.spec.serial;
  }
}
