// Where the graph lies on the screen under the current view. Lengths are CSS pixels.

import { mainBranches } from "./branches.js";
import { limitedPan, MAX_ZOOM, WHOLE_DISC } from "./camera.js";
import { colouring } from "./colours.js";
import { unpack } from "./graph.js";
import { noLens } from "./lens.js";
import { add, clamp, conjugate, polar, scaled, within } from "./mobius.js";

// The darkness of the edges is estimated from this many of them. Larger is slower, and steadier.
const COVER_SAMPLE = 1000;
// Nodes and edges are ordered by a level of prominence, from 0 down to these two.
const OFF_SCREEN = 63, HIDDEN = 64;
// The level falls by this much when a node's radius, or an edge's width, doubles.
const LEVELS_PER_DOUBLING = 6;
// The least radius of the nodes that a lens shows, in pixels.
const MEMBER_RADIUS = 4;
// So many hubs are named, even over other nodes, and have at least this radius in pixels.
const HUB_COUNT = 10, HUB_RADIUS = 3.5;
// The pixels around the disc, and those that the names of sectors need.
const MARGIN = 8, SECTOR_MARGIN = 18;
// A group has a sector if the mean of its members' directions is at least this long.
const MIN_SECTOR_AGREEMENT = 0.3;

/** Fill `order` with the indices of `levels`, lowest first, and return how many are not hidden. */
function sortByLevel(levels, order) {
  const starts = new Uint32Array(HIDDEN + 2);
  for (let i = 0; i < levels.length; i++) starts[levels[i] + 1]++;
  for (let level = 0; level <= HIDDEN; level++) starts[level + 1] += starts[level];
  const shown = starts[HIDDEN];
  for (let i = 0; i < levels.length; i++) order[starts[levels[i]]++] = i;
  return shown;
}

/** The length of the part of a segment that lies in a rectangle from the origin (Liang and Barsky). */
function lengthInView(p, q, size) {
  let enters = 0, leaves = 1;
  for (const axis of [0, 1]) {
    const run = q[axis] - p[axis] || 1e-9, a = -p[axis] / run, b = (size[axis] - p[axis]) / run;
    enters = Math.max(enters, Math.min(a, b));
    leaves = Math.min(leaves, Math.max(a, b));
  }
  return Math.max(0, leaves - enters) * Math.hypot(q[0] - p[0], q[1] - p[1]);
}

class Scene {
  constructor(graph, data) {
    const { count, edgeCount } = graph;
    this.graph = graph;
    this.layout = unpack(data.points, Float64Array);
    this.sizes = unpack(data.radii, Float32Array);
    this.rooms = unpack(data.rooms, Float32Array); // the largest radii, in the middle of a disc of radius 1
    this.sectors = data.sectors; // each with its name and a sample of its members
    this.branches = mainBranches(graph);
    this.edgeColours = colouring(data.edgeColours);
    this.widthStep = data.widthStep;
    this.pickEdges(-1);

    this.points = new Float64Array(this.layout); // in the disc
    this.pixels = new Float64Array(this.layout); // on the screen
    this.radii = new Float32Array(count);
    [this.levels, this.edgeLevels] = [count, edgeCount].map((length) => new Uint8Array(length));
    [this.order, this.edgeOrder] = [count, edgeCount].map((length) => new Uint32Array(length));
    // Flags for what the legend hides, or null; and the counts of what is left.
    Object.assign(this, { hiddenNodes: null, hiddenEdges: null, nodesShown: count, edgesShown: edgeCount });
    // The nodes that are left, by falling number of ties, and those that are always named.
    Object.assign(this, { ranked: [], keyNodes: [] });
    // The points as they are shown. While `blend` is below 1, the former lens gives way to this one.
    Object.assign(this, { lens: noLens(this.layout), formerLens: null, blend: 1 });

    // The view may travel a little beyond the outermost node, but not so far that no node is in view.
    let toRim = 0.2;
    for (let i = 0; i < count; i++) toRim = Math.min(toRim, 1 - Math.hypot(...this.home(i)));
    this.range = 1 - Math.max(toRim / 4, 1e-15);
    Object.assign(this, { ...WHOLE_DISC, width: 1, height: 1 });
  }

  home(node) { return [this.layout[2 * node], this.layout[2 * node + 1]]; }
  point(node) { return [this.points[2 * node], this.points[2 * node + 1]]; }
  pixel(node) { return [this.pixels[2 * node], this.pixels[2 * node + 1]]; }
  showsNode(node) { return !this.hiddenNodes?.[node]; }
  showsEdge(edge) { return !this.hiddenEdges?.[edge]; }

  /** The disc's radius without any zoom. */
  get fullRadius() { return Math.max(10, Math.min(this.width, this.height) / 2 - (this.sectors.length ? SECTOR_MARGIN : MARGIN)); }
  get radius() { return this.zoom * this.fullRadius; }
  get middle() { return add([this.width / 2, this.height / 2], scaled(this.pan, this.fullRadius)); }
  get camera() { return { view: this.view, zoom: this.zoom, pan: this.pan }; }

  /** The point of the disc under a pixel, held just inside the rim. */
  toDisc(pixel) {
    const offset = conjugate(add(pixel, scaled(this.middle, -1)));
    return within(scaled(offset, 1 / this.radius), 1 - 3 / this.radius);
  }

  /** Take a view, unless it lies out of range. */
  look(view) {
    if (Math.hypot(...view.centre) <= this.range) this.view = view;
  }

  /** Magnify around a pixel. Zooming out drifts back, so that at 1 the disc is centred again. */
  magnify(factor, pixel) {
    const zoom = clamp(this.zoom * factor, 1, MAX_ZOOM);
    const pan = add(this.pan, scaled(add(this.middle, scaled(pixel, -1)), (zoom / this.zoom - 1) / this.fullRadius));
    this.zoom = zoom;
    this.pan = limitedPan(pan, zoom);
  }

  /** Pick a category of edges, or all for -1. Each edge then looks as its widest strand in it does. */
  pickEdges(category) {
    if (category === this.edgeCategory) return;
    const { strands, edgeCount } = this.graph, picks = this.edgeColours?.picks;
    this.edgeCategory = category;
    const widest = new Uint32Array(edgeCount).map((_, edge) => strands.first(edge));
    this.heads = strands.heads && new Uint8Array(edgeCount);
    this.strandCounts = new Uint32Array(edgeCount);
    for (let strand = 0; strand < strands.count; strand++) {
      if (!this.hasStrand(strand)) continue;
      const edge = strands.lines?.[strand] ?? strand;
      if (!this.strandCounts[edge]++ || strands.widths?.[strand] > strands.widths?.[widest[edge]]) widest[edge] = strand;
      if (this.heads) this.heads[edge] |= strands.heads[strand];
    }
    this.ties = new Uint32Array(this.graph.count);
    this.graph.edges.forEach((node, k) => { this.ties[node] += this.isPicked(k >> 1); });
    this.byTies = this.ties.map((_, node) => node).sort((a, b) => this.ties[b] - this.ties[a] || a - b);
    const steps = strands.widths && widest.map((strand) => strands.widths[strand]);
    this.edgePicks = picks && widest.map((strand) => picks[strand]);
    this.widths = steps && Float32Array.from(steps, (step) => step * this.widthStep);
    this.widthLevels = steps && Int8Array.from(steps, (step) => LEVELS_PER_DOUBLING * Math.log2(step || 1));
  }

  hasStrand(strand) { return this.edgeCategory < 0 || this.edgeColours.categories[this.edgeCategory].includes(strand); }
  isPicked(edge) { return this.strandCounts[edge] > 0; }

  /** Show only the picked edges, and the nodes that pass a test if one is given. */
  filter(nodePasses) {
    const { graph } = this, { count, edgeCount, edges } = graph;
    const failing = (length, passes) => new Uint8Array(length).map((_, k) => !passes(k));
    const edgePasses = (e) => this.isPicked(e) && this.showsNode(edges[2 * e]) && this.showsNode(edges[2 * e + 1]);
    this.hiddenNodes = nodePasses ? failing(count, nodePasses) : null;
    this.hiddenEdges = nodePasses || this.edgeCategory >= 0 ? failing(edgeCount, edgePasses) : null;
    const isJoined = (node) => this.edgeCategory < 0 || graph.edgesAt(node).some((edge) => this.showsEdge(edge));
    const { ties } = this, ranked = this.hiddenEdges ? this.byTies.filter((node) => this.showsNode(node) && isJoined(node)) : this.byTies;
    const usual = this.hiddenEdges ? -1 : ties[ranked[ranked.length >> 1]]; // In a lattice, no node is a hub.
    const hubs = [...ranked.slice(0, HUB_COUNT)].filter((node) => ties[node] > usual);
    const forks = this.branches?.forks.filter((node) => this.showsNode(node)) ?? [];
    Object.assign(this, { ranked, keyNodes: [...new Set([...hubs, ...forks])] });
  }

  /** The name of each sector that has members in view, and the direction on the screen in which they lie. */
  sectorsInView() {
    return this.sectors.flatMap(({ name, members }) => {
      const ways = members.filter((node) => this.showsNode(node)).map((node) => polar(1, -Math.atan2(...this.point(node).reverse())));
      const sum = ways.reduce(add, [0, 0]), length = Math.hypot(...sum);
      return length > MIN_SECTOR_AGREEMENT * ways.length ? [{ name, outward: scaled(sum, 1 / length) }] : [];
    });
  }

  /** Place every node, and order nodes and edges from the most prominent down. */
  update() {
    this.view.seenFrom(this.lens.origin).apply(this.lens.points, this.points);
    if (this.blend < 1) {
      const { points, pixels: former, blend } = this; // the pixels are overwritten next
      this.view.seenFrom(this.formerLens.origin).apply(this.formerLens.points, former);
      for (let k = 0; k < points.length; k++) points[k] = former[k] + blend * (points[k] - former[k]);
    }
    this.placeNodes();
    this.rankEdges();
    this.nodesShown = sortByLevel(this.levels, this.order);
    this.edgesShown = sortByLevel(this.edgeLevels, this.edgeOrder);
  }

  placeNodes() {
    const { points, pixels, radii, sizes, rooms, levels, radius, width, height, zoom, hiddenNodes } = this;
    const [cx, cy] = this.middle, { count } = this.graph;
    const size = clamp(this.fullRadius / 330, 0.6, 1.2);
    const least = count <= 2000 ? 2 * Math.min(size, 1) : 0.7;
    for (let i = 0; i < count; i++) {
      const u = points[2 * i], v = points[2 * i + 1];
      const x = (pixels[2 * i] = cx + radius * u), y = (pixels[2 * i + 1] = cy - radius * v);
      const scale = Math.min(1, Math.max(1e-9, (1 - u * u - v * v) * zoom));
      const natural = sizes[i] * size * scale ** 0.75;
      radii[i] = Math.max(least, rooms ? Math.min(natural, rooms[i] * (1 - u * u - v * v) * radius) : natural);
      const seen = x > -20 && x < width + 20 && y > -20 && y < height + 20;
      const level = Math.min(OFF_SCREEN - 1, Math.max(0, 30 - LEVELS_PER_DOUBLING * Math.log2(natural)));
      levels[i] = hiddenNodes && hiddenNodes[i] ? HIDDEN : seen ? level : OFF_SCREEN;
    }
    if (rooms) for (const node of this.keyNodes) radii[node] = Math.max(radii[node], HUB_RADIUS);
    const { members, gap } = this.lens;
    for (const node of members) radii[node] = Math.max(radii[node], Math.min(MEMBER_RADIUS, (zoom * gap) / 2));
  }

  rankEdges() {
    const { levels, edgeLevels, widthLevels, hiddenEdges } = this, { edges, edgeCount } = this.graph;
    for (let e = 0; e < edgeCount; e++) edgeLevels[e] = (levels[edges[2 * e]] + levels[edges[2 * e + 1]]) >> 1;
    if (widthLevels) for (let e = 0; e < edgeCount; e++) edgeLevels[e] = Math.max(0, edgeLevels[e] - widthLevels[e]);
    if (hiddenEdges) for (let e = 0; e < edgeCount; e++) if (hiddenEdges[e]) edgeLevels[e] = HIDDEN;
  }

  /** How many times the edges would cover the part of the disc that is in view, from a sample of them. */
  edgeCover() {
    const step = Math.ceil(this.edgesShown / COVER_SAMPLE), { edges } = this.graph, size = [this.width, this.height];
    let area = 0;
    for (let k = 0; k < this.edgesShown; k += step) {
      const e = this.edgeOrder[k];
      area += step * lengthInView(this.pixel(edges[2 * e]), this.pixel(edges[2 * e + 1]), size) * (this.widths?.[e] ?? 1);
    }
    return area / Math.min(Math.PI * this.radius ** 2, this.width * this.height);
  }

  /** The node nearest a pixel, if its edge is within `slack`; else -1. */
  nodeAt([x, y], slack, among = this.order.subarray(0, this.nodesShown)) {
    let best = -1, least = Infinity;
    for (const i of among) {
      const gap = (this.pixels[2 * i] - x) ** 2 + (this.pixels[2 * i + 1] - y) ** 2;
      if (gap < least && gap <= (this.radii[i] + slack) ** 2) [best, least] = [i, gap];
    }
    return best;
  }
}

export { OFF_SCREEN, Scene };
