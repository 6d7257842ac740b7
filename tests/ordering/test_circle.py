import networkx as nx
import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.inputs.graphs import read_graph
from nx_hydra.ordering.circle import circular_order
from nx_hydra.ordering.coarsening import coarsen


@given(st.integers(3, 12), plain.seeds)
def test_cliques_and_components_each_get_one_arc(count, seed):
    rng, G = np.random.default_rng(seed), nx.disjoint_union(*[nx.ring_of_cliques(count, 6)] * 2)
    angles = circular_order(coarsen(read_graph(G).adjacency, rng, 16), rng, 10)
    assert np.allclose(np.diff(np.sort(angles)), 2 * np.pi / len(G))
    around = angles.argsort()
    assert np.count_nonzero(np.diff(around // (6 * count))) == 1
    assert np.count_nonzero(np.diff(around // 6)) <= 2 * count + 3


def test_sweeps_shorten_the_edges():
    G = nx.powerlaw_cluster_graph(600, 3, 0.5, seed=0)
    levels, (u, v) = (
        coarsen(read_graph(G).adjacency, np.random.default_rng(0), 16),
        np.array(G.edges).T,
    )

    def cost(sweeps):
        angles = circular_order(levels, np.random.default_rng(0), sweeps)
        return np.log(abs(np.angle(np.exp(1j * (angles[u] - angles[v]))))).mean()

    assert cost(10) < cost(0) - 0.05
