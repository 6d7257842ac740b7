import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.picture import crossings


@given(st.integers(3, 25), st.integers(0, 30), plain.seeds)
def test_all_three_searches_find_the_crossings_of_the_definition(n, extra, seed):
    G, xy = plain.connected_graph(n, extra, seed), plain.ball(n, 2, 3, seed)
    z, edges = xy @ [1, 1j], np.array(G.edges).T
    number = {edge: k for k, edge in enumerate(G.edges)}
    expected = sorted([number[a], number[b]] for a, b in plain.crossing_pairs(G, xy))
    assert np.argwhere(np.triu(crossings.crossing_matrix(z, edges))).tolist() == expected
    assert sorted(np.sort(crossings.find_crossings(z, edges).T).tolist()) == expected
    assert crossings.estimate_crossings(z, edges, np.random.default_rng(0)) == len(expected)


@pytest.mark.parametrize("count", [2000, 30_000])
def test_a_third_of_all_pairs_of_random_chords_are_estimated_to_cross(count):
    rng = np.random.default_rng(0)
    z, edges = np.exp(2j * np.pi * rng.random(2 * count)), np.arange(2 * count).reshape(2, -1)
    assert crossings.estimate_crossings(z, edges, rng) == pytest.approx(count**2 / 6, rel=0.06)
    assert crossings.find_crossings(z, edges) is None


def test_the_one_crossing_of_a_large_mesh_is_found():
    nodes = np.arange(80**2).reshape(80, 80)
    sides = [[rows[:-1].ravel(), rows[1:].ravel()] for rows in (nodes, nodes.T)]
    edges = np.hstack([[[0, 1], [81, 80]], *sides])  # The first two are a cell's diagonals.
    z = (nodes % 80 + 1j * (nodes // 80)).ravel() * np.exp(0.3j) / 500
    assert crossings.find_crossings(z, edges).tolist() == [[0], [1]]


@given(st.integers(4, 15), plain.seeds)
def test_the_crossings_at_a_trial_place_are_those_after_moving_there(n, seed):
    G, z = plain.connected_graph(n, n, seed), plain.ball(n + 3, 2, 3, seed) @ [1, 1j]
    arcs = np.zeros(G.degree[0], int), np.array(list(G[0]))
    found = crossings.crossings_at(z[None, n:], np.array([0]), arcs, z[:n], np.array(G.edges).T)
    for place, count in zip(z[n:], found[0], strict=True):
        moved = np.append(place, z[1:n])
        pairs = plain.crossing_pairs(G, np.column_stack([moved.real, moved.imag]))
        assert count == sum(0 in (*first, *second) for first, second in pairs)
