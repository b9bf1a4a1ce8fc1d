"""Decoding soft values by ordered statistics."""

import functools
import itertools
from typing import Any, NoReturn, Self

import numpy as np

from ..._algebra.digits import joined_tables
from ..._kernels.field.rows import scratch_for_multiples
from ..._kernels.lanes import LANES, aligned_zeros, pad_rows
from ..._kernels.soft import binary_reprocessing, reprocessing
from ..._spaces.base import CodeSpace
from ..._support import checks
from ..._support.checks import Array
from ..._support.limits import MAX_BYTES, LimitError, as_float, check_block, check_bytes, rounded
from ..._support.naming import public
from ..._support.running.halting import with_halt_flag
from ..._weights.bounds import sphere_sizes
from ..base import AnyCode, space_of
from .base import LikelihoodDecoder, SoftCandidates, component_code_of
from .systematic import SystematicForm
from .values import SymbolCosts

_MAX_PATTERNS = 10**8
_ENTRIES_IN_A_NANOSECOND = 2
# For a binary pattern, and 64 checks.
_NANOSECONDS_FOR_A_LIMB = 3
# An elimination takes k² row operations, and one pattern takes as long as this many of them.
_ROW_OPERATIONS_TO_A_PATTERN = 32


def pattern_count(code: CodeSpace, order: int) -> int:
    """The ways to change up to `order` symbols of an information set of one word."""
    code = component_code_of(code)
    whole = code.dimension - code.k  # the symbols that range over R, while the others range over the field
    of_whole = list(itertools.islice(sphere_sizes(whole, code.alphabet.order), min(order, whole) + 1))
    of_others = list(itertools.islice(sphere_sizes(code.k - whole, code.field.order), min(order, code.k) + 1))
    up_to = list(itertools.accumulate(of_others))
    return sum(count * up_to[min(order - changes, len(up_to) - 1)] for changes, count in enumerate(of_whole))


def _halves_apart(rows: Array, block: int) -> Array:
    """Rows of coordinates as the kernel takes them: over R, all a and then all b."""
    return np.hstack([rows[:, start::block] for start in range(block)])


@public
class OrderedStatisticsDecoder(LikelihoodDecoder[AnyCode]):
    """Soft decoding of any code: re-encode from the most reliable positions, and try small changes.

    It takes soft values as `SoftDecoder` does, and gives the likeliest codeword that it finds. It changes up to a fixed
    number of whole symbols. `SoftDecoder` mostly comes nearer to maximum likelihood in the same time.

    Args:
        code: A code over a field or over R. If its last step is `interleave`, each word is decoded on its own.
        order: How many of those k symbols may change. From order k on it is maximum likelihood.
        max_patterns: The most changes for one word that it agrees to try.

    Raises:
        LimitError: If the order means more than `max_patterns` changes.

    References:
        The manual of Sionna describes the binary algorithm of Fossorier and Lin, under OSDecoder.

    Examples:
        >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1")).gray_image(2)
        >>> message = code.random_messages(seed=1)
        >>> soft = sc.psk_log_likelihoods(sc.psk_modulate(code.encode(message)) + 0.3j, 3, n0=0.5)
        >>> bool((sc.OrderedStatisticsDecoder(code).decode(soft) == message).all())
        True
    """

    _has_soft_output = False

    def __init__(self, code: AnyCode, order: int = 2, *, max_patterns: int = _MAX_PATTERNS) -> None:
        super().__init__(code)
        space = self._component = component_code_of(space_of(code))
        check_block("OrderedStatisticsDecoder", space.block, " Use SoftDecoder(code).")
        self._order = checks.integer(order, "order", 0)
        self._depth = min(self._order, space.k)
        self._max_patterns = checks.integer(max_patterns, "max_patterns", 1)
        self._patterns = pattern_count(space, self._order)
        if self._patterns > self._max_patterns:
            raise LimitError(
                f"Order {order} means up to {rounded(self._patterns)} patterns for each word, over the limit of "
                f"{rounded(self._max_patterns)}. Use a lower 'order', or raise 'max_patterns'."
            )
        # The most for one word, in patterns.
        self._work = self._patterns + space.dimension**2 // _ROW_OPERATIONS_TO_A_PATTERN
        self._basis = _halves_apart(space.basis(), space.block)
        self._form = SystematicForm(space)
        self._is_binary = space.alphabet.order == 2

    @property
    def order(self) -> int:
        """How many symbols of the information set may change.

        Returns:
            The order that it was made with.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.OrderedStatisticsDecoder(golay).order
            2
        """
        return self._order

    @property
    def _summary(self) -> str:
        return f"order {self._order}"

    @property
    def _longest_time(self) -> float:
        if self._is_binary:
            limbs = 1 + self._component.redundancy // LANES
            return as_float(self._patterns) * limbs * _NANOSECONDS_FOR_A_LIMB + self._form.longest_time
        return as_float(self._component.width * self._work) / _ENTRIES_IN_A_NANOSECOND

    def _find_candidates(self, soft: SymbolCosts) -> SoftCandidates:
        reliabilities = soft.reliabilities()
        erased_last = reliabilities if soft.erased is None else np.where(soft.erased, -1, reliabilities)
        ranking = np.argsort(-erased_last, kind="stable")
        if self._is_binary:
            return self._reprocess_bits(soft, reliabilities, ranking)
        return self._reprocess(soft, ranking)

    def _soft_output(self, soft: SymbolCosts) -> NoReturn:
        raise ValueError("OrderedStatisticsDecoder has no soft output. Use SoftDecoder(code) or ChaseDecoder(code).")

    def _reprocess_bits(self, soft: SymbolCosts, reliabilities: Array, ranking: Array) -> SoftCandidates:
        tableau = self._form.new_tableau()
        height, width = tableau.entries.shape
        rows = binary_reprocessing.PackedRows(
            bits=np.zeros((height, width // LANES), np.uint64),
            costs=np.zeros(height),
            positions=np.zeros(height, np.int64),
            octet_costs=np.zeros((width // 8, 256)),
            least_costs=np.zeros(width + 1),
            checks=aligned_zeros((1, width), np.uint8),
        )
        depths = self._depth + 1
        path = binary_reprocessing.BinaryPath(
            np.zeros((depths, width // LANES), np.uint64), np.zeros(depths), *np.zeros((2, depths), np.int64)
        )
        bits, is_found = soft.numbers().copy(), np.zeros(len(ranking), bool)
        batch = binary_reprocessing.BinaryWords(bits, reliabilities, ranking, is_found)
        with_halt_flag(
            functools.partial(
                binary_reprocessing.reprocess_bits, self._form.field, self._depth, tableau, rows, path, batch
            ),
            len(bits) * self._longest_time,
        )
        return SoftCandidates(bits, is_found)

    def _reprocess(self, soft: SymbolCosts, ranking: Array) -> SoftCandidates:
        code = self._component
        if code.is_over_ring:
            ranking = np.hstack([ranking, ranking + code.n])
        matrix = pad_rows(self._basis, code.field.dtype)
        basis = reprocessing.Basis(matrix, scratch_for_multiples(matrix), *np.zeros((2, len(matrix)), np.int64))
        depths = self._depth + 2
        path = reprocessing.Path(
            codewords=aligned_zeros((depths, matrix.shape[1]), matrix.dtype),
            spent=np.zeros(depths),
            members=np.zeros(depths, np.int64),
            amounts=np.zeros(depths, np.int64),
        )
        apart = _halves_apart(code.alphabet.rows_of_numbers(soft.numbers()), code.block)
        is_found = np.zeros(len(apart), bool)
        batch = reprocessing.Words(apart, np.ascontiguousarray(joined_tables(soft.costs)), ranking, is_found)
        with_halt_flag(
            functools.partial(reprocessing.reprocess, code.field.kernel, self._depth, basis, path, batch),
            len(apart) * self._longest_time,
        )
        side_by_side = apart.reshape(-1, code.block, code.n).transpose(0, 2, 1).reshape(apart.shape)
        return SoftCandidates(side_by_side, is_found)

    def _values_for_a_word(self, given: int) -> int:
        """The number of floats for a word, once the digit groups of each symbol are joined."""
        values = space_of(self.code).n * self._component.alphabet.order
        check_bytes("The table of one word's symbols", 8 * values, max(MAX_BYTES, 8 * given), "Use SoftDecoder(code).")
        return values

    def _definition(self) -> tuple[Any, ...]:
        return self.code, self._order, self._max_patterns

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, order, max_patterns = definition
        return cls(code, order, max_patterns=max_patterns)

    def __repr__(self) -> str:
        return f"OrderedStatisticsDecoder({self.code!r}, order={self._order})"
