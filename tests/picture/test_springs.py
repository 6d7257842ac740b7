import networkx as nx
import numpy as np
import plain
import pytest
import shapes
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist
from scipy.stats import spearmanr

import nx_hydra as nh
from nx_hydra.page_points import as_rows, from_rows, in_single_precision
from nx_hydra.picture.springs import repulsion


def radii(pos):
    return np.linalg.norm(plain.points(pos), axis=1)


@pytest.mark.parametrize("n", [180, 220, 900, 1400])
def test_a_pedigree_shows_its_branches(n):
    G = shapes.pedigree(n, n)
    pos = nh.hyperbolic_layout(G)
    # Each marriage within the family closes a cycle, whose edges may cross a few branches.
    assert plain.count_crossings(G, pos) <= 4 * (G.number_of_edges() - len(G) + 1)
    assert plain.gap(pos) >= 0.33


@pytest.mark.parametrize("n", [300, 1200])
def test_a_road_map_with_lengths_looks_like_its_map(n):
    G, places = shapes.road_map(n, n)
    pos = nh.hyperbolic_layout(G)
    assert np.corrcoef(pdist(plain.points(pos)), pdist(places))[0, 1] > 0.85
    assert plain.count_crossings(G, pos) <= 0.08 * G.number_of_edges()
    assert plain.gap(pos) >= 0.33


@pytest.mark.parametrize(
    "G",
    [
        nx.grid_2d_graph(15, 40),
        nx.hexagonal_lattice_graph(8, 30),
        nx.triangular_lattice_graph(5, 200),
        nx.ladder_graph(700),
    ],
    ids=str,
)
def test_a_lattice_does_not_cross(G):
    assert plain.count_crossings(G, nh.hyperbolic_layout(G)) == 0


@pytest.mark.parametrize("n", [150, 250, 1100])
def test_a_ring_stays_round(n):
    assert np.ptp(radii(nh.hyperbolic_layout(nx.cycle_graph(n)))) < 0.05


@pytest.mark.parametrize(
    "G",
    [
        shapes.pedigree(700, 1),
        shapes.road_map(500, 1)[0],
        nx.powerlaw_cluster_graph(700, 2, 0.9, seed=1),
    ],
    ids=["pedigree", "road map", "hubs"],
)
def test_a_picture_has_in_the_middle_what_hydra_has_there(G):
    """This fails if hydra's points are shuffled among the nodes before the picture is drawn."""
    assert spearmanr(radii(nh.hyperbolic_layout(G)), radii(nh.embed(G).pos))[0] > 0.7


@pytest.mark.parametrize("G", [shapes.pedigree(700, 1), nx.balanced_tree(3, 5)], ids=len)
def test_a_pictures_distances_are_nearly_as_good_as_hydras(G):
    picture, coordinates = nh.hyperbolic_layout(G), nh.embed(G).pos
    assert plain.relative_error(G, picture) < plain.relative_error(G, coordinates) + 0.12


@pytest.mark.parametrize(
    "G",
    [
        nx.powerlaw_cluster_graph(1500, 2, 0.95, seed=2),
        nx.dual_barabasi_albert_graph(1300, 1, 2, 0.8, seed=1),
    ],
    ids=str,
)
def test_a_sparse_network_of_hubs_keeps_its_rim_of_communities(G):
    found = radii(nh.hyperbolic_layout(G))
    # Of nodes that fill a disc evenly, a quarter lie within half of its radius.
    assert np.mean(found < found.max() / 2) < 0.15


@pytest.mark.parametrize(
    "G",
    [
        nx.karate_club_graph(),
        plain.connected_graph(90, 30, 1),
        shapes.pedigree(600, 2),
        nx.powerlaw_cluster_graph(600, 2, 0.9, seed=1),
    ],
    ids=len,
)
@pytest.mark.parametrize("root", [0, 29])
def test_around_a_root_the_radius_follows_the_distance(G, root):
    pos, depths = nh.hyperbolic_layout(G, root=root, weight=None), nx.shortest_path_length(G, root)
    assert spearmanr(radii(pos), [depths[node] for node in G])[0] > 0.75
    assert not pos[root].any()
    assert plain.gap(pos) >= 0.33


@given(st.integers(2, 40), st.integers(0, 30), st.sampled_from([2, 3]), plain.seeds)
def test_the_grid_gives_the_repulsion_of_the_sum_over_pairs(n, step, dim, seed):
    rng, grid = np.random.default_rng(seed), repulsion.Grid.for_nodes(6400, dim)
    # The probe lies so far from the others, in cells, that sharing out charges blurs it little.
    cell, distances = 2 / grid.cells, rng.uniform(*{2: (7, 12), 3: (3.5, 3.7)}[dim], (n, 1))
    ways = rng.uniform(0.1, 1, (n, dim))
    offsets = distances * ways / np.linalg.norm(ways, axis=1, keepdims=True)
    rows, charges = (
        np.r_[np.zeros((1, dim)), -cell * offsets, np.eye(1, dim)],
        rng.uniform(0.5, 2, n + 2),
    )
    points = in_single_precision(from_rows(rows))
    found = as_rows(grid.repulsion(points, charges.astype(np.float32), step))
    wanted = charges[0] * charges[1:-1] @ (offsets / distances ** (dim + repulsion.STEEPNESS + 1))
    assert np.linalg.norm(found[0] - wanted) < {2: 0.05, 3: 0.25}[dim] * np.linalg.norm(wanted)
    assert abs(found[-1]).max() < 1e-4  # It is out of reach, and does not push itself.
