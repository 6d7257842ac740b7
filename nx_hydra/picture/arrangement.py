"""Arrange the pictures of components on one page, so that all nodes have the same space.

A picture is only moved and scaled on the page, which keeps its crossings and its spacing. The
largest come first. Each takes the free place nearest the middle, clear of the convex hulls of those
before it, so that small ones fill the gaps between large ones. Any further ones go on rings.

Points are complex numbers. Until the last step, lengths are in even spacings: a picture of ``n``
nodes is about ``sqrt(n)`` wide.
"""

import numpy as np

from ..aliases import Array
from ..components import rings
from ..components.split import Components
from ..geometry import GOLDEN_ANGLE

# Half of the least distance between two components. At 0.35, yeast's giant has 1% more stress.
MARGIN = 0.3
# The pictures that are placed one by one. On rings alone, yeast's giant gets 6% more stress.
MAX_PLACED_SINGLY = 128
# The radius of a page without a component in the middle. At 0.95, errors are a third higher.
SHARED_RADIUS = 0.8


def expected_share(components: Components, size: int) -> float:
    """Estimate by their areas how much the picture of a component of this size will shrink."""
    areas = (_radius(np.append(components.sizes, size)) + MARGIN) ** 2
    return float(np.sqrt(areas[-1] / areas[:-1].sum()))


def arrange_around(points: Array, components: Components, is_central: Array) -> tuple[Array, Array]:
    """Return the points on one page, and the factor on each component's hyperbolic distances.

    The central components keep the middle, and shrink to leave space.
    """
    labels, free, factors = components.labels, np.flatnonzero(~is_central), np.ones(len(components))
    # The order of the components' own nodes does not depend on that of the input.
    middle = points[components.order[is_central[labels[components.order]]]]
    x, y = (components.largest(a) - components.largest(-a) for a in (points.real, points.imag))
    own = points - (x + 1j * y)[labels] / 2
    extent, extents = abs(middle).max(initial=0) or 1, components.largest(abs(own))[free]
    radius, radii = float(_radius(len(middle))), _radius(components.sizes[free])
    factors[is_central], factors[free] = radius / extent, radii / np.where(extents > 0, extents, 1)
    points = np.where(is_central[labels], points, own) * factors[labels]
    shapes = [points[components.members(k)] for k in free[:MAX_PLACED_SINGLY]]
    shifts = np.zeros(len(components), complex)
    shifts[free], reach = _pack(middle * (radius / extent), shapes, radii + MARGIN)

    # Around a middle, the page ends as near the rim as the picture of one component does.
    spacing = 1 / (reach + MARGIN / 2) if len(middle) else SHARED_RADIUS / reach
    if radius > radii[0]:  # A giant does not grow.
        spacing = min(spacing, extent / radius)
    factors = np.where(factors > 0, spacing * factors / (1 - abs(spacing * shifts) ** 2), 1)
    return spacing * (points + shifts[labels]), factors


def _radius(sizes: Array | int) -> Array:
    """Return the radius of a picture of so many nodes, out to the outermost."""
    return np.asarray(np.maximum(np.sqrt(sizes) - 1, 0) / 2)


def _pack(middle: Array, shapes: list[Array], widths: Array) -> tuple[Array, float]:
    """Return the centres of all free components, and the radius that holds all nodes."""
    centres = _place_singly(middle, shapes, widths)
    placed = np.concatenate([middle, *map(np.add, shapes, centres)])
    if not len(middle):
        x, y = ((a.min() + a.max()) / 2 for a in (placed.real, placed.imag))
        centres, placed = centres - (x + 1j * y), placed - (x + 1j * y)
    inner = float(abs(placed).max()) + MARGIN
    rest = rings.pack_around(widths[len(centres) :], inner, dim=2, hyperbolic=False)
    return np.append(centres, rest.distances * np.exp(1j * rest.angles)), rest.outer - MARGIN


def _place_singly(middle: Array, shapes: list[Array], widths: Array) -> Array:
    """Return a centre for each shape in turn, for as long as there is a free place."""
    first = abs(middle).max(initial=0)
    limit = np.sqrt(first**2 + np.sum(widths[: len(shapes)] ** 2)) + 2 * widths[0]
    # The seeds of a sunflower cover a disc evenly, and come in the order of their radii.
    numbers = np.arange(6000)
    places = limit * np.sqrt(numbers / len(numbers)) * np.exp(1j * GOLDEN_ANGLE * numbers)
    normals = np.exp(-2j * np.pi * np.arange(24) / 24)[:, None]  # A polygon stands for each hull.
    heights = (normals * places).real.astype(np.float32)

    def distances_from(shape: Array) -> Array:
        """Bound from below how far each place lies outside the shape's convex hull."""
        sides = np.array([(normal * shape).real.max() for normal in normals], np.float32)
        return np.asarray((heights - sides[:, None]).max(axis=0))

    clearances = distances_from(middle) if len(middle) else np.full(len(places), np.inf)
    centres = []
    for shape in shapes:
        is_free = clearances >= abs(shape).max() + 2 * MARGIN
        if not is_free.any():
            break
        centres.append(places[is_free.argmax()])
        clearances = np.minimum(clearances, distances_from(shape + centres[-1]))
    return np.array(centres, complex)
