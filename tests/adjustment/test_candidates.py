import networkx as nx
import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

import nx_hydra as nh


def stresses(G, **options):
    """Return the stress of the paper's points, and of the adjusted ones, at one curvature."""
    return [nh.embed(G, equiangular=amount, **options).stress for amount in (0, "auto")]


@given(st.integers(5, 60), st.sampled_from([2, 4]), plain.seeds)
def test_an_adjustment_is_never_clearly_worse_than_none(n, dim, seed):
    G = plain.connected_graph(n, n // 2, seed, weighted=True)
    paper, adjusted = stresses(G, dim=dim, curvature=0.2)
    assert adjusted <= 1.13 * paper + 1e-6  # Closing a hole may cost 12%.


def test_even_angles_are_taken_where_they_help_and_not_on_a_path():
    G = nx.barabasi_albert_graph(400, 2, seed=0)
    paper, half, adjusted = (
        nh.embed(G, curvature=1, equiangular=e).stress for e in (0, 0.5, "auto")
    )
    assert adjusted <= half < paper
    assert stresses(nx.path_graph(30), curvature=0.1)[1] < 1e-3


def test_wedges_fit_a_tree_clearly_better_than_any_even_spacing():
    G = nx.balanced_tree(3, 5)
    found = nh.embed(G)
    even = [nh.embed(G, curvature=found.curvature, equiangular=a).stress for a in (0, 0.5, 1)]
    assert found.stress < 0.85 * min(even)


def test_the_middle_of_a_lattice_has_no_hole():
    G = nx.grid_2d_graph(20, 20)
    found = nh.embed(G)
    middle = [(9, 9), (9, 10), (10, 10), (10, 9)]
    sides = found.distances(list(nx.utils.pairwise(middle, cyclic=True)))
    assert sides.max() < 1.5 * np.median(found.distances(list(G.edges)))
