// The variables of a step: rows of cells for finite domains, matrices for PSTs, and constraints.
// Each is compared with the step before, to mark what has just changed.

/* exported showVariables, newBindings */

const PST_MARK = "\u0001";
/** A wider domain is drawn as a bar. */
const MOST_CELLS = 24;
const MOST_CONSTRAINTS = 40;

/** @typedef {{low: number, high: number}} Span */

/** The widest finite domain that each name ever has. */
const spans = findSpans();
/** Rows of cells line up if they all fit into this. */
const commonSpan = [...spans.values()].filter(fitsCells).reduce(joinSpans, undefined);

function findSpans() {
  /** @type {Map<string, Span>} */
  const found = new Map();
  for (const index of new Set(run.states.flatMap((state) => state.variables))) {
    const { name, range, cells } = lookUp(run.bindings, index);
    if (range === undefined) continue;
    for (const [low, high] of cells ?? [])
      found.set(name, joinSpans(found.get(name), { low, high }));
  }
  return found;
}

/**
 * @param {Span | undefined} one
 * @param {Span} other
 * @returns {Span}
 */
function joinSpans(one, other) {
  return one ? { low: Math.min(one.low, other.low), high: Math.max(one.high, other.high) } : other;
}

/** @param {Span} span */
function fitsCells(span) {
  return span.high - span.low < MOST_CELLS;
}

/** @param {number[]} indices */
function bindingsByName(indices) {
  return new Map(indices.map((i) => lookUp(run.bindings, i)).map((found) => [found.name, found]));
}

/**
 * The equations that a step adds to those of its parent, as texts.
 * @param {number} index
 */
function newBindings(index) {
  const { parent } = lookUp(run.steps, index);
  /** @param {number} at */
  const all = (at) => bindingsByName([...sceneOf(at).locals, ...stateOf(at).variables]);
  const before = all(Math.max(0, parent));
  return [...all(index).values()]
    .filter(({ name, value }) => before.get(name)?.value === name && value !== name)
    .map(({ name, value }) => `${name} = ${value.includes(PST_MARK) ? "{…}" : value}`);
}

/**
 * @param {number} index
 * @param {number} previous The step to compare it with.
 */
function showVariables(index, previous) {
  const [state, earlier] = [stateOf(index), stateOf(previous)];
  const [now, before] = [bindingsByName(state.variables), bindingsByName(earlier.variables)];
  const [scene, earlierScene] = [sceneOf(index), sceneOf(previous)];
  const locals = [...bindingsByName(scene.locals).values()];
  const oldLocals = bindingsByName(scene.source === earlierScene.source ? earlierScene.locals : []);
  const withPsts = locals.filter((local) => local.psts?.length);
  const drawing = newDrawing([...now.values(), ...withPsts]);
  const cause = lookUp(run.steps, index);

  const rows = [...now.values()].map((binding) => {
    const row = variableRow(binding, before.get(binding.name), drawing);
    row.append(constraintList(binding.name, state, earlier, cause));
    return row;
  });
  if (state.moreVariables + state.moreConstraints > 0) {
    const omitted = `${state.moreVariables} variables and ${state.moreConstraints} constraints`;
    rows.push(make("p", "empty", `Not shown: ${omitted}`));
  }
  if (withPsts.length > 0) rows.push(make("h3", "", "In the source clause"));
  rows.push(...withPsts.map((local) => variableRow(local, oldLocals.get(local.name), drawing)));

  const panel = byId("variables");
  panel.classList.toggle("crowded", rows.length > 12);
  panel.replaceChildren(...(rows.length > 0 ? rows : [make("p", "empty", "No variables")]));
  reveal(panel, panel.querySelector(".variable.changed"));
  byId("locals").replaceChildren(...localEquations(locals, oldLocals));
}

/**
 * @param {Binding[]} locals
 * @param {Map<string, Binding>} before
 */
function localEquations(locals, before) {
  return locals
    .filter(({ name, value, psts }) => value !== name && !psts?.length)
    .map(({ name, value }) => {
      const isChanged = before.has(name) && before.get(name)?.value !== value;
      return make("span", isChanged ? "chip changed" : "chip", `${name} = ${value}`);
    });
}

/**
 * @param {Binding} binding
 * @param {Binding | undefined} before
 * @param {Drawing} drawing
 */
function variableRow(binding, before, drawing) {
  const { name, value, range, cells } = binding;
  const span = spans.get(name);
  const shown = make("div", "value");
  if (span && cells) {
    const draw = fitsCells(span) ? cellRow : domainBar;
    shown.append(draw(span, cells, before?.cells ?? cells));
  }
  if (range !== undefined && value === name) {
    shown.append(make("span", "range", isSingle(cells) ? `= ${range}` : range));
  } else if (value !== name) {
    const old = before && { text: before.value, psts: pstsByName([before]) };
    shown.append(make("span", "term", "= ", ...termParts(value, old, drawing)));
  } else {
    shown.append(make("span", "range", "unbound"));
  }
  const row = make("div", "variable", make("div", "name", name), shown);
  row.dataset["name"] = name;
  const isSame = span && cells ? String(cells) === String(before?.cells) : binding === before;
  row.classList.toggle("changed", !isSame);
  return row;
}

// Finite domains

/** @param {[number, number][] | undefined} intervals */
function isSingle(intervals) {
  return intervals?.length === 1 && intervals.every(([low, high]) => low === high);
}

/**
 * @param {[number, number][]} intervals
 * @param {number} value
 */
function contains(intervals, value) {
  return intervals.some(([low, high]) => low <= value && value <= high);
}

/**
 * @param {Span} span
 * @param {[number, number][]} now
 * @param {[number, number][]} before
 */
function cellRow(span, now, before) {
  const { low, high } = commonSpan && fitsCells(commonSpan) ? commonSpan : span;
  const row = make("div", "cells");
  for (let value = low; value <= high; value++) {
    const [isIn, wasIn] = [contains(now, value), contains(before, value)];
    const cell = make("span", `cell ${isIn ? "in" : "out"}`, String(value));
    cell.classList.toggle("fixed", isIn && isSingle(now));
    cell.classList.toggle("removed", wasIn && !isIn);
    cell.classList.toggle("restored", isIn && !wasIn);
    cell.classList.toggle("never", !isIn && (value < span.low || value > span.high));
    row.append(cell);
  }
  return row;
}

/**
 * @param {Span} span
 * @param {[number, number][]} now
 * @param {[number, number][]} before
 */
function domainBar(span, now, before) {
  const scale = 100 / (span.high - span.low + 1);
  /** @type {(className: string) => (interval: [number, number]) => HTMLElement} */
  const piece =
    (className) =>
    ([low, high]) => {
      const made = make("span", className);
      made.style.left = `${(low - span.low) * scale}%`;
      made.style.width = `${(high - low + 1) * scale}%`;
      return made;
    };
  return make("div", "bar", ...before.map(piece("removed")), ...now.map(piece("in")));
}

// PSTs

/**
 * @typedef {object} Drawing A PST that occurs twice is drawn once, and has a numbered tag.
 * @property {Map<string, Pst>} psts
 * @property {Set<string>} shared
 * @property {Map<string, number>} tags Of the shared ones that have been drawn.
 *
 * @typedef {{text: string, psts: Map<string, Pst>}} OldTerm What stood in the same place before.
 */

/** @param {Binding[]} bindings */
function pstsByName(bindings) {
  return new Map(bindings.flatMap(({ psts }) => psts ?? []).map((pst) => [pst.name, pst]));
}

/** @param {string} text */
function pstNames(text) {
  return text.split(PST_MARK).filter((_, position) => position % 2 === 1);
}

/**
 * @param {Binding[]} bindings
 * @returns {Drawing}
 */
function newDrawing(bindings) {
  const psts = pstsByName(bindings);
  const inner = [...psts.values()].flatMap(({ features }) => features.map(([, text]) => text));
  const names = [...bindings.map(({ value }) => value), ...inner].flatMap(pstNames);
  const shared = new Set(names.filter((name, position) => names.indexOf(name) !== position));
  return { psts, shared, tags: new Map() };
}

/**
 * @param {string} text
 * @param {OldTerm | undefined} old
 * @param {Drawing} drawing
 * @returns {(string | Node)[]}
 */
function termParts(text, old, drawing) {
  const oldParts = old?.text.split(PST_MARK);
  return text
    .split(PST_MARK)
    .map((part, position) =>
      position % 2 === 0
        ? part
        : matrix(part, old?.psts.get(oldParts?.[position] ?? ""), old, drawing),
    );
}

/**
 * @param {string} name
 * @param {Pst | undefined} before
 * @param {OldTerm | undefined} old
 * @param {Drawing} drawing
 */
function matrix(name, before, old, drawing) {
  const whole = make("span", "pst");
  const isDrawn = drawing.tags.has(name);
  if (drawing.shared.has(name)) {
    if (!isDrawn) drawing.tags.set(name, drawing.tags.size + 1);
    whole.append(make("span", "tag", String(drawing.tags.get(name))));
  }
  if (isDrawn) return whole;

  /** @param {string} text */
  const outline = (text) =>
    text
      .split(PST_MARK)
      .filter((_, at) => at % 2 === 0)
      .join();
  const oldValues = new Map(before?.features);
  const grid = make("span", "matrix");
  const features = drawing.psts.get(name)?.features;
  for (const [feature, text] of features ?? []) {
    const oldText = oldValues.get(feature);
    const isNew =
      old !== undefined && (oldText === undefined || outline(oldText) !== outline(text));
    const inner = old && oldText !== undefined ? { text: oldText, psts: old.psts } : undefined;
    grid.append(
      make("span", isNew ? "feature changed" : "feature", feature),
      make("span", isNew ? "term changed" : "term", ...termParts(text, inner, drawing)),
    );
  }
  if (!features) grid.append("…");
  whole.append(grid);
  return whole;
}

// Constraints

/**
 * Those that matter to this step come first, since a long list is folded until it is clicked.
 * @param {string} name
 * @param {State} state
 * @param {State} earlier
 * @param {Step} step
 */
function constraintList(name, state, earlier, step) {
  /** @param {State} from */
  const texts = (from) =>
    from.constraints
      .map((index) => lookUp(run.constraints, index))
      .filter(({ about }) => about.includes(name))
      .map(({ text }) => text);
  const [now, before] = [texts(state), texts(earlier)];
  const blamed = step.kind === "fail" ? step.text : step.note;
  // A constraint that has nothing more to do is retired before it narrows for the last time.
  const isNarrowed = step.kind === "narrow" && step.text.startsWith(`${name} `);
  if (isNarrowed && blamed && !now.includes(blamed)) now.push(blamed);
  const gone = spans.has(name) ? [] : before.filter((text) => !now.includes(text));
  const chips = [
    ...now.map((text) => {
      const mark = text === blamed ? "cause" : before.includes(text) ? "" : "changed";
      return { text, mark };
    }),
    ...gone.map((text) => ({ text, mark: "gone" })),
  ];
  const order = spans.has(name) ? ["cause", "changed", ""] : [];
  chips.sort((one, other) => order.indexOf(one.mark) - order.indexOf(other.mark));

  const list = make("div", spans.has(name) ? "constraints folded" : "constraints");
  list.append(
    ...chips.slice(0, MOST_CONSTRAINTS).map((c) => make("span", `chip ${c.mark}`, c.text)),
  );
  if (chips.length > MOST_CONSTRAINTS) list.append(`and ${chips.length - MOST_CONSTRAINTS} more`);
  list.addEventListener("click", () => list.classList.toggle("folded"));
  return list;
}
