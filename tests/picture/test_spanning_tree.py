import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.graph.trees import find_spanning_tree
from nx_hydra.inputs.graphs import read_graph


def tree_of(G, root=None):
    return find_spanning_tree(read_graph(G).adjacency, plain.paths(G).mean(axis=0)[None], root)


@given(st.integers(3, 60), st.integers(0, 40), plain.seeds)
def test_depths_are_the_hops_from_the_root(n, extra, seed):
    G = plain.connected_graph(n, extra, seed)
    assert np.array_equal(tree_of(G, root=1).depths, plain.paths(G)[1])


@given(st.integers(3, 60), plain.seeds)
def test_without_a_root_no_branch_of_a_tree_holds_more_than_half(n, seed):
    found = tree_of(plain.connected_graph(n, 0, seed))
    assert 2 * found.sizes[found.parents >= 0].max() <= n
