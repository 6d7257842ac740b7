// The tooltip, the list of neighbours and the trail. Users' text only ever goes into textContent.

const PAGE = 100; // rows that a list shows at a time
const MAX_TRAIL = 200; // names; a longer trail loses its middle

const byId = (id) => document.getElementById(id);
const counted = (count, one, many = `${one}s`) => `${count.toLocaleString()} ${count === 1 ? one : many}`;

function element(tag, text = "", ...children) {
  const made = Object.assign(document.createElement(tag), { textContent: text });
  made.append(...children);
  return made;
}

function link(text, action) {
  const made = Object.assign(element("a", "", element("bdi", text)), { href: "#" });
  made.addEventListener("click", (event) => {
    event.preventDefault();
    action(event);
  });
  return made;
}

function nodeLink(explorer, node) {
  return link(explorer.graph.title(node), (event) => {
    byId("stage").focus({ preventScroll: true });
    explorer.choose(node, event.shiftKey);
  });
}

/** The boxes of those of these panels that lie over the disc. */
function panelBoxes(...ids) {
  return ids.map(byId).filter((panel) => !panel.hidden).map((panel) => {
    const half = [panel.offsetWidth / 2, panel.offsetHeight / 2];
    return levelBox(add([panel.offsetLeft, panel.offsetTop], half), half);
  });
}

function fillTooltip(graph, node) {
  byId("tooltip").hidden = node < 0;
  if (node < 0) return;
  const rows = graph.attributes
    .filter((column) => column.codes[node] >= 0)
    .map((column) => [column.name, column.values[column.codes[node]]]);
  if (graph.title(node) !== graph.names[node]) rows.unshift(["node", graph.names[node]]);
  rows.push(["neighbours", graph.degree(node)]);
  byId("tooltip").replaceChildren(
    element("strong", "", element("bdi", graph.title(node))),
    ...rows.map(([name, value]) => element("div", "", element("bdi", name), ": ", element("bdi", value))),
  );
}

/** Put the tooltip beside a node, or for -1 in the corner, where it hides none of the neighbours. */
function placeTooltip(scene, node) {
  const tooltip = byId("tooltip");
  if (tooltip.hidden) return;
  const [x, y] = node >= 0 ? scene.pixel(node) : [scene.width, 0];
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const left = x + 16 + width < scene.width ? x + 16 : x - 16 - width;
  tooltip.style.left = `${Math.max(0, left)}px`;
  tooltip.style.top = `${Math.max(0, Math.min(y - 12 - height, scene.height - height))}px`;
}

/** List a node's neighbours as links, a page at a time. */
function fillNeighbours(explorer, node) {
  const panel = byId("neighbours"), list = panel.querySelector("ul"), { graph } = explorer;
  panel.hidden = node < 0 || !graph.degree(node);
  if (panel.hidden) return;
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const rows = Array.from(graph.edgesAt(node), (edge) => {
    const other = graph.across(edge, node), [out, back] = [node, other].map((end) => graph.leadsFrom(edge, end));
    return { other, arrow: !graph.heads ? "" : out && back ? "↔ " : out ? "→ " : "← " };
  }).sort((a, b) => compare(graph.title(a.other), graph.title(b.other)));
  const showFrom = (first) => {
    list.append(...rows.slice(first, first + PAGE).map(({ other, arrow }) => element("li", arrow, nodeLink(explorer, other))));
    if (first + PAGE >= rows.length) return;
    const more = element("li", "", link(`${rows.length - first - PAGE} more…`, () => {
      more.remove();
      showFrom(first + PAGE);
    }));
    list.append(more);
  };
  panel.querySelector("summary").textContent = `Neighbours (${rows.length})`;
  list.replaceChildren();
  showFrom(0);
  panel.scrollTop = 0;
}

/** Name the path, or else the way down from the root; or say what is asked for or missing. */
function fillTrail(explorer) {
  const { graph, choice, state, awaitingEnd } = explorer, row = byId("trail");
  const name = (node) => element("bdi", graph.title(node));
  if (awaitingEnd) return row.replaceChildren("Choose or search for the other end of a path from ", name(state.node));
  if (state.to >= 0 && !choice.isPath) return row.replaceChildren("No path joins ", name(state.node), " and ", name(state.to));
  const trail = choice?.trail.length > 1 ? choice.trail : [];
  const shown = trail.length > MAX_TRAIL ? [...trail.slice(0, MAX_TRAIL / 2), -1, ...trail.slice(-MAX_TRAIL / 2)] : trail;
  row.replaceChildren(...shown.flatMap((node) => [" › ", node < 0 ? "…" : nodeLink(explorer, node)]).slice(1));
  if (choice?.isPath) row.prepend(`${counted(trail.length - 1, "step")}${choice.againstArrows ? ", ignoring arrows" : ""}: `);
  row.scrollLeft = choice?.isPath ? 0 : row.scrollWidth;
}
