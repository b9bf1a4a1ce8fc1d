"""The union bound on the frame errors of a code whose digits are sent one by one over a Gaussian channel.

It is the sum of A_w·Q(√(2w·snr)), where A_w counts the words with w nonzero digits. For a code that is too large to
count, A_w is estimated from the words that have one or two nonzero digits on random information sets.
"""

import math

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.prime_fields import prime_field
from ..._codes.linear import LinearCode, subspace_of
from ..._spaces.digit_matrices import digit_basis
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.running.stopping import check_abandoned
from ..fitting import span
from .draws import fixed_permutation

# Codes are compared where a good random code has this bound. Its true rate is then a few times lower.
_BOUND_OF_A_RANDOM_CODE = 1e-2
# The weights that count are those of the lightest words: so many, times the fourth root of the number of all.
_LOW_WEIGHT_WORDS = 1e4
# The weights are counted exactly if the code or its dual has at most this many words.
_MOST_WORDS_TO_COUNT = 2**22
# So many words of one weight may be met by luck. More are taken at face value, however few were expected.
_LUCKY_FINDS = 2
_SETS_FOR_THE_SHARES = 100
# A position is taken to be in an information set, or out of it, at most this many times less often than usual.
_MOST_RARER = 4


def _random_spectrum(p: int, n: int, k: int) -> Array:
    """The mean number of words of each weight in a random code, apart from the zero word."""
    return np.array([0.0] + [math.comb(n, w) * (p - 1) ** w / p ** (n - k) for w in range(1, n + 1)])


def _pairwise_errors(n: int, snr: float) -> Array:
    """For each weight, the chance that a word so far from the one that was sent is the likelier."""
    return np.array([math.erfc(math.sqrt(w * snr)) / 2 for w in range(n + 1)])


def pairwise_errors_at_work(p: int, n: int, k: int) -> Array:
    """The pairwise error probability for each weight, at the signal-to-noise ratio that suits an [n, k] code.

    The higher weights get 0. All codes have about as many such words, and in a long code they would make the
    bound so loose that it hides the low weights.
    """
    spectrum = _random_spectrum(p, n, k)
    lighter_words = np.cumsum(spectrum) - spectrum
    is_low = lighter_words < _LOW_WEIGHT_WORDS * p ** (k / 4)
    spectrum[~is_low | (np.cumsum(spectrum) < 0.5)] = 0  # a good random code lacks the lightest words
    low, high = 0.0, 100.0
    for _ in range(30):
        snr = (low + high) / 2
        if spectrum @ _pairwise_errors(n, snr) > _BOUND_OF_A_RANDOM_CODE:
            low = snr
        else:
            high = snr
    return np.where(is_low, _pairwise_errors(n, high), 0)


def can_count_weights(p: int, n: int, k: int) -> bool:
    """Whether an [n, k] code over GF(p), or its dual, has so few words that its weights are counted exactly."""
    return bool(p ** min(k, n - k) <= _MOST_WORDS_TO_COUNT)


class Spectrum:
    """The weights of the digits of a code's words, as far as they are known."""

    def __init__(self, code: LinearCode) -> None:
        space = subspace_of(code)
        self._field = prime_field(space.field.characteristic)
        self._rows = digit_basis(space)
        k, n = self._rows.shape
        self._information_sets = 0
        self._found = np.zeros(n + 1)

        self._expected = _random_spectrum(self._field.order, n, k)
        self._expected[: code.designed_distance] = 0
        if self._field.order == 2 and not self._field.sum(self._rows, axis=1).any():  # all weights are even
            self._expected *= 2 * (1 - np.arange(n + 1) % 2)
        self.is_exact = can_count_weights(self._field.order, n, k)
        if self.is_exact:
            self._expected[1:] = span(self._rows, self._field).weight_distribution(workers=1)[1:]

    def _on_information_set(self, number: int) -> tuple[Array, linalg.Echelon]:
        """A random order of the positions, and the matrix that is reduced on the first independent ones."""
        check_abandoned()
        order = fixed_permutation(f"information set {number}", self._rows.shape[1])
        return order, linalg.eliminate(self._rows, self._field, order)

    @lazy
    def _shares(self) -> Array:
        """For each position, the share of the information sets that have it.

        That is k/n, unless some positions depend on a few others, as repeated symbols do. The words that avoid those
        then turn up less often, and so each find of one must count for more. That makes up for most of it.
        """
        k, n = self._rows.shape
        surplus = np.zeros(n)
        for number in range(_SETS_FOR_THE_SHARES):
            order, reduced = self._on_information_set(number)
            surplus[reduced.pivots] += 1
            surplus[order[:k]] -= 1  # these have the mean k/n, and take most of the noise away
        shares = k / n + surplus / _SETS_FOR_THE_SHARES
        return np.asarray(np.clip(shares, k / n / _MOST_RARER, 1 - (1 - k / n) / _MOST_RARER))

    def sample(self, information_sets: int) -> None:
        """Go on until this many information sets have been looked at."""
        while not self.is_exact and self._information_sets < information_sets:
            self._count_sums_of_two_rows(self._on_information_set(self._information_sets)[1])
            self._information_sets += 1

    def _count_sums_of_two_rows(self, reduced: linalg.Echelon) -> None:
        p, (k, n), checks = self._field.order, self._rows.shape, reduced.rows[:, reduced.others]
        # The logarithm of what a find counts for is a sum over its support.
        of_pivots = np.log(k / n / self._shares[reduced.pivots])
        of_checks = np.log((1 - k / n) / (1 - self._shares[reduced.others]))

        def add(weights: Array, logarithms: Array) -> None:
            self._found += (p - 1) * np.bincount(weights.astype(np.int64), np.exp(logarithms), n + 1)

        def indicators(matrix: Array) -> Array:
            return np.hstack([matrix == digit for digit in range(p)]).astype(np.float32)

        add(1 + np.count_nonzero(checks, axis=1), of_pivots + (checks != 0) @ of_checks)
        first, is_a_pair = indicators(checks), np.tri(k, k, -1, bool)
        weighted_first = first * np.tile(of_checks, p).astype(np.float32)
        of_all_checks = np.add.outer(of_pivots, of_pivots)[is_a_pair] + of_checks.sum()
        for factor in range(1, p):  # the difference of two rows is zero where they agree
            second = indicators(self._field.scale(checks, factor)).T
            add(2 + n - k - (first @ second)[is_a_pair], of_all_checks - (weighted_first @ second)[is_a_pair])

    def estimate(self) -> Array:
        """A_w for each weight. Where the samples tell little, it stays near that of a random code."""
        if self.is_exact:
            return self._expected
        k, n = self._rows.shape
        seen_on_one_set = [
            sum(math.comb(k, i) * math.comb(n - k, w - i) for i in (1, 2) if i <= w) / math.comb(n, w)
            for w in range(n + 1)
        ]
        exposure = self._information_sets * np.array(seen_on_one_set)  # the mean number of finds for each word
        near_random = self._expected * (self._found + 1) / (self._expected * exposure + 1)
        surely_more = np.maximum(self._found - _LUCKY_FINDS * (self._field.order - 1), 0)
        at_face_value = np.divide(surely_more, exposure, out=np.zeros(n + 1), where=exposure > 0)
        return np.asarray(np.maximum(near_random, at_face_value))
