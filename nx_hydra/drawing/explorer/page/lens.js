// A lens spreads some nodes, its members, around one in the middle, so that each can be read.
//
// Seen from that node, every point has an angle and a radius. Each of the two goes through one
// rising, piecewise linear map. All nodes move by the same maps, so what hangs from a member
// follows it, and nothing changes its order around the middle or outward.

import { MAX_ZOOM } from "./camera.js";
import { clamp, Mobius, TURN } from "./mobius.js";

// Members move this part of the way to an even spacing. Smaller shows more of the layout.
const EVENNESS = 0.7;
// With this many pixels between two neighbours, their names do not touch.
const MEMBER_GAP = 14;
// The least number of pixels from the middle to a neighbour.
const MIN_SPOKE = 100;
// A member lies within this share of the disc's radius, which leaves space for its name.
const OUTERMOST = 0.78;
// The nearest and the furthest neighbour differ by at least this share of the disc's radius.
const MIN_BAND = 0.06;

/**
 * A lens holds `points` as seen from `origin`. Without any zoom, its members are at least `gap`
 * pixels apart. They stay in view up to `maxZoom`.
 */
const noLens = (layout) => ({ origin: [0, 0], points: layout, members: [], gap: 0, maxZoom: MAX_ZOOM });

/** The piecewise linear map that takes the sorted `from` to `to`. */
function piecewise(from, to) {
  return (x) => {
    let low = 0, high = from.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (from[middle] <= x) low = middle; else high = middle;
    }
    return to[low] + (to[high] - to[low]) * clamp((x - from[low]) / (from[high] - from[low]) || 0, 0, 1);
  };
}

/** Move the members' values to `targetsOf(sorted values)`, and the rest between the knots that `ends` adds. */
function remap(values, members, targetsOf, ends) {
  const sorted = [...members].sort((a, b) => values[a] - values[b]);
  const from = sorted.map((node) => values[node]), to = targetsOf(from);
  const moved = values.map(piecewise(ends(from), ends(to)));
  sorted.forEach((node, k) => { moved[node] = to[k]; }); // members in one spot part too
  return moved;
}

function evenedAngles(angles) {
  const step = TURN / angles.length;
  const first = angles.reduce((sum, angle, k) => sum + angle - k * step, 0) / angles.length;
  return angles.map((angle, k) => angle + EVENNESS * (first + k * step - angle));
}

/** Spread the angles of the `spokes`, and move the radii of the `members` to `radiiOf(radii)`. */
function lensAround(scene, centre, spokes, members, radiiOf, gap) {
  const origin = scene.home(centre), points = new Float64Array(scene.layout.length);
  new Mobius(origin).apply(scene.layout, points);
  const each = (measure) => new Float64Array(scene.graph.count).map((_, i) => measure(points[2 * i + 1], points[2 * i]));
  const angles = remap(each(Math.atan2), spokes, evenedAngles, (a) => [a.at(-1) - TURN, ...a, a[0] + TURN]);
  const radii = remap(each((y, x) => Math.sqrt(x * x + y * y)), members, radiiOf, (r) => [0, ...r, 1]);
  radii[centre] = 0;
  for (let i = 0; i < radii.length; i++) {
    points[2 * i] = radii[i] * Math.cos(angles[i]);
    points[2 * i + 1] = radii[i] * Math.sin(angles[i]);
  }
  const maxZoom = OUTERMOST / members.reduce((most, node) => Math.max(most, radii[node]), 0);
  return { origin, points, members: [centre, ...members], gap, maxZoom };
}

/** Bring a node's neighbours into a band that is in view, and wide enough around for all. */
function neighbourLens(scene, node, neighbours) {
  if (!neighbours.length) return noLens(scene.layout);
  const step = (EVENNESS * TURN) / neighbours.length;
  const inner = Math.min(Math.max(MIN_SPOKE, MEMBER_GAP / step) / scene.fullRadius, OUTERMOST - MIN_BAND);
  const intoBand = (radii) => {
    const nearest = clamp(radii[0], inner, OUTERMOST - MIN_BAND);
    return radii.map(piecewise([radii[0], radii.at(-1)], [nearest, clamp(radii.at(-1), nearest + MIN_BAND, OUTERMOST)]));
  };
  return lensAround(scene, node, neighbours, neighbours, intoBand, step * inner * scene.fullRadius);
}

/** Open a path out to both sides of its middle node, with its steps about equally long. */
function pathLens(scene, path) {
  const middle = path.length >> 1, others = path.filter((_, k) => k !== middle);
  const step = OUTERMOST / others.length;
  const evened = (radii) => radii.map((r, k) => EVENNESS * (k + 1) * step + (1 - EVENNESS) * OUTERMOST * (r / radii.at(-1) || 0));
  const spokes = [path[middle - 1], path[middle + 1]].filter((node) => node !== undefined);
  return lensAround(scene, path[middle], spokes, others, evened, EVENNESS * step * scene.fullRadius);
}

export { neighbourLens, noLens, pathLens };
