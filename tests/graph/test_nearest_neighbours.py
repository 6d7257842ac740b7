import networkx as nx
import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist, squareform

from nx_hydra.graph.nearest_neighbours import nearest_neighbour_graph


@given(st.integers(4, 40), st.integers(1, 3), plain.seeds)
def test_the_edges_are_those_to_the_nearest_and_of_a_minimum_spanning_tree(n, count, seed):
    rng = np.random.default_rng(seed)
    D = squareform(pdist(rng.random((n, 3))))
    expected = nx.minimum_spanning_tree(nx.from_numpy_array(D))
    expected.add_edges_from((u, v) for u in range(n) for v in D[u].argsort()[1 : count + 1])
    found = nearest_neighbour_graph(D, count, rng).toarray()
    assert np.array_equal(found, D * nx.to_numpy_array(expected, range(n), weight=None))


def test_equal_distances_make_no_hubs_beyond_the_trees():
    found = nearest_neighbour_graph(1 - np.eye(300), 5, np.random.default_rng(0))
    assert np.sort(np.diff(found.indptr))[-2] < 25
