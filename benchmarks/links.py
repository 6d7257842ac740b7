"""Precision, routing and time of the methods "links" and "routes".

With --angles, hyperbolic random graphs are embedded instead, and compared with their true angles.
"""

import networkx as nx
import numpy as np
from harness import arguments, header, hyperbolic_random_graph, networks, row, seconds, timed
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


def true_order(pos, angles):
    """Return the share of pairs that lie in their true direction of each other, up to a mirror."""
    found, true = np.angle(np.array(list(pos.values())) @ [1, 1j]), angles[list(pos)]
    first, second = np.random.default_rng(0).integers(len(true), size=(2, 200_000))
    share = np.mean(np.sin(found[first] - found[second]) * np.sin(true[first] - true[second]) > 0)
    return max(share, 1 - share)


def compare_angles():
    """Print the mean and the least share of pairs in their true order, over four graphs."""
    layouts = {
        "hyperbolic_layout": nx_hydra.hyperbolic_layout,
        "links": lambda G: nx_hydra.embed(G, method="links").pos,
        "coalescent_layout": nx_hydra.coalescent_layout,
    }
    header("nodes", "exponent", "temperature", *layouts)
    sizes = [(n, 2.6, 0.4) for n in (500, 3000, 50_000)]
    for n, exponent, temperature in *sizes, (3000, 2.2, 0.4), (3000, 3, 0.2), (3000, 2.6, 0.7):
        graphs = [hyperbolic_random_graph(n, seed, 10, exponent, temperature) for seed in range(4)]
        scores = [[true_order(f(G), angles) for G, angles in graphs] for f in layouts.values()]
        row(n, exponent, temperature, *(f"{np.mean(s):.2f} ({min(s):.2f})" for s in scores))


def main():
    parser = arguments(__doc__)
    parser.add_argument("--angles", action="store_true", help="compare with true angles")
    if (args := parser.parse_args()).angles:
        compare_angles()
        return
    titles = "precision", "links, s", "speed-up"
    header("network", *titles, "arrive", "stretch", "routes, s", "speed-up")
    for name, G in networks(args):
        baseline = textbook(G)
        elapsed, links = timed(nx_hydra.embed, G, method="links")
        routes, routing = (
            nx_hydra.embed(G, method="routes"),
            seconds(nx_hydra.embed, G, method="routes"),
        )
        row(
            name,
            nx_hydra.quality(G, links.pos).mean_average_precision,
            elapsed,
            baseline / elapsed,
            f"{nx_hydra.quality(G, routes.pos).greedy_success:.2%}",
            stretch(nx.to_scipy_sparse_array(G).astype(float), routes.poincare),
            routing,
            baseline / routing,
        )


if __name__ == "__main__":
    main()
