import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

import nx_hydra as nh
from nx_hydra.picture.spacing import spaced_angles

both = pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])


@both
@pytest.mark.parametrize(
    "G",
    [
        nx.barabasi_albert_graph(400, 1, seed=3),
        nx.powerlaw_cluster_graph(500, 2, 0.9, seed=3),
        nx.planted_partition_graph(5, 120, 0.2, 0.0005, seed=3),
        nx.barbell_graph(12, 5),
    ],
    ids=str,
)
def test_nodes_become_visible_for_little_error(layout, G):
    pos = layout(G)
    assert plain.hidden(pos) <= 0.1
    assert plain.relative_error(G, pos) <= plain.relative_error(G, layout(G, spread=False)) + 0.035


@both
@given(st.integers(4, 90), st.sampled_from([0, 0.5, 2]), plain.seeds)
def test_no_tree_crosses_itself_whatever_its_lengths(layout, n, variation, seed):
    G, rng = plain.connected_graph(n, 0, seed), np.random.default_rng(seed)
    nx.set_edge_attributes(G, {edge: rng.lognormal(0, variation) for edge in G.edges}, "weight")
    assert plain.crossings(G, layout(G)) == 0


@both
def test_the_trees_of_a_forest_and_those_on_a_core_do_not_cross(layout):
    forest = nx.disjoint_union_all(nx.barabasi_albert_graph(25, 1, seed=k) for k in range(20))
    assert plain.crossings(forest, layout(forest)) == 0
    branches = forest.subgraph(range(200))
    G = nx.compose(branches, nx.complete_graph(range(0, 200, 25)))
    assert plain.crossings(branches, layout(G)) == 0


@both
def test_a_crowd_of_leaves_uses_the_disc(layout):
    pos = layout(nx.star_graph(1000))
    low, high = np.quantile(np.linalg.norm(plain.points(pos), axis=1), [0.05, 0.95])
    assert high - low > 0.25
    assert plain.hidden(pos) == 0


def test_a_long_cycle_stays_round():
    radii = np.linalg.norm(plain.points(nh.hyperbolic_layout(nx.cycle_graph(700))), axis=1)
    assert np.ptp(radii) < 1e-3


def test_fixed_nodes_stay_while_the_others_spread():
    G = nx.barabasi_albert_graph(200, 1, seed=0)
    before = nh.hydra_plus_layout(G, spread=False)
    after = nh.hydra_plus_layout(G, pos=before, fixed=range(50), spread=True)
    assert np.array_equal(plain.points(after)[:50], plain.points(before)[:50])
    assert plain.hidden(after) < plain.hidden(before) / 2


def test_small_components_take_room_from_a_giant():
    G = nx.disjoint_union_all([nx.wheel_graph(100), *[nx.cycle_graph(3)] * 70])
    z = plain.points(nh.hyperbolic_layout(G))
    assert np.median([pdist(triangle).max() for triangle in z[100:].reshape(-1, 3, 2)]) > 0.04


@given(st.integers(1, 50), plain.seeds)
def test_spaced_angles_keep_their_order_and_get_their_width(n, seed):
    rng = np.random.default_rng(seed)
    angles = np.sort(rng.normal(size=(2, n)).clip(-3, 3).round(1))
    spaced = spaced_angles(angles, np.full((2, n), 0.1))
    assert np.diff(spaced, append=spaced[:, :1] + 2 * np.pi).min() >= 0.1 - 1e-9
