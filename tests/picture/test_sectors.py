import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import KDTree

import nx_hydra as nh
from nx_hydra.distances import triangles
from nx_hydra.inputs.graphs import read_graph
from nx_hydra.network import tails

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
def test_a_remote_cluster_leaves_the_hub_inside(layout):
    G = nx.disjoint_union_all([nx.wheel_graph(25)] * 16)
    G.add_edges_from(("hub", 25 * k) for k in range(15))
    nx.add_path(G, ["hub", *"abcde", 25 * 15])
    assert np.linalg.norm(layout(G)["hub"]) < 0.35


@both
@pytest.mark.parametrize(
    "G",
    [nx.ladder_graph(150), nx.grid_2d_graph(4, 70), nx.grid_2d_graph(16, 16), nx.cycle_graph(200)],
    ids=str,
)
def test_thin_and_flat_graphs_keep_their_shape(layout, G):
    pos, exact = layout(G), layout(G, spread=False)
    assert plain.relative_error(G, pos) <= plain.relative_error(G, exact) + 0.02
    assert plain.crossings(G, pos) <= plain.crossings(G, exact)


@both
def test_one_long_edge_does_not_shrink_the_rest_to_a_dot(layout):
    G = nx.barabasi_albert_graph(400, 2, seed=0)
    G.add_edge(0, "remote", weight=200)
    radii = np.linalg.norm(plain.points(layout(G)), axis=1)
    assert radii[0] < np.median(radii) < radii[-1]
    assert np.median(radii) > 0.5


@given(st.integers(5, 60), st.integers(0, 400), plain.seeds)
def test_the_estimate_of_triangles_is_their_count_given_probes_and_room(n, extra, seed):
    adjacency = read_graph(plain.connected_graph(n, extra, seed)).adjacency
    A = adjacency.toarray()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(triangles, "TABLE_SLACK", 2**14)
        found = triangles.estimated_common_neighbours(adjacency, 60, np.random.default_rng(seed))
    assert np.mean(found == (A @ A)[tails(adjacency), adjacency.indices]) > 0.9


def test_few_probes_estimate_the_triangles_of_a_dense_graph():
    adjacency = read_graph(nx.gnp_random_graph(200, 0.5, seed=0)).adjacency
    found = triangles.estimated_common_neighbours(adjacency, 16, np.random.default_rng(0))
    assert found.mean() == pytest.approx(198 * 0.5**2, rel=0.1)
