"""Both layouts against Euclidean ones: time, peak memory, stress, precision, and what can be seen.

Every run has a process of its own and a time limit. Stress is taken in each layout's own geometry,
at the scale that fits it best. sfdp is Graphviz's program, and is left out where there is none.
With --small, sets of small graphs are compared instead, by their crossings and grazes.
"""

import json
import random
import shutil
import subprocess

import igraph
import networkx as nx
import numpy as np
import s_gd2
from harness import arguments, header, isolated, networks, row, timed
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

import nx_hydra

SOURCES = 500  # nodes whose neighbour precision is averaged
EDGE_PAIRS = 400_000  # that are tried for a crossing
PIVOTS = 50  # of s_gd2's sparse layout, whose time grows with their number
GRAZE = 0.12  # the distance from an edge, in even spacings, within which a node seems to lie on it


def from_dict(layout, **options):
    return lambda G: np.array(list(layout(G, **options).values()))


def sgd2(G):
    tails, heads = np.array(G.edges, np.int32).T
    return s_gd2.layout(tails.copy(), heads.copy(), random_seed=0)


def sgd2_sparse(G):
    tails, heads = np.array(G.edges, np.int32).T
    return s_gd2.layout_sparse(tails.copy(), heads.copy(), min(len(G), PIVOTS), random_seed=0)


def igraph_fr(G):
    random.seed(0)
    return np.array(igraph.Graph(len(G), list(G.edges)).layout_fruchterman_reingold().coords)


def sfdp(G):
    edges = "".join(f"{u}--{v};" for u, v in G.edges)
    command = ["sfdp", "-Tplain", "-Nshape=point", "-Goverlap=true"]
    text = subprocess.check_output(command, input=f"graph{{{edges}}}", text=True)
    rows = (line.split() for line in text.splitlines() if line.startswith("node"))
    places = {int(words[1]): words[2:4] for words in rows}
    return np.array([places[node] for node in G], float)


OURS = {
    "hyperbolic_layout": nx_hydra.hyperbolic_layout,
    "hydra_plus_layout": nx_hydra.hydra_plus_layout,
}
LAYOUTS = {
    **{name: from_dict(layout) for name, layout in OURS.items()},
    **({"sfdp": sfdp} if shutil.which("sfdp") else {}),
    "spring_layout": from_dict(nx.spring_layout, seed=0),
    "kamada_kawai_layout": from_dict(nx.kamada_kawai_layout),
    "forceatlas2_layout": from_dict(nx.forceatlas2_layout, seed=0),
    "s_gd2": sgd2,
    "igraph FR": igraph_fr,  # the fastest of igraph's layouts that fit the graph's shape
}


def run(name, G):
    return LAYOUTS[name](G)


def hyperbolic(p, q):
    return nx_hydra.hyperbolic_distance(p[:, None], q)


def measure(D, points, distances):
    """Return best-fit stress and the mean average precision of neighbours."""
    sums, precisions = np.zeros(3), []
    for start in range(0, len(D), 200):
        h, d = distances(points[start : start + 200], points), D[start : start + 200].astype(float)
        sums += np.vdot(h, h), np.vdot(h, d), np.vdot(d, d)
    for node in np.random.default_rng(0).permutation(len(D))[:SOURCES]:
        h = distances(points[[node]], points)[0]
        near = np.sort(h[D[node] == 1])
        ranks = np.sort(h).searchsorted(near, "right") - 1
        precisions.append(np.mean(near.searchsorted(near, "right") / ranks))
    return np.sqrt(max(0, sums[2] - sums[1] ** 2 / sums[0])), np.mean(precisions)


def gap(points):
    """Return the distance from all others that nine nodes in ten have, over an even spacing."""
    spacing = np.ptp(points, axis=0).max() / np.sqrt(len(points))
    return np.quantile(KDTree(points).query(points, 2)[0][:, 1], 0.1) / spacing


def purity(points, communities):
    """Return the share of each node's five nearest on the page that are of its community."""
    nearest = KDTree(points).query(points, 6)[1][:, 1:]
    return np.mean(communities[nearest] == communities[:, None])


def cross(points, first, second):
    """Tell for pairs of straight edges whether they cross."""
    z = points @ [1, 1j]

    def parted(line, ends):
        sides = ((z[ends] - z[line[:, :1]]) * np.diff(z[line]).conj()).imag
        return sides[:, 0] * sides[:, 1] < 0

    touching = (first[:, :, None] == second[:, None, :]).any(axis=(1, 2))
    return parted(first, second) & parted(second, first) & ~touching


def crossings_per_edge(points, edges):
    """Return the number of other edges that a straight edge crosses, on average."""
    pairs = np.random.default_rng(0).integers(len(edges), size=(2, EDGE_PAIRS))
    return len(edges) * cross(points, *edges[pairs]).mean()


def crossings(points, edges):
    return cross(points, *edges[np.array(np.triu_indices(len(edges), 1))]).sum()


def grazes(points, edges):
    """Count the pairs of a node and an edge, not its own, on which it seems to lie."""
    z = points @ [1, 1j]
    starts, ends = z[edges.T][..., None]
    along = np.clip(((z - starts) / (ends - starts)).real, 0, 1)
    apart = abs(starts + along * (ends - starts) - z)
    apart[np.arange(len(edges))[:, None], edges] = np.inf
    return np.count_nonzero(apart < GRAZE * np.ptp(points, axis=0).max() / np.sqrt(len(z)))


def louvain(G):
    communities = np.empty(len(G), int)
    for number, group in enumerate(nx.community.louvain_communities(G, seed=1)):
        communities[list(group)] = number
    return communities


def compare(name, G, limit, skipped):
    D = dijkstra(nx.to_scipy_sparse_array(G)).astype(np.float32)
    communities, edges = louvain(G), np.array(G.edges)
    titles = "stress", "of coordinates", "precision", "gap", "purity", "crossings"
    header(f"{name}, {len(G):,} nodes", "seconds", "times hydra", "MB", *titles)
    ours, blanks = np.nan, [""] * (len(titles) + 1)
    for layout in (layout for layout in LAYOUTS if layout not in skipped):
        try:
            result = isolated(run, layout, G, limit=limit)
        except EOFError:
            row(layout, "failed", "", *blanks)
            continue
        if result is None:
            row(layout, f"over {limit:g}", f"over {limit / ours:,.0f}", *blanks)
            continue
        elapsed, peak, points = result
        ours = elapsed if layout == "hyperbolic_layout" else ours
        stress, precision = measure(D, points, hyperbolic if layout in OURS else cdist)
        exact = ""
        if layout in OURS:
            exact = measure(D, from_dict(OURS[layout], spread=False)(G), hyperbolic)[0]
        seen = gap(points), purity(points, communities), crossings_per_edge(points, edges)
        peak = "" if layout == "sfdp" else peak  # it runs in another process
        row(layout, elapsed, elapsed / ours, peak, stress, exact, precision, *seen)


def small_sets(data):
    """Return named lists of graphs: NetworkX's own, and those of small.json in the folder."""
    named = "karate_club les_miserables florentine_families davis_southern_women krackhardt_kite"
    named += " petersen dodecahedral icosahedral cubical frucht tutte heawood house_x"
    sets = {"NetworkX's": [getattr(nx, f"{name}_graph")().edges for name in named.split()]}
    if data and (data / "small.json").exists():
        found = json.loads((data / "small.json").read_text())
        sets |= {name: graphs.values() for name, graphs in found.items()}
    return {
        name: [nx.convert_node_labels_to_integers(nx.Graph(list(edges))) for edges in graphs]
        for name, graphs in sets.items()
    }


def compare_small(name, graphs, skipped):
    """Print geometric means of the counts plus 1, the median gap, and the mean time."""
    header(f"{name}, {len(graphs)} graphs", "crossings + 1", "grazes + 1", "gap", "ms")
    for layout in (layout for layout in LAYOUTS if layout not in skipped):
        found = []
        for G in graphs:
            (elapsed, points), edges = timed(run, layout, G), np.array(G.edges)
            found.append([crossings(points, edges), grazes(points, edges), gap(points), elapsed])
        *counts, gaps, times = np.transpose(found)
        row(layout, *np.exp(np.log1p(counts).mean(axis=1)), np.median(gaps), 1000 * times.mean())


def main():
    parser = arguments(__doc__)
    parser.add_argument("--limit", type=float, default=120, help="seconds for one run")
    parser.add_argument("--skip", nargs="+", default=[], choices=list(LAYOUTS)[2:], help="peers")
    parser.add_argument("--small", action="store_true", help="compare sets of small graphs")
    args = parser.parse_args()
    if args.small:
        for name, graphs in small_sets(args.data).items():
            compare_small(name, graphs, args.skip)
        return
    for name, G in networks(args):
        compare(name, G, args.limit, args.skip)


if __name__ == "__main__":
    main()
