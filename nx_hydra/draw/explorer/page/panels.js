// The tooltip, the panels on a node, the counts and the trail. Users' text only ever goes into textContent.

// The rows that a list shows at a time.
const ROWS_PER_PAGE = 100;
// A trail of more names than this loses its middle.
const MAX_TRAIL = 200;
// The most edges between two nodes that are described.
const MAX_STRANDS = 12;

const byId = (id) => document.getElementById(id);
const counted = (count, one, many = `${one}s`) => `${count.toLocaleString()} ${count === 1 ? one : many}`;
const outOf = (part, all) => (part < all ? `${part.toLocaleString()} of ` : "");
const smallPrint = (text) => (text ? [element("small", "", element("bdi", text))] : []);
const focusDisc = () => byId("stage").focus({ preventScroll: true });

function element(tag, text = "", ...children) {
  const made = Object.assign(document.createElement(tag), { textContent: text });
  made.append(...children);
  return made;
}

/** A link to a node. With Ctrl or the middle button the browser opens it, as it does any link. */
function nodeLink(explorer, node) {
  const link = element("a", "", element("bdi", explorer.graph.title(node)));
  link.href = explorer.address.write({ ...explorer.state, node, to: -1 });
  link.addEventListener("click", (event) => {
    if ((event.ctrlKey || event.metaKey) && !IS_EMBEDDED) return;
    event.preventDefault();
    focusDisc();
    explorer.choose(node, event.shiftKey);
  });
  return link;
}

/** The boxes of those of these panels that lie over the disc. */
function panelBoxes(...ids) {
  return ids.map(byId).filter((panel) => !panel.hidden).map((panel) => {
    const half = [panel.offsetWidth / 2, panel.offsetHeight / 2];
    return levelBox(add([panel.offsetLeft, panel.offsetTop], half), half);
  });
}

function attributeRows(graph, node) {
  const rows = graph.attributes
    .filter((column) => column.codes[node] >= 0)
    .map((column) => [column.name, column.values[column.codes[node]]]);
  if (graph.title(node) !== graph.names[node]) rows.unshift(["node", graph.names[node]]);
  rows.push(["neighbours", graph.degree(node)]);
  return rows.map(([name, value]) => element("div", "", element("bdi", name), ": ", element("bdi", value)));
}

/** Describe the picked edges between two nodes, as seen from the first. Plain single ones need no words. */
function strandRows(scene, edge, node) {
  const { graph } = scene, { strands } = graph, count = scene.strandCounts[edge], rows = [];
  if (!strands.facts.length) return smallPrint(count > 1 && counted(count, "edge"));
  for (let strand = strands.first(edge); rows.length < Math.min(count, MAX_STRANDS); strand++) {
    const arrow = count > 1 ? graph.arrow(edge, node, strands.heads?.[strand]) : "";
    if (scene.hasStrand(strand)) rows.push(`${arrow} ${strands.describe(strand) || "no value"}`.trim());
  }
  return [...rows, count > MAX_STRANDS && `and ${(count - MAX_STRANDS).toLocaleString()} more`].flatMap(smallPrint);
}

/** Describe the node under the pointer, and what joins it to the chosen one. */
function fillTooltip(scene, node, chosen) {
  const { graph } = scene, tooltip = byId("tooltip");
  tooltip.hidden = node < 0;
  if (tooltip.hidden) return;
  const [edge] = graph.edgesAlong([chosen, node]), rows = edge === undefined ? [] : strandRows(scene, edge, chosen);
  if (rows.length) rows.unshift(element("div", "joined to ", element("bdi", graph.title(chosen)), " by:"));
  tooltip.replaceChildren(element("strong", "", element("bdi", graph.title(node))), ...attributeRows(graph, node), ...rows);
}

/** Describe the chosen node, in a panel that can be folded. */
function fillAttributes(graph, node) {
  const panel = byId("attributes");
  panel.hidden = node < 0;
  if (panel.hidden) return;
  panel.firstElementChild.replaceChildren(element("bdi", graph.title(node)));
  panel.lastElementChild.replaceChildren(...attributeRows(graph, node));
}

function placeTooltip(scene, node) {
  if (node < 0) return;
  const tooltip = byId("tooltip"), [x, y] = scene.pixel(node);
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const left = x + 16 + width < scene.width ? x + 16 : x - 16 - width;
  tooltip.style.left = `${Math.max(0, left)}px`;
  tooltip.style.top = `${Math.max(0, Math.min(y - 12 - height, scene.height - height))}px`;
}

/** Count the nodes and edges that the legend leaves in view. */
function fillCounts(scene) {
  const { graph: { count, strands }, hiddenNodes, hiddenEdges } = scene;
  const nodes = count - (hiddenNodes?.reduce((sum, flag) => sum + flag, 0) ?? 0);
  const edges = hiddenEdges?.reduce((sum, flag, edge) => sum + (flag ? 0 : scene.strandCounts[edge]), 0) ?? strands.total;
  const shown = (part, all, noun) => `${outOf(part, all)}${counted(all, noun)}`;
  byId("counts").textContent = `${shown(nodes, count, "node")}, ${shown(edges, strands.total, "edge")}`;
}

/** The neighbours that the legend leaves in view, each with the `edge` to it: the parent, then by name. */
function neighbourRows(scene, node) {
  const { graph } = scene, parent = graph.parent(node);
  return [...graph.edgesAt(node)]
    .filter((edge) => scene.showsEdge(edge))
    .map((edge) => ({ edge, other: graph.across(edge, node), role: graph.across(edge, node) === parent ? "parent" : "" }))
    .sort((a, b) => b.role.length - a.role.length || compareNames(graph.title(a.other), graph.title(b.other)));
}

/** List the chosen node's neighbours, or the steps of a path, as links with their edges, a page at a time. */
function fillNeighbours(explorer) {
  const panel = byId("neighbours"), list = panel.querySelector("ul"), { graph, scene, choice, state: { node } } = explorer;
  const hasWords = graph.strands.facts.length || graph.strands.lines; // or else the trail says it all
  panel.hidden = node < 0 || !graph.degree(node) || Boolean(choice.isPath && !hasWords);
  if (panel.hidden) return;
  const rows = choice.isPath ? choice.edges.map((edge, k) => ({ edge, other: choice.trail[k + 1] })) : neighbourRows(scene, node);
  const detailOf = describeDifferences(graph, rows.map(({ other }) => other));
  const item = ({ edge, other, role }) => {
    const from = graph.across(edge, other), arrow = graph.arrow(edge, from, scene.heads?.[edge]);
    const details = [...smallPrint(role), ...smallPrint(detailOf(other)), ...strandRows(scene, edge, from)];
    return element("li", arrow && `${arrow} `, nodeLink(explorer, other), ...details);
  };
  const showFrom = (first) => {
    list.append(...rows.slice(first, first + ROWS_PER_PAGE).map(item));
    if (first + ROWS_PER_PAGE >= rows.length) return;
    const more = element("li", "", element("button", `${rows.length - first - ROWS_PER_PAGE} more…`));
    more.addEventListener("click", () => {
      more.remove();
      showFrom(first + ROWS_PER_PAGE);
    });
    list.append(more);
  };
  const degree = graph.degree(node);
  panel.querySelector("summary").textContent = choice.isPath
    ? `Steps from ${graph.title(node)}`
    : `Neighbours (${outOf(rows.length, degree)}${degree.toLocaleString()})`;
  list.replaceChildren();
  showFrom(0);
  panel.scrollTop = 0;
}

/** Name the path, or else the way down from the root; or say what is asked for or missing. */
function fillTrail(explorer) {
  const { graph, scene, choice, state, awaitingEnd } = explorer, row = byId("trail");
  const name = (node) => element("bdi", graph.title(node));
  if (awaitingEnd) return row.replaceChildren("Choose or search for the other end of a path from ", name(state.node));
  const kind = state.edges >= 0 ? ["of ", element("bdi", scene.edgeColours.categories[state.edges].name), " edges "] : [];
  if (state.to >= 0 && !choice.isPath) return row.replaceChildren("No path ", ...kind, "joins ", name(state.node), " and ", name(state.to));
  const trail = choice?.trail.length > 1 ? choice.trail : [];
  const shown = trail.length > MAX_TRAIL ? [...trail.slice(0, MAX_TRAIL / 2), -1, ...trail.slice(-MAX_TRAIL / 2)] : trail;
  // In a directed graph each step shows which way its edge points, if that edge is in view.
  const stepTo = (k) => {
    const [edge] = shown[k - 1] >= 0 && shown[k] >= 0 ? graph.edgesAlong(shown.slice(k - 1, k + 1)) : [];
    return graph.arrow(edge, shown[k - 1], scene.heads?.[edge]) || "›";
  };
  row.replaceChildren(...shown.flatMap((node, k) => [` ${stepTo(k)} `, node < 0 ? "…" : nodeLink(explorer, node)]).slice(1));
  if (choice?.isPath) row.prepend(`${counted(trail.length - 1, "step")}${choice.againstArrows ? ", ignoring arrows" : ""}: `);
  row.scrollLeft = choice?.isPath ? 0 : row.scrollWidth;
}
