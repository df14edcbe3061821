// The search tree. Each step knows its parent; a node is a stretch of steps with no choice in it.
// The whole tree is laid out in advance, and is lit up as the run goes on.

/* exported drawTree, showTree, startsNode */

// In the units of the drawing, in which the labels' font is 14 high.
const CHARACTER_WIDTH = 8.5;
const NODE_HEIGHT = 26;
const NODE_GAP = 6;
const OUTLINE_INDENT = 18;
const SMALL_TREE = 12;

/**
 * @typedef {object} TreeNode
 * @property {number} first Its first step.
 * @property {TreeNode | undefined} parent
 * @property {TreeNode[]} children
 * @property {string} label
 * @property {{index: number, kind: string}} [ending] The failure or answer that ends it.
 * @property {string} caption As much of the label as is drawn.
 * @property {number} width
 * @property {number} x Of its middle.
 * @property {number} y
 * @property {Element[]} parts What is drawn for it.
 */

/** Parents come before their children. */
const { treeNodes, nodeOfStep } = finestTree();

/** A run with few choices leaves room for nodes for its goals, the outermost first. */
function finestTree() {
  for (const depth of [Infinity, 2, 1, 0]) {
    const tree = growTree(depth);
    if (tree.treeNodes.length <= SMALL_TREE) return tree;
  }
  return growTree(-1);
}

/** @param {number} goalDepth Each goal down to this depth starts a node. */
function growTree(goalDepth) {
  const childCounts = run.steps.map(() => 0);
  for (const { parent, state } of run.steps) {
    if (state !== undefined && parent >= 0) childCounts[parent] = lookUp(childCounts, parent) + 1;
  }
  /** @type {TreeNode[]} */
  const nodes = [];
  /** @type {TreeNode[]} */
  const owners = [];
  run.steps.forEach((step, index) => {
    const parent = owners[step.parent];
    let node = parent;
    const isChoice = step.state !== undefined && (step.choice || childCounts[step.parent] !== 1);
    if (!node || isChoice || (step.kind === "call" && step.depth <= goalDepth)) {
      const undrawn = { caption: "", width: 0, x: 0, y: 0, parts: [] };
      node = { first: index, parent, label: labelOf(step, index), children: [], ...undrawn };
      parent?.children.push(node);
      nodes.push(node);
    }
    owners.push(node);
    if (["fail", "answer", "error"].includes(step.kind)) node.ending ??= { index, kind: step.kind };
  });
  return { treeNodes: nodes, nodeOfStep: owners };
}

/**
 * @param {Step} step
 * @param {number} index
 */
function labelOf(step, index) {
  if (step.parent < 0) return "?-";
  const { source, line } = sceneOf(index);
  if (line === 0 && step.kind !== "call")
    return lookUp(lookUp(run.sources, source).lines, 0).replace(/( :-|\.)$/, "");
  const isSolution = step.kind === "exit" || step.kind === "woken";
  return (isSolution && newBindings(index).join(", ")) || step.text;
}

/** @param {number} index */
function startsNode(index) {
  return lookUp(nodeOfStep, index).first === index;
}

// Layout

/**
 * @param {TreeNode} node
 * @param {number} longest
 */
function setCaption(node, longest) {
  const letters = [...node.label];
  node.caption =
    letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : node.label;
  node.width = Math.min(letters.length, longest) * CHARACTER_WIDTH + 14;
}

/**
 * Draws the root at the top, and packs subtrees as closely as their outlines allow.
 * @param {number} levelHeight
 */
function layOutDownwards(levelHeight) {
  /** @type {Map<TreeNode, {left: number, right: number}[]>} Each level's reach, from the node. */
  const outlines = new Map();
  for (const node of [...treeNodes].reverse()) {
    setCaption(node, treeNodes.length <= SMALL_TREE ? 32 : 22);
    /** @type {{left: number, right: number}[]} */
    const below = [];
    for (const child of node.children) {
      const levels = outlines.get(child) ?? [];
      const overlaps = levels.map(({ left }, level) => (below[level]?.right ?? -Infinity) - left);
      child.x = below.length === 0 ? 0 : Math.max(...overlaps) + NODE_GAP;
      levels.forEach(({ left, right }, level) => {
        below[level] = { left: below[level]?.left ?? child.x + left, right: child.x + right };
      });
      outlines.delete(child);
    }
    const middle = (node.children.at(-1)?.x ?? 0) / 2;
    for (const child of node.children) child.x -= middle;
    const shifted = below.map(({ left, right }) => ({
      left: left - middle,
      right: right - middle,
    }));
    outlines.set(node, [{ left: -node.width / 2, right: node.width / 2 }, ...shifted]);
  }
  for (const node of treeNodes) {
    if (node.parent) [node.x, node.y] = [node.parent.x + node.x, node.parent.y + levelHeight];
    else [node.x, node.y] = [0, 0];
  }
}

/** Gives each node a line of its own, in the order of the run, indented by its depth. */
function layOutAsOutline() {
  treeNodes.forEach((node, line) => {
    setCaption(node, 48);
    const left = node.parent ? node.parent.x - node.parent.width / 2 + OUTLINE_INDENT : 0;
    [node.x, node.y] = [left + node.width / 2, line * (NODE_HEIGHT + 5)];
  });
}

function treeBounds() {
  const left = Math.min(...treeNodes.map(({ x, width }) => x - width / 2)) - 4;
  const right = Math.max(...treeNodes.map(({ x, width }) => x + width / 2)) + 4;
  const top = -NODE_HEIGHT;
  const bottom = Math.max(...treeNodes.map(({ y }) => y)) + 1.6 * NODE_HEIGHT;
  return { left, top, width: right - left, height: bottom - top };
}

// Drawing

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(string | Node)} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS(byId("tree").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * A tree that is too wide to read from the top down becomes an outline.
 * @param {(index: number) => void} goTo Is called when a node is clicked.
 */
function drawTree(goTo) {
  const [view, tree] = [byId("tree-view"), byId("tree")];
  const natural = parseFloat(getComputedStyle(view).fontSize) / 14;
  const [roomAcross, roomDown] = [view.offsetWidth - 12, view.offsetHeight - 12];
  layOutDownwards(1);
  const levels = Math.max(...treeNodes.map(({ y }) => y));
  let scale = Math.min(1.1 * natural, roomAcross / treeBounds().width);
  const isOutline = scale < 0.55 * natural;
  if (isOutline) {
    scale = 0.8 * natural;
    layOutAsOutline();
  } else {
    const spread = (roomDown / scale - 2.6 * NODE_HEIGHT) / levels;
    layOutDownwards(Math.max(1.9 * NODE_HEIGHT, Math.min(3.6 * NODE_HEIGHT, spread)));
  }

  const [edges, boxes] = [shape("g", {}), shape("g", {})];
  for (const node of treeNodes) {
    node.parts = [boxes.appendChild(nodeShape(node, isOutline))];
    node.parts[0]?.addEventListener("click", () => goTo(node.first));
    if (node.parent) node.parts.push(edges.appendChild(edgeShape(node.parent, node, isOutline)));
  }
  const { left, top, width, height } = treeBounds();
  const across = isOutline ? width + NODE_HEIGHT : width;
  tree.replaceChildren(edges, boxes);
  tree.classList.toggle("outline", isOutline);
  tree.setAttribute("viewBox", `${left} ${top} ${across} ${height}`);
  tree.style.width = `${across * scale}px`;
  tree.style.height = `${height * scale}px`;
}

/**
 * @param {TreeNode} node
 * @param {boolean} isOutline
 */
function nodeShape({ x, y, width, label, caption, ending }, isOutline) {
  const markPlace = isOutline ? { x: width / 2 + 12, y: 0 } : { x: 0, y: NODE_HEIGHT };
  return shape(
    "g",
    { class: "node", transform: `translate(${x} ${y})` },
    shape("title", {}, label),
    shape("rect", { x: -width / 2, y: -NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 8 }),
    shape("text", {}, caption),
    shape("text", { class: "mark", ...markPlace }, ending?.kind === "answer" ? "✓" : "✗"),
  );
}

/**
 * @param {TreeNode} parent
 * @param {TreeNode} child
 * @param {boolean} isOutline
 */
function edgeShape(parent, child, isOutline) {
  const path = isOutline
    ? `M${parent.x - parent.width / 2 + OUTLINE_INDENT / 2} ${parent.y} V${child.y} H${child.x}`
    : `M${parent.x} ${parent.y + NODE_HEIGHT / 2} L${child.x} ${child.y - NODE_HEIGHT / 2}`;
  return shape("path", { class: "edge", d: path });
}

/** @param {number} index */
function showTree(index) {
  const current = lookUp(nodeOfStep, index);
  const path = new Set([current]);
  for (const node of path) if (node.parent) path.add(node.parent);
  for (const node of treeNodes) {
    const { ending } = node;
    const isOver = ending && ending.index <= index && node.children.length === 0;
    for (const { classList } of node.parts) {
      classList.toggle("future", node.first > index);
      classList.toggle("on-path", path.has(node));
      classList.toggle("current", node === current);
      classList.toggle("answered", Boolean(isOver && ending.kind === "answer"));
      classList.toggle("failed", Boolean(isOver && ending.kind !== "answer"));
    }
  }
  const view = byId("tree-view");
  const part = current.parts[0];
  if (part && byId("tree").classList.contains("outline")) {
    // An outline grows to the right, so that is where the room is left.
    const { left, width } = view.getBoundingClientRect();
    view.scrollLeft += Math.max(0, part.getBoundingClientRect().left - left - width / 3);
  }
  reveal(view, part ?? null, 60);
}
