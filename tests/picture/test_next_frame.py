import random

import networkx as nx
import numpy as np
import plain
import pytest
import shapes
from scipy.spatial import KDTree

import nx_hydra as nh
from nx_hydra.inputs.graphs import read_graph
from nx_hydra.picture.new_nodes import place_new_nodes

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
    assert plain.gap(pos) > 0.85 * plain.gap(last)
    assert np.linalg.norm(pos["new"] - pos[7]) < 4 / np.sqrt(len(G))


def test_other_starts_and_embed_give_coordinates():
    G = GRAPHS["small"]
    picture, inside = nh.hyperbolic_layout(G), dict(enumerate(plain.ball(50, 2, 2, 0)))
    for start in inside, nx.spring_layout(G, seed=0), {0: (0.1, 0), 1: (-0.1, 0)}:
        found = nh.hydra_plus_layout(G, pos=start)
        assert moved(found, nh.hydra_plus_layout(G, pos=start, spread=False)) == 0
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
    G = nx.Graph([(0, 1), (0, 2), (2, 3)])
    z = np.array([-0.9, 0.9, -0.04j, 0])
    given, xy = np.arange(len(z)) != 3, np.column_stack([z.real, z.imag])
    for seed in range(20):
        rng, tree = np.random.default_rng(seed), KDTree(xy[given])
        points = place_new_nodes(read_graph(G).adjacency, z, given, tree, 0.06, rng)[0]
        assert points[3].imag < 0
