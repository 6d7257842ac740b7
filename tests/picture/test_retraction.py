import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hydra as nh
from nx_hydra.picture.retraction import move_without_crossing


@pytest.mark.parametrize("n", [150, 350, 900])
@pytest.mark.parametrize("seed", range(2))
def test_a_deep_tree_is_uncrossed_and_its_edges_are_about_equally_long(n, seed):
    G = nx.from_prufer_sequence(np.random.default_rng(seed).integers(n, size=n - 2).tolist())
    pos = nh.hyperbolic_layout(G)
    lengths = [np.linalg.norm(pos[u] - pos[v]) for u, v in G.edges]
    assert plain.count_crossings(G, pos) == 0
    assert np.quantile(lengths, 0.98) < 2.5 * np.median(lengths)  # wedges have long twigs


@pytest.mark.parametrize("seed", [None, 2, 3])
def test_a_caterpillar_is_uncrossed_and_shows_its_leaves(seed):
    G = nx.path_graph(150)
    G.add_edges_from((k % 150, 150 + k) for k in range(450))
    pos = nh.hyperbolic_layout(G, seed=seed)
    assert plain.count_crossings(G, pos) == 0
    assert plain.gap(pos) > 0.3


@given(st.integers(4, 40), plain.seeds)
def test_no_move_of_an_uncrossed_drawing_makes_it_cross(n, seed):
    G, before = nx.cycle_graph(n), np.exp(2j * np.pi * np.arange(n) / n)
    targets = before + plain.ball(n, 2, 2, seed) @ [1, 1j]
    z = move_without_crossing(before, targets, np.array(G.edges).T)
    assert plain.crossings(G, np.column_stack([z.real, z.imag])) == 0
    assert ((z == before) | (z == targets)).all()
