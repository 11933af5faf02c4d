// The link between a board and its Jupyter widget.
//
// Nothing here queues: ipywidgets keeps one update in flight per widget and merges the rest, so the
// kernel always computes the newest value of a slider or of the dragged points.
import { Board } from "./board.js";
import { asFloats } from "./marks.js";

/** Keep JupyterLab's shortcuts off the controls, and name the slider handles for screen readers. */
function makeAccessible(explorer) {
  explorer.setAttribute("data-lm-suppress-shortcuts", "true");
  for (const slider of explorer.querySelectorAll(".widget-slider")) {
    const label = slider.querySelector(".widget-label")?.textContent ?? "";
    const handles = slider.querySelectorAll(".noUi-handle");
    handles.forEach((handle, i) => {
      handle.setAttribute("aria-label", handles.length > 1 ? `${label}, ${i ? "to" : "from"}` : label);
    });
  }
}

function render({ model, el }) {
  const board = new Board(el, {
    points: () => model.get("points"),
    movePoint(name, index, x, y) {
      const points = structuredClone(model.get("points"));
      points[name].splice(2 * index, 2, x, y);
      model.set("points", points);
      model.save_changes();
    },
    askExact: (slot) => model.send({ exact: slot }),
  });
  const show = () => {
    const specs = Array.from({ length: model.get("count") }, (_, slot) => model.get(`panel${slot}`));
    board.show(specs, model.get("columns"));
  };
  model.on("change:frame", show);
  model.on("change:message", () => board.showMessage(model.get("message")));
  model.on("change:points", () => board.placeHandles());
  model.on("msg:custom", (reply, buffers) => {
    if (reply.frame === model.get("frame")) board.receiveExact(reply.exact, asFloats(buffers[0]));
  });
  board.showMessage(model.get("message"));
  show();

  const attached = new ResizeObserver(() => {
    const explorer = el.closest(".pc-explorer");
    if (!explorer) return;
    attached.observe(explorer);
    makeAccessible(explorer);
  });
  attached.observe(el);
  return () => {
    attached.disconnect();
    board.close();
  };
}

export default { render };
