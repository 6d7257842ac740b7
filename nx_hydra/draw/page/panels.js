// The tooltip, the neighbours, the legend and the search box. Users' text only ever goes into textContent.

const byId = (id) => document.getElementById(id);

function element(tag, text = "", ...children) {
  const made = Object.assign(document.createElement(tag), { textContent: text });
  made.append(...children);
  return made;
}

function fillTooltip(scene, node, degree) {
  const rows = scene.columns
    .filter((column) => column.hover && column.codes[node] >= 0)
    .map((column) => [column.name, column.values[column.codes[node]]]);
  if (scene.title(node) !== scene.names[node]) rows.unshift(["node", scene.names[node]]);
  rows.push(["neighbours", degree]);
  byId("tooltip").replaceChildren(
    element("strong", "", element("bdi", scene.title(node))),
    ...rows.map(([name, value]) => element("div", "", element("bdi", name), ": ", element("bdi", value))),
  );
}

/** Put the tooltip beside a node, or in the corner, where it hides none of the neighbours. */
function placeTooltip(scene, node, beside) {
  const tooltip = byId("tooltip");
  tooltip.hidden = node < 0;
  if (node < 0) return;
  const [x, y] = beside ? scene.pixel(node) : [scene.width, 0];
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const left = x + 16 + width < scene.width ? x + 16 : x - 16 - width;
  tooltip.style.left = `${Math.max(0, left)}px`;
  tooltip.style.top = `${Math.max(0, Math.min(y - 12 - height, scene.height - height))}px`;
}

/** List the chosen node's neighbours as links, a hundred at a time. */
function fillNeighbours(explorer, neighbourhood) {
  const panel = byId("neighbours"), list = panel.querySelector("ul"), { scene } = explorer;
  panel.hidden = !neighbourhood?.neighbours.length;
  if (panel.hidden) return;
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const edges = scene.edgesAt(neighbourhood.node);
  const rows = neighbourhood.neighbours.map((v, k) => {
    const heads = scene.heads?.[edges[k]] ?? 0, outward = v > neighbourhood.node ? 2 : 1;
    return { v, arrow: heads === 3 ? "↔ " : heads === outward ? "→ " : heads ? "← " : "" };
  }).sort((a, b) => compare(scene.title(a.v), scene.title(b.v)));
  const link = (text, action) => {
    const made = Object.assign(element("a", "", element("bdi", text)), { href: "#" });
    made.addEventListener("click", (event) => {
      event.preventDefault();
      action();
    });
    return made;
  };
  const showFrom = (first) => {
    list.append(...rows.slice(first, first + 100).map(({ v, arrow }) =>
      element("li", arrow, link(scene.title(v), () => {
        byId("stage").focus({ preventScroll: true });
        explorer.select(v);
      }))));
    if (first + 100 >= rows.length) return;
    const more = element("li", "", link(`${rows.length - first - 100} more…`, () => {
      more.remove();
      showFrom(first + 100);
    }));
    list.append(more);
  };
  panel.querySelector("summary").textContent = `Neighbours (${rows.length})`;
  list.replaceChildren();
  showFrom(0);
  panel.scrollTop = 0;
}

function fillLegend(column, { entries, range }) {
  const patch = (tag, className, background) => {
    const made = Object.assign(element(tag), { className });
    made.style.background = background;
    return made;
  };
  const rows = entries.map(([colour, text]) =>
    element("div", "", patch("span", "swatch", colour), element("bdi", text)),
  );
  if (range) {
    const ramp = `linear-gradient(to right, ${RAMP.map((rgb) => `rgb(${rgb})`)})`;
    const ends = range.map((value) => Number(value.toPrecision(4))).join(" to ");
    rows.unshift(patch("div", "ramp", ramp), element("div", ends));
  }
  byId("legend").hidden = !rows.length;
  byId("legend").replaceChildren(element("strong", column?.name), ...rows);
}

/** Up to eight nodes that match a query, whatever its case and accents: the closest first. */
function matcher(scene) {
  const fold = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  let texts;
  return (query) => {
    texts ??= [scene.labels.map(fold), scene.names.map(fold)];
    const wanted = fold(query.trim());
    const tiers = [[], [], [], []];
    for (let node = 0; wanted && node < scene.count; node++) {
      const text = texts[0][node].includes(wanted) ? texts[0][node] : texts[1][node];
      if (!text.includes(wanted)) continue;
      const tier = scene.title(node) === query ? 0 : text === wanted ? 1 : text.startsWith(wanted) ? 2 : 3;
      if (tiers[tier].length < 8) tiers[tier].push(node);
    }
    return tiers.flat().slice(0, 8);
  };
}

function wireSearch(scene, choose) {
  const input = byId("search"), list = byId("matches"), match = matcher(scene);
  let found = [], current = 0;
  const open = (isOpen) => {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
  };
  const pick = (node) => {
    byId("stage").focus();
    choose(node);
  };
  const show = () => {
    const items = found.map((node, k) => {
      const item = element("li", "", element("bdi", scene.title(node)));
      item.setAttribute("role", "option");
      item.setAttribute("aria-selected", k === current);
      item.addEventListener("click", () => pick(node));
      return item;
    });
    list.replaceChildren(...(items.length ? items : [element("li", "No match")]));
    open(input.value.trim() !== "");
  };
  input.addEventListener("input", () => {
    [found, current] = [match(input.value), 0];
    show();
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || !found.length) return;
    if (event.key === "Enter") pick(found[current]);
    if (step) {
      event.preventDefault();
      current = (current + step + found.length) % found.length;
      show();
    }
  });
  input.addEventListener("blur", () => open(false));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // or the blur comes first
}
