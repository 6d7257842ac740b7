"""Visit the distances between all joined pairs of a network, in blocks of bounded memory."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, TypeVar

import numpy as np

from ..aliases import Array, Sparse
from ..distances.landmarks import GROUP_SIZE
from ..distances.search import NARROW_WIDTH, Search, plan_search
from ..distances.table import sample_indices
from ..network import Network
from ..runtime.parallel import Threads, checkpoint, spans
from .split import Components

T = TypeVar("T")

# The fewest rows that stand for a large component. They estimate its stress to within about 2%.
SAMPLED_ROWS = 256
# About a second's work: so many pairs for the stress, or so many visits to a node or an arc for the
# measures that follow the edges from each source.
STRESS_PAIRS, PATH_VISITS = 2**26, 2**27


def affordable_rows(network: Network, landmarks: Any, *, follows_edges: bool) -> int:
    """Return the rows to visit in each component, for a count of `landmarks`, None or "auto"."""
    if not isinstance(landmarks, str):
        return int(landmarks or len(network))
    arcs = 0 if network.adjacency is None else network.adjacency.nnz
    if follows_edges or (arcs and network.graph.data.min() < 1):  # So does a search with lengths.
        return max(SAMPLED_ROWS, PATH_VISITS // (len(network) + arcs + 1))
    return max(SAMPLED_ROWS, STRESS_PAIRS // (len(network) + 1))


@dataclass(frozen=True)
class Rows:
    """Distances from some sources to every node of their component, for one or several."""

    members: Array  # a row of nodes for each component
    sources: Array  # positions in those rows
    distances: Array  # by component, source and node, in the units of the whole network
    adjacency: Sparse  # among the members, numbered row after row; None for given distances
    weight: float = 1.0  # how many rows of distances each of these stands for

    def side_by_side(self, values: Array) -> Array:
        """Reshape values like `distances` to one row a source, with columns as in `adjacency`."""
        return np.ascontiguousarray(values.swapaxes(0, 1)).reshape(len(self.sources), -1)


def visit_rows(
    components: Components,
    visit: Callable[[Rows], T],
    threads: Threads,
    most: int,
    seed: int = 0,
    block: int = 2**19,
) -> Iterator[T]:
    """Yield ``visit(rows)`` for blocks that cover every ordered pair that a path joins.

    In a component of more than `most` nodes that is in no batch, they cover a random sample of so
    many rows. The size of a `block` is its nodes and arcs, times its sources.
    """
    sizes, has_edges = components.sizes, components.network.adjacency is not None

    def visit_from(whole: Rows, search: Search, unit: float, sources: Array) -> list[T]:
        distances, results = search(sources).T, []
        arcs = search.size if whole.adjacency is None else whole.adjacency.nnz
        for span in spans(len(sources), block // (search.size + arcs)):
            checkpoint()
            values = np.multiply(distances[None, span], unit, dtype=float, order="C")
            results.append(visit(replace(whole, sources=sources[span], distances=values)))
        return results

    for component in np.flatnonzero((sizes > 1) & ~components.is_small).tolist():
        part, members = components.part(component), components.members(component)[None]
        n, unit = len(part), part.unit / components.network.unit
        count = min(n, most)
        # A stream of its own, so that the sample is not the layout's landmarks over again.
        sources = sample_indices(n, count, np.random.default_rng([seed, 1]))
        search = plan_search(
            part, NARROW_WIDTH if count > SAMPLED_ROWS or count == n else GROUP_SIZE
        )
        whole = Rows(members, sources, np.empty(0), part.adjacency, n / count)
        tasks = [(whole, search, unit, sources[span]) for span in spans(count, search.width)]
        yield from chain.from_iterable(threads.map(visit_from, tasks))
    for members in components.batched_nodes(np.flatnonzero(components.is_small)):
        adjacency = components.batch_adjacency(members) if has_edges else None
        sources = np.arange(members.shape[1])
        yield visit(Rows(members, sources, components.distance_matrices(members), adjacency))
