// Write names beside nodes, wherever they touch no other name.
//
// A label has a `node`, or -1 for a sector, its `text`, and a box: the `middle`, the unit vector `axis` that the text
// runs along, and `half` its length and height.

import { translucent } from "./colours.js";
import { add, conjugate, polar, scaled, times, TURN } from "./mobius.js";
import { OFF_SCREEN } from "./scene.js";

const fontOf = (node) => `${node < 0 ? "bold " : ""}12px system-ui, sans-serif`;
// The height of a label, in pixels.
const LINE_HEIGHT = 13;
// Names are first placed with at most so many letters: the first of these numbers that fits. Then
// those that were cut are written in full, wherever that takes no other name's place.
const LETTER_COUNTS = [32, 17, 11];
// The most labels in the overview, and while the view moves. More slow each frame.
const MAX_LABELS = 70;
// In the overview, this many of the largest nodes are tried for a label.
const MAX_TRIED_IN_OVERVIEW = 120;
// Around a chosen node, this many of the neighbours in view are tried.
const MAX_TRIED = 400;
// The sides of a node in eighths of a turn: below, above, right and left.
const SQUARE_SIDES = [2, 6, 0, 4];
// Up to this many neighbours get level names. The names of more run outward like spokes.
const MAX_LEVEL = 20;

const levelBox = (middle, half) => ({ middle, axis: [1, 0], half });

/** How far a box extends from its middle in a direction. */
function extentOf({ axis, half }, [x, y]) {
  return half[0] * Math.abs(axis[0] * x + axis[1] * y) + half[1] * Math.abs(axis[0] * y - axis[1] * x);
}

/** Two boxes are apart if a side of either parts them. */
function boxesMeet(a, b) {
  const dx = b.middle[0] - a.middle[0], dy = b.middle[1] - a.middle[1];
  const far = a.half[0] + a.half[1] + b.half[0] + b.half[1];
  if (Math.abs(dx) > far || Math.abs(dy) > far) return false;
  return [a.axis, b.axis, times(a.axis, [0, 1]), times(b.axis, [0, 1])]
    .every((way) => Math.abs(dx * way[0] + dy * way[1]) < extentOf(a, way) + extentOf(b, way));
}

/** How far a pixel lies outside a box. */
function distanceFromBox({ middle, axis, half }, pixel) {
  const [along, across] = times(add(pixel, scaled(middle, -1)), conjugate(axis));
  return Math.hypot(Math.max(0, Math.abs(along) - half[0]), Math.max(0, Math.abs(across) - half[1]));
}

/** Cut the middle out of a long text. Names that start alike mostly differ at their ends. */
function shortened(text, letters) {
  const all = [...text], tail = Math.floor((letters - 1) / 2), head = letters - 1 - tail;
  return all.length > letters ? `${all.slice(0, head).join("")}…${all.slice(-tail).join("")}` : text;
}

class Labeller {
  constructor(context, scene) {
    Object.assign(this, { context, scene, lengths: new Map() });
  }

  /** The box of a node's marker. */
  marker(node) { return levelBox(this.scene.pixel(node), [this.scene.radii[node], this.scene.radii[node]]); }

  /** The names of sectors, and of hubs and main branches even over other nodes. Then those of the most prominent nodes, clear of them. */
  overview(panels) {
    const { scene } = this, counts = LETTER_COUNTS.slice(0, 1), sectors = this.aroundTheRim(panels);
    const aroundHub = (label) => this.onEachSide(label, scene.middle, false);
    const taken = [...panels, ...sectors, ...scene.keyNodes.map((v) => this.marker(v))];
    const hubs = this.placeAll(scene.keyNodes, aroundHub, LETTER_COUNTS.slice(0, 2), taken, MAX_LABELS);
    const nodes = [...scene.order.subarray(0, Math.min(MAX_TRIED_IN_OVERVIEW, scene.nodesShown))].filter((v) => scene.radii[v] >= 2);
    const others = nodes.filter((v) => !scene.keyNodes.includes(v)), beside = (label) => this.beside(label, SQUARE_SIDES);
    taken.push(...hubs, ...nodes.map((v) => this.marker(v)));
    return [...sectors, ...hubs, ...this.placeAll(others, beside, counts, taken, MAX_LABELS - hubs.length)];
  }

  /** Each sector's name, along the rim outside it, or else along its radius. These labels have no node. */
  aroundTheRim(panels) {
    const { scene } = this, taken = [...panels];
    for (const { name, outward } of scene.sectorsInView()) {
      const [long, short] = LETTER_COUNTS.slice(0, 2).map((count) => this.measured(-1, shortened(name, count)));
      const at = (radius) => add(scene.middle, scaled(outward, radius));
      const outside = (label) => ({ ...label, axis: times(outward, [0, outward[1] > 0 ? -1 : 1]), middle: at(scene.radius + LINE_HEIGHT / 2 + 2) });
      const inside = { ...short, axis: scaled(outward, outward[0] < 0 ? -1 : 1), middle: at(scene.radius - short.half[0]) };
      const deeper = { ...short, middle: at(0.7 * scene.radius - short.half[0]) }; // where a panel covers the rim
      const label = this.firstFree([outside(long), outside(short), inside, deeper], taken);
      if (label) taken.push(label);
    }
    return taken.slice(panels.length);
  }

  /** Name the nodes of a choice and then those of its trail, up to `most` in all. The labels `kept` stay where they are. */
  around({ centre, nodes, trail, isPath }, panels, most, kept = []) {
    const { scene } = this, middle = scene.pixel(centre);
    const radial = !isPath && nodes.length > MAX_LEVEL + 1;
    const inView = (some) => some.filter((v) => scene.levels[v] < OFF_SCREEN).slice(0, MAX_TRIED);
    const tried = [...new Set([...inView(nodes), ...inView([...trail].reverse())])];
    const markers = (radial ? [centre] : tried).map((v) => this.marker(v));
    const placesOf = (label) => (radial && label.node !== centre ? this.alongSpoke(label, middle) : this.onEachSide(label, middle, isPath));
    const unnamed = tried.filter((v) => kept.every((label) => label.node !== v));
    const counts = LETTER_COUNTS.slice(0, radial ? undefined : 2);
    return [...kept, ...this.placeAll(unnamed, placesOf, counts, [...panels, ...markers, ...kept], most - kept.length)];
  }

  /** Name nodes in turn, until `most` have a label. Each name is cut to the first of the letter `counts` that fits. */
  placeAll(nodes, placesOf, counts, obstacles, most) {
    const { labels: texts } = this.scene.graph, taken = [...obstacles], first = taken.length;
    for (const node of nodes.filter((v) => texts[v])) {
      if (taken.length - first >= most) break;
      for (const text of new Set(counts.map((count) => shortened(texts[node], count)))) {
        const label = this.firstFree(placesOf(this.measured(node, text)), taken);
        if (label && taken.push(label)) break;
      }
    }
    for (let k = first; k < taken.length; k++) {
      const cut = taken[k], text = texts[cut.node];
      if (cut.text !== text) taken[k] = this.firstFree(placesOf(this.measured(cut.node, text)), taken, cut) ?? cut;
    }
    return taken.slice(first);
  }

  /** The first of some places that is in view, and meets no box but the `ignored` one. */
  firstFree(places, taken, ignored) {
    const { width, height } = this.scene;
    for (const label of places) {
      const [x, y] = label.middle, across = extentOf(label, [1, 0]), up = extentOf(label, [0, 1]);
      if (x < across || x + across > width || y < up || y + up > height) continue;
      if (!taken.some((other) => other !== ignored && boxesMeet(label, other))) return label;
    }
    return null;
  }

  /** A node's label, not yet placed. */
  measured(node, text) {
    const key = fontOf(node) + text;
    if (!this.lengths.has(key)) {
      this.context.font = fontOf(node);
      this.lengths.set(key, this.context.measureText(text).width);
    }
    return { node, text, axis: [1, 0], half: [this.lengths.get(key) / 2 + 2, LINE_HEIGHT / 2] };
  }

  /** On some sides of a node, which are counted in eighths of a turn. */
  *beside(label, sides, extra = 0) {
    const [x, y] = this.scene.pixel(label.node), gap = this.scene.radii[label.node] + 2;
    for (const side of sides) {
      const [u, v] = polar(1, (side * TURN) / 8).map(Math.round);
      yield { ...label, middle: [x + u * (gap + label.half[0]), y + v * (gap + extra + LINE_HEIGHT / 2)] };
    }
  }

  /** On all sides, and then a line further off. The first is away from `centre`, or else `across` that way. */
  *onEachSide(label, centre, across) {
    const [x, y] = add(this.scene.pixel(label.node), scaled(centre, -1));
    const outward = Math.round(Math.atan2(y, x) / (TURN / 8));
    const turns = across ? [2, -2, 1, -1, 3, -3, 0, 4] : [0, 1, -1, 2, -2, 3, -3, 4];
    for (const extra of [0, LINE_HEIGHT]) yield* this.beside(label, turns.map((turn) => outward + turn), extra);
  }

  /** On the line from `centre` through a node: outside it, or else inside. */
  *alongSpoke(label, centre) {
    const [x, y] = this.scene.pixel(label.node), outward = polar(1, Math.atan2(y - centre[1], x - centre[0]));
    const axis = scaled(outward, outward[0] < 0 ? -1 : 1), distance = this.scene.radii[label.node] + 2 + label.half[0];
    for (const side of [1, -1]) yield { ...label, axis, middle: add([x, y], scaled(outward, side * distance)) };
  }
}

function paintLabels(context, colours, labels, hovered) {
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  Object.assign(context, { strokeStyle: translucent(colours.page, 0.85), lineWidth: 3, lineJoin: "round" });
  const level = context.getTransform();
  for (const { node, text, middle, axis } of labels) {
    context.transform(axis[0], axis[1], -axis[1], axis[0], ...middle);
    Object.assign(context, { font: fontOf(node), fillStyle: node >= 0 && node === hovered ? colours.accent : colours.ink });
    context.strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
    context.setTransform(level);
  }
}

export { distanceFromBox, Labeller, levelBox, MAX_LABELS, paintLabels };
