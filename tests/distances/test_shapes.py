"""Landmarks against all pairs, on shapes that are hard for them."""

from itertools import islice

import networkx as nx
import numpy as np
import plain
import pytest

import nx_hydra as nh
from nx_hydra.distances import landmarks
from nx_hydra.options import LANDMARK_SIZE


def with_legs(G, hosts, length):
    for host in hosts:
        nx.add_path(G, [host, *range(len(G), len(G) + length)])
    return G


SHAPES = {
    "wheel": nx.wheel_graph,
    "two hubs": lambda n: nx.complete_bipartite_graph(2, n - 2),
    "long legs": lambda n: with_legs(nx.empty_graph(1), [0] * (n // 3), 3),
    "comb": lambda n: with_legs(nx.path_graph(n // 4), range(n // 4), 3),
    "barbell": lambda n: nx.barbell_graph(n // 16, n - n // 8),
    "ribbon": lambda n: nx.grid_2d_graph(3, n // 3),
    "clustered": lambda n: nx.powerlaw_cluster_graph(n, 3, 0.5, seed=0),
    "weighted": lambda n: plain.connected_graph(n, n // 10, 0, weighted=True),
}


def error(G, **options):
    return plain.sampled_error(G, nh.embed(G, **options).poincare)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("method", "dim"), [("hydra", 2), ("hydra", 8), ("hydra+", 2), ("hydra+", 8)]
)
def test_nothing_is_lost_where_landmarks_take_over(shape, method, dim):
    below, above = (SHAPES[shape](LANDMARK_SIZE + step) for step in (-8, 8))
    # One draw says little: on a comb in 8 dimensions, rounding alone moves it from 0.010 to 0.033.
    exact = np.median([error(below, method=method, dim=dim, seed=seed) for seed in range(3)])
    limit = 1.15 * exact + 0.01
    good = (seed for seed in range(9) if error(above, method=method, dim=dim, seed=seed) <= limit)
    assert len(list(islice(good, 5))) == 5, "the median of nine draws is too large"


@pytest.mark.parametrize("shape", SHAPES)
def test_nor_where_they_take_over_at_a_numeric_curvature(shape, monkeypatch):
    monkeypatch.setattr("nx_hydra.options.ALL_PAIRS_SIZE", 1200)
    G = SHAPES[shape](1208)
    options = {"dim": 4, "curvature": nh.embed(G).curvature}
    automatic, exact = (nh.embed(G, **options, landmarks=rule).poincare for rule in ("auto", None))
    assert not np.allclose(automatic, exact, rtol=0, atol=1e-12), "landmarks did not take over"
    assert plain.sampled_error(G, automatic) <= 1.15 * plain.sampled_error(G, exact) + 0.01


@pytest.mark.parametrize("shape", ["wheel", "clustered"])
def test_little_is_lost_where_hydra_plus_takes_fewer(shape, monkeypatch):
    G = SHAPES[shape](1200)
    many = error(G, method="hydra+")
    monkeypatch.setattr(landmarks, "DESCENT_PAIRS", 1)
    assert many != error(G, method="hydra+") <= 1.15 * many + 0.01


@pytest.mark.parametrize("n", [300, 1200])
def test_the_leaves_of_a_star_use_every_dimension(n):
    leaves = nh.embed(nx.star_graph(n), dim=8).poincare[1:]
    spans = np.linalg.svd(leaves, compute_uv=False)
    assert spans[-1] > 0.5 * spans[0]
    assert len(np.unique(leaves.round(2), axis=0)) == n


@pytest.mark.parametrize("seed", range(3))
def test_rounding_does_not_bend_a_long_stick(seed):
    assert error(nx.lollipop_graph(200, 3800), dim=4, seed=seed) < 0.005


@pytest.mark.parametrize("seed", range(3))
def test_one_remote_node_lies_no_further_out_than_its_edge_is_long(seed):
    G = nx.barabasi_albert_graph(6000, 2, seed=0)
    G.add_edge(0, "remote", weight=150)
    assert nh.embed(G, seed=seed).distance(0, "remote") == pytest.approx(150, rel=0.1)


@pytest.mark.parametrize("shape", ["long legs", "clustered"])
def test_hydra_plus_starts_from_the_very_result_of_hydra(shape):
    G = SHAPES[shape](1400)
    assert np.array_equal(nh.embed(G).raw, nh.embed(G, method="hydra+", iterations=1).raw)
