// The page's colours, and those that Python chose for nodes and edges.

// CSS takes these for colours, but as data they are categories.
const KEYWORDS = /^(transparent|current|inherit|initial|unset|revert|active|inactive|app|background|button|canvas|caption|field|graytext|highlight|info|link|mark|menu|scroll|selected|threed|visited|window|accent)/i;

/** The page's own colours, light or dark. */
function scheme() {
  const style = getComputedStyle(document.documentElement);
  const names = ["page", "disc", "ink", "rule", "accent", "node"];
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
}

const translucent = (hex, opacity) => hex + Math.round(255 * opacity).toString(16).padStart(2, "0");

/**
 * A `palette`, and which of it each item `picks`. Categories name the palette's colours in
 * `entries`. Numbers have a `range`, and then the palette's last colour is for `gaps`.
 */
function colouring(column) {
  if (!column) return null;
  const { palette, entries, values, codes, mapped } = column;
  const isColour = (value) => CSS.supports("color", value) && !KEYWORDS.test(value);
  if (entries.length && !mapped && values?.every(isColour)) { // such as "hsl(0 50% 50%)"
    const picks = codes.map((code) => (code < 0 ? values.length : code));
    return { name: column.name, entries: [], palette: [...values, palette.at(-1)], picks };
  }
  return { ...column, picks: unpack(column.picks, palette.length <= 256 ? Uint8Array : Uint32Array) };
}
