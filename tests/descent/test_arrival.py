"""hydra+ gets to where it should, from hard starts and against landmarks."""

import networkx as nx
import numpy as np
import plain
import pytest

import nx_hydra as nh
from nx_hydra.descent.locality import Locality
from nx_hydra.descent.short_edges import EMPHASIS, ShortEdges

DEEP_TREE = nx.from_prufer_sequence(np.random.default_rng(1).integers(120, size=118).tolist())


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize("curvature", [0.3, 1])
def test_hydra_plus_ends_well_below_hydra_on_a_deep_tree(dim, curvature):
    D = plain.paths(DEEP_TREE)
    assert nh.hydra_plus(D, dim, curvature).stress < 0.8 * nh.hydra(D, dim, curvature).stress


@pytest.mark.parametrize("dim", [2, 5])
@pytest.mark.parametrize(
    "G",
    [
        DEEP_TREE,
        nx.grid_2d_graph(6, 6),
        nx.disjoint_union_all(plain.connected_graph(7, 2, seed) for seed in range(20)),
    ],
    ids=str,
)
def test_the_best_curvature_is_no_worse_than_the_automatic_one(G, dim):
    best, auto = (nh.embed(G, method="hydra+", dim=dim, curvature=c) for c in ("best", "auto"))
    assert best.stress <= auto.stress * (1 + 1e-5)


def test_locality_keeps_neighbours_near_against_landmarks():
    G, options = nx.powerlaw_cluster_graph(500, 2, 0.5, seed=1), {"dim": 10, "locality": 2}
    found = [nh.embed(G, method="hydra+", landmarks=k, **options) for k in (256, None)]
    sampled, exact = (nh.quality(G, result).mean_average_precision for result in found)
    assert sampled > 0.9 * exact


def test_the_gradient_of_short_edges_matches_finite_differences():
    rng = np.random.default_rng(0)
    A = nx.to_scipy_sparse_array(nx.petersen_graph(), dtype=float)
    points, step = rng.uniform(-0.4, 0.4, (10, 3)), 1e-6 * rng.normal(size=(10, 3))
    gradient = ShortEdges.of(A, Locality(2, near=3), share=1).gradient(points, 0.7, rng)

    def loss(points):  # An edge weighs 3 ** 2, of which the landmarks have 1.
        return EMPHASIS * 8 * np.sum(A.toarray() * (plain.distances(points) - 0.7) ** 2) / 2

    assert np.vdot(step, gradient) == pytest.approx((loss(points + step) - loss(points - step)) / 2)
