"""Threads for NumPy kernels, with BLAS held to one thread beneath them."""

import math
import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeVar

import numpy as np
from threadpoolctl import ThreadpoolController

from ..aliases import Array
from .progress import Progress

T = TypeVar("T")

SCRATCH_BYTES = 2**23  # the largest buffer that a thread keeps

_this_thread = threading.local()


def usable_cores() -> int:
    """Count the cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def checkpoint() -> None:
    """Abandon a long task here if the call that it serves has been interrupted."""
    stop = getattr(_this_thread, "stop", None)
    if stop is not None and stop.is_set():
        raise CancelledError


def scratch(name: str, shape: tuple[int, ...], dtype: Any) -> Array:
    """Return this thread's reusable buffer of that name.

    A kernel that allocates its tiles afresh spends as long on page faults as on arithmetic.
    """
    size = math.prod(shape) * np.dtype(dtype).itemsize
    if size > SCRATCH_BYTES:
        return np.empty(shape, dtype)
    buffers = vars(_this_thread)
    if name not in buffers or len(buffers[name]) < size:
        buffers[name] = np.empty(size, np.uint8)
    return np.ndarray(shape, dtype, buffers[name])


@cache
def _controller() -> Any:
    return ThreadpoolController()


def _limit_blas() -> Any:
    return _controller().limit(limits=1, user_api="blas")


class _SharedLimit:
    """A limit on BLAS that lasts from the start of the first running call to the end of the last.

    OpenBLAS has one limit for the process, and threadpoolctl lets only the thread that set it
    lift it. So a thread of its own does both.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._calls = 0
        self._undo = ExitStack()

    def __enter__(self) -> None:
        with self._lock:
            if not self._calls:
                keeper = self._undo.enter_context(ThreadPoolExecutor(1, "nx-hydra"))
                limit = keeper.submit(_limit_blas)
                self._undo.callback(keeper.submit, lambda: limit.result().restore_original_limits())
                limit.result()
            self._calls += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._calls -= 1
            if not self._calls:
                self._undo.close()


_shared_limit = _SharedLimit()


@contextmanager
def serial_blas() -> Iterator[None]:
    """Hold BLAS to one thread.

    Our own threads already fill the cores, and a threaded BLAS sums in an order that depends on
    its thread count.
    """
    with _shared_limit, _limit_blas():  # the second is for MKL, which has a limit for each thread
        yield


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

    def map(self, function: Callable[..., T], tasks: Sequence[tuple[Any, ...]]) -> Iterator[T]:
        """Yield ``function(*task)`` for each task."""
        if self.pool is None or len(tasks) < 2:
            results: Iterator[T] = (function(*task) for task in tasks)
        else:
            results = in_order(self.pool, function, tasks, ahead=4 * self.count)
        return self.progress.track(results, len(tasks))

    def quietly(self) -> "Threads":
        """Return the same threads, for side work that the progress bar should not count."""
        return Threads(self.pool, self.count)


@contextmanager
def threads(n_jobs: int | None, progress: bool | None = False) -> Iterator[Threads]:
    """Start threads on demand, and see that none outlives the block, even after Ctrl-C."""
    count = n_jobs or usable_cores()
    stop, started = threading.Event(), []

    def enlist() -> None:
        started.append(threading.current_thread())
        _this_thread.stop = stop
        _limit_blas()

    pool = ThreadPoolExecutor(count, "nx-hydra", enlist)
    with serial_blas(), closing(Progress(progress)) as bar:
        try:
            yield Threads(pool if count > 1 else None, count, bar)
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)
            for thread in started:  # the pool forgets one whose start was interrupted
                thread.join()
