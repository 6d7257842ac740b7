// The graph as Python packed it, and the questions that need no picture. Nodes are numbers; -1 is none.

/** Order names as a reader would: "part 9" before "part 10". */
const compareNames = new Intl.Collator(undefined, { numeric: true }).compare;

function unpack(base64, Type) {
  if (base64 === undefined || base64 === null) return null;
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Type(bytes.buffer);
}

class Graph {
  constructor(data) {
    this.names = data.names;
    this.labels = data.labels ?? data.names;
    this.columns = data.columns;
    this.attributes = data.columns.filter((column) => column.attribute);
    this.edges = unpack(data.edges, Uint32Array); // pairs of nodes, the lower first
    this.heads = unpack(data.heads, Uint8Array); // 1 points at the first, and 2 at the second
    this.parents = unpack(data.parents, Int32Array);
    this.count = this.names.length;
    this.edgeCount = this.edges.length / 2;

    // The edges at node v are incident[starts[v]] up to incident[starts[v + 1]].
    this.starts = new Uint32Array(this.count + 1);
    for (const node of this.edges) this.starts[node + 1]++;
    for (let node = 0; node < this.count; node++) this.starts[node + 1] += this.starts[node];
    this.incident = new Uint32Array(this.edges.length);
    const next = this.starts.slice();
    for (let k = 0; k < this.edges.length; k++) this.incident[next[this.edges[k]]++] = k >> 1;
  }

  title(node) { return this.labels[node] || this.names[node]; }
  parent(node) { return this.parents?.[node] ?? -1; }
  degree(node) { return this.starts[node + 1] - this.starts[node]; }
  edgesAt(node) { return this.incident.subarray(this.starts[node], this.starts[node + 1]); }
  across(edge, node) { return this.edges[2 * edge] + this.edges[2 * edge + 1] - node; }
  neighbours(node) { return Array.from(this.edgesAt(node), (edge) => this.across(edge, node)); }

  /** Whether an edge may be followed from this end of it. */
  leadsFrom(edge, node, heads = this.heads) {
    return !heads || (heads[edge] & (node === this.edges[2 * edge] ? 2 : 1)) > 0;
  }

  /** The direction of an edge as seen from one end, or nothing in an undirected graph. */
  arrow(edge, node, heads = this.heads) {
    const [out, back] = [node, this.across(edge, node)].map((end) => this.leadsFrom(edge, end, heads));
    return !heads ? "" : out && back ? "↔" : out ? "→" : "←";
  }

  /** The edges between the nodes of a path. */
  edgesAlong(path) {
    return path.slice(1).map((node, k) => this.edgesAt(node).find((edge) => this.across(edge, node) === path[k]));
  }

  /** The nodes from the root down to this one. */
  ancestry(node) {
    const path = [];
    for (let at = node; at >= 0; at = this.parent(at)) path.push(at);
    return path.reverse();
  }

  /** The nodes of a path with the fewest edges, or null if there is none. */
  shortestPath(from, to, alongArrows) {
    const before = new Int32Array(this.count).fill(-1), queue = [from];
    before[from] = from;
    for (let k = 0; k < queue.length && before[to] < 0; k++) {
      for (const edge of this.edgesAt(queue[k])) {
        const next = this.across(edge, queue[k]);
        if (before[next] >= 0 || (alongArrows && !this.leadsFrom(edge, queue[k]))) continue;
        before[next] = queue[k];
        queue.push(next);
      }
    }
    if (before[to] < 0) return null;
    const path = [to];
    while (path.at(-1) !== from) path.push(before[path.at(-1)]);
    return path.reverse();
  }
}
