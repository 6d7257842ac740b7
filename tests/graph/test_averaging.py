import networkx as nx
import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.graph.averaging import nearby_neighbours
from nx_hydra.inputs.graphs import read_graph


@given(st.integers(2, 40), st.integers(0, 60), st.integers(2, 4), plain.seeds)
def test_a_step_is_the_weighted_mean_of_a_node_and_its_neighbours(n, extra, dim, seed):
    G, rng = plain.connected_graph(n, extra, seed), np.random.default_rng(seed)
    directions, free = rng.normal(size=(n, dim)), rng.random(n) < 0.7
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    gaps = np.linalg.norm(directions[:, None] - directions, axis=2)
    pulls = (nx.to_numpy_array(G) + np.eye(n)) / (1 + (gaps / 0.5) ** 2)
    means = pulls @ directions / pulls.sum(axis=1, keepdims=True)
    found = nearby_neighbours(read_graph(G).adjacency, directions, 0.5).averaged(
        directions, 1, free
    )
    assert np.allclose(found, np.where(free[:, None], means, directions), atol=1e-5)
