"""Checks of single values, whose errors name the argument."""

import math
from collections.abc import Collection
from difflib import get_close_matches
from numbers import Integral, Real
from typing import Any

import numpy as np


def _is_number(value: object) -> bool:
    try:
        return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)
    except OverflowError:
        return False


def positive(name: str, value: Any, alternatives: str = "") -> float:
    """Return a finite number above zero, or raise an error that names the argument."""
    if not (_is_number(value) and value > 0):
        raise ValueError(f"{name} must be a positive number{alternatives}, not {value!r}.")
    return float(value)


def within(name: str, value: Any, low: float, high: float, alternatives: str = "") -> float:
    """Return a finite number from `low` to `high`, or raise an error that names the argument."""
    if not (_is_number(value) and low <= value <= high):
        span = f"from {low} to {high}" if high < math.inf else f"of at least {low}"
        raise ValueError(f"{name} must be a number {span}{alternatives}, not {value!r}.")
    return float(value)


def integer(name: str, value: Any, low: int, high: float = math.inf, alternatives: str = "") -> int:
    """Return an integer from `low` to `high`, or raise an error that names the argument."""
    if not (isinstance(value, Integral) and _is_number(value) and low <= int(value) <= high):
        span = f"from {low} to {high}" if high < math.inf else f"of at least {low}"
        raise ValueError(f"{name} must be an integer {span}{alternatives}, not {value!r}.")
    return int(value)


def flag(name: str, value: Any, alternatives: str = "") -> bool:
    """Return True or False, or raise an error that names the argument."""
    if not (isinstance(value, Integral | np.bool_) and value in (0, 1)):
        raise ValueError(f"{name} must be True or False{alternatives}, not {value!r}.")
    return bool(value)


def is_word(value: object, *words: str) -> bool:
    """Tell whether an argument that might be an array is one of these strings."""
    return isinstance(value, str) and value in words


def one_of(name: str, value: Any, words: Collection[str]) -> str:
    """Return one of the words, or raise an error that names the argument."""
    if not is_word(value, *words):
        raise ValueError(f"{name} must be one of {', '.join(map(repr, words))}, not {value!r}.")
    return str(value)


def refuse_unknown(options: Collection[str], known: Collection[str]) -> None:
    """Name the first option that is not known, and the nearest that is."""
    for name in options:
        if name not in known:
            hint = "".join(f" Did you mean {near!r}?" for near in get_close_matches(name, known, 1))
            raise ValueError(f"{name!r} is not a drawing option.{hint}")
