"""What the benchmarks share: networks, clocks, fresh processes and tables."""

import argparse
import multiprocessing
import re
import time
from pathlib import Path

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import dijkstra

import nx_hydra


def road_map(n):
    """Return the shortest roads that join n places, and a few more beside them."""
    places = np.random.default_rng(1).random((n, 2))
    near = nx.random_geometric_graph(n, 2 / n**0.5, pos=dict(enumerate(places)))
    for u, v, data in near.edges(data=True):
        data["weight"] = np.linalg.norm(places[u] - places[v])
    return nx.Graph([*nx.minimum_spanning_edges(near, data=False), *list(near.edges)[::15]])


def hyperbolic_random_graph(n, seed, degree=10, exponent=2.6, temperature=0.4):
    """Return the largest component of a graph of the S1 model, and every node's true angle."""
    rng = np.random.default_rng(seed)
    weights = 1 + rng.pareto(exponent - 1, n)
    weights, angles = degree * weights / weights.mean(), rng.uniform(0, 2 * np.pi, n)
    reach, G = np.sinc(temperature) * np.pi / (degree * n), nx.empty_graph(n)
    for u in range(n):
        ratios = abs(np.angle(np.exp(1j * (angles[:u] - angles[u])))) / (
            reach * weights[u] * weights[:u]
        )
        is_joined = rng.random(u) * (1 + ratios ** (1 / temperature)) < 1
        G.add_edges_from((u, v) for v in np.flatnonzero(is_joined).tolist())
    return G.subgraph(max(nx.connected_components(G), key=len)).copy(), angles


GENERATED = {
    "scale-free": lambda: nx.barabasi_albert_graph(4000, 2, seed=1),
    "clustered": lambda: nx.powerlaw_cluster_graph(2000, 8, 0.6, seed=1),
    "small-world": lambda: nx.connected_watts_strogatz_graph(1000, 6, 0.05, seed=1),
    "sparse": lambda: road_map(3000),
    "karate-club": lambda: nx.Graph(nx.karate_club_graph().edges),
    "tree": lambda: nx.balanced_tree(3, 6),
    "grid": lambda: nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30)),
}


def arguments(description):
    """Return a parser for the options that choose networks."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--data", type=Path, help="a folder of edge lists, NAME.edges[.gz]")
    parser.add_argument("names", nargs="*", help=f"files in it, or any of {', '.join(GENERATED)}")
    return parser


def networks(args, largest=20_000, whole=False):
    """Yield the name of each chosen network, and its largest component or the `whole` of it."""
    files = {}
    if args.data:
        files = {path.name.split(".")[0]: path for path in sorted(args.data.glob("*.edges*"))}
        if not files:
            raise SystemExit(f"{args.data} holds no file named NAME.edges or NAME.edges.gz")
    if unknown := set(args.names) - set(files) - set(GENERATED):
        raise SystemExit(f"no such network: {', '.join(sorted(unknown))}")
    for name in args.names or files or GENERATED:
        G = nx.read_edgelist(files[name], data=False) if name in files else GENERATED[name]()
        if not whole:
            G.remove_nodes_from(set(G) - max(nx.connected_components(G), key=len))
        if args.names or len(G) <= largest:
            yield name, nx.convert_node_labels_to_integers(G)


def relative_error(A, points, rows=64, absolute=False, distance=nx_hydra.hyperbolic_distance):
    """Return best-fit stress on sampled rows, over the size of the distances unless `absolute`."""
    sums = np.zeros(3)
    for source in np.random.default_rng(7).choice(A.shape[0], rows, replace=False):
        d, h = dijkstra(A, indices=source), distance(points[source], points)
        sums += h @ h, h @ d, d @ d
    return np.sqrt(max(0, sums[2] - sums[1] ** 2 / sums[0]) / (1 if absolute else sums[2]))


def timed(function, *args, **options):
    """Return the seconds that a call takes, and its result."""
    start = time.perf_counter()
    result = function(*args, **options)
    return time.perf_counter() - start, result


def seconds(function, *args, **options):
    """Return the best time of as many calls as fit into two seconds, up to twenty."""
    times = []
    while sum(times) < 2 and len(times) < 20:
        times.append(timed(function, *args, **options)[0])
    return min(times)


def _megabytes(field):
    status = Path("/proc/self/status")
    if not status.exists():  # Linux only
        return float("nan")
    return int(re.search(rf"{field}:\s*(\d+)", status.read_text())[1]) / 1024


def _measure(pipe, function, args):
    before = _megabytes("VmRSS")
    if (peak := Path("/proc/self/clear_refs")).exists():
        peak.write_text("5")  # forget the peak that receiving the arguments left
    pipe.send("started")
    elapsed, result = timed(function, *args)
    pipe.send((elapsed, _megabytes("VmHWM") - before, result))


def isolated(function, *args, limit=None):
    """Return seconds, peak extra megabytes and the result from a new process; None past `limit`."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_measure, args=(theirs, function, args))
    process.start()
    theirs.close()
    try:
        ours.recv()
        return ours.recv() if ours.poll(limit) else None
    finally:
        process.kill()
        process.join()


def figure(value):
    """Format a number to three digits or to the unit, whichever is finer."""
    if isinstance(value, str):
        return value
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def row(*cells):
    """Print a row of a Markdown table."""
    print("| " + " | ".join(map(figure, cells)) + " |", flush=True)


def header(*titles):
    """Print the head of a Markdown table."""
    print()
    row(*titles)
    row(*["---"] * len(titles))
