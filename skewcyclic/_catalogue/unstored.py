"""The best code that takes no search, for a field or a length that the stored codes do not reach."""

import bisect
import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from .._algebra.fields.field import Field
from .._codes.constructions.composite.matrix_product import matrix_product
from .._codes.constructions.lengths import ROOTS_TO_TRY, longer_lengths
from .._codes.constructions.stored_distance import with_stored_distance
from .._codes.linear import LinearCode
from .._support.checks import Array
from .._support.integers import ceil_div
from .._support.limits import MAX_BYTES, MAX_LENGTH, check_bytes
from .bch_designs import Design, designs_of_length
from .building import Builder
from .fitting import classical_mds_code, fitted, is_quick_to_reduce, side_by_side, zero_code
from .propagation import mds_dimensions
from .stored import STORED_LENGTHS
from .tables import stored_propagations

# A BCH code may be this much too short, and is then lengthened.
_MOST_LENGTHENED = 16


class _Way(NamedTuple):
    d: int
    build: Callable[[], LinearCode]


def _within_budget(lengths: Iterable[int]) -> Iterator[int]:
    """Up to the one with which they add up to more than `design_code` tries."""
    budget = ROOTS_TO_TRY
    for length in lengths:
        yield length
        budget -= length
        if budget < 0:
            return


def _lengths(n: int, q: int) -> list[int]:
    """The lengths that `design_code` shortens from, and the nearest others."""
    shorter = range(n - 1, max(n - _MOST_LENGTHENED, 2) - 1, -1)
    nearest = _within_budget(itertools.chain(shorter, range(n + 1, min(2 * n, MAX_LENGTH) + 1)))
    return list(dict.fromkeys([n, *_within_budget(longer_lengths(n, q)), *nearest]))


class _BchCodes:
    """The BCH codes that give the length n and at least the dimension `least`, with shortening and puncturing."""

    def __init__(self, field: Field, n: int, least: int) -> None:
        self._field, self._n = field, n
        found = [np.zeros((0, len(Design._fields)), np.int64)]
        for length in _lengths(n, field.order):
            # Past twice the length, too much is punctured for a code of a low rate to be of use.
            found.append(designs_of_length(field, length, length - least if length <= 2 * n else 2 * (n - least)))
            if n <= length < field.order and (field.order - 1) % length == 0:
                break  # Reed–Solomon codes, which no others beat
        self._designs: Array = np.vstack(found)

    def _dimensions(self, d: int) -> Array:
        """The dimension of each design at the distance d. Over GF(2), a parity bit makes an odd distance even."""
        lengths, dimensions, distances, _ = self._designs.T
        parity_bits = distances % 2 if self._field.order == 2 else 0
        spare = distances + parity_bits - d  # so many symbols may be punctured
        most = np.minimum(dimensions, self._n - (lengths + parity_bits - dimensions) + spare)
        return np.where(spare >= 0, most, 0)

    def largest_dimension(self, d: int) -> int:
        return int(self._dimensions(d).max(initial=0))

    def code(self, k: int, d: int) -> LinearCode:
        """The [n, k, d] code from the design that is nearest in size."""
        designs = self._designs[self._dimensions(d) >= k]
        steps = np.abs(designs[:, 0] - self._n) + np.abs(designs[:, 1] - k) + designs[:, 2] - d
        design = Design(*designs[steps.argmin()].tolist())
        code = with_stored_distance(design.code(self._field), design.d, design.lines(self._field))
        return fitted(code.extend() if design.d < d else code, self._n, k)


class _StoredCodes:
    """The stored codes, with the calls of `_BchCodes`, for a length within their range."""

    def __init__(self, builder: Builder, q: int, n: int) -> None:
        self._builder, self._n = builder, n
        self._distances = stored_propagations(q).full.distances[n, 1:]

    def largest_dimension(self, d: int) -> int:
        return int(np.count_nonzero(self._distances >= d))

    def code(self, k: int, d: int) -> LinearCode:
        return self._builder.best(self._n, k)


def _largest_distance(n: int, has_dimension: Callable[[int], bool]) -> int:
    """0 if there is none."""
    return bisect.bisect_left(range(1, n + 1), True, key=lambda d: not has_dimension(d))


def _by_bch(field: Field, n: int, k: int) -> _Way:
    codes = _BchCodes(field, n, k)
    d = _largest_distance(n, lambda d: codes.largest_dimension(d) >= k)
    return _Way(d, lambda: codes.code(k, d))


def _by_halves(field: Field, n: int, k: int, builder: Builder | None) -> _Way:
    """(u | u + v), which is also what a Gray image of a designed code over R is."""
    half = n // 2
    codes: _BchCodes | _StoredCodes
    if builder and half <= STORED_LENGTHS[field.order]:
        codes = _StoredCodes(builder, field.order, half)
    else:
        codes = _BchCodes(field, half, max(1, k - half))

    dimension = codes.largest_dimension

    def part(k: int, d: int) -> LinearCode:
        return codes.code(k, d) if k else zero_code(field, half)

    d = _largest_distance(n, lambda d: dimension(ceil_div(d, 2)) + dimension(d) >= k)

    def build() -> LinearCode:
        of_u = min(k, dimension(ceil_div(d, 2)))
        return fitted(matrix_product([part(of_u, ceil_div(d, 2)), part(k - of_u, d)], [[1, 1], [0, 1]]), n, k)

    return _Way(d, build)


def _by_repetition(q: int, n: int, k: int, builder: Builder) -> _Way:
    """Copies of a stored code side by side, and another for the rest of the length."""
    distances = stored_propagations(q).full.distances[:, k]
    lengths = np.arange(k, len(distances))
    totals = n // lengths * distances[lengths] + distances[n % lengths]
    length = int(lengths[totals.argmax()])

    def build() -> LinearCode:
        copies, rest = divmod(n, length)
        code = builder.best(length, k)
        if copies > 1:
            code = matrix_product([code], [[1] * copies])
        return side_by_side(code, builder.best(rest, k)) if rest >= k else fitted(code, n, k)

    return _Way(int(totals.max()), build)


def _mds_way(field: Field, n: int, k: int) -> _Way:
    def build() -> LinearCode:
        size = n * k * field.dtype.itemsize
        check_bytes(f"The {k:,} × {n:,} generator matrix", size, MAX_BYTES, "Use interleave() on a shorter code.")
        return classical_mds_code(field, n, k)

    return _Way(n - k + 1 if k in mds_dimensions(field.order, n) else 0, build)


def _ways(field: Field, n: int, k: int, builder: Builder | None) -> Iterator[_Way]:
    """The ways to build an [n, k] code. Those that decode best come first."""
    has_small_matrix = is_quick_to_reduce(n, k)
    if has_small_matrix or field.order > MAX_LENGTH + 1:  # then no cyclic code may be one of Reed and Solomon
        yield _mds_way(field, n, k)
    yield _by_bch(field, n, k)
    if has_small_matrix:
        yield _by_halves(field, n, k, builder)
    if has_small_matrix and builder and k <= STORED_LENGTHS[field.order]:
        yield _by_repetition(field.order, n, k, builder)
    yield _mds_way(field, n, k)


def unstored_code(field: Field, n: int, k: int, builder: Builder | None) -> LinearCode:
    """`builder` has the stored codes of the field, if there are any."""
    ways = []
    for way in _ways(field, n, k, builder):
        ways.append(way)
        if way.d == n - k + 1:
            break
    return max(ways, key=lambda way: way.d).build()
