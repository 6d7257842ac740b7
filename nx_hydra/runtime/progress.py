"""A progress bar on standard error that follows the stages of a call."""

import math
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")

QUIET_SECONDS = 2.0  # before an unrequested bar appears
REDRAW_SECONDS = 0.1

_BAR_LOCK = threading.RLock()


def _is_watched() -> bool:
    in_notebook = type(sys.stderr).__module__.startswith(("ipykernel", "marimo"))
    return in_notebook or bool(getattr(sys.stderr, "isatty", bool)())


class Progress:
    """One bar for a call: it names the stage, and fills once for each pass over the distances."""

    def __init__(self, show: bool | None = False) -> None:
        self._bar: Any = None
        self._stage, self._passes = "", 0
        if show is None and _is_watched():
            self._due = time.monotonic() + QUIET_SECONDS
        else:
            self._due = 0 if show else math.inf

    def stage(self, name: str) -> None:
        """Begin a stage."""
        self._stage, self._passes = name, 0
        self._draw(0, 1, force=self._bar is not None)

    def track(self, results: Iterable[T], total: int) -> Iterator[T]:
        """Yield the results of one pass, counting them."""
        self._passes += 1
        for done, result in enumerate(results, 1):
            self._draw(done, total)
            yield result

    def close(self) -> None:
        """Take the bar off the screen."""
        if self._bar is not None:
            self._bar.close()

    def _draw(self, done: int, total: int, force: bool = False) -> None:
        if not force and time.monotonic() < self._due:
            return
        self._due = time.monotonic() + REDRAW_SECONDS
        title = f"{self._stage}, pass {self._passes}" if self._passes > 1 else self._stage
        if self._bar is None:
            from tqdm import tqdm

            # tqdm's monitor thread would outlive the call, and its own lock would settle
            # multiprocessing's start method.
            bar = type("Bar", (tqdm,), {"monitor_interval": 0, "_lock": _BAR_LOCK})
            layout = "nx-hydra: {desc} |{bar}| {elapsed}"
            self._bar = bar(desc=title, total=total, bar_format=layout, leave=False)
        self._bar.n, self._bar.total = done, total
        self._bar.set_description_str(title)
