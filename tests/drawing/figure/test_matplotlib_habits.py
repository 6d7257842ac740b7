"""A figure behaves as Matplotlib's users expect: cleared, shared, pickled, and with gaps."""

import pickle

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import nx_hydra as nh

G = nx.karate_club_graph()
nx.set_node_attributes(G, nx.closeness_centrality(G), "score")
POS = nh.hyperbolic_layout(G, weight=None)


def new_figure(**options):
    return FigureCanvasAgg(Figure(**options)).figure


def disc_of(ax):
    ax.figure.canvas.draw()
    return ax.patches[0].get_window_extent()


def legend_of(ax):
    key = ax.get_legend()
    pairs = zip(key.get_texts(), key.legend_handles, strict=True)
    return {text.get_text(): to_hex(mark.get_color()) for text, mark in pairs}


@pytest.mark.parametrize("kind", ["subplot", "free", "constrained"])
def test_a_cleared_drawing_leaves_no_colour_bar_behind(kind):
    figure = new_figure(layout="constrained" if kind == "constrained" else None)
    ax = figure.add_axes((0.1, 0.1, 0.5, 0.8)) if kind == "free" else figure.add_subplot()
    widths = []
    for _ in range(4):
        ax.clear()
        widths.append(
            disc_of(nh.draw(G, POS, ax=ax, node_color="score", edge_color="weight")).width
        )
        assert len(figure.axes) == 3
    assert np.ptp(widths) < 0.02 * widths[0]
    ax.clear()
    assert disc_of(nh.draw(G, POS, ax=ax)).width > widths[0]
    assert figure.axes == [ax]


def test_a_drawing_on_top_of_another_keeps_its_colour_bar():
    ax = nh.draw(G, POS, ax=new_figure().add_subplot(), node_color="score")
    nh.draw(G, POS, ax=ax, nodelist=[0], disc=False)
    assert len(ax.figure.axes) == 2
    assert b"nx_hydra." not in pickle.dumps(ax)
    ax = pickle.loads(pickle.dumps(ax))
    ax.clear()
    assert len(nh.draw(G, POS, ax=ax).figure.axes) == 1


def test_the_legend_can_be_made_anew_and_its_names_stay_text():
    names = {node: ["_hidden", r"$\nothing$", "plain"][node % 3] for node in G}
    ax = nh.draw(G, POS, ax=new_figure().add_subplot(), node_color=names)
    before = legend_of(ax)
    ax.legend(loc="lower left")
    ax.figure.canvas.draw()
    assert {name.strip().replace(r"\$", "$"): c for name, c in legend_of(ax).items()} == before


@pytest.mark.parametrize("size", [(10, 3.5), (8, 6)])
@pytest.mark.parametrize("colours", [("club", None), (None, "club"), ("club", dict(G.degree))])
def test_shared_axes_keep_each_disc_off_its_legend(size, colours):
    axes = new_figure(figsize=size).subplots(1, 2, sharex=True, sharey=True)
    for ax, colour in zip(axes, colours, strict=True):
        nh.draw(G, POS, ax=ax, node_color=colour)
    for ax in axes:
        disc = disc_of(ax)
        assert ax.get_legend() is None or not ax.get_legend().get_window_extent().overlaps(disc)


@pytest.mark.parametrize("option", ["node_color", "edge_color", "node_size", "width"])
@pytest.mark.parametrize(
    "form", [lambda keys, values: values, lambda *pair: dict(zip(*pair, strict=True))]
)
@pytest.mark.parametrize(
    "values",
    [np.ma.masked_greater([1, 2, 50], 20), list(np.ma.masked_all(3)), [1.0, None, np.nan]],
)
def test_values_may_be_missing_without_a_warning(option, form, values):
    H = nx.cycle_graph(3)
    style = {option: form(H if "node" in option else H.edges, values)}
    ax = nh.draw(H, ax=new_figure().add_subplot(), **style)
    ax.figure.canvas.draw()
    assert len(ax.collections[1].get_offsets()) == 3
    assert nh.explore(H, **style)._repr_html_()


def test_a_masked_or_infinite_number_is_left_out_of_the_scale():
    for values in np.ma.masked_greater([1, 2, 50], 20), [1, 2, np.inf]:
        ax = nh.draw(nx.path_graph(3), ax=new_figure().add_subplot(), node_color=values)
        assert ax.collections[1].get_clim() == (1, 2)


def test_many_numbered_groups_get_a_colour_each_and_identifiers_a_scale():
    H = nx.path_graph(90)
    nx.set_node_attributes(H, {node: {"group": node // 2, "rank": node} for node in H})
    legend = legend_of(nh.draw(H, ax=new_figure().add_subplot(), node_color="group"))
    assert list(legend) == [str(group) for group in range(45)]
    assert len(set(legend.values())) == 45
    assert nh.draw(H, ax=new_figure().add_subplot(), node_color="rank").get_legend() is None


@pytest.mark.parametrize("with_labels", [True, "auto"])
def test_names_may_be_italic(with_labels):
    ax = new_figure().add_subplot()
    nh.draw(G, POS, ax=ax, with_labels=with_labels, font_style="italic")
    assert {text.get_style() for text in ax.texts} == {"italic"}


def test_a_legend_made_anew_keeps_its_title_until_the_axes_are_cleared():
    ax = nh.draw(G, POS, ax=new_figure().add_subplot(), node_color="club")
    assert ax.legend(loc="lower left").get_title().get_text() == "club"
    assert ax.legend(title="mine").get_title().get_text() == "mine"
    assert b"nx_hydra." not in pickle.dumps(ax)
    assert len(pickle.loads(pickle.dumps(ax)).legend().get_texts()) == 2
    ax.clear()
    ax.plot([0, 1], label="a line")
    assert not ax.legend().get_title().get_text()


def test_the_colour_bars_follow_their_collections():
    ax = nh.draw(G, POS, ax=new_figure().add_subplot(), node_color="score", edge_color="weight")
    for collection, bar_axes in zip(ax.collections[::-1], ax.figure.axes[1:], strict=True):
        collection.set(cmap="Reds", clim=(0, 50))
        assert bar_axes.collections[-1].get_cmap().name == "Reds"
        assert (0, 50) in (bar_axes.get_xlim(), bar_axes.get_ylim())


@pytest.mark.parametrize("hide_ticks", [True, False])
def test_edges_alone_hide_the_ticks_as_in_networkx(hide_ticks):
    ax = new_figure().add_subplot()
    nh.draw_geodesic_edges(G, POS, ax=ax, hide_ticks=hide_ticks)
    assert bool(ax.get_xticklabels()) != hide_ticks


@pytest.mark.parametrize("model", ["poincare", "klein", "native"])
@pytest.mark.parametrize("with_labels", [False, "auto"])
def test_without_the_disc_the_axes_fit_the_nodes(model, with_labels):
    pos = {node: point / 4 + (0.3, 0.4) for node, point in POS.items()}
    style = {"model": model, "with_labels": with_labels, "node_size": 200}
    ax = nh.draw(G, pos, ax=new_figure().add_subplot(), disc=False, **style)
    ax.figure.canvas.draw()
    points = ax.transData.transform(ax.collections[1].get_offsets())
    assert (np.ptp(points, axis=0) / ax.bbox.size).max() > 0.8
    assert all(ax.bbox.padded(-9).contains(*point) for point in points)


def test_a_drawing_on_top_of_another_crops_nothing():
    ax = nh.draw(G, POS, ax=new_figure().add_subplot())
    before = ax.axis()
    nh.draw(G, POS, ax=ax, nodelist=[0, 1], edgelist=[(0, 1)], disc=False)
    assert np.allclose(ax.axis(), before)
