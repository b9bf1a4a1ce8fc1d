"""What every algorithm for hard decisions shares."""

import abc
from collections.abc import Callable, Sequence

import numpy as np

from .._kernels.before_compiling import before_compiling
from .._kernels.decoding.erasures import INCONSISTENT, SOLVED
from .._kernels.one_word import corrections, maps
from .._kernels.one_word.algebraic import decode_algebraically
from .._kernels.one_word.binding import DECLINED, Binder
from .._kernels.one_word.driver import Batches
from .._spaces.base import CodeSpace
from .._support.arrays import as_symbols, nonzero_rows
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.running.parallel import slices
from . import costs
from .parity import ParityChecks, row_counts

# The nanoseconds that the steps round other correctors take for a few words.
_NUMPY_BATCH = 1e6


class Corrector(abc.ABC):
    """Corrects plain rows in place.

    Attributes:
        distance: It corrects v errors and e erasures if 2v + e is less than this.
        coordinates_at_once: The size of a batch that suits it. By default its scratch arrays then fit in the cache.
    """

    coordinates_at_once = 2**18

    def __init__(self, code: CodeSpace, distance: int) -> None:
        self.code = code
        self.distance = distance
        self.checks = ParityChecks(code)
        self._compiled: dict[bool, Binder | None] = {}
        self._batches: dict[bool, Batches | None] = {}

    @property
    def radius(self) -> int:
        return (self.distance - 1) // 2

    @property
    def sure_radius(self) -> int | None:
        """The number of errors up to which it gives the codeword that was sent. None if it takes t to tell."""
        return self.radius

    @property
    def most_errors(self) -> int:
        """No word with more errors is corrected. For an interleaved code that is more than the radius."""
        return self.radius

    @property
    def is_bounded(self) -> bool:
        """Whether the corrector corrects no errors but those within its radius."""
        return self.most_errors == self.radius

    @property
    @abc.abstractmethod
    def cost(self) -> float:
        """The estimated nanoseconds for a word with `radius` errors."""

    @property
    def parts(self) -> Sequence["Corrector"]:
        """The correctors that it calls."""
        return ()

    @property
    def longest_search(self) -> float:
        """The estimated nanoseconds that the searches within it can take for one word."""
        return sum(part.longest_search for part in self.parts)

    def prepare(self) -> None:
        """Build now the tables that the first word would have built."""
        for part in self.parts:
            part.prepare()

    @abc.abstractmethod
    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        """The algorithm itself, with the contract of `correct`."""

    @lazy
    def prefers_compiled(self) -> bool:
        """Whether the compiled function beats `correct_batch` on a large batch. For a table it does not."""
        return bool(self.parts) and all(part.prefers_compiled for part in self.parts)

    @property
    def cost_in_a_batch(self) -> float:
        """`cost`, with the gain from its compiled function."""
        return self.cost / costs.COMPILED_GAIN if self.prefers_compiled and self.compiled(False) else self.cost

    @property
    def is_quick_in_one_call(self) -> bool:
        """Whether a compiled function, which Ctrl-C cannot end, may take a whole word."""
        return self.cost <= costs.CALL

    def _compile(self, with_erasures: bool) -> Binder | None:
        return None

    def compiled(self, with_erasures: bool) -> Binder | None:
        """The compiled function that corrects one word. None if the corrector has none."""
        if with_erasures not in self._compiled:
            if not self.code.suits_kernels:  # compiled functions handle a symbol as one number
                bind: Binder | None = None
            elif self.code.redundancy == 0:  # every word is a codeword, and no erasure can be filled
                bind = _keeping(self.code, self.code.width, with_erasures, most=0)
            else:
                bind = self._compile(with_erasures) if self.is_quick_in_one_call else None
            self._compiled[with_erasures] = bind
        return self._compiled[with_erasures]

    def compiled_on_packed_bits(self, left_out: int) -> Binder | None:
        """The compiled function for one packed binary word, whose first bits are zero and left out. Most have none."""
        return None

    def bounded(self, bind_candidate: Binder, with_erasures: bool) -> Binder:
        """The compiled function that fills erasures, and takes a candidate as `accept_candidates` does."""
        within_reach = corrections.accepted(bind_candidate, self.code.n, with_erasures, self.distance - 1)
        return self.filling_first(within_reach, with_erasures)

    def filling_first(self, bind: Binder, with_erasures: bool) -> Binder:
        """A compiled correction in which row reduction goes first, from `distance` erasures on."""
        return self.checks.filling(bind, bind, self.distance) if with_erasures else bind

    def correct(self, rows: Array, erased: Array | None = None) -> Array:
        """Return the number of errors in each row, or −1 for one that it left alone."""
        if erased is None or not erased.any():
            return self._correct_each(rows, None)
        is_filled = self.checks.fill_alike(rows, erased)
        if is_filled is None:
            return self._correct_each(rows, erased)
        return on_chosen(self._correct_each, rows, erased, ~is_filled, np.zeros(len(rows), np.int64))

    def _correct_each(self, rows: Array, erased: Array | None) -> Array:
        counts = self.run_compiled(rows, erased, rows)
        if counts is None:
            return self.correct_batch(rows, erased)
        return on_chosen(self.correct_batch, rows, erased, counts == DECLINED, counts)

    def run_compiled(self, rows: Array, erased: Array | None, target: Array) -> Array | None:
        """Write the start of each corrected row to `target`, and return the compiled function's results.

        None if a batch does not go through a compiled function.
        """
        is_small_composite = self.parts and self.prefers_compiled and len(rows) <= before_compiling.few_words
        if is_small_composite and before_compiling.covers(decode_algebraically, _NUMPY_BATCH):
            return None  # so that its parts can use their NumPy versions
        with_erasures = erased is not None
        if with_erasures not in self._batches:
            bind = self.compiled(with_erasures) if self.prefers_compiled else None
            self._batches[with_erasures] = None if bind is None else Batches(bind)
        batches = self._batches[with_erasures]
        if batches is None:
            return None
        counts = np.empty(len(rows), np.int64)
        longest = self.cost * costs.WITH_ERASURES if with_erasures else self.cost
        for part in slices(len(rows), int(longest), int(costs.CALL)):
            counts[part] = batches(rows[part], None if erased is None else erased[part], target[part])
        return counts

    def correct_batch(self, rows: Array, erased: Array | None = None) -> Array:
        """Correct rows as `correct` does, with each stage of the algorithm done for the whole batch."""
        if erased is None or not erased.any():
            return self._correct_errors(rows, None)
        # Most words have no error beside their erasures, and row reduction fills those, however many they are.
        work = rows * ~erased.repeat(self.code.block, axis=1)
        status = self.checks.solve(work, erased, self.checks.syndromes(work))
        counts = np.where(status == SOLVED, 0, -1)
        has_erasures = nonzero_rows(erased)
        for with_erasures in (False, True):
            chosen = np.flatnonzero((status == INCONSISTENT) & (has_erasures == with_erasures))
            if len(chosen):
                part = work[chosen]
                counts[chosen] = self._correct_errors(part, erased[chosen] if with_erasures else None)
                work[chosen] = part
        np.copyto(rows, work, where=counts[:, None] >= 0)
        return counts


def _keeping(code: CodeSpace, count: int, with_erasures: bool, most: int) -> Binder:
    """The correction whose candidate is the first `count` coordinates of the word, and then zeros."""
    candidate = maps.copying(code.width, code.width, code.field.dtype, np.array([[0, 0, count]]))
    return corrections.accepted(candidate, code.n, with_erasures, most)


def on_chosen(
    correct: Callable[[Array, Array | None], Array], rows: Array, erased: Array | None, chosen: Array, counts: Array
) -> Array:
    """Correct the rows of a mask, and return the counts with theirs."""
    if chosen.any():
        part = rows[chosen]
        counts[chosen] = correct(part, None if erased is None else erased[chosen])
        rows[chosen] = part
    return counts


def accept_candidates(
    rows: Array, candidates: Array, is_codeword: Array, erased: Array | None, distance: int, block: int
) -> Array:
    """Replace each row by its candidate, if that is a codeword v errors and e erasures away with 2v + e < `distance`.

    It returns v, or −1 for a row that it left alone.
    """
    ours, theirs = (as_symbols(np.ascontiguousarray(words, rows.dtype), block) for words in (rows, candidates))
    is_wrong = np.asarray(ours != theirs)
    if erased is None:
        errors = row_counts(is_wrong)
        has_failed = ~is_codeword | (2 * errors >= distance)
    else:
        errors = row_counts(is_wrong & ~erased)
        has_failed = ~is_codeword | (2 * errors + row_counts(erased) >= distance)
    failed = np.flatnonzero(has_failed)
    candidates[failed] = rows[failed]
    rows[...] = candidates
    return np.where(has_failed, -1, errors)


class ZeroCorrector(Corrector):
    """The corrector for the zero code, which needs neither a table nor its checks."""

    def __init__(self, code: CodeSpace) -> None:
        super().__init__(code, code.n + 1)

    @property
    def cost(self) -> float:
        return float(self.code.n)

    def _compile(self, with_erasures: bool) -> Binder:
        return _keeping(self.code, 0, with_erasures, self.distance - 1)

    def correct(self, rows: Array, erased: Array | None = None) -> Array:
        return self._correct_errors(rows, erased)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        is_codeword = np.ones(len(rows), bool)
        return accept_candidates(rows, np.zeros_like(rows), is_codeword, erased, self.distance, self.code.block)
