"""The arguments of an embedding, checked once and carried as one frozen object."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .aliases import Array

MAX_DIM = 512
RULES = ("ra1", "ra2", "ebc")  # edge lengths that follow from a graph's shape alone


@dataclass(frozen=True)
class Options:
    """What a call asks of the solver. `read_options` builds one from a user's arguments."""

    dim: int = 2
    curvature: float | str = "auto"
    equiangular: float | None = None  # None is "auto"
    method: str = "hydra"
    iterations: int | None = None
    threshold: float = 1e-4
    locality: float = 0.0
    spread: float = 0.0  # the gap between nodes in a picture, over an even spacing; 0 for none
    keeps_start: bool = False  # The start is a picture, and the result is to stay near it.
    seed: int = 0
    n_jobs: int | None = None
    landmarks: int | str | Array | None = None  # a count, "auto", a mask of nodes, or all pairs
    root: int | None = None  # the number of the node that is to lie in the middle
    executor: Any = None
    progress: bool | None = False
    alpha: float = 1.0
    isotropic: bool = False
    separate_twins: bool = True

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
