"""Timeouts, against work that would never end by itself. No test here measures a time."""

import threading
import time

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._codes.classification import numbering
from skewcyclic._decoders import default, distance_estimate
from skewcyclic._search import plan
from skewcyclic._search.quasi_twisted import batches
from skewcyclic._simulation.checkpoints import naming
from skewcyclic._support.running import parallel, stopping
from skewcyclic._support.running.stopping import Stop, check_abandoned, compiling, result_in_time, run_until
from skewcyclic._weights import checkpoints
from skewcyclic._weights.distance import DistanceSearch

from ...helpers import S3, PicklingExecutor, paper_code, random_code

F = sc.OrePolyRing(2)
CHANNEL = sc.SymmetricChannel(0.05)


def endless(*arguments, **options):
    """Work that lets a deadline in, as every long loop does."""
    for _ in range(6000):
        check_abandoned()
        time.sleep(0.01)
    raise AssertionError("It was never abandoned.")


@pytest.mark.parametrize("length", [10, 10_000])
def test_work_ends_once_it_is_overdue_and_passes_a_users_handler(length):
    def with_handler():
        try:
            endless()
        except Exception:
            return "swallowed"

    assert run_until(Stop(0), with_handler, length) is None
    assert run_until(Stop(0), lambda: None, length) == (None,)
    check_abandoned()


def test_an_outer_deadline_passes_through_an_inner_one():
    assert result_in_time(lambda: result_in_time(endless, Stop()), Stop(0)) is None
    assert result_in_time(lambda: result_in_time(endless, Stop(0)), Stop()) == (None,)


def test_the_time_of_compiling_does_not_count():
    def work():
        with compiling():
            time.sleep(0.7)
        check_abandoned()
        return "done"

    assert run_until(Stop(0), work, 10_000) == ("done",)


def test_a_task_that_another_host_abandons_ends_the_results_and_the_time():
    def on_a_fast_clock():
        raise stopping.Abandoned

    stop = Stop(1000)
    assert list(parallel.in_order([int, on_a_fast_clock, int], 2, None, stop)) == [0] and stop


def test_a_choice_of_decoder_that_was_abandoned_leaves_no_trace(monkeypatch):
    code, expected = random_code(2, 30, 70), random_code(2, 30, 70).decoder
    with monkeypatch.context() as patch, pytest.warns(UserWarning, match="choosing or building a decoder.*prepare"):
        patch.setattr(DistanceSearch, "_do_level", endless)
        (point,) = sc.simulate(code, CHANNEL, timeout=0.01)
        assert point.frames == 0 and np.isnan(point.fer)
        assert sc.sample_by_weight(code, timeout=0.01).fer_interval(0.5) == pytest.approx((0, 1))
    assert code._space not in distance_estimate._estimates
    assert (type(code.decoder), code.decoder.radius) == (type(expected), expected.radius)


def test_with_no_time_for_the_decoder_a_checkpoint_still_gives_its_counts(monkeypatch, tmp_path):
    path = tmp_path / "run.json"
    (stored,), content = sc.simulate(paper_code(), CHANNEL, seed=1, checkpoint=path), path.read_bytes()
    monkeypatch.setattr(default, "choose_corrector", endless)
    with pytest.warns(UserWarning, match="choosing or building a decoder"):
        (point,) = sc.simulate(paper_code(), CHANNEL, timeout=0.01, checkpoint=path)
    assert (point, point.decoder) == (stored, stored.decoder) and path.read_bytes() == content


def test_a_timeout_of_0_opens_a_checkpoint_however_long_that_takes(monkeypatch, tmp_path):
    def slow(function):
        return lambda *arguments: time.sleep(0.4) or check_abandoned() or function(*arguments)

    calls = {
        "simulation": lambda **options: sc.simulate(paper_code(), CHANNEL, seed=1, **options),
        "search": lambda **options: sc.search(S3, 8, **options),
        "distance": lambda **options: random_code(2, 30, 70).distance_bounds(**{"timeout": None} | options).lower,
    }
    stored = {name: call(checkpoint=tmp_path / name) for name, call in calls.items()}
    for module, name in (default, "choose_corrector"), (plan, "source_of"), (checkpoints, "digest"):
        monkeypatch.setattr(module, name, slow(getattr(module, name)))
    assert {name: call(checkpoint=tmp_path / name, timeout=0) for name, call in calls.items()} == stored


@pytest.mark.parametrize("options", [{"workers": 1}, {"workers": 2}, {"executor": PicklingExecutor(1)}])
def test_a_word_that_takes_hours_does_not_hold_up_a_simulation(options):
    decoder = sc.OrderedStatisticsDecoder(random_code(2, 200, 400), 7, max_patterns=10**18)
    assert sc.simulate(decoder, sc.PSKChannel(-5, soft=True), timeout=0.05, **options)[0].frames == 0


class Slow:
    """A user's decoder, for which the time is up after so many words."""

    checkpoint_name = "slow"

    def __init__(self, words, stop):
        self.code, self.left, self.stop = paper_code(), words, stop

    def decode(self, words, **options):
        self.left -= len(words)
        if self.left <= 0:
            self.stop()
        return self.code.decode(words, **options)


def test_the_frames_of_a_batch_that_the_timeout_cuts_count_and_are_done_again(tmp_path, monkeypatch):
    options = {"max_frames": 1000, "target_errors": None, "seed": 1, "workers": 1}
    channel = sc.ErasureChannel(0.2, 0.05)
    whole = sc.simulate(Slow(np.inf, None), channel, **options)
    assert sc.simulate(Slow(np.inf, None), channel, **options, timeout=1000) == whole
    with monkeypatch.context() as patch:
        decoder = Slow(5, lambda: patch.setattr(Stop, "__bool__", lambda stop: True))
        (point,) = sc.simulate(decoder, channel, **options, timeout=1000, checkpoint=tmp_path / "run.json")
    assert 5 <= point.frames == 5 - decoder.left < 128
    assert sc.simulate(Slow(np.inf, None), channel, **options, checkpoint=tmp_path / "run.json") == whole


def test_a_timeout_that_is_not_reached_changes_no_count():
    decoder, channel = sc.SoftDecoder(paper_code()), sc.GaussianChannel(2, "qam", soft=True)
    with_timeout, without = (sc.simulate(decoder, channel, seed=1, timeout=timeout)[0] for timeout in (1000, None))
    assert with_timeout == without and with_timeout.ml_errors == without.ml_errors > 0


def test_a_search_keeps_its_timeout_while_it_counts(monkeypatch):
    monkeypatch.setattr(numbering, "_paths_before", endless)
    for ring, options in (S3, {}), (F, {"index": 2}), (F, {"lcd": True}):
        with pytest.warns(UserWarning, match="still counting the codes"):
            assert not sc.search(ring, 46, timeout=0, **options)


def test_a_long_search_does_not_wait_for_a_call_that_cannot_be_ended(monkeypatch):
    is_over = threading.Event()
    monkeypatch.setattr(batches, "best_in_batch", lambda *arguments: is_over.wait(60))
    for workers in 1, 2:
        with pytest.warns(UserWarning, match="The timeout ended the search"):
            assert not sc.search(F, 2000, index=2, dimension=1000, timeout=0.1, workers=workers)
    is_over.set()


@pytest.mark.parametrize("content", [b"ab\0\n\\", b"a'b\\", b'a"b', b"'a\"b'", b"aaaaaaaaa'"])
def test_a_large_definition_is_hashed_in_parts_as_its_whole_text(content, monkeypatch):
    monkeypatch.setattr(naming, "_BYTES_AT_ONCE", 2)
    value = [(content,), [], (1, [content, None], ()), list(range(40))]
    assert "".join(naming._repr_in_parts(value)) == repr(value)
