import networkx as nx
import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.graph import trees
from nx_hydra.inputs.graphs import read_graph

sizes, extras = st.integers(2, 150), st.integers(0, 600)


@given(sizes, plain.seeds)
def test_sums_along_a_tree_count_descendants_and_depth(n, seed):
    G = plain.connected_graph(n, 0, seed)
    parents, rooted = trees.shortest_path_tree(read_graph(G), 0), nx.bfs_tree(G, 0)
    below = [1 + len(nx.descendants(rooted, node)) for node in G]
    assert trees.subtree_sums(parents, np.ones(n))[0].tolist() == below
    assert np.array_equal(trees.path_sums(parents, np.ones(n)) - 1, plain.paths(G)[0])
    assert np.array_equal(trees.metric_trees(plain.paths(G)[None], np.array([0]))[0], parents)
