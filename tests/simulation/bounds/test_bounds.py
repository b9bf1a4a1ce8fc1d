"""The two bounds, against exact sums, Monte Carlo estimates and real codes."""

import itertools
import math
from fractions import Fraction

import galois
import numpy as np
import pytest
from scipy import special

import skewcyclic as sc

from ...helpers import paper_code, random_code


def sized(n, k, q=2):
    return sc.LinearCode(np.eye(k, n, dtype=int), q)


def bpsk(ebn0_db, modulation="bpsk", **options):
    return sc.GaussianChannel(ebn0_db, modulation, soft=True, **options)


def by_all_outputs(q, n, words, lost, wrong):
    """Both bounds from the likelihood of every word for every pattern of erasures, in fractions."""
    union = converse = 0
    for kept in range(n + 1):
        of_erasures = math.comb(n, kept) * (1 - lost) ** kept * lost ** (n - kept)
        patterns = itertools.product([1 - wrong, *[wrong / (q - 1)] * (q - 1)], repeat=kept)
        chances = sorted(map(math.prod, patterns), reverse=True)
        for chance in set(chances):
            rivals = Fraction(sum(other >= chance for other in chances), len(chances))
            union += of_erasures * chance * chances.count(chance) * min(1, (words - 1) * rivals)
        whole, part = divmod(Fraction(len(chances), words), 1)
        converse += of_erasures * (1 - sum(chances[:whole]) - part * sum(chances[whole : whole + 1]))
    return float(union), float(converse)


@pytest.mark.parametrize(
    "code",
    [sized(9, 3), sized(6, 2, 3), sized(4, 2, 4), sized(3, 3), sc.RingCode(sc.Ring(2)([["1"] * 4, ["u", 0, 0, 0]]))],
)
@pytest.mark.parametrize(("lost", "wrong"), [(0, 0), (0, 0.01), (0, 0.2), (0, 0.95), (0.3, 0), (0.1, 0.05), (1, 0)])
def test_on_symbols_they_are_the_exact_sums(code, lost, wrong):
    q = code.ring.order if isinstance(code, sc.RingCode) else code.field.order
    channel = sc.ErasureChannel(lost, wrong) if lost else sc.SymmetricChannel(wrong)
    ours = sc.random_coding_bound(code, channel), sc.converse_bound(code, channel)
    assert ours == pytest.approx(by_all_outputs(q, code.n, code.size, Fraction(lost), Fraction(wrong)), 1e-10, 1e-15)


@pytest.mark.parametrize("probability", [1e-7, 1e-3, 0.1])
def test_a_perfect_code_meets_the_converse(probability):
    channel = sc.SymmetricChannel(probability)
    for code in sc.BCH(255, 247), sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2")):
        assert sc.converse_bound(code, channel) == pytest.approx(sc.exact_fer(code, channel), 1e-6, 0)


def test_a_long_code_keeps_its_digits_far_in_the_tail():
    n, k, lost = 2000, 1000, Fraction(1, 4)
    chances = [math.comb(n, e) * lost**e * (1 - lost) ** (n - e) for e in range(n + 1)]
    union = sum(chance * min(1, Fraction(2**k - 1, 2 ** (n - e))) for e, chance in enumerate(chances))
    converse = sum(chance * max(0, 1 - Fraction(2 ** (n - e), 2**k)) for e, chance in enumerate(chances))
    for bound, exact in (sc.random_coding_bound, union), (sc.converse_bound, converse):
        assert bound(sized(n, k), sc.ErasureChannel(0.25)) == pytest.approx(float(exact), 1e-9, 0)


def llrs_of_zeros(n, k, ebn0_db, count):
    mean = 4 * k / n * 10 ** (ebn0_db / 10)
    return np.random.default_rng(1).normal(mean, math.sqrt(2 * mean), (count, n))


@pytest.mark.parametrize(("n", "k", "ebn0_db"), [(8, 4, 2), (16, 3, 0), (16, 11, 3), (20, 10, 1), (20, 10, 3)])
def test_the_union_bound_on_bpsk_against_a_count_of_the_likelier_words(n, k, ebn0_db):
    llrs = llrs_of_zeros(n, k, ebn0_db, 20_000)
    subsets = np.array(list(itertools.product((0, 1), repeat=n // 2))).T
    first, second = llrs[:, : n // 2] @ subsets, np.sort(llrs[:, n // 2 :] @ subsets)
    likelier = np.array(
        [np.searchsorted(right, -left, "right").sum() for left, right in zip(first, second, strict=True)]
    )
    estimate = np.minimum(1, (2**k - 1) * likelier / 2**n).mean()
    assert sc.random_coding_bound(sized(n, k), bpsk(ebn0_db)) == pytest.approx(estimate, 0.08)


def test_the_union_bound_of_a_longer_code_against_a_monte_carlo_estimate():
    n, k, ebn0_db = 128, 64, 1
    llrs, rng = llrs_of_zeros(n, k, ebn0_db, 10_000), np.random.default_rng(2)
    flips = special.expit(-llrs)  # random words are drawn where they count, and weighted back
    sums = np.array([(llrs * (rng.random(llrs.shape, np.float32) < flips)).sum(axis=1) for _ in range(100)])
    likelier = (np.exp(np.minimum(sums, 0)) * (sums <= 0)).mean(axis=0) * ((1 + np.exp(-llrs)) / 2).prod(axis=1)
    estimate = np.minimum(1, 2.0**k * likelier).mean()
    assert sc.random_coding_bound(sized(n, k), bpsk(ebn0_db)) == pytest.approx(estimate, 0.08)


@pytest.mark.parametrize(("n", "k", "ebn0_db"), [(8, 4, 2), (32, 16, 1.5), (128, 64, 1)])
def test_the_converse_on_bpsk_against_a_monte_carlo_estimate(n, k, ebn0_db):
    llrs, estimates = llrs_of_zeros(n, k, ebn0_db, 60_000), []
    for s in np.linspace(0.3, 1, 8):
        ratios = ((1 + np.exp(-s * llrs)) / 2) ** (1 / s)  # Q over P, up to a factor
        mean = 4 * k / n * 10 ** (ebn0_db / 10)
        nodes, weights = np.polynomial.hermite_e.hermegauss(80)
        factor = np.average(((1 + np.exp(-s * (mean + math.sqrt(2 * mean) * nodes))) / 2) ** (1 / s), weights=weights)
        accepted = np.sort((ratios / factor).prod(axis=1)).cumsum() / len(llrs)
        estimates.append((accepted > 2.0**-k).mean())
    assert sc.converse_bound(sized(n, k), bpsk(ebn0_db)) == pytest.approx(max(estimates), 0.06)


@pytest.mark.parametrize(("n", "k"), [(1, 1), (3, 1), (8, 8), (128, 64), (128, 127), (65_536, 65_500)])
def test_both_fall_and_stay_in_order_on_any_bpsk(n, k):
    code = sized(n, k) if n < 1000 else sc.polynomial_code(sc.OrePolyRing(2)(f"x^{n - k} + 1"), k)
    channels = [bpsk(db) for db in (-300, -10, 0, 3, 8.5, 9, 11, 20, 300)]
    union, converse = sc.random_coding_bound(code, channels), sc.converse_bound(code, channels)
    assert (converse <= union * 1.0001).all() and converse[0] == pytest.approx(1 - 0.5**k, 1e-5) and converse[-1] == 0
    assert all((np.diff(bound) <= 1e-3 * bound[:-1]).all() for bound in (union, converse))
    assert union[-1] == pytest.approx((2**k - 1) / 2**n)


@pytest.mark.parametrize("ebn0_db", [-5, 0, 5, 12])
@pytest.mark.parametrize("n", [1, 2, 50])
def test_two_opposite_words_lie_between_them(n, ebn0_db):
    best = math.erfc(10 ** (ebn0_db / 20)) / 2
    assert (
        sc.converse_bound(sized(n, 1), bpsk(ebn0_db))
        <= best * 1.001
        < sc.random_coding_bound(sized(n, 1), bpsk(ebn0_db))
    )


def test_a_good_code_lies_near_them():
    code = sc.BCH(127, 64).extend()
    (point,) = sc.simulate(sc.SoftDecoder(code), bpsk(1.5), target_errors=200, seed=1)
    low, high = sc.converse_bound(code, point.channel), sc.random_coding_bound(code, point.channel)
    assert low < point.fer < 1.2 * high < 2.5 * low


def test_only_the_bits_and_their_energy_count():
    for bound in sc.random_coding_bound, sc.converse_bound:
        expected = pytest.approx(bound(sized(60, 36), bpsk(3)))
        over_r = sc.design_code(sc.SkewPolyRing(4, frobenius=0), 15, 5)
        assert bound(over_r, bpsk(3, "qpsk")) == bound(galois.ReedSolomon(15, 9), bpsk(3, "4qam")) == expected
        assert bound(sized(30, 18, 4), sc.PSKChannel(3, soft=True)) == expected
        assert bound(sc.SoftDecoder(sized(60, 36)), bpsk(3 + 10 * math.log10(2), rate=0.3)) == expected
        assert bound(sized(59, 36), bpsk(3, "qpsk")) == pytest.approx(bound(sized(59, 36), bpsk(3, rate=0.6)))


@pytest.mark.parametrize("bound", [sc.random_coding_bound, sc.converse_bound])
@pytest.mark.parametrize(
    ("code", "channel", "error"),
    [
        (sized(8, 4), bpsk(3, "16qam"), ValueError),
        (sized(8, 4), bpsk(3, "4pam"), ValueError),
        (sized(8, 4), bpsk(3, fading="rayleigh"), ValueError),
        (sized(8, 4), bpsk(3, sc.Constellation([0, 1])), ValueError),
        (sized(8, 4), bpsk(3, sc.Constellation([1, 1j, -1, -1j])), ValueError),
        (sized(8, 4), sc.GaussianChannel(3, "bpsk"), ValueError),
        (paper_code(8), bpsk(3, "psk"), ValueError),
        (random_code(3, 2, 4), sc.FixedErrorChannel(1), TypeError),
        (sized(8, 4), sc.GilbertElliottChannel(0.1, 0.5), TypeError),
        (sized(8, 4), 0.1, TypeError),
    ],
)
def test_another_channel_is_sent_to_the_normal_approximation(bound, code, channel, error):
    with pytest.raises(error, match="normal_approximation"):
        bound(code, channel)


@pytest.mark.parametrize("call", [sc.random_coding_bound, sc.converse_bound, sc.normal_approximation])
def test_mixed_alphabets_have_no_one_size(call):
    S = sc.SkewPolyRing(sc.FiniteRing("Z4"))
    with pytest.raises(TypeError, match="gray_image"):
        call(sc.multi_twisted_code([3, 3], [S("x + 1"), S("x + 3")], modulo=[2, None]), sc.SymmetricChannel(0.1))
