import asyncio
import copy
import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import dask
import numpy as np
import plain
import pytest
from distributed import Client, LocalCluster, get_task_stream

import nx_hydra as nh
from nx_hydra.descent import refinement
from nx_hydra.runtime.executors import runner_for
from nx_hydra.runtime.parallel import Threads

GRAPH = plain.connected_graph(3000, 500, 0)


def embed(executor):
    return nh.embed(GRAPH, method="hydra+", landmarks=200, iterations=4, executor=executor).poincare


@pytest.fixture(scope="module")
def client():
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, Client(cluster) as client:
        yield client


def test_standard_executors_change_no_bit():
    for pool in ThreadPoolExecutor(3), ProcessPoolExecutor(2, multiprocessing.get_context("spawn")):
        with pool:
            assert np.array_equal(embed(pool), embed(None))


def test_dask_changes_no_bit_and_uses_every_worker(client):
    with get_task_stream(client) as stream:
        assert np.array_equal(embed(client), embed(None))
    assert len({task["worker"] for task in stream.data}) == 2


def test_a_dask_worker_may_die_holding_distances(client, monkeypatch):
    descend, deaths = refinement.descend_against_landmarks, []

    def after_a_death(network, table, *arguments, **options):
        piece = table.groups[0][0].values
        assert not isinstance(piece, np.ndarray), "distances were gathered on the caller"
        holder = client.who_has([piece])[piece.key][0]
        deaths.append(client.run(os.getpid, workers=[holder])[holder])
        os.kill(deaths[0], 9)
        return descend(network, table, *arguments, **options)

    expected = embed(None)
    monkeypatch.setattr(refinement, "descend_against_landmarks", after_a_death)
    assert np.array_equal(embed(client), expected)
    assert len(deaths) == 1


def test_a_workers_exception_reaches_the_caller(client):
    with ThreadPoolExecutor(1) as pool:
        for executor in pool, client:
            with pytest.raises(ValueError, match="invalid literal"):
                list(runner_for(Threads(executor=executor)).map(int, [("1",), ("x",), ("3",)]))


def test_large_arguments_reach_dask_without_a_warning_or_a_change_of_its_config(client):
    runner = runner_for(Threads(executor=client))
    before = copy.deepcopy(dask.config.config)
    with ThreadPoolExecutor(3) as pool:
        sums = pool.map(lambda k: next(runner.map(np.sum, [(np.full(2**21, k),)])), range(3))
        assert list(sums) == [0, 2**21, 2**22]
    assert dask.config.config == before


def test_an_asynchronous_client_is_refused(client):
    async def call():
        async with Client(
            client.scheduler.address, asynchronous=True, set_as_default=False
        ) as other:
            embed(other)

    with ThreadPoolExecutor(1) as pool, pytest.raises(ValueError, match="asynchronous"):
        pool.submit(asyncio.run, call()).result()
