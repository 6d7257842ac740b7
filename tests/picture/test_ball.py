"""Pictures in three dimensions, judged by what a user sees."""

import networkx as nx
import numpy as np
import pytest
from plain import points
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist, squareform
from scipy.stats import spearmanr

import nx_hydra
from nx_hydra import hydra_plus_layout, hyperbolic_layout

both = pytest.mark.parametrize("layout", [hyperbolic_layout, hydra_plus_layout])
HUBS = nx.powerlaw_cluster_graph(600, 2, 0.8, seed=1)


def radii(pos):
    return np.linalg.norm(points(pos), axis=1)


def gap(pos):
    rows = points(pos)
    nearest = KDTree(rows).query(rows, [2])[0]
    return np.quantile(nearest, 0.1) * len(rows) ** (1 / 3) / np.ptp(rows, axis=0).max()


def purity(pos, labels):
    return np.mean(labels[KDTree(points(pos)).query(points(pos), [2, 3, 4])[1]] == labels[:, None])


@both
@pytest.mark.parametrize(
    "G", [HUBS, nx.balanced_tree(4, 4), nx.star_graph(300), nx.complete_graph(30)], ids=str
)
def test_nodes_have_their_gap_and_fill_all_three_dimensions(layout, G):
    pos = layout(G, dim=3)
    widths = np.linalg.svd(points(pos) - points(pos).mean(axis=0), compute_uv=False)
    assert gap(pos) > 0.3
    assert widths[2] > 0.5 * widths[0]
    assert 0.4 < np.median(radii(pos)) <= radii(pos).max() < 1


@both
def test_many_communities_each_stay_together(layout):
    G = nx.planted_partition_graph(30, 40, 0.25, 0.002, seed=1)
    assert purity(layout(G, dim=3), np.array(G) // 40) > 0.85


def test_central_nodes_are_in_the_middle():
    means = nx.floyd_warshall_numpy(HUBS).mean(axis=1)
    assert spearmanr(means, radii(hyperbolic_layout(HUBS, dim=3)))[0] > 0.65


def test_the_leaves_of_a_tree_fan_out_beyond_their_parents():
    tree = nx.balanced_tree(4, 4, create_using=nx.DiGraph)
    pos = hyperbolic_layout(tree, dim=3)
    assert np.mean([(pos[v] - pos[u]) @ pos[u] > 0 for u, v in tree.edges if u]) > 0.8


@pytest.mark.parametrize("G", [nx.cubical_graph(), nx.icosahedral_graph()], ids=str)
def test_a_platonic_solid_has_equal_edges(G):
    pos = hyperbolic_layout(G, dim=3)
    lengths = [np.linalg.norm(pos[u] - pos[v]) for u, v in G.edges]
    assert np.std(lengths) < 0.05 * np.mean(lengths)


@pytest.mark.parametrize("sides", [[7, 7, 7], [25, 25]], ids=str)
def test_a_lattice_keeps_its_shape_and_stays_smooth(sides):
    G = nx.grid_graph(sides)
    pos = hyperbolic_layout(G, dim=3)
    assert spearmanr(pdist(points(pos)), pdist(list(G)))[0] > 0.95
    nearest = KDTree(points(pos)).query(points(pos), [2])[1][:, 0]
    assert np.mean(abs(np.array(G)[nearest] - np.array(G)).sum(axis=1) == 1) > 0.95


def test_a_table_of_distances_keeps_its_shape():
    distances = pdist(np.random.default_rng(0).uniform(size=(300, 3)))
    pos = hyperbolic_layout(range(300), dist=squareform(distances), dim=3)
    assert spearmanr(pdist(points(pos)), distances)[0] > 0.9


def test_hydra_plus_lowers_the_stress():
    plain, plus = (layout(HUBS, dim=3) for layout in (hyperbolic_layout, hydra_plus_layout))
    assert nx_hydra.stress(HUBS, plus) < 0.97 * nx_hydra.stress(HUBS, plain)


@both
def test_components_lie_apart_singly_and_on_shells(layout):
    parts = [HUBS, nx.wheel_graph(40), *[nx.cycle_graph(5)] * 200, *[nx.empty_graph(1)] * 50]
    pos = layout(nx.disjoint_union_all(parts), dim=3)
    labels = np.arange(len(parts)).repeat([len(part) for part in parts])
    nearest = KDTree(points(pos)).query(points(pos), [2])[1][:, 0]
    assert gap(pos) > 0.22
    assert (labels[nearest] == labels)[:-50].mean() > 0.97


def test_around_the_root_of_an_acyclic_graph_all_edges_run_one_way():
    G = nx.gn_graph(200, seed=1)
    G.add_edges_from((v, v // 3) for v in range(3, 200, 5))
    pos = hyperbolic_layout(G, dim=3, root=0)
    assert not pos[0].any()
    assert all(pos[u] @ pos[u] > pos[v] @ pos[v] for u, v in G.edges)


@both
def test_a_picture_that_is_its_own_start_stays(layout):
    pos = layout(HUBS, dim=3)
    assert abs(points(layout(HUBS, dim=3, pos=pos)) - points(pos)).mean() < 0.01


def test_new_nodes_go_beside_fixed_ones_in_a_moved_ball():
    frame = {"dim": 3, "scale": 5, "center": (1, 2, 3)}
    tree = nx.barabasi_albert_graph(400, 1, seed=1)
    old = hyperbolic_layout(tree.subgraph(range(380)), **frame)
    pos = hyperbolic_layout(tree, pos=old, fixed=old, **frame)
    assert all(np.array_equal(pos[node], old[node]) for node in old)
    assert np.median([np.linalg.norm(pos[v] - pos[min(tree[v])]) for v in range(380, 400)]) < 1.5
    assert gap(pos) > 0.3


def test_a_given_curvature_is_only_spaced():
    pos = hyperbolic_layout(HUBS, dim=3, curvature=0.5, spread=True)
    coordinates = hyperbolic_layout(HUBS, dim=3, curvature=0.5)
    assert gap(pos) > 0.3
    assert np.median(np.linalg.norm(points(pos) - points(coordinates), axis=1)) < 0.15


def test_the_order_of_the_input_changes_nothing():
    pos, other = (hyperbolic_layout(G, dim=3) for G in (HUBS, nx.Graph(list(HUBS.edges)[::-1])))
    assert all(np.array_equal(pos[node], other[node]) for node in HUBS)


def test_groups_are_refused():
    with pytest.raises(ValueError, match="needs dim=2"):
        hyperbolic_layout(nx.karate_club_graph(), dim=3, groups="club")
