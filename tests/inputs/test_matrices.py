"""A table of distances with gaps."""

import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.inputs.matrices import read_dist


@given(plain.seeds, st.floats(0, 1))
def test_a_missing_pair_gets_its_shortest_route_and_the_others_stay(seed, share):
    rng = np.random.default_rng(seed)
    D = np.triu(np.where(rng.random((9, 9)) < share, np.inf, rng.integers(0, 9, (9, 9))), 1)
    routes = D = D + D.T
    for via in range(9):
        routes = np.minimum(routes, routes[:, via, None] + routes[via])
    network = read_dist(range(9), D)
    assert np.allclose(network.matrix * network.unit, np.where(np.isinf(D), routes, D))
