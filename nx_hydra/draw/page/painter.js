// Paint a scene. While it moves, only the most prominent edges are drawn, as many as the frame
// rate allows; at rest the others follow, a batch each frame.

const FRAME_MS = 22; // a longer frame lowers the detail of the next
const INK = 0.14; // how dark the edges make the disc, on average
const MAX_ARROWS = 2000; // on the most prominent edges

/** The tangent of the angle between a geodesic and its chord, which is zero on a diameter. */
function slopeOf({ points }, a, b) {
  const px = points[2 * a], py = points[2 * a + 1], qx = points[2 * b], qy = points[2 * b + 1];
  return (px * qy - py * qx) / (1 - px * qx - py * qy);
}

/** Add an arrowhead at b's end of the geodesic from a, if the edge is long enough to show one. */
function traceHead(context, scene, a, b, size) {
  const tip = scene.pixel(b), chord = add(tip, scaled(scene.pixel(a), -1));
  if (Math.hypot(...chord) < scene.radii[b] + 2 * size) return;
  const way = times(chord, [1, slopeOf(scene, a, b)]), heading = scaled(way, 1 / Math.hypot(...way));
  const corner = (back, aside) => add(tip, times(heading, [-scene.radii[b] - 1 - back, aside]));
  context.moveTo(...corner(0, 0));
  context.lineTo(...corner(size, 0.38 * size));
  context.lineTo(...corner(size, -0.38 * size));
}

/** Fill the arrowheads of some edges of a directed graph. */
function paintHeads(context, scene, edges, size) {
  context.beginPath();
  for (const e of edges) {
    const a = scene.edges[2 * e], b = scene.edges[2 * e + 1];
    if (scene.heads[e] & 1) traceHead(context, scene, b, a, size);
    if (scene.heads[e] & 2) traceHead(context, scene, a, b, size);
  }
  context.fill();
}

/** Add the geodesic between two nodes to the current path. */
function traceEdge(context, scene, a, b) {
  const { pixels } = scene;
  const x0 = pixels[2 * a], y0 = pixels[2 * a + 1], x1 = pixels[2 * b], y1 = pixels[2 * b + 1];
  const dx = x1 - x0, dy = y1 - y0;
  if (dx * dx + dy * dy < 0.5) return;
  const slope = slopeOf(scene, a, b);
  context.moveTo(x0, y0);
  if (Math.abs(slope) < 1) {
    const along = 2 / (3 * (1 + Math.sqrt(1 + slope * slope))); // a cubic's best fit to the arc
    const across = along * slope;
    context.bezierCurveTo(
      x0 + along * dx + across * dy, y0 + along * dy - across * dx,
      x1 - along * dx + across * dy, y1 - along * dy - across * dx,
      x1, y1,
    );
  } else {
    const cx = (x0 + x1 - dy / slope) / 2, cy = (y0 + y1 + dx / slope) / 2;
    const from = Math.atan2(y0 - cy, x0 - cx), to = Math.atan2(y1 - cy, x1 - cx);
    context.arc(cx, cy, Math.hypot(x0 - cx, y0 - cy), from, to, slope < 0);
  }
}

function traceNode(context, scene, node, radius = scene.radii[node]) {
  const [x, y] = scene.pixel(node);
  context.moveTo(x + radius, y);
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

class Painter {
  constructor(canvas, scene) {
    this.scene = scene;
    this.screen = canvas.getContext("2d");
    // Layers, so that hovering repaints neither the edges nor the nodes.
    [this.edgeLayer, this.nodeLayer] = [0, 1].map(() => document.createElement("canvas").getContext("2d"));
    this.budget = 1500; // edges in one frame
    this.edgesDrawn = 0;
  }

  get finished() { return this.edgesDrawn >= this.scene.edgeCount; }

  resize(width, height) {
    this.ratio = window.devicePixelRatio;
    for (const context of [this.screen, this.edgeLayer, this.nodeLayer]) {
      context.canvas.width = Math.max(1, Math.round(width * this.ratio));
      context.canvas.height = Math.max(1, Math.round(height * this.ratio));
      context.scale(this.ratio, this.ratio);
    }
    this.dots = this.nodeLayer.createImageData(this.screen.canvas.width, this.screen.canvas.height);
  }

  setColours(colourOf) {
    this.scheme = scheme();
    this.colours = Array.from({ length: this.scene.count }, (_, node) => colourOf(node));
    const probe = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
    const packed = new Map();
    for (const colour of new Set(this.colours)) {
      probe.clearRect(0, 0, 1, 1);
      probe.fillStyle = colour;
      probe.fillRect(0, 0, 1, 1);
      packed.set(colour, new Uint32Array(probe.getImageData(0, 0, 1, 1).data.buffer)[0]);
    }
    this.packedColours = Uint32Array.from(this.colours, (colour) => packed.get(colour));
  }

  /** Follow the time that the last frame took. */
  pace(elapsed) {
    const factor = elapsed > FRAME_MS ? Math.max(0.6, FRAME_MS / elapsed - 0.1) : 1.02;
    this.budget = Math.round(Math.min(20000, Math.max(300, this.budget * factor)));
  }

  /** Start afresh, after the scene has moved. */
  restart() {
    const { scene, edgeLayer: context } = this;
    context.fillStyle = this.scheme.page;
    context.fillRect(0, 0, scene.width, scene.height);
    Object.assign(context, { fillStyle: this.scheme.disc, strokeStyle: this.scheme.rule, lineWidth: 1 });
    context.beginPath();
    context.arc(...scene.middle, scene.radius, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
    this.edgesDrawn = 0;
    this.paintNodes();
  }

  paintMoreEdges(batches) {
    const { scene, edgeLayer: context } = this;
    const { edges, edgeOrder, edgeCount } = scene;
    const stop = Math.min(edgeCount, this.edgesDrawn + batches * this.budget);
    // Lines of one device pixel take the rasteriser's fast path.
    context.lineWidth = edgeCount > 1000 ? 1 / this.ratio : 1;
    const opacity = Math.min(0.45, Math.max(0.025, INK / (context.lineWidth * scene.edgeDensity())));
    context.strokeStyle = translucent(this.scheme.ink, opacity);
    if (scene.heads) {
      context.fillStyle = translucent(this.scheme.ink, Math.min(0.6, 2 * opacity));
      paintHeads(context, scene, edgeOrder.subarray(this.edgesDrawn, Math.min(stop, MAX_ARROWS)), 7);
    }
    while (this.edgesDrawn < stop) {
      context.beginPath();
      for (const end = Math.min(stop, this.edgesDrawn + 16); this.edgesDrawn < end; ) {
        const e = edgeOrder[this.edgesDrawn++];
        traceEdge(context, scene, edges[2 * e], edges[2 * e + 1]);
      }
      context.stroke();
    }
  }

  /** Large nodes are circles. The multitude of small ones is written straight into an image. */
  paintNodes() {
    const { scene, nodeLayer: context, dots, ratio } = this;
    const image = new Uint32Array(dots.data.buffer).fill(0);
    let circles = 0;
    const most = Math.min(scene.count, scene.count <= 2000 ? 2000 : 700);
    while (circles < most && scene.radii[scene.order[circles]] >= 1.5) circles++;
    for (let k = scene.count - 1; k >= circles; k--) {
      const i = scene.order[k];
      const side = Math.round(Math.min(3, 1.6 * scene.radii[i]) * ratio);
      const x = Math.round(scene.pixels[2 * i] * ratio - side / 2);
      const y = Math.round(scene.pixels[2 * i + 1] * ratio - side / 2);
      if (x < 0 || y < 0 || x + side > dots.width || y + side > dots.height) continue;
      for (let row = y; row < y + side; row++) {
        const first = row * dots.width + x;
        for (let at = first; at < first + side; at++) image[at] = this.packedColours[i];
      }
    }
    context.putImageData(dots, 0, 0);
    for (let k = circles - 1; k >= 0; k--) {
      context.beginPath();
      traceNode(context, scene, scene.order[k]);
      context.fillStyle = this.colours[scene.order[k]];
      context.fill();
    }
  }

  /** Put the layers on the screen, and light a node with its neighbours unless it is -1. */
  show(focus, neighbours) {
    const { scene, screen: context } = this;
    for (const layer of [this.edgeLayer, this.nodeLayer]) {
      context.drawImage(layer.canvas, 0, 0, scene.width, scene.height);
    }
    if (focus < 0) {
      return paintLabels(context, scene, this.scheme, scene.order.subarray(0, 400).filter((v) => scene.radii[v] >= 2));
    }

    context.fillStyle = translucent(this.scheme.page, 0.6);
    context.fillRect(0, 0, scene.width, scene.height);
    const lit = [...neighbours].sort((a, b) => scene.levels[a] - scene.levels[b]).slice(0, 2000);
    Object.assign(context, { strokeStyle: this.scheme.accent, lineWidth: lit.length > 100 ? 0.5 / this.ratio : 1.5 });
    for (const node of lit) {
      context.beginPath();
      traceEdge(context, scene, focus, node);
      context.stroke();
    }
    context.fillStyle = this.scheme.accent;
    if (scene.heads && lit.length <= 100) paintHeads(context, scene, scene.edgesAt(focus), 10);
    for (const node of [...lit, focus]) {
      context.beginPath();
      traceNode(context, scene, node, Math.max(node === focus ? 5 : 2, scene.radii[node]));
      context.fillStyle = this.colours[node];
      context.fill();
    }
    context.lineWidth = 2;
    context.stroke();
    paintLabels(context, scene, this.scheme, [focus, ...lit.slice(0, 200)], scene.pixel(focus));
  }
}
