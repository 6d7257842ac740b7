import networkx as nx
import numpy as np
import plain
import pytest
import scipy.linalg
from scipy.spatial.distance import pdist

import nx_hydra as nh
from nx_hydra.baselines import eigenmaps
from nx_hydra.baselines.coalescent import power_law_exponent


@pytest.mark.parametrize(("n", "dim"), [(1, 2), (3, 5), (50, 3), (1100, 2)])
def test_classical_scaling_recovers_euclidean_points(n, dim):
    distances = pdist(np.random.default_rng(n).random((n, dim)))
    assert np.allclose(pdist(nh.classical_mds(distances, dim)), distances)


@pytest.mark.parametrize("exponent", [2.2, 3])
def test_the_fit_finds_the_exponent_of_a_power_law(exponent):
    degrees = np.random.default_rng(0).zipf(exponent, 50_000)
    assert power_law_exponent(degrees) == pytest.approx(exponent, abs=0.1)


@pytest.mark.parametrize(("n", "factor_size"), [(40, 0), (150, 0), (400, 10**5), (400, 0)])
def test_coalescent_layout_follows_its_definition(n, factor_size, monkeypatch):
    monkeypatch.setattr(eigenmaps, "FACTOR_SIZE", factor_size)
    G = nx.connected_watts_strogatz_graph(n, 8, 0.1, seed=1)
    lengths = plain.edge_lengths(G, "ra1")
    mean = np.mean(list(lengths.values()))
    nx.set_edge_attributes(G, {e: np.exp(-((w / mean) ** 2)) for e, w in lengths.items()}, "heat")
    W = nx.to_numpy_array(G, weight="heat")
    vectors = scipy.linalg.eigh(np.diag(W.sum(axis=1)) - W, np.diag(W.sum(axis=1)))[1]
    even = np.exp(2j * np.pi * np.arctan2(vectors[:, 2], vectors[:, 1]).argsort().argsort() / n)

    rho, angles = nh.to_polar(plain.points(nh.coalescent_layout(G, gamma=3)), hyperbolic=True).T
    assert max(abs(np.mean(even * np.exp(1j * sign * angles))) for sign in (1, -1)) > 0.999
    by_degree = sorted(G, key=G.degree, reverse=True)
    assert np.allclose(rho[by_degree], np.log(np.arange(1, n + 1)) + np.log(n))


@pytest.mark.parametrize("rule", ["ra1", "ebc", "weight"])
def test_coalescent_layout_takes_odd_graphs(rule):
    parts = nx.disjoint_union_all(
        [nx.star_graph(300), nx.cycle_graph(250), *nx.graph_atlas_g()[1:20]]
    )
    for G in [*nx.graph_atlas_g()[:20], parts, nx.MultiDiGraph([(0, 0), (0, "a"), ("a", 0)])]:
        z = plain.points(nh.coalescent_layout(G, edge_lengths=rule)).reshape(len(G), 2)
        assert (np.linalg.norm(z, axis=1) < 1).all()
        assert pdist(z).min(initial=1) > 0


def test_gamma_must_exceed_one():
    with pytest.raises(ValueError, match="gamma"):
        nh.coalescent_layout(nx.path_graph(3), gamma=1)


@pytest.mark.parametrize("landmarks", [None, 60])
def test_random_starts_vary_with_the_seed_and_converge(landmarks):
    G = nx.disjoint_union_all([plain.connected_graph(200, 300, 0), *[nx.path_graph(4)] * 20])
    options = {"method": "hydra+", "curvature": 1, "landmarks": landmarks}
    found = [nh.embed(G, pos="random", seed=seed, **options) for seed in (1, 1, 2)]
    assert found[0].stress == found[1].stress != found[2].stress
    assert found[0].stress < 1.15 * nh.embed(G, **options).stress
    assert found[0].raw is None
