"""A curve that stops once it is low enough."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import skewcyclic as sc

from ..helpers import paper_code

CODES = {"weak": sc.BCH(15, 11), "strong": sc.BCH(15, 5)}
CHANNELS = [sc.SymmetricChannel(e) for e in (0.001, 0.2, 0.03, 0.0001, 0.1, 0.01)]


def parameters(results):
    return {label: [point.parameter for point in results[label]] for label in CODES}


def test_each_curve_ends_at_its_first_point_below_the_rate():
    results = sc.simulate(CODES, CHANNELS, min_fer=0.003, seed=1)
    assert parameters(results) == {"weak": [0.001, 0.2, 0.03, 0.1, 0.01], "strong": [0.2, 0.03, 0.1]}
    without = sc.simulate(CODES, CHANNELS, max_frames=50_000, seed=1)
    for label in CODES:
        last, *others = sorted(results[label], key=lambda point: point.parameter)
        assert last.fer_interval[1] < 0.003 and last.frames < 10_000 and all(point in without for point in others)


@pytest.mark.parametrize("target_errors", [100, None])
def test_the_counts_do_not_depend_on_who_does_the_work(target_errors):
    options = {"min_fer": 0.003, "seed": 1, "max_frames": 3000, "target_errors": target_errors}
    with ThreadPoolExecutor(3) as pool:
        on_pool = sc.simulate(CODES, CHANNELS, executor=pool, workers=8, **options)
    assert on_pool == sc.simulate(CODES, CHANNELS, workers=1, **options) and len(on_pool) == 8


def test_a_point_with_no_errors_ends_a_curve_also_at_max_frames():
    channels = [sc.GaussianChannel(db, "psk") for db in (0, 20, 30)]
    assert [point.frames for point in sc.simulate(paper_code(8), channels, min_fer=1e-9, max_frames=100)] == [100, 100]


def test_channels_that_differ_in_more_than_their_noise_are_other_curves():
    channels = [sc.GaussianChannel(db, name) for name in ("bpsk", "64qam") for db in (9, 10)]
    channels += [sc.GilbertElliottChannel(0.01, to_good, 0, 0.1) for to_good in (0.9, 0.8)]
    results = sc.simulate(CODES["strong"], channels, min_fer=0.003, seed=1)
    assert [point.channel for point in results] == [channels[i] for i in (0, 2, 3, 5)]


def test_a_users_channel_is_never_left_out():
    channels = [lambda words, seed: words, sc.SymmetricChannel(0.3).__call__]
    clean, noisy = sc.simulate(CODES["weak"], channels, min_fer=0.01, seed=1)
    assert clean.frames < 1000 and noisy.frame_errors >= 100


def test_a_checkpoint_goes_on_with_any_other_rate_and_loses_nothing(tmp_path):
    options = {"seed": 1, "max_frames": 20_000}
    for min_fer in (0.05, 0.003, None):
        resumed = sc.simulate(CODES, CHANNELS, min_fer=min_fer, checkpoint=tmp_path / "run.json", **options)
        assert resumed == sc.simulate(CODES, CHANNELS, min_fer=min_fer, **options)
    assert sc.simulate(CODES, CHANNELS, min_fer=0.05, checkpoint=tmp_path / "run.json", **options) == resumed


@pytest.mark.parametrize("min_fer", [-0.1, 2, "1e-3", float("nan")])
def test_a_rate_that_is_none(min_fer):
    with pytest.raises((ValueError, TypeError), match="min_fer"):
        sc.simulate(CODES, CHANNELS, min_fer=min_fer)
