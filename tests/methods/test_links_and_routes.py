import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

import nx_hydra as nh
from nx_hydra.descent import ranking_in_plane, ranking_in_space
from nx_hydra.runtime.parallel import Threads

both = pytest.mark.parametrize("method", ["links", "routes"])


@given(st.lists(st.integers(1, 60), min_size=1, max_size=3), st.integers(0, 80), plain.seeds)
def test_every_route_arrives(sizes, extra, seed):
    G = nx.disjoint_union_all(plain.connected_graph(n, extra, seed) for n in sizes)
    assert nh.quality(G, nh.embed(G, method="routes").pos).greedy_success == 1


@pytest.mark.parametrize(
    "G",
    [
        nx.path_graph(2000),
        nx.balanced_tree(2, 10),
        nx.binomial_tree(10),
        nx.star_graph(1500),
        nx.Graph([(i, i + 1) for i in range(700)] + [(i, 701 + i) for i in range(701)]),
    ],
    ids=str,
)
def test_every_route_arrives_in_deep_and_wide_trees(G):
    assert nh.quality(G, nh.embed(G, method="routes").pos).greedy_success == 1


@pytest.mark.parametrize(
    "G", [nx.balanced_tree(3, 4), nx.ring_of_cliques(12, 6), nx.cycle_graph(80)], ids=str
)
def test_neighbours_are_nearest_where_the_plane_has_room_for_that(G):
    assert nh.quality(G, nh.embed(G, method="links").pos).mean_average_precision > 0.93


@given(st.integers(3, 40), plain.seeds)
def test_the_ranking_gradient_matches_finite_differences(n, seed):
    G, rng = plain.connected_graph(n | 1, n // 2, seed), np.random.default_rng(seed)
    n, linked = len(G), nx.to_numpy_array(G, dtype=bool)
    polar = np.stack([rng.uniform(6, 9, n), np.sort(rng.uniform(0, 2 * np.pi, n))])
    step, shares = 1e-7 * rng.standard_normal((2, n)), 1 / linked.sum(axis=1)

    def loss(polar):
        H = plain.distances(nh.from_polar(polar.T, hyperbolic=True))
        affinities = np.cosh(H) ** -1.5
        rivals = (affinities * ~linked * ~np.eye(n, dtype=bool)).sum(axis=1, keepdims=True)
        return shares @ (np.log1p(rivals / affinities) * linked).sum(axis=1) / 1.5

    everyone = np.arange(1, n // 2 + 1), np.ones(n // 2)
    edges = np.array(G.edges).T
    sample = edges, shares[edges]
    terms = step * ranking_in_plane.ranking_gradient(edges, sample, polar, everyone, Threads())
    slope = (loss(polar + step) - loss(polar - step)) / 2
    assert terms.sum() == pytest.approx(slope, abs=1e-2 * np.abs(terms).sum() + 1e-13)


@given(st.integers(3, 150), st.sampled_from([3, 5, 16]), plain.seeds)
def test_the_gradient_by_blocks_matches_finite_differences(n, dim, seed):
    G, rng = plain.connected_graph(n, n // 2, seed), np.random.default_rng(seed)
    linked, power = nx.to_numpy_array(G, dtype=bool), ranking_in_space.power_in(dim)
    rho, ways = rng.uniform(1, 3, n), rng.standard_normal((n, dim))
    ways /= np.linalg.norm(ways, axis=1, keepdims=True)
    step, shares = 1e-6 * rng.standard_normal((n, dim + 1)), 1 / linked.sum(axis=1)
    blocks, hubs = ranking_in_space.random_blocks(ways, rng), rng.permutation(n)[:2]
    edges = np.array(G.edges).T
    negatives = ranking_in_space.Negatives.of(blocks, hubs, edges, n)
    block = negatives.places // blocks.shape[1]
    counts = (
        ((block[:, None] == block) | np.isin(range(n), hubs)) & ~linked & ~np.eye(n, dtype=bool)
    )

    def loss(step):
        turned = ways + step[:, 1:]
        radii = np.tanh((rho + step[:, 0]) / 2) / np.linalg.norm(turned, axis=1)
        affinities = np.cosh(plain.distances(radii[:, None] * turned)) ** -power
        totals = (affinities * counts).sum(axis=1, keepdims=True)
        return shares @ (np.log1p(totals / affinities) * linked).sum(axis=1) / power

    single = rho.astype(np.float32), ways.astype(np.float32)
    found = ranking_in_space.gradient(negatives, (edges, shares[edges]), *single, Threads())
    terms, slope = step * np.column_stack(found), (loss(step) - loss(-step)) / 2
    assert terms.sum() == pytest.approx(slope, abs=1e-3 * np.abs(terms).sum() + 1e-11)


@both
def test_any_graph_gets_distinct_points(method):
    for G in [*nx.graph_atlas_g()[:53], nx.empty_graph(3000), nx.complete_bipartite_graph(2, 500)]:
        z = nh.embed(G, method=method).poincare
        assert (np.linalg.norm(z, axis=1) < 1).all()
        assert pdist(z).min(initial=1) > 1e-9


@both
def test_only_the_edges_count(method):
    G = plain.connected_graph(200, 100, 0)
    messy = nx.MultiDiGraph()
    messy.add_edges_from([*G.edges, *G.edges, (3, 3)][::-1], weight=-1)
    expected = nh.embed(G, method=method, n_jobs=1).pos
    for same in messy, nx.to_scipy_sparse_array(G):
        found = nh.embed(same, method=method, n_jobs=3).pos
        assert all(np.array_equal(found[node], expected[node]) for node in G)


@both
def test_each_component_has_the_curvature_that_fits_its_hops(method):
    G = nx.disjoint_union(nx.petersen_graph(), nx.path_graph(2))
    result = nh.embed(G, method=method)
    assert result.distance(10, 11) == pytest.approx(1)
    assert result.stress == pytest.approx(
        plain.stress(plain.paths(G)[:10, :10], result.poincare[:10]), rel=1e-4
    )


@both
@pytest.mark.parametrize(
    "options",
    [{"weight": "cost"}, {"spread": True}, {"locality": 2}, {"landmarks": [0, 1, 2]}, {"dist": {}}],
    ids=str,
)
def test_an_argument_that_does_not_apply_is_named(method, options):
    with pytest.raises(ValueError, match=next(iter(options))):
        nh.embed(nx.path_graph(4), method=method, **options)


@pytest.mark.parametrize(
    "G",
    [
        nx.path_graph(400),
        nx.grid_2d_graph(25, 12),
        nx.barabasi_albert_graph(800, 1, seed=0),
        nx.disjoint_union_all([nx.path_graph(60), nx.ladder_graph(40), nx.empty_graph(2)]),
    ],
    ids=str,
)
@pytest.mark.parametrize("place", [0, -1])
def test_routes_arrive_around_a_remote_root(G, place):
    root = list(G)[place]
    pos = nh.embed(G, method="routes", root=root).pos
    assert not pos[root].any()
    assert nh.quality(G, pos).greedy_success == 1


def test_a_root_that_takes_nodes_out_of_range_is_named_as_the_cause():
    with pytest.warns(UserWarning, match="Leave root out"):
        nh.embed(nx.path_graph(41), curvature=1, root=0)
