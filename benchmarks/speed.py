"""The time of both layouts beside a textbook hydra and three peers."""

import shutil

import networkx as nx
import numpy as np
from harness import arguments, figure, header, networks, row, seconds, timed
from peers import igraph_fr, sfdp, sgd2_sparse
from scipy.sparse.csgraph import shortest_path
from scipy.sparse.linalg import eigsh

import nx_hydra


def textbook(G):
    """Return the seconds for SciPy's shortest paths, cosh and ARPACK."""

    def hydra():
        A = np.cosh(shortest_path(nx.to_scipy_sparse_array(G), "D", directed=False))
        return eigsh(A, 1, which="LA"), eigsh(A, 2, which="SA")

    return timed(hydra)[0]


def with_new_nodes(G):
    old, G = nx_hydra.hyperbolic_layout(G), G.copy()
    G.add_edges_from((len(old) + k, k * len(old) // 10) for k in range(10))
    return seconds(nx_hydra.hydra_plus_layout, G, pos=old, fixed=old)


def our_seconds(G):
    hydra, plus = nx_hydra.hyperbolic_layout, nx_hydra.hydra_plus_layout
    return {
        "hydra": seconds(hydra, G),
        "hydra, `spread=False`": seconds(hydra, G, spread=False),
        "hydra, `landmarks=None`": seconds(hydra, G, landmarks=None),
        "hydra, `curvature=1`": seconds(hydra, G, curvature=1),
        "hydra+": seconds(plus, G),
        "hydra+, `locality=2`": seconds(plus, G, locality=2),
        "hydra+, `landmarks=None`": seconds(plus, G, landmarks=None),
        "hydra+, ten new nodes": with_new_nodes(G),
    }


def peer_seconds(G):
    peers = {"s_gd2, sparse": sgd2_sparse, "igraph": igraph_fr}
    peers |= {"sfdp": sfdp} if shutil.which("sfdp") else {}
    return {name: seconds(layout, G) for name, layout in peers.items()}


def with_weights(G):
    G, rng = G.copy(), np.random.default_rng(0)
    nx.set_edge_attributes(G, {edge: rng.uniform(0.2, 2) for edge in G.edges}, "weight")
    return G


def main():
    columns = {}
    for name, G in networks(arguments(__doc__).parse_args()):
        baseline, weighted = textbook(G), with_weights(G)
        times = {"textbook": baseline, **peer_seconds(G), **our_seconds(G)}
        cells = {what: (time, baseline / time) for what, time in times.items()}
        time = seconds(nx_hydra.hyperbolic_layout, weighted)
        cells["hydra, weighted"] = time, textbook(weighted) / time
        columns[name] = cells

    header("seconds (speed-up)", *columns)
    for what in cells:
        row(
            what,
            *(f"{figure(found[what][0])} ({found[what][1]:.0f})" for found in columns.values()),
        )


if __name__ == "__main__":
    main()
