"""What the parity checks of a code give any corrector: syndromes, and the errors at known positions."""

import functools
from typing import NamedTuple

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.field import Scalars
from .._algebra.fields.linear_map import LinearMap
from .._kernels.decoding import erasures
from .._kernels.decoding.syndromes import CheckMatrix
from .._kernels.field.rows import scratch_for_multiples
from .._kernels.lanes import aligned_zeros, pad_rows, padded
from .._kernels.one_word import searches
from .._kernels.one_word.binding import Binder, CompiledFunction, mask_buffer
from .._spaces.base import CodeSpace
from .._spaces.modifications import is_interleaved
from .._support.arrays import nonzero_rows
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import LimitError
from .._support.running.halting import with_halt_flag
from .._support.running.parallel import slices

# One call of the kernel touches about this many entries, so that Ctrl-C gets in.
_ENTRIES_IN_A_CALL = 2**32
_ENTRIES_IN_A_NANOSECOND = 10
_SMALL_MATRIX = 2**22
# A compiled function cannot be halted, so it solves for this many coordinates at most.
_MOST_UNKNOWNS = 256
# So many words with the same erasures pay for a matrix of their own.
_WORDS_ALIKE = 512


def row_counts(mask: Array) -> Array:
    """`np.count_nonzero` of each row, in a fraction of the time."""
    if mask.shape[1] < 256:  # then bytes hold the sums, and `einsum` has less work for each row than `sum`
        return np.asarray(np.einsum("ij->i", mask.view(np.uint8)), np.int32)
    return np.asarray(mask.view(np.uint8).sum(axis=1, dtype=np.int32))


class _Filler(NamedTuple):
    """The solution for the erasures of words that have lost the same positions."""

    mask: bytes
    lost: Array  # the coordinates
    # From a word to the lost values, and then to the checks that are left. None if the values are not unique.
    solve: LinearMap | None


class ParityChecks:
    """The parity checks of a code. Their matrix is built on first use."""

    def __init__(self, code: CodeSpace) -> None:
        self._code = code
        self._last_filler: _Filler | None = None

    @lazy
    def matrix(self) -> CheckMatrix:
        code = self._code
        columns = pad_rows(code.checks().T, code.scalars.dtype)
        prime = 0 if code.scalars.exponent == 1 else code.scalars.prime
        return CheckMatrix(code.scalars.kernel, code.block, code.redundancy, columns, prime)

    @lazy
    def syndromes(self) -> LinearMap:
        return LinearMap(self.matrix.columns[:, : self._code.redundancy], self._code.scalars)

    @lazy
    def is_small(self) -> bool:
        """Whether the matrix is worth building where there is a way without it."""
        if not 0 < self._code.width * self._code.redundancy <= _SMALL_MATRIX:
            return False
        try:
            _ = self.matrix
        except LimitError:
            return False
        return True

    def _scratch(self, unknowns: int) -> erasures.ErasureScratch:
        code = self._code
        work = aligned_zeros((unknowns + 1, padded(code.redundancy + unknowns)), code.scalars.dtype)
        return erasures.ErasureScratch(work, scratch_for_multiples(work), np.zeros(code.n + 1, np.int64))

    def bind_syndromes(self) -> searches.Syndromes:
        compute = self.syndromes.compiled()
        return searches.Syndromes(compute, compute.word[None], compute.out[None])

    def bind_solver(self, marked: Array, most: int) -> searches.Solver:
        """The solver for up to `most` positions in a mask of bytes."""
        scratch = self._scratch(min(self._code.redundancy, most * self._code.block))
        status, halt = np.zeros(1, np.int64), np.zeros(1, np.uint8)
        return searches.Solver(self.matrix, self.bind_syndromes(), marked.view(bool)[None], scratch, status, halt)

    def filling(self, with_few: Binder, with_many: Binder, least: int) -> Binder:
        """The correction that fills `least` erasures or more by row reduction, and hands all other words on.

        Args:
            with_few: For a word with fewer erasures.
            with_many: For a word that has errors too.
        """
        code = self._code

        def bind_without_matrix() -> CompiledFunction:
            inner = with_many()
            fields = searches.FewErasures(inner, least - 1)
            return searches.decline_many_erasures.bind(fields, inner.word, inner.out, inner.erased)

        def bind() -> CompiledFunction:
            erased = mask_buffer(code.n)
            most = code.n if code.redundancy <= _MOST_UNKNOWNS else _MOST_UNKNOWNS // code.block
            solver = self.bind_solver(erased, most)
            few = with_few()
            fields = searches.Filling(solver, erased, least, most, few, few if with_many is with_few else with_many())
            word = solver.of_word.compute.word
            return searches.fill_erasures_first.bind(fields, word, word, erased)

        return bind if self.is_small else bind_without_matrix

    def fill_alike(self, rows: Array, erased: Array) -> Array | None:
        """Fill the erasures of many words that have lost the same positions, by one product with a matrix.

        It returns True for each word that it has made a codeword, and leaves the others alone. Or else it returns None.
        """
        if (
            len(rows) < _WORDS_ALIKE
            or self._code.scalars.exponent > 1
            or is_interleaved(self._code)
            or not (erased == erased[0]).all()
            or not self.is_small
        ):
            return None
        filler = self._last_filler
        if filler is None or filler.mask != erased[0].tobytes():
            filler = self._last_filler = self._new_filler(erased[0])
        if filler.solve is None:
            return None
        values, syndromes = np.hsplit(filler.solve(rows), [len(filler.lost)])
        if not syndromes.any():
            rows[:, filler.lost] = values
            return np.ones(len(rows), bool)
        is_filled = ~nonzero_rows(syndromes)
        rows[np.ix_(is_filled, filler.lost)] = values[is_filled]
        return is_filled

    def _new_filler(self, mask: Array) -> _Filler:
        code = self._code
        is_lost = mask.repeat(code.block)
        lost = np.flatnonzero(is_lost)
        checks = self.matrix.columns[:, : code.redundancy].T
        reduced, pivots = linalg.eliminate(checks, code.field, np.argsort(~is_lost, kind="stable"))
        if not np.array_equal(pivots[: len(lost)], lost):
            return _Filler(mask.tobytes(), lost, None)
        # Now check i says that lost value i is minus a sum over the other coordinates.
        reduced[:, lost] = 0
        return _Filler(mask.tobytes(), lost, LinearMap(code.scalars.negate(reduced.T), code.scalars))

    def solve(self, rows: Array, marked: Array, syndromes: Array) -> Array:
        """Make codewords of `rows` by changes at the marked positions alone, and return the kernel's status of each."""
        code = self._code
        most_unknowns = min(code.redundancy, code.block * int(row_counts(marked).max(initial=0)))
        scratch = self._scratch(most_unknowns)
        marked = np.require(marked, bool, ["C", "W"])
        status = np.zeros(len(rows), np.int64)
        entries_for_a_word = most_unknowns * scratch.work.size
        for part in slices(len(rows), entries_for_a_word, _ENTRIES_IN_A_CALL):
            arguments = self.matrix, rows[part], marked[part], syndromes[part], scratch, status[part]
            solve = functools.partial(erasures.solve_marked, *arguments)
            with_halt_flag(solve, entries_for_a_word / _ENTRIES_IN_A_NANOSECOND)
        return status


def compile_solver(scalars: Scalars) -> None:
    """Compile the kernel of `ParityChecks.solve`, with no need of a code's matrix."""
    words, work = np.zeros((0, 1), scalars.dtype), aligned_zeros((1, padded(1)), scalars.dtype)
    scratch = erasures.ErasureScratch(work, work, np.zeros(0, np.int64))
    checks, status, halt = CheckMatrix(scalars.kernel, 1, 1, work), np.zeros(0, np.int64), np.zeros(1, np.uint8)
    erasures.solve_marked(checks, words, words.astype(bool), words, scratch, status, halt)
