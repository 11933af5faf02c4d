// Groups the notebook's cells into slides, and moves between them.
(() => {
  const [deck, notes, overview, position] = ["rendered_cells", "notes", "overview", "position"].map((id) =>
    document.getElementById(id));
  const make = (tag, className, text = "") => Object.assign(document.createElement(tag), { className, textContent: text });
  const SMALLEST = 0.6;
  const slides = [];
  let [at, speaker] = [0, null];

  function group() {
    const store = deck.appendChild(make("div", "note-store"));
    let [heading, lastNote] = [null, null];
    for (const cell of [...deck.querySelectorAll(".cell")]) {
      const own = cell.querySelector(".markdown > :is(h1, h2, h3)");
      // In a notebook with no slide marks, each heading starts a slide.
      const part = cell.dataset.part || (own ? "slide" : "-");
      if (part === "slide" || part === "subslide" || !slides.length) {
        heading = own ?? heading;
        const root = deck.appendChild(make("section", "slide pc-large"));
        if (!own && heading) root.appendChild(make("h2", "repeated")).append(...heading.cloneNode(true).childNodes);
        // The words before an explorer say what to try with it.
        slides.push({ root, notes: !own && lastNote ? [lastNote] : [] });
      }
      lastNote = part === "notes" ? cell : null;
      if (lastNote) slides.at(-1).notes.push(store.appendChild(cell));
      else slides.at(-1).root.append(cell);
    }
  }

  const titleOf = ({ root }) => root.querySelector("h1, h2, h3")?.innerText.replace("¶", "") ?? "";

  /** Panels size themselves to the room that is left. Text that is too long shrinks. */
  function fit() {
    const { root } = slides[at];
    for (let shrink = 1; shrink > SMALLEST - 0.01; shrink -= 0.05) {
      root.style.setProperty("--shrink", shrink);
      for (const board of root.querySelectorAll(".pc-board")) board.dispatchEvent(new Event("pc-refit"));
      if (root.scrollHeight <= root.clientHeight && root.scrollWidth <= root.clientWidth) break;
    }
  }

  function showNotes() {
    const copies = () => slides[at].notes.map((cell) => cell.cloneNode(true));
    notes.replaceChildren(...copies());
    if (!speaker || speaker.closed) return;
    const styles = [...document.styleSheets].filter((sheet) => sheet.ownerNode.id?.startsWith("MJX"));
    const rules = styles.flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText));
    speaker.document.head.replaceChildren(make("style", "", `body { font: 20px/1.5 system-ui; margin: 1em 2em }${rules.join("")}`));
    const next = slides[at + 1] ? `Next: ${titleOf(slides[at + 1])}` : "This is the last slide.";
    speaker.document.body.replaceChildren(make("h2", "", `${at + 1}. ${titleOf(slides[at])}`), ...copies(), make("em", "", next));
  }

  function go(wanted) {
    at = Math.max(0, Math.min(slides.length - 1, wanted));
    slides.forEach(({ root }, index) => {
      root.classList.toggle("current", index === at);
      root.inert = index !== at;
    });
    position.textContent = `${at + 1} / ${slides.length}`;
    history.replaceState(null, "", `#${at + 1}`);
    overview.hidden = true;
    showNotes();
    fit();
  }

  function toggleOverview() {
    overview.replaceChildren(
      ...slides.map((slide, index) => {
        const button = make("button", "", `${index + 1}. ${titleOf(slide)}`);
        const kinds = { ".pc-controls": "explorer", ".pc-question": "question", ".pc-board": "figure" };
        button.append(make("small", "", Object.entries(kinds).find(([mark]) => slide.root.querySelector(mark))?.[1]));
        button.setAttribute("aria-current", index === at);
        button.onclick = () => go(index);
        return button;
      }),
    );
    overview.hidden = !overview.hidden;
  }

  function toggleAnswers() {
    const { root } = slides[at];
    for (const folded of [root, notes].flatMap((box) => [...box.querySelectorAll("details")])) folded.open = !folded.open;
    for (const option of root.querySelectorAll(".pc-option:has(.pc-right) input")) option.checked = !option.checked;
    fit();
  }

  function openSpeakerWindow() {
    speaker = window.open("", "speaker", "width=760,height=640");
    if (speaker) speaker.onkeydown = onKey;
    showNotes();
  }

  const [forward, back] = [() => go(at + 1), () => go(at - 1)];
  const blank = () => document.body.classList.toggle("blank");
  const ACTIONS = {
    ArrowRight: forward, ArrowDown: forward, PageDown: forward, " ": forward,
    ArrowLeft: back, ArrowUp: back, PageUp: back,
    Home: () => go(0), End: () => go(slides.length),
    o: toggleOverview, a: toggleAnswers, s: openSpeakerWindow, b: blank, ".": blank,
    c: () => document.body.classList.toggle("show-code"),
    n: () => (notes.hidden = !notes.hidden),
    f: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
  };

  function onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape") return void [document.activeElement.blur(), (overview.hidden = true)];
    const inControl = event.target.closest?.(".noUi-handle, .pc-handle, select, input[type=number], input[type=text]");
    const pressesButton = event.key === " " && event.target.closest?.("button, input, summary");
    const action = ACTIONS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || pressesButton || (inControl && (event.key.length > 1 || event.target.matches("select, input")))) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  group();
  if (!slides.length) return;
  window.addEventListener("keydown", onKey, true);
  window.addEventListener("resize", fit);
  deck.addEventListener("change", (event) => {
    if (event.target.matches("select")) event.target.blur();
    if (event.target.matches("[type=radio]")) fit();
  });
  for (const button of document.querySelectorAll("footer button")) button.onclick = () => ACTIONS[button.dataset.key]();
  // Outputs and mathematics arrive after the page does.
  let refit = 0;
  const arrivals = new ResizeObserver(() => {
    clearTimeout(refit);
    refit = setTimeout(() => [showNotes(), fit()], 50);
  });
  for (const cell of deck.querySelectorAll(".cell:not(.code), .cell.code > div")) arrivals.observe(cell);
  deck.addEventListener("pc-drawn", (event) => arrivals.unobserve(event.target.closest(".cell.code > div") ?? deck));
  go((parseInt(location.hash.slice(1)) || 1) - 1);
})();
