"""Make a page on which to browse a folder: its files by kind, and the way back up."""

import argparse
import os
from collections import deque
from pathlib import Path

import networkx as nx

import nx_hydra


def folder_tree(top, limit):
    """Read a folder level by level, without hidden entries and without following links."""
    G, waiting = nx.Graph(), deque([top])
    G.add_node(".", name=top.name or str(top), kind="folder")
    while waiting:
        folder = waiting.popleft()
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError as error:
            print(f"skipped {folder}: {error.strerror}")
            continue
        for entry in (entry for entry in entries if not entry.name.startswith(".")):
            if len(G) == limit:
                print(f"stopped at {limit:,} entries; the deepest are left out")
                return G
            path = Path(entry.path)
            node = path.relative_to(top).as_posix()
            G.add_edge(folder.relative_to(top).as_posix(), node)
            if entry.is_dir(follow_symlinks=False):
                G.add_node(node, name=entry.name, kind="folder")
                waiting.append(path)
            else:
                size = entry.stat(follow_symlinks=False).st_size
                G.add_node(node, name=entry.name, kind=path.suffix or "no suffix", bytes=size)
    return G


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("folder", nargs="?", type=Path, default=Path(), help="by default, this one")
parser.add_argument("--limit", type=int, default=50_000, help="the most files and folders to show")
arguments = parser.parse_args()
if not arguments.folder.is_dir():
    parser.error(f"{arguments.folder} is not a folder")

G = folder_tree(arguments.folder.resolve(), arguments.limit)
title = G.nodes["."]["name"]
nx_hydra.explore(G, root=".", labels="name", node_color="kind", title=title).save("folder.html")
print(f"saved folder.html, with {len(G):,} files and folders")
