import networkx as nx
import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.distances.nearby import nearby_distances
from nx_hydra.inputs.graphs import read_graph


@given(st.integers(2, 60), st.integers(0, 30), st.integers(4, 12), plain.seeds)
def test_each_node_finds_its_nearest_by_hops(n, extra, count, seed):
    G = plain.connected_graph(n, extra, seed)
    found = nearby_distances(read_graph(G).adjacency, count, np.random.default_rng(0)).toarray()
    is_whole = max(degree for _, degree in G.degree) <= 2 * count
    for row, hops in zip(found, plain.paths(G), strict=True):
        assert min(count, n - 1) <= np.count_nonzero(row) <= 2 * count
        if is_whole:
            assert np.array_equal(row[row > 0], hops[row > 0])
            assert row[(hops > 0) & (hops < row.max())].all()


@given(st.integers(2, 30), plain.seeds)
def test_lengths_add_up_along_a_tree(n, seed):
    G = plain.connected_graph(n, 0, seed, weighted=True)
    network = read_graph(G)
    found = nearby_distances(network.adjacency, n, np.random.default_rng(0))
    assert np.allclose(found.toarray() * network.unit, plain.paths(G))


def test_the_leaves_of_a_hub_do_not_all_find_each_other():
    adjacency = read_graph(nx.star_graph(5000)).adjacency
    assert nearby_distances(adjacency, 8, np.random.default_rng(0)).nnz <= 16 * 5001
