// The main branches of a hierarchy that is too large for its single nodes to show them.

// Up to so many nodes, a hierarchy's own edges can be followed.
const MAX_PLAIN_SIZE = 5000;
// A main branch bears at least this share of the nodes.
const MIN_SHARE = 1 / 600;
// The width of an edge that bears all nodes, in pixels. It falls with the root of their number.
const TRUNK_WIDTH = 9;
// So many of the largest forks are named.
const FORK_COUNT = 10;

/** The number of nodes in each node's subtree. Leaves are added to their parents until none is left. */
function subtreeSizes({ count, parents }) {
  const sizes = new Uint32Array(count).fill(1), waiting = new Uint32Array(count);
  for (const parent of parents) if (parent >= 0) waiting[parent]++;
  const ready = [...waiting.keys()].filter((node) => !waiting[node]);
  for (const node of ready) {
    const parent = parents[node];
    if (parent < 0) continue;
    sizes[parent] += sizes[node];
    if (!--waiting[parent]) ready.push(parent);
  }
  return sizes;
}

/** The main branches' edges, by their width in pixels, and the `forks` at which most nodes part; or null. */
function mainBranches(graph) {
  const { count, parents } = graph;
  // With a root, any graph has parents. But where most nodes lie on cycles, those are no branches.
  if (!parents || count <= MAX_PLAIN_SIZE || graph.edgeCount > 1.5 * count) return null;
  const sizes = subtreeSizes(graph), edgesByWidth = new Map(), largestChild = new Uint32Array(count);
  const main = [...sizes.keys()].filter((node) => sizes[node] >= MIN_SHARE * count);
  for (const node of main.filter((v) => parents[v] >= 0)) {
    const width = Math.ceil(2 * TRUNK_WIDTH * Math.sqrt(sizes[node] / count)) / 2;
    if (!edgesByWidth.has(width)) edgesByWidth.set(width, []);
    edgesByWidth.get(width).push(...graph.edgesAlong([parents[node], node]));
    largestChild[parents[node]] = Math.max(largestChild[parents[node]], sizes[node]);
  }
  const parting = (node) => sizes[node] - largestChild[node];
  return { edgesByWidth, forks: main.sort((a, b) => parting(b) - parting(a)).slice(0, FORK_COUNT) };
}

export { mainBranches };
