import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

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
