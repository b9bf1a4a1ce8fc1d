"""The words of a linearized Reed–Solomon code as packets, for a network that mixes them over the fixed field K.

Packet j has the unit header e_j, and then symbol j of each word. A mixture with the header h has the values of the
messages at the point Σ h_j·b_j. The packets of one block are a *generation*, and only those should be mixed.

References:
    Martínez-Peñas and Kschischang, "Reliable and secure multishot network coding using linearized Reed–Solomon codes"
    (2019).
    Puchinger, Renner and Wachter-Zeh, "Decoding high-order interleaved rank-metric codes" (2019).
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field
from ..._algebra.fields.linear_map import LinearMap
from ..._algebra.polynomials.evaluation import Points, moore_matrix
from ..._algebra.spans import Solver, kernel_of
from ..._metrics.rank.weights import SumRank
from ..._spaces.evaluations import Evaluations
from ..._support.checks import Array
from ..._support.running.parallel import in_parts
from .welch_berlekamp import WelchBerlekamp

# The words that are decoded one by one go in parts of this many symbols.
_SYMBOLS_AT_ONCE = 2**18


class _Received(NamedTuple):
    """A basis of the packets that came, as words of a code with other points."""

    points: Points
    words: Array
    metric: SumRank  # with a block for each generation, which may be empty


def packets_of(words: Array, metric: SumRank) -> Array:
    """The n packets of some words."""
    return np.hstack([np.eye(metric.n, dtype=metric.tower.small.dtype), metric.tower.split(words.T)])


def _generations_by_headers(packets: Array, metric: SumRank) -> list[Array]:
    """The packets of each generation. Of those whose headers span several, it gets the mixtures that lie in it."""
    if len(metric.blocks) == 1:
        return [packets]
    touches = np.stack([packets[:, positions].any(axis=1) for positions in metric.block_slices])
    blocks_touched = touches.sum(axis=0)
    straddling = packets[blocks_touched > 1]
    generations = []
    for positions, touches_this in zip(metric.block_slices, touches, strict=True):
        this_block_last = np.roll(np.arange(metric.n), -positions.stop)
        mixtures, pivots = linalg.eliminate(straddling, metric.tower.small, this_block_last)
        is_within = (pivots >= positions.start) & (pivots < positions.stop)
        generations.append(np.vstack([packets[touches_this & (blocks_touched == 1)], mixtures[is_within]]))
    return generations


def _read(generations: list[Array], evaluations: Evaluations, metric: SumRank) -> _Received:
    tower, (a, b) = metric.tower, evaluations.points
    of_b, of_words = [], []
    for positions, packets in zip(metric.block_slices, generations, strict=True):
        basis = linalg.eliminate(np.hstack([packets[:, positions], packets[:, metric.n :]]), tower.small).rows
        headers, payloads = np.hsplit(basis, [len(b[positions])])
        of_b.append(tower.large.matmul(tower.embedded(headers), b[positions]))
        of_words.append(tower.join(payloads).T)
    sizes = tuple(map(len, of_b))
    of_a = a[[positions.start for positions in metric.block_slices]].repeat(sizes)
    return _Received(
        Points(of_a, np.concatenate(of_b)), np.hstack(of_words), replace(metric, n=sum(sizes), blocks=sizes)
    )


def _support_of_errors(checks: Array, metric: SumRank) -> Array:
    """A basis of the rows over K that lie within one block, and that these checks over the large field all pass."""
    tower, bases = metric.tower, []
    for positions in metric.block_slices:
        within = kernel_of(tower.split(checks[:, positions].T), tower.small).rows
        bases.append(np.pad(tower.embedded(within), ((0, 0), (positions.start, metric.n - positions.stop))))
    return np.vstack(bases)


def _joint_errors(received: _Received, checks: Array, field: Field) -> Array | None:
    """The errors of all words by Metzner and Kapturowski's method, which needs them to span their common support.

    The checks that every word passes then pass exactly that support, if one of them is left. None for a failure.
    """
    syndromes = field.matmul(received.words, checks.T)
    passed_by_all = linalg.complement(linalg.eliminate(syndromes, field), field)
    rank = len(checks) - len(passed_by_all)
    if rank == 0:
        return np.zeros_like(received.words)
    if rank == len(checks):
        return None
    support = _support_of_errors(field.matmul(passed_by_all, checks), received.metric)
    if len(support) != rank:
        return None
    factors, left_over = Solver(field.matmul(support, checks.T), field)(syndromes)
    return None if left_over.any() else field.matmul(factors, support)


def _word_by_word(corrector: WelchBerlekamp, received: _Received) -> tuple[Array, Array]:
    words, k = received.words, corrector.evaluations.k
    messages, weights = np.empty((len(words), k), words.dtype), np.empty(len(words), np.int64)

    def decode(part: slice) -> None:
        messages[part], weights[part] = corrector.interpolator.at_points(received.points, words[part])

    in_parts(decode, len(words), _SYMBOLS_AT_ONCE // (words.shape[1] + 1), corrector.cost, "Decoding")
    if (weights < 0).any():  # then too many packets are bad, and a word with no check to spare is often a wrong one
        weights[2 * weights == words.shape[1] - k] = -1
    messages[weights < 0] = 0
    return messages, weights


def decode_packets(
    corrector: WelchBerlekamp, metric: SumRank, packets: Array, numbers: Array | None
) -> tuple[Array, Array]:
    """The messages in a batch of packets, and the weight of the errors in each. For a failure that is −1.

    Args:
        numbers: The generation of each packet. With None, its header tells it.
    """
    evaluations, field = corrector.evaluations, metric.tower.large
    if numbers is None:
        generations = _generations_by_headers(packets, metric)
    else:
        generations = [packets[numbers == number] for number in range(len(metric.blocks))]
    received = _read(generations, evaluations, metric)
    generator = moore_matrix(evaluations.polys, received.points, evaluations.k)
    echelon = linalg.eliminate(generator, field)
    if len(echelon.rows) < evaluations.k:
        return np.zeros((len(received.words), evaluations.k), field.dtype), np.full(len(received.words), -1)
    errors = _joint_errors(received, linalg.complement(echelon, field), field)
    if errors is None:
        return _word_by_word(corrector, received)
    at_pivots = field.subtract(received.words, errors)[:, echelon.pivots]
    messages = LinearMap(linalg.inverse(generator[:, echelon.pivots], field), field)(at_pivots)
    return messages, received.metric.weights(errors)
