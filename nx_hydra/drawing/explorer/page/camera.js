// A camera says what part of the graph is on the screen: the isometry of the disc (`view`), the
// magnification (`zoom`), and where the disc's middle lies (`pan`, in its radii without any zoom).

import { add, clamp, Mobius, polar, scaled, squared, times, translate, within } from "./mobius.js";

const MAX_ZOOM = 500;
const WHOLE_DISC = { view: new Mobius(), zoom: 1, pan: [0, 0] };
// A group of nodes is magnified until it fills this share of the disc's radius, but no further
// than by MAX_GROUP_ZOOM.
const GROUP_EXTENT = 0.75, MAX_GROUP_ZOOM = 50;

/** Keep part of the disc in view. Without any zoom it is centred. */
const limitedPan = (pan, zoom) => (zoom > 1 ? within(pan, 2 * (zoom - 1)) : [0, 0]);

/** The camera a fraction t of the way from one to another. */
function cameraBetween(from, to, t) {
  const pan = add(scaled(from.pan, 1 - t), scaled(to.pan, t));
  return { view: from.view.toward(to.view, t), zoom: from.zoom + t * (to.zoom - from.zoom), pan };
}

/** Bring a node to the middle without turning the picture, and zoom out until its lens is in view. */
function cameraOnNode(scene, node) {
  const { view, zoom, lens } = scene, home = scene.home(node);
  const seen = times(view.turn, translate(home, scaled(view.centre, -1)));
  return { view: new Mobius(home, view.shifted(scaled(seen, -1)).turn), zoom: clamp(lens.maxZoom, 1, zoom), pan: [0, 0] };
}

/** Bring the centroid of some nodes to the middle, and magnify them if they are close together. */
function cameraOnGroup(scene, nodes) {
  if (!nodes.length) return WHOLE_DISC;
  const points = nodes.map((node) => scene.home(node));
  let sum = [0, 0], height = 0; // of the points on the hyperboloid
  for (const point of points) {
    const factor = 2 / Math.max(1 - squared(point), 1e-15);
    sum = add(sum, scaled(point, factor));
    height += factor - 1;
  }
  const length = Math.sqrt(Math.max(height ** 2 - squared(sum), nodes.length ** 2));
  const centre = within(scaled(sum, 1 / (height + length)), scene.range);
  const extent = points.reduce((most, point) => Math.max(most, Math.hypot(...translate(point, scaled(centre, -1)))), 0);
  return { view: new Mobius(centre), zoom: nodes.length > 1 ? clamp(GROUP_EXTENT / extent, 1, MAX_GROUP_ZOOM) : 1, pan: [0, 0] };
}

/** Six numbers: the point in the middle, the turn in degrees, the zoom, and the pan. */
function cameraToText({ view, zoom, pan }) {
  const rounded = (x, digits) => Number(x.toFixed(digits));
  // Near the rim, and under a zoom, a small change of the centre moves the picture far.
  const digits = 4 + Math.ceil(Math.log10(zoom / Math.max(1 - Math.hypot(...view.centre), 1e-16)));
  const degrees = (Math.atan2(view.turn[1], view.turn[0]) * 180) / Math.PI, fine = Math.ceil(Math.log10(zoom));
  const centre = view.centre.map((x) => rounded(x, digits));
  return [...centre, rounded(degrees, 1 + fine), rounded(zoom, 3), ...pan.map((x) => rounded(x, 3))].join();
}

/** The camera that a text describes, or null if it makes no sense. `range` limits the centre. */
function cameraFromText(text, range) {
  const numbers = text.split(",").map((part) => (part.trim() ? Number(part) : NaN));
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) return null;
  const [x, y, degrees, zoom, ...pan] = numbers;
  if (Math.hypot(x, y) >= 1 || zoom < 1 || zoom > MAX_ZOOM) return null;
  const view = new Mobius(within([x, y], range), polar(1, ((degrees % 360) * Math.PI) / 180));
  return { view, zoom, pan: limitedPan(pan, zoom) };
}

export { cameraBetween, cameraFromText, cameraOnGroup, cameraOnNode, cameraToText, limitedPan, MAX_ZOOM, WHOLE_DISC };
