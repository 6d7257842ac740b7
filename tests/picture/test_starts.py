import random

import networkx as nx
import numpy as np
import plain
import pytest
import shapes
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import KDTree

import nx_hydra as nh

GRAPHS = {
    "small": nx.powerlaw_cluster_graph(50, 2, 0.8, seed=2),
    "large": nx.powerlaw_cluster_graph(1300, 2, 0.8, seed=2),
    "long": shapes.planar_graph("strip", "nothing", 450, 0),
    "tree": plain.connected_graph(250, 0, 0),
    "components": nx.gnp_random_graph(150, 0.009, seed=0),
}


def moved(before, after):
    return np.sqrt(np.mean([np.sum((before[node] - after[node]) ** 2) for node in before]))


@pytest.mark.parametrize("name", GRAPHS)
def test_a_picture_as_the_start_stays_where_it_is(name):
    last = nh.hyperbolic_layout(G := GRAPHS[name].copy())
    assert moved(last, nh.hydra_plus_layout(G, pos=last)) < 1e-9
    G.add_edges_from([("new", 7), ("newer", "new")])
    pos = nh.hydra_plus_layout(G, pos=last)
    assert moved(last, pos) < 0.04
    assert plain.gap(pos) > 0.85 * min(
        plain.gap(last), 0.4
    )  # A small graph has more than it needs.
    assert np.linalg.norm(pos["new"] - pos[7]) < 4 / np.sqrt(len(G))


def test_hydra_plus_gives_a_picture_from_any_start():
    G = nx.powerlaw_cluster_graph(300, 2, 0.8, seed=2)
    most = plain.relative_error(G, nh.hyperbolic_layout(G))
    for start in nx.circular_layout(G), nx.random_layout(G, seed=0), {0: (0.1, 0), 1: (-0.1, 0)}:
        found = nh.hydra_plus_layout(G, pos=start)
        assert plain.gap(found) > 0.33
        assert plain.relative_error(G, found) < 1.15 * most


@pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])
@pytest.mark.parametrize("radius", [0.99, 1 - 1e-12])
def test_nodes_that_are_fixed_at_the_rim_leave_the_others_their_space(layout, radius):
    pins = {0: (radius, 0), 7: (0, -radius)}
    pos = layout(GRAPHS["small"], pos=pins, fixed=pins)
    assert tuple(pos[0]) == pins[0]
    assert plain.hidden(pos) == 0


def test_embed_gives_coordinates_from_a_picture():
    picture = nh.hyperbolic_layout(G := GRAPHS["small"])
    coordinates = nh.embed(G, method="hydra+", pos=picture).pos
    assert plain.relative_error(G, coordinates) < 0.9 * plain.relative_error(G, picture)


def test_new_nodes_go_among_their_own_community_and_have_space():
    G = nx.planted_partition_graph(8, 60, 0.3, 0.006, seed=0)
    old, new = [node for node in G if node % 6], list(G)[::6]
    last = nh.hyperbolic_layout(G.subgraph(old))
    pos = nh.hydra_plus_layout(G, pos=last, fixed=last)
    nearest = KDTree([last[node] for node in old]).query([pos[node] for node in new], 3)[1]
    assert moved(last, pos) == 0
    assert np.mean(np.array(old)[nearest] // 60 == np.array(new)[:, None] // 60) > 0.9
    assert plain.hidden(pos) == 0


@pytest.mark.parametrize("is_fixed", [False, True])
def test_many_leaves_of_one_node_and_a_new_component_get_space(is_fixed):
    last = nh.hyperbolic_layout(G := GRAPHS["small"].copy())
    G.add_edges_from([*((40, f"leaf {k}") for k in range(20)), ("a", "b"), ("b", "c")])
    pos = nh.hydra_plus_layout(G, pos=last, fixed=last if is_fixed else None)
    assert plain.hidden(pos) == 0
    assert np.linalg.norm(plain.points(pos), axis=1).max() < 1


@pytest.mark.parametrize("n", [30, 400, 1400])
def test_a_growing_tree_stays_uncrossed(n):
    G = nx.barabasi_albert_graph(n, 1, seed=0)
    pos = nh.hyperbolic_layout(G.subgraph(range(n * 7 // 10)))
    for tenths in 8, 9, 10:
        pos = nh.hydra_plus_layout(frame := G.subgraph(range(n * tenths // 10)), pos=pos)
        assert plain.count_crossings(frame, pos) == 0


@pytest.mark.parametrize("start", ["picture", "outside", "one place"])
def test_with_any_start_the_order_of_the_input_changes_nothing(start):
    G = GRAPHS["small"]
    pos = {
        "picture": nh.hyperbolic_layout(G.subgraph(range(44))),
        "outside": dict(enumerate(np.random.default_rng(0).random((50, 2)))),
        "one place": dict.fromkeys(G, (0.1, 0.2)),
    }[start]
    shuffled = nx.Graph(random.Random(0).sample(list(G.edges), G.number_of_edges()))
    assert moved(*(nh.hydra_plus_layout(graph, pos=pos) for graph in (G, shuffled))) == 0


def test_a_picture_of_a_table_takes_new_rows():
    X = np.random.default_rng(0).random((80, 2))
    D = np.linalg.norm(X[:, None] - X, axis=2)
    last = nh.hyperbolic_layout(range(76), dist=D[:76, :76])
    pos = nh.hydra_plus_layout(range(80), dist=D, pos=last)
    assert moved(last, pos) < 0.02
    assert all(np.linalg.norm(pos[k] - pos[D[k, :76].argmin()]) < 0.3 for k in range(76, 80))


def test_a_new_leaf_stays_on_its_own_side_of_an_edge():
    G, pins = nx.Graph([(0, 1), (0, 2), (2, 3)]), {0: (-0.9, 0), 1: (0.9, 0), 2: (0, -0.1)}
    for seed in range(20):
        pos = nh.hyperbolic_layout(G, pos=pins, fixed=pins, spread=0.1, seed=seed)
        assert plain.crossings(G, pos) == 0


@pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])
def test_each_layout_leaves_its_own_picture_of_a_sparse_network_as_it_is(layout):
    last = layout(G := shapes.pedigree(400, 1))
    assert moved(last, layout(G, pos=last)) < 1e-9


@pytest.mark.parametrize("name", GRAPHS)
def test_two_fixed_nodes_stay_to_the_bit_and_the_others_fill_the_disc(name):
    pins = {3: (1.3, 2.1), 41: (0.6, 1.7)}
    pos = nh.hyperbolic_layout(GRAPHS[name], pos=pins, fixed=pins, center=(1, 2))
    assert all(tuple(pos[node]) == place for node, place in pins.items())
    z = (plain.points(pos) - (1, 2)) @ [1, 1j]
    assert 0.55 < np.quantile(abs(z), 0.9) <= abs(z).max() < 1
    assert abs(z.mean()) < 0.25
    assert plain.hidden(pos) < 0.05


def test_nodes_follow_edges_that_change_among_old_nodes():
    G = nx.relabel_nodes(nx.cycle_graph(20), lambda node: node * 3 % 20)
    last = nh.hyperbolic_layout(nx.cycle_graph(20))
    # In the last frame, each edge crosses four others. A frame may keep half a crossing an edge.
    assert plain.count_crossings(G, last) == 40
    assert plain.count_crossings(G, nh.hyperbolic_layout(G, pos=last)) <= 5


def test_a_node_that_changes_sides_moves_alone():
    last = nh.hyperbolic_layout(G := nx.ring_of_cliques(8, 9))
    G.remove_edges_from(list(G.edges(4)))
    G.add_edges_from((4, node) for node in range(38, 44))
    pos = nh.hyperbolic_layout(G, pos=last)
    assert min(range(5, 72), key=lambda node: np.linalg.norm(pos[node] - pos[4])) // 9 == 4
    assert moved({node: last[node] for node in G if node != 4}, pos) < 0.05


@pytest.mark.parametrize("jitter", [0.005, 0.015, 0.03])
def test_a_jittered_picture_stays_near_and_gets_its_gap_again(jitter):
    rng, G = np.random.default_rng(0), shapes.pedigree(300, 1)
    start = {v: 0.9 * z + jitter * rng.normal(size=2) for v, z in nh.hyperbolic_layout(G).items()}
    assert moved(start, pos := nh.hyperbolic_layout(G, pos=start)) < 0.15
    assert plain.gap(pos) > 0.3


def test_crossings_do_not_pile_up_over_many_frames():
    rng, G = np.random.default_rng(0), plain.connected_graph(50, 4, 0)
    pos, counts = nh.hyperbolic_layout(G), []
    for _ in range(60):  # A leaf moves to another node.
        leaf = rng.choice([node for node in G if G.degree[node] == 1])
        G.remove_edges_from(list(G.edges(leaf)))
        G.add_edge(leaf, rng.choice([node for node in G if node != leaf]))
        counts.append(plain.count_crossings(G, pos := nh.hyperbolic_layout(G, pos=pos)))
    assert np.mean(counts[-20:]) <= plain.count_crossings(G, nh.hyperbolic_layout(G)) + 5


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "G",
    [nx.path_graph(160), nx.corona_product(nx.path_graph(80), nx.empty_graph(1))],
    ids=["path", "comb"],
)
def test_a_tree_whose_pieces_are_joined_keeps_its_nodes_apart(G, seed):
    pieces = G.subgraph(random.Random(seed).sample(list(G), 150))
    pos = nh.hyperbolic_layout(G, pos=nh.hyperbolic_layout(pieces))
    assert plain.count_crossings(G, pos) == 0
    assert plain.gap(pos) >= 0.5 * plain.gap(nh.hyperbolic_layout(G))


def test_a_growing_forest_with_isolated_nodes_stays_uncrossed():
    G = plain.connected_graph(200, 0, 2)
    pos = nh.hyperbolic_layout(G)
    for frame in range(3):
        G.add_edges_from((f"leaf {k}", k) for k in range(30 * frame, 30 * frame + 30))
        G.add_node(f"alone {frame}")
        assert plain.count_crossings(G, pos := nh.hyperbolic_layout(G, pos=pos)) == 0


@pytest.mark.parametrize("copies", [1, 2])
def test_hydra_plus_descends_from_a_picture_if_it_is_given_iterations(copies):
    last = nh.hyperbolic_layout(
        G := nx.disjoint_union_all([part := shapes.pedigree(250, 1)] * copies)
    )
    pos = nh.hydra_plus_layout(G, pos=last, fixed=[0], iterations=4)
    before, after = (plain.relative_error(part, {v: p[v] for v in part}) for p in (last, pos))
    assert after < before
    assert np.array_equal(pos[0], last[0])


@pytest.mark.parametrize(
    "options", [{"spread": False}, {"curvature": 1}, {"equiangular": 0, "spread": True}], ids=str
)
def test_coordinates_from_a_start_are_left_to_hydra_plus(options):
    with pytest.raises(ValueError, match="hydra_plus_layout"):
        nh.hyperbolic_layout(GRAPHS["small"], pos={0: (0, 0)}, **options)


@given(
    st.integers(1, 40),
    st.floats(0, 4),
    st.floats(0, 1),
    st.floats(0, 1),
    st.booleans(),
    plain.seeds,
)
def test_any_start_gives_every_node_a_place_of_its_own(
    n, degree, given_share, fixed_share, is_heap, seed
):
    rng, G = np.random.default_rng(seed), nx.gnp_random_graph(n, degree / n, seed=seed)
    start = {v: z for v, z in enumerate(plain.ball(n, 2, 3, seed)) if rng.random() < given_share}
    fixed = [node for node in start if rng.random() < fixed_share]
    start |= {node: np.array([0.1, 0.2]) for node in start if is_heap and node not in fixed}
    pos = nh.hyperbolic_layout(G, pos=start, fixed=fixed)
    assert all(np.array_equal(pos[node], start[node]) for node in fixed)
    assert np.linalg.norm(z := plain.points(pos), axis=1).max() < 1
    assert KDTree(z).query(z, 2)[0][:, 1].min() > 1e-6


@pytest.mark.parametrize("edges", [0, 1200])
@pytest.mark.parametrize("options", [{}, {"root": 0}, {"fixed": [0]}])
def test_hundreds_of_nodes_that_start_in_one_place_are_parted(edges, options):
    G = nx.gnm_random_graph(400, edges, seed=1)
    z = plain.points(nh.hyperbolic_layout(G, pos=dict.fromkeys(G, (0, 0)), **options))
    assert np.quantile(KDTree(z).query(z, 2)[0][:, 1], 0.1) > 0.02


def test_nodes_without_distance_may_start_at_a_fixed_node():
    G = nx.Graph([(0, 1, {"weight": 0}), (0, 2, {"weight": 0})])
    start = dict.fromkeys(G, (0, 0))
    z = plain.points(nh.hydra_plus_layout(G, pos=start, fixed=[0], edge_lengths="given"))
    assert KDTree(z).query(z, 2)[0][:, 1].min() > 1e-6
