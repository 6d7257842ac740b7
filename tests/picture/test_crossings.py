import numpy as np
import plain
from hypothesis import given, settings
from hypothesis import strategies as st

from nx_hydra.picture.crossings import crossing_nodes


@settings(max_examples=80)
@given(st.integers(4, 12) | st.just(90), st.booleans(), plain.seeds)
def test_the_crossing_test_agrees_with_comparing_all_edges(n, centred, seed):
    G, z = plain.connected_graph(n, 0, seed), plain.ball(n, 2, 3, seed)
    z[0] *= not centred
    parents, children = np.array(G.edges).T
    expected = {v for pair in plain.crossing_pairs(G, z) for edge in pair for v in edge}
    assert set(np.flatnonzero(crossing_nodes(z @ [1, 1j], children, parents, n))) == expected
