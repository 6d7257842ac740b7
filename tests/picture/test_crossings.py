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
