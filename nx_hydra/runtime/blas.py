"""Hold BLAS to one thread while calls run, and leave it as it was.

Our own threads already fill the cores, and a threaded BLAS sums in an order that depends on its
thread count.
"""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from threadpoolctl import ThreadpoolController


@cache
def _all_libraries() -> Any:
    return ThreadpoolController().select(user_api="blas")


@cache
def _libraries(*, per_thread: bool) -> Any:
    """Return the BLAS libraries whose limit belongs to a thread, or those with one for all."""
    blas = _all_libraries()
    paths = [
        info["filepath"]
        for info in blas.info()
        if per_thread == (info["internal_api"] == "mkl" or info.get("threading_layer") == "openmp")
    ]
    return blas.select(filepath=paths)


class _SharedLimit:
    """A limit that lasts from the start of the first running call to the end of the last."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._calls = 0
        self._limit: Any = None

    def __enter__(self) -> None:
        with self._lock:
            if not self._calls:
                self._limit = _libraries(per_thread=False).limit(limits=1)
                self._give_up_control()
            self._calls += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._calls = max(0, self._calls - 1)
            if not self._calls:
                self._lift()

    def after_fork(self) -> None:
        """Forget the parent's calls, which will never end in the child."""
        self._lock, self._calls = threading.Lock(), 0
        self._lift()

    def _lift(self) -> None:
        if self._limit is not None:
            self._limit.restore_original_limits()
            self._limit = None
            self._give_up_control()

    @staticmethod
    def _give_up_control() -> None:
        # Only the thread that set a limit may change it, until that thread leaves a `with`.
        with _libraries(per_thread=False).limit():
            pass


_shared_limit = _SharedLimit()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_shared_limit.after_fork)


@contextmanager
def serial_blas() -> Iterator[None]:
    """Hold BLAS to one thread."""
    with _shared_limit, _libraries(per_thread=True).limit(limits=1):
        yield
