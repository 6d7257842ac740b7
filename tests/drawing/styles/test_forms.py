"""Every form of a style, read alike for figures and for pages."""

import sys
from contextlib import nullcontext
from functools import partial

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import nx_hydra as nh
from nx_hydra.drawing.styles.categories import PALETTE, Categories
from nx_hydra.drawing.styles.colours import Numbers, Scale, read_colours
from nx_hydra.drawing.styles.forms import read_sizes
from nx_hydra.drawing.styles.items import Edges, Nodes
from nx_hydra.drawing.styles.texts import label_text

PATH = nx.Graph([(2, 0), (0, 1)])
both = pytest.mark.parametrize("like_networkx", [True, False])


def colours(values, listed=None, like_networkx=True, **scale):
    G = nx.Graph()
    G.add_nodes_from((node, {"kind": value}) for node, value in enumerate(values))
    nodes = Nodes(G, listed)
    return read_colours("node_color", "kind", nodes, Scale(**scale), like_networkx=like_networkx)


def legend(found):
    return dict(zip(found.names, map(to_hex, found.colours), strict=True))


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (7, [7, 7, 7]),
        ([1, 2, 3], [1, 2, 3]),
        ({0: 1, 1: 2, 2: 3}, [3, 1, 2]),
        ({1: 5}, [np.nan, np.nan, 5]),
        (pd.Series({0: 1, 1: 2, 2: 3}), [3, 1, 2]),
        (pd.Series([1, 2, 3], index=list("xyz")), [1, 2, 3]),
        (pd.Series([1, 2, 3], index=[2, 3, 4]), [1, 2, 3]),
    ],
)
def test_sizes_are_read_by_key_where_the_keys_name_the_nodes(value, expected):
    sizes = read_sizes("node_size", value, Nodes(PATH))
    assert np.array_equal(sizes.numbers, expected, equal_nan=True)


@pytest.mark.parametrize(
    ("kind", "expected"),
    [(nx.Graph, [5]), (nx.DiGraph, [0, 5]), (nx.MultiGraph, [5, 9]), (nx.MultiDiGraph, [0, 5])],
)
def test_an_edges_key_has_either_order_unless_it_is_directed(kind, expected):
    edges = Edges(kind([(0, 1), (1, 0)]))
    assert read_sizes("width", {(1, 0): 5, (0, 1, 1): 9}, edges).filled(0).tolist() == expected


def test_keys_that_name_nothing_get_a_warning():
    with pytest.warns(UserWarning, match="node_size has no value for any node.*'0'"):
        read_sizes("node_size", {"0": 1}, Nodes(PATH))


def test_three_numbers_by_key_are_not_one_colour():
    value = {0: 0.1, 1: 0.2, 2: 0.3}
    found = read_colours("node_color", value, Nodes(PATH), Scale(), like_networkx=True)
    assert found.values.tolist() == [0.3, 0.1, 0.2]


@both
def test_a_category_has_one_colour_whatever_is_shown_and_in_any_order(like_networkx):
    values = [f"kind {number % 23}" for number in range(60)]
    whole = legend(colours(values))
    assert len(set(whole.values())) == len(whole) == 21
    assert legend(colours(values[::-1], None, like_networkx)) == whole
    assert legend(colours(values, [5, 12], like_networkx)).items() < whole.items()


def test_the_commonest_category_gets_one_of_the_first_colours():
    assert legend(colours([*"abcdefghijklmnop", "z", "z"]))["z"] in PALETTE[:9]


def test_pinned_categories_keep_their_order_and_the_rest_are_other():
    found = colours([1.0, 2.0, 3.0, None], cmap={3: "red", 1: "#00f"})
    assert list(legend(found).items())[:2] == [("3.0", "#ff0000"), ("1.0", "#0000ff")]
    assert found.codes.tolist() == [1, 2, 0, 2]


@pytest.mark.parametrize(
    ("values", "scale", "kind"),
    [
        ([0, 1, 2, None], {}, Categories),
        (range(1, 21), {}, Categories),
        (range(21), {}, Numbers),
        ([0, 1, 3], {}, Numbers),
        ([2, 3, 4], {}, Numbers),
        ([0.0, 1.0], {}, Numbers),
        ([0, 1, 2], {"cmap": "viridis"}, Numbers),
        ([0, 1, 2], {"high": 5}, Numbers),
    ],
)
def test_integers_are_categories_if_they_number_a_few_groups(values, scale, kind):
    assert isinstance(colours(values, **scale), kind)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (0.1 + 0.2, "0.3"),
        (np.float32(0.1), "0.1"),
        (2 / 3, "0.6667"),
        (1234.56, "1234.56"),
        (1234567.891, "1234568"),
        (1e-9 / 3, "3.333e-10"),
        (10**20, "100000000000000000000"),
        (np.inf, "inf"),
    ],
)
def test_a_number_in_a_label_is_short(value, expected):
    assert label_text(value) == expected


@pytest.mark.parametrize("call", [nh.draw, nh.explore])
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"node_size": {0: "big"}}, "node_size of node 0 is 'big'"),
        ({"node_color": ["a", "b"]}, "node_color has 2 values for 3 nodes"),
        ({"node_color": list("xyz"), "cmap": {"q": "red"}}, "cmap names no category"),
        ({"node_color": list("xyz"), "cmap": {"x": "reddish"}}, "'reddish' for 'x'"),
        ({"node_color": [0.5, 1, 2], "vmin": 2, "vmax": 1}, "vmax"),
        ({"labels": "nam"}, "labels='nam'"),
    ],
)
def test_a_bad_style_is_named(call, options, message):
    with pytest.raises(ValueError, match=message):
        call(PATH, **options)


def test_a_misspelt_colour_does_not_turn_the_others_into_categories():
    with pytest.raises(ValueError, match="'gren'"):
        nh.draw(PATH, node_color=["red", "blue", "gren"])


def test_a_page_needs_no_matplotlib(monkeypatch):
    for name in "matplotlib", "matplotlib.colors":
        monkeypatch.setitem(sys.modules, name, None)
    page = nh.explore(PATH, node_color=list("xyz"), edge_color=[0.5, 2], width=[1, 2])
    assert PALETTE[2] in page._repr_html_()


def test_the_key_of_a_degree_says_which_one_it_is():
    G = nx.DiGraph([(0, 1, {"weight": 2})])
    views = G.degree, G.degree(weight="weight"), G.in_degree
    titles = [read_sizes("node_size", view, Nodes(G)).title for view in views]
    assert titles == ["degree", "weighted degree", "in-degree"]


@pytest.mark.parametrize(
    ("options", "is_taken"),
    [
        ({"node_color": np.array([[0.1], [0.5], [0.7]])}, True),
        ({"node_color": ["red", "blu", "green"]}, False),
        ({"node_size": [1, np.inf, 3]}, True),
        ({"node_size": [1, -2, 3]}, False),
        ({"width": [0.5, -0.9]}, True),
    ],
    ids=str,
)
@pytest.mark.parametrize("is_figure", [False, True])
def test_figures_and_pages_take_the_same_forms(options, is_taken, is_figure):
    show = partial(nh.draw, ax=Figure().subplots()) if is_figure else nh.explore
    with nullcontext() if is_taken else pytest.raises(ValueError, match=next(iter(options))):
        assert show(nx.path_graph(3), **options) is not None
