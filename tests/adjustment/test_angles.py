import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.adjustment import angles


@given(st.integers(2, 50), plain.seeds)
def test_even_turns_space_angles_evenly_in_their_order_without_a_rotation(n, seed):
    before = np.random.default_rng(seed).uniform(-1, 2, n)
    turns = angles.even_turns(before)
    assert np.allclose(np.diff((before + turns)[before.argsort()]), 2 * np.pi / n)
    assert turns.sum() == pytest.approx(0, abs=1e-9)


def test_a_weighted_angle_takes_the_space_of_as_many_nodes():
    before = np.array([0.1, 0.2, 0.3])
    after = before + angles.even_turns(before, np.array([1.0, 6.0, 1.0]))
    assert np.allclose(np.diff(after), 2 * np.pi * 3.5 / 8)


@given(st.integers(3, 40), plain.seeds)
def test_each_subtree_gets_a_wedge_that_no_other_node_enters(n, seed):
    tree = nx.bfs_tree(plain.connected_graph(n, 0, seed), 0)
    parents = np.array([next(tree.predecessors(node), -1) for node in range(n)])
    before = np.random.default_rng(seed).uniform(-np.pi, np.pi, n)
    after = before + angles.wedge_turns(before, parents)
    for node in range(1, n):
        family = {node, *nx.descendants(tree, node)}
        apart = abs(np.angle(np.exp(1j * (after - after[node]))))
        inside = np.flatnonzero(apart < np.pi * len(family) / (n - 1) + 1e-9)
        assert set(inside) - nx.ancestors(tree, node) == family
