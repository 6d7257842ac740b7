// Turn a column of node values into colours and a legend.

const OTHER = "#a9afb9";
const CATEGORIES = [
  "#4e79a7", "#f28e2b", "#e15759", "#59a14f", "#b07aa1",
  "#76b7b2", "#edc948", "#9c755f", "#ff9da7", "#7b6fd6",
];
const RAMP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [230, 210, 30]];

/** The page's own colours, light or dark. */
function scheme() {
  const style = getComputedStyle(document.documentElement);
  const names = ["page", "disc", "ink", "rule", "accent", "node"];
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
}

const translucent = (hex, opacity) => hex + Math.round(255 * opacity).toString(16).padStart(2, "0");

// CSS takes these for colours, but as data they are categories.
const KEYWORDS = /^(transparent|current|inherit|initial|unset|revert|active|inactive|app|background|button|canvas|caption|field|graytext|highlight|info|link|mark|menu|scroll|selected|threed|visited|window|accent)/i;

function rampColour(t) {
  const place = Math.min(t, 0.9999) * (RAMP.length - 1);
  const low = Math.floor(place);
  const mix = RAMP[low].map((c, k) => Math.round(c + (place - low) * (RAMP[low + 1][k] - c)));
  return `rgb(${mix})`;
}

/** Return `colourOf(node)`, and a legend of `entries` [colour, text] or with a `range`. */
function colouring(column) {
  const plain = scheme().node;
  if (!column) return { colourOf: () => plain, entries: [] };
  const { values, codes } = column;
  const by = (colours) => (node) => colours[codes[node]] ?? OTHER;

  const finite = values.map(Number).filter(Number.isFinite);
  const stepwise = values.length <= CATEGORIES.length && finite.every(Number.isInteger);
  if (column.numeric && finite.length > 1 && !stepwise) {
    const low = finite.reduce((a, b) => Math.min(a, b));
    const high = finite.reduce((a, b) => Math.max(a, b));
    const shade = (x) => rampColour(Math.round((63 * (x / 2 - low / 2)) / (high / 2 - low / 2) || 0) / 63);
    const colours = values.map(Number).map((x) => (Number.isFinite(x) ? shade(x) : OTHER));
    const gaps = finite.length < values.length || codes.includes(-1);
    return { colourOf: by(colours), entries: gaps ? [[OTHER, "no value"]] : [], range: [low, high] };
  }
  if (column.colours || values.every((value) => CSS.supports("color", value) && !KEYWORDS.test(value))) {
    return { colourOf: by(column.colours ?? values), entries: [] };
  }

  const counts = values.map(() => 0);
  for (const code of codes) if (code >= 0) counts[code]++;
  const common = [...values.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, CATEGORIES.length);
  common.sort((a, b) => values[a].localeCompare(values[b], undefined, { numeric: true }));
  const colours = [];
  common.forEach((code, rank) => { colours[code] = CATEGORIES[rank]; });
  const entries = common.map((code) => [colours[code], values[code]]);
  if (common.length < values.length || codes.includes(-1)) entries.push([OTHER, "other"]);
  return { colourOf: by(colours), entries };
}
