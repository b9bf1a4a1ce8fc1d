"""The channels whose errors have a low rank, and their simulation."""

import itertools
import pickle

import numpy as np
import pytest

import skewcyclic as sc

from ..helpers import integers, paper_code
from ..rank_twin import sum_rank

F16 = sc.OrePolyRing(16)
WORDS = {
    "binary": lambda: (sc.OrePolyRing(256).field.Zeros((40, 9)), 2, None),
    "blocks": lambda: (sc.OrePolyRing(256).field.Zeros((40, 9)), 4, [5, 1, 3]),
    "odd": lambda: (sc.OrePolyRing(625).field.Zeros((40, 6)), 25, [3, 3]),
    "large": lambda: (sc.OrePolyRing(2**63).field.Zeros((40, 5)), 8, None),
    "over R": lambda: (sc.Ring(9).Zeros((40, 6)), 3, None),
}


@pytest.mark.parametrize("name", WORDS)
def test_errors_have_their_rank(name):
    zeros, over, blocks = WORDS[name]()
    for rank in range(5):
        errors = sc.RankErrorChannel(rank, over, blocks)(zeros, seed=rank)
        assert type(errors) is type(zeros) and (sum_rank(errors, over, blocks) == rank).all()
        weights = sum_rank(sc.CrisscrossChannel(rank, over, blocks)(zeros, seed=rank), over, blocks)
        assert weights.max() == rank and (weights.min() > 0) == (rank > 0)
    assert not integers(zeros).any()


def test_sum_rank_errors_are_uniform():
    GF = sc.OrePolyRing(4).field
    every_word = GF(list(itertools.product(range(4), repeat=4)))
    count = np.count_nonzero(sum_rank(every_word, 2, [3, 1]) == 2)
    drawn = sc.RankErrorChannel(2, blocks=[3, 1])(GF.Zeros((400 * count, 4)), seed=1)
    _, times = np.unique(np.asarray(drawn), axis=0, return_counts=True)
    assert len(times) == count and times.min() > 320 and times.max() < 480


def test_crisscross_errors_lie_on_so_many_lines():
    code = sc.GabidulinCode(F16, 3, 1)
    words = code.encode(code.random_messages((20, 20), seed=1))
    wrong = np.asarray(code.to_matrix(sc.CrisscrossChannel(2)(words, seed=1)) != code.to_matrix(words)).reshape(
        -1, 4, 3
    )
    lines = [np.arange(4)[:, None] == i for i in range(4)] + [np.arange(3) == j for j in range(3)]
    is_covered = np.array([~(wrong & ~(x | y)).any(axis=(1, 2)) for x, y in itertools.combinations(lines, 2)])
    assert is_covered.any(axis=0).all() and is_covered[:, is_covered.sum(axis=0) == 1].any(axis=1).all()


@pytest.mark.parametrize("kind", [sc.RankErrorChannel, sc.CrisscrossChannel])
@pytest.mark.parametrize(("order", "frobenius", "blocks"), [(256, 1, [8]), (256, 2, [4, 4]), (2**63, 1, [8])])
def test_a_simulation_takes_the_metric_of_the_code(kind, order, frobenius, blocks, tmp_path):
    code = sc.LinearizedRSCode(sc.OrePolyRing(order, frobenius), blocks, 3)
    channels = [kind(2), kind(3), kind(2, code.fixed_field, blocks)]
    options = {"max_frames": 200, "target_errors": None, "seed": 1, "checkpoint": tmp_path / "checkpoint.json"}
    results = sc.simulate(code, channels, **options)
    assert (
        results[0].fer == results[2].fer == 0 and results[1].fer > 0.5 and results[0].label == "LinearizedRSCode [8, 3]"
    )
    assert results[0].decoder == "WelchBerlekampDecoder, designed distance 6 in the sum-rank metric"
    assert sc.simulate(pickle.loads(pickle.dumps(code)), pickle.loads(pickle.dumps(channels)), **options) == results
    results.to_csv(tmp_path / "results.csv")
    assert [point.channel for point in sc.Results.from_csv(tmp_path / "results.csv")] == channels
    assert results.plot().get_xlabel() == kind.parameter_name and "over=" in str(results)


def test_codes_in_other_metrics_meet_the_same_errors_or_a_warning():
    codes = {"rank": sc.GabidulinCode(F16, 4, 2), "Hamming": sc.ReedSolomon(15, 13).shorten(11)}
    of_rank, of_hamming = sc.simulate(codes, sc.RankErrorChannel(1), max_frames=300, seed=1)
    assert of_rank.fer == 0 and of_hamming.fer > 0.5
    codes["blocks"] = sc.LinearizedRSCode(sc.OrePolyRing(16, 2), [2, 2], 2)
    with pytest.warns(UserWarning, match=r"over GF\(4\) in the blocks \[2, 2\] for 'blocks'"):
        sc.simulate(codes, sc.RankErrorChannel(1), max_frames=10)
    assert sc.simulate(codes, sc.RankErrorChannel(1, 4, [2, 2]), max_frames=100)[2].fer == 0
    assert sc.simulate(paper_code(), sc.CrisscrossChannel(1), max_frames=100, seed=1)[0].frames == 100


@pytest.mark.parametrize(
    ("channel", "message"),
    [
        (sc.RankErrorChannel(4), r"largest rank weight of these words over GF\(2\), 3"),
        (sc.CrisscrossChannel(8), "the 7 rows and columns"),
        (sc.RankErrorChannel(1, over=8), "subfield of GF"),
        (sc.CrisscrossChannel(1, blocks=[2, 2]), "add up to n = 3"),
    ],
)
def test_an_error_that_does_not_fit(channel, message):
    with pytest.raises(ValueError, match=message):
        channel(F16.field.Zeros(3))
