// The page's colours, and those that Python chose for nodes and edges.

import { compareNames, unpack } from "./graph.js";
import { clamp } from "./mobius.js";

// CSS takes these for colours, but as data they are categories.
const KEYWORDS = /^(transparent|current|inherit|initial|unset|revert|active|inactive|app|background|button|canvas|caption|field|graytext|highlight|info|link|mark|menu|scroll|selected|threed|visited|window|accent)/i;

// The legend lists at most this many categories without a colour of their own, the largest ones.
const MAX_GREY_CATEGORIES = 500;
// The least ratio of brightness between a node or an edge and the disc. Viridis starts at 1.0 on the dark one.
const MIN_CONTRAST = { dark: 2.6, light: 1.25 };

/** The page's own colours, light or dark. In Firefox, a page that is hidden has none yet. */
function scheme() {
  const style = getComputedStyle(document.documentElement);
  const names = ["page", "disc", "ink", "rule", "accent", "node"];
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
}

const translucent = (hex, opacity) => hex + Math.round(255 * opacity).toString(16).padStart(2, "0");

/**
 * Red, green, blue and opacity of any CSS colour, from 0 to 255. A context writes the colour out
 * for us. Pixels are not read back, since browsers that resist fingerprinting falsify them.
 */
function channelsOf(context, colour) {
  context.fillStyle = colour;
  if (!/^(#|rgb)/.test(context.fillStyle)) context.fillStyle = `color-mix(in srgb, ${colour}, ${colour})`;
  const written = context.fillStyle;
  if (written.startsWith("#")) return [1, 3, 5].map((at) => parseInt(written.slice(at, at + 2), 16)).concat(255);
  const [red, green, blue, opacity = 1] = written.match(/-?[\d.]+(e-?\d+)?/g).map(Number);
  const scale = written.startsWith("rgb") ? 1 : 255;
  return [red * scale, green * scale, blue * scale, opacity * 255].map((part) => clamp(Math.round(part), 0, 255));
}

/** The relative luminance of a colour's channels, plus the 0.05 with which WCAG takes ratios of them. */
const brightness = ([red, green, blue]) => 0.05 + [0.2126, 0.7152, 0.0722]
  .reduce((sum, weight, k) => sum + weight * ([red, green, blue][k] / 255) ** 2.2, 0);

/**
 * A colouring's palette, with the colours that would vanish into the disc mixed toward the text's. On a light
 * disc that is done only for a colour map, since other colours were chosen for a white page.
 */
function visiblePalette(context, { palette, range }) {
  const colours = scheme(), [disc, ink] = [colours.disc, colours.ink].map((colour) => channelsOf(context, colour));
  const isDark = brightness(disc) < brightness(ink), least = MIN_CONTRAST[isDark ? "dark" : "light"];
  const isFaint = (rgb) => (brightness(rgb) / brightness(disc)) ** (isDark ? 1 : -1) < least;
  return !isDark && !range ? palette : palette.map((colour) => {
    let parts = channelsOf(context, colour);
    if (!isFaint(parts)) return colour;
    while (isFaint(parts)) parts = parts.map((part, k) => (k < 3 ? part + 0.02 * (ink[k] - part) : part));
    return `rgb(${parts.slice(0, 3).map(Math.round).join(" ")} / ${parts[3] / 255})`;
  });
}

/**
 * A `palette`, and which of it each item `picks`. Numbers have a `range`, and then the palette's
 * last colour is for `gaps`. Each of the `categories` has a `name`, a `pick`, and a test whether
 * it `includes` an item.
 */
function colouring(column) {
  if (!column) return null;
  const { palette, entries, values, codes, mapped } = column;
  const isColour = (value) => CSS.supports("color", value) && !KEYWORDS.test(value);
  if (entries.length && !mapped && values?.every(isColour)) { // such as "hsl(0 50% 50%)"
    const picks = codes.map((code) => (code < 0 ? values.length : code));
    return { name: column.name, categories: [], palette: [...values, palette.at(-1)], picks };
  }
  const picks = unpack(column.picks, palette.length <= 256 ? Uint8Array : Uint32Array);
  const coloured = entries.map((name, k) => ({ name, pick: k, includes: (item) => picks[item] === k }));
  return { ...column, picks, categories: [...coloured, ...greyCategories(column)] };
}

/** The categories that share the last colour, as "other". All groups can be picked, and others if they repeat. */
function greyCategories({ palette, entries, values, codes, areGroups }) {
  if (entries.at(-1) !== "other" || !values) return [];
  const counts = new Uint32Array(values.length);
  for (const code of codes) counts[code]++;
  return [...values.keys()]
    .filter((code) => (areGroups || counts[code] > 1) && !entries.includes(values[code]))
    .sort((a, b) => counts[b] - counts[a])
    .slice(0, areGroups ? Infinity : MAX_GREY_CATEGORIES)
    .sort((a, b) => compareNames(values[a], values[b]))
    .map((code) => ({ name: values[code], pick: palette.length - 1, includes: (item) => codes[item] === code }));
}

export { channelsOf, colouring, scheme, translucent, visiblePalette };
