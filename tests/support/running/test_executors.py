"""An executor changes neither the results nor the limits of a run."""

import threading
from concurrent.futures import Executor, Future, ThreadPoolExecutor

import pytest

import skewcyclic as sc
from skewcyclic._decoders.tables import syndrome_table
from skewcyclic._support.running import parallel

from ...helpers import S3, paper_code


class Deserted(Executor):
    """It runs the first few tasks, and then has no workers."""

    def __init__(self, tasks):
        self.tasks, self.waiting = tasks, []

    def submit(self, function, *arguments):
        future = Future()
        if self.tasks:
            self.tasks -= 1
            future.set_result(function(*arguments))
        else:
            self.waiting.append(future)
        return future


def test_a_timeout_ends_the_wait_for_an_executor():
    executor = Deserted(0)
    assert sc.simulate(paper_code(), sc.SymmetricChannel(0.1), timeout=0.1, executor=executor)[0].frames == 0
    with pytest.warns(UserWarning, match="The timeout ended the search"):
        assert not sc.search(S3, 8, timeout=0.1, executor=executor)
    assert executor.waiting and all(future.cancelled() for future in executor.waiting)


def test_what_came_back_before_the_timeout_is_kept():
    assert list(parallel.in_order([lambda: 1, lambda: 2, lambda: 3], 1, Deserted(2), parallel.Stop(0))) == [1, 2]


def test_dask_runs_equal_tasks_each_on_its_own(dask_executor):
    def draw():
        import uuid

        return uuid.uuid4()

    assert len(set(parallel.in_order([draw] * 6, 2, dask_executor))) == 6


@pytest.mark.parametrize("make", [lambda code: code, lambda code: sc.SyndromeDecoder(code, 3)])
def test_the_threads_of_an_executor_share_one_table(make, monkeypatch):
    code, builds, build = sc.LinearCode(sc.best_code(3, 30, 16).image.G), [], syndrome_table.find_leaders
    monkeypatch.setattr(syndrome_table, "find_leaders", lambda *given: builds.append(given) or build(*given))
    with ThreadPoolExecutor(4) as pool:
        sc.simulate(make(code), sc.SymmetricChannel(0.01), max_frames=5000, seed=1, workers=4, executor=pool)
    assert len(builds) == 1


def test_threads_that_decode_together_share_one_table(monkeypatch):
    code, builds, build, barrier = paper_code().gray_image(2), [], syndrome_table.find_leaders, threading.Barrier(4)
    monkeypatch.setattr(syndrome_table, "find_leaders", lambda *given: builds.append(given) or build(*given))
    decoder = sc.SyndromeDecoder(code)

    def work(_):
        barrier.wait()
        return decoder.decode([0] * 24, errors=True)[1]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(4))) == [0] * 4 and len(builds) == 1
