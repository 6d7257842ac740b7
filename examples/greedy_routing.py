"""Route with no routing table: always step to the neighbour that lies nearest the target."""

import networkx as nx

import nx_hydra

G = nx.les_miserables_graph()
pos = nx_hydra.embed(G, method="routes").pos


def route(source, target):
    """Return the greedy route, or None if it runs into a loop."""
    path = [source]
    while path[-1] != target:
        step = min(
            G[path[-1]], key=lambda node: nx_hydra.hyperbolic_distance(pos[node], pos[target])
        )
        if step in path:
            return None
        path.append(step)
    return path


print("greedy:  ", route("Napoleon", "Enjolras"))
print("shortest:", nx.shortest_path(G, "Napoleon", "Enjolras"))
print(f"routes that arrive: {nx_hydra.quality(G, pos, weight=None).greedy_success:.0%}")
