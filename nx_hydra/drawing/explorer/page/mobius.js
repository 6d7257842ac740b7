// Isometries of the Poincaré disc. A complex number is [re, im].

const TURN = 2 * Math.PI;
const add = (a, b) => [a[0] + b[0], a[1] + b[1]];
const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const scaled = (a, k) => [a[0] * k, a[1] * k];
const conjugate = (a) => [a[0], -a[1]];
const squared = (a) => a[0] * a[0] + a[1] * a[1];
const over = (a, b) => scaled(times(a, conjugate(b)), 1 / squared(b));
const polar = (length, angle) => [length * Math.cos(angle), length * Math.sin(angle)];
const clamp = (x, low, high) => Math.min(high, Math.max(low, x));
const within = (z, radius) => scaled(z, Math.min(1, radius / Math.hypot(...z)));

/** Apply the translation that takes the origin to b. */
const translate = (z, b) => over(add(z, b), add([1, 0], times(conjugate(b), z)));

/**
 * The map that brings `centre` to the origin and then multiplies by the unit number `turn`.
 * Any such pair is an exact isometry, and it is always applied to the original layout, so however
 * many moves are composed, rounding never distorts the picture.
 */
class Mobius {
  constructor(centre = [0, 0], turn = [1, 0]) {
    this.centre = centre;
    this.turn = scaled(turn, 1 / Math.hypot(...turn));
  }

  /** This map, followed by the translation that takes the origin to b. */
  shifted(b) {
    const step = times(b, conjugate(this.turn));
    const factor = add([1, 0], scaled(times(step, conjugate(this.centre)), -1));
    const centre = translate(scaled(step, -1), this.centre);
    return new Mobius(centre, times(this.turn, over(factor, conjugate(factor))));
  }

  /** This map, followed by the translation through the origin that takes p to q. */
  dragged(p, q) {
    const b = add(scaled(q, 1 - squared(p)), scaled(p, squared(q) - 1));
    return this.shifted(scaled(b, 1 / (1 - squared(p) * squared(q))));
  }

  /** The same map, for points that are given as seen from `origin`. */
  seenFrom(origin) {
    const factor = add([1, 0], scaled(times(this.centre, conjugate(origin)), -1));
    const centre = translate(this.centre, scaled(origin, -1));
    return new Mobius(centre, times(this.turn, over(factor, conjugate(factor))));
  }

  /** The map a fraction t of the way to another, along the geodesic between their centres. */
  toward(other, t) {
    const goal = translate(other.centre, scaled(this.centre, -1));
    const length = Math.min(Math.hypot(...goal), 1 - 1e-16);
    const step = length ? scaled(goal, Math.tanh(t * Math.atanh(length)) / length) : goal;
    const [re, im] = over(other.turn, this.turn);
    const angle = t * Math.atan2(im, re);
    const turn = times(this.turn, [Math.cos(angle), Math.sin(angle)]);
    return new Mobius(translate(step, this.centre), turn);
  }

  /** Map interleaved coordinates. Spelled out, since it runs for every node in every frame. */
  apply(points, out) {
    const [ax, ay] = this.centre;
    const [tx, ty] = this.turn;
    for (let i = 0; i < points.length; i += 2) {
      const x = points[i], y = points[i + 1];
      const nx = x - ax, ny = y - ay;
      const dx = 1 - ax * x - ay * y, dy = ay * x - ax * y;
      const k = 1 / (dx * dx + dy * dy);
      const u = (nx * dx + ny * dy) * k, v = (ny * dx - nx * dy) * k;
      out[i] = u * tx - v * ty;
      out[i + 1] = u * ty + v * tx;
    }
  }
}

export { add, clamp, conjugate, Mobius, polar, scaled, squared, times, translate, TURN, within };
