"""Animate a growing graph in two ways: aligned fresh layouts, and each frame from the last."""

import matplotlib.pyplot as plt
import networkx as nx
from matplotlib.animation import FuncAnimation

import nx_hydra

FINAL = nx.powerlaw_cluster_graph(90, 2, 0.9, seed=2)
graphs = [FINAL.subgraph(range(n)) for n in range(20, 91, 7)]

aligned = [nx_hydra.hydra_plus_layout(graphs[0])]
continued = aligned.copy()
for G in graphs[1:]:
    # The best picture of each graph, turned to match the last.
    aligned.append(nx_hydra.align(nx_hydra.hydra_plus_layout(G), aligned[-1]))
    # Steadier: old nodes stay near where they were. Add fixed= to hold them there.
    continued.append(nx_hydra.hydra_plus_layout(G, pos=continued[-1]))

figure, axes = plt.subplots(1, 2, figsize=(9, 4.8), layout="tight")


def show(frame):
    for ax, title, layouts in zip(axes, ("align", "pos="), (aligned, continued), strict=True):
        ax.clear()
        nx_hydra.draw(graphs[frame], layouts[frame], ax=ax).set_title(title)


FuncAnimation(figure, show, len(graphs)).save("growing_graph.gif", writer="pillow", fps=2)
print("saved growing_graph.gif")
