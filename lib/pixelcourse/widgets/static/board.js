// The grid of panels. It knows nothing of Jupyter: its `source` supplies the points and exact values.
import { NumbersTile, ReadoutTile } from "./numbers.js";
import { PictureTile } from "./picture.js";
import { PlotTile } from "./plot.js";
import { clamp, element, holdHeight } from "./tile.js";

const TILES = { picture: PictureTile, plot: PlotTile, numbers: NumbersTile, readout: ReadoutTile };
const [GAP, NARROWEST] = [12, 210];

export class Board {
  tiles = [];
  views = new Map();
  exact = new Map();

  constructor(parent, source) {
    this.source = source;
    this.root = element("div", "pc-board", parent);
    this.grid = element("div", "pc-grid", this.root);
    this.notice = element("div", "pc-notice", this.root);
    this.notice.setAttribute("role", "alert");
    this.#buildToolbar();
    this.resizing = new ResizeObserver(() => this.root.clientWidth !== this.width && this.#redraw());
    this.resizing.observe(this.root);
    this.root.addEventListener("pc-refit", () => this.#redraw());
    this.theming = new MutationObserver(() => setTimeout(() => this.#redraw(), 100));
    this.theming.observe(document.body, { attributeFilter: ["data-jp-theme-name", "data-jp-theme-light", "data-theme"] });
  }

  close() {
    this.resizing.disconnect();
    this.theming.disconnect();
  }

  get pictures() {
    return this.tiles.filter((tile) => tile instanceof PictureTile && tile.placement);
  }

  view(group) {
    if (!this.views.has(group)) this.views.set(group, { zoom: 1, x: 0.5, y: 0.5, probe: null });
    return this.views.get(group);
  }

  /** A picture beside a halftone of its own size takes the halftone's scale, so that the two compare. */
  needsWholePixels({ shape }) {
    return this.tiles.some(({ spec }) => spec.whole_pixels && spec.shape[0] === shape[0] && spec.shape[1] === shape[1]);
  }

  /** The unrounded values of a picture. The first call asks for them and returns nothing. */
  exactValues(slot) {
    if (!this.exact.has(slot)) {
      this.exact.set(slot, null);
      this.source.askExact(slot);
    }
    return this.exact.get(slot);
  }

  receiveExact(slot, values) {
    this.exact.set(slot, values);
    this.showProbes();
  }

  showMessage(message) {
    this.notice.textContent = message;
    this.root.classList.toggle("pc-stale", Boolean(message));
  }

  /** Draw the panels whose serial number is new. */
  show(specs, columns) {
    this.exact.clear();
    for (const tile of this.tiles.splice(specs.length)) tile.root.remove();
    const changed = [];
    specs.forEach((spec, slot) => {
      const old = this.tiles[slot];
      if (old?.spec.serial === spec.serial) return;
      const tile = old?.spec.kind === spec.kind ? old : new TILES[spec.kind](this, slot);
      if (!old) this.grid.append(tile.root);
      else if (tile !== old) old.root.replaceWith(tile.root);
      tile.update(spec);
      changed.push((this.tiles[slot] = tile));
    });
    const plan = JSON.stringify([columns, specs.map((spec) => [spec.kind, spec.span, spec.whole_pixels])]);
    const rearranged = plan !== this.plan;
    Object.assign(this, { plan, columns });
    if (rearranged || !this.width) return this.#redraw();
    for (const tile of changed) tile.draw();
    this.showProbes();
    // Measured once the browser has laid the page out anyway, so that a move forces no layout.
    requestAnimationFrame(() => setTimeout(() => this.#settle()));
  }

  #settle() {
    const screen = this.root.closest(".pc-large, .pc-explorer:fullscreen");
    if (screen && screen.scrollHeight > screen.clientHeight) this.#redraw();
    else if (this.root.clientWidth) holdHeight(this.grid);
  }

  drawPictures() {
    for (const tile of this.pictures) tile.draw();
    const zoom = Math.max(...this.pictures.map((tile) => tile.view.zoom));
    this.zoomText.textContent = zoom > 1 ? `${Number(zoom.toPrecision(2))}×` : "";
  }

  showProbes() {
    for (const tile of this.pictures) tile.showProbe();
  }

  placeHandles() {
    for (const tile of this.tiles) if (tile.scene) tile.handles.place();
  }

  #redraw() {
    this.width = this.root.clientWidth;
    if (!this.width) return;
    const style = getComputedStyle(this.root);
    this.theme = { ink: style.color, font: style.fontFamily, textScale: 1 };
    const drawn = this.tiles.filter((tile) => tile.spec.kind !== "readout");
    const spans = Math.max(1, drawn.reduce((sum, tile) => sum + tile.spec.span, 0));
    const natural = this.columns || (spans === 4 ? (this.width >= 1060 ? 4 : 2) : Math.min(spans, 3));
    this.toolbar.hidden = !this.tiles.some((tile) => tile instanceof PictureTile);
    const screen = this.root.closest(".pc-large, .pc-explorer:fullscreen");
    if (screen) return this.#fill(screen, drawn, natural, spans);
    const columns = Math.min(natural, Math.max(1, Math.floor((this.width + GAP) / (NARROWEST + GAP))));
    const cell = Math.min(this.#cellOf(columns), spans === 1 ? 540 : spans > columns ? 340 : 420);
    this.#arrange(drawn, columns, cell, Math.min(cell * 1.1, 420));
  }

  #cellOf(columns) {
    return Math.floor((this.width + GAP) / columns - GAP);
  }

  #arrange(drawn, columns, cell, tallest) {
    this.tallest = tallest;
    Object.assign(this.grid.style, { gridTemplateColumns: `repeat(${columns}, ${cell}px) 1fr`, minHeight: "" });
    let column = 0;
    for (const tile of drawn) {
      const span = Math.min(tile.spec.span, columns);
      column = column + span > columns ? span : column + span;
      tile.width = span * (cell + GAP) - GAP;
      tile.root.style.gridColumn = `${column - span + 1} / span ${span}`;
    }
    for (const tile of this.tiles) tile.draw();
  }

  /** On a slide or in full screen: the largest panels that leave everything in view. */
  #fill(screen, drawn, natural, spans) {
    const room = screen.clientHeight + screen.getBoundingClientRect().top - this.root.getBoundingClientRect().top;
    const sideIn = (columns) => Math.min(this.#cellOf(columns), (room - 60) / Math.ceil(spans / columns) - 70);
    const columns = spans <= 6 && sideIn(spans) > 1.1 * sideIn(natural) ? spans : natural;
    const cell = this.#cellOf(columns);
    let tallest = Math.min(cell * 1.1, (room - 40) / Math.ceil(spans / columns));
    do {
      this.theme.textScale = clamp(Math.min(cell, tallest) / 300, 1, 2);
      this.root.style.setProperty("--pc-text", this.theme.textScale);
      this.#arrange(drawn, columns, cell, tallest);
      tallest *= 0.94;
    } while (screen.scrollHeight > screen.clientHeight && tallest > 110);
    this.root.dispatchEvent(new Event("pc-drawn", { bubbles: true }));
  }

  #buildToolbar() {
    const bar = element("div", "pc-toolbar", this.root);
    this.toolbar = element("span", "", bar);
    for (const [text, label, factor] of [["+", "Zoom in", 2], ["−", "Zoom out", 0.5], ["Fit", "Fit pictures", 0]]) {
      const button = element("button", "", this.toolbar, text);
      button.setAttribute("aria-label", label);
      button.title = `${label}. On a picture: double-click or Ctrl+wheel zooms, and dragging pans.`;
      button.addEventListener("click", () => {
        const leaders = new Map(this.pictures.map((tile) => [tile.view, tile]));
        const linked = [...leaders.values()].filter((tile) => tile.spec.group);
        for (const tile of factor && linked.length ? linked : leaders.values()) tile.zoomBy(factor);
        this.drawPictures();
      });
    }
    this.zoomText = element("span", "", this.toolbar);
    const full = element("button", "pc-full", bar, "Full screen");
    full.hidden = !document.fullscreenEnabled;
    full.addEventListener("click", async () => {
      const explorer = this.root.closest(".pc-explorer");
      explorer.onfullscreenchange = () => {
        this.root.style.removeProperty("--pc-text");
        full.textContent = document.fullscreenElement ? "Leave full screen" : "Full screen";
        requestAnimationFrame(() => this.#redraw());
      };
      await (document.fullscreenElement ? document.exitFullscreen() : explorer.requestFullscreen());
    });
  }
}
