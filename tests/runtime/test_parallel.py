import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import CancelledError, ThreadPoolExecutor

import numpy as np
import plain
import pytest
from threadpoolctl import threadpool_info

import nx_hydra as nh
from nx_hydra.runtime.parallel import checkpoint, threads


def test_simultaneous_calls_agree_and_leave_blas_as_it_was():
    graphs = [plain.connected_graph(500, 500, seed) for seed in range(4)]
    expected, before = [nh.embed(G, method="hydra+").poincare for G in graphs], threadpool_info()
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda G: nh.embed(G, method="hydra+").poincare, graphs))
    assert np.array_equal(found, expected)
    assert threadpool_info() == before


@pytest.fixture
def _ctrl_c_raises():  # in a background job it is ignored
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("_ctrl_c_raises")
def test_an_interrupt_stops_running_tasks_and_leaves_no_thread():
    stopped, both_running = [], threading.Barrier(2)

    def task(interrupts):
        both_running.wait()
        if interrupts:
            return signal.raise_signal(signal.SIGINT)
        try:
            for _ in range(10_000):
                checkpoint()
                time.sleep(0.001)
        except CancelledError:
            stopped.append(True)

    with pytest.raises(KeyboardInterrupt), threads(2) as pool:
        list(pool.map(task, [(True,), (False,)]))
    assert stopped == [True]
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("nx-hydra")]


def test_one_job_starts_no_thread_and_the_default_needs_none(monkeypatch):
    monkeypatch.setattr("nx_hydra.runtime.parallel.MIN_THREADED_SIZE", 0)
    G, attempts = plain.connected_graph(1100, 500, 0), []
    expected = nh.embed(G).poincare

    def refuse(thread):
        attempts.append(thread)
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert np.array_equal(nh.embed(G, n_jobs=1).poincare, expected)
    assert not attempts
    assert np.array_equal(nh.embed(G, n_jobs=2).poincare, expected)
    assert attempts


def test_no_task_runs_twice_where_only_one_thread_can_start(monkeypatch):
    start, started, runs = threading.Thread.start, [], []

    def start_only_one(thread):
        if started:
            raise RuntimeError("can't start new thread")
        started.append(start(thread))

    def task(number):
        time.sleep(0.02)  # The one thread must be busy when the next task comes.
        runs.append(number)
        return -number

    monkeypatch.setattr(threading.Thread, "start", start_only_one)
    with threads(3) as pool:
        assert list(pool.map(task, [(1,), (2,), (3,)])) == [-1, -2, -3]
    assert runs == [1, 2, 3]


def run_python(code):
    prelude = "import atexit, multiprocessing, os, networkx as nx, nx_hydra\n"
    return subprocess.check_output([sys.executable, "-c", prelude + code], text=True, timeout=60)


def test_a_layout_runs_at_interpreter_shutdown():
    code = "atexit.register(lambda: print(len(nx_hydra.hyperbolic_layout(nx.wheel_graph(900)))))"
    assert run_python(code) == "900\n"


def test_a_bar_leaves_the_start_method_open():
    code = """nx_hydra.embed(nx.path_graph(9), progress=True)
print(multiprocessing.get_start_method(allow_none=True))"""
    assert run_python(code) == "None\n"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_process_forked_during_a_call_gets_its_blas_back():
    code = """from threadpoolctl import threadpool_info
from nx_hydra.runtime.blas import serial_blas
before = threadpool_info()
with serial_blas():
    if not os.fork():
        print(threadpool_info() == before, flush=True)
        os._exit(0)
    os.wait()"""
    assert run_python(code) == "True\n"
