"""CE-LE: coalescent embedding, with radii from a power law and angles from Laplacian eigenmaps."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .. import geometry
from ..aliases import Array, GraphLike, Layout
from ..components.split import split
from ..edge_lengths import with_rule
from ..inputs.advice import refuse_non_nodes
from ..inputs.conventions import read_frame
from ..inputs.request import read_network
from ..inputs.scalars import positive
from ..inputs.weights import WeightError
from ..network import Network, with_lengths
from ..runtime.parallel import threads
from .eigenmaps import dense_angles, sparse_angles


def coalescent_layout(
    G: GraphLike,
    *,
    edge_lengths: str = "ra1",
    gamma: float | None = None,
    scale: float = 1,
    center: ArrayLike | None = None,
    store_pos_as: Hashable | list[str] | None = None,
) -> Layout:
    """Position nodes by coalescent embedding [1]_: radius by degree, angle by Laplacian eigenmaps.

    This is the paper's CE-LE. It fits a growth model rather than distances, so its stress is high,
    and most nodes lie at the rim. Each component gets a sector of its own.

    Parameters
    ----------
    G : graph
        As in `hyperbolic_layout`.
    edge_lengths : {"ra1", "ra2", "ebc", "weight", "given", "inverse"}, default "ra1"
        As in `hyperbolic_layout`; the last three read the attribute "weight".
    gamma : float, optional
        The exponent of the degree distribution, above 1. By default it is fitted, and the nodes of
        a regular graph, which has none, share one radius.
    scale, center, store_pos_as
        As in `hyperbolic_layout`.

    Returns
    -------
    dict
        Each node's position, strictly inside the disc of radius `scale` around `center`.

    References
    ----------
    .. [1] A. Muscoloni, J. M. Thomas, S. Ciucci, G. Bianconi and C. V. Cannistraci, "Machine
       learning meets complex networks via coalescent embedding in the hyperbolic space", Nature
       Communications 8, 1615 (2017).

    Examples
    --------
    >>> pos = nx_hydra.coalescent_layout(nx.karate_club_graph())
    >>> min(pos, key=lambda node: np.linalg.norm(pos[node]))  # the node of highest degree
    33
    """
    frame = read_frame(G, scale, center, 2, store_pos_as)
    if gamma is not None and positive("gamma", gamma, " or None") <= 1:
        raise ValueError(f"gamma must be above 1, not {gamma!r}.")
    refuse_non_nodes(G, takes_dist=False)
    try:
        network = read_network(G, None, "weight", edge_lengths)
    except WeightError as error:  # The usual remedies need the argument weight.
        raise ValueError(f"{error.fault} Pass edge_lengths='ra1' to ignore weights.") from None
    points = np.zeros((len(network), 2))
    if len(network) > 1:
        with threads(None) as pool:
            network = with_rule(network, edge_lengths, pool)
            points = geometry.polar_points(_radii_by_rank(network, gamma), _angles(network))
    return frame.layout(network.nodes, frame.from_unit_ball(points))


def _radii_by_rank(network: Network, gamma: float | None) -> Array:
    n, degrees = len(network), np.diff(network.graph.indptr)
    beta = 1 / ((gamma or power_law_exponent(degrees)) - 1)
    rank = 1 + (-degrees).argsort(kind="stable").argsort()
    rho = 2 * beta * np.log(rank) + 2 * (1 - beta) * np.log(n)
    # Below gamma = 2 the hubs would have negative radii. They stay in order, near the middle.
    return np.asarray(np.minimum(np.tanh(np.maximum(rho, 0.1 * (rank - 1) / n) / 2), geometry.RIM))


def _angles(network: Network) -> Array:
    lengths = network.graph.data
    mean = lengths.mean() if lengths.any() else 1.0
    # The kernel underflows on long edges, which would cut the graph.
    affinities = np.maximum(np.exp(-(np.minimum(lengths / mean, 10) ** 2)), 1e-12)
    components = split(replace(network, adjacency=with_lengths(network.graph, affinities)))
    sizes, angles = components.sizes, np.zeros(len(network))
    for component in np.flatnonzero((sizes > 2) & ~components.is_small).tolist():
        angles[components.members(component)] = sparse_angles(components.part(component).adjacency)
    for nodes in components.batched_nodes(np.flatnonzero((sizes > 2) & components.is_small)):
        angles[nodes] = dense_angles(components.edge_matrices(nodes, absent=0))
    return np.asarray(2 * np.pi * np.lexsort((angles, components.labels)).argsort() / len(network))


def power_law_exponent(degrees: Array) -> float:
    """Return the exponent of the best-fitting discrete power law; infinite if degrees are equal.

    For each start of the tail the exponent is the most likely one, and the start is the one whose
    fit has the least Kolmogorov-Smirnov distance (Clauset, Shalizi and Newman).
    """
    values, counts = np.unique(degrees[degrees > 0], return_counts=True)
    exponents = np.linspace(1.01, 10, 900)  # as in Muscoloni et al.
    fits, zeta = [(np.inf, np.inf)], scipy.special.zeta
    for start in range(len(values) - 1):
        tail, shares = values[start:], counts[start:] / counts[start:].sum()
        log_likelihoods = -exponents * (shares @ np.log(tail)) - np.log(zeta(exponents, tail[0]))
        exponent = exponents[log_likelihoods.argmax()]
        # The two distributions differ most just before a step of the data's, or just after it.
        fitted = 1 - zeta(exponent, [tail, tail + 1]) / zeta(exponent, tail[0])
        found = shares.cumsum() - np.array([shares, 0 * shares])
        fits.append((np.abs(fitted - found).max(), exponent))
    return float(min(fits)[1])
