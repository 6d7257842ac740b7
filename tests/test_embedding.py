import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import plain
import pytest

import nx_hydra as nh


@pytest.mark.parametrize("method", ["hydra", "hydra+", "links", "routes"])
@pytest.mark.parametrize("name", [int, lambda k: 3 * (40 - k), str, lambda k: (k, k)])
def test_queries_agree_with_distance(method, name):
    G = nx.disjoint_union(plain.connected_graph(25, 9, 0), nx.path_graph(3))
    G = nx.relabel_nodes(G, name)
    result, pairs = nh.embed(G, method=method), [(u, v) for u in G for v in G]
    expected = [result.distance(u, v) for u, v in pairs]
    assert np.allclose(result.distances(iter(pairs)), expected)
    if np.ndim(pairs) == 2:
        assert np.allclose(result.distances(np.array(pairs)), expected)
    nearest = result.nearest(name(0), 6)
    assert list(nearest.values()) == pytest.approx(sorted(expected[: len(G)])[1:7])
    assert all(result.distance(name(0), v) == pytest.approx(d) for v, d in nearest.items())
    assert set(result.nearest(name(25))) == {name(26), name(27)}


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ([(0, 9)], "node 9"),
        (np.array([[0, -1]]), "node -1"),
        ([(0, 1, 2)], "pairs"),
        ([0, 1], "pairs"),
    ],
)
def test_a_bad_pair_is_named(pairs, message):
    with pytest.raises(ValueError, match=message):
        nh.embed(nx.path_graph(3)).distances(pairs)


@pytest.mark.parametrize(
    "file", sorted(Path(__file__).with_name("stored").glob("*.pickle")), ids=lambda file: file.stem
)
def test_the_pickles_of_each_release_open_and_answer_as_they_did(file):
    for pickled, then in pickle.loads(file.read_bytes()):
        result = pickle.loads(pickled)
        pairs = [(u, v) for u in result.nodes for v in result.nodes]
        assert {node: point.tolist() for node, point in result.pos.items()} == then["pos"]
        assert (None if result.raw is None else result.raw.tolist()) == then["raw"]
        assert result.curvature == then["curvature"]
        assert result.stress == pytest.approx(then["stress"], rel=1e-6, abs=1e-9)
        assert np.allclose(result.distances(pairs), then["distances"])
        assert [*result.nearest(0, 1).values()] == pytest.approx(
            sorted(then["distances"][: len(result.nodes)])[1:2]
        )


@pytest.mark.parametrize("options", [{}, {"spread": True}, {"method": "links", "dim": 3}], ids=str)
def test_a_pickle_names_none_of_our_classes_and_answers_alike(options):
    G = nx.disjoint_union(nx.karate_club_graph(), nx.path_graph(3))
    result = nh.embed(G, **options, edge_lengths="given" if "method" in options else "inverse")
    pickled = pickle.dumps(result)
    opened, pairs = pickle.loads(pickled), [(0, node) for node in G]
    assert pickled.count(b"nx_hydra") == 1
    assert b"scipy" not in pickled
    assert (opened.stress, opened.curvature) == (result.stress, result.curvature)
    assert np.array_equal(opened.distances(pairs), result.distances(pairs))
    assert not opened.poincare.flags.writeable
