import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.edge_lengths import with_rule
from nx_hydra.inputs.graphs import read_graph
from nx_hydra.runtime.parallel import Threads


def assert_lengths(G, rule):
    network, expected = with_rule(read_graph(G), rule, Threads()), plain.edge_lengths(G, rule)
    found = network.adjacency.toarray() * network.unit
    assert np.array_equal(found, found.T)
    assert [found[edge] for edge in expected] == pytest.approx(list(expected.values()))


@pytest.mark.parametrize("rule", ["ra1", "ra2", "ebc"])
@given(st.lists(st.integers(1, 60), min_size=1, max_size=4), st.integers(0, 4), plain.seeds)
def test_edge_lengths_follow_their_definitions(rule, sizes, density, seed):
    G = nx.disjoint_union_all(plain.connected_graph(n, density * n, seed) for n in sizes * 2)
    shuffled = nx.empty_graph(len(G))
    shuffled.add_edges_from(
        np.random.default_rng(seed).permutation(len(G))[list(G.edges)].reshape(-1, 2)
        if G.size()
        else []
    )
    assert_lengths(shuffled, rule)


def test_betweenness_over_a_long_diameter():
    assert_lengths(nx.ladder_graph(70), "ebc")


def test_betweenness_with_more_shortest_paths_than_floats_can_count():
    count = 660  # Each of these links has three ways through it, and 3 ** 660 is above 1e308.
    G = nx.Graph(
        (4 * link + end, 4 * link + way)
        for link in range(count)
        for way in (1, 2, 3)
        for end in (0, 4)
    )
    network = with_rule(read_graph(G), "ebc", Threads(), landmarks=None)
    # An edge from the first node carries its own pair, a third of the paths to all nodes beyond the
    # link, and half of the paths from its other end to the two ways beside it.
    assert network.adjacency[0, 1] * network.unit == pytest.approx(1 + (len(G) - 4) / 3 + 1)
