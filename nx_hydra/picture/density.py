"""Space the nodes of a mesh, a ring or a strip without tearing it.

As in a cartogram, the nodes first flow away from where they are too dense. The divergence of the
flow is the part by which lengths there should grow. So a cluster grows in all directions, a long
strip grows wider, and what has space is only carried along. Such a smooth map adds almost no
crossings. Near pairs are then pushed apart, but hardly further than their edges are long.

Points are complex numbers.
"""

import numpy as np

from ..aliases import Array
from ..network import tails, with_lengths
from .layout_graph import LayoutGraph
from .overlaps import Bounds, local_density, push_apart

# The area that a node is to have, in squared gaps. Larger expands more, and distorts more.
NODE_AREA = 2.2
# The width of a cell of the grid, in gaps; and the most cells across. Finer is slower.
CELL_WIDTH, MAX_CELLS = 1.5, 64
# The steps of the flow, and the length of each. More time lets the densest clusters open further.
STEPS, STEP_LENGTH = 6, 0.65
# The flow ends once no cell has more than this multiple of the density that is allowed.
TOLERATED_DENSITY = 1.5
# A node's gap is at most this many times the shortest edges around it. Above 1, a chain zigzags.
MAX_GAP_IN_EDGES = 0.9
# That limit grows by this much for each edge, up to two, by which a node's degree differs from its
# neighbours'. An irregular graph has no straight lines to spoil. Larger adds crossings.
IRREGULAR_GAP_IN_EDGES = 0.2
# Where nodes have more edges than this on average, they form a cluster with no order to keep, and
# get the whole gap. Smaller tears meshes, since a triangular one has six.
MAX_MESH_DEGREE = 6.5
# In a mesh, nodes are not pushed where more than this many share a square of two gaps. They would
# overlap anyway, and pushes would only make their edges cross.
MAX_PUSHED_COUNT = 6
# The steps in which lengths and degrees are averaged over neighbours. More average over more nodes.
AVERAGING_STEPS = 3


def push_within_edges(graph: LayoutGraph, points: Array, steps: range) -> Array:
    """Push near pairs apart, to the gap or to about the length of their edges if that is less."""
    gap = graph.gap * max(np.ptp(points.real), np.ptp(points.imag), 1) / 2
    adjacency, degrees = graph.adjacency, graph.degrees[0]
    lengths = abs(points[tails(adjacency)] - points[adjacency.indices])
    shortest, usual_degrees = np.minimum.reduceat(lengths, adjacency.indptr[:-1]), degrees
    # Without this averaging, two neighbours that happen to overlap would never be parted.
    averaging = with_lengths(adjacency, (1 / degrees).repeat(degrees))
    for _ in range(AVERAGING_STEPS):
        shortest, usual_degrees = ((a + averaging @ a) / 2 for a in (shortest, usual_degrees))
    irregularity = np.minimum(abs(averaging @ degrees - degrees), 2)
    fractions = shortest * (MAX_GAP_IN_EDGES + IRREGULAR_GAP_IN_EDGES * irregularity) / gap
    fractions[local_density(points[None], np.array(gap))[0] > MAX_PUSHED_COUNT] = 0
    fractions[usual_degrees > MAX_MESH_DEGREE] = 1
    pinned = graph.fixed | graph.is_root
    bounds = Bounds(np.array([[graph.max_radius]]), np.array([[gap]]), pinned)
    # Even a node that is not pushed must not share its place with another.
    return np.asarray(push_apart(points[None], bounds, steps, fractions.clip(1e-3, 1))[0])


def equalise_density(points: Array, gap: float, root: int | None) -> Array:
    """Return less crowded points of the same radius, or the same array if it is not crowded.

    `gap` is for a radius of 1.
    """
    radius = abs(points).max() or 1
    cell = max(CELL_WIDTH * gap, 2 / MAX_CELLS)
    capacity = cell**2 / (NODE_AREA * gap**2)
    # The grid is twice as wide as the disc, since the Fourier transform wraps around.
    side = 8 * int(np.ceil((2 / cell + 2) / 4))
    source_flow = None
    for _ in range(STEPS):
        cells, shares = _bilinear_weights((points / radius + 1 + 1j) / cell, side)
        counts = np.bincount(cells.ravel(), shares.ravel(), side**2)
        density = np.maximum((counts.take(cells) * shares).sum(axis=0) / capacity, 1)
        if density.max() <= TOLERATED_DENSITY:
            break
        source_flow = _flow_from_a_source(side) if source_flow is None else source_flow
        # Sources are spread and read with the same weights, so that no node pushes itself.
        strengths = (np.sqrt(density) - 1) / (density * capacity)
        sources = np.bincount(cells.ravel(), (strengths * shares).ravel(), side**2)
        flow = np.fft.ifft2(np.fft.fft2(sources.reshape(side, side)) * source_flow)
        points = points + STEP_LENGTH * cell * radius * (flow.take(cells) * shares).sum(axis=0)
        if root is not None:
            points = points - points[root]
        points = points * (radius / (abs(points).max() or 1))
    return points


def _bilinear_weights(places: Array, side: int) -> tuple[Array, Array]:
    """Return the four grid points around each place, and its share in each, as four rows."""
    (x, column), (y, row) = np.modf(places.real), np.modf(places.imag)
    cells = (column * side + row).astype(np.intp) + np.array([[0], [1], [side], [side + 1]])
    return cells, np.array([(1 - x) * (1 - y), (1 - x) * y, x * (1 - y), x * y])


def _flow_from_a_source(side: int) -> Array:
    """Return the Fourier transform of the flow out of a unit source, blurred over one cell."""
    offsets = np.fft.fftfreq(side, 1 / side)
    places = offsets[:, None] + 1j * offsets
    squares = abs(places) ** 2 + 1e-9
    return np.fft.fft2(places / (2 * np.pi * squares) * -np.expm1(-squares / 2))
