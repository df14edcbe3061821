// Steps in words: the caption, the list of steps so far, and the steps of a transformation.

/* exported showCaption, showLog, showTransformation */

const LOG_LENGTH = 40;

/**
 * For each kind of step: its badge, the badge's colour, and what follows its text in the caption.
 * @type {Record<string, [string, string, (step: Step, index: number) => string]>}
 */
const KINDS = {
  query: ["query", "plain", () => "is about to run"],
  call: ["call", "plain", () => ""],
  clause: ["clause", "plain", () => "matches the head of this clause"],
  exit: ["exit", "good", (_, index) => outcomeWords("succeeds", index)],
  choice: ["choice", "search", () => "is tried"],
  fail: ["fail", "bad", ({ note }) => (note ? `is rejected by ${note}` : "fails")],
  undo: ["undo", "search", () => "Back to an earlier choice: all that came after it is undone"],
  answer: ["answer", "good", () => ""],
  better: ["best yet", "good", () => "A solution: the search goes on for a better one"],
  error: ["error", "bad", () => ""],
  end: ["end", "bad", () => "The query has no answer"],
  attach: ["attach", "store", ({ note }) => `gets an attribute of ${note}`],
  update: ["update", "store", ({ note }) => `has a new attribute of ${note}`],
  detach: ["detach", "store", ({ note }) => `gives up its attribute of ${note}`],
  grow: ["update", "store", () => "is what a PST has grown to"],
  narrow: ["narrow", "store", ({ note }) => (note ? `because of ${note}` : "")],
  pending: ["pending", "wake", () => "must wait: unification has met an attributed variable"],
  verify: ["verify", "wake", ({ note }) => `is put to ${note}`],
  combine: ["combine", "wake", ({ note }) => `joins two attributed variables: ${note}`],
  unify: ["unify", "wake", () => "needs no hook any more"],
  woken: ["accept", "good", (_, index) => outcomeWords("is accepted", index)],
  reduce: ["unfold", "transform", () => "is unfolded in place: only one clause can hold"],
  transform: ["transform", "transform", () => "is tested for a solution"],
  define: ["define", "transform", () => "is a new predicate for these literals"],
  unfold: [
    "unfold",
    "transform",
    ({ clauses }) => `gives ${counted(clauses?.length ?? 0, "clause")}`,
  ],
  fold: ["fold", "fold", () => "already stands for these literals"],
  rewrite: ["rewrite", "transform", () => "now calls the predicates that stand for its literals"],
  solvable: ["solvable", "good", () => "has a solution"],
  unsolvable: ["no solution", "bad", () => "has no solution"],
  omitted: ["omitted", "plain", () => ""],
};

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @param {string} verb
 * @param {number} index
 */
function outcomeWords(verb, index) {
  const equations = newBindings(index).filter((text) => text !== lookUp(run.steps, index).text);
  return equations.length > 0 ? `${verb}, with ${equations.join(", ")}` : verb;
}

/** @param {Step} step */
function badge({ kind, number }) {
  const [word, colour] = KINDS[kind] ?? [kind, "plain"];
  return make("span", `badge ${colour}`, number ? `${word} ${number}` : word);
}

/** @param {Step} step */
function stepText({ text }) {
  return make("code", "", text.trim().replace(/\s*\n\s*/g, " "));
}

/** @param {number} index */
function showCaption(index) {
  const step = lookUp(run.steps, index);
  const words = make("span", "words", KINDS[step.kind]?.[2](step, index) ?? "");
  byId("caption").replaceChildren(
    badge(step),
    make("span", "sentence", stepText(step), " ", words),
  );
}

/**
 * @param {HTMLElement} list
 * @param {number} from
 * @param {number} to
 * @param {(step: Step, item: HTMLElement) => void} complete
 */
function listSteps(list, from, to, complete) {
  const items = run.steps.slice(from, to + 1).map((step, offset) => {
    const item = make("li", "", badge(step), stepText(step));
    item.dataset["step"] = String(from + offset);
    complete(step, item);
    return item;
  });
  list.replaceChildren(...items);
  list.scrollTop = list.scrollHeight;
  return items;
}

/** @param {number} index */
function showLog(index) {
  const from = Math.max(0, index - LOG_LENGTH);
  const least = Math.min(...run.steps.slice(from, index + 1).map(({ depth }) => depth));
  const items = listSteps(byId("log"), from, index, ({ depth, kind }, item) => {
    if (kind === "undo") item.append(make("span", "words", "back to an earlier choice"));
    item.style.paddingLeft = `${0.3 + 0.6 * Math.min(depth - least, 10)}em`;
  });
  items.at(-1)?.classList.add("current");
}

/**
 * Shows the latest transformation, as far as it has got.
 * @param {number} index
 */
function showTransformation(index) {
  const panel = byId("transformation-panel");
  const last = run.steps.findLastIndex(({ clauses }, at) => at <= index && clauses);
  const first = run.steps.findLastIndex(({ kind }, at) => at <= last && kind === "transform");
  panel.hidden = first < 0;
  panel.classList.toggle("active", last === index);
  if (first < 0) return;
  const items = listSteps(byId("transformation"), first, last, ({ clauses }, item) => {
    item.append(...(clauses ?? []).map((clause) => make("div", "clause", clause)));
  });
  items.at(-1)?.classList.toggle("current", last === index);
}
