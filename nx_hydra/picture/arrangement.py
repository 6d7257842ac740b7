"""Arrange the pictures of components on one page, so that all nodes have the same space.

A picture is only moved and scaled on the page, which keeps its crossings and its spacing. The
largest come first. Each takes the free place nearest the middle, clear of the convex hulls of those
before it, so that small ones fill the gaps between large ones. Any further ones go on rings,
or in the ball on shells.

Points are `page_points`. Until the last step, lengths are in even spacings: a picture of ``n``
nodes is about ``n ** (1 / dim)`` wide.
"""

import numpy as np

from ..aliases import Array
from ..components import rings
from ..components.split import Components
from ..geometry import GOLDEN_ANGLE
from ..page_points import as_rows, axes_of, from_axes, is_planar, norms
from .sphere import even_directions

# Half of the least distance between two components, in even spacings. At 0.35, the largest
# component of yeast has 1% more stress.
MARGIN = 0.3
# A picture is this many spacings narrower than its nodes need, measured between their centres. With
# 1 in the ball, a page of many pairs and rings has half of its gap.
INSET = {2: 1.0, 3: 0.5}
# The most pictures that are placed one by one, before the rest go on rings. With all of them on
# rings, the largest component of yeast gets 6% more stress.
MAX_PLACED_SINGLY = 128
# The radius of a page without a component in the middle. At 0.95, errors are a third higher.
SHARED_RADIUS = 0.8


def expected_share(components: Components, size: int, dim: int) -> float:
    """Estimate by their areas how much the picture of a component of this size will shrink."""
    areas = (_radius(np.append(components.sizes, size), dim) + MARGIN) ** dim
    return float((areas[-1] / areas[:-1].sum()) ** (1 / dim))


def arrange_around(points: Array, components: Components, is_central: Array) -> tuple[Array, Array]:
    """Return the points on one page, and the factor on each component's hyperbolic distances.

    The central components keep the middle, and shrink to leave space.
    """
    labels, free, factors = components.labels, np.flatnonzero(~is_central), np.ones(len(components))
    # The order of the components' own nodes does not depend on that of the input.
    central = components.order[is_central[labels[components.order]]]
    middle, axes = points[..., central], axes_of(points)
    centres = from_axes([components.largest(a) - components.largest(-a) for a in axes]) / 2
    own = points - centres[..., labels]
    extent, extents = norms(middle).max(initial=0) or 1, components.largest(norms(own))[free]
    radius = float(_radius(len(central), len(axes)))
    radii = _radius(components.sizes[free], len(axes))
    factors[is_central], factors[free] = radius / extent, radii / np.where(extents > 0, extents, 1)
    points = np.where(is_central[labels], points, own) * factors[labels]
    shapes = [points[..., components.members(k)] for k in free[:MAX_PLACED_SINGLY]]
    shifts = np.zeros_like(centres)
    shifts[..., free], reach = _pack(middle * (radius / extent), shapes, radii + MARGIN)

    # With a central component, the page ends as near the rim as a single picture would.
    spacing = 1 / (reach + MARGIN / 2) if len(central) else SHARED_RADIUS / reach
    if radius > radii[0]:  # A giant does not grow.
        spacing = min(spacing, extent / radius)
    factors = np.where(factors > 0, spacing * factors / (1 - norms(spacing * shifts) ** 2), 1)
    return spacing * (points + shifts[..., labels]), factors


def _radius(sizes: Array | int, dim: int) -> Array:
    """Return the radius of a picture of so many nodes, out to the outermost."""
    return np.asarray((sizes > 1) * (sizes ** (1 / dim) - INSET[dim]) / 2)


def _pack(middle: Array, shapes: list[Array], widths: Array) -> tuple[Array, float]:
    """Return the centres of all free components, and the radius that holds all nodes."""
    centres = _place_singly(middle, shapes, widths)
    count = centres.shape[-1]
    placed = np.hstack([middle, *(shapes[k] + centres[..., [k]] for k in range(count))])
    if not middle.size:
        shift = from_axes([np.array([a.min() + a.max()]) / 2 for a in axes_of(placed)])
        centres, placed = centres - shift, placed - shift
    inner = float(norms(placed).max()) + MARGIN
    rest, outer = (_on_rings if is_planar(middle) else _on_shells)(widths[count:], inner)
    return np.hstack([centres, rest]), outer - MARGIN


def _on_rings(widths: Array, inner: float) -> tuple[Array, float]:
    """Return centres for discs of falling radius outside `inner`, and the radius around all."""
    found = rings.pack_around(widths, inner, dim=2, hyperbolic=False)
    return found.distances * np.exp(1j * found.angles), found.outer


def _on_shells(widths: Array, inner: float) -> tuple[Array, float]:
    """Do the same for balls. The largest that is left sets the space of all in the next shell."""
    centres = np.empty((3, 0))
    while len(left := widths[centres.shape[1] :]):
        # No two of n even directions are nearer than 3.09 over the root of n.
        radius = inner + left[0]
        count = min(int((3.09 * radius / (2 * left[0])) ** 2), len(left))
        centres, inner = np.hstack([centres, radius * even_directions(count)]), radius + left[0]
    return centres, inner


def _place_singly(middle: Array, shapes: list[Array], widths: Array) -> Array:
    """Return a centre for each shape in turn, for as long as there is a free place."""
    first, dim = norms(middle).max(initial=0), len(axes_of(middle))
    limit = (first**dim + np.sum(widths[: len(shapes)] ** dim)) ** (1 / dim) + 2 * widths[0]
    places, normals = _candidates(dim)
    places = limit * places
    heights = (normals @ axes_of(places)).astype(np.float32)

    def distances_from(shape: Array) -> Array:
        """Bound from below how far each place lies outside the shape's convex hull."""
        sides = np.array((normals @ axes_of(shape)).max(axis=1), np.float32)
        return np.asarray((heights - sides[:, None]).max(axis=0))

    clearances = distances_from(middle) if middle.size else np.full(heights.shape[1], np.inf)
    chosen = []
    for shape in shapes:
        is_free = clearances >= norms(shape).max() + 2 * MARGIN
        if not is_free.any():
            break
        chosen.append(is_free.argmax())
        clearances = np.minimum(clearances, distances_from(shape + places[..., chosen[-1:]]))
    return np.asarray(places[..., chosen])


def _candidates(dim: int) -> tuple[Array, Array]:
    """Return places that fill the unit disc or ball from the middle outward, and rows of normals.

    The polygon or polyhedron that has these normals stands for each convex hull.
    """
    numbers = np.arange(6000)
    if dim == 2:  # The seeds of a sunflower cover a disc evenly.
        ways, normals = np.exp(1j * GOLDEN_ANGLE * numbers), np.exp(2j * np.pi * numbers[:24] / 24)
    else:  # Steps of a large prime lead through all even directions, and jump about the sphere.
        ways, normals = even_directions(len(numbers))[:, 2477 * numbers % 6000], even_directions(48)
    return (numbers / len(numbers)) ** (1 / dim) * ways, as_rows(normals)
