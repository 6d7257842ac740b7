"""Run the blocks of a landmark embedding on threads, on an executor, or on a Dask cluster."""

import operator
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, cycle
from typing import Any, Protocol, TypeVar

import numpy as np

from ..aliases import Array
from .blas import serial_blas
from .parallel import Threads, in_order, spans, usable_cores
from .progress import Progress

T = TypeVar("T")

Search = Callable[[Array], Array]
# For each search, its sources, and the rows and columns of each part that is cut from its result.
Searches = list[tuple[Array, list[tuple[slice, slice]]]]

# The most bytes in one argument of a task. Dask warns of tasks above 10 MB.
DASK_BYTES = 2**22


class Runner(Protocol):
    """Somewhere to compute blocks of distances, keep them, and work on them."""

    def search(self, search: Search, searches: Searches) -> list[Any]:
        """Run each search, and return a handle on each part of each result."""

    def map(self, function: Callable[..., T], tasks: Sequence[tuple[Any, ...]]) -> Iterator[T]:
        """Yield ``function(*task)`` for each task, in order, with handles resolved."""


def is_dask_client(executor: object) -> bool:
    """Tell whether an executor is a Dask client."""
    # Whoever holds a client has imported distributed, so we need not.
    module = sys.modules.get("distributed")
    return module is not None and isinstance(executor, module.Client)


def runner_for(threads: Threads) -> Runner:
    """Wrap the user's executor, or else this call's threads."""
    if is_dask_client(threads.executor):
        return _OnDask(threads.executor, threads.progress)
    return _Locally(threads)


def _remotely(function: Callable[..., T], *arguments: Any) -> T:
    """Run a task with BLAS as it is on the caller, so that the result is the same."""
    with serial_blas():
        return function(*arguments)


def _search_each(search: Search, searches: Searches) -> list[Array]:
    parts = []
    for sources, cuts in searches:
        block = search(sources)
        parts += [np.ascontiguousarray(block[cut]) for cut in cuts]
    return parts


@dataclass(frozen=True)
class _Locally:
    """The distances stay with the caller. They travel with each task to an executor, if any."""

    threads: Threads

    def search(self, search: Search, searches: Searches) -> list[Any]:
        # A task for an executor carries the graph, so each of its workers gets only one.
        step = 1 if self.threads.executor is None else -(-len(searches) // self._workers())
        tasks = [(search, searches[span]) for span in spans(len(searches), step)]
        return list(chain.from_iterable(self.map(_search_each, tasks)))

    def map(self, function: Callable[..., T], tasks: Sequence[tuple[Any, ...]]) -> Iterator[T]:
        if self.threads.executor is None:
            return self.threads.map(function, tasks)
        calls = ((function, *task) for task in tasks)
        results = in_order(self.threads.executor, _remotely, calls, ahead=2 * self._workers())
        return self.threads.progress.track(results, len(tasks))

    def _workers(self) -> int:  # The standard pools do not publish their size.
        return getattr(self.threads.executor, "_max_workers", None) or usable_cores()


def _unpickled(*parts: bytes) -> Any:
    return pickle.loads(b"".join(parts))


@dataclass(frozen=True)
class _OnDask:
    """Handles are futures, so the distances stay on the workers until the last one is dropped."""

    client: Any
    progress: Progress

    def _submit(self, *call: Any, **where: Any) -> Any:
        sent = (self._send(a) if getattr(a, "nbytes", 0) > DASK_BYTES else a for a in call)
        return self.client.submit(*sent, pure=False, **where)

    def _send(self, value: Any) -> Any:
        """Return a future for a large value.

        Scattered data dies with its worker, but the scheduler keeps a task's arguments. So the
        value travels as those, in parts small enough to draw no warning from Dask.
        """
        data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        parts = [data[i : i + DASK_BYTES] for i in range(0, len(data), DASK_BYTES)]
        return self._submit(_unpickled, *(self._submit(bytes, part) for part in parts))

    def search(self, search: Search, searches: Searches) -> list[Any]:
        shared = self._send(search)
        # Left alone, Dask would run every search on the worker that already has the graph.
        homes = cycle(sorted(self.client.nthreads()) or [None])
        handles = []
        for (sources, cuts), home in zip(searches, homes, strict=False):
            where = {"workers": [home], "allow_other_workers": True} if home else {}
            parts = self._submit(_remotely, _search_each, shared, [(sources, cuts)], **where)
            handles += [self._submit(operator.getitem, parts, k, **where) for k in range(len(cuts))]
        return handles

    def map(self, function: Callable[..., T], tasks: Sequence[tuple[Any, ...]]) -> Iterator[T]:
        futures = [self._submit(_remotely, function, *task) for task in tasks]

        def results() -> Iterator[T]:
            try:
                while futures:
                    yield self.client.gather(futures[0])
                    del futures[0]
            finally:
                if futures:
                    self.client.cancel(futures)

        return self.progress.track(results(), len(tasks))
