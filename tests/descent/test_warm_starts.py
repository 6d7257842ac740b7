import random

import networkx as nx
import numpy as np
import plain
import pytest

import nx_hydra as nh

LARGE = nx.powerlaw_cluster_graph(1300, 2, 0.2, seed=0)


def test_a_converged_start_stays_put_among_landmarks():
    found = []
    for seed in range(3):  # In one draw, the last per cent moves by anything from 0.05 to 0.16.
        last = nh.embed(LARGE, method="hydra+", seed=seed)
        moves = nh.embed(LARGE, method="hydra+", pos=last, seed=seed).poincare - last.poincare
        found.append(np.quantile(np.linalg.norm(moves, axis=1), [0.5, 0.99]))
    assert (np.mean(found, axis=0) < [0.015, 0.125]).all()


def test_a_start_with_faults_is_mended():
    G = nx.grid_2d_graph(36, 36)
    good = nh.embed(G, method="hydra+").poincare
    bent = good * np.where(np.arange(len(G)) % 10, 1, 0.3)[:, None]
    mended = nh.embed(G, method="hydra+", pos=dict(zip(G, bent, strict=True))).poincare
    assert plain.sampled_error(G, mended) < 1.05 * plain.sampled_error(G, good)


@pytest.mark.parametrize("size", [400, 1300])
@pytest.mark.parametrize("pinned", [False, True])
def test_a_chain_of_new_nodes_stays_a_chain(size, pinned):
    G = LARGE.subgraph(range(size)).copy()
    old, chain = nh.embed(G, method="hydra+").pos, nx.path_graph("abcdefghijkl")
    G.add_edges_from([(300, "a"), *chain.edges])
    found = nh.embed(G, method="hydra+", pos=old, fixed=old if pinned else None)
    assert np.median(found.distances(list(chain.edges))) < 2


@pytest.mark.parametrize("kind", ["random", "given", "fixed"])
def test_with_a_start_the_order_of_the_input_changes_nothing(kind):
    old = "random" if kind == "random" else nh.embed(LARGE.subgraph(range(1290))).pos
    edges = list(LARGE.edges)
    random.Random(0).shuffle(edges)
    options = {"pos": old, "fixed": old if kind == "fixed" else None, "iterations": 8}
    first, second = (nh.hydra_plus_layout(G, **options) for G in (LARGE, nx.Graph(edges)))
    assert all(np.array_equal(first[node], second[node]) for node in LARGE)
