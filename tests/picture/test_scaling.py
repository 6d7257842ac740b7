import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.distances.sampled_pairs import SampledPairs
from nx_hydra.picture.scaling import enlarge, rescale_radii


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


def test_a_fit_grows_to_the_size_at_which_its_distances_are_right():
    z, nodes = plain.ball(20, 2, 3, 0) @ [1, 1j], np.arange(20)
    z *= 0.7 / abs(z).max()
    sample = SampledPairs(nodes, nodes, plain.distances(np.column_stack([z.real, z.imag])))
    assert np.allclose(enlarge(z * 0.55 / 0.7, sample, max_added_error=0), z)
    assert np.isclose(abs(enlarge(z, sample, max_added_error=1)).max(), 0.85)
