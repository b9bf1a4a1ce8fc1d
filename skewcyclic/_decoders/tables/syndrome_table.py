"""Correcting by a table of coset leaders."""

import math
import threading

import numpy as np

from ..._kernels.before_compiling import before_compiling
from ..._kernels.decoding import cosets
from ..._kernels.decoding.erasures import SOLVED
from ..._kernels.decoding.patterns import PatternTable
from ..._kernels.lanes import aligned_zeros, pad_rows, padded
from ..._kernels.one_word import corrections, searches
from ..._kernels.one_word.binding import Binder, CompiledFunction, mask_buffer
from ..._metrics.symbol_weights import table_metric
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.running.parallel import slices
from .. import costs
from ..corrector import Corrector, accept_candidates
from ..distance_estimate import most_errors
from .in_numpy import NumPyLeaders, cost_of_table, find_leaders_in_numpy, numpy_cost
from .leaders import Leaders, entry_count, find_leaders, table_bytes
from .patterns import correct_by_patterns, pattern_table

# One call of the kernel tries about this many values of erased symbols, so that Ctrl-C gets in.
_TRIALS_IN_A_CALL = 2**22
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
        if (
            table_metric(code)
            or self._leaders is not None
            or not before_compiling.covers(cosets.grow, cost_of_table(code, self._depth))
        ):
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
        syndromes = aligned_zeros((1, padded(code.redundancy)), code.scalars.dtype)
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
    if (code.ambient_dimension - code.dimension) * math.log2(
        code.scalars.residue_field.order
    ) > costs.QUICK_SYNDROME_BITS:
        return False
    entries = entry_count(code, most_errors(code) if radius is None else radius)
    return entries <= costs.QUICK_ENTRIES and table_bytes(code, entries) <= code.max_bytes


def table_up_to_t(code: CodeSpace, depth: int) -> SyndromeTable:
    """The table of the radius t or `depth`, whichever is less. Building it is what finds t."""
    table = SyndromeTable(code, depth, stops_at_repeat=True)
    return table if table.t == depth else SyndromeTable(code, table.t)
