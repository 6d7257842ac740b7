"""The options of nx.draw against NetworkX's own pixels, and the options that go beyond it."""

from itertools import combinations

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import plain
import pytest
from matplotlib.collections import PathCollection
from matplotlib.text import Text

import nx_hydra as nh
from nx_hydra.drawing.figure import density

G = nx.gnm_random_graph(600, 900, seed=0)
POS = dict(enumerate(plain.ball(600, 2, 2, 0)))
NUMBERS = np.random.default_rng(0).random(900)
GIVEN = {"node_size": 30, "node_color": "navy", "linewidths": 1, "edge_color": "grey", "width": 1}


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


def pixels(ax):
    ax.set(xlim=(-1.04, 1.04), ylim=(-1.04, 1.04), aspect="equal")
    ax.figure.canvas.draw()
    return np.array(ax.figure.canvas.buffer_rgba(), int)


def drawn(graph, *pos, **options):
    ax = nh.draw(graph, *pos, ax=plt.subplots()[1], **options)
    ax.figure.canvas.draw()
    return ax


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"edge_color": "none"},
        {"edge_color": ["red"] + ["none"] * 899, "width": 4},
        {"edge_color": (1, 0, 0, 0.3)},
        {"edge_color": ["red", "blue"], "width": [1, 2, 3]},
        {"edge_color": NUMBERS, "edge_cmap": plt.colormaps["plasma"], "edge_vmax": 2},
        {"alpha": 0.3, "labels": {0: "$x_1$"}, "font_size": 20, "font_color": "red"},
        {"style": "--"},
        {"node_shape": "x"},
        {"node_color": "none", "edgecolors": "red"},
        {"node_color": NUMBERS[:600], "cmap": "cool", "vmin": 0.5, "node_size": 90 * NUMBERS[:600]},
        {"nodelist": [3, 5], "edgelist": list(G.edges)[:9], "node_color": ["red", "green"]},
    ],
    ids=lambda options: "+".join(options),
)
def test_an_option_paints_what_it_paints_in_networkx(options):
    ours = nh.draw(G, POS, ax=plt.subplots()[1], model="klein", disc=False, **GIVEN | options)
    theirs = plt.subplots()[1]
    nx.draw(G, nh.to_klein(POS), ax=theirs, **GIVEN | options)
    assert (np.abs(pixels(ours) - pixels(theirs)).max(axis=2) > 30).sum() < 20


@pytest.mark.parametrize(
    ("kind", "options", "heads"),
    [
        (nx.Graph, {"arrows": True}, 0),
        (nx.Graph, {"arrows": True, "arrowstyle": "<->"}, 2),
        (nx.DiGraph, {}, 1),
        (nx.DiGraph, {"arrows": False}, 0),
    ],
)
def test_arrowheads_follow_networkx(kind, options, heads):
    assert len(drawn(nx.path_graph(3, kind), **options).collections) == 2 + heads


def test_shapes_share_one_colour_scale():
    ax = drawn(nx.path_graph(4), node_shape=list("osos"), node_color=[0, 1, 2, 3])
    assert [c.get_clim() for c in ax.collections if isinstance(c, PathCollection)] == [(0, 3)] * 2


def test_a_highlighted_edge_is_not_sampled_away(monkeypatch):
    monkeypatch.setattr(density, "MAX_EDGES", 1000)
    dense = nx.complete_graph(120)
    ax = drawn(dense, edge_color=["red"] + ["none"] * (dense.size() - 1))
    assert len(ax.collections[0].get_segments()) == dense.size()


def test_categories_stay_text_in_a_legend_beside_the_disc():
    graph, names = nx.path_graph(5), ["$5 to $9", "C1", "C11", "_x", None]
    nx.set_node_attributes(graph, dict(enumerate(names)), "$kind^$")
    ax = drawn(graph, node_color="$kind^$", labels="$kind^$")
    texts = ax.get_legend().get_texts()
    assert [text.get_text() for text in texts] == [*names[:4], "no value"]
    assert not any(text.get_parse_math() for text in [*texts, *ax.texts])
    assert len(np.unique(ax.collections[1].get_facecolors(), axis=0)) == 5
    assert ax.get_legend().get_window_extent().x0 > ax.transData.transform((1, 0))[0]
    assert drawn(graph, node_color="$kind^$", legend=False).get_legend() is None


def test_numbers_on_edges_set_width_colour_and_text():
    graph = nx.MultiGraph([(0, 1, {"load": 1}), (0, 1, {"load": 4})])
    ax = drawn(graph, width="load", edge_color="load", edge_labels="load")
    assert np.diff(ax.collections[0].get_linewidths()) > 0
    assert ax.figure.axes[1].get_ylabel() == "load"
    assert {text.get_text() for text in ax.texts} == {"1", "4"}
    assert len({text.get_position() for text in ax.texts}) == 2


def test_fitted_labels_start_with_the_hub_and_never_touch():
    texts = drawn(nx.les_miserables_graph(), with_labels="auto", weight=None).texts
    assert texts[0].get_text() == "Valjean"
    assert len(texts) > 30
    boxes = [Text.get_window_extent(text) for text in texts]  # without the lines to their nodes
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("model", ["native", "klein"])
@pytest.mark.parametrize("rho", [2, 12])
def test_edges_are_geodesics_in_every_model(model, rho):
    graph, z = nx.cycle_graph(6), plain.ball(6, 2, rho, 0)
    lines = drawn(graph, z, model=model).collections[0].get_segments()
    for (u, v), line in zip(graph.edges, lines, strict=True):
        r = np.linalg.norm(line, axis=1, keepdims=True)
        back = line * np.tanh(r / 2) / r if model == "native" else line / (1 + np.sqrt(1 - r**2))
        assert np.allclose(back[[0, -1]], z[[u, v]])
        assert plain.distances(back).diagonal(1).sum() == pytest.approx(
            plain.distances(z)[u, v], rel=1e-4
        )


def test_geodesics_broadcast():
    p, q = plain.ball(4, 3, 3, 0), plain.ball(2, 3, 3, 1)
    assert np.allclose(
        nh.geodesic(p[:, None], q, 5), [[nh.geodesic(a, b, 5) for b in q] for a in p]
    )


@pytest.mark.parametrize("call", [nh.draw, nh.explore])
def test_layout_options_are_refused_beside_positions(call):
    with pytest.raises(ValueError, match="weight"):
        call(G, POS, weight=None)


def test_a_view_of_networkx_is_read_as_its_attribute():
    G = nx.MultiGraph([(2, 0, {"w": 1}), (0, 2, {"w": 4}), (0, 1, {"w": 2})])
    nx.set_node_attributes(G, {n: {"team": "xyx"[n], "degree": G.degree[n]} for n in G})
    by_name = drawn(G, node_color="team", node_size="degree", width="w", edge_labels="w")
    for keys in False, True:
        edges = G.edges(data="w", keys=keys)
        style = {"node_size": G.degree, "width": edges, "edge_labels": edges}
        ax = drawn(G, node_color=G.nodes(data="team"), **style)
        assert ax.get_legend().get_title().get_text() == "team"
        assert [text.get_text() for text in ax.texts] == ["1", "4", "2"]
        assert np.allclose(ax.collections[0].get_lw(), by_name.collections[0].get_lw())
        assert np.allclose(ax.collections[1].get_sizes(), by_name.collections[1].get_sizes())
        assert nh.explore(G, node_color=G.nodes(data="team"), node_size=G.degree, width=edges)
    with pytest.raises(ValueError, match="data=name"):
        drawn(G, node_color=G.nodes(data=True))


def test_many_numbers_stored_as_text_are_numbers():
    G = nx.path_graph(60)
    values = {n: {"km": str(1.5 * n) if n else "", "group": str(n // 2)} for n in G}
    nx.set_node_attributes(G, values)
    assert drawn(G, node_color="km").collections[1].get_clim() == (1.5, 88.5)
    entries = drawn(G, node_color="group").get_legend().get_texts()
    assert [text.get_text() for text in entries] == [str(group) for group in range(30)]
