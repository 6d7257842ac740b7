// What is highlighted: a node with its neighbours, or a path between two nodes.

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

/** A path follows the arrows if it can. Without any path, this is the first node's neighbourhood. */
function pathOf(scene, from, to) {
  const { graph } = scene, forward = graph.shortestPath(from, to, true);
  const path = forward ?? (graph.heads && graph.shortestPath(from, to, false));
  if (!path) return neighbourhoodOf(scene, from);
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
