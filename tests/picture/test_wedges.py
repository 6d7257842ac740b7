import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hydra as nh
from nx_hydra.inputs.graphs import read_graph
from nx_hydra.options import Options
from nx_hydra.picture import wedges
from nx_hydra.picture.branch_lengths import BranchLengths
from nx_hydra.picture.layout_graph import LayoutGraph
from nx_hydra.picture.overlaps import Bounds

both = pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])


@given(st.integers(3, 60), st.booleans(), plain.seeds)
def test_wherever_nodes_are_pushed_their_wedges_keep_the_tree_uncrossed(n, any_root, seed):
    rng = np.random.default_rng(seed)
    G = nx.from_prufer_sequence(rng.integers(n, size=n - 2).tolist())
    root = int(rng.integers(n)) if any_root else None
    nx.set_edge_attributes(G, {edge: rng.lognormal(0, seed % 3) for edge in G.edges}, "weight")
    graph = LayoutGraph.of_page(read_graph(G), Options(root=root), 0.4, None).as_batch
    tree, lengths = graph.spanning_tree, BranchLengths.of(graph)
    targets = (plain.ball(n, 2, 3, seed) @ [1, 1j] * (tree.parents >= 0))[None]
    bounds = Bounds(np.array([[0.95]]), np.array([[0.01]]), np.zeros((1, n), bool))
    angles = wedges.wedge_angles(targets, tree, lengths, np.angle(targets))
    branches = wedges.find_branches(angles, tree, lengths, bounds)
    z = branches.in_wedges(targets, branches.generations)[0]
    assert plain.crossings(G, np.column_stack([z.real, z.imag])) == 0


@both
@given(st.integers(4, 90), st.sampled_from([0, 0.5, 2]), st.sampled_from([None, 0, 3]), plain.seeds)
def test_no_tree_crosses_itself_whatever_its_lengths_and_root(layout, n, variation, root, seed):
    G, rng = plain.connected_graph(n, 0, seed), np.random.default_rng(seed)
    nx.set_edge_attributes(G, {edge: rng.lognormal(0, variation) for edge in G.edges}, "weight")
    pos = layout(G, root=root)
    assert plain.crossings(G, pos) == 0
    assert root is None or not pos[root].any()


@both
def test_the_trees_of_a_forest_do_not_cross(layout):
    forest = nx.disjoint_union_all(nx.barabasi_albert_graph(25, 1, seed=k) for k in range(20))
    assert plain.crossings(forest, layout(forest)) == 0


def test_geodesics_hardly_cross_either():
    G = plain.connected_graph(500, 0, 0, weighted=True)
    assert plain.crossings(G, nh.to_klein(nh.hyperbolic_layout(G))) <= 0.01 * len(G)


def test_the_next_frame_of_a_tree_keeps_its_order():
    G = plain.connected_graph(200, 0, 1)
    last = nh.hydra_plus_layout(G)
    G.add_edges_from([(200, 7), (201, 150)])
    moves = plain.points(nh.hydra_plus_layout(G, pos=last, spread=True))[:200] - plain.points(last)
    assert np.median(np.linalg.norm(moves, axis=1)) < 0.1


def test_one_tree_of_many_is_drawn_around_its_root():
    forest = nx.disjoint_union_all(nx.barabasi_albert_graph(80, 1, seed=k) for k in range(20))
    pos = nh.hyperbolic_layout(forest, root=80 * 7 + 79)
    tree = forest.subgraph(range(80 * 7, 80 * 8))
    radii = {node: np.linalg.norm(pos[node]) for node in tree}
    assert plain.crossings(tree, pos) == 0
    assert all(
        radii[u] < radii[v] for u, v in nx.bfs_edges(tree, 80 * 7 + 79) if tree.degree[v] > 9
    )
