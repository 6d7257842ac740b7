// The graph, and where it lies on the screen under the current view. Lengths are CSS pixels.

const MAX_ZOOM = 500;
const LEVELS = 64; // of prominence, by which nodes and edges are ordered

function unpack(base64, Type) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Type(bytes.buffer);
}

/** Fill `order` with the indices of `levels`, lowest level first: a counting sort. */
function sortByLevel(levels, order) {
  const starts = new Uint32Array(LEVELS + 1);
  for (let i = 0; i < levels.length; i++) starts[levels[i] + 1]++;
  for (let level = 0; level < LEVELS; level++) starts[level + 1] += starts[level];
  for (let i = 0; i < levels.length; i++) order[starts[levels[i]]++] = i;
}

class Scene {
  constructor(data) {
    this.names = data.names;
    this.labels = data.labels ?? data.names;
    this.columns = data.columns;
    this.layout = unpack(data.points, Float64Array);
    this.sizes = unpack(data.radii, Float32Array);
    this.edges = unpack(data.edges, Uint32Array);
    this.heads = data.heads === null ? null : unpack(data.heads, Uint8Array);
    this.count = this.names.length;
    this.edgeCount = this.edges.length / 2;

    this.points = new Float64Array(this.layout); // in the disc
    this.pixels = new Float64Array(this.layout); // on the screen
    this.radii = new Float32Array(this.count);
    this.levels = new Uint8Array(this.count);
    this.edgeLevels = new Uint8Array(this.edgeCount);
    this.order = new Uint32Array(this.count);
    this.edgeOrder = new Uint32Array(this.edgeCount);

    // The view may travel a little beyond the outermost node, but not get lost in the void.
    let room = 0.2;
    for (let i = 0; i < this.count; i++) room = Math.min(room, 1 - Math.hypot(...this.home(i)));
    this.range = 1 - Math.max(room / 4, 1e-15);
    Object.assign(this, { view: new Mobius(), zoom: 1, ownZoom: 1, pan: [0, 0], width: 1, height: 1 });
  }

  home(node) { return [this.layout[2 * node], this.layout[2 * node + 1]]; }
  point(node) { return [this.points[2 * node], this.points[2 * node + 1]]; }
  pixel(node) { return [this.pixels[2 * node], this.pixels[2 * node + 1]]; }
  title(node) { return this.labels[node] || this.names[node]; }

  get radius() { return this.zoom * Math.max(10, Math.min(this.width, this.height) / 2 - 8); }
  get middle() { return add([this.width / 2, this.height / 2], this.pan); }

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
    const zoom = Math.min(MAX_ZOOM, Math.max(1, this.zoom * factor));
    const pan = add(this.pan, scaled(add(this.middle, scaled(pixel, -1)), zoom / this.zoom - 1));
    this.zoom = this.ownZoom = zoom;
    this.pan = zoom > 1 ? within(pan, 2 * this.radius * (1 - 1 / zoom)) : [0, 0];
  }

  /** Place every node, and order nodes and edges from the most prominent down. */
  update() {
    const { points, pixels, radii, sizes, levels, edges, edgeLevels, radius, width, height } = this;
    const [cx, cy] = this.middle;
    const size = Math.min(1.2, Math.max(0.6, radius / this.zoom / 330));
    const least = this.count <= 2000 ? 2 : 0.7;
    this.view.apply(this.layout, points);
    for (let i = 0; i < this.count; i++) {
      const u = points[2 * i], v = points[2 * i + 1];
      const x = (pixels[2 * i] = cx + radius * u), y = (pixels[2 * i + 1] = cy - radius * v);
      const room = Math.min(1, Math.max(1e-9, (1 - u * u - v * v) * this.zoom));
      const natural = sizes[i] * size * room ** 0.75;
      radii[i] = Math.max(least, natural);
      const seen = x > -20 && x < width + 20 && y > -20 && y < height + 20;
      const level = Math.min(LEVELS - 2, Math.max(0, 30 - 6 * Math.log2(natural)));
      levels[i] = seen ? level : LEVELS - 1;
    }
    for (let e = 0; e < this.edgeCount; e++) {
      edgeLevels[e] = (levels[edges[2 * e]] + levels[edges[2 * e + 1]]) >> 1;
    }
    sortByLevel(levels, this.order);
    sortByLevel(edgeLevels, this.edgeOrder);
  }

  /** The length of all edges over the area of the disc, from a sample of them. */
  edgeDensity() {
    const step = Math.ceil(this.edgeCount / 500);
    let length = 0;
    for (let e = 0; e < this.edgeCount; e += step) {
      const [p, q] = [this.point(this.edges[2 * e]), this.point(this.edges[2 * e + 1])];
      length += step * Math.hypot(p[0] - q[0], p[1] - q[1]);
    }
    return length / (Math.PI * this.radius);
  }

  /** The node nearest a pixel, if its edge is within `slack`; else -1. */
  nodeAt([x, y], slack, among = this.order) {
    let best = -1, least = Infinity;
    for (const i of among) {
      const gap = (this.pixels[2 * i] - x) ** 2 + (this.pixels[2 * i + 1] - y) ** 2;
      if (gap < least && gap <= (this.radii[i] + slack) ** 2) [best, least] = [i, gap];
    }
    return best;
  }

  edgesAt(node) {
    const found = [];
    for (let k = this.edges.indexOf(node); k >= 0; k = this.edges.indexOf(node, k + 1)) found.push(k >> 1);
    return found;
  }

  neighbours(node) {
    return this.edgesAt(node).map((e) => this.edges[2 * e] + this.edges[2 * e + 1] - node);
  }
}
