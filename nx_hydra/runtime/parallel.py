"""Threads for NumPy kernels, with BLAS held to one thread beneath them."""

import math
import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from queue import SimpleQueue
from typing import Any, TypeVar

import numpy as np

from ..aliases import Array
from .blas import serial_blas
from .progress import Progress

T = TypeVar("T")

SCRATCH_BYTES = 2**23  # the largest buffer that a thread keeps

_this_thread = threading.local()


def usable_cores() -> int:
    """Count the cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def spans(stop: int, step: int, start: int = 0) -> list[slice]:
    """Cut a range into consecutive slices."""
    return [slice(i, min(i + step, stop)) for i in range(start, stop, step)]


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


class _Pool(Executor):
    """Threads that start on demand. Where none can start, the caller runs each task itself.

    The standard pool refuses work in Pyodide, and once the interpreter has begun to shut down.
    """

    def __init__(self, count: int) -> None:
        self._count = count
        self._threads: list[threading.Thread] = []
        self._tasks: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._stop = threading.Event()

    def submit(self, function: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        future: Future[T] = Future()

        def task() -> None:
            if future.set_running_or_notify_cancel():
                try:
                    checkpoint()
                    future.set_result(function(*args, **kwargs))
                except BaseException as error:  # raised again by future.result()
                    future.set_exception(error)

        if len(self._threads) < self._count:
            self._threads.append(threading.Thread(target=self._work, name="nx-hydra"))
            try:
                self._threads[-1].start()
            except RuntimeError:
                self._threads.pop()
                self._count = len(self._threads)
        if self._threads:
            self._tasks.put(task)
        else:
            future.set_result(function(*args, **kwargs))
        return future

    def _work(self) -> None:
        _this_thread.stop = self._stop
        with serial_blas():
            for task in iter(self._tasks.get, None):
                task()
                del task  # or its result would be held until the next one arrives

    def close(self) -> None:
        self._stop.set()
        for _ in self._threads:
            self._tasks.put(None)
        for thread in self._threads:
            if thread.ident is not None:
                thread.join()


@contextmanager
def threads(n_jobs: int | None, progress: bool | None = False) -> Iterator[Threads]:
    """Start threads on demand, and see that none outlives the block, even after Ctrl-C."""
    count = n_jobs or usable_cores()
    with serial_blas(), closing(Progress(progress)) as bar, closing(_Pool(count)) as pool:
        yield Threads(pool if count > 1 else None, count, bar)
