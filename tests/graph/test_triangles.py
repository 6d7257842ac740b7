import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.graph import triangles
from nx_hydra.inputs.graphs import read_graph
from nx_hydra.network import tails


@given(st.integers(5, 60), st.integers(0, 400), plain.seeds)
def test_the_estimate_of_triangles_is_their_count_given_enough_probes_and_table(n, extra, seed):
    adjacency = read_graph(plain.connected_graph(n, extra, seed)).adjacency
    A = adjacency.toarray()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(triangles, "TABLE_SLACK", 2**14)
        found = triangles.estimated_common_neighbours(adjacency, 60, np.random.default_rng(seed))
    assert np.mean(found == (A @ A)[tails(adjacency), adjacency.indices]) > 0.9


def test_few_probes_estimate_the_triangles_of_a_dense_graph():
    adjacency = read_graph(nx.gnp_random_graph(200, 0.5, seed=0)).adjacency
    found = triangles.estimated_common_neighbours(adjacency, 16, np.random.default_rng(0))
    assert found.mean() == pytest.approx(198 * 0.5**2, rel=0.1)


@given(st.integers(2, 25), st.integers(0, 60), plain.seeds)
def test_clustering_is_networkxs_but_for_leaves(n, extra, seed):
    G = plain.connected_graph(n, extra, seed)
    expected = [nx.clustering(G, node) if G.degree[node] > 1 else 1 for node in G]
    assert np.allclose(triangles.clustering(np.array(G.edges).T, n), expected)
