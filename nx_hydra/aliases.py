"""Type aliases shared by the whole package."""

from collections.abc import Callable, Hashable, Mapping
from types import ModuleType
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[Any]
Sparse: TypeAlias = Any  # scipy.sparse.csr_array; SciPy ships no annotations for it
GraphLike: TypeAlias = Any  # a NetworkX graph, a SciPy sparse matrix or an iterable of nodes
Layout: TypeAlias = dict[Any, NDArray[np.float64]]
Dist: TypeAlias = Any  # a mapping of mappings, a data frame or a square array
Weight: TypeAlias = Hashable | Callable[[Any, Any, Any], Any] | None
Seed: TypeAlias = int | np.random.RandomState | np.random.Generator | ModuleType | None
Scale: TypeAlias = Any  # a float, or one for each component of a batch, in shape (count, 1, 1)


class Embedded(Protocol):
    """An `Embedding`, for the layers that cannot import it."""

    @property
    def poincare(self) -> Array:
        """The points as an array."""

    @property
    def pos(self) -> Layout:
        """The points by node."""


Positions: TypeAlias = Mapping[Any, ArrayLike] | Embedded
