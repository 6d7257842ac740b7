import networkx as nx
import numpy as np
import plain
import pytest

import nx_hydra as nh
from nx_hydra.adjustment import curvature
from nx_hydra.adjustment.lowest_stress import lowest_stress_scale
from nx_hydra.adjustment.weighted_sample import stratify
from nx_hydra.distances.table import Table
from nx_hydra.runtime.parallel import Threads
from nx_hydra.spectral.strain import hydra_points
from nx_hydra.start import Start


def table_of(D):
    return Table(D, D.max(), Threads())


def readable(G):
    table, rng = table_of(plain.paths(G)), np.random.default_rng(0)
    scale, is_lopsided = curvature.readable_scale(table, 2, rng)
    return is_lopsided, hydra_points(table, scale, 2, rng)[1]


@pytest.mark.parametrize("n", [100, 900])
def test_the_sample_finds_the_scale_that_puts_the_median_node_at_its_radius(n):
    is_lopsided, points = readable(nx.barabasi_albert_graph(n, 2, seed=0))
    assert np.median(np.linalg.norm(points, axis=1)) == pytest.approx(1 - 0.6 / n**0.25, abs=0.015)
    assert not is_lopsided


def test_a_grid_gets_the_flattest_space_that_still_fills_the_disc():
    points = readable(nx.convert_node_labels_to_integers(nx.grid_2d_graph(25, 25)))[1]
    assert np.median(np.linalg.norm(points, axis=1)) == pytest.approx(0.55, abs=0.03)


def test_a_long_tail_is_found_to_push_the_other_nodes_aside():
    G = nx.barabasi_albert_graph(300, 2, seed=0)
    nx.add_path(G, range(299, 340))
    is_lopsided, points = readable(G)
    assert is_lopsided
    assert np.linalg.norm(points.mean(axis=0)) > 0.5


def test_fixed_nodes_imply_the_scale_at_which_they_were_drawn():
    points, fixed = plain.ball(30, 2, 3, 0), np.arange(30) < 20
    table, rng = table_of(plain.distances(points) / 2.5), np.random.default_rng(0)
    start = Start(points * fixed[:, None], fixed, fixed)
    assert curvature.scale_of_fixed_nodes(table, start, rng) == pytest.approx(2.5)
    assert curvature.scale_of_fixed_nodes(table, Start(points, fixed, ~fixed), rng) == 0


def test_the_strata_stand_for_all_nodes_and_single_out_the_extremes():
    values = np.random.default_rng(0).random(5000)
    nodes, weights = stratify(values, 128, np.random.default_rng(1))
    assert weights.sum() == len(values)
    assert {values.argmin(), values.argmax()} <= set(nodes)
    assert np.average(values[nodes], weights=weights) == pytest.approx(values.mean(), abs=0.003)


@pytest.mark.parametrize("best", [0.05, 0.9, 1.1, 7.0])
def test_the_search_finds_the_minimum_on_either_side(best):
    found = lowest_stress_scale(lambda scale: np.array(1 + np.log(scale / best) ** 2), 1.0, 5.0)
    assert found == pytest.approx(best, rel=0.03)


def test_the_search_steps_over_one_bump_and_avoids_overflow():
    def stress_at(scale):
        return np.array(np.inf if scale > 5 else 9 if 1.3 < scale < 1.5 else 1 / scale)

    assert 4.7 < lowest_stress_scale(stress_at, 1.0, 5.0) <= 5


def test_each_component_of_a_batch_finds_its_own_minimum():
    best = np.array([0.2, 1.0, 6.0])
    found = lowest_stress_scale(
        lambda scales: 1 + np.log(scales.ravel() / best) ** 2, 1.0, np.full((3, 1, 1), 5.0)
    )
    assert np.allclose(found.ravel(), best, rtol=0.03)


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize(("leaves", "arm"), [(10, 1), (26, 1), (40, 1), (40, 2), (500, 1)])
def test_the_leaves_of_a_star_with_one_longer_arm_are_not_sent_to_the_rim(leaves, arm, dim):
    G = nx.star_graph(leaves)
    nx.add_path(G, [1, *range(len(G), len(G) + arm)])
    radii = np.linalg.norm(nh.embed(G, dim=dim).poincare, axis=1)
    # Rounding decides whether a flatter space is taken, in which the leaves lie at 0.5.
    assert 0.4 < np.median(radii) < 1.03 - 0.6 / len(G) ** 0.25


def test_a_spider_is_not_held_to_the_curvature_of_a_star():
    G = nx.star_graph(300)
    G.add_edges_from((leg, 300 + leg) for leg in range(1, 301))
    # Evenly spaced legs, with the median node at the usual radius, have an error of 0.22.
    errors = [plain.sampled_error(G, nh.embed(G, seed=seed).poincare) for seed in range(9)]
    assert np.median(errors) < 0.19
