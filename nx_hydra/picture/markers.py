"""Room for markers that are larger than the gap between the nodes of a picture.

Points are complex numbers in the unit disc, and radii are in its units.
"""

import numpy as np
import scipy

from ..aliases import Array
from ..page_points import as_rows, at_most, sum_by

# Markers that cover more of the disc than this share are left to overlap. At 1, facebook's
# communities merge into one band, and the markers overlap all the same.
MAX_COVERED_SHARE = 0.6
# Markers are parted as if they were this much wider. At 1, they hide the edges between them.
MARGIN = 1.3


def make_room(points: Array, radii: Array, large: Array) -> Array:
    """Clear the `large` markers of all others: enlarge the picture, and then push pairs apart.

    A marker in the very middle, as a root is, stays there.
    """
    share = radii @ radii
    if not len(large) or share > MAX_COVERED_SHARE or not len(_overlaps(points, radii, large)[0]):
        return points
    limits, is_free = 0.99 - radii, points != 0
    radii = radii * min(MARGIN, np.sqrt(MAX_COVERED_SHARE / share))
    z = points * np.min(limits / np.maximum(abs(points), 1e-9))
    for _ in range(100):
        first, second = _overlaps(z, radii, large)
        if not len(first):
            break
        ways = z[first] - z[second] + 1e-9 * np.exp(1j * first)  # so that coincident ones part too
        # A pair is pushed a tenth too far, lest it only ever approach its distance.
        pushes = ways * (1.1 * (radii[first] + radii[second]) / abs(ways) - 1)
        # The smaller marker gives way, so hubs keep their places.
        shares = radii[second] ** 2 / (radii[first] ** 2 + radii[second] ** 2)
        moves = sum_by(np.r_[first, second], np.r_[shares * pushes, (shares - 1) * pushes], len(z))
        z = at_most(z + is_free * at_most(moves, radii[large].min()), limits)
    return np.asarray(z)


def _overlaps(points: Array, radii: Array, large: Array) -> tuple[Array, Array]:
    """Return the pairs of a large marker and a smaller one that overlap."""
    rows = as_rows(points)
    near = scipy.spatial.KDTree(rows).query_ball_point(rows[large], 2 * radii[large])
    first, second = large.repeat(list(map(len, near))), np.concatenate(near)
    ours, theirs = radii[first], radii[second]
    found = np.where(ours == theirs, first < second, ours > theirs) & (theirs > 0)
    found &= abs(points[first] - points[second]) < ours + theirs
    return first[found], second[found]
