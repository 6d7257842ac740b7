// The tooltip, the panels on nodes, the counts and the trail.

import { byId, counted, element, fillList, nodeLink, outOf, smallPrint } from "./elements.js";
import { compareNames } from "./graph.js";
import { levelBox } from "./labels.js";
import { add } from "./mobius.js";
import { describeDifferences } from "./search.js";

// A trail of more names than this loses its middle.
const MAX_TRAIL = 200;
// The most edges between two nodes that are described.
const MAX_STRANDS = 12;
// Among so many of the first nodes of the ranking, those of one name are told apart. More would slow each step.
const MAX_TOLD_APART = 1000;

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

/** Count the nodes and edges in view. While the legend hides any, say so on a button that shows all again. */
function fillCounts({ scene, state, nodeColours }) {
  const { graph: { count, strands }, hiddenNodes, hiddenEdges } = scene, filters = byId("filters");
  const nodes = count - (hiddenNodes?.reduce((sum, flag) => sum + flag, 0) ?? 0);
  const edges = hiddenEdges?.reduce((sum, flag, edge) => sum + (flag ? 0 : scene.strandCounts[edge]), 0) ?? strands.total;
  const shown = (part, all, noun) => `${outOf(part, all)}${counted(all, noun)}`;
  byId("counts").textContent = `${shown(nodes, count, "node")}, ${shown(edges, strands.total, "edge")}`;
  const picked = [nodeColours?.categories[state.only], scene.edgeColours?.categories[state.edges]].filter(Boolean);
  filters.hidden = !picked.length;
  filters.firstElementChild.replaceChildren("Only ", ...picked.flatMap(({ name }) => [", ", element("bdi", name)]).slice(1));
}

/** With no node chosen, list the nodes in view by their number of ties. */
function fillRanking(explorer) {
  const panel = byId("ranking"), { ranked, ties } = explorer.scene;
  panel.hidden = explorer.state.node >= 0 || !ranked.length;
  if (panel.hidden) return panel.querySelector("ul").replaceChildren();
  const detailOf = describeDifferences(explorer.graph, ranked.slice(0, MAX_TOLD_APART));
  const item = (node) => element("li", "", nodeLink(explorer, node), element("span", ties[node].toLocaleString()), ...smallPrint(detailOf(node)));
  fillList(panel, ranked, item);
}

/** The neighbours that the legend leaves in view, each with the `edge` to it: the parent, then by name. */
function neighbourRows(scene, node) {
  const { graph } = scene, parent = graph.parent(node);
  return [...graph.edgesAt(node)]
    .filter((edge) => scene.showsEdge(edge))
    .map((edge) => ({ edge, other: graph.across(edge, node), role: graph.across(edge, node) === parent ? "parent" : "" }))
    .sort((a, b) => b.role.length - a.role.length || compareNames(graph.title(a.other), graph.title(b.other)));
}

/** List the chosen node's neighbours, or the steps of a path, as links with their edges. */
function fillNeighbours(explorer) {
  const panel = byId("neighbours"), { graph, scene, choice, state: { node } } = explorer;
  // The trail says all about a path, unless its edges have attributes or it is too long for one line.
  const isCut = Boolean(choice?.isPath) && byId("trail").scrollWidth > byId("trail").clientWidth;
  const hasWords = graph.strands.facts.length || graph.strands.lines;
  panel.hidden = node < 0 || !graph.degree(node) || Boolean(choice.isPath && !hasWords && !isCut);
  if (isCut ? !panel.open : panel.classList.contains("opened-for-path")) panel.open = panel.classList.toggle("opened-for-path", isCut);
  if (panel.hidden) return;
  const rows = choice.isPath ? choice.edges.map((edge, k) => ({ edge, other: choice.trail[k + 1] })) : neighbourRows(scene, node);
  const detailOf = describeDifferences(graph, rows.map(({ other }) => other));
  const item = ({ edge, other, role }) => {
    const from = graph.across(edge, other), arrow = graph.arrow(edge, from, scene.heads?.[edge]);
    const details = [...smallPrint(role), ...smallPrint(detailOf(other)), ...strandRows(scene, edge, from)];
    return element("li", arrow && `${arrow} `, nodeLink(explorer, other), ...details);
  };
  const degree = graph.degree(node);
  panel.querySelector("summary").textContent = choice.isPath
    ? `Steps from ${graph.title(node)}`
    : `Neighbours (${outOf(rows.length, degree)}${degree.toLocaleString()})`;
  fillList(panel, rows, item);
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

export { fillAttributes, fillCounts, fillNeighbours, fillRanking, fillTooltip, fillTrail, panelBoxes, placeTooltip };
