import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import KDTree

import nx_hydra as nh


def forest(sizes):
    return nx.disjoint_union_all(plain.connected_graph(n, 0, k) for k, n in enumerate(sizes))


@given(st.lists(st.integers(1, 30), min_size=2, max_size=5), st.none() | plain.seeds)
def test_a_forest_is_uncrossed_and_shows_every_node_around_any_root(sizes, root):
    G = forest(sizes)
    root = None if root is None else root % len(G)
    pos = nh.hyperbolic_layout(G, root=root)
    assert plain.count_crossings(G, pos) == 0
    assert plain.hidden(pos) == 0
    assert np.linalg.norm(plain.points(pos), axis=1).max() < 1
    assert root is None or not pos[root].any()


@pytest.mark.parametrize(
    "sizes", [(260, 180), (300, 40, 12, 5, 2), (150, *[6, 3, 2] * 70)], ids=len
)
def test_a_node_gets_its_gap_in_whichever_component_it_is(sizes):
    z = plain.points(pos := nh.hyperbolic_layout(G := forest(sizes)))
    nearest = np.split(KDTree(z).query(z, 2)[0][:, 1], np.cumsum(sizes)[:-1])
    even_spacing = np.ptp(z, axis=0).max() / np.sqrt(len(z))
    assert min(map(np.median, nearest)) > 0.2 * even_spacing
    assert plain.count_crossings(G, pos) == 0


@pytest.mark.parametrize("n", [50, 120, 900])
def test_the_many_components_of_a_sparse_random_graph_fill_the_page(n):
    assert plain.gap(nh.hyperbolic_layout(nx.gnp_random_graph(n, 1.2 / n, seed=3))) > 0.3


@given(st.integers(20, 160), st.floats(0.8, 2.5), plain.seeds)
def test_the_order_of_the_input_does_not_change_a_picture_of_many_components(n, degree, seed):
    G, rng = nx.gnp_random_graph(n, degree / n, seed=seed), np.random.default_rng(seed)
    shuffled = nx.empty_graph(rng.permutation(n).tolist())
    shuffled.add_edges_from(rng.permutation(list(G.edges)).tolist())
    first, second = nh.hyperbolic_layout(G), nh.hyperbolic_layout(shuffled)
    assert all(np.array_equal(first[node], second[node]) for node in G)
