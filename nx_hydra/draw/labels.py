"""Labels of nodes and of edges, in Matplotlib."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..aliases import Array
from ..inputs.drawing import for_node
from .canvas import VIEW, Canvas
from .models import Curves

# Each option of ``nx.draw``, and Matplotlib's name for it.
LABEL_OPTIONS = {
    "font_size": "size",
    "font_color": "color",
    "font_family": "family",
    "font_weight": "weight",
    "horizontalalignment": "horizontalalignment",
    "verticalalignment": "verticalalignment",
    "clip_on": "clip_on",
}
PLAIN: dict[str, Any] = {
    "parse_math": False,
    "usetex": False,
}  # what comes from the graph stays text
CENTRED: dict[str, Any] = {"horizontalalignment": "center", "verticalalignment": "center"}
SIDES = np.exp(0.25j * np.pi * np.arange(8))  # of a node, where its label may go
PADDING = 1.0  # points around a label
PATIENCE = 150  # labels in a row that find no room, after which the rest are not tried


def _style(page: Canvas, options: dict[str, Any], node: Any, size: float) -> dict[str, Any]:
    style = {
        "size": size,
        "color": tuple(page.shade(1)),
        "clip_on": True,
        "bbox": options.get("bbox"),
    }
    style |= CENTRED
    style |= {
        ours: for_node(name, options[name], node)
        for name, ours in LABEL_OPTIONS.items()
        if name in options
    }
    return style | ({} if np.ndim(options.get("alpha", 1)) else {"alpha": options.get("alpha")})


def add_labels(
    page: Canvas, labels: dict[Any, str], points: Array, options: dict[str, Any], size: float
) -> None:
    """Write each label on its node, as NetworkX does."""
    for (node, label), point in zip(labels.items(), points, strict=True):
        page.ax.text(
            point.real, point.imag, label, **_style(page, options, node, size), **options["markup"]
        )


def add_fitting_labels(
    page: Canvas,
    labels: dict[Any, str],
    points: Array,
    radii: Array,
    markers: tuple[Array, Array],
    options: dict[str, Any],
) -> None:
    """Write labels in turn beside their nodes, wherever one touches no other.

    Of the free sides, each takes the one where it covers least of the `markers`, which are points
    and radii, and then the one furthest out. Lengths are in points here.
    """
    from matplotlib.patheffects import withStroke
    from matplotlib.transforms import ScaledTranslation

    ax, size = page.ax, float(np.clip(page.disc_points / 24, 6, 9))
    halo = [withStroke(linewidth=1.8, foreground=(*page.ground, 0.85))]
    dots, dot_radii = markers[0] * page.unit, markers[1]
    limit = VIEW * page.disc_points
    taken = [_box(page, text) for text in ax.texts]
    misses = 0
    for (node, label), point, radius in zip(labels.items(), points, radii, strict=True):
        style = _style(page, options, node, size) | CENTRED
        text = ax.text(
            point.real, point.imag, label, path_effects=halo, **style, **options["markup"]
        )
        half = _box(page, text)[1] + PADDING * (1 + 1j)
        offsets = (
            radius * SIDES
            + np.sign(SIDES.real.round(3)) * half.real
            + 1j * np.sign(SIDES.imag.round(3)) * half.imag
        )
        centres = point * page.unit + offsets
        others, halves = np.array(taken, complex).reshape(-1, 2).T
        free = ~_overlap(centres[:, None] - others, half + halves).any(axis=1)
        free &= _overlap(centres, limit * (1 + 1j) - half)
        if not (label and free.any()):
            text.remove()
            if (misses := misses + 1) == PATIENCE:
                break
            continue
        near = abs(dots - centres[0]) < 3 * abs(half) + 3 * dot_radii.max(initial=0)
        covered = _overlap(centres[:, None] - dots[near], half + 0.6 * dot_radii[near] * (1 + 1j))
        outward = (SIDES * np.exp(-1j * np.angle(point))).real
        best = np.where(free, covered @ dot_radii[near] - 0.1 * outward, np.inf).argmin()
        inches = offsets[best] / 72
        shift = ScaledTranslation(inches.real, inches.imag, ax.figure.dpi_scale_trans)
        text.set_transform(ax.transData + shift)
        taken.append((centres[best], half))
        misses = 0


def _box(page: Canvas, text: Any) -> tuple[complex, complex]:
    """Return the centre of a text, and the way from there to its corner."""
    box = text.get_window_extent()
    return complex(*text.get_position()) * page.unit, complex(
        box.width, box.height
    ) * 36 / page.ax.figure.dpi


def _overlap(apart: Array, reach: Any) -> Array:
    return np.asarray((abs(apart.real) < reach.real) & (abs(apart.imag) < reach.imag))


def add_edge_labels(
    page: Canvas, labels: Sequence[str], curves: Curves, options: dict[str, Any]
) -> None:
    """Write each label along the middle of its curve."""
    shared = {
        name: value
        for name, value in options.items()
        if name in LABEL_OPTIONS and not hasattr(value, "items")
    }
    style = _style(page, shared, None, float(np.clip(page.disc_points / 20, 6, 9))) | PLAIN
    style["bbox"] = {"boxstyle": "round,pad=0.15", "facecolor": tuple(page.ground), "linewidth": 0}
    for label, (before, point, after) in zip(
        labels, curves.at(np.array([0.49, 0.5, 0.51])), strict=True
    ):
        angle = (np.degrees(np.angle(after - before)) + 90) % 180 - 90
        page.ax.text(
            point.real,
            point.imag,
            label,
            rotation=angle,
            rotation_mode="anchor",
            zorder=1.5,
            **style,
        )
