// What is highlighted: a node with its neighbours, or a path between two nodes.

import { neighbourLens, pathLens } from "./lens.js";

// The most neighbours that are highlighted. More are slower, and too close together to be read.
const MAX_HIGHLIGHTED = 2000;

/**
 * `nodes` and `edges` are highlighted, the most important first, around `centre`. `trail` is the path, or
 * else the way down from the root.
 */
function neighbourhoodOf(scene, node) {
  const { graph } = scene, degree = (edge) => graph.degree(graph.across(edge, node));
  const edges = [...graph.edgesAt(node)]
    .filter((edge) => scene.showsEdge(edge))
    .sort((a, b) => degree(b) - degree(a))
    .slice(0, MAX_HIGHLIGHTED);
  const neighbours = edges.map((edge) => graph.across(edge, node));
  const lens = () => neighbourLens(scene, node, neighbours);
  return { centre: node, nodes: [node, ...neighbours], edges, trail: graph.ancestry(node), lens };
}

/** A path keeps to the picked category of edges, and follows the arrows if it can. Null if there is none. */
function pathOf(scene, from, to) {
  const { graph, heads } = scene;
  const forward = graph.shortestPath(from, to, (edge, node) => scene.isPicked(edge) && graph.leadsFrom(edge, node, heads?.[edge]));
  const path = forward ?? (heads && graph.shortestPath(from, to, (edge) => scene.isPicked(edge)));
  if (!path) return null;
  return {
    centre: path[path.length >> 1],
    nodes: [from, to, ...path.slice(1, -1)],
    edges: graph.edgesAlong(path),
    trail: path,
    lens: () => pathLens(scene, path),
    isPath: true,
    againstArrows: !forward,
  };
}

export { neighbourhoodOf, pathOf };
