"""Correcting by a table of coset leaders.

References:
    The manual of GAP's package GUAVA, under SyndromeTable.
"""

import math
import threading
from typing import Any, Self

import numpy as np

from ..._algebra.rings.arrays import RingArray
from ..._kernels.before_compiling import before_compiling
from ..._kernels.decoding import cosets
from ..._kernels.decoding.erasures import SOLVED
from ..._kernels.decoding.patterns import PatternTable
from ..._kernels.lanes import aligned_zeros, pad_rows, padded
from ..._kernels.one_word import corrections, searches
from ..._kernels.one_word.binding import Binder, CompiledFunction, mask_buffer
from ..._spaces.alphabets import Word
from ..._spaces.base import CodeSpace, coset_count
from ..._support import checks
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import MAX_BYTES, LimitError, check_bytes, rounded
from ..._support.naming import public
from ..._support.running.parallel import slices
from ..._support.text.display import text_table
from .. import costs
from ..base import AnyCode, Decodable, HardDecoder, public_class, space_of
from ..corrector import Corrector, accept_candidates
from ..distance_estimate import most_errors
from ..guarantee import Guarantee
from .in_numpy import NumPyLeaders, cost_of_table, find_leaders_in_numpy, numpy_cost
from .leaders import MOST_ENTRIES, Leaders, entry_count, find_leaders, largest_radius, leader_rows, table_bytes
from .patterns import correct_by_patterns, pattern_table

# One call of the kernel tries about this many values of erased symbols, so that Ctrl-C gets in.
_TRIALS_IN_A_CALL = 2**22
_BYTES_OF_A_CELL = 64
_WORDS_FOR_PATTERNS = 4096


class SyndromeTable(Corrector):
    """The corrector by coset leaders. Its arguments are those of `find_leaders`, which runs on first use."""

    coordinates_at_once = 2**20  # a word takes so little time that the calls for a part would count

    def __init__(
        self, code: CodeSpace, depth: int, stops_at_repeat: bool = False, max_bytes: int | None = None
    ) -> None:
        super().__init__(code, 2 * depth + 1)
        self._max_bytes = code.max_bytes if max_bytes is None else max_bytes
        self._depth = depth
        self._stops_at_repeat = stops_at_repeat
        self._leaders: Leaders | None = None
        self._lock = threading.Lock()

    @property
    def leaders(self) -> Leaders:
        """Threads that come together wait for one table."""
        if self._leaders is None:
            matrix = self.checks.matrix  # before the lock, since this may wait for galois's
            with self._lock:
                if self._leaders is None:
                    self._leaders = find_leaders(self.code, matrix, self._depth, self._stops_at_repeat)
        return self._leaders

    @lazy
    def _numpy_leaders(self) -> NumPyLeaders | None:
        code = self.code
        if self._leaders is not None or not before_compiling.covers(cosets.grow, cost_of_table(code, self._depth)):
            return None
        columns = self.checks.matrix.columns[:, : code.redundancy]
        return find_leaders_in_numpy(code, columns, self._depth, self._stops_at_repeat)

    @property
    def t(self) -> int:
        """The t of the code, or the depth of the table if that is less."""
        return (self._numpy_leaders or self.leaders).t

    @property
    def sure_radius(self) -> int:
        return self.t

    @property
    def cost(self) -> float:
        return float(costs.TABLE_LOOKUP + self.code.width)

    def prepare(self) -> None:
        _ = self.leaders
        if self._patterns is not None:
            no_words = np.zeros((0, self.code.width), np.uint8)
            correct_by_patterns(self._patterns, no_words, no_words)

    @lazy
    def _patterns(self) -> PatternTable | None:
        code = self.code
        return pattern_table(code, self.checks.matrix.columns[:, : code.redundancy], self.leaders, self._max_bytes)

    def run_compiled(self, rows: Array, erased: Array | None, target: Array) -> Array | None:
        """Correct a batch by the table of whole patterns. It is built for a large batch, or by `prepare`."""
        fewest = before_compiling.few_words if "_patterns" in vars(self) else _WORDS_FOR_PATTERNS
        if erased is not None or len(rows) < fewest or self._patterns is None:
            return None
        return correct_by_patterns(self._patterns, rows, target)

    def _compile(self, with_erasures: bool) -> Binder | None:
        if not self.checks.is_small:
            return None
        if not with_erasures:
            return self._bind_lookup
        radius = min(self.radius, self.t)
        if self.code.alphabet.order**radius > _TRIALS_IN_A_CALL:
            return None
        beside_erasures = corrections.accepted(self._bind_candidate_beside_erasures, self.code.n, True, 2 * radius + 1)
        return self.checks.filling(self._bind_lookup, beside_erasures, 1)

    def _bind_lookup(self) -> CompiledFunction:
        of_word = self.checks.bind_syndromes()
        fields = searches.Lookup(self.leaders.for_this_thread(), of_word, np.zeros(1, np.int64))
        return searches.subtract_leader.bind(fields, of_word.compute.word, of_word.compute.word)

    def _bind_candidate_beside_erasures(self) -> CompiledFunction:
        code = self.code
        erased = mask_buffer(code.n)
        solver = self.checks.bind_solver(mask_buffer(code.n), code.n)
        syndromes = aligned_zeros((1, padded(code.redundancy)), code.field.dtype)
        table, radius = self.leaders.for_this_thread(), min(self.radius, self.t)
        fields = searches.LookupWithErasures(
            table, solver, radius, erased.view(bool)[None], syndromes, self._new_trials()
        )
        word = solver.of_word.compute.word
        return searches.candidate_beside_erasures.bind(fields, word, word, erased)

    def _new_trials(self) -> cosets.ErasureTrials:
        return cosets.ErasureTrials(np.zeros(self.code.n + 1, np.int64), np.zeros(self.code.width, np.int64))

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        syndromes = self.checks.syndromes(rows)
        if erased is not None:
            return self._correct_beside_erasures(rows, erased, syndromes)
        is_small = before_compiling.is_open(cosets.subtract_leaders) and len(rows) <= before_compiling.few_words
        if (
            is_small
            and self._numpy_leaders
            and before_compiling.covers(cosets.subtract_leaders, numpy_cost(self.code, before_compiling.few_words))
        ):
            return self._numpy_leaders.subtract(self.code, rows, syndromes)
        counts = np.empty(len(rows), np.int64)
        cosets.subtract_leaders(self.leaders.for_this_thread(), rows, syndromes, counts)
        return counts

    def _correct_beside_erasures(self, rows: Array, erased: Array, syndromes: Array) -> Array:
        """The table tells where the errors are, and row reduction then gives all the values."""
        code = self.code
        radius = min(self.radius, self.t)
        table = self.leaders.for_this_thread()
        scratch = self._new_trials()
        located = erased.copy()
        for part in slices(len(rows), code.alphabet.order**radius, _TRIALS_IN_A_CALL):
            cosets.locate_errors(
                table, pad_rows(syndromes[part], rows.dtype), erased[part], radius, scratch, located[part]
            )
        candidates = rows.copy()
        is_codeword = self.checks.solve(candidates, located, syndromes) == SOLVED
        return accept_candidates(rows, candidates, is_codeword, erased, 2 * radius + 2, code.block)


def has_quick_table(code: CodeSpace, radius: int | None = None) -> bool:
    """Whether the table of this radius, or else of the radius t, is sure to be small."""
    if code.redundancy * math.log2(code.field.order) > costs.QUICK_SYNDROME_BITS:
        return False
    entries = entry_count(code, most_errors(code) if radius is None else radius)
    return entries <= costs.QUICK_ENTRIES and table_bytes(code, entries) <= code.max_bytes


def table_up_to_t(code: CodeSpace, depth: int) -> SyndromeTable:
    """The table of the radius t or `depth`, whichever is less. Building it is what finds t."""
    table = SyndromeTable(code, depth, stops_at_repeat=True)
    return table if table.t == depth else SyndromeTable(code, table.t)


def _aligned(words: Any) -> list[str]:
    """A line for each word, in which every symbol is as wide as the widest."""
    if isinstance(words, RingArray):
        cells: Any = words.tolist()
    else:
        cells = np.asarray(words).astype(str).tolist()
    width = max((len(cell) for row in cells for cell in row), default=0)
    return [" ".join(cell.rjust(width) for cell in row) for row in cells]


@public
class SyndromeDecoder(HardDecoder[AnyCode]):
    """Decoding by a table of coset leaders of least weight, which is built on first use.

    Args:
        code: A code over R or over a field.
        radius: Words farther than this from the code are failures. None decodes every word to a
            nearest codeword. Past t a nearest codeword need not be the one that was sent.
        max_bytes: The most memory that the table may take.

    Raises:
        LimitError: If the table is over `max_bytes`. The message names a radius that fits.

    References:
        The manual of GAP's package GUAVA, under SyndromeTable.

    Examples:
        >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1")).gray_image(2)
        >>> decoder = sc.SyndromeDecoder(code)
        >>> decoder.radius, decoder.covering_radius, decoder.coset_weights[:5]
        (1, 4, [1, 32, 358, 336, 2])
    """

    _has_radius_t = False

    def __init__(self, code: AnyCode, radius: int | None = None, *, max_bytes: int = MAX_BYTES) -> None:
        super().__init__(code)
        space = space_of(code)
        self._radius = checks.optional_integer(radius, "radius", 0, space.n)
        self._max_bytes = checks.integer(max_bytes, "max_bytes", 0)
        depth = space.n if self._radius is None else self._radius
        entries = entry_count(space, depth)
        what = f"A table of {rounded(entries)} coset leaders"
        advice = f"Use radius={largest_radius(space, self._max_bytes)} or less, or see what code.decoder chooses"
        check_bytes(what, table_bytes(space, entries), self._max_bytes, f"{advice}, or raise 'max_bytes'.")
        if entries > MOST_ENTRIES:
            raise LimitError(f"{what} is over the limit of 2^31. {advice}.")
        self._table = SyndromeTable(space, depth, max_bytes=self._max_bytes)

    @classmethod
    def _around(cls, code: Any, corrector: SyndromeTable) -> Self:
        decoder = cls(code, corrector.radius, max_bytes=corrector.code.max_bytes)
        decoder._table, decoder._has_radius_t = corrector, True
        return decoder

    @property
    def _guarantee(self) -> Guarantee:
        if self._radius is None:
            return Guarantee(self._table, "complete", reaches_t=True)
        return Guarantee(self._table, f"radius {self._radius}", self._has_radius_t)

    @property
    def radius(self) -> int:
        """The number of errors up to which it finds a nearest codeword.

        Returns:
            The radius that was asked for. That of a complete decoder is t, the most that it is sure to correct.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.SyndromeDecoder(golay, 1).radius, sc.SyndromeDecoder(golay).radius
            (1, 2)
        """
        return self._table.t if self._radius is None else self._radius

    @property
    def coset_weights(self) -> list[int]:
        """The weights of the coset leaders in the table. These are the errors that it corrects.

        Returns:
            The n + 1 counts, for the weights 0, 1, …, n.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.SyndromeDecoder(golay).coset_weights[:4]
            [1, 22, 220, 0]
        """
        weights = self._table.leaders.weights
        return weights + [0] * (self._table.code.n + 1 - len(weights))

    @property
    def leaders(self: "SyndromeDecoder[Decodable[Word]]") -> Word:
        """The coset leaders in the table, which are the errors that it corrects. `code.syndrome` gives their syndromes.

        Returns:
            Read-only words of shape (number of leaders, n), in the order of their weight. The first is zero.

        Raises:
            LimitError: If they are over `max_bytes`.

        Examples:
            >>> print(sc.SyndromeDecoder(sc.LinearCode([[1, 1, 1]], field=2)).leaders)
            [[0 0 0]
             [1 0 0]
             [0 1 0]
             [0 0 1]]
        """
        return space_of(self.code).alphabet.write(self._leader_rows[...], (len(self._leader_rows),))

    @lazy
    def _leader_rows(self) -> Array:
        code, leaders = self._table.code, self._table.leaders
        count = sum(leaders.weights)
        size = count * code.width * code.field.dtype.itemsize
        check_bytes(
            f"The array of {rounded(count)} coset leaders", size, self._max_bytes, "Use table(), or raise 'max_bytes'."
        )
        return frozen(leader_rows(code, leaders, count))

    def table(self, max_rows: int = 256) -> str:
        """The syndromes and their coset leaders as text, in the order of `leaders`. A syndrome is `word @ H.T`.

        Args:
            max_rows: The most leaders to show. A last line says how many are left out.

        Returns:
            A header, and one line for each leader.

        Examples:
            >>> print(sc.SyndromeDecoder(sc.LinearCode([[1, 1, 1]], field=2)).table())
            syndrome  leader  weight
            0 0       0 0 0        0
            1 0       1 0 0        1
            0 1       0 1 0        1
            1 1       0 0 1        1
        """
        code, leaders = self._table.code, self._table.leaders
        total = sum(leaders.weights)
        count = min(checks.count(max_rows, "max_rows"), total)
        check_bytes(f"A text of {count:,} leaders", _BYTES_OF_A_CELL * count * code.n, MAX_BYTES, "Lower 'max_rows'.")
        rows = leader_rows(code, leaders, count)
        words = code.alphabet.write(rows, (count,))
        weights = np.count_nonzero(code.alphabet.numbers(rows), axis=1).tolist()
        columns = _aligned(self.code.syndrome(words)), _aligned(words), weights
        text = text_table([("syndrome", "leader", "weight"), *zip(*columns, strict=True)], left=(0, 1))
        return text if count == total else f"{text}\n… and {total - count:,} more"

    @property
    def covering_radius(self) -> int:
        """The largest distance of any word from the code.

        Returns:
            The weight of the heaviest coset leader.

        Raises:
            ValueError: If the table lacks a coset, since its radius is too small.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.SyndromeDecoder(golay).covering_radius
            2
        """
        if sum(self._table.leaders.weights) < coset_count(self._table.code):
            raise ValueError(f"The covering radius is over {self._radius}. Use SyndromeDecoder(code, radius=None).")
        return len(self._table.leaders.weights) - 1

    def _definition(self) -> tuple[Any, ...]:
        return self.code, self._radius, self._max_bytes

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, radius, max_bytes = definition
        return cls(code, radius, max_bytes=max_bytes)

    def __repr__(self) -> str:
        return f"SyndromeDecoder({self.code!r}, radius={self._radius})"


public_class.register(SyndromeTable, lambda corrector: SyndromeDecoder)
