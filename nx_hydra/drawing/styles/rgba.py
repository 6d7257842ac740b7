"""Single colours as red, green, blue and opacity.

Only names of colours need Matplotlib, so that the explorer works where that extra is not installed.
"""

import re
from typing import Any, TypeAlias

import numpy as np

from ...inputs.weights import to_floats

RGBA: TypeAlias = tuple[float, ...]
# The colour of the rarest categories, and of items without a value.
GREY = (0.66, 0.68, 0.71, 1.0)


def to_rgba(colour: Any) -> RGBA | None:
    """Return any of Matplotlib's colours, or None for anything else."""
    if isinstance(colour, np.ndarray) and colour.ndim == 1:
        colour = colour.tolist()
    if isinstance(colour, tuple | list) and len(colour) in (3, 4):
        parts = to_floats(colour)
        return (*parts.tolist(), 1.0)[:4] if ((parts >= 0) & (parts <= 1)).all() else None
    if isinstance(colour, str) and re.fullmatch(r"#([0-9a-fA-F]{2}){3,4}", colour):
        return (*(part / 255 for part in bytes.fromhex(colour[1:])), 1.0)[:4]
    if isinstance(colour, str) and re.fullmatch(r"#[0-9a-fA-F]{3}", colour):
        return (*(int(digit, 16) / 15 for digit in colour[1:]), 1.0)
    if not isinstance(colour, str | tuple):
        return None
    try:
        from matplotlib import colors

        return colors.to_rgba(colour)
    except (ImportError, TypeError, ValueError):
        return None


def to_hex(colour: Any) -> str:
    """Return four numbers in the notation of CSS, without the opacity if that is full."""
    parts = bytes(round(255 * part) for part in colour)
    return "#" + (parts[:3] if parts[3] == 255 else parts).hex()
