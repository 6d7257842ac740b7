"""Store what this release gives, for later ones to open: ``python tests/stored/store.py NAME``.

Run it with the oldest NumPy and SciPy that pyproject.toml allows, which cannot open newer pickles.
"""

import pickle
import sys
from pathlib import Path

import networkx as nx

import nx_hydra

if __name__ == "__main__":
    G = nx.disjoint_union_all([nx.petersen_graph(), nx.path_graph(3), nx.empty_graph(1)])
    G.add_edge(12, "far", weight=2.5)
    results = [
        nx_hydra.embed(G),
        nx_hydra.embed(G, method="hydra+", dim=3, curvature=0.5),
        nx_hydra.embed(G, method="links"),
        nx_hydra.embed(G, spread=True),
        nx_hydra.hydra([[0, 3, 4], [3, 0, 5], [4, 5, 0]]),
    ]
    stored = []
    for result in results:
        pickled = pickle.dumps(result, 4)  # before any of its values is cached
        answers = {
            "pos": {node: point.tolist() for node, point in result.pos.items()},
            "raw": None if result.raw is None else result.raw.tolist(),
            "curvature": float(result.curvature),
            "stress": float(result.stress),
            "distances": [result.distance(u, v) for u in result.nodes for v in result.nodes],
        }
        stored.append((pickled, answers))
    Path(__file__).with_name(f"{sys.argv[1]}.pickle").write_bytes(pickle.dumps(stored, 4))
