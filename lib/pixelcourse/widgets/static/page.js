// Explorers on a page with no kernel. Each loads its precomputed stops when it is scrolled to.
import { Board } from "./board.js";
import { element } from "./tile.js";

async function pixelsOf(address, channels) {
  const bitmap = await createImageBitmap(await (await fetch(address)).blob(), { colorSpaceConversion: "none" });
  const { width, height } = bitmap;
  const ctx = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  ctx.drawImage(bitmap, 0, 0);
  const rgba = ctx.getImageData(0, 0, width, height).data;
  const pixels = new Uint8Array(width * height * channels);
  for (let i = 0; i < width * height; i++) for (let c = 0; c < channels; c++) pixels[i * channels + c] = rgba[4 * i + c];
  return pixels;
}

async function restored(spec, base) {
  const result = { ...spec };
  for (const [key, value] of Object.entries(spec)) {
    if (value?.picture) result[key] = await pixelsOf(new URL(value.picture, base), spec.shape[2] ?? 1);
    if (value?.bytes !== undefined) result[key] = Uint8Array.from(atob(value.bytes), (letter) => letter.charCodeAt(0));
  }
  if (spec.marks) result.marks = await Promise.all(spec.marks.map((mark) => restored(mark, base)));
  return result;
}

async function bringToLife(box) {
  const base = new URL(`../_explorers/${box.dataset.stops}`, import.meta.url);
  const { label, start, columns, frames, panels } = await (await fetch(base)).json();
  const loaded = [];
  const panel = (serial) => (loaded[serial] ??= restored({ ...panels[serial], serial }, base));
  await Promise.all(frames[start].panels.map(panel));

  box.replaceChildren();
  const bar = element("label", "pc-stops", box, label);
  const slider = Object.assign(element("input", "", bar), { type: "range", min: 0, max: frames.length - 1, value: start });
  const readout = element("span", "", bar);
  bar.hidden = frames.length < 2;
  const board = new Board(box, { points: () => ({}), askExact() {} });
  async function show() {
    const frame = frames[slider.value];
    readout.textContent = frame.text;
    slider.setAttribute("aria-valuetext", frame.text);
    const specs = await Promise.all(frame.panels.map(panel));
    if (frame !== frames[slider.value]) return;
    board.show(specs, columns);
    board.showMessage(frame.message);
  }
  slider.addEventListener("input", show);
  await show();
  panels.forEach((_, serial) => panel(serial));
}

const approaching = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    approaching.unobserve(target);
    bringToLife(target).catch(() => element("p", "", target, "The pictures did not load. Open the site through a web server."));
  }
}, { rootMargin: "600px" });
for (const box of document.querySelectorAll(".pc-static")) approaching.observe(box);
