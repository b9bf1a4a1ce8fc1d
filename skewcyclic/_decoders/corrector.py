"""What every algorithm for hard decisions shares: syndromes, and erasures by row reduction."""

import numpy as np

from .._algebra import linalg
from .._algebra.description import Description
from .._algebra.fields import prime_field
from .._kernels.erasures import INCONSISTENT, SOLVED, solve_marked
from .._kernels.lanes import aligned_zeros, pad_rows, padded
from .._kernels.rows import room_for_multiples
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.parallel import slices


def differences(x: Array, y: Array, block: int) -> Array:
    """True for each symbol in which two arrays of rows differ."""
    differ = np.asarray(x != y)
    return differ if block == 1 else differ.view(np.uint16) != 0


def row_counts(mask: Array) -> Array:
    """`np.count_nonzero` of each row, in a third of the time."""
    return np.asarray(mask.view(np.uint8).sum(axis=1, dtype=np.int32))


class Corrector:
    """Corrects plain rows in place. It returns the number of errors in each, or −1 for a row that it left alone.

    Attributes:
        distance: It corrects v errors and e erasures if 2v + e is less than this.
    """

    def __init__(self, code: Description, distance: int) -> None:
        self.code, self.distance = code, distance
        self.p, self.block = code.field.order, code.block
        self.redundancy = code.n * self.block - code.dimension

    @property
    def radius(self) -> int:
        return (self.distance - 1) // 2

    @property
    def sure_radius(self) -> int | None:
        """The number of errors up to which it gives the codeword that was sent. None if it takes t to tell."""
        return self.radius

    @property
    def cost(self) -> float:
        """About the nanoseconds for a word with `radius` errors. It only serves to choose between correctors."""
        raise NotImplementedError

    def prepare(self) -> None:
        """Build now what the first word would have built."""

    @lazy
    def columns(self) -> Array:
        return pad_rows(self.code.checks().T, np.min_scalar_type(self.p - 1))

    @lazy
    def syndromes(self) -> linalg.LinearMap:
        return linalg.LinearMap(self.columns[:, : self.redundancy], prime_field(self.p))

    def correct(self, rows: Array, erased: Array | None = None) -> Array:
        if erased is None or not erased.any():
            return self._errors(rows)
        work = rows * ~erased.repeat(self.block, axis=1)
        status = self._solve(work, erased, self.syndromes(work))
        counts, marked = np.where(status == SOLVED, 0, -1), erased.any(axis=1)
        for with_erasures in (False, True):
            if len(todo := np.flatnonzero((status == INCONSISTENT) & (marked == with_erasures))):
                part = work[todo]
                counts[todo] = self._errors_and_erasures(part, erased[todo]) if with_erasures else self._errors(part)
                work[todo] = part
        np.copyto(rows, work, where=counts[:, None] >= 0)
        return counts

    def _errors(self, rows: Array) -> Array:
        return self._errors_and_erasures(rows, None)

    def _errors_and_erasures(self, rows: Array, erased: Array | None) -> Array:
        raise NotImplementedError

    def _solve(self, rows: Array, marked: Array, syndromes: Array) -> Array:
        """Make codewords by changes at the marked positions alone, and return the kernel's status."""
        r, n = self.redundancy, self.code.n
        most = min(r, self.block * int(row_counts(marked).max(initial=0)))
        work = aligned_zeros((most + 1, padded(r + most)), rows.dtype)
        scratch = work, room_for_multiples(work), np.zeros(n + 1, np.int64)
        status, marked = np.zeros(len(rows), np.int64), np.require(marked, bool, ["C", "W"])
        for part in slices(len(rows), most * work.size, 2**32):
            solve_marked(
                rows[part],
                marked[part],
                syndromes[part],
                self.columns,
                self.p,
                self.block,
                *scratch,
                status[part],
            )
        return status

    def _accept(self, rows: Array, guesses: Array, valid: Array, erased: Array | None, distance: int) -> Array:
        """Take the valid guesses that are v errors and e erasures away, with 2v + e below `distance`."""
        wrong = differences(rows, guesses, self.block)
        counts = row_counts(wrong if erased is None else wrong & ~erased)
        failed = ~valid | (2 * counts + (0 if erased is None else row_counts(erased)) >= distance)
        guesses[failed] = rows[failed]
        rows[...] = guesses
        return np.where(failed, -1, counts)


class ZeroCorrector(Corrector):
    """For the zero code, which needs no table."""

    def __init__(self, code: Description) -> None:
        super().__init__(code, code.n + 1)

    @property
    def cost(self) -> float:
        return float(self.code.n)

    def correct(self, rows: Array, erased: Array | None = None) -> Array:
        return self._accept(rows, np.zeros_like(rows), np.ones(len(rows), bool), erased, self.distance)
