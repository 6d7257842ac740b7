import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.picture.crossings import is_uncrossed


@given(st.integers(4, 9), plain.seeds)
def test_the_crossing_test_agrees_with_comparing_all_edges(n, seed):
    G, z = plain.connected_graph(n, 0, seed), plain.ball(n, 2, 3, seed)
    assert is_uncrossed(z, *np.array(G.edges).T) == (plain.crossings(G, z) == 0)
