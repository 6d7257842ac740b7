import random

import networkx as nx
import numpy as np
import plain
import pytest

import nx_hydra as nh


@pytest.mark.parametrize("method", ["hydra", "hydra+"])
@pytest.mark.parametrize(
    "G",
    [
        nx.les_miserables_graph(),
        nx.grid_2d_graph(6, 6),
        nx.disjoint_union_all([nx.cycle_graph(5)] * 20),
        nx.path_graph([3, "a", (1, 2), frozenset("xy"), 0.5]),
    ],
    ids=str,
)
def test_the_order_of_the_input_changes_no_bit(method, G):
    edges = list(G.edges(data=True))
    random.Random(0).shuffle(edges)
    first, second = (
        nh.embed(H, method=method, edge_lengths="given").pos for H in (G, nx.Graph(edges))
    )
    assert all(np.array_equal(first[node], second[node]) for node in G)


def test_other_names_do_not_turn_an_asymmetric_graph():
    G = nx.gnm_random_graph(30, 90, seed=0)
    first, second = (nh.hyperbolic_layout(H) for H in (G, nx.relabel_nodes(G, lambda v: -v)))
    assert np.allclose(plain.points(first), plain.points(second))
