import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import dijkstra

from nx_hydra.distances import bellman_ford, bfs, search, shortcuts
from nx_hydra.distances.padded_lists import neighbour_blocks
from nx_hydra.distances.table import all_pairs
from nx_hydra.inputs.graphs import read_graph
from nx_hydra.runtime.parallel import threads

sizes, extras = st.integers(2, 150), st.integers(0, 600)


@given(sizes, extras, plain.seeds)
def test_both_breadth_first_searches_count_hops(n, extra, seed):
    G = plain.connected_graph(n, extra, seed)
    adjacency, D = read_graph(G).adjacency, plain.paths(G)
    sources = np.random.default_rng(seed).permutation(n)[: n // 2 + 1]
    found = np.empty((n, len(sources)), np.uint8)
    bfs.bit_parallel_hops(neighbour_blocks(adjacency, 64, weighted=False), sources, found)
    assert np.array_equal(found, D[:, sources])
    assert np.array_equal(bfs.hops_from(adjacency, sources[0]), D[sources[0]])


@given(sizes, extras, plain.seeds)
def test_relaxation_and_pruning_agree_with_dijkstra(n, extra, seed):
    adjacency = read_graph(plain.connected_graph(n, extra, seed, weighted=True)).adjacency
    D, found = dijkstra(adjacency), np.empty((n, n), np.float32)
    blocks = neighbour_blocks(adjacency, 64, weighted=True)
    assert not bellman_ford.bellman_ford_distances(blocks, np.arange(n), found, max_sweeps=1)
    assert bellman_ford.bellman_ford_distances(blocks, np.arange(n), found, max_sweeps=n + 1)
    assert np.allclose(found, D, rtol=1e-5)
    assert np.allclose(dijkstra(shortcuts.without_slack_edges(adjacency)), D)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(
    "G",
    [
        nx.path_graph(256),
        nx.compose(nx.path_graph(390), nx.Graph([(195, 390)])),  # It needs two bytes a pair.
        nx.cycle_graph(600),
        nx.star_graph(1100),
        nx.gnm_random_graph(300, 9000, 1),
    ],
    ids=str,
)
def test_every_route_to_all_pairs_gives_the_shortest_paths(G, weighted):
    G = G.copy()
    if weighted:
        nx.set_edge_attributes(G, {edge: 1 + i % 7 for i, edge in enumerate(G.edges)}, "weight")
    network = read_graph(G)
    with threads(2) as pool:
        assert np.allclose(all_pairs(network, pool).matrix * network.unit, plain.paths(G))


def test_of_a_complete_graph_whose_long_edges_have_detours_only_the_short_ones_stay():
    G = nx.complete_graph(20)
    nx.set_edge_attributes(G, {edge: 1 if 0 in edge else 3 for edge in G.edges}, "weight")
    assert shortcuts.without_slack_edges(read_graph(G).adjacency).nnz == 2 * 19


def line_with_a_far_depot(n):
    G = nx.path_graph(n)
    G.add_weighted_edges_from((n, stop, n / 2) for stop in range(n))
    return G


def test_a_hub_that_no_shortest_path_uses_does_not_hide_their_depth():
    assert search.is_deep(read_graph(line_with_a_far_depot(600)))


def test_sweeps_give_way_to_dijkstra_where_the_probe_was_wrong(monkeypatch):
    network, sources, calls = read_graph(line_with_a_far_depot(1500)), np.array([0, 700]), []
    monkeypatch.setattr(search, "_depth", lambda network: 1)
    monkeypatch.setattr(search, "dijkstra", lambda *a, **k: calls.append(k) or dijkstra(*a, **k))
    found = search.plan_search(network)(sources)
    assert np.allclose(found.T, dijkstra(network.adjacency, indices=sources))
    assert calls
