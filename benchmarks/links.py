"""Precision, link prediction, routing and time of the methods "links" and "routes"."""

import networkx as nx
import numpy as np
from harness import arguments, header, networks, row, seconds, timed
from scipy.sparse.csgraph import dijkstra
from speed import textbook

import nx_hydra


def stretch(A, points, targets=100):
    """Return the mean, over routes that arrive, of their hops over the fewest possible."""
    n, ratios = A.shape[0], []
    tails = np.repeat(np.arange(n), np.diff(A.indptr))
    for target in np.random.default_rng(0).permutation(n)[:targets]:
        apart = nx_hydra.hyperbolic_distance(points[target], points)
        steps = A.indices[np.lexsort((apart[A.indices], tails))[A.indptr[:-1]]]
        routes = type(A)((np.ones(n), (steps, np.arange(n, dtype=steps.dtype))), shape=A.shape)
        hops, fewest = (dijkstra(graph, indices=target) for graph in (routes, A))
        arrived = np.isfinite(hops) & (hops > 0)
        ratios.append(hops[arrived] / fewest[arrived])
    return np.concatenate(ratios).mean()


def link_prediction(G):
    """Hide a tenth of the edges, outside a spanning tree; return two AUCs, ours first."""
    rng = np.random.default_rng(0)
    tree = nx.minimum_spanning_tree(nx.Graph((*edge, {"weight": rng.random()}) for edge in G.edges))
    spare = [edge for edge in G.edges if not tree.has_edge(*edge)]
    if not spare:
        return "", ""
    hidden = rng.permutation(spare)[: G.size() // 10].tolist()
    absent = [
        (u, v) for u, v in rng.choice(len(G), (10_000, 2)).tolist() if u != v and v not in G[u]
    ]
    rest = nx.restricted_view(G, [], map(tuple, hidden)).copy()

    def auc(score):
        others, found = np.sort(score(absent)), score(hidden)
        return np.mean([others.searchsorted(found, side) for side in ("left", "right")]) / len(
            others
        )

    embedding = nx_hydra.embed(rest, method="links")
    return (
        auc(lambda pairs: -embedding.distances(pairs)),
        auc(lambda pairs: [score for *_, score in nx.resource_allocation_index(rest, pairs)]),
    )


def main():
    titles = "precision", "AUC", "resource allocation", "links, s", "speed-up"
    header("network", *titles, "arrive", "stretch", "routes, s", "speed-up")
    for name, G in networks(arguments(__doc__).parse_args()):
        baseline = textbook(G)
        elapsed, links = timed(nx_hydra.embed, G, method="links")
        routes, routing = (
            nx_hydra.embed(G, method="routes"),
            seconds(nx_hydra.embed, G, method="routes"),
        )
        row(
            name,
            nx_hydra.quality(G, links.pos).mean_average_precision,
            *link_prediction(G),
            elapsed,
            baseline / elapsed,
            f"{nx_hydra.quality(G, routes.pos).greedy_success:.2%}",
            stretch(nx.to_scipy_sparse_array(G).astype(float), routes.poincare),
            routing,
            baseline / routing,
        )


if __name__ == "__main__":
    main()
