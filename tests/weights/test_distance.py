import math
import shutil
import subprocess

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._weights import known_weights

from .. import reference
from ..helpers import S3, codewords, paper_code

RINGS = [
    (2, 1, 14),
    (3, 1, 8),
    (3, 2, 12),
    (3, 2, 10),
    (3, 2, 35),
    (5, 1, 6),
    (5, 2, 8),
    (5, 4, 10),
    (7, 2, 6),
    (7, 3, 6),
]


@pytest.mark.parametrize(("p", "s", "n"), RINGS)
def test_distance_of_every_kind_of_image_is_that_of_plain_enumeration(p, s, n, only_levels):
    S = sc.SkewPolyRing(p, s)
    for dimension in (k for k in range(1, int(math.log(20_000, p)) + 1) if sc.count_codes(S, n, k)):
        for seed in range(2):
            code = sc.random_code(S, n, dimension, seed=seed)
            words = codewords(code)
            assert code.d == np.sort(sc.hamming_weight(words))[1]
            for ell in range(2, p + 1):
                assert code.gray_image(ell).d == np.sort(sc.gray_weight(words, ell))[1]


@pytest.mark.parametrize("seed", range(20))
def test_distance_with_zero_and_repeated_columns(seed, only_levels):
    rng = np.random.default_rng(seed)
    p, k = [(2, 11), (3, 8), (5, 5), (17, 3), (257, 2)][seed % 5]
    matrix = rng.integers(p, size=(k, rng.integers(k, 80)))
    matrix = matrix[:, rng.integers(matrix.shape[1], size=matrix.shape[1])] * (rng.random(matrix.shape[1]) < 0.8)
    assert sc.LinearCode(matrix, p).d == reference.least_weight(reference.weight_counts(reference.row_span(matrix, p)))


@pytest.mark.parametrize(
    ("p", "n", "k"),
    [(2, 50, 24), (3, 34, 16), (3, 40, 27), (5, 24, 11), (7, 70, 62), (251, 12, 6)],
)
def test_distance_agrees_with_the_weight_distribution(p, n, k):
    code = sc.LinearCode(np.random.default_rng(1).integers(p, size=(k, n)), p)
    counts, bounds = code.weight_distribution(), code.distance_bounds(None)
    assert sum(counts) == code.size and code.d == reference.least_weight(counts) == bounds.lower
    assert bounds.word in code and sc.hamming_weight(bounds.word) == bounds.upper == code.d


def test_golay_codes():
    ternary = sc.SkewCyclicCode(11, S3("x^5 + x^4 + 2x^3 + x^2 + 2")).torsion_code()
    assert ternary.weight_distribution() == [1, 0, 0, 0, 0, 132, 132, 0, 330, 110, 0, 24]
    assert known_weights.weight_divisor(space_of(ternary.dual())) == 3 and ternary.dual().d == 6
    binary = sc.design_code(sc.Ring(2), 23, 5).torsion_code()
    assert (binary.k, binary.d, binary.dual().d) == (12, 7, 8)


def test_a_large_prime_takes_no_enumeration():
    p = 2**31 - 1
    code = sc.LinearCode([[pow(x, i, p) for x in range(1, 11)] for i in range(4)], p)
    assert code.d == 7 and code.weight_distribution()[7] == math.comb(10, 7) * (p - 1)


def test_hopeless_work_is_refused_and_bounds_still_come():
    code = sc.LinearCode(np.random.default_rng(1).integers(3, size=(100, 200)), 3)
    with pytest.raises(sc.LimitError, match=r"days.*max_words"):
        code.weight_distribution()
    with pytest.raises(sc.LimitError, match="distance_bounds"):
        code.minimum_distance(max_words=1e9)
    bounds = code.distance_bounds(timeout=0.05)
    assert 2 <= bounds.lower < bounds.upper == sc.hamming_weight(bounds.word) and bounds.word in code


def test_the_bch_bound_is_a_proof():
    assert sc.design_code(S3, 242, 11).d == 11


def test_bounds_are_met_by_the_codes_that_are_known_to_meet_them():
    assert sc.singleton_bound(11, 10, 4) == 7
    assert [sc.hamming_bound(*code) for code in [(2, 23, 12), (2, 24, 12), (3, 11, 6), (3, 13, 10), (3, 5, 5)]] == [
        7,
        8,
        5,
        3,
        1,
    ]
    assert sc.plotkin_bound(3, 13, 3) == sc.griesmer_bound(3, 13, 3) == 9
    assert sc.griesmer_bound(3, 12, 6) == 6
    with pytest.raises(ValueError, match="'k'"):
        sc.griesmer_bound(3, 4, 5)


def test_export():
    code = sc.LinearCode([[1, 2, 0], [0, 1, 1]], 3)
    assert code.export("magma") == "G := Matrix(GF(3), 2, 3, [GF(3) |\n    1,2,0,\n    0,1,1]);\nC := LinearCode(G);"


@pytest.mark.skipif(not shutil.which("gap"), reason="GAP is not installed")
def test_gap_reads_the_export_and_agrees():
    image = paper_code(8).gray_image(2)
    script = image.export("gap") + "\nPrint(WeightDistribution(C));\n"
    printed = subprocess.run(["gap", "-q"], input=script, capture_output=True, text=True, check=True).stdout
    assert [
        int(count) for count in printed[printed.rindex("[") + 1 : printed.rindex("]")].split(",")
    ] == image.weight_distribution()
