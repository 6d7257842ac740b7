import sys

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.colors import to_rgba

import nx_hydra as nh


@pytest.fixture
def ax():
    figure, ax = plt.subplots()
    yield ax
    figure.canvas.draw()
    plt.close(figure)


@given(st.integers(1, 4), st.floats(0.01, 12), plain.seeds)
def test_a_geodesic_adds_up_to_the_distance(dim, rho, seed):
    p, q = plain.ball(2, dim, rho, seed)
    H = plain.distances(nh.geodesic(p, q, 9))
    assert H.diagonal(1).sum() == pytest.approx(nh.hyperbolic_distance(p, q), abs=1e-8)


def test_geodesics_of_rim_points_diameters_and_equal_points():
    assert np.allclose(np.linalg.norm(nh.geodesic((1, 0), (0, 1)) - 1, axis=1), 1)
    assert np.allclose(nh.geodesic((-1, 0), (1, 1e-15), 5), [(x / 2, 0) for x in range(-2, 3)])
    assert np.allclose(nh.geodesic((0.6, 0.8), (0.6, 0.8), 3), (0.6, 0.8))


def test_each_line_is_its_edges_geodesic(ax):
    G = nx.gnm_random_graph(30, 60, seed=0)
    pos = dict(enumerate(plain.ball(30, 2, 5, 0)))
    for (u, v), line in zip(
        G.edges, nh.draw_geodesic_edges(G, pos, ax=ax).get_segments(), strict=True
    ):
        assert np.allclose(line, nh.geodesic(pos[u], pos[v], len(line)))


def test_parallel_edges_and_loops_are_told_apart(ax):
    G = nx.MultiDiGraph([(0, 1), (0, 1), (1, 0), (1, 1), (1, 1)])
    lines = nh.draw_geodesic_edges(G, {0: (0, 0), 1: (0.5, 0)}, ax=ax).get_segments()
    assert len({tuple(line.mean(axis=0).round(2)) for line in lines}) == 5
    assert np.allclose(ax.collections[1].get_offsets()[:3], [(0.5, 0), (0.5, 0), (0, 0)])


def test_styles_follow_their_edges_through_sampling(ax):
    G = nx.complete_graph(20)
    pos, numbers = nx.circular_layout(G, 0.9), np.arange(190.0)
    nh.draw(
        G, pos, ax=ax, edges_per_node=1, edge_color=numbers, width=numbers / 100, edge_cmap="plasma"
    )
    lines = ax.collections[0]
    kept = lines.get_array().astype(int)
    edges = np.array(G.edges)[kept]
    assert len(kept) <= 20
    assert set(edges.ravel()) == set(G)
    assert lines.get_clim() == (0, 189)
    assert np.allclose(lines.get_linewidths(), kept / 100)
    assert np.allclose([line[0] for line in lines.get_segments()], [pos[u] for u, _ in edges])


def test_lists_colours_and_labels_are_honoured(ax):
    options = {
        "nodelist": [0, 1],
        "edgelist": [(0, 1)],
        "labels": {1: "one"},
        "node_size": {0: 10, 1: 20}.values(),
    }
    nh.draw(nx.path_graph(4), ax=ax, edge_color="red", alpha=0.5, disc=False, **options)
    lines, nodes = ax.collections
    assert tuple(lines.get_color()[0]) == to_rgba("red", 0.5)
    assert nodes.get_sizes().tolist() == [10, 20]
    assert [text.get_text() for text in ax.texts] == ["one"]
    assert not ax.patches


@pytest.mark.parametrize("G", [nx.DiGraph(), nx.empty_graph(1, nx.DiGraph), ["a", "b"]], ids=str)
def test_graphs_without_edges_are_drawn(ax, G):
    assert not nh.draw(G, ax=ax, with_labels=True).collections[0].get_segments()
    assert len(ax.texts) == len(G)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"node_colour": "red"}, "'node_colour'.*Did you mean 'node_color'"),
        ({"pos": {0: (0, 0), 1: (0, 0.5)}}, "node 2 has no position"),
        ({"pos": dict.fromkeys(range(3), (0, 0, 0, 0))}, "dim=2"),
        ({"edgelist": [(0, "x")]}, "node 'x'"),
        ({"edges_per_node": -1}, "edges_per_node"),
        ({"edge_color": "reddish"}, "edge_color"),
        ({"node_size": [1, 2]}, "node_size"),
    ],
)
def test_a_mistake_is_named_before_anything_is_drawn(ax, options, message):
    with pytest.raises(ValueError, match=message):
        nh.draw(nx.path_graph(3), ax=ax, **options)
    assert not ax.collections


def test_a_bad_node_colour_is_named(ax):
    with pytest.raises(ValueError, match="node_color"):
        nh.draw(nx.path_graph(3), ax=ax, node_color="reddish")


def test_without_matplotlib_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        nh.draw(nx.path_graph(3))
