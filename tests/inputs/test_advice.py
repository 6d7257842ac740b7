"""Following the advice of an error or a warning gives a good result."""

import re

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
import plain
import pytest
import scipy.spatial

import nx_hydra as nh


def message(call, *arguments, **options):
    with pytest.raises((TypeError, ValueError)) as caught:
        call(*arguments, **options)
    return str(caught.value)


def weight_functions(text):
    return [eval(code) for code in re.findall(r"lambda u, v, d: .*?(?=, which)", text)]


def with_weights(*weights):
    return nx.Graph((k, k + 1, {"weight": weight}) for k, weight in enumerate(weights))


def held_as(form, *weights):
    """Return a path with these weights in some form, and the argument that names them."""
    G = with_weights(*weights)
    if form == "matrix":
        return nx.to_scipy_sparse_array(G), "weight"
    if form == "another name, and a gap":
        G = nx.Graph((u, v, {"cost": w} if w != 1 else {}) for u, v, w in G.edges(data="weight"))
        return G, "cost"
    return (nx.MultiDiGraph(G) if form == "multigraph" else G), "weight"


forms = pytest.mark.parametrize(
    "form", ["graph", "multigraph", "matrix", "another name, and a gap"]
)


@forms
@pytest.mark.parametrize("edge_lengths", ["weight", "given"])
def test_the_advice_on_a_negative_length_keeps_every_edge(form, edge_lengths):
    G, name = held_as(form, 2, -0.001, 1, 3)
    weight = weight_functions(message(nh.embed, G, weight=name, edge_lengths=edge_lengths))[0]
    assert nh.embed(G, weight=weight).distance(0, 4) == pytest.approx(6, rel=0.02)


@forms
def test_the_advice_on_a_negative_strength_takes_its_size_or_drops_it(form):
    G, name = held_as(form, 1, 0.25, -0.5)
    functions = weight_functions(message(nh.embed, G, weight=name, edge_lengths="inverse"))
    for weight, last in zip(functions, (2, np.inf), strict=True):
        result = nh.embed(G, weight=weight, edge_lengths="inverse")
        assert result.distances([(0, 2), (2, 3)]) == pytest.approx([5, last], rel=0.02)


def test_the_advice_on_a_bad_weight_names_only_arguments_that_the_function_has():
    G = with_weights(1, np.nan, 2)
    assert message(nh.coalescent_layout, G, edge_lengths="given").endswith(
        "'ra1' to ignore weights."
    )
    assert len(nh.coalescent_layout(G, edge_lengths="ra1")) == 4
    assert "weight=None" in message(nh.stress, G, {})
    assert nh.stress(G, nh.embed(G, weight=None), weight=None) < 0.01


@pytest.mark.parametrize("measure", [nh.stress, nh.quality])
def test_the_measures_advise_no_dist(measure):
    G = np.array([[0, 2, 3], [2, 0, 4], [3, 4, 0]])
    text = message(measure, G, nh.hydra(G))
    assert "dist=" not in text
    graph = eval(re.search(r"nx\.from_numpy_array\(G\)", text)[0])
    assert nh.stress(graph, nh.hydra(G)) < 1e-6


@pytest.mark.parametrize("columns", [["from", "to"], ["from", "to", "weight"]], ids=str)
def test_the_advice_on_a_table_of_edges_keeps_their_weights(columns):
    G = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "weight": [2, 3]})[columns]
    graph = eval(re.search(r"Pass (.*?) for a table", message(nh.embed, G))[1])
    assert nh.embed(graph).distance("a", "c") == pytest.approx(5 if "weight" in G else 2, 0.01)


@pytest.mark.parametrize("name", ["D", "dist"])
def test_the_advice_on_similarities_makes_distances_of_them(name):
    S = np.array([[1, 0.9, 0.2], [0.9, 1, 0.25], [0.2, 0.25, 1]])
    call = nh.hydra if name == "D" else lambda dist: nh.embed(range(3), dist=dist)
    distances = eval(re.search(r"diagonal.* pass (1 - \w+)", message(call, S))[1], {name: S})
    assert call(distances).distance(0, 2) == pytest.approx(0.8, 0.05)


@pytest.mark.parametrize("show", [nh.draw, nh.explore])
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_the_advice_on_a_negative_width_shows_its_size(show, kind):
    G, pos = kind(with_weights(0.5, -0.9)), {0: (-0.5, 0), 1: (0, 0), 2: (0.5, 0)}
    eval(re.search(r"by (nx.*), and pass width='size'", message(show, G, pos, width="weight"))[1])
    assert [size for *_, size in G.edges(data="size")] == [0.5, 0.9]
    assert show(G, pos, width="size", edge_color="weight") is not None
    plt.close("all")


@pytest.mark.parametrize("form", [np.array, pd.DataFrame])
def test_the_advice_on_rows_of_features_shows_their_clusters(form):
    groups = np.arange(120) % 4
    G = form(5 * np.eye(4, 10)[groups] + np.random.default_rng(0).normal(size=(120, 10)))
    nodes, dist = re.search(r"pass (range\S+) and dist=(.*?\))", message(nh.embed, G)).groups()
    names = {"G": G, "scipy": scipy}
    pos = nh.hyperbolic_layout(eval(nodes, names), dist=eval(dist, names))
    assert plain.purity(pos, groups) > 0.9


def test_the_advice_on_infinite_distances_keeps_the_finite_ones():
    D = np.array([[0, 2, np.inf], [2, 0, np.inf], [np.inf, np.inf, 0]])
    call = re.search(r"call (.*)\.", message(nh.hydra, D))[1]
    assert eval(call, {"D": D, "embed": nh.embed}).distance(0, 1) == pytest.approx(2)


def test_the_advice_on_masked_distances_finds_their_routes():
    D = np.ma.masked_equal([[0, 2, 99], [2, 0, 3], [99, 3, 0]], 99)
    call = re.search(r"call (.*)\.", message(nh.hydra, D))[1]
    assert eval(call, {"D": D, "embed": nh.embed}).distance(0, 2) == pytest.approx(5, 0.01)


@pytest.mark.parametrize(
    "G", [[(0, 1), (1, 2)], [(0, 1, 0.5), (1, 2, 1.5)], {0: [1], 1: [2]}], ids=str
)
def test_the_advice_on_a_container_of_edges_makes_their_graph(G):
    graph, nodes = re.search(
        r"Pass (.*); or for nodes alone, (.*)\.", message(nh.embed, G)
    ).groups()
    assert nh.embed(eval(graph)).distance(0, 2) == pytest.approx(2, rel=0.01)
    assert list(nh.embed(eval(nodes)).nodes) == list(G)


@pytest.mark.parametrize(
    ("options", "advice", "remedy"),
    [
        ({"curvature": 1e9}, "curvature='auto'", {"curvature": "auto"}),
        ({"curvature": 1e-200}, "curvature='auto'", {"curvature": "auto"}),
        ({"equiangular": 0.5, "dim": 3}, "equiangular=0", {"equiangular": 0}),
        ({"pos": {0: (0, 0)}}, "method='hydra+'", {"method": "hydra+"}),
        ({"pos": {0: (0, 0)}, "method": "routes"}, "edges alone. Leave pos out", {"pos": None}),
        ({"threshold": 0.1}, "method='hydra+'", {"method": "hydra+"}),
        (
            {"threshold": 0.1, "method": "hydra+", "landmarks": 8},
            "landmarks=None",
            {"landmarks": None},
        ),
        ({"spread": 1}, "spread=True", {"spread": True}),
        ({"method": "hydra+", "pos": {"0": (0, 0)}}, "leave it out", {"pos": None}),
        (
            {"method": "hydra+", "pos": {0: (0, 0), "0": (0, 0)}, "fixed": ["0"]},
            "fixed names no node",
            {"fixed": [0]},
        ),
        (
            {"method": "hydra+", "pos": {0: (0, 0)}, "fixed": [0], "root": 0},
            "not both",
            {"root": None},
        ),
        ({"dim": 3, "method": "routes"}, "Leave dim out", {"dim": 2}),
    ],
)
def test_the_advice_on_an_argument_mends_the_call(options, advice, remedy):
    G = nx.balanced_tree(2, 3)
    assert advice in message(nh.embed, G, **options)
    result = nh.embed(G, **options | remedy)
    assert result.distance(0, 1) < result.distance(7, 14)


def test_points_that_float32_put_on_the_rim_are_not_blamed_on_scale():
    G = nx.path_graph(3)
    pos = {0: (0, 0), 1: (0.5, 0), 2: (1 - 1e-10, 0)}
    assert "float32" in message(nh.draw, G, {k: np.float32(p) for k, p in pos.items()})
    assert "scale" in message(nh.draw, G, {k: 3 * np.float32(p) for k, p in pos.items()})
