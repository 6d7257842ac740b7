import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist, squareform

from nx_hydra.picture.small_fit import majorization, relaxation


@given(st.integers(3, 20), plain.seeds)
def test_the_moves_follow_the_gradient_of_hyperbolic_stress(n, seed):
    xy, D = (
        plain.ball(n, 2, 2, seed),
        plain.distances(plain.ball(n, 2, 2, seed + 1)) + 1 - np.eye(n),
    )

    def stress(shift):
        errors = plain.distances(xy + np.outer(np.eye(n)[0], shift)) - 0.3 * D
        return (errors[0, 1:] ** 2 / D[0, 1:] ** 2).sum() / 2

    gradient = [(stress(shift) - stress(-shift)) / 2e-7 for shift in 1e-7 * np.eye(2)]
    move = relaxation.all_pairs_stress(majorization.stress_weights(D), 0.3 * D)(xy @ [1, 1j], 0)[0][
        0
    ]
    metric = (2 / (1 - xy[0] @ xy[0])) ** 2
    assert np.allclose([move.real, move.imag], -np.array(gradient) / metric, atol=1e-3)


def test_points_of_the_disc_are_recovered_from_a_disturbed_start():
    xy = plain.ball(30, 2, 2, 0)
    D, start = plain.distances(xy), xy @ [1, 1j] + plain.ball(30, 2, 0.1, 1) @ [1, 1j]
    z = relaxation.relax(
        start,
        [relaxation.all_pairs_stress(majorization.stress_weights(D), D)],
        300,
        np.zeros(30, bool),
    )
    assert abs(plain.distances(np.column_stack([z.real, z.imag])) - D).max() < 0.02


def test_points_of_the_plane_are_recovered_from_their_distances_alone():
    rng = np.random.default_rng(0)
    D = squareform(pdist(5 * rng.random((25, 2))))
    found = majorization.flat_shapes(D, np.zeros(25, complex), rng)
    z = found[majorization.flat_stress(D, found).argmin()]
    assert abs(abs(z[:, None] - z) - D).max() < 0.02
