"""A progress bar that follows the stages of a call."""

import math
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, TypeVar

T = TypeVar("T")

# A bar that was not asked for appears after this many seconds.
QUIET_SECONDS = 2.0


def _new_bar(show: bool | None) -> Any:
    """Return a bar for a terminal or a notebook. Importing tqdm takes as long as a small layout."""
    from tqdm.auto import tqdm

    # tqdm's monitor thread would outlive the call, and its own lock would make a user's later
    # call of multiprocessing.set_start_method fail.
    bar = type("Bar", (tqdm,), {"monitor_interval": 0, "_lock": threading.RLock()})
    layout = "nx-hydra: {desc} |{bar}| {elapsed}"
    return bar(total=1, bar_format=layout, leave=False, disable=None if show is None else False)


class Progress:
    """One bar for a call: it names the stage, and fills once for each pass over the distances."""

    def __init__(self, show: bool | None = False) -> None:
        self._show, self._stage, self._passes = show, "", 0
        self._bar: Any = None
        self._due = {None: time.monotonic() + QUIET_SECONDS, True: 0, False: math.inf}[show]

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
        self._due = math.inf
        # A program without a standard error, as under pythonw, loses its bar and not its result.
        with suppress(Exception):
            self._bar = _new_bar(self._show) if self._bar is None else self._bar
            self._bar.n, self._bar.total = done, total
            passes = f", pass {self._passes}" if self._passes > 1 else ""
            self._bar.set_description_str(self._stage + passes)
            self._due = time.monotonic() + 0.1
