"""Animate a changing graph in two ways: aligned fresh layouts, and each frame from the last."""

import random

import matplotlib.pyplot as plt
import networkx as nx
from matplotlib.animation import FuncAnimation

import nx_hydra

FINAL, rng = nx.powerlaw_cluster_graph(90, 2, 0.9, seed=2), random.Random(0)
graphs = [FINAL.subgraph(range(20)).copy()]
for n in range(27, 91, 7):
    # Seven nodes join. One edge is lost, and a node gains an edge to a friend of a friend.
    G = nx.Graph([*graphs[-1].edges, *(edge for edge in FINAL.edges if n - 7 <= max(edge) < n)])
    bridges = set(nx.bridges(G))
    G.remove_edge(*rng.choice([edge for edge in G.edges if edge not in bridges]))
    node = rng.randrange(n)
    G.add_edge(node, min(nx.descendants_at_distance(G, node, 2)))
    graphs.append(G)

aligned = [nx_hydra.hyperbolic_layout(graphs[0])]
continued = aligned.copy()
for G in graphs[1:]:
    # The best picture of each graph, turned to match the last.
    aligned.append(nx_hydra.align(nx_hydra.hyperbolic_layout(G), aligned[-1]))
    # Steadier: nodes move only as far as their edges ask. Add fixed= to hold some in place.
    continued.append(nx_hydra.hyperbolic_layout(G, pos=continued[-1]))

figure, axes = plt.subplots(1, 2, figsize=(9, 4.8), layout="tight")


def show(frame):
    for ax, title, layouts in zip(axes, ("align", "pos="), (aligned, continued), strict=True):
        ax.clear()
        nx_hydra.draw(graphs[frame], layouts[frame], ax=ax).set_title(title)


FuncAnimation(figure, show, len(graphs)).save("growing_graph.gif", writer="pillow", fps=2)
print("saved growing_graph.gif")
