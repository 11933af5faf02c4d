// The upload button. Each piece waits for the kernel's answer to the one before.
const PIECE = 2 ** 21;

function render({ model, el }) {
  el.classList.add("pc-upload");
  el.innerHTML = `<button class="jupyter-button">Your picture…</button><input type="file" hidden><span role="status"></span>`;
  const [button, input, status] = el.children;
  const say = (text, isRefusal = false) => {
    status.textContent = text;
    status.className = isRefusal ? "pc-refusal" : "";
  };
  let answered = null;
  model.on("msg:custom", (reply) => answered?.(reply));
  model.on("change:note", () => say(model.get("note")));
  say(model.get("note"));

  async function send(file) {
    const megabytes = (bytes) => Math.ceil(bytes / 2 ** 20);
    if (file.size > model.get("largest")) {
      return `${file.name} has ${megabytes(file.size)} MB, and the limit is ${megabytes(model.get("largest"))} MB.`;
    }
    for (let offset = 0; offset === 0 || offset < file.size; offset += PIECE) {
      say(`Sending… ${Math.round((100 * offset) / (file.size || 1))}%`);
      const piece = await file.slice(offset, offset + PIECE).arrayBuffer();
      const { refusal } = await new Promise((resolve) => {
        answered = resolve;
        setTimeout(resolve, 120_000, { refusal: "The kernel does not answer. Run this cell again." });
        model.send({ name: file.name, offset, last: offset + PIECE >= file.size }, undefined, [piece]);
      });
      if (refusal) return refusal;
    }
    return "";
  }

  button.title = "Upload a picture of your own. It is then offered in every explorer.";
  button.addEventListener("click", () => input.click());
  input.addEventListener("change", async () => {
    if (!input.files.length) return;
    button.disabled = true;
    const refusal = await send(input.files[0]).catch((error) => `The file cannot be read: ${error.message}`);
    say(refusal || model.get("note"), Boolean(refusal));
    [button.disabled, input.value] = [false, ""];
  });

  // The menu lists the workspace's files, which may have changed since the cell ran.
  const attached = new ResizeObserver(() => {
    const chooser = el.closest(".pc-chooser");
    if (!chooser) return;
    attached.disconnect();
    for (const type of ["pointerenter", "focusin"]) chooser.addEventListener(type, () => model.send({}));
  });
  attached.observe(el);
}

export default { render };
