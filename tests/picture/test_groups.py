import random

import networkx as nx
import numpy as np
import pandas as pd
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist, squareform
from scipy.stats import spearmanr

import nx_hydra as nh

HUBS = nx.barabasi_albert_graph(300, 2, seed=1)


def borders(pos, groups):
    """Return the groups around the circle, and the empty arcs at which one follows another."""
    angles = np.angle(plain.points(pos) @ [1, 1j])
    order = angles.argsort()
    is_border = groups[order] != np.roll(groups[order], 1)
    arcs = np.diff(angles[order], prepend=angles.max() - 2 * np.pi)
    return groups[order][is_border], arcs[is_border]


@pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])
@pytest.mark.parametrize("count", [2, 7, 50])
def test_groups_that_the_edges_ignore_get_one_sector_each(layout, count):
    G = nx.disjoint_union_all([HUBS, HUBS, nx.empty_graph(20)])
    groups = np.arange(len(G)) % count
    around, arcs = borders(pos := layout(G, groups=dict(enumerate(groups))), groups)
    assert len(around) == count
    assert np.median(arcs) > 0.1 * 2 * np.pi / count
    assert plain.gap(pos) > 0.33


def test_related_groups_lie_side_by_side_and_hubs_further_in():
    ring = np.roll(np.eye(9), 1, axis=0)
    G = nx.stochastic_block_model([30] * 9, 0.2 * np.eye(9) + 0.02 * (ring + ring.T), seed=0)
    pos = nh.hyperbolic_layout(G, groups="block")
    steps = np.diff(borders(pos, np.arange(270) // 30)[0]) % 9
    assert set(steps) in ({1}, {8})
    assert spearmanr([G.degree[v] for v in G], np.linalg.norm(plain.points(pos), axis=1))[0] < -0.6


def test_each_form_and_any_order_of_the_input_give_the_same_picture():
    teams = {node: "abcd"[node % 4] for node in HUBS}
    G = nx.Graph(random.Random(0).sample(list(HUBS.edges), HUBS.number_of_edges()))
    nx.set_node_attributes(G, teams, "team")
    wanted = nh.hyperbolic_layout(HUBS, groups=teams)
    sets = (set(range(k, 300, 4)) for k in (2, 0, 3, 1))
    for form in "team", pd.Series(teams), G.nodes(data="team"), sets:
        pos = nh.hyperbolic_layout(G, groups=form)
        assert all(np.array_equal(pos[node], wanted[node]) for node in G)


def test_a_node_without_a_group_joins_its_neighbours():
    G, groups = nx.ring_of_cliques(5, 12), np.arange(60) // 12
    known = {node: groups[node] if node % 12 < 4 else None for node in G}
    assert len(borders(nh.hyperbolic_layout(G, groups=known), groups)[0]) == 5


def test_groups_with_a_root_a_table_and_a_start():
    groups = np.arange(300) % 5
    by_node = dict(enumerate(groups))
    pos, depths = (
        nh.hyperbolic_layout(HUBS, groups=by_node, root=99),
        nx.shortest_path_length(HUBS, 99),
    )
    assert not pos[99].any()
    assert spearmanr([depths[v] for v in HUBS], np.linalg.norm(plain.points(pos), axis=1))[0] > 0.75
    D = squareform(pdist(np.random.default_rng(0).random((300, 3))))
    assert len(borders(nh.hyperbolic_layout(range(300), dist=D, groups=by_node), groups)[0]) == 5

    last = nh.hyperbolic_layout(HUBS.subgraph(range(290)), groups=dict(enumerate(groups[:290])))
    pos = nh.hyperbolic_layout(HUBS, groups=by_node, pos=last)
    assert len(borders(pos, groups)[0]) == 5
    assert np.median([np.linalg.norm(pos[node] - last[node]) for node in last]) < 0.05


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"groups": "team"}, "'team' is not a node attribute"),
        ({"groups": [{0, 1}, {1, 2}]}, "node 1 in two sets"),
        ({"groups": [{0, "x"}]}, "'x', which is not in the graph"),
        ({"groups": {"x": 1}}, "'x', which is not in the graph"),
        ({"groups": [0, 1, 1]}, "groups must be"),
        ({"groups": {0: [1]}}, "cannot name a group"),
        ({"groups": [{0}], "spread": False}, "spread=False"),
        ({"groups": [{0}], "curvature": 1, "spread": True}, "curvature"),
        ({"groups": [{0}], "pos": {0: (0, 0)}, "fixed": [0]}, "groups or fixed"),
    ],
)
def test_bad_groups_are_named(options, message):
    with pytest.raises(ValueError, match=message):
        nh.hyperbolic_layout(nx.path_graph(3), **options)


@given(st.integers(0, 40), st.floats(0, 4), st.integers(1, 40), st.booleans(), plain.seeds)
def test_any_groups_give_every_node_a_place_of_its_own(n, degree, count, has_root, seed):
    rng, G = np.random.default_rng(seed), nx.gnp_random_graph(n, degree / (n + 1), seed=seed)
    groups = {node: rng.integers(count) for node in G if rng.random() < 0.8}
    pos = nh.hyperbolic_layout(G, groups=groups, root=0 if n and has_root else None)
    z = plain.points(pos).reshape(n, 2)
    assert np.linalg.norm(z, axis=1).max(initial=0) < 1
    assert pdist(z).min(initial=1) > 1e-6
