// The recorded run, and the helpers that the other scripts share. The scripts are put into the page
// one after another. Program text reaches the page only as text nodes, never as markup.

/* exported run, byId, make, sceneOf, stateOf, lookUp, reveal */

/**
 * @typedef {object} Run
 * @property {string} query
 * @property {string} outcome succeeded, failed, error, halted or unfinished
 * @property {number} answers
 * @property {string} cut The limit at which recording stopped, or nothing.
 * @property {{origin: string, lines: string[]}[]} sources
 * @property {Binding[]} bindings
 * @property {{text: string, about: string[]}[]} constraints
 * @property {State[]} states
 * @property {Step[]} steps
 *
 * @typedef {object} Binding
 * @property {string} name
 * @property {string} value Each PST in it is its name between two characters of code 1.
 * @property {string} [range] Its finite domain, if it is a variable that has one.
 * @property {[number, number][]} [cells] The intervals of its domain, or its integer value.
 * @property {Pst[]} [psts] The PSTs that its value reaches.
 *
 * @typedef {{name: string, features: [string, string][]}} Pst
 *
 * @typedef {object} State Its numbers are positions in the run's tables.
 * @property {number[]} variables
 * @property {number[]} constraints
 * @property {number} moreVariables How many are left out.
 * @property {number} moreConstraints
 *
 * @typedef {object} Scene What a step shows.
 * @property {number} state
 * @property {number} source
 * @property {number} line
 * @property {number[]} locals The bindings of the source clause's variables.
 * @property {{text: string, status: string, domains: string}[]} pairs
 *
 * @typedef {object} Happening
 * @property {string} kind
 * @property {string} text
 * @property {number} parent The step that it follows in the search tree, or -1.
 * @property {number} depth
 * @property {string} [note] The domain or the constraint that is responsible.
 * @property {number} [choice] Present if the step is one of several alternatives.
 * @property {number} [number] Which answer it is.
 * @property {string[]} [clauses] What a step of a transformation has made.
 *
 * @typedef {Happening & (Scene | {state?: undefined})} Step One with no scene is an aside.
 */

/** @type {Run} */
const run = JSON.parse(byId("run").textContent ?? "");

/** @param {string} id */
function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element ${id}`);
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
function make(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @template T
 * @param {T[]} table
 * @param {number} index
 */
function lookUp(table, index) {
  const entry = table[index];
  if (entry === undefined) throw new Error(`the run has no entry ${index}`);
  return entry;
}

/**
 * An aside shows the scene of its parent.
 * @param {number} index
 * @returns {Scene}
 */
function sceneOf(index) {
  const step = lookUp(run.steps, index);
  return step.state === undefined ? sceneOf(step.parent) : step;
}

/** @param {number} index */
function stateOf(index) {
  return lookUp(run.states, sceneOf(index).state);
}

/**
 * Scrolls a panel, and nothing around it, just far enough to show one of its parts.
 * @param {Element} panel
 * @param {Element | null} part
 * @param {number} margin It shrinks in a panel that is too low for it.
 */
function reveal(panel, part, margin = 8) {
  if (!part) return;
  const outer = panel.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  const gap = Math.min(margin, Math.max(0, outer.height - inner.height) / 2);
  panel.scrollTop += Math.min(
    inner.top - outer.top - gap,
    Math.max(0, inner.bottom - outer.bottom + gap),
  );
  if (inner.width < outer.width) {
    panel.scrollLeft += Math.min(
      inner.left - outer.left - margin,
      Math.max(0, inner.right - outer.right + margin),
    );
  }
}
