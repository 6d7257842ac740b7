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
from ..components.packing import count_fixed, find_giant, shrink_toward_fixed
from ..components.split import Components
from ..geometry import as_rows
from ..start import Start

# A picture of n nodes has the radius ``(sqrt(n) - INSET) / 2``, out to its outermost nodes.
INSET = 0.8
# Half of the least distance between two components. Larger tells them apart more easily.
MARGIN = 0.35
# A picture grows until its median node is this far from the next, but by no more than the factor.
# Larger gives long graphs more of the page.
WANTED_GAP, MAX_GROWTH = 0.55, 1.6
# The nodes of a picture at which that gap is measured. More give less noise, and take longer.
SAMPLED_NODES = 32
# The pictures that are placed one by one. More pack more tightly, and take longer.
MAX_PLACED_SINGLY = 128
# The places that they choose from, and the sides of the polygon that stands for a convex hull.
PLACES, SIDES = 6000, 24
# Rings look more orderly, and are preferred unless they need this many times the radius.
RING_ALLOWANCE = 1.08
# The radius of a page without a component in the middle. Larger fills more of the disc, and
# distorts the hyperbolic distances within the outer components more.
SHARED_RADIUS = 0.8


def arrange_pictures(
    points: Array, components: Components, start: Start | None, root: int | None
) -> tuple[Array, Array]:
    """Return the components' pictures in one disc, and the factor on each one's distances.

    The middle goes to the root's component, or to a giant and to those with a fixed node.
    """
    labels, shrinks = components.labels, np.ones(len(components))
    if len(components) < 2:
        return points, shrinks
    fixed_counts, is_central = count_fixed(components, start), find_giant(components)
    if root is not None:
        is_central = np.arange(len(components)) == labels[root]
        points = np.where(is_central[labels, None], points - points[root], points)
    elif start is not None:
        chosen = (fixed_counts == 1) & ~is_central
        points, shrinks = shrink_toward_fixed(points, components, start.fixed, chosen)
        is_central |= fixed_counts > 0
    if is_central.all():
        return points, shrinks
    z, factors = arrange_around(
        points @ [1, 1j], components, is_central, is_fixed=bool(fixed_counts.any())
    )
    return as_rows(z), shrinks * factors


def expected_share(components: Components, size: int) -> float:
    """Estimate by their areas how much the picture of a component of this size will shrink."""
    areas = ((np.sqrt(np.append(components.sizes, size)) - INSET) / 2 + MARGIN) ** 2
    return float(np.sqrt(areas[-1] / areas[:-1].sum()))


def arrange_around(
    points: Array, components: Components, is_central: Array, *, is_fixed: bool
) -> tuple[Array, Array]:
    """Return the points on one page, and the factor on each component's hyperbolic distances.

    The central components keep the middle, and shrink to leave space unless they are fixed.
    """
    labels, free = components.labels, np.flatnonzero(~is_central)
    # The order of the components' own nodes does not depend on that of the input.
    middle = points[components.order[is_central[labels[components.order]]]]
    own = points - _box_centres(points, components)[labels]
    extents = components.largest(abs(own))[free]
    radii = (np.sqrt(components.sizes[free]) - INSET) / 2
    shapes = [own[components.members(k)] for k in free[:MAX_PLACED_SINGLY]]
    radii[: len(shapes)] = [_radius(shape) for shape in shapes]
    # Rings take their discs by falling radius, which the growth may have upset.
    widths = np.maximum.accumulate(radii[::-1])[::-1] + MARGIN

    factors = np.ones(len(components))
    if is_fixed:
        centres, found = rings.fit_beside((2 * widths) ** 2, as_rows(middle))
        radii *= found / widths
    else:
        extent, radius = abs(middle).max(initial=0), _radius(middle)
        shapes = [_scaled(shape, size) for shape, size in zip(shapes, radii, strict=False)]
        centres, outer = _pack(_scaled(middle, radius), shapes, widths)
        # Around a middle, the page ends as near the rim as the picture of one component does.
        reach = max(outer - MARGIN, radius)
        spacing = 1 / (reach + MARGIN / 2) if len(middle) else SHARED_RADIUS / reach
        if radius > radii[0]:  # A giant does not grow.
            spacing = min(spacing, extent / radius)
        centres, radii = spacing * centres, spacing * radii
        factors[is_central] = spacing * radius / extent if extent else 1

    factors[free] = np.divide(radii, extents, out=np.ones(len(free)), where=extents > 0)
    shifts = np.zeros(len(components), complex)
    shifts[free] = centres
    points = np.where(is_central[labels], points, own) * factors[labels] + shifts[labels]
    return points, factors / (1 - abs(shifts) ** 2)


def _pack(middle: Array, shapes: list[Array], widths: Array) -> tuple[Array, float]:
    """Return the centres of all free components, and the radius that holds them and the middle."""
    on_rings = rings.pack(widths, as_rows(_with_margin(middle)))
    centres = _place_singly(middle, shapes, widths)
    placed = np.concatenate([middle, *map(np.add, shapes, centres)])
    if not len(middle):
        shift = (
            placed.real.min() + placed.real.max() + 1j * (placed.imag.min() + placed.imag.max())
        ) / 2
        centres, placed = centres - shift, placed - shift
    outer = float(abs(placed).max()) + MARGIN
    if len(centres) < len(widths):
        rest, beyond = rings.pack(widths[len(centres) :], as_rows(_with_margin(placed)))
        centres, outer = np.concatenate([centres, rest]), max(outer, beyond)
    is_orderly = widths[0] == widths[-1] and on_rings[1] < RING_ALLOWANCE * outer
    return on_rings if is_orderly or on_rings[1] < outer else (centres, outer)


def _place_singly(middle: Array, shapes: list[Array], widths: Array) -> Array:
    """Return a centre for each shape in turn, for as long as there is a free place."""
    first = abs(middle).max(initial=0)
    limit = np.sqrt(first**2 + np.sum(widths[: len(shapes)] ** 2)) + 2 * widths[0]
    # The seeds of a sunflower cover a disc evenly, and come in the order of their radii.
    numbers = np.arange(PLACES)
    places = limit * np.sqrt(numbers / PLACES) * np.exp(1j * np.pi * (3 - np.sqrt(5)) * numbers)
    normals = np.exp(-2j * np.pi * np.arange(SIDES) / SIDES)[:, None]
    heights = (normals * places).real.astype(np.float32)

    def distances_from(shape: Array) -> Array:
        """Bound from below how far each place lies outside the shape's convex hull."""
        sides = np.array([(normal * shape).real.max() for normal in normals], np.float32)
        return np.asarray((heights - sides[:, None]).max(axis=0))

    clearances = distances_from(middle) if len(middle) else np.full(PLACES, np.inf)
    centres = []
    for shape in shapes:
        is_free = clearances >= abs(shape).max() + 2 * MARGIN
        if not is_free.any():
            break
        centres.append(places[is_free.argmax()])
        clearances = np.minimum(clearances, distances_from(shape + centres[-1]))
    return np.array(centres, complex)


def _radius(shape: Array) -> float:
    """Return the radius that gives a picture's nodes their space."""
    if len(shape) < 2:
        return 0.0
    radius = (np.sqrt(len(shape)) - INSET) / 2
    sample = shape[:: 1 + len(shape) // SAMPLED_NODES]
    gap = np.median(np.partition(abs(sample[:, None] - shape), 1)[:, 1])
    return float(
        np.clip(WANTED_GAP * abs(shape).max() / (gap + 1e-100), radius, MAX_GROWTH * radius)
    )


def _scaled(shape: Array, radius: float) -> Array:
    return np.asarray(shape * (radius / (abs(shape).max(initial=0) or 1)))


def _with_margin(shape: Array) -> Array:
    """Return points whose convex hull is about a margin wider than the shape's."""
    if len(shape) > PLACES:
        return np.asarray(shape + MARGIN * np.exp(1j * np.angle(shape)))
    return np.asarray(shape[:, None] + MARGIN * 1j ** (np.arange(8) / 2)).ravel()


def _box_centres(points: Array, components: Components) -> Array:
    x, y = (
        (components.largest(a) - components.largest(-a)) / 2 for a in (points.real, points.imag)
    )
    return np.asarray(x + 1j * y)
