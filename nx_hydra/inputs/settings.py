"""Check the options of a call: numbers, words, seeds, executors and landmarks."""

import math
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import replace
from numbers import Integral
from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from ..aliases import Array, Sparse
from ..methods.catalogue import DISTANCE_METHODS, EDGE_METHODS
from ..network import Network
from ..options import ALL_PAIRS_SIZE, AUTO_COUNT, LANDMARK_SIZE, MAX_DIM, Options
from ..runtime.executors import is_dask_client
from ..runtime.parallel import usable_cores
from .names import find_node
from .scalars import flag, integer, is_word, one_of, positive, within

# More sources than this in one component are refused, since their distances would not fit memory.
MAX_SOURCES = 50_000


def read_seed(seed: Any) -> int:
    """Reduce any kind of seed to an integer; None is a fixed one."""
    if seed is None:
        return 0
    if seed is np.random or isinstance(seed, np.random.RandomState | np.random.Generator):
        return int.from_bytes(seed.bytes(8), "little")
    return integer("seed", seed, 0, alternatives=", None, np.random, a RandomState or a Generator")


def check_executor(executor: Any) -> Any:
    """Return an executor that we can use, or raise an error that names the argument."""
    if not (executor is None or isinstance(executor, Executor) or is_dask_client(executor)):
        raise ValueError(
            "executor must be a concurrent.futures.Executor or a dask.distributed.Client, "
            f"not {executor!r}."
        )
    if is_dask_client(executor) and executor.asynchronous:
        raise ValueError(
            "executor is an asynchronous Dask client, whose results cannot be waited for here. "
            "Pass a Client made with asynchronous=False."
        )
    return executor


def read_options(
    *,
    dim: Any,
    curvature: Any,
    equiangular: Any,
    method: Any = "hydra",
    iterations: Any = None,
    threshold: Any = 1e-4,
    locality: Any = 0,
    seed: Any = None,
    n_jobs: Any = None,
    executor: Any = None,
    progress: Any = None,
) -> Options:
    """Check a user's arguments."""
    dim = integer("dim", dim, 1, MAX_DIM)
    keeps_curvature = not is_word(curvature, "auto", "best")
    may_rescale, adjusts_points = is_word(curvature, "auto"), is_word(equiangular, "auto")
    kappa = positive("curvature", curvature, ", 'auto' or 'best'") if keeps_curvature else 1.0
    equiangular = 0.0 if adjusts_points else within("equiangular", equiangular, 0, 1, " or 'auto'")
    if equiangular and dim != 2:
        raise ValueError(
            f"equiangular={equiangular} needs dim=2, not dim={dim}. Pass equiangular=0."
        )
    if isinstance(n_jobs, Integral) and n_jobs == -1:  # scikit-learn's spelling of "every core"
        n_jobs = usable_cores()
    return Options(
        dim=dim,
        curvature=kappa,
        keeps_curvature=keeps_curvature,
        searches_curvature=is_word(curvature, "best"),
        may_rescale=may_rescale,
        all_pairs_limit=LANDMARK_SIZE if may_rescale else ALL_PAIRS_SIZE,
        equiangular=equiangular,
        adjusts_points=adjusts_points,
        method=one_of("method", method, (*DISTANCE_METHODS, *EDGE_METHODS)),
        iterations=None if iterations is None else integer("iterations", iterations, 0),
        threshold=within("threshold", threshold, 0, math.inf),
        locality=within("locality", locality, 0, math.inf),
        seed=read_seed(seed),
        n_jobs=None if n_jobs is None else integer("n_jobs", n_jobs, 1, alternatives=" or None"),
        executor=check_executor(executor),
        progress=None if progress is None else flag("progress", progress, " or None"),
    )


def with_landmarks(options: Options, network: Network, landmarks: Any) -> Options:
    """Add the argument `landmarks` to the options, with any nodes as a mask."""
    if is_word(landmarks, "auto"):
        return replace(options, chooses_landmarks=True)
    wanted = None if landmarks is None else _count_or_mask(network, landmarks, options.dim)
    if network.adjacency is not None and len(network) > MAX_SOURCES:
        _refuse_too_many(network.adjacency, wanted)
    return replace(options, landmarks=wanted)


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
