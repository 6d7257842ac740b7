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

/**
 * The edges of the user's graph, in the order of the page's edges. Each of those stands for all
 * parallel and opposite ones between its two nodes, which are its strands.
 */
class Strands {
  constructor(data, edgeCount) {
    this.lines = unpack(data.lines, Uint32Array); // the page's edge of each; null if each has its own
    this.count = this.lines?.length ?? edgeCount;
    this.total = data.edgeTotal; // with loops
    this.heads = unpack(data.heads, Uint8Array); // 1 points at the first node, and 2 at the second
    this.widths = unpack(data.widths, Uint8Array);
    this.facts = data.edgeFacts.map(({ name, numbers, values, codes }) => (
      { name, values, numbers: unpack(numbers, Float64Array), codes: unpack(codes, Int32Array) }));
    this.starts = this.lines && new Uint32Array(edgeCount + 1);
    this.lines?.forEach((line, strand) => { this.starts[line + 1] = strand + 1; });
  }

  /** The first strand of an edge, which follows the last of the edge before. */
  first(edge) { return this.starts?.[edge] ?? edge; }

  /** The attributes that style a strand, as text. */
  describe(strand) {
    const digits = (number) => (Math.abs(number) < 1e6 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 0 });
    return this.facts.flatMap(({ name, numbers, values, codes }) => {
      const value = numbers ? numbers[strand] : values[codes[strand]];
      if (value === undefined || Number.isNaN(value)) return [];
      return [`${name}: ${numbers ? value.toLocaleString(undefined, digits(value)) : value}`];
    }).join(", ");
  }
}

class Graph {
  constructor(data) {
    this.names = data.names;
    this.labels = data.labels ?? data.names;
    this.columns = data.columns;
    this.attributes = data.columns.filter((column) => column.attribute);
    this.edges = unpack(data.edges, Uint32Array); // pairs of nodes, the lower first
    this.strands = new Strands(data, this.edges.length / 2);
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

  /** Whether an edge with these heads may be followed from one end. Without any, it has no direction. */
  leadsFrom(edge, node, heads) {
    return !heads || (heads & (node === this.edges[2 * edge] ? 2 : 1)) > 0;
  }

  /** The direction of an edge with these heads as seen from one end, if it has one. */
  arrow(edge, node, heads) {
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

  /** The nodes of a path with the fewest edges, each of which one `mayLeave` a node by; or null. */
  shortestPath(from, to, mayLeave) {
    const before = new Int32Array(this.count).fill(-1), queue = [from];
    before[from] = from;
    for (let k = 0; k < queue.length && before[to] < 0; k++) {
      for (const edge of this.edgesAt(queue[k])) {
        const next = this.across(edge, queue[k]);
        if (before[next] >= 0 || !mayLeave(edge, queue[k])) continue;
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

export { compareNames, Graph, unpack };
