import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hydra as nh
from nx_hydra import geometry


@given(st.integers(1, 5), plain.seeds)
def test_recentring_is_an_isometry(dim, seed):
    z = plain.ball(12, dim, 6, seed)
    moved = nh.recenter(z, 3)
    assert not moved[3].any()
    assert np.allclose(plain.distances(moved), plain.distances(z), atol=1e-8)


@given(st.integers(1, 5), plain.seeds)
def test_the_models_agree_on_distance(dim, seed):
    z = plain.ball(12, dim, 5, seed)
    H, X, K = plain.distances(z), nh.to_lorentz(z), nh.to_klein(z)
    assert np.allclose(nh.hyperbolic_distance(z[:, None], z, curvature=4), H / 2)
    assert np.allclose(X @ np.diag([1] + [-1] * dim) @ X.T, np.cosh(H))
    room = np.sqrt(1 - (K**2).sum(axis=1))
    assert np.allclose((1 - K @ K.T) / np.outer(room, room), np.cosh(H))


@given(st.booleans(), plain.seeds)
def test_polar_coordinates_round_trip(hyperbolic, seed):
    pos = dict(zip("abcdef", plain.ball(6, 2, 8, seed), strict=True))
    polar = nh.to_polar(pos, hyperbolic=hyperbolic)
    assert all(0 <= theta < 2 * np.pi for _, theta in polar.values())
    back = nh.from_polar(polar, hyperbolic=hyperbolic)
    assert list(back) == list(pos)
    assert np.allclose(plain.points(back), plain.points(pos))


def test_a_tiny_negative_angle_is_zero():
    assert nh.to_polar([0.5, -1e-30]).tolist() == [0.5, 0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: nh.to_lorentz({"a": (1, 0)}), "'a'.*not inside"),
        (lambda: nh.to_klein({"a": (np.nan, 0)}), "'a'.*not finite"),
        (lambda: nh.to_polar([0.1, 0.1, 0.1]), "dim 2"),
        (lambda: nh.from_polar({"a": (2, 0)}), "'a'.*hyperbolic=True"),
        (lambda: nh.recenter({"a": (0, 0)}, "b"), "'b'"),
        (lambda: nh.hyperbolic_distance((0, 0), (0,)), "dim"),
        (lambda: nh.hyperbolic_distance((0, 0), (0, 0), 0), "curvature"),
    ],
)
def test_bad_points_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@given(st.integers(1, 4), plain.seeds)
def test_align_undoes_any_turn_or_mirror(dim, seed):
    z = plain.ball(9, dim, 3, seed)
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(dim, dim)))[0]
    assert np.allclose(nh.align(z @ turn, z), z)
    aligned = nh.align(dict(enumerate(z @ turn)), {node: z[node] for node in range(8, 2, -1)})
    assert np.allclose(plain.points(aligned), z)


def test_align_needs_common_nodes():
    with pytest.raises(ValueError, match="reference"):
        nh.align({0: (0, 0.5)}, {1: (0, 0.5)})


@pytest.mark.parametrize(
    "helper",
    [
        nh.to_polar,
        nh.to_lorentz,
        nh.to_klein,
        nh.to_native,
        lambda pos: nh.recenter(pos, "c"),
        lambda pos: nh.align(pos, {"a": (0, 0.5), "d": (0.1, 0)}),
        lambda pos: nh.align({"a": (0, 0.5), "d": (0.1, 0)}, pos),
        lambda pos: nh.hydra_plus_layout(nx.cycle_graph("abcde"), pos=pos, fixed="ab"),
        lambda pos: {"stress": nh.stress(nx.cycle_graph("abcd"), pos)},
    ],
)
def test_an_embedding_stands_for_its_positions(helper):
    result = nh.embed(nx.star_graph("abcd"))
    np.testing.assert_equal(helper(result), helper(result.pos))


@pytest.mark.parametrize("shape", [(7, 3), (5, 4, 3), (2, 3, 30, 20)], ids=str)
def test_distances_between_the_rows_of_batches_agree_with_those_of_single_pairs(shape):
    p, q = np.random.default_rng(0).uniform(-0.2, 0.2, (2, *shape))
    expected = nh.hyperbolic_distance(p[..., :, None, :], q[..., None, :, :])
    assert np.allclose(geometry.cross_distances(p, q), expected)
