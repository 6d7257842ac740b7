import networkx as nx
import numpy as np
import plain
import pytest

import nx_hydra as nh


def hyperbolic_random_graph(n, seed):
    """Points of a hyperbolic disc, joined where they are near. Some stay without an edge."""
    rng, radius = np.random.default_rng(seed), 2 * np.log(n) - 1
    rho = np.arccosh(1 + rng.random(n) * (np.cosh(0.8 * radius) - 1)) / 0.8
    angles = rng.uniform(0, 2 * np.pi, n)
    cosh = np.outer(np.cosh(rho), np.cosh(rho))
    cosh -= np.outer(np.sinh(rho), np.sinh(rho)) * np.cos(angles[:, None] - angles)
    chances = 1 / (1 + np.exp((np.arccosh(cosh.clip(1)) - radius) / 0.8))
    return nx.from_numpy_array(np.triu(rng.random((n, n)) < chances, 1)), angles


@pytest.mark.parametrize(
    "layout",
    [nh.hyperbolic_layout, lambda G: nh.embed(G, method="links").pos],
    ids=["picture", "links"],
)
def test_the_nodes_of_a_hyperbolic_random_graph_lie_in_their_true_order(layout):
    shares = []
    for G, angles in (hyperbolic_random_graph(1200, seed) for seed in range(4)):
        pos, nodes = layout(G), sorted(max(nx.connected_components(G), key=len))
        found, true = np.angle([complex(*pos[node]) for node in nodes]), angles[nodes]
        agreement = np.mean(np.sin(found[:, None] - found) * np.sin(true[:, None] - true) > 0)
        shares.append(max(agreement, 1 - agreement))
    # One fold, or two swapped arcs, would cost more than this.
    assert min(shares) > 0.85
    assert np.mean(shares) > 0.94


@pytest.mark.parametrize("sizes", [(8, 10), (9, 9), (9, 10), (12, 15)], ids=str)
def test_cliques_whose_eigenvalues_repeat_are_drawn(sizes):
    G = nx.disjoint_union_all(map(nx.complete_graph, sizes))
    G.add_edges_from([(0, sizes[0]), (1, sizes[0] + 1)])
    for graph in G, nx.restricted_view(G, [], [(1, sizes[0] + 1)]):
        assert plain.hidden(nh.hyperbolic_layout(graph)) == 0
