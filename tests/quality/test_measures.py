from dataclasses import astuple

import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hydra as nh
from nx_hydra.components import distance_blocks


def plain_quality(G, z, curvature):
    D, H = plain.paths(G), plain.distances(z)
    pairs = np.isfinite(D) & (D > 0)
    h, d = H[pairs], D[pairs]
    errors = h * (h @ d / (h @ h) if curvature is None else curvature**-0.5) - d

    def precision(u, v):
        ball = [w for w in np.flatnonzero(pairs[u]) if H[u, w] <= H[u, v]]
        return np.mean([w in G[u] for w in ball])

    def arrives(node, target):
        seen = set()
        while node != target and node not in seen:
            seen.add(node)
            node = min(G[node], key=lambda w: (w != target, H[w, target], w))
        return node == target

    return (
        np.linalg.norm(errors),
        np.linalg.norm(errors) / np.linalg.norm(d),
        np.mean(np.abs(errors) / d),
        np.mean([np.mean([precision(u, v) for v in G[u]]) for u in G if G[u]]),
        np.mean([arrives(u, v) for u, v in np.argwhere(pairs)]),
    )


@given(
    st.lists(st.integers(1, 6), max_size=5),
    st.integers(5, 70),
    st.sampled_from([None, 2]),
    st.booleans(),
    plain.seeds,
)
def test_every_measure_follows_its_definition(sizes, large, curvature, ties, seed):
    G = nx.disjoint_union_all(plain.connected_graph(n, n, seed, True) for n in [*sizes, large])
    z = plain.ball(len(G), 2, 3, seed)
    if ties:
        z = z[np.arange(len(z)) // 2]
    found = nh.quality(G, dict(enumerate(z)), curvature=curvature)
    assert astuple(found) == pytest.approx(plain_quality(G, z, curvature), rel=1e-5)


def test_samples_estimate_the_measures():
    G = plain.connected_graph(1500, 300, 0)
    pos = nh.hyperbolic_layout(G)
    exact = astuple(nh.quality(G, pos))
    estimates = [astuple(nh.quality(G, pos, landmarks=256, seed=seed)) for seed in range(4)]
    assert len(set(estimates)) == 4
    assert np.mean(estimates, axis=0) == pytest.approx(exact, rel=0.15)


def test_the_stress_is_sampled_where_it_would_take_long_unless_all_pairs_are_asked_for(monkeypatch):
    G = plain.connected_graph(1500, 300, 0)
    points = nh.embed(G).poincare
    exact = plain.stress(plain.paths(G), points)
    monkeypatch.setattr(distance_blocks, "STRESS_PAIRS", 2**19)
    assert 1e-6 < abs(nh.stress(G, points) / exact - 1) < 0.05
    assert nh.stress(G, points, landmarks=None) == pytest.approx(exact)


@pytest.mark.parametrize("nodes", ["", "abc"])
def test_a_graph_without_edges_has_no_faults(nodes):
    assert astuple(nh.quality(nodes, dict.fromkeys(nodes, (0, 0)))) == (0, 0, 0, 1, 1)
