// The chosen node and its neighbours. In a layout these often lie under one another, so on the
// screen they are fanned out around the node, each in its own direction as far as there is room.

const MAX_FANNED = 48; // neighbours; a hub with more is served by the list
const LEAST_SPOKE = 80; // pixels from the node to a neighbour
const LEAST_GAP = 22; // pixels between neighbours
const WIDEST_STEP = 0.42; // radians between neighbours, where they are few

/** Move sorted angles as little as possible, until each is `step` from the next, all the way round. */
function spacedAngles(angles, step) {
  const count = angles.length;
  const slack = [-1, 0, 1].flatMap((lap) => angles.map((a, k) => a + lap * 2 * Math.PI - (lap * count + k) * step));
  return angles.map((_, k) => {
    const [up, down] = [Math.max(...slack.slice(0, count + k + 1)), Math.min(...slack.slice(count + k))];
    return (up + down) / 2 + k * step;
  });
}

class Neighbourhood {
  constructor(scene, node) {
    Object.assign(this, { scene, node, neighbours: scene.neighbours(node) });
  }

  /** The longest spoke that leaves room for a label. */
  get longest() { return 0.4 * Math.min(this.scene.width, this.scene.height); }

  /** The zoom nearest to `wanted` at which the neighbours, once centred, are in view and apart. */
  zoomNear(wanted) {
    const { scene } = this;
    const middle = scaled(scene.home(this.node), -1), radius = scene.radius / scene.zoom;
    const spokes = this.neighbours.map((v) => radius * Math.hypot(...translate(scene.home(v), middle)));
    if (!spokes.length) return wanted;
    spokes.sort((a, b) => a - b);
    const apart = LEAST_SPOKE / spokes[spokes.length >> 1], inView = radius / spokes.at(-1);
    return Math.max(1, Math.min(Math.max(wanted, Math.min(apart, 8)), inView));
  }

  /** Fan out the neighbours' pixels. The fan closes again as the node leaves the middle. */
  fanOut() {
    const { scene, node, neighbours } = this;
    const amount = Math.min(1, 1.2 - 2.4 * Math.hypot(...scene.point(node)));
    if (amount <= 0 || neighbours.length > MAX_FANNED) return;
    const centre = scene.pixel(node);
    const spokes = neighbours.map((v) => {
      const [x, y] = add(scene.pixel(v), scaled(centre, -1));
      return { v, angle: Math.atan2(y, x), length: Math.hypot(x, y) };
    }).sort((a, b) => a.angle - b.angle);
    const step = Math.min(WIDEST_STEP, (2 * Math.PI) / spokes.length);
    const least = Math.max(LEAST_SPOKE, LEAST_GAP / step);
    spacedAngles(spokes.map((spoke) => spoke.angle), step).forEach((angle, k) => {
      const { v, length } = spokes[k];
      const fitted = Math.min(Math.max(length, least), this.longest * scene.zoom);
      const target = add(centre, scaled([Math.cos(angle), Math.sin(angle)], fitted));
      scene.pixels.set(add(scaled(scene.pixel(v), 1 - amount), scaled(target, amount)), 2 * v);
      scene.radii[v] = Math.max(scene.radii[v], 5 * amount);
    });
  }

  /** The member under a pixel, or -1. Members come before the nodes that they cover. */
  nodeAt(pixel, slack) {
    const fanned = this.neighbours.length <= MAX_FANNED ? this.neighbours : [];
    return this.scene.nodeAt(pixel, slack, [this.node, ...fanned]);
  }
}
