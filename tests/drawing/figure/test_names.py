"""Automatic labels name the nodes that matter, whatever their length and whatever else is there."""

import itertools

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

import nx_hydra as nh
from nx_hydra.drawing.styles.texts import in_lines

NOVEL = nx.Graph(nx.les_miserables_graph().edges)


def new_axes(inches=6):
    return FigureCanvasAgg(Figure((inches, inches))).figure.add_subplot()


def named(G, *pos, ax=None, **options):
    ax = nh.draw(G, *pos, ax=ax or new_axes(), with_labels="auto", **options)
    ax.figure.canvas.draw()
    return ax


def words(ax):
    return {text.get_text() for text in ax.texts}


def boxes(ax):
    return [Text.get_window_extent(text) for text in ax.texts]


def assert_no_texts_touch(ax):
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes(ax), 2))


@pytest.mark.parametrize(
    "G",
    [
        nx.powerlaw_cluster_graph(190, 5, 0.8, seed=3),
        nx.compose(nx.complete_graph(10), nx.random_regular_graph(3, 1200, seed=1)),
    ],
    ids=["hubs", "a clique in a crowd"],
)
@pytest.mark.parametrize("only_hubs", [False, True])
def test_the_hubs_are_named(G, only_hubs):
    hubs = sorted(G, key=G.degree, reverse=True)[:10]
    ax = named(G, labels={node: f"Somebody {node}" for node in (hubs if only_hubs else G)})
    assert words(ax) >= {f"Somebody {node}" for node in hubs}
    assert_no_texts_touch(ax)


def test_a_few_chosen_labels_are_all_written_however_small_the_axes():
    names = {node: f"a name of some length {node}" for node in range(100, 125)}
    ax = named(nx.grid_graph([400]), ax=new_axes(2), labels=names)
    assert words(ax) == set(names.values())


@pytest.mark.parametrize("given_by", ["root", "root beside pos", "the layout", "the arrows"])
def test_a_root_with_one_child_is_named(given_by):
    G = nx.balanced_tree(4, 5, nx.DiGraph if given_by == "the arrows" else nx.Graph)
    G.add_edge("the root of it all", 0)
    root = {"root": "the root of it all"}
    pos, options = {
        "root": (None, root),
        "root beside pos": (nh.hyperbolic_layout(G), root),
        "the layout": (nh.hyperbolic_layout(G, **root), {}),
        "the arrows": (None, {}),
    }[given_by]
    assert "the root of it all" in words(named(G, pos, **options))


@pytest.mark.parametrize("G", [nx.balanced_tree(4, 3), nx.balanced_tree(6, 3), NOVEL], ids=str)
def test_long_names_stay_in_the_axes_and_keep_their_ends(G):
    names = [f"{k} regional planning and customer operations office {k}" for k in range(len(G))]
    ax = named(G, ax=new_axes(8), labels=names)
    frame = ax.get_position(original=True).transformed(ax.figure.transFigure).padded(2)
    assert len(ax.texts) >= 15
    assert all(frame.contains(*box.min) and frame.contains(*box.max) for box in boxes(ax))
    assert all(text.split()[0] == text.split()[-1] for text in words(ax))


@pytest.mark.parametrize(
    "G", [nx.balanced_tree(3, 4), nx.barabasi_albert_graph(300, 2, 1)], ids=str
)
def test_one_long_name_leaves_the_disc_its_size(G):
    pos, names = nh.hyperbolic_layout(G), {node: f"the term number {node}" for node in G}
    outermost = max(G, key=lambda node: abs(pos[node][0]))
    usual, with_long = (
        named(G, pos, labels=labels).patches[0].get_window_extent().width
        for labels in (names, names | {outermost: "a very long name " * 6})
    )
    assert with_long > 0.85 * usual


@given(st.text("ab _.", min_size=1, max_size=90), st.integers(5, 40), st.integers(1, 3))
def test_wrapped_words_fit_and_lose_nothing_unmarked(name, width, max_lines):
    lines = in_lines(name, width, max_lines).split("\n")
    assert len(lines) <= max_lines
    assert max(map(len, lines)) <= width
    start, *end = "".join(lines).replace(" ", "").split("…")
    bare = name.replace(" ", "")
    assert (bare.startswith(start) and bare.endswith(end[0])) if end else start == bare


@pytest.mark.parametrize("engine", ["tight", "constrained"])
def test_names_are_fitted_to_the_size_that_a_layout_engine_gives(engine):
    figure = FigureCanvasAgg(Figure((8, 8), layout=engine)).figure
    ax = named(NOVEL, ax=figure.subplots(2, 2)[0, 0])
    inches = ax.bbox.width / figure.dpi
    alone = FigureCanvasAgg(Figure((inches, inches))).figure.add_axes((0, 0, 1, 1))
    assert len(ax.texts) >= 0.85 * len(named(NOVEL, ax=alone).texts)
    assert_no_texts_touch(ax)


def test_names_avoid_text_wherever_its_transform_and_alignment_put_it():
    ax = new_axes()
    ax.text(0.5, 0.75, "in the axes' fractions", transform=ax.transAxes, ha="right", size=16)
    ax.annotate("offset", (0, 0), (40, -60), textcoords="offset points", va="top", size=24)
    assert len(named(NOVEL, ax=ax).texts) > 30
    assert_no_texts_touch(ax)


def test_a_second_drawing_avoids_the_names_of_the_first():
    pos, ax = nh.hyperbolic_layout(NOVEL), new_axes()
    for half in np.array_split(list(NOVEL), 2):
        named(NOVEL, pos, ax=ax, labels={node: node for node in half})
    assert len(ax.texts) > 40
    assert_no_texts_touch(ax)
