"""Any graph gets a layout or a documented error."""

import warnings
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import plain
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

import nx_hydra as nh

both = pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])
lengths = st.one_of(st.integers(0, 5), st.floats(1e-12, 1e12), st.floats(0, 10).map(str))


@st.composite
def graphs(draw, weights=lengths):
    G = draw(st.sampled_from([nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]))()
    nodes = draw(st.lists(st.integers(0, 30) | st.text(max_size=1), unique=True, max_size=14))
    G.add_nodes_from(nodes)
    if nodes:
        ends, data = st.sampled_from(nodes), st.fixed_dictionaries({}, optional={"weight": weights})
        G.add_edges_from(draw(st.lists(st.tuples(ends, ends, data), max_size=25)))
    return G


@settings(max_examples=250)
@given(
    graphs(lengths | st.floats() | st.sampled_from(["", "2,5", None])) | graphs(),
    st.sampled_from(["hydra", "hydra+"]),
    st.sampled_from([1, 2, 2, 3, 20]),
    st.sampled_from(["auto", "auto", "best", 1e-9, 1, 30]),
    st.sampled_from([1, 1, 20]),
)
def test_the_result_is_in_the_disc_or_the_error_is_documented(G, method, dim, curvature, copies):
    G = nx.disjoint_union_all([G] * copies)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.filterwarnings("ignore", ".*curvature='auto'", UserWarning)
        try:
            result = nh.embed(G, method=method, dim=dim, curvature=curvature, edge_lengths="given")
        except ValueError as error:
            message = str(error)
            assert message.startswith("edge (") or message.endswith("Pass curvature='auto'.")
            return
        assert result.poincare.shape == (len(G), dim)
        assert (np.linalg.norm(result.poincare, axis=1) < 1).all()
        assert not np.isnan(result.raw).any()
        assert result.stress >= 0
        assert nh.stress(G, result.pos, edge_lengths="given") >= 0


@given(graphs(), plain.seeds, st.sampled_from(["auto", 1e-24]), st.sampled_from([1, 20]))
def test_any_start_and_any_fixed_nodes_are_honoured(G, seed, curvature, copies):
    G, rng = nx.disjoint_union_all([G] * copies), np.random.default_rng(seed)
    pos = {node: z for node, z in enumerate(plain.ball(len(G), 2, 3, seed)) if rng.random() < 0.6}
    fixed = [node for node in pos if rng.random() < 0.5]
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*smaller curvature|.*like strengths", UserWarning)
        try:
            found = nh.embed(G, method="hydra+", pos=pos, fixed=fixed, curvature=curvature).pos
        except ValueError as error:
            assert "too small" in str(error)  # noqa: PT017
            return
    assert all(np.linalg.norm(z) < 1 for z in found.values())
    assert all(np.array_equal(found[node], pos[node]) for node in fixed)


@both
def test_direction_loops_and_longer_parallel_edges_do_not_count(layout):
    G = plain.connected_graph(30, 20, 0, weighted=True)
    messy = nx.MultiDiGraph()
    messy.add_nodes_from(G)
    messy.add_edges_from((v, u, data) for u, v, data in G.edges(data=True))
    messy.add_edges_from([*G.edges, (4, 4)], weight=99)
    assert np.array_equal(plain.points(layout(messy)), plain.points(layout(G)))


@both
@pytest.mark.parametrize(
    "change",
    [str, Decimal, Fraction, np.uint8, " {} ".format, lambda w: w / 7e11, lambda w: w * 1e12],
)
def test_neither_type_nor_unit_of_weights_changes_the_picture(layout, change):
    G = nx.disjoint_union(nx.karate_club_graph(), nx.les_miserables_graph())
    H = G.copy()
    for *_, data in H.edges(data=True):
        data["weight"] = change(data["weight"])
    changed, same = (plain.points(layout(K, edge_lengths="given")) for K in (H, G))
    assert np.allclose(changed, same, atol=1e-7)


def test_the_strongest_of_parallel_ties_is_the_shortest():
    G = nx.MultiGraph([(0, 1, {"weight": 2}), (0, 1, {"weight": 4})])
    assert nh.embed(G, edge_lengths="inverse").distance(0, 1) == pytest.approx(0.25)
    G.add_edge(1, 2, weight=0)
    assert nh.embed(G, edge_lengths="inverse").distance(1, 2) == np.inf


def test_a_weight_function_can_hide_an_edge():
    result = nh.embed(nx.cycle_graph(5), weight=lambda u, v, _: None if {u, v} == {0, 4} else 2)
    assert result.distance(0, 4) == pytest.approx(8)


@pytest.mark.parametrize(
    "bad",
    [-1, np.nan, np.inf, 10**400, "", "2,5", None, pd.NA, 1j, (1,)],
    ids=lambda bad: type(bad).__name__,
)
def test_a_bad_weight_is_shown_with_its_edge(bad):
    G = nx.Graph([("a", "b"), ("b", "c", {"weight": bad})])
    with pytest.raises(ValueError, match=r"edge \('b', 'c'\) has weight ") as error:
        nh.hyperbolic_layout(G, store_pos_as="xy")
    assert repr(bad) in str(error.value)
    assert not nx.get_node_attributes(G, "xy")


@both
@pytest.mark.parametrize("dim", [1, 2, 3, 7])
@pytest.mark.parametrize(
    "G", [nx.star_graph(300), nx.barbell_graph(9, 2), nx.balanced_tree(3, 3)], ids=str
)
def test_twins_never_coincide(layout, dim, G):
    assert pdist(plain.points(layout(G, dim=dim))).min() > 1e-7


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"pos": {0: (2, 0)}, "fixed": [0]}, "node 0 .*not inside.*scale"),
        ({"pos": {0: (0, 0, 0)}}, "dim"),
        ({"pos": {0: (np.nan, 0)}}, "node 0"),
        ({"pos": "circle"}, "pos"),
        ({"pos": {0: (0, 0)}, "fixed": [1]}, "fixed node 1 has no position"),
        ({"pos": {0: (0, 0)}, "fixed": ["x"]}, "fixed node 'x' is not in"),
        ({"pos": {0: (0, 0)}, "fixed": [0], "root": 1}, "root"),
        ({"root": [1]}, r"root \[1\]"),
        ({"dist": {0: {1: -1}}}, r"dist\[0\]\[1\]"),
        ({"dist": [1]}, "dist"),
        ({"dim": 2.0}, "dim"),
        ({"dim": 513}, "dim"),
        ({"dim": 3, "equiangular": 0.1}, "equiangular"),
        ({"curvature": 1e6}, "curvature.*overflows"),
        ({"curvature": 10**400}, "curvature"),
        ({"center": "middle"}, "center"),
        ({"scale": np.inf}, "scale"),
        ({"spread": "wide"}, "spread"),
        ({"spread": True, "dim": 4}, "spread"),
        ({"locality": -1}, "locality"),
        ({"seed": -1}, "seed"),
        ({"weight": []}, "weight"),
        ({"iterations": -1}, "iterations"),
        ({"threshold": "low"}, "threshold"),
        ({"n_jobs": 1.5}, "n_jobs"),
        ({"store_pos_as": []}, "store_pos_as"),
    ],
)
def test_a_bad_argument_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        nh.hydra_plus_layout(nx.path_graph(4), **options)


@both
@pytest.mark.parametrize("n", [20, 300])
def test_too_much_curvature_warns_at_the_callers_line(layout, n):
    with pytest.warns(UserWarning, match="curvature='auto'") as caught:
        pos = layout(nx.path_graph(n), curvature=(700 / n) ** 2)
    assert [warning.filename for warning in caught] == [__file__]
    assert np.linalg.norm(plain.points(pos), axis=1).max() < 1


def test_a_start_in_one_place_unfolds():
    G = nx.balanced_tree(2, 4)
    pos = nh.hydra_plus_layout(G, pos=dict.fromkeys(G, (0.2, 0.1)))
    assert plain.relative_error(G, pos) < 1.05 * plain.relative_error(G, nh.hydra_plus_layout(G))


def test_gaps_in_dist_are_bridged_or_separate_components():
    result = nh.embed("abcd", dist={"a": {"b": 1}, "c": {"b": 2, "d": np.inf}})
    assert result.distance("a", "c") == pytest.approx(3)
    assert result.distance("a", "d") == np.inf


def test_a_data_frame_names_the_nodes_and_is_left_alone():
    D = pd.DataFrame([[0, 3, 4 + 1e-13], [3, 0, 5], [4, 5, 0]], list("xyz"), list("xyz"))
    shuffled = D[["z", "x", "y"]]
    assert nh.hydra(shuffled).distance("y", "z") == pytest.approx(5)
    assert shuffled.equals(D[["z", "x", "y"]])


@pytest.mark.parametrize(
    ("D", "message"),
    [
        ([1, 2], "square"),
        ([[0, 1], [1]], "square"),
        ([[0, 1], [2, 0]], r"symmetric: D\[1, 0\] is 2"),
        ([[0, 1], [1, 3]], r"D\[1, 1\].*diagonal"),
        ([1, -1, 1], r"D\[0, 2\].*negative"),
        ([1, 1, np.nan], r"D\[1, 2\].*NaN"),
        ([np.inf], "infinite"),
    ],
)
def test_a_bad_matrix_is_explained(D, message):
    with pytest.raises(ValueError, match=message):
        nh.hydra(D)
