import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hydra as nh
from nx_hydra.descent import stochastic
from nx_hydra.descent.chart import Chart
from nx_hydra.descent.gradient import stress_and_gradient
from nx_hydra.descent.locality import Locality, total_weights
from nx_hydra.distances.landmarks import LandmarkTable
from nx_hydra.distances.table import Table
from nx_hydra.runtime.parallel import Threads


@given(
    st.integers(2, 600),
    st.integers(1, 4),
    st.sampled_from([2, 8, 17]),
    st.booleans(),
    st.sampled_from([0, 0.7, 2]),
)
def test_the_gradient_matches_finite_differences(n, dim, rho, single, power):
    D = plain.paths(plain.connected_graph(n, n, n))
    table = Table(D.astype(np.uint8 if single else float), D.max(), Threads())
    rng = np.random.default_rng(n)
    vectors, direction = rng.uniform(-rho, rho, (2, n, dim)) / np.sqrt(dim)

    def plain_loss(step):
        errors = plain.distances(Chart(vectors + step * direction).points) - 0.7 * D
        return (errors**2 / np.maximum(D, 1) ** power).sum() / 2

    chart = Chart(vectors)
    loss, gradient = stress_and_gradient(table, 0.7, Locality(power), chart.points)
    terms = chart.pull_back(gradient) * direction
    assert loss == pytest.approx(plain_loss(0), rel=1e-4)
    slope = (plain_loss(1e-6) - plain_loss(-1e-6)) / 2e-6
    assert terms.sum() == pytest.approx(slope, abs=2e-3 * np.abs(terms).sum())


@given(st.integers(2, 60), st.integers(0, 12), plain.seeds)
def test_refinement_never_raises_stress(n, iterations, seed):
    G = plain.connected_graph(n, n // 2, seed, weighted=True)
    start = plain.ball(n, 2, 3, seed)
    end = nh.hydra_plus_layout(G, pos=dict(enumerate(start)), curvature=1, iterations=iterations)
    D = plain.paths(G)
    assert plain.stress(D, plain.points(end), 1) <= plain.stress(D, start, 1) + 1e-9


def test_refinement_finds_a_perfect_fit_from_nearby():
    z = plain.ball(40, 2, 3, seed=0)
    G = nx.from_numpy_array(plain.distances(z))
    start = dict(enumerate(0.8 * z + 0.05 * plain.ball(40, 2, 1, seed=1)))
    assert plain.relative_error(G, nh.hydra_plus_layout(G, pos=start, curvature=1)) < 1e-4


def test_refinement_makes_progress_far_from_the_origin():
    G = nx.path_graph(45)
    G.add_edges_from((node, 45 + k) for k, node in enumerate(list(range(2, 43)) * 3))
    start, end = (nh.embed(G, method=method, curvature=1).stress for method in ("hydra", "hydra+"))
    assert end < 0.95 * start


@pytest.mark.parametrize("landmarks", [None, 64])
@pytest.mark.parametrize("copies", [1, 20])
def test_locality_lowers_the_stress_that_it_weighs(landmarks, copies):
    G = nx.disjoint_union_all(plain.connected_graph(400 // copies, 10, k) for k in range(copies))
    D = plain.paths(G)
    pairs = np.isfinite(D) & (D > 0)

    def weighted(locality):
        found = nh.embed(G, method="hydra+", curvature=0.3, locality=locality, landmarks=landmarks)
        return ((plain.distances(found.poincare)[pairs] / 0.3**0.5 / D[pairs] - 1) ** 2).sum()

    assert weighted(2) < 0.97 * weighted(0)


@pytest.mark.parametrize("locality", [0.5, 2, 1000])
@pytest.mark.parametrize("landmarks", [None, 10])
def test_locality_takes_edges_of_no_length_and_of_any_size(locality, landmarks):
    G = plain.connected_graph(40, 20, 0)
    nx.set_edge_attributes(G, dict(zip(G.edges, [0, 1e-9, 1e6, 0] * 5, strict=False)), "weight")
    found = nh.embed(G, method="hydra+", locality=locality, landmarks=landmarks)
    assert (np.linalg.norm(found.poincare, axis=1) < 1).all()


def test_the_noise_of_landmarks_does_not_spoil_an_exact_start():
    assert (
        nh.embed(nx.path_graph(1200), method="hydra+", iterations=3).stress
        < 2 * nh.embed(nx.path_graph(1200)).stress + 1
    )


@pytest.mark.parametrize("locality", [0, 2])
def test_turning_brings_neighbours_nearer_at_little_cost_in_error(locality, monkeypatch):
    G = nx.powerlaw_cluster_graph(1500, 2, 0.9, seed=0)
    turned = nh.quality(G, nh.embed(G, method="hydra+", locality=locality))
    monkeypatch.setattr(stochastic, "TURN_TIMES", ())
    unturned = nh.quality(G, nh.embed(G, method="hydra+", locality=locality))
    assert turned.mean_average_precision > 1.15 * unturned.mean_average_precision
    assert turned.relative_error < 1.1 * unturned.relative_error


@pytest.mark.parametrize("power", [0, 2])
@pytest.mark.parametrize("sources_move", [False, True])
def test_each_nodes_total_weight_is_that_of_the_pairs_that_pull_on_it(power, sources_move):
    D = np.random.default_rng(0).uniform(1, 5, (30, 4))
    expected = (D**-power).sum(axis=1)
    expected[:4] += sources_move * (D**-power).sum(axis=0)
    found = total_weights(LandmarkTable.of(D), Locality(power), (30,), sources_move=sources_move)
    assert np.allclose(found, expected)
