"""Both layouts against Euclidean ones: time, peak memory, stress, precision, hidden nodes.

Every run has a process of its own and a time limit. Stress is taken in each layout's own geometry,
at the scale that fits it best.
"""

import random

import igraph
import networkx as nx
import numpy as np
import s_gd2
from harness import arguments, header, isolated, networks, row
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

import nx_hydra

SOURCES = 500  # nodes whose neighbour precision is averaged


def from_dict(layout, **options):
    return lambda G: np.array(list(layout(G, **options).values()))


def sgd2(G):
    tails, heads = np.array(G.edges, np.int32).T
    return s_gd2.layout(tails.copy(), heads.copy(), random_seed=0)


def igraph_fr(G):
    random.seed(0)
    return np.array(igraph.Graph(len(G), list(G.edges)).layout_fruchterman_reingold().coords)


LAYOUTS = {
    "hyperbolic_layout": from_dict(nx_hydra.hyperbolic_layout),
    "hydra_plus_layout": from_dict(nx_hydra.hydra_plus_layout),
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


def hidden(points):
    """Return the share of nodes nearer to another than 0.15 of an even spacing."""
    spacing = np.ptp(points, axis=0).max() / np.sqrt(len(points))
    return np.mean(KDTree(points).query(points, 2)[0][:, 1] < 0.15 * spacing)


def compare(name, G, limit, skipped):
    D = dijkstra(nx.to_scipy_sparse_array(G)).astype(np.float32)
    header(
        f"{name}, {len(G):,} nodes", "seconds", "times hydra", "MB", "stress", "precision", "hidden"
    )
    ours = np.nan
    for position, layout in enumerate(LAYOUTS):
        if layout in skipped:
            continue
        try:
            result = isolated(run, layout, G, limit=limit)
        except EOFError:
            row(layout, "failed", "", "", "", "", "")
            continue
        if result is None:
            row(layout, f"over {limit:g}", f"over {limit / ours:,.0f}", "", "", "", "")
            continue
        elapsed, peak, points = result
        ours = ours if position else elapsed
        row(
            layout,
            elapsed,
            elapsed / ours,
            peak,
            *measure(D, points, cdist if position > 1 else hyperbolic),
            f"{hidden(points):.0%}",
        )


def main():
    parser = arguments(__doc__)
    parser.add_argument("--limit", type=float, default=120, help="seconds for one run")
    parser.add_argument("--skip", nargs="+", default=[], choices=list(LAYOUTS)[2:], help="peers")
    args = parser.parse_args()
    for name, G in networks(args):
        compare(name, G, args.limit, args.skip)


if __name__ == "__main__":
    main()
