// Points that the reader drags. They follow the pointer at once; the panels follow when Python answers.
import { clamp, element } from "./tile.js";

export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class HandleLayer {
  constructor(tile) {
    this.tile = tile;
    this.buttons = [];
  }

  place() {
    const { spec, scene, board, canvas } = this.tile;
    const points = board.source.points();
    const wanted = spec.marks
      .filter((mark) => mark.kind === "handles")
      .flatMap((mark) => {
        // While Python refuses the points, the panels are stale, but an added point must still show.
        const count = (points[mark.name]?.length ?? 0) / 2;
        const indices = mark.indices.filter((index) => index < count);
        return indices.map((index, number) => ({ mark, index, number: number + 1 }));
      });
    while (this.buttons.length > wanted.length) this.buttons.pop().remove();
    while (this.buttons.length < wanted.length) this.buttons.push(this.#button());
    wanted.forEach(({ mark, index, number }, i) => {
      const button = this.buttons[i];
      const [x, y] = points[mark.name].slice(2 * index, 2 * index + 2);
      const [left, top] = [scene.x(x), scene.y(y)];
      const [width, height] = [canvas.style.width, canvas.style.height].map(parseFloat);
      button.point = { name: mark.name, index, left, top };
      button.hidden = left < -4 || top < -4 || left > width + 4 || top > height + 4;
      button.dataset.number = mark.numbered ? number : "";
      button.classList.toggle("pc-small", wanted.length > 16);
      button.setAttribute("aria-label", `${mark.name} ${number}: drag, or use the arrow keys`);
      Object.assign(button.style, { left: `${left}px`, top: `${top}px`, color: mark.color });
    });
  }

  #button() {
    const button = element("button", "pc-handle", this.tile.stage);
    button.addEventListener("pointerdown", (event) => {
      button.setPointerCapture(event.pointerId);
      button.grip = [event.clientX - button.point.left, event.clientY - button.point.top];
    });
    button.addEventListener("pointermove", (event) => {
      if (!button.hasPointerCapture(event.pointerId)) return;
      this.#move(button, event.clientX - button.grip[0], event.clientY - button.grip[1]);
    });
    button.addEventListener("keydown", (event) => {
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      const [dx, dy] = ARROWS[event.key].map((unit) => unit * this.tile.scene.nudge * (event.shiftKey ? 10 : 1));
      this.#move(button, button.point.left + dx, button.point.top + dy);
    });
    return button;
  }

  #move({ point }, left, top) {
    const { scene, board } = this.tile;
    const [x, y] = scene.invert(left, top).map((value, axis) => clamp(value, ...scene.bounds[axis]));
    board.source.movePoint(point.name, point.index, x, y);
    board.placeHandles();
  }
}
