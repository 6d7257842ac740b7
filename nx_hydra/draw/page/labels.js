// Write names beside nodes, wherever they touch no other name.
//
// A label has a `node`, its `text`, and a box: the `middle`, the unit vector `axis` that the text
// runs along, and `half` its length and height.

const FONT = "12px system-ui, sans-serif";
const LINE = 13; // the height of a label, in pixels
const MAX_LETTERS = 32;
const MAX_LABELS = 70; // but for a choice at rest
const PROMINENT = 120; // nodes that are tried for one of those
const MAX_TRIED = 400; // nodes of a choice
const SQUARE_SIDES = [2, 6, 0, 4]; // in eighths of a turn: below, above, right, left
const MAX_LEVEL = 20; // neighbours; the names of more run outward like spokes

const levelBox = (middle, half) => ({ middle, axis: [1, 0], half });

/** How far a box reaches from its middle in a direction. */
function reachOf({ axis, half }, [x, y]) {
  return half[0] * Math.abs(axis[0] * x + axis[1] * y) + half[1] * Math.abs(axis[0] * y - axis[1] * x);
}

/** Two boxes are apart if a side of either parts them. */
function boxesMeet(a, b) {
  const dx = b.middle[0] - a.middle[0], dy = b.middle[1] - a.middle[1];
  const far = a.half[0] + a.half[1] + b.half[0] + b.half[1];
  if (Math.abs(dx) > far || Math.abs(dy) > far) return false;
  return [a.axis, b.axis, times(a.axis, [0, 1]), times(b.axis, [0, 1])]
    .every((way) => Math.abs(dx * way[0] + dy * way[1]) < reachOf(a, way) + reachOf(b, way));
}

/** The node whose label lies under a pixel, or -1. */
const labelAt = (labels, pixel) => labels.find((label) => boxesMeet(label, levelBox(pixel, [1, 1])))?.node ?? -1;

function shortened(text, letters) {
  const all = [...text];
  return all.length > letters ? `${all.slice(0, letters - 1).join("")}…` : text;
}

class Labeller {
  constructor(context, scene) {
    Object.assign(this, { context, scene, lengths: new Map() });
  }

  /** The box of a node's marker. */
  marker(node) { return levelBox(this.scene.pixel(node), [this.scene.radii[node], this.scene.radii[node]]); }

  /** Names beside the most prominent nodes, and clear of them. */
  overview(panels) {
    const { scene } = this, labels = [];
    const nodes = [...scene.order.subarray(0, Math.min(PROMINENT, scene.nodesShown))].filter((v) => scene.radii[v] >= 2);
    const taken = [...panels, ...nodes.map((v) => this.marker(v))];
    for (const node of nodes) {
      if (labels.length < MAX_LABELS) this.place(node, this.beside(node, SQUARE_SIDES), taken, labels);
    }
    return labels;
  }

  /** At `most` so many names for a choice and then its trail, clear of these nodes. `kept` stay put. */
  around({ centre, nodes, trail, isPath }, panels, most, kept = []) {
    const { scene } = this, middle = scene.pixel(centre), labels = [...kept];
    const radial = !isPath && nodes.length > MAX_LEVEL + 1;
    const tried = [...new Set([...nodes.slice(0, MAX_TRIED), ...trail.slice(-MAX_TRIED).reverse()])];
    const markers = (radial ? [centre] : tried).map((v) => this.marker(v));
    const taken = [...panels, ...markers, ...kept];
    for (const node of tried.filter((v) => scene.showsNode(v) && kept.every((label) => label.node !== v))) {
      const places = radial && node !== centre ? this.alongSpoke(node, middle) : this.onEachSide(node, middle, isPath);
      if (labels.length < most) this.place(node, places, taken, labels);
    }
    return labels;
  }

  /** Take the first of some places that is in view and free. */
  place(node, places, taken, labels) {
    const { width, height, graph } = this.scene;
    for (const label of graph.labels[node] ? places : []) {
      const [x, y] = label.middle, across = reachOf(label, [1, 0]), up = reachOf(label, [0, 1]);
      if (x < across || x + across > width || y < up || y + up > height) continue;
      if (taken.some((other) => boxesMeet(label, other))) continue;
      taken.push(label);
      labels.push(label);
      return;
    }
  }

  /** A node's label, not yet placed. */
  measured(node, letters = MAX_LETTERS) {
    const text = shortened(this.scene.graph.labels[node], letters);
    if (!this.lengths.has(text)) {
      this.context.font = FONT;
      this.lengths.set(text, this.context.measureText(text).width);
    }
    return { node, text, axis: [1, 0], half: [this.lengths.get(text) / 2 + 2, LINE / 2] };
  }

  /** On some sides of a node, which are counted in eighths of a turn. */
  *beside(node, sides, extra = 0) {
    const label = this.measured(node), [x, y] = this.scene.pixel(node), gap = this.scene.radii[node] + 2;
    for (const side of sides) {
      const [u, v] = polar(1, (side * TURN) / 8).map(Math.round);
      yield { ...label, middle: [x + u * (gap + label.half[0]), y + v * (gap + extra + LINE / 2)] };
    }
  }

  /** On all sides, and then a line further off. The first is away from `centre`, or else `across` that way. */
  *onEachSide(node, centre, across) {
    const [x, y] = add(this.scene.pixel(node), scaled(centre, -1));
    const outward = Math.round(Math.atan2(y, x) / (TURN / 8));
    const turns = across ? [2, -2, 1, -1, 3, -3, 0, 4] : [0, 1, -1, 2, -2, 3, -3, 4];
    for (const extra of [0, LINE]) yield* this.beside(node, turns.map((turn) => outward + turn), extra);
  }

  /** On the line from `centre` through a node: outside it, or else inside, or else cut shorter. */
  *alongSpoke(node, centre) {
    const [x, y] = this.scene.pixel(node), outward = polar(1, Math.atan2(y - centre[1], x - centre[0]));
    const axis = scaled(outward, outward[0] < 0 ? -1 : 1);
    for (const [letters, side] of [[MAX_LETTERS, 1], [MAX_LETTERS, -1], [MAX_LETTERS / 2, 1], [MAX_LETTERS / 3, 1]]) {
      const label = this.measured(node, letters), distance = this.scene.radii[node] + 2 + label.half[0];
      yield { ...label, axis, middle: add([x, y], scaled(outward, side * distance)) };
    }
  }
}

function paintLabels(context, colours, labels, hovered) {
  Object.assign(context, { font: FONT, textAlign: "center", textBaseline: "middle" });
  Object.assign(context, { strokeStyle: translucent(colours.page, 0.85), lineWidth: 3, lineJoin: "round" });
  const level = context.getTransform();
  for (const { node, text, middle, axis } of labels) {
    context.transform(axis[0], axis[1], -axis[1], axis[0], ...middle);
    context.fillStyle = node === hovered ? colours.accent : colours.ink;
    context.strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
    context.setTransform(level);
  }
}
