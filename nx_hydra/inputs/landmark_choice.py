"""The argument `landmarks`, and the limit on the distances that it may ask for."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from ..aliases import Array, Sparse
from ..distances.landmarks import AUTO_COUNT
from ..network import Network
from .names import find_node
from .scalars import integer, is_word

MAX_SOURCES = 50_000  # in a component: beyond this the distances are refused rather than attempted


def read_landmarks(network: Network, landmarks: Any, dim: int) -> int | str | Array | None:
    """Return `landmarks` with any nodes as a mask."""
    if is_word(landmarks, "auto"):
        return "auto"
    wanted = None if landmarks is None else _count_or_mask(network, landmarks, dim)
    if network.adjacency is not None and len(network) > MAX_SOURCES:
        _refuse_too_many(network.adjacency, wanted)
    return wanted


def _count_or_mask(network: Network, landmarks: Any, dim: int) -> int | Array:
    if isinstance(landmarks, str) or not isinstance(landmarks, Iterable):
        others = f" for dim={dim}, an iterable of nodes, 'auto' or None"
        return integer("landmarks", landmarks, dim + 1, alternatives=others)
    mask = np.zeros(len(network), bool)
    mask[[find_node(network, node, "landmarks: node") for node in landmarks]] = True
    if mask.sum() < min(dim + 1, len(network)):
        raise ValueError(
            f"landmarks has {mask.sum()} nodes, but dim={dim} needs at least {dim + 1}."
        )
    return mask


def _refuse_too_many(adjacency: Sparse, wanted: int | Array | None) -> None:
    if isinstance(wanted, int) and wanted <= MAX_SOURCES:
        return
    labels = connected_components(adjacency, connection="strong")[1]
    sizes = np.bincount(labels)
    if isinstance(wanted, np.ndarray):
        counts = np.bincount(labels[wanted], minlength=len(sizes))
    else:
        counts = np.minimum(sizes, min(wanted or len(labels), len(labels)))
    count, n = int(counts.max()), int(sizes[counts.argmax()])
    if count > MAX_SOURCES:
        gigabytes = count * n * (1 if adjacency.data.min() == 1 else 4) / 1e9
        raise ValueError(
            f"landmarks={None if wanted is None else count} would need at least {gigabytes:,.1f} "
            f"GB for the distances in a component of {n:,} nodes. "
            f"Pass landmarks='auto', or a count such as landmarks={AUTO_COUNT}."
        )
