import networkx as nx
import numpy as np
import plain
import pytest
from scipy.spatial import KDTree

import nx_hydra as nh

both = pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])


@both
@pytest.mark.parametrize(
    ("groups", "size", "inside", "between"), [(10, 40, 0.3, 0.003), (12, 100, 0.6, 0.02)]
)
def test_a_nodes_nearest_on_the_page_share_its_community(layout, groups, size, inside, between):
    G = nx.planted_partition_graph(groups, size, inside, between, seed=0)
    z = plain.points(layout(G))
    nearest = KDTree(z).query(z, 6)[1] // size
    assert np.mean(nearest[:, 1:] == nearest[:, :1]) > 0.9


def test_lengths_alone_can_make_communities():
    group = np.arange(120) // 12
    lengths = np.where(group[:, None] == group, 1, 3) * (1 - np.eye(120))
    z = plain.points(nh.hyperbolic_layout(nx.from_numpy_array(lengths)))
    assert np.mean(group[KDTree(z).query(z, 4)[1]] == group[:, None]) > 0.95


@pytest.mark.parametrize("options", [{"curvature": 0.5}, {"equiangular": 0.5}])
def test_numeric_arguments_keep_hydras_angles(options):
    G = nx.planted_partition_graph(10, 40, 0.3, 0.003, seed=0)
    picture, exact = (nh.embed(G, spread=s, **options).poincare @ [1, 1j] for s in (True, False))
    assert np.median(abs(np.angle(picture / (exact + 1e-12)))) < 0.3


@both
@pytest.mark.parametrize("remote", [nx.wheel_graph(25), nx.star_graph(50)], ids=["wheel", "star"])
@pytest.mark.parametrize("sizes", [[25] * 15, range(18, 42)], ids=["equal", "unequal"])
def test_a_remote_cluster_leaves_the_hub_inside(layout, remote, sizes):
    G = nx.disjoint_union_all([*map(nx.wheel_graph, sizes), remote])
    *near, far = np.cumsum([0, *sizes]).tolist()
    G.add_edges_from(("hub", centre) for centre in near)
    nx.add_path(G, ["hub", *"abcde", far])
    assert np.linalg.norm(layout(G)["hub"]) < 0.35


@both
def test_one_long_edge_does_not_shrink_the_rest_to_a_dot(layout):
    G = nx.barabasi_albert_graph(400, 2, seed=0)
    G.add_edge(0, "remote", weight=200)
    radii = np.linalg.norm(plain.points(layout(G)), axis=1)
    assert radii[0] < np.median(radii) < radii[-1]
    assert np.median(radii) > 0.45


def test_an_empty_arc_parts_each_community_from_the_next():
    G = nx.planted_partition_graph(10, 40, 0.3, 0.003, seed=0)
    angles = np.sort(np.angle(plain.points(nh.hyperbolic_layout(G)) @ [1, 1j]))
    arcs = np.diff(angles, append=angles[0] + 2 * np.pi)
    assert np.sort(arcs)[-10:].sum() > 0.2 * 2 * np.pi
