"""Nodes as markers, in Matplotlib."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...aliases import Array
from ...inputs.scalars import is_word
from ..styles.colours import Plain, Scale, read_colours, read_scale
from ..styles.forms import Sizes, read_places_by_value, read_sizes
from ..styles.items import Nodes
from .canvas import Canvas, one_or_each
from .colours import Colours, colours_of, plain_colours

NODE_OPTIONS = (
    *("nodelist", "node_size", "node_color", "node_shape", "alpha", "cmap", "vmin", "vmax"),
    *("linewidths", "edgecolors", "label"),
)
# Up to this many nodes, markers are large enough for an outline.
OUTLINED_NODES = 500
# The width of that outline, in diameters of a marker.
OUTLINE_WIDTH = 0.08
# The area of a marker whose attribute is 0, and what the largest value adds to it, both as
# multiples of the usual area.
MIN_AREA, AREA_RANGE = 0.4, 4.0
# The largest diameter of a hub's marker, in radii of the disc.
MAX_DIAMETER = 0.13


@dataclass(frozen=True)
class Markers:
    """How each node looks. `shapes` pairs each shape with its nodes' places.

    What is None was left to the default. Markers that are `labelled` have text written on them.
    """

    nodes: Nodes
    labelled: bool
    sizes: Sizes
    colours: Colours | None
    shapes: list[tuple[Any, Array]]
    alphas: Array | None
    outlines: Array | None
    outline_widths: Array | None
    label: str | None

    def usual_diameter(self, canvas: Canvas) -> float:
        """Return a diameter, in points, at which nodes cover a small, steady share of the disc."""
        count = max(len(self.nodes), 1)
        share = min(0.07, (0.62 if self.labelled else 0.34) / count**0.42)
        return float(canvas.disc_points * share * (1.6 if self.labelled and count < 60 else 1))

    def areas_of(self, canvas: Canvas, numbers: Array) -> Array:
        """Return the areas that stand for values of the attribute."""
        fractions = self.sizes.fractions(numbers)
        return np.asarray(self.usual_diameter(canvas) ** 2 * (MIN_AREA + AREA_RANGE * fractions))

    def areas(self, canvas: Canvas) -> Array:
        """Return the markers' areas: as given, from an attribute, or else by degree."""
        if self.sizes.title is not None:
            return self.areas_of(canvas, self.sizes.numbers)
        if not np.isnan(self.sizes.numbers).any():
            return self.sizes.numbers
        degree_of = dict(self.nodes.graph.degree)
        degrees = np.array([degree_of.get(node, 0) for node in self.nodes.names]) + 1.0
        relative = (degrees / degrees.mean()) ** (0.25 if self.labelled else 0.5)
        usual = self.usual_diameter(canvas) ** 2 * relative
        return self.sizes.filled(np.minimum(usual, (MAX_DIAMETER * canvas.disc_points) ** 2))

    def radii(self, areas: Array) -> Array:
        """Return how far each marker extends from its middle, with its corners and outline."""
        radii = np.sqrt(np.maximum(areas, 0))
        for shape, places in self.shapes:
            path = shape.get_path().transformed(shape.get_transform())
            corners = [curve.control_points[-1] for curve, _ in path.iter_bezier()]
            radii[places] *= max((np.hypot(*corner) for corner in corners), default=0)
        return radii if self.outline_widths is None else radii + self.outline_widths / 2


def read_markers(nodes: Nodes, options: dict[str, Any], *, labelled: bool = False) -> Markers:
    """Check the options for nodes."""
    colours, alphas, outline_widths = None, None, None
    if "node_color" in options:
        value, scale = options["node_color"], read_scale(options)
        colours = colours_of(read_colours("node_color", value, nodes, scale, like_networkx=True))
    if "alpha" in options:
        alphas = read_sizes("alpha", options["alpha"], nodes).filled(1)
    if "linewidths" in options or "edgecolors" in options:
        outline_widths = read_sizes("linewidths", options.get("linewidths"), nodes).filled(1)
    return Markers(
        nodes,
        labelled,
        read_sizes("node_size", options.get("node_size"), nodes, repeat=False),
        colours,
        _read_shapes(options.get("node_shape"), nodes),
        alphas,
        _read_outlines(options.get("edgecolors", "face"), nodes),
        outline_widths,
        options.get("label"),
    )


def _read_shapes(value: Any, nodes: Nodes) -> list[tuple[Any, Array]]:
    from matplotlib.markers import MarkerStyle

    try:
        groups = read_places_by_value("node_shape", value, nodes, "o")
        return [(MarkerStyle(shape), places) for shape, places in groups]
    except (TypeError, ValueError) as error:
        raise ValueError(f"node_shape must be a marker, or one for each node: {error}") from None


def _read_outlines(value: Any, nodes: Nodes) -> Array | None:
    from matplotlib.colors import is_color_like

    if is_word(value, "face") or (isinstance(value, dict) and not value):
        return None
    if is_color_like(value):  # three numbers too, beside three nodes
        value = [value]
    source = read_colours("edgecolors", value, nodes, Scale(), like_networkx=True)
    if not isinstance(source, Plain):
        raise ValueError(f"edgecolors={value!r:.60} is not a colour, or one for each node.")
    return np.resize(source.colours, (len(nodes), 4))


def add_nodes(canvas: Canvas, points: Array, areas: Array, markers: Markers) -> None:
    """Draw one collection for each shape."""
    colours = markers.colours or _usual_colours(canvas, markers.labelled)
    for number, (shape, places) in enumerate(markers.shapes if points.size else ()):
        rgba = colours.at(places)
        style = _outline(canvas, markers, shape, places, rgba, float(np.sqrt(np.median(areas))))
        if markers.alphas is not None and rgba[:, 3].any():
            style["alpha"] = one_or_each(markers.alphas, places)
        style |= {"marker": shape, "label": None if number else markers.label, "zorder": 2}
        sizes = one_or_each(areas, places)
        colours.follow(canvas.add_markers(points[..., places], sizes, colours, places, **style))


def _usual_colours(canvas: Canvas, under_labels: bool) -> Colours:
    """Return the style's first colour, paled if text will be written on it."""
    from matplotlib.colors import to_rgb

    colour = np.array(to_rgb("C0"))
    colour += (canvas.background - colour) * (0.55 if under_labels else 0)
    return plain_colours(colour)


def _outline(
    canvas: Canvas, markers: Markers, shape: Any, places: Array, rgba: Array, diameter: float
) -> dict[str, Any]:
    style: dict[str, Any] = {"linewidths": 0, "edgecolors": "face"}
    if not shape.is_filled():  # then its lines are all there is, in the node's own colour
        style = {"linewidths": float(np.clip(diameter / 5, 0.5, 1.5))}
    elif markers.outlines is not None:
        style["edgecolors"] = markers.outlines[places]
    elif markers.outline_widths is None and len(markers.nodes) <= OUTLINED_NODES:
        outline = np.column_stack([np.tile(canvas.background, (len(rgba), 1)), rgba[:, 3]])
        style = {"linewidths": OUTLINE_WIDTH * diameter, "edgecolors": outline}
    if markers.outline_widths is not None:
        style["linewidths"] = one_or_each(markers.outline_widths, places)
    return style
