import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hydra as nh
from nx_hydra.picture.scaling import rescale_radii


def scaled(points, widest=0.95):
    return rescale_radii(points[None], widest)[0]


@given(st.integers(3, 200), st.floats(0.01, 30), plain.seeds)
def test_scaling_keeps_angles_and_the_order_of_radii_inside_the_page(n, rho, seed):
    before = plain.ball(n, 2, rho, seed) @ [1, 1j]
    after = scaled(before)
    assert np.allclose(np.angle(after / before), 0)
    assert np.diff(abs(after)[abs(before).argsort()]).min() >= -1e-12
    assert abs(after).max() <= 0.95 + 1e-12


@given(st.floats(0.01, 1), plain.seeds)
def test_a_few_remote_nodes_do_not_make_a_dot_of_the_rest(rho, seed):
    before = np.append(plain.ball(100, 2, rho, seed) @ [1, 1j], [0.999, -0.9999j])
    assert np.quantile(abs(scaled(before)), 0.9) >= 0.75


@pytest.mark.parametrize(
    "G",
    [
        nx.path_graph(60),
        nx.cycle_graph(300),
        nx.grid_2d_graph(8, 8),
        nx.grid_2d_graph(20, 20),
        nx.lollipop_graph(45, 5),
        nx.connected_caveman_graph(25, 10),
        nx.barabasi_albert_graph(150, 1, seed=1),
        nx.barabasi_albert_graph(600, 3, seed=1),
    ],
    ids=str,
)
def test_from_fifty_nodes_on_the_bulk_reaches_most_of_the_way_out(G):
    radii = np.linalg.norm(plain.points(nh.hyperbolic_layout(G)), axis=1)
    assert 0.7 <= np.quantile(radii, 0.9) <= radii.max() < 1
