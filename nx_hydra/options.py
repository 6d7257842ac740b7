"""The arguments of a call, checked once and carried as frozen records."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .aliases import Array

MAX_DIM = 512
# Landmarks take the place of all pairs in a component of more than the first number of nodes. Where
# a curvature was given or is searched for, results are to be compared, and the second applies.
LANDMARK_SIZE, ALL_PAIRS_SIZE = 1000, 20_000
# The number of landmarks under "auto". More lower the error, and take time and memory.
AUTO_COUNT = 256
# The rules for edge lengths that follow from a graph's shape alone.
RULES = ("ra1", "ra2", "ebc")


@dataclass(frozen=True)
class Options:
    """What a call asks of the solver. `read_options` builds one from a user's arguments.

    The words "auto" and "best" are resolved there, into the fields that say what to do.

    Attributes
    ----------
    keeps_curvature
        `curvature` was given as a number, and no stage may change the scale. Otherwise that field
        is unused, and the scale is the one at which the nodes fill the disc, or that fixed nodes
        imply.
    searches_curvature
        From that scale, search for the one of lowest stress.
    may_rescale
        That scale is only a way to fill the disc. So lopsided points are centred, and the scale
        may be fitted to the points afterwards.
    adjusts_points
        Choose the best of several adjustments of hydra's points, in place of `equiangular`.
    chooses_landmarks, landmarks
        Take landmarks in components of more than `all_pairs_limit` nodes; or else a count of
        landmarks, a mask of nodes, or None for all pairs.
    auto_landmarks
        The number of landmarks that hydra takes where it chooses them.
    root
        The number of the node that is to lie in the middle.
    """

    dim: int = 2
    method: str = "hydra"
    curvature: float = 1.0
    keeps_curvature: bool = False
    searches_curvature: bool = False
    may_rescale: bool = True
    equiangular: float = 0.0
    adjusts_points: bool = True
    chooses_landmarks: bool = False
    landmarks: int | Array | None = None
    auto_landmarks: int = AUTO_COUNT
    all_pairs_limit: int = LANDMARK_SIZE
    iterations: int | None = None
    threshold: float = 1e-4
    locality: float = 0.0
    root: int | None = None
    seed: int = 0
    n_jobs: int | None = None
    executor: Any = None
    progress: bool | None = False
    alpha: float = 1.0
    isotropic: bool = False
    separate_twins: bool = True

    @property
    def is_automatic(self) -> bool:
        """Whether the user has left both the curvature and the angles to us."""
        return self.may_rescale and self.adjusts_points

    def among(self, nodes: Array) -> "Options":
        """Return the options for these nodes, numbered in this order. A batch has no root."""
        landmarks, root = self.landmarks, None
        if isinstance(landmarks, np.ndarray):
            landmarks = landmarks[nodes]
        if self.root is not None and nodes.ndim == 1 and self.root in nodes:
            root = int(np.argmax(nodes == self.root))
        return replace(self, landmarks=landmarks, root=root)

    def rng(self) -> np.random.Generator:
        """Return a fresh generator, so that no stage's draws depend on another's."""
        return np.random.default_rng(self.seed)


@dataclass(frozen=True)
class PictureOptions:
    """What a call asks of a picture, beyond the `Options` of the coordinates that it starts from.

    Attributes
    ----------
    spread
        The gap between nodes, in even spacings.
    descends
        hydra+ is to lower the stress of the finished picture.
    groups
        The number of each node's group, or -1.
    """

    spread: float
    descends: bool = False
    groups: Array | None = None
