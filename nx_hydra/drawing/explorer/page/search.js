// The search box.

import { byId, counted, element, focusDisc, ROWS_PER_PAGE, smallPrint } from "./elements.js";
import { clamp } from "./mobius.js";

// The most facts that are shown to tell a node from others of its name.
const MAX_DETAILS = 2;

// How people type the letters that Unicode does not split into a plain letter and an accent.
const PLAIN_SPELLINGS = {
  ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ħ: "h", ı: "i", ŧ: "t", ŋ: "ng", ə: "e", ς: "σ",
  "‘": "'", "’": "'", "–": "-", "—": "-",
};

/** A text in lower case, without accents and special letters. */
function fold(text) {
  const bare = text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  return bare.replace(/[^\0-\x7f]/g, (letter) => PLAIN_SPELLINGS[letter] ?? letter);
}

/** All nodes that have every word of a query, whatever its case and accents: the closest first. */
function matcher(graph) {
  let labels, names;
  return (query) => {
    labels ??= graph.labels.map(fold);
    names ??= graph.labels === graph.names ? labels : graph.names.map(fold);
    const wanted = fold(query.trim()), words = wanted.split(/\s+/), tiers = [[], [], [], [], [], []];
    for (let node = 0; wanted && node < graph.count; node++) {
      const label = labels[node], name = names[node];
      if (!words.every((word) => label.includes(word) || name.includes(word))) continue;
      const tests = [graph.title(node) === query, label === wanted || name === wanted, label.startsWith(wanted), label.includes(wanted), name.includes(wanted), true];
      tiers[tests.indexOf(true)].push(node);
    }
    return tiers.flat();
  };
}

/** Return a function that says how one of these nodes differs from the others of its title, if any. */
function describeDifferences(graph, found) {
  const groups = new Map();
  for (const node of found) {
    if (!groups.has(graph.title(node))) groups.set(graph.title(node), []);
    groups.get(graph.title(node)).push(node);
  }
  const facts = [
    (node) => graph.parent(node) >= 0 && `in ${graph.ancestry(graph.parent(node)).slice(-3).map((v) => graph.title(v)).join(" › ")}`,
    ...graph.attributes.map(({ name, values, codes }) => (node) => codes[node] >= 0 && `${name}: ${values[codes[node]]}`),
  ];
  return (node) => {
    let alike = (groups.get(graph.title(node)) ?? []).slice(0, ROWS_PER_PAGE).filter((other) => other !== node);
    const details = [];
    for (const fact of facts) {
      const own = fact(node), still = alike.filter((other) => fact(other) === own);
      if (!own || still.length === alike.length || details.length === MAX_DETAILS) continue;
      details.push(own);
      alike = still;
    }
    if (alike.length) details.push(graph.names[node] === graph.title(node) ? `node ${node + 1} of the graph` : `node ${graph.names[node]}`);
    return details.join(", ");
  };
}

function wireSearch(graph, choose) {
  const input = byId("search"), list = byId("matches"), match = matcher(graph);
  let found = [], current = 0, detailOf;
  const open = (isOpen) => {
    byId("results").hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
  };
  const pick = (node, event) => {
    [input.value, found] = ["", []];
    open(false);
    focusDisc();
    choose(node, event.shiftKey);
  };
  const listMore = () => {
    for (const node of found.slice(list.children.length, list.children.length + ROWS_PER_PAGE / 4)) {
      const item = element("li", "", element("bdi", graph.title(node)), ...smallPrint(detailOf(node)));
      item.setAttribute("role", "option");
      item.addEventListener("click", (event) => pick(node, event));
      list.append(item);
    }
  };
  const moveTo = (place) => {
    list.children[current]?.setAttribute("aria-selected", false);
    current = clamp(place, 0, found.length - 1);
    if (current >= list.children.length - 1) listMore();
    list.children[current]?.setAttribute("aria-selected", true);
    list.children[current]?.scrollIntoView({ block: "nearest" });
  };
  input.addEventListener("input", () => {
    found = match(input.value);
    detailOf = describeDifferences(graph, found);
    byId("found").textContent = found.length ? counted(found.length, "match", "matches") : "No match";
    list.replaceChildren();
    open(input.value.trim() !== "");
    moveTo(0);
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") focusDisc();
    if (event.isComposing || !found.length || !input.value) return;
    if (event.key === "Enter") pick(found[current], event);
    if (step) {
      event.preventDefault();
      open(true);
      moveTo(current + step);
    }
  });
  input.addEventListener("blur", () => open(false));
  list.addEventListener("scroll", () => list.scrollHeight - list.scrollTop < 2 * list.clientHeight && listMore());
  byId("results").addEventListener("mousedown", (event) => event.preventDefault()); // or the blur comes first
}

export { describeDifferences, wireSearch };
