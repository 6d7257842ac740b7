"""The names of a tree's tips in a ring around the disc, as in a circular dendrogram.

Names run along the radius, in the order of their tips, and as near each tip's angle as the others
allow. A line leads from a tip straight outward, and then bends toward its name. So no two lines
cross. Lengths are in typographic points.
"""

from dataclasses import dataclass, replace

import numpy as np

from ....aliases import Array
from ....ordering.spacing import enforce_angular_gaps
from ..canvas import Canvas
from ..curves import Curves
from .boxes import Boxes
from .placement import Dots
from .text import (
    CENTRED,
    LETTER_WIDTH,
    MAX_LINE,
    Labels,
    existing_texts,
    leader_style,
    smaller_fonts,
    upright_degrees,
)

# The distance from one name to the next at their inner ends, in heights of the font.
LINE_SPACING = 1.08
# Where not all tips are named, those that are lie this many font sizes further apart, so that they
# are plainly a sample, and each name is easily traced to its tip.
SAMPLE_GAP = 0.6
# The space between a name and the end of its line.
NAME_GAP = 1.2
# The font shrinks down to this size if that names every tip.
MIN_FONT_SIZE = 5
# A name takes at most this share of the way from the middle to the side. The disc gets about half.
MAX_NAME_SHARE = 0.45
# A name that is much longer than the others is broken into lines of at least this many letters.
MIN_LINE = 20
# Lines bend in a band between the rim and the names. Its width is the first number times the
# largest angle by which a name is moved aside, and at most the second, both in radii of the disc. A
# wider band makes lines easier to follow, and the disc smaller.
BAND_SLOPE, MAX_BAND = 0.45, 0.25


@dataclass(frozen=True)
class TipRing:
    """The `tips` that are named, as numbers of labels, and the canvas that has a border for them.

    The `boxes` of their names point outward. There are `tip_count` tips in all.
    """

    canvas: Canvas
    labels: Labels
    tips: Array
    boxes: Boxes
    tip_count: int

    @property
    def is_sample(self) -> bool:
        """Whether some tips are not named."""
        return len(self.tips) < self.tip_count

    def radial_lines(self) -> Curves:
        """Return the straight lines from the tips to the rim of the disc."""
        points, radius = self.labels.points[self.tips], self.canvas.radius
        ends = radius * np.exp(1j * np.angle(points))
        return Curves(points, ends, np.zeros(len(ends)), np.zeros(len(ends), bool), radius)


def needs_ring(canvas: Canvas, labels: Labels, tips: Array) -> bool:
    """Tell whether the tips' names, end to end, would go half way around the disc."""
    length = LETTER_WIDTH * labels.size * sum(len(labels.words[tip]) for tip in tips)
    return length > np.pi * canvas.disc_points


def plan_ring(canvas: Canvas, labels: Labels, tips: Array) -> TipRing:
    """Name all tips if some font allows it, or else as many as fit in the usual one.

    A long name takes two lines or loses its middle. The font is the largest that shortens fewest.
    """
    some = tips[:: len(tips) // 10 + 1]
    letter = np.median([labels.extent(canvas, tip)[0] / len(labels.words[tip]) for tip in some])
    most = max(np.quantile([len(labels.words[tip]) for tip in tips], 0.9), MIN_LINE)

    def fitted(size: float, max_lines: int) -> Labels:
        space = max(MAX_NAME_SHARE * canvas.half_size.min() / (letter * size / labels.size), 5)
        whole = int(min(space, MAX_LINE))
        return replace(labels, size=size).in_lines(int(min(space, most)), max_lines, whole)

    sizes = [labels.size, *smaller_fonts(labels.size, MIN_FONT_SIZE, labels.options)]
    sizes = [size for size in sizes if len(tips) * size < 2 * np.pi * canvas.disc_points]
    trials = [fitted(size, max_lines) for size in sizes for max_lines in (2, 1)]
    trials.sort(key=lambda trial: sum("…" in trial.words[tip] for tip in tips) * 10 // len(tips))
    rings = (_fill_ring(canvas, trial, tips) for trial in trials)
    ring = next((ring for ring in rings if not ring.is_sample), None)
    ring = ring or _fill_ring(canvas, fitted(labels.size, 2), tips)
    free = np.flatnonzero(~ring.boxes.overlaps(existing_texts(ring.canvas)).any(axis=1))
    return replace(ring, tips=ring.tips[free], boxes=ring.boxes[free])


def _fill_ring(canvas: Canvas, labels: Labels, tips: Array) -> TipRing:
    """Name as many tips as fit in one font.

    The names' angles set the border, and the border sets the ring's length, on which the angles
    depend. The first round takes the whole canvas for the disc, and the next ones correct that.
    """
    radius, bordered = canvas.radius, canvas
    height = labels.extent(canvas, tips[0])[1]
    measured: dict[int, Array] = {}
    for _ in range(3):
        ring_length = 2 * np.pi * radius * bordered.unit
        named = tips
        if len(tips) * LINE_SPACING * height > ring_length:
            count = ring_length // (LINE_SPACING * height + SAMPLE_GAP * labels.size)
            named = _thin_out(labels.points, tips, int(count))
        measured |= {tip: labels.extent(canvas, tip) for tip in named if tip not in measured}
        extents = np.array([measured[tip] for tip in named])
        # A name of two lines keeps further from its neighbours, so that its lines belong together.
        heights = extents[:, 1] * [1 + 0.25 * ("\n" in labels.words[tip]) for tip in named]
        own, height = np.angle(labels.points[named]), heights.mean()
        gaps = 2 * np.pi * LINE_SPACING * heights / ring_length
        angles = enforce_angular_gaps(own[None], gaps[None])[0]
        radius = canvas.radius * (1.01 + min(BAND_SLOPE * abs(angles - own).max(), MAX_BAND))
        outward = np.exp(1j * angles)
        slants = abs(np.column_stack([outward.real, outward.imag]))
        lengths = extents[:, :1] + 2 * NAME_GAP
        bordered = canvas.with_border(radius * outward, lengths * slants + extents[:, 1:] / 2)
    halves = extents @ (0.5, 0.5j)
    boxes = Boxes((radius * bordered.unit + NAME_GAP + halves.real) * outward, outward, halves)
    return TipRing(bordered, labels, named, boxes, len(tips))


def _thin_out(points: Array, tips: Array, count: int) -> Array:
    """Return the outermost tip in each of so many equal sectors."""
    inward = tips[(-abs(points[tips])).argsort(kind="stable")]
    sectors = (np.angle(points[inward]) / (2 * np.pi) % 1 * count).astype(int)
    return np.asarray(inward[np.unique(sectors, return_index=True)[1]])


def add_ring(ring: TipRing, markers: Dots) -> None:
    """Write the names and their lines."""
    canvas, labels, boxes = ring.canvas, ring.labels, ring.boxes
    to_ends = -(boxes.halves.real + NAME_GAP) * boxes.axes
    # Matplotlib takes a line's start as a place in the level box around the turned text.
    spans = boxes.spans()
    starts = (to_ends.real / spans.real + 1j * to_ends.imag / spans.imag) / 2
    for place, tip in enumerate(ring.tips):
        point, middle = labels.points[tip], boxes.centres[place] / canvas.unit
        leader = leader_style(canvas, starts[place], markers.radius_of(labels.markers[tip]))
        leader["connectionstyle"] = _bent_line(canvas, point, boxes.centres[place] + to_ends[place])
        canvas.ax.annotate(
            labels.words[tip],
            (point.real, point.imag),
            (middle.real, middle.imag),
            rotation=upright_degrees(boxes.axes[place]),
            rotation_mode="anchor",
            multialignment="left" if boxes.axes[place].real > 0 else "right",
            arrowprops=leader,
            annotation_clip=True,
            **labels.style(canvas, tip) | CENTRED,
        )


def _bent_line(canvas: Canvas, point: complex, end: complex) -> str:
    """Return Matplotlib's connection style for a line that runs to the rim, and then to `end`."""
    outward = np.exp(1j * np.angle(point))
    slant = end - canvas.disc_points * outward
    if abs((slant / outward).imag) < 1:
        return "arc3"  # This is a straight line. Two parts that are parallel have no corner.
    first, second = np.degrees(np.angle([slant, outward]))
    return f"angle,angleA={first},angleB={second},rad=0"
