import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

import nx_hydra as nh
from nx_hydra.ordering.spacing import enforce_angular_gaps
from nx_hydra.picture import overlaps

both = pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])


@both
@pytest.mark.parametrize(
    "G",
    [
        nx.barabasi_albert_graph(400, 1, seed=3),
        nx.powerlaw_cluster_graph(500, 2, 0.9, seed=3),
        nx.planted_partition_graph(5, 120, 0.2, 0.0005, seed=3),
        nx.ring_of_cliques(40, 8),
        nx.barbell_graph(12, 5),
        nx.star_graph(1200),
    ],
    ids=str,
)
def test_nine_nodes_in_ten_have_space(layout, G):
    assert plain.gap(layout(G)) >= 0.33


@pytest.mark.parametrize("gap", [0.15, 0.3, 0.7])
def test_the_gap_is_the_one_asked_for(gap):
    G = nx.powerlaw_cluster_graph(800, 3, 0.8, seed=0)
    assert 0.75 * gap <= plain.gap(nh.hyperbolic_layout(G, spread=gap)) <= 1.25 * gap


@pytest.mark.parametrize(("spread", "same"), [(True, 0.4), ("auto", 0.4), (0, False)])
def test_the_words_for_a_gap(spread, same):
    G = nx.barabasi_albert_graph(80, 2, seed=0)
    assert np.array_equal(
        *(plain.points(nh.hyperbolic_layout(G, spread=s)) for s in (spread, same))
    )


@pytest.mark.parametrize("spread", [-0.2, 1.5, np.nan, "wide", None, [0.4]])
def test_a_bad_gap_is_named(spread):
    with pytest.raises(ValueError, match=r"spread must be.*between 0 and 1"):
        nh.hyperbolic_layout(nx.path_graph(4), spread=spread)


def test_a_large_graph_gets_space_too():
    assert plain.gap(nh.hyperbolic_layout(nx.barabasi_albert_graph(25_000, 2, seed=0))) >= 0.33


@given(st.integers(20, 300), st.floats(0.3, 0.9), plain.seeds)
def test_one_dense_cluster_is_spread_inside_the_page(n, radius, seed):
    overlapping = np.full(
        (1, n), radius * np.exp(2j * np.pi * np.random.default_rng(seed).random())
    )
    nobody = np.zeros((1, n), bool)
    bounds = overlaps.Bounds(np.array([[0.95]]), np.array([[0.5 / np.sqrt(n)]]), nobody)
    z = overlaps.spread_angles(overlapping, bounds, overlaps.local_density(overlapping, bounds.gap))
    z = overlaps.push_apart(overlaps.spread_radii(z, bounds), bounds, range(24))[0]
    assert abs(z).max() <= 0.95 + 1e-9
    assert np.median(np.sort(abs(z[:, None] - z))[:, 1]) >= 0.8 * bounds.gap.item()


@given(st.integers(1, 50), plain.seeds)
def test_spaced_angles_keep_their_order_and_get_their_width(n, seed):
    rng = np.random.default_rng(seed)
    angles = np.sort(rng.normal(size=(2, n)).clip(-3, 3).round(1))
    spaced = enforce_angular_gaps(angles, np.full((2, n), 0.1))
    assert np.diff(spaced, append=spaced[:, :1] + 2 * np.pi).min() >= 0.1 - 1e-9


def test_fixed_nodes_stay_while_the_others_spread():
    G = nx.barabasi_albert_graph(200, 1, seed=0)
    before = nh.hydra_plus_layout(G, spread=False)
    after = nh.hydra_plus_layout(G, pos=before, fixed=range(50), spread=True)
    assert np.array_equal(plain.points(after)[:50], plain.points(before)[:50])
    assert plain.hidden(after) < plain.hidden(before) / 2


def test_small_components_take_space_from_a_giant():
    G = nx.disjoint_union_all([nx.wheel_graph(100), *[nx.cycle_graph(3)] * 70])
    z = plain.points(nh.hyperbolic_layout(G))
    assert np.median([pdist(triangle).max() for triangle in z[100:].reshape(-1, 3, 2)]) > 0.04


@pytest.mark.parametrize("giant", [nx.path_graph(3), nx.cycle_graph(3), nx.path_graph(4)], ids=str)
def test_even_a_tiny_giant_keeps_the_middle(giant):
    z = plain.points(nh.hyperbolic_layout(nx.disjoint_union(giant, nx.empty_graph(1))))
    assert np.allclose(z[:-1].mean(axis=0), 0, atol=0.01)


@given(st.integers(3, 200), plain.seeds)
def test_no_step_of_removing_overlaps_moves_a_pinned_node(n, seed):
    before = (plain.ball(n, 2, 0.5, seed) @ [1, 1j])[None]
    pinned = np.random.default_rng(seed).random((1, n)) < 0.3
    bounds = overlaps.Bounds(np.array([[0.9]]), np.array([[0.8 / np.sqrt(n)]]), pinned)
    after = overlaps.spread_angles(
        before, bounds, overlaps.local_density(before, bounds.gap) * ~pinned
    )
    after = overlaps.push_apart(overlaps.spread_radii(after, bounds), bounds, range(5))
    assert np.array_equal(after[pinned], before[pinned])


def test_nodes_that_have_space_stay_where_they_are():
    before = (np.arange(-3, 4)[:, None] + 1j * np.arange(-3, 4)).reshape(1, -1) / 6
    nobody = np.zeros((1, 49), bool)
    bounds = overlaps.Bounds(np.array([[0.9]]), np.array([[0.05]]), nobody)
    after = overlaps.push_apart(overlaps.spread_radii(before, bounds), bounds, range(24))
    assert np.allclose(after, before)
