import random

import networkx as nx
import numpy as np
import plain
import pytest
import shapes
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist, squareform

import nx_hydra as nh

both = pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])


@pytest.mark.parametrize("n", [60, 180, 260])
@pytest.mark.parametrize("backbone", shapes.BACKBONES)
def test_a_planar_shape_crosses_only_where_it_is_folded_and_shows_its_nodes(backbone, n):
    pos = nh.hyperbolic_layout(G := shapes.planar_graph(backbone, "nothing", n, n))
    # A fold may twist a long shape. Over ten seeds, up to 3 edges cross and 6 nodes are hidden.
    is_long = backbone in ("strip", "braid")
    assert plain.count_crossings(G, pos) <= is_long * 0.02 * len(G)
    assert plain.hidden(pos) <= is_long * 0.03


@pytest.mark.parametrize("n", [60, 180, 260, 700])
@pytest.mark.parametrize("backbone", shapes.BACKBONES)
def test_most_leaves_on_a_planar_shape_cross_nothing_and_all_can_be_seen(backbone, n):
    G = shapes.planar_graph(backbone, "a leaf", n, n + 1)
    layouts = [nh.hyperbolic_layout(G, seed=seed) for seed in range(3)]
    leaves = sum(degree == 1 for _, degree in G.degree)
    # Over twelve seeds, the leaves of the longest strip have 0.26 to 0.39 crossings each.
    assert np.median([plain.count_crossings(G, pos) for pos in layouts]) <= 0.4 * leaves
    assert max(map(plain.hidden, layouts)) <= 0.01


@pytest.mark.parametrize("n", [60, 260, 700])
@pytest.mark.parametrize("backbone", shapes.BACKBONES)
def test_tails_too_long_for_their_faces_leave_the_shape_itself_nearly_uncrossed(backbone, n):
    pos = nh.hyperbolic_layout(G := shapes.planar_graph(backbone, "a tail", n, n + 2), seed=2)
    core = nx.k_core(G, 2)
    assert plain.count_crossings(core, pos) <= 0.05 * core.size()
    assert plain.hidden(pos) <= 0.01


@both
@pytest.mark.parametrize("n", [12, 80])
def test_a_ring_with_leaves_is_a_ring(layout, n):
    G = nx.cycle_graph(n)
    G.add_edges_from((k % n, n + k) for k in range(4 * n))
    ring = plain.points(layout(G))[:n] @ [1, 1j]
    turns = np.angle((np.roll(ring, 1) - ring.mean()) / (ring - ring.mean()))
    assert abs(turns.sum()) == pytest.approx(2 * np.pi)
    assert abs(ring - ring.mean()).min() > 0.35


@both
@pytest.mark.parametrize(
    "G",
    [nx.ladder_graph(150), nx.grid_2d_graph(4, 70), nx.grid_2d_graph(16, 16), nx.cycle_graph(200)],
    ids=str,
)
def test_strips_and_meshes_keep_their_shape(layout, G):
    pos, exact = layout(G), layout(G, spread=False)
    assert plain.relative_error(G, pos) <= plain.relative_error(G, exact) + 0.1
    assert plain.count_crossings(G, pos) == 0


def test_nodes_that_the_coordinates_cannot_tell_apart_are_shown():
    assert plain.hidden(nh.hyperbolic_layout(nx.circular_ladder_graph(130))) == 0


@pytest.mark.parametrize("seed", range(4))
def test_a_small_world_gets_sectors_at_any_seed(seed):
    G = nx.connected_watts_strogatz_graph(1500, 4, 0.06, seed=5)
    assert plain.purity(nh.hyperbolic_layout(G, seed=seed), np.arange(1500) // 50) > 0.7


@both
@pytest.mark.parametrize("size", [12, 70])
def test_outliers_do_not_erase_the_clusters_of_a_table(layout, size):
    rng, groups = np.random.default_rng(1), np.arange(6 * size + 3) // size
    features = np.eye(7, 30)[groups] * np.where(groups < 6, 8, 60)[:, None]
    D = squareform(pdist(features + rng.normal(size=features.shape)))
    by_node = {u: dict(enumerate(row)) for u, row in enumerate(D)}
    for pos in layout(range(len(D)), dist=by_node), layout(nx.from_numpy_array(D)):
        assert plain.purity(pos, groups) > 0.8  # Shuffled nodes have 0.16.
        z = plain.points(pos) @ [1, 1j]
        assert all(abs(z - z[groups == k].mean())[groups == k].max() < 0.5 for k in range(6))


@pytest.mark.parametrize("n", [50, 400])
def test_a_table_of_distances_in_the_plane_gives_its_map(n):
    D = squareform(pdist(np.random.default_rng(0).random((n, 2))))
    pos = nh.hyperbolic_layout(range(n), dist={u: dict(enumerate(row)) for u, row in enumerate(D)})
    assert np.corrcoef(pdist(plain.points(pos)), squareform(D))[0, 1] > 0.95


@pytest.mark.parametrize("n", [40, 300, 1300])
def test_neither_the_order_of_the_input_nor_the_threads_change_a_fit(n):
    G = shapes.planar_graph("braid", "a leaf", n, 0)
    shuffled = nx.Graph(random.Random(0).sample(list(G.edges), G.number_of_edges()))
    first, second = nh.hyperbolic_layout(G, n_jobs=1), nh.hyperbolic_layout(shuffled, n_jobs=2)
    assert all(np.array_equal(first[node], second[node]) for node in G)


@pytest.mark.parametrize("n", [40, 300])
def test_the_root_of_a_fit_lies_in_the_middle(n):
    G = shapes.planar_graph("hexagons", "nothing", n, 0)
    pos = nh.hyperbolic_layout(G, root=3)
    assert not pos[3].any()
    assert plain.count_crossings(G, pos) == 0


@given(st.sampled_from([8, 40, 230]), st.sampled_from([0, 3, 30]), st.booleans(), plain.seeds)
def test_lengths_of_any_range_give_every_node_a_place(n, decades, with_zeros, seed):
    G, rng = shapes.planar_graph("strip", "a leaf", n, seed), np.random.default_rng(seed)
    for data in (data for _, _, data in G.edges(data=True)):
        data["weight"] = 10 ** rng.uniform(-decades, decades) * (rng.random() > 0.3 * with_zeros)
    z = plain.points(nh.hyperbolic_layout(G, edge_lengths="given"))
    assert np.linalg.norm(z, axis=1).max() < 1
    assert pdist(z).min() > 1e-9


def test_a_path_is_a_straight_line_that_shows_its_lengths():
    path = nx.Graph((k, k + 1, {"weight": length}) for k, length in enumerate([1, 3, 1, 2]))
    result = nh.embed(path, spread=True)
    assert np.allclose(result.distances([(0, k) for k in range(5)]), [0, 1, 4, 5, 7], 1e-4)


def test_embed_gives_the_same_picture_with_the_papers_matrix():
    result = nh.embed(G := nx.florentine_families_graph(), spread=True)
    assert np.allclose(result.raw, nh.embed(G).raw)
    assert np.array_equal(plain.points(nh.hyperbolic_layout(G)), result.poincare)


@both
def test_many_components_keep_their_shapes(layout):
    pos = layout(G := nx.disjoint_union_all([nx.grid_2d_graph(11, 11), nx.cycle_graph(121)] * 30))
    for nodes in list(nx.connected_components(G))[:4]:
        assert plain.count_crossings(G.subgraph(nodes), pos) == 0
