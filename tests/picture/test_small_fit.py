import networkx as nx
import numpy as np
import plain
import pytest
from scipy.spatial import KDTree

import nx_hydra as nh

both = pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])


@both
def test_small_graphs_cross_less_than_under_kamada_kawai_and_no_node_lies_on_an_edge(layout):
    ratios, grazes, gaps = [], [], []
    for seed in range(16):
        G = plain.connected_graph(n := 15 + 4 * seed, n // 3, seed)
        pos, theirs = layout(G), plain.count_crossings(G, nx.kamada_kawai_layout(G))
        ratios.append(
            [(plain.count_crossings(G, p) + 1) / (theirs + 1) for p in (pos, nh.to_klein(pos))]
        )
        grazes.append(plain.grazes(G, pos))
        gaps.append(plain.gap(pos))
    assert (np.exp(np.log(ratios).mean(axis=0)) < 0.8).all()
    assert sum(grazes) == 0
    assert min(gaps) > 0.35


@pytest.mark.parametrize("sizes", [(4, 1), (5, 2), (7, 3), (5, 12), (6, 25)], ids=str)
def test_a_barbell_shows_every_node_and_only_edges_that_exist(sizes):
    G = nx.barbell_graph(*sizes)
    pos = nh.hyperbolic_layout(G)
    assert plain.grazes(G, pos, 0.05) == 0
    assert plain.hidden(pos) == 0


@both
@pytest.mark.parametrize(
    "G", [nx.cycle_graph(11), nx.complete_graph(8), nx.star_graph(12), nx.wheel_graph(25)], ids=str
)
def test_nodes_that_are_all_alike_form_a_regular_polygon(layout, G):
    pos = layout(G)
    z = np.array([pos[node] for node in G if G.degree[node] == G.degree[1]]) @ [1, 1j]
    assert np.allclose(
        np.sort(np.angle(z / z[0] * 1j**0.01) % (2 * np.pi)) / (2 * np.pi) * len(z),
        range(len(z)),
        atol=0.1,
    )
    assert np.ptp(abs(z)) < 0.02


@pytest.mark.parametrize(
    "G",
    [
        nx.krackhardt_kite_graph(),
        nx.house_graph(),
        nx.hypercube_graph(4),
        nx.grid_2d_graph(4, 5),
        nx.icosahedral_graph(),
        nx.balanced_tree(2, 3),
    ],
    ids=str,
)
def test_a_symmetric_graph_is_its_own_mirror_image_in_an_upright_axis(G):
    z = plain.points(nh.hyperbolic_layout(G))
    assert min(KDTree(z).query(z * flip)[0].max() for flip in ([1, -1], [-1, 1])) < 0.06


@pytest.mark.parametrize("weight", ["weight", None])
def test_the_karate_clubs_factions_keep_together_around_their_leaders(weight):
    G = nx.karate_club_graph()
    pos = nh.hyperbolic_layout(G, weight=weight)
    radii = np.linalg.norm(plain.points(pos), axis=1)
    assert plain.purity(pos, np.array([club for _, club in G.nodes(data="club")])) > 0.75
    assert max(radii[0], radii[33]) < np.median(radii)


def test_a_wider_gap_gives_more_space():
    G = plain.connected_graph(60, 20, 0)
    gaps = [plain.gap(nh.hyperbolic_layout(G, spread=spread)) for spread in (0.2, 0.4, 0.6)]
    assert gaps == sorted(gaps)
    assert (np.array(gaps) > [0.2, 0.4, 0.55]).all()
