import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.inputs.graphs import read_graph
from nx_hydra.picture.skeleton import find_skeleton


def skeleton_of(G, root=None):
    remoteness = plain.paths(G).mean(axis=0)[None]
    return find_skeleton(read_graph(G).adjacency, remoteness, root, gap=0.8 / np.sqrt(len(G)))


@given(st.integers(3, 60), st.integers(0, 40), plain.seeds)
def test_depths_are_the_hops_from_the_root(n, extra, seed):
    G = plain.connected_graph(n, extra, seed)
    assert np.array_equal(skeleton_of(G, root=1).depths, plain.paths(G)[1])


@given(st.integers(3, 60), plain.seeds)
def test_without_a_root_no_branch_of_a_tree_holds_more_than_half(n, seed):
    found = skeleton_of(plain.connected_graph(n, 0, seed))
    assert found.is_tree.all()
    assert 2 * found.sizes[found.parents >= 0].max() <= n


def test_a_tree_with_one_small_cycle_is_a_tree_and_a_ring_or_a_grid_is_none():
    nearly = nx.balanced_tree(3, 4)
    nearly.add_edge(1, 2)
    graphs = nearly, nx.cycle_graph(100), nx.grid_2d_graph(10, 10)
    assert [skeleton_of(G).is_tree.item() for G in graphs] == [True, False, False]


@pytest.mark.parametrize(
    ("G", "is_thin"),
    [
        (nx.path_graph(30), True),
        (nx.ladder_graph(200), True),
        (nx.grid_2d_graph(20, 20), False),
        (nx.star_graph(50), False),
        (nx.ring_of_cliques(60, 8), False),
    ],
    ids=str,
)
def test_lines_and_long_sparse_strips_are_thin(G, is_thin):
    assert skeleton_of(G).thin.mean() == is_thin


def test_the_tail_of_a_lollipop_is_thin_and_its_head_is_not():
    thin = skeleton_of(nx.lollipop_graph(30, 200)).thin[0]
    assert (~thin[30:]).sum() <= 2  # those at the depths of the head, on the other side
    assert not thin[:30].any()
