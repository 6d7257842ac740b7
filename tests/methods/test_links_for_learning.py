"""The method "links" in any dimension, with a root, and with new nodes."""

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist
from scipy.stats import spearmanr

import nx_hydra as nh

G = nx.powerlaw_cluster_graph(600, 3, 0.7, seed=1)


def links(G, dim=16, **options):
    return nh.embed(G, method="links", dim=dim, **options)


def precision(G, pos):
    return nh.quality(G, pos).mean_average_precision


def recall(result, nodes):
    """The share of the nodes' neighbours among as many of their nearest."""
    return np.mean([len(set(result.nearest(v, len(G[v]))) & set(G[v])) / len(G[v]) for v in nodes])


def test_more_dimensions_keep_more_neighbours_nearest():
    found = [precision(G, links(G, dim)) for dim in (2, 3, 5, 8, 16, 64)]
    assert (np.diff(found) > -0.02).all()
    assert found[-2] > 0.95


def test_points_survive_float32():
    points = links(G, 3).poincare
    assert precision(G, points.astype(np.float32)) > precision(G, points) - 0.005


@pytest.mark.parametrize("dim", [3, 16])
def test_any_graph_gets_distinct_points(dim):
    for H in [*nx.graph_atlas_g()[:19], nx.empty_graph(300), nx.complete_bipartite_graph(2, 200)]:
        points = links(H, dim).poincare
        assert points.shape == (len(H), dim)
        assert (np.linalg.norm(points, axis=1) < 1).all()
        assert pdist(points).min(initial=1) > 1e-9


def test_neither_threads_nor_the_order_of_the_input_matter(monkeypatch):
    monkeypatch.setattr("nx_hydra.runtime.parallel.MIN_THREADED_SIZE", 0)
    monkeypatch.setattr("nx_hydra.descent.ranking_in_space.BLOCK_SIZE", 4)
    pos, other = links(G, 8, n_jobs=1).pos, links(nx.Graph(list(G.edges)[::-1]), 8, n_jobs=3).pos
    assert all(np.array_equal(pos[node], other[node]) for node in G)


@pytest.mark.parametrize("closed", [False, True])
def test_below_a_root_the_radius_follows_the_depth(closed):
    tree = nx.gn_graph(500, seed=1)
    H, depths = (
        nx.transitive_closure(tree) if closed else tree,
        nx.shortest_path_length(tree, target=0),
    )
    result = links(H, root=0)
    assert not result.pos[0].any()
    assert spearmanr(np.linalg.norm(result.poincare, axis=1), [depths[v] for v in H])[0] > 0.8
    assert precision(H, result) > 0.98


@pytest.mark.parametrize("dim", [2, 16])
@pytest.mark.parametrize("count", [30, 400], ids=["a few", "many"])
def test_new_nodes_find_their_neighbours_and_old_ones_stay(dim, count):
    old, new = links(G.subgraph(range(600 - count)), dim).pos, range(600 - count, 600)
    result = links(G, dim, pos=old, fixed=old)
    assert all(np.array_equal(result.pos[node], old[node]) for node in old)
    assert recall(result, new) > (0.75 if count < 300 else 0.5) * recall(links(G, dim), new)


@pytest.mark.parametrize("dim", [2, 5])
def test_new_chains_components_and_lone_nodes_get_places(dim):
    old, H = links(G, dim).pos, G.copy()
    nx.add_path(H, [0, *range(600, 610)])
    nx.add_cycle(H, range(610, 615))
    H.add_node(615)
    points = links(H, dim, pos=old, fixed=old).poincare
    assert (np.linalg.norm(points, axis=1) < 1).all()
    assert pdist(points).min() > 1e-9


@pytest.mark.parametrize(
    "options", [{"dim": 1}, {"pos": "random"}, {"method": "routes", "dim": 3}], ids=str
)
def test_what_cannot_work_is_named(options):
    with pytest.raises(ValueError, match=list(options)[-1]):
        nh.embed(nx.path_graph(4), **{"method": "links"} | options)
