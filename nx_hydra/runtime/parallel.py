"""Threads for NumPy kernels, with BLAS held to one thread beneath them."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any, TypeVar

import numpy as np

from .blas import serial_blas
from .progress import Progress

T = TypeVar("T")

# Below this many nodes, a task over all of them is so short that threads chiefly wait for the GIL.
# With threads, coordinates for 2,000 to 10,000 nodes take a tenth to a fifth longer.
MIN_THREADED_SIZE = 2**14

_this_thread = threading.local()


def usable_cores() -> int:
    """Count the cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def spans(stop: int, step: int) -> list[slice]:
    """Cut a range into consecutive slices of `step` items, or of one if that is less."""
    return [slice(i, min(i + max(step, 1), stop)) for i in range(0, stop, max(step, 1))]


def checkpoint() -> None:
    """Abandon a long task here if the call that it serves has been interrupted."""
    stop = getattr(_this_thread, "stop", None)
    if stop is not None and stop.is_set():
        raise CancelledError


def in_order(
    pool: Executor, function: Callable[..., T], tasks: Iterable[tuple[Any, ...]], ahead: int
) -> Iterator[T]:
    """Yield results in the order of the tasks, with at most `ahead` of them in flight."""
    pending: deque[Future[T]] = deque()
    try:
        for task in tasks:
            pending.append(pool.submit(function, *task))
            if len(pending) >= ahead:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


@dataclass(frozen=True)
class Threads:
    """The threads of one call.

    Work is cut into the same tasks whatever the number of threads, and results come back in
    order, so sums over them agree to the last bit.
    """

    pool: Executor | None = None
    count: int = 1
    progress: Progress = field(default_factory=Progress)
    executor: Any = None  # the user's, for the work on landmarks

    def map(self, function: Callable[..., T], tasks: Sequence[tuple[Any, ...]]) -> Iterator[T]:
        """Yield ``function(*task)`` for each task."""
        if self.pool is None or len(tasks) < 2:
            results: Iterator[T] = (function(*task) for task in tasks)
        else:
            results = in_order(self.pool, function, tasks, ahead=4 * self.count)
        return self.progress.track(results, len(tasks))

    def for_size(self, n: int) -> "Threads":
        """Return the threads that pay for tasks over so many nodes: all of them, or none."""
        return self if n >= MIN_THREADED_SIZE else replace(self, pool=None, count=1)

    def quietly(self) -> "Threads":
        """Return the same threads, for work that is worth neither the bar nor an executor."""
        return Threads(self.pool, self.count)


class _Pool(ThreadPoolExecutor):
    """The standard pool, except that the caller runs a task itself where no thread can start.

    That is so in Pyodide, and once the interpreter has begun to shut down. There, a layout of more
    than a few hundred nodes would otherwise end in a RuntimeError.
    """

    def __init__(self, count: int) -> None:
        super().__init__(count, "nx-hydra")
        self._stop = threading.Event()
        self._workers: set[threading.Thread] = set()

    def submit(self, function: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        task = cache(partial(function, *args, **kwargs))  # so that it runs only once
        try:
            return super().submit(self._run, task)
        except RuntimeError:
            self.shutdown()  # The task may be queued already, for a thread that did start.
        future: Future[T] = Future()
        future.set_result(task())
        return future

    def _run(self, task: Callable[[], T]) -> T:
        _this_thread.stop = self._stop
        self._workers.add(threading.current_thread())
        with serial_blas():
            return task()

    def close(self) -> None:
        self._stop.set()
        self.shutdown(cancel_futures=True)
        # The standard pool loses track of a thread if Ctrl-C comes while that one is starting.
        for worker in list(self._workers):
            worker.join()


@contextmanager
def threads(
    n_jobs: int | None, progress: bool | None = False, executor: Any = None
) -> Iterator[Threads]:
    """Start threads on demand, and see that none outlives the block, even after Ctrl-C."""
    # glibc keeps freed memory up to twice the largest block that it has seen freed (mallopt(3)).
    # Without this block, each step of a loop pays for new pages: a third of a small picture's time.
    np.empty(2**23, np.uint8)
    count = n_jobs or usable_cores()
    with serial_blas(), closing(Progress(progress)) as bar, closing(_Pool(count)) as pool:
        yield Threads(pool if count > 1 else None, count, bar, executor)
