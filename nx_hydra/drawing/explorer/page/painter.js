// Paint a scene. While it moves, only the most prominent edges are drawn, as many as the frame
// rate allows; at rest the others follow, a batch each frame.

import { channelsOf, scheme, translucent, visiblePalette } from "./colours.js";
import { groupByStyle, paintEdges } from "./edges.js";
import { clamp } from "./mobius.js";

// A frame that takes longer than this lowers the detail of the next.
const FRAME_MS = 22;
// The edges make the disc this dark on average, from 0 to 1.
const DARKNESS = 0.14;
// Plain edges have this share of the text's contrast, so that no number of them adds up to black.
const GREY_CONTRAST = 0.6;
// Eight bits for each channel cannot add up lines that are fainter than this.
const MIN_OPACITY = 0.025;
// This many of the most prominent edges get arrowheads.
const MAX_ARROWS = 2000;
// Up to this many highlighted edges are opaque. More fade, so that names show on them.
const MAX_OPAQUE = 20;
// Up to this many highlighted edges are bold. More are thin, and have no arrowheads.
const MAX_BOLD = 100;
// Under the main branches of a hierarchy, its small nodes lose this share of their opacity, until one zooms in.
const FADE = 0.6;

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

  get finished() { return this.edgesDrawn >= this.scene.edgesShown; }

  resize(width, height) {
    this.ratio = window.devicePixelRatio;
    for (const context of [this.screen, this.edgeLayer, this.nodeLayer]) {
      context.canvas.width = Math.max(1, Math.round(width * this.ratio));
      context.canvas.height = Math.max(1, Math.round(height * this.ratio));
      context.scale(this.ratio, this.ratio);
    }
    this.dots = this.nodeLayer.createImageData(this.screen.canvas.width, this.screen.canvas.height);
  }

  /** Take the nodes' colouring, or null for the page's own colour. */
  setColours(nodeColours) {
    this.scheme = scheme();
    this.palette = nodeColours ? visiblePalette(this.screen, nodeColours) : [this.scheme.node];
    this.edgePalette = this.scene.edgeColours && visiblePalette(this.screen, this.scene.edgeColours);
    this.picks = nodeColours?.picks ?? new Uint8Array(this.scene.graph.count);
    const channels = this.palette.flatMap((colour) => channelsOf(this.screen, colour));
    this.packedPalette = new Uint32Array(Uint8Array.from(channels).buffer);
    const [disc, ink] = [this.scheme.disc, this.scheme.ink].map((colour) => channelsOf(this.screen, colour));
    this.edgeGrey = `rgb(${[0, 1, 2].map((k) => Math.round(disc[k] + GREY_CONTRAST * (ink[k] - disc[k])))})`;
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
    const stop = Math.min(scene.edgesShown, this.edgesDrawn + batches * this.budget);
    // Lines of one device pixel take the rasteriser's fast path.
    const usualWidth = scene.widths || scene.graph.edgeCount <= 1000 ? 1 : 1 / this.ratio;
    const [darkness, strongest] = scene.edgeColours ? [3 * DARKNESS, 0.9] : [DARKNESS / GREY_CONTRAST, scene.widths ? 1 : 0.75];
    const opacity = darkness / (usualWidth * scene.edgeCover());
    const lastArrow = clamp(MAX_ARROWS, this.edgesDrawn, stop);
    for (const [from, to, headSize] of [[this.edgesDrawn, lastArrow, 7], [lastArrow, stop, 0]]) {
      this.paintStyled(context, scene.edgeOrder.subarray(from, to), this.edgeGrey, headSize, (width) => ({
        lineWidth: usualWidth * width,
        globalAlpha: clamp(opacity * width ** 2, scene.edgeColours ? MIN_OPACITY : MIN_OPACITY / GREY_CONTRAST, strongest), // wide edges stand out of a crowd
      }));
    }
    this.edgesDrawn = stop;
  }

  /** Paint edges in their own colours or else in `colour`, and as `styleOf` their width says. */
  paintStyled(context, edges, colour, headSize, styleOf) {
    const { widths, edgePicks: picks } = this.scene, palette = this.edgePalette;
    for (const group of groupByStyle(edges, widths, picks)) {
      const width = widths?.[group[0]] ?? 1;
      Object.assign(context, styleOf(width), { strokeStyle: palette?.[picks[group[0]]] ?? colour });
      if (width) paintEdges(context, this.scene, group, headSize);
    }
    context.globalAlpha = 1;
  }

  /** Large nodes are circles. The multitude of small ones is written straight into an image. */
  paintNodes() {
    const { scene, nodeLayer: context, dots, ratio } = this;
    const image = new Uint32Array(dots.data.buffer).fill(0);
    let circles = 0;
    const most = Math.min(scene.nodesShown, scene.nodesShown <= 2000 ? 2000 : 700);
    while (circles < most && scene.radii[scene.order[circles]] >= 1.5) circles++;
    for (let k = scene.nodesShown - 1; k >= circles; k--) {
      const i = scene.order[k];
      const side = Math.round(Math.min(3, 1.6 * scene.radii[i]) * ratio);
      const colour = this.packedPalette[this.picks[i]];
      const x = Math.round(scene.pixels[2 * i] * ratio - side / 2);
      const y = Math.round(scene.pixels[2 * i + 1] * ratio - side / 2);
      if (x < 0 || y < 0 || x + side > dots.width || y + side > dots.height) continue;
      for (let row = y; row < y + side; row++) {
        const first = row * dots.width + x;
        for (let at = first; at < first + side; at++) image[at] = colour;
      }
    }
    context.putImageData(dots, 0, 0);
    if (scene.branches && !scene.hiddenNodes && !scene.edgeColours && !scene.widths) this.paintBranches();
    for (let k = circles - 1; k >= 0; k--) this.paintNode(context, scene.order[k]);
  }

  /** Fade the multitude of a large hierarchy, and draw its main branches over it, the wider the more they bear. */
  paintBranches() {
    const { scene, nodeLayer: context } = this;
    Object.assign(context, { globalCompositeOperation: "destination-out", globalAlpha: clamp(FADE / scene.zoom, 0, 1) });
    context.fillRect(0, 0, scene.width, scene.height);
    Object.assign(context, { globalCompositeOperation: "source-over", globalAlpha: 0.8, strokeStyle: this.scheme.ink, lineCap: "round" });
    for (const [width, edges] of scene.branches.edgesByWidth) {
      context.lineWidth = width;
      paintEdges(context, scene, edges, 0);
    }
    context.globalAlpha = 1;
  }

  paintNode(context, node, radius) {
    context.beginPath();
    traceNode(context, this.scene, node, radius);
    context.fillStyle = this.palette[this.picks[node]];
    context.fill();
  }

  /** Put the layers on the screen, highlight a choice or else the hubs, and ring some nodes. */
  show(choice, ringed) {
    const { scene, screen: context } = this;
    for (const layer of [this.edgeLayer, this.nodeLayer]) {
      context.drawImage(layer.canvas, 0, 0, scene.width, scene.height);
    }
    if (choice) this.highlight(choice);
    Object.assign(context, { strokeStyle: this.scheme.ink, lineWidth: 1 });
    for (const node of choice ? [] : scene.keyNodes) { // An outline tells which node of a crowd has the name.
      this.paintNode(context, node);
      context.stroke();
    }
    Object.assign(context, { strokeStyle: this.scheme.accent, lineWidth: 2 });
    for (const node of ringed) {
      this.paintNode(context, node, Math.max(5, scene.radii[node]));
      context.stroke();
    }
  }

  highlight({ nodes, edges, trail, isPath }) {
    const { scene, screen: context, scheme: colours } = this;
    context.fillStyle = translucent(colours.page, 0.6);
    context.fillRect(0, 0, scene.width, scene.height);
    const above = isPath ? [] : trail.slice(-MAX_BOLD, -1);
    Object.assign(context, { strokeStyle: colours.ink, lineWidth: 1.2 });
    paintEdges(context, scene, scene.graph.edgesAlong(above).filter((edge) => scene.showsEdge(edge)), 0);
    const bold = isPath || edges.length <= MAX_BOLD, boldness = isPath ? 2.5 : 1.5;
    this.paintStyled(context, edges, colours.accent, bold ? 10 : 0, (width) => ({
      lineWidth: width * (bold ? boldness : 0.5 / this.ratio),
      globalAlpha: clamp(MAX_OPAQUE / edges.length, isPath ? 1 : 0.35, 1),
    }));
    for (const node of [...above, ...nodes].filter((v) => scene.showsNode(v))) {
      this.paintNode(context, node, Math.max(2, scene.radii[node]));
    }
  }
}

export { Painter };
