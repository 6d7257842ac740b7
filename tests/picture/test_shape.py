import networkx as nx
import numpy as np
import plain
import pytest
import shapes
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import pdist, squareform
from scipy.stats import spearmanr

import nx_hydra as nh


def assert_shows(places, pos):
    """The picture has the shape of the true places, in one piece, with its nodes apart."""
    z, some = plain.points(pos), slice(None, None, 1 + len(places) // 300)
    assert spearmanr(pdist(places[some]), pdist(z[some]))[0] > 0.87  # Twisted branches have 0.89.
    spacing = np.ptp(z, axis=0).max() / np.sqrt(len(z))
    assert np.bincount(fcluster(linkage(z), 2 * spacing, "distance")).max() > 0.97 * len(z)
    assert plain.gap(pos) > 0.3


@pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])
@pytest.mark.parametrize(("n", "k"), [(190, 12), (600, 15), (4000, 25)])
def test_a_lineage_is_neither_torn_nor_closed(layout, n, k):
    features, places = shapes.lineage(n, n)
    assert_shows(places, layout(shapes.nearest_neighbours(features, k)))


def test_a_lineage_keeps_its_shape_from_a_table_and_without_weights():
    features, places = shapes.lineage(900, 0)
    assert_shows(places, nh.hyperbolic_layout(range(900), dist=squareform(pdist(features))))
    assert_shows(places, nh.hyperbolic_layout(shapes.nearest_neighbours(features, 15), weight=None))


def test_six_branches_in_a_table_of_many_dimensions_meet_only_at_their_stem():
    rng, branches = np.random.default_rng(0), np.arange(900) % 6
    times = rng.uniform(0, 10, 900)
    features = np.eye(6, 20)[branches] * times[:, None] + 0.4 * rng.normal(size=(900, 20))
    pos = nh.hyperbolic_layout(range(900), dist=squareform(pdist(features)))
    assert plain.purity(dict(enumerate(plain.points(pos)[times > 4])), branches[times > 4]) > 0.99
    stem = plain.points(pos)[times < 1].mean(axis=0)
    assert spearmanr(times, np.linalg.norm(plain.points(pos) - stem, axis=1))[0] > 0.9


@pytest.mark.parametrize("width", [0.1, 0.001])
def test_a_tight_cluster_in_a_small_table_keeps_its_own_shape(width):
    found = []
    for rng in map(np.random.default_rng, range(6)):
        places = np.vstack([0.6 + width * rng.random((15, 2)), rng.random((35, 2))])
        z = plain.points(nh.hyperbolic_layout(range(50), dist=squareform(pdist(places))))
        found.append([spearmanr(pdist(places[:k]), pdist(z[:k]))[0] for k in (15, 50)])
    assert np.mean(found, axis=0).min() > 0.78


def inner_share(G):
    radii = np.linalg.norm(plain.points(nh.hyperbolic_layout(G)), axis=1)
    return np.mean(radii < radii.max() / 2)


@pytest.mark.parametrize("n", [120, 200, 201, 1500])
def test_a_random_graph_fills_the_disc_at_any_size(n):
    assert inner_share(plain.connected_graph(n, 2 * n, n)) > 0.15


@pytest.mark.parametrize("n", [199, 200, 201, 202])
def test_hubs_and_communities_leave_the_middle_open_on_both_sides_of_200_nodes(n):
    planted = nx.random_partition_graph([33] * 5 + [n - 165], 0.25, 0.008, seed=n)
    assert inner_share(planted) < 0.1
    assert inner_share(nx.barabasi_albert_graph(n, 3, seed=n)) < 0.1


def test_many_communities_of_even_degree_stay_apart():
    G = nx.planted_partition_graph(16, 60, 0.17, 0.002, seed=0)
    assert plain.purity(nh.hyperbolic_layout(G), np.arange(960) // 60) > 0.9
