// Edges as geodesics on a canvas, with their arrowheads.

import { add, scaled, times } from "./mobius.js";

// The edges in one path. More are slow to rasterise, and fewer take more calls.
const EDGES_PER_STROKE = 16;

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

/** Paint edges in the context's current style, with heads of this size on a directed graph. */
function paintEdges(context, scene, some, headSize) {
  const { edges } = scene.graph, { heads } = scene;
  for (let first = 0; first < some.length; first += EDGES_PER_STROKE) {
    context.beginPath();
    for (let k = first; k < Math.min(some.length, first + EDGES_PER_STROKE); k++) {
      traceEdge(context, scene, edges[2 * some[k]], edges[2 * some[k] + 1]);
    }
    context.stroke();
  }
  if (!heads || !headSize) return;
  const size = Math.max(headSize, 3.5 * context.lineWidth);
  context.beginPath();
  for (const e of some) {
    if (heads[e] & 1) traceHead(context, scene, edges[2 * e + 1], edges[2 * e], size);
    if (heads[e] & 2) traceHead(context, scene, edges[2 * e], edges[2 * e + 1], size);
  }
  context.fillStyle = context.strokeStyle;
  context.globalAlpha = Math.min(1, 2 * context.globalAlpha);
  context.fill();
}

/** Part edges into groups that look the same. Each is painted in one go, the narrowest first. */
function groupByStyle(some, widths, picks) {
  if (!widths && !picks) return some.length ? [some] : [];
  const groups = new Map();
  for (const e of some) {
    const look = (widths?.[e] ?? 0) * 2 ** 32 + (picks?.[e] ?? 0);
    if (!groups.has(look)) groups.set(look, []);
    groups.get(look).push(e);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

export { groupByStyle, paintEdges };
