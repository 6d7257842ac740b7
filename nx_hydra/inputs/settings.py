"""The door for options and seeds."""

import math
from concurrent.futures import Executor
from numbers import Integral
from typing import Any

import numpy as np

from ..methods.catalogue import DISTANCE_METHODS, EDGE_METHODS
from ..options import MAX_DIM, Options
from ..runtime.executors import is_dask_client
from ..runtime.parallel import usable_cores
from .scalars import flag, integer, is_word, one_of, positive, within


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
    if not is_word(curvature, "auto", "best"):
        curvature = positive("curvature", curvature, ", 'auto' or 'best'")
    if is_word(equiangular, "auto"):
        equiangular = None
    else:
        equiangular = within("equiangular", equiangular, 0, 1, " or 'auto'")
    if equiangular and dim != 2:
        raise ValueError(
            f"equiangular={equiangular} needs dim=2, not dim={dim}. Pass equiangular=0."
        )
    if isinstance(n_jobs, Integral) and n_jobs == -1:  # scikit-learn's spelling of "every core"
        n_jobs = usable_cores()
    return Options(
        dim=dim,
        curvature=curvature,
        equiangular=equiangular,
        method=one_of("method", method, (*DISTANCE_METHODS, *EDGE_METHODS)),
        iterations=None if iterations is None else integer("iterations", iterations, 0),
        threshold=within("threshold", threshold, 0, math.inf),
        locality=within("locality", locality, 0, math.inf),
        seed=read_seed(seed),
        n_jobs=None if n_jobs is None else integer("n_jobs", n_jobs, 1, alternatives=" or None"),
        executor=check_executor(executor),
        progress=None if progress is None else flag("progress", progress, " or None"),
    )
