"""Draw graphs under both layouts, beside NetworkX's own, into the current folder.

Each edge list passed adds a row. With --all, many more kinds of graph are drawn.
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import networkx as nx

import nx_hydra

LAYOUTS = {
    "hyperbolic_layout": nx_hydra.hyperbolic_layout,
    "hydra_plus_layout": nx_hydra.hydra_plus_layout,
    "nx.spring_layout": lambda G: nx.spring_layout(G, seed=1),
    "nx.kamada_kawai_layout": nx.kamada_kawai_layout,
}
GRAPHS = {
    "Les Misérables": nx.Graph(nx.les_miserables_graph().edges),
    "scale-free tree": nx.barabasi_albert_graph(300, 1, seed=1),
    "communities": nx.planted_partition_graph(6, 40, 0.25, 0.004, seed=1),
    "grid": nx.grid_2d_graph(12, 12),
}
if "--all" in sys.argv:
    GRAPHS |= {
        "karate club": nx.Graph(nx.karate_club_graph().edges),
        "balanced tree": nx.balanced_tree(3, 5),
        "random tree": nx.from_prufer_sequence([k * k * k % 397 % 300 for k in range(298)]),
        "forest": nx.disjoint_union_all(
            nx.barabasi_albert_graph(n, 1, seed=n) for n in (60, 45, 30, 12, 5, 2)
        ),
        "caves": nx.connected_caveman_graph(20, 10),
        "clustered": nx.powerlaw_cluster_graph(300, 2, 0.9, seed=1),
        "small world": nx.connected_watts_strogatz_graph(300, 6, 0.03, seed=1),
        "geometric": nx.random_geometric_graph(300, 0.11, seed=1),
        "star": nx.star_graph(400),
        "barbell": nx.barbell_graph(15, 8),
        "southern women": nx.davis_southern_women_graph(),
        "dodecahedron": nx.dodecahedral_graph(),
    }
for path in (Path(name) for name in sys.argv[1:] if name != "--all"):
    GRAPHS[path.name.split(".")[0]] = nx.read_edgelist(path, data=False)


def panel(ax, G, pos, title):
    """Draw as a NetworkX user would, with a colour for each community."""
    groups = nx.community.louvain_communities(nx.convert_node_labels_to_integers(G), seed=1)
    colours = {node: f"C{k}" for k, group in enumerate(groups) for node in group}
    size = min(45, 5000 / len(G))
    colours = [colours[k] for k in range(len(G))]
    nx.draw(
        G, pos, ax, node_size=size, node_color=colours, linewidths=0, width=0.4, edge_color="0.4"
    )
    ax.set_title(title, fontsize=9)
    ax.set_aspect("equal", "datalim")


names = list(GRAPHS)
for first in range(0, len(names), 4):
    figure = plt.figure(figsize=(12, 12.4), layout="tight")
    for row, name in enumerate(names[first : first + 4]):
        for column, (title, layout) in enumerate(LAYOUTS.items(), 1):
            ax = figure.add_subplot(4, 4, 4 * row + column)
            panel(ax, GRAPHS[name], layout(GRAPHS[name]), f"{name}: {title}")
    figure.savefig(
        file := f"comparison_{first // 4 + 1}.png" if first else "comparison.png", dpi=100
    )
    print("saved", file)
