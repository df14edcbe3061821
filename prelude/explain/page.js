// Moving through the run, by keys, buttons, the slider and the address.

const PLAY_MILLISECONDS = 700;
const lastStep = run.steps.length - 1;
const slider = /** @type {HTMLInputElement} */ (byId("slider"));

let position = 0;
/** @type {number | undefined} */
let player;

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowRight: () => goTo(position + 1),
  ArrowLeft: () => goTo(position - 1),
  PageDown: () => goTo(position + 1), // what a presenter's remote control sends
  PageUp: () => goTo(position - 1),
  " ": () => goTo(position + 1),
  ArrowDown: () => seek(1, isLandmark),
  ArrowUp: () => seek(-1, isLandmark),
  Home: () => goTo(0),
  End: () => goTo(lastStep),
  a: () => seek(1, isAnswer),
  A: () => seek(-1, isAnswer),
  p: togglePlaying,
  P: togglePlaying,
};

/** @param {number} wanted */
function goTo(wanted) {
  position = Math.max(0, Math.min(lastStep, wanted));
  slider.value = String(position);
  byId("position").textContent = `step ${position + 1} of ${lastStep + 1}`;
  showCaption(position);
  showTransformation(position);
  showTree(position);
  showVariables(position, Math.max(0, position - 1));
  showSource(sceneOf(position));
  showPairs(sceneOf(position));
  showLog(position);
  if (position === lastStep && player !== undefined) togglePlaying();
}

/**
 * @param {1 | -1} direction
 * @param {(index: number) => boolean} isWanted
 */
function seek(direction, isWanted) {
  let index = position + direction;
  while (index > 0 && index < lastStep && !isWanted(index)) index += direction;
  goTo(index);
}

/** @param {number} index */
function isAnswer(index) {
  return lookUp(run.steps, index).kind === "answer";
}

/** @param {number} index */
function isLandmark(index) {
  return (
    startsNode(index) || ["fail", "answer", "transform"].includes(lookUp(run.steps, index).kind)
  );
}

function togglePlaying() {
  if (player === undefined) {
    player = setInterval(() => goTo(position + 1), PLAY_MILLISECONDS);
  } else {
    clearInterval(player);
    player = undefined;
  }
  byId("play").textContent = player === undefined ? "Play" : "Pause";
}

/** @param {Scene} scene */
function showSource({ source, line }) {
  const { origin, lines } = lookUp(run.sources, source);
  const panel = byId("source");
  byId("origin").textContent = origin;
  panel.replaceChildren(
    ...lines.map((text, number) => make("div", number === line ? "line current" : "line", text)),
  );
  reveal(panel, panel.querySelector(".current"));
}

/** @param {Scene} scene */
function showPairs({ pairs }) {
  const items = pairs.map(({ text, status, domains }) =>
    make(
      "li",
      "",
      make("span", status === "waiting" ? "badge plain" : "badge wake", status),
      make("code", "", text),
      make("span", "words", domains),
    ),
  );
  byId("pairs").replaceChildren(...(items.length > 0 ? items : [make("li", "empty", "None")]));
}

function showSummary() {
  document.title = `?- ${run.query}`;
  byId("query").textContent = run.query;
  byId("cut").hidden = run.cut === "";
  if (run.cut !== "") {
    byId("cut").textContent =
      `This run is cut: the page has reached its limit of ${run.cut}. What came later is not shown.`;
  }
  /** @type {Record<string, string>} */
  const endings = { error: ", then an error", halted: ", then halt", unfinished: " so far" };
  byId("outcome").textContent = counted(run.answers, "answer") + (endings[run.outcome] ?? "");
}

/** The address may end in the number of a step, as in run.html#12. */
function followAddress() {
  goTo((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

/** A run that is mostly transformation needs its room for clauses, and not for variables. */
function chooseLayout() {
  const transforming = run.steps.filter(({ clauses }) => clauses).length;
  byId("panels").classList.toggle("transforming", 2 * transforming > run.steps.length);
}

function listen() {
  document.addEventListener("keydown", (event) => {
    const action = KEYS[event.key];
    const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
    if (!action || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
  const buttons = {
    first: "Home",
    back: "ArrowLeft",
    forward: "ArrowRight",
    last: "End",
    play: "p",
  };
  for (const [id, key] of Object.entries(buttons)) {
    byId(id).addEventListener("click", () => KEYS[key]?.());
  }
  for (const list of [byId("log"), byId("transformation")]) {
    list.addEventListener("click", ({ target }) => {
      const step = target instanceof Element && target.closest("li")?.dataset["step"];
      if (step) goTo(Number(step));
    });
  }
  slider.max = String(lastStep);
  slider.addEventListener("input", () => goTo(slider.valueAsNumber));
  addEventListener("resize", () => {
    drawTree(goTo);
    goTo(position);
  });
  addEventListener("hashchange", followAddress);
}

showSummary();
chooseLayout();
drawTree(goTo);
listen();
followAddress();
