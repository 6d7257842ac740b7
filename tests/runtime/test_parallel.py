import signal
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
