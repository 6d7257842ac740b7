"""Arrowheads on curved edges, in Matplotlib. Lengths are in typographic points."""

import numpy as np

from ...aliases import Array
from .canvas import Canvas
from .curves import Curves

ARROW_STYLES = ("-|>", "->", "<|-", "<-", "<|-|>", "<->", "-")
LENGTH = 0.45  # of a head, for each unit of arrowsize
LEAST_LENGTH = 3.5  # in widths of its line, or the line would hide it
# A head of length 1 that points along the real axis, with its tip at 0.
FILLED = np.array([-1 + 0.35j, 0, -1 - 0.35j, -0.8])
OPEN = np.array([-1 + 0.35j, 0, -1 - 0.35j, -0.35])
STEP = 0.01  # of a curve, over which it counts as straight


def head_lengths(arrow_sizes: Array, widths: Array) -> Array:
    """Return the length of each edge's arrowheads."""
    return np.asarray(np.maximum(LENGTH * arrow_sizes + widths, LEAST_LENGTH * widths))


def add_arrowheads(
    page: Canvas, style: str, curves: Curves, radii: Array, lengths: Array, rgba: Array
) -> None:
    """Draw a collection for each end that a style marks, set back by the `radii` of the nodes."""
    from matplotlib.collections import PolyCollection
    from matplotlib.transforms import IdentityTransform

    outline = FILLED if "|" in style else OPEN
    for end in [end for mark, end in ((">", 1), ("<", 0)) if mark in style and len(lengths)]:
        tips, headings = _approach(page, curves, end, radii[:, end] + lengths / 2)
        shapes = (lengths[:, None] * outline - radii[:, end, None]) * headings[:, None]
        heads = PolyCollection(
            list(shapes[..., None].view(float)),
            sizes=[1],
            offsets=np.column_stack([tips.real, tips.imag]),
            offset_transform=page.ax.transData,
            facecolors=rgba,
            linewidths=0,
            zorder=1,
        )
        heads.set_transform(IdentityTransform())
        page.ax.add_collection(heads, autolim=False)


def _approach(page: Canvas, curves: Curves, end: int, distances: Array) -> tuple[Array, Array]:
    """Return where curves end, and the direction in which that lies from some way before."""
    tips, near = curves.at(abs(end - np.array([0, STEP]))).T
    lengths = np.maximum(abs(tips - near) * page.unit / STEP, 1e-9)
    back = np.minimum(distances / lengths, 0.5)
    return tips, np.exp(1j * np.angle(tips - curves.at(abs(end - back[:, None]))[:, 0]))
