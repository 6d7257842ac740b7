"""A progress bar that follows the stages of a call.

Terminals and notebooks are other people's code, in many versions. Whatever goes wrong with one
costs the bar, never the call.
"""

import math
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib import import_module
from typing import Any, TypeVar

T = TypeVar("T")

# A bar that was not asked for appears after this many seconds.
QUIET_SECONDS = 2.0
LAYOUT = "nx-hydra: {desc} |{bar}| {elapsed}"

_BAR_LOCK = threading.RLock()


def _notebook() -> Any:
    """Return the shell of the Jupyter kernel that this process is, if it is one."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell if hasattr(shell, "kernel") else None


def _due(show: bool | None) -> float:
    """Return the time at which a bar is to appear."""
    if (shell := _notebook()) is not None:
        # nbconvert and its like take no input: nobody watches, and all output is kept.
        watched = shell.get_parent().get("content", {}).get("allow_stdin", True)
        show = show if watched else False
    else:
        in_marimo = type(sys.stderr).__module__.startswith("marimo")
        watched = in_marimo or getattr(sys.stderr, "isatty", bool)()
    if show is None and watched:
        return time.monotonic() + QUIET_SECONDS
    return 0 if show else math.inf


class _TerminalBar:
    def __init__(self) -> None:
        from tqdm import tqdm

        # tqdm's monitor thread would outlive the call, and its own lock would fix
        # multiprocessing's start method.
        bar = type("Bar", (tqdm,), {"monitor_interval": 0, "_lock": _BAR_LOCK})
        self._bar = bar(total=1, bar_format=LAYOUT, leave=False)

    def show(self, title: str, done: int, total: int) -> None:
        self._bar.n, self._bar.total = done, total
        self._bar.set_description_str(title)

    def close(self) -> None:
        self._bar.close()


class _NotebookBar:
    """A display that is emptied at the end. What goes to standard error is saved for good."""

    def __init__(self) -> None:
        self._began = time.monotonic()
        display = import_module("IPython.display").display
        self._display = display({"text/plain": ""}, raw=True, display_id=True)

    def show(self, title: str, done: int, total: int) -> None:
        from tqdm import tqdm

        elapsed = time.monotonic() - self._began
        line = tqdm.format_meter(done, total, elapsed, 70, title, bar_format=LAYOUT)
        self._display.update({"text/plain": line}, raw=True)

    def close(self) -> None:
        self._display.update({"text/plain": ""}, raw=True)


class Progress:
    """One bar for a call: it names the stage, and fills once for each pass over the distances."""

    def __init__(self, show: bool | None = False) -> None:
        self._bar: _TerminalBar | _NotebookBar | None = None
        self._stage, self._passes = "", 0
        self._due = math.inf
        if show is not False:
            with suppress(Exception):
                self._due = _due(show)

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
        """Take the bar off the screen, for good."""
        bar, self._bar, self._due = self._bar, None, math.inf
        if bar is not None:
            with suppress(Exception):
                bar.close()

    def _draw(self, done: int, total: int, force: bool = False) -> None:
        if not force and time.monotonic() < self._due:
            return
        self._due = time.monotonic() + 0.1
        title = f"{self._stage}, pass {self._passes}" if self._passes > 1 else self._stage
        try:
            self._bar = self._bar or (_TerminalBar() if _notebook() is None else _NotebookBar())
            self._bar.show(title, done, total)
        except Exception:
            self.close()
