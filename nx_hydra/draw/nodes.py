"""Nodes as markers, in Matplotlib."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..aliases import Array
from ..inputs.attributes import attribute_values, relative_sizes
from ..inputs.drawing import read_colours, read_groups, read_numbers
from ..inputs.values import is_word
from .canvas import Canvas, one_or_each
from .colours import Colouring, colouring

NODE_OPTIONS = (
    *("nodelist", "node_size", "node_color", "node_shape", "alpha", "cmap", "vmin", "vmax"),
    *("linewidths", "edgecolors", "label"),
)
OUTLINED_NODES = 500  # up to which markers are large enough for an outline


@dataclass(frozen=True)
class Markers:
    """How each node looks, but for its size. `shapes` pairs each shape with its nodes' places."""

    colours: Colouring
    shapes: list[tuple[Any, Array]]
    alphas: Array | None
    outlines: Array | None
    outline_widths: Array | None
    label: str | None


def read_markers(G: Any, nodes: Sequence[Hashable], options: dict[str, Any]) -> Markers:
    """Check the options for nodes."""
    from matplotlib.markers import MarkerStyle

    count, scale = len(nodes), [options.get(name) for name in ("cmap", "vmin", "vmax")]
    attributes = (G.nodes.get(node, {}) for node in nodes)
    try:
        shapes = [
            (MarkerStyle(shape), places)
            for shape, places in read_groups("node_shape", options.get("node_shape", "o"), count)
        ]
    except (TypeError, ValueError) as error:
        raise ValueError(f"node_shape must be a marker, or one for each node: {error}") from None
    outlines = options.get("edgecolors")
    if outlines is not None and not is_word(outlines, "face"):
        outlines = np.resize(
            read_colours("edgecolors", outlines, count, repeat=True, numbers=False), (count, 4)
        )
    widths = options.get("linewidths", 1.0 if "edgecolors" in options else None)
    return Markers(
        colouring("node_color", options["node_color"], attributes, count, scale),
        shapes,
        read_numbers("alpha", options["alpha"], count) if "alpha" in options else None,
        None if is_word(outlines, "face") else outlines,
        None if widths is None else read_numbers("linewidths", widths, count),
        options.get("label"),
    )


def usual_diameter(page: Canvas, count: int, labelled: bool) -> float:
    """Return a diameter, in points, at which nodes cover a small, steady share of the disc."""
    share = min(0.07, (0.62 if labelled else 0.34) / max(count, 1) ** 0.42)
    return float(page.disc_points * share * (1.6 if labelled and count < 60 else 1))


def node_sizes(
    page: Canvas, G: Any, nodes: Sequence[Hashable], value: Any, labelled: bool
) -> Array:
    """Return the markers' areas: as given, from an attribute, or else by degree."""
    usual = usual_diameter(page, len(nodes), labelled) ** 2
    if (values := attribute_values(value, (G.nodes.get(node, {}) for node in nodes))) is not None:
        return np.asarray(usual * (0.4 + 4 * relative_sizes("node_size", values, nodes, "node")))
    if value is not None or not nodes:
        return read_numbers("node_size", 0 if value is None else value, len(nodes), repeat=False)
    degrees = np.array([G.degree[node] if node in G else 0 for node in nodes]) + 1.0
    relative = (degrees / degrees.mean()) ** (0.25 if labelled else 0.5)
    return np.asarray(np.minimum(usual * relative, (0.13 * page.disc_points) ** 2))


def add_nodes(page: Canvas, points: Array, sizes: Array, markers: Markers) -> None:
    """Draw one collection for each shape."""
    for number, (shape, places) in enumerate(markers.shapes if len(points) else ()):
        colours, diameter = markers.colours.at(places), float(np.sqrt(np.median(sizes)))
        style: dict[str, Any] = {"linewidths": 0, "edgecolors": "face"}
        if not shape.is_filled():  # then its lines are all there is, in the node's own colour
            style = {"linewidths": float(np.clip(diameter / 5, 0.5, 1.5))}
        elif markers.outlines is not None:
            style["edgecolors"] = markers.outlines[places]
        elif markers.outline_widths is None and len(points) <= OUTLINED_NODES:
            outline = np.column_stack([np.tile(page.shade(0), (len(colours), 1)), colours[:, 3]])
            style = {"linewidths": 0.08 * diameter, "edgecolors": outline}
        if markers.outline_widths is not None:
            style["linewidths"] = one_or_each(markers.outline_widths, places)
        if markers.alphas is not None and colours[:, 3].any():
            style["alpha"] = one_or_each(markers.alphas, places)
        if (values := markers.colours.values) is None:
            style["c"] = colours
        else:
            scale = markers.colours.scale
            style |= {
                "c": values[places],
                "cmap": scale.cmap,
                "norm": scale.norm,
                "plotnonfinite": True,
            }
        at, label = points[places], None if number else markers.label
        page.ax.scatter(
            at.real,
            at.imag,
            one_or_each(sizes, places),
            marker=shape,
            label=label,
            zorder=2,
            **style,
        )
