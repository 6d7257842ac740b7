"""Time and memory of both layouts beside a textbook hydra and three peers, and by stage."""

import cProfile
import pstats
import shutil

import networkx as nx
import numpy as np
from harness import arguments, figure, header, isolated, networks, row, seconds, timed
from peers import igraph_fr, sfdp, sgd2_sparse
from scipy.sparse.csgraph import shortest_path
from scipy.sparse.linalg import eigsh

import nx_hydra

STAGES = {
    "read": "read_request",
    "number": "structural_order",
    "distances": "find_distances",
    "curvature": "readable_scale",
    "eigenvectors": "hydra_points",
    "angles": "best_adjustment",
    "circular order": "community_angles",
    "descent": "lower_stress",
    "picture": "draw_component",  # with its circular order
}


def textbook(G):
    """Return the seconds for SciPy's shortest paths, cosh and ARPACK."""

    def hydra():
        A = np.cosh(shortest_path(nx.to_scipy_sparse_array(G), "D", directed=False))
        return eigsh(A, 1, which="LA"), eigsh(A, 2, which="SA")

    return timed(hydra)[0]


def stage_seconds(layout, G):
    """Return each stage's time under the profiler, as the mean of five calls."""
    profile = cProfile.Profile()
    for _ in range(5):
        profile.runcall(layout, G)
    times = {key[2]: found[3] / 5 for key, found in pstats.Stats(profile).stats.items()}
    # The picture asks for the coordinates, whose stages are listed on their own.
    times["draw_component"] -= times.get("at_chosen_curvature", 0)
    return [times.get(name, 0) for name in STAGES.values()]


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
    columns, stages = {}, []
    for name, G in networks(arguments(__doc__).parse_args()):
        baseline, weighted = textbook(G), with_weights(G)
        times = {"textbook": baseline, **peer_seconds(G), **our_seconds(G)}
        cells = {what: (time, baseline / time) for what, time in times.items()}
        time = seconds(nx_hydra.hyperbolic_layout, weighted)
        cells["hydra, weighted"] = time, textbook(weighted) / time
        columns[name] = cells
        for method, layout in (
            ("hydra", nx_hydra.hyperbolic_layout),
            ("hydra+", nx_hydra.hydra_plus_layout),
        ):
            milliseconds = (round(1000 * time) for time in stage_seconds(layout, G))
            stages.append([name, method, *milliseconds, round(isolated(layout, G)[1])])

    header("seconds (speed-up)", *columns)
    for what in cells:
        row(
            what,
            *(f"{figure(found[what][0])} ({found[what][1]:.0f})" for found in columns.values()),
        )
    header("network", "method", *STAGES, "MB")
    for cells in stages:
        row(*cells)


if __name__ == "__main__":
    main()
