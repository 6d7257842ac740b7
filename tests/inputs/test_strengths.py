import warnings

import networkx as nx
import numpy as np
import plain
import pytest
from scipy.spatial.distance import pdist, squareform

import nx_hydra as nh

RNG = np.random.default_rng(0)
CORRELATIONS = np.corrcoef(RNG.normal(size=(3, 150)).repeat(30, 0) + RNG.normal(size=(90, 150)))
DISTANCES = pdist(RNG.normal(size=(80, 3)))


def complete(weights):
    return nx.from_numpy_array(weights * (1 - np.eye(len(weights))))


@pytest.mark.parametrize(
    "G",
    [
        nx.les_miserables_graph(),
        complete(abs(CORRELATIONS)),
        complete(squareform(np.exp(-(DISTANCES**2)))),
    ],
    ids=["counts", "correlations", "a kernel"],
)
def test_strengths_get_one_warning_and_are_still_lengths(G):
    with pytest.warns(UserWarning, match="'inverse'.*weight=None.*'given'") as caught:
        warned = nh.embed(G)
    assert [warning.filename for warning in caught] == [__file__]
    assert np.array_equal(warned.poincare, nh.embed(G, edge_lengths="given").poincare)


@pytest.mark.parametrize(
    "G",
    [
        complete(1 - abs(CORRELATIONS)),
        complete(squareform(DISTANCES**2)),
        complete(squareform(RNG.random(len(DISTANCES)))),
        plain.connected_graph(300, 3000, 0, weighted=True),
        plain.connected_graph(300, 0, 0, weighted=True),
    ],
    ids=["dissimilarities", "squared distances", "dense noise", "sparse noise", "a tree"],
)
def test_lengths_get_no_warning(G):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        nh.embed(G)
    assert not caught


@pytest.mark.parametrize(
    "keep",
    [lambda u, v, d: abs(d["weight"]) or None, lambda u, v, d: max(d["weight"], 0) or None],
)
def test_the_advice_for_signed_weights_keeps_the_modules_apart(keep):
    G = complete(CORRELATIONS)
    with pytest.raises(ValueError, match=r"abs\(d\['weight'\]\) or None.*max\("):
        nh.embed(G)
    result = nh.embed(G, weight=keep, edge_lengths="inverse")
    assert all(other // 30 == node // 30 for node in G for other in result.nearest(node, 1))
