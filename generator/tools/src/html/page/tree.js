// Draws derivation trees. A node is `{ name, isTerminal, marked }` with `children`, or with `text`.

const TREE = { character: 7.9, padding: 16, gap: 8, boxHeight: 22, rowHeight: 46, mostNodes: 250 };

/** Trees side by side, their roots in a row. What is too far from a root is folded into `…`. */
function drawForest(roots) {
  const open = nodesToOpen(roots);
  const shapes = roots.map((root) => measure(root, open));
  const width = totalWidth(shapes);
  const rows = Math.max(...shapes.map((shape) => shape.rows));
  const height = (rows - 1) * TREE.rowHeight + TREE.boxHeight + 4;
  const picture = svg("svg", { class: "tree", width, height, viewBox: `0 0 ${width} ${height}` });
  // It shrinks to fit while it stays legible, and scrolls from there on.
  picture.style.minWidth = `${width * 0.7}px`;
  drawRow(picture, shapes, 0, 2);
  return picture;
}

/** The nodes whose children there is room for, nearest to the roots first. */
function nodesToOpen(roots) {
  const open = new Set();
  const queue = roots.toReversed();
  for (const node of queue) {
    if (!node.children || queue.length + node.children.length > TREE.mostNodes) continue;
    open.add(node);
    queue.push(...node.children);
  }
  return open;
}

function measure(node, open) {
  let below = [];
  if (node.children) {
    const inner = open.has(node) ? node.children : [{ name: "…", plain: true }];
    below = inner.length ? inner : [{ name: "ε", plain: true }];
  } else if (addsText(node)) {
    below = [{ name: shorten(node.text), plain: true }];
  }
  const children = below.map((child) => measure(child, open));
  const boxWidth = columnsOf(node.name) * TREE.character + TREE.padding;
  const width = Math.max(boxWidth + TREE.gap, totalWidth(children));
  return { node, children, boxWidth, width, rows: 1 + Math.max(0, ...children.map((c) => c.rows)) };
}

/** Whether a leaf has text that its name does not already give. */
const addsText = ({ name, text }) => text && text !== name && text !== name.slice(1, -1);
const totalWidth = (shapes) => shapes.reduce((sum, shape) => sum + shape.width, 0);
const shorten = (text) => ([...text].length > 24 ? [...text].slice(0, 23).join("") + "…" : text);

/** East Asian characters and emoji take two columns. */
const columnsOf = (text) => [...text].reduce((sum, each) => sum + (each >= "\u2e80" ? 2 : 1), 0);

/** Draws subtrees from `left` on, and gives the centre of each one's root. */
function drawRow(picture, shapes, left, top) {
  return shapes.map((shape) => {
    const centre = drawShape(picture, shape, left, top);
    left += shape.width;
    return centre;
  });
}

function drawShape(picture, { node, children, boxWidth, width }, left, top) {
  const below = top + TREE.rowHeight;
  const centres = drawRow(picture, children, left + (width - totalWidth(children)) / 2, below);
  const median = (centres[(centres.length - 1) >> 1] + centres[centres.length >> 1]) / 2;
  const middle = children.length ? median : left + width / 2;
  const margin = (boxWidth + TREE.gap) / 2;
  const x = Math.min(Math.max(middle, left + margin), left + width - margin);
  const [foot, fork] = [top + TREE.boxHeight, (top + TREE.boxHeight + below) / 2];
  const edges = centres.map((to) => `M${x} ${foot}V${fork}H${to}V${below}`);
  const kind = node.plain ? "plain" : node.isTerminal ? "terminal" : "nonterminal";
  const box = { x: x - boxWidth / 2, y: top, width: boxWidth, height: TREE.boxHeight };
  const label = svg("text", { x, y: top + 15.5 }, node.name);
  const group = svg("g", { class: node.marked ? `${kind} marked` : kind }, svg("rect", box), label);
  picture.append(svg("path", { d: edges.join("") }), group);
  return x;
}
