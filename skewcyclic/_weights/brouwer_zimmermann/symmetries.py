"""The symmetries of a code: permutations of the positions that keep the set of the supports of its words.

Beside those that the code has by its construction, only likely permutations are tried, and each is verified on the
generator matrix. One may need a factor at each position and an automorphism of the field to map the code onto itself,
as the shifts of constacyclic and skew cyclic codes do. Neither changes a support.
"""

import functools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import galois
import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field
from ..._spaces.base import CodeSpace
from ..._spaces.dual_numbers.modules import entries_of_a_symbol
from ..._support.checks import Array

# The twists s, and the factors 1 + cu at the end of a word, for which a symmetry is sought.
_TWISTS_BELOW = 32
# Circulant blocks side by side are sought up to this number, and from this size on.
_MOST_CIRCULANTS = 16
_SMALLEST_CIRCULANT = 4


class Symmetries(NamedTuple):
    permutations: list[Array]
    orbits: Array  # for each position, the least one to which they carry it


def _only_permutes(code: CodeSpace, permutation: Array) -> bool:
    """Whether the permuted rows lie in the code."""
    return linalg.spans(code.echelon, code.echelon.rows, code.field, permutation)


def _spread(known: Array, factors: Array, other_factors: Array, ratios: Array, field: Field) -> Array:
    """Give a factor to each column that has none and meets one of the `known` rows. Return those columns."""
    meets = (ratios[known] != 0) & (other_factors == 0)
    columns = np.flatnonzero(meets.any(axis=0))
    rows = known[meets.argmax(axis=0)[columns]]
    other_factors[columns] = field.multiply(ratios[rows, columns], field.inverses(factors[rows]))
    return columns


def _is_scaled(original: Array, image: Array, field: Field) -> bool:
    """Whether nonzero factors of the rows and of the columns turn one into the other. Their zeros must agree."""
    ratios = field.multiply(image, field.inverses(original))
    of_rows, of_columns = (np.zeros(size, ratios.dtype) for size in ratios.shape)
    for start in range(len(ratios)):
        if of_rows[start]:
            continue
        # One factor is free, and decides those of all rows and columns that nonzero entries connect with it.
        of_rows[start] = 1
        rows = np.array([start])
        while len(rows) and len(columns := _spread(rows, of_rows, of_columns, ratios, field)):
            rows = _spread(columns, of_columns, of_rows, ratios.T, field)
    return np.array_equal(field.multiply(field.multiply(original, of_rows[:, None]), of_columns), image)


def _permutes_and_scales(code: CodeSpace, permutation: Array) -> bool:
    """On one information set, [I | A] and [I | B] span the same code but for scalars if A scales to B."""
    field = code.field
    reduced, pivots = code.echelon
    permuted = linalg.eliminate(reduced[:, permutation], field, pivots)
    if len(permuted.pivots) < len(pivots):
        return False
    others = code.echelon.others
    original, image = reduced[:, others], permuted.rows[:, others]
    if not np.array_equal(original != 0, image != 0):
        return False
    conjugates = (field.conjugate(original, power) for power in range(field.degree))
    return any(_is_scaled(conjugate, image, field) for conjugate in conjugates)


def is_symmetry(code: CodeSpace, permutation: Array) -> bool:
    return _only_permutes(code, permutation) or _permutes_and_scales(code, permutation)


def _rotation(n: int, step: int) -> Array:
    return np.arange(-step, n - step) % n


@functools.lru_cache(64)
def _primes_in(n: int) -> list[int]:
    return list(galois.factors(n)[0])


def _least_step(n: int, holds: Callable[[Array], bool]) -> int:
    """The least shift of a rotation that is a symmetry, or n. The shifts of all others are its multiples."""
    if n == 1 or holds(_rotation(n, 1)):
        return 1
    step = n
    for prime in _primes_in(n):
        while step % prime == 0 and step > prime and holds(_rotation(n, step // prime)):
            step //= prime
    return step


def _gray_permutations(code: CodeSpace) -> Iterator[Array]:
    """The permutations that often fix a Gray image. The skew shift alone is not among them."""
    ell = entries_of_a_symbol(code)
    symbol, place = np.divmod(np.arange(code.n, dtype=np.int64), ell)
    this_symbol = symbol * ell
    next_symbol = (this_symbol + ell) % code.n
    reversed_place = ell - 1 - place
    yield this_symbol + reversed_place
    yield next_symbol + reversed_place  # for s = −1: shift, and multiply by 1 − (ℓ−1)u
    if ell == code.field.characteristic:  # then the places are the elements of the prime field
        yield this_symbol + code.field.add(place, 1)  # multiply by 1 + u
        for s in range(2, min(ell - 1, _TWISTS_BELOW)):
            yield next_symbol + code.field.multiply(place, s)


def _rarer_permutations(code: CodeSpace) -> Iterator[Array]:
    """The permutations for a λ with a part in u, for circulants side by side, and for an extended cyclic code."""
    n, ell = code.n, entries_of_a_symbol(code)
    positions = np.arange(n)
    if ell == code.field.characteristic:
        for c in range(1, min(ell, _TWISTS_BELOW)):  # the symbol that wraps round is multiplied by 1 + cu
            yield np.concatenate([positions[ell:], _rotation(ell, c)])
    for count in range(2, min(_MOST_CIRCULANTS, n // _SMALLEST_CIRCULANT) + 1):
        if n % count == 0:
            yield np.roll(positions.reshape(count, -1), 1, axis=1).ravel()
    yield np.append(_rotation(n - 1, 1), n - 1)


def _is_long_and_cyclic(code: CodeSpace) -> bool:
    """Whether the generator polynomial shows that the rotation is a symmetry, where a test on G would take long."""
    cyclic = code.constacyclic if code.has_large_matrix else None
    return cyclic is not None and cyclic.modulus.constant == 1


def find(code: CodeSpace, is_thorough: bool, subcode: CodeSpace | None = None) -> Symmetries:
    """Verified symmetries. Only a thorough search finds those that scale, at an elimination for each candidate.

    With a subcode, they are symmetries of both, though perhaps with other factors. That is enough: a set of positions
    holds a word outside the subcode if the two codes have different dimensions on it, and the supports decide those.
    """
    test = is_symmetry if is_thorough else _only_permutes

    def keeps_subcode(permutation: Array) -> bool:
        return subcode is None or test(subcode, permutation)

    def holds(permutation: Array) -> bool:
        return test(code, permutation) and keeps_subcode(permutation)

    are_cyclic = all(_is_long_and_cyclic(each) for each in (code, subcode) if each is not None)
    step = 1 if are_cyclic else _least_step(code.n, holds)
    found = [_rotation(code.n, step)] if step < code.n else []
    for structure in code.structures:
        found += filter(keeps_subcode, structure.symmetries)
    if entries_of_a_symbol(code) > 1:
        found += filter(holds, _gray_permutations(code))
    if is_thorough and step > 1:
        found += filter(holds, _rarer_permutations(code))
    return Symmetries(found, orbits(code.n, found))


def block_rotations(code: CodeSpace, subcode: CodeSpace | None) -> list[Array]:
    """The symmetries that rotate all blocks of one size by one step. A matrix of circulants of circulants has such."""
    codes = [code] if subcode is None else [code, subcode]
    found = []
    for size in galois.divisors(code.n)[1:]:
        blocks = np.arange(code.n).reshape(-1, size)

        def holds(rotation: Array, blocks: Array = blocks) -> bool:
            return all(_only_permutes(each, blocks[:, rotation].ravel()) for each in codes)

        if (step := _least_step(size, holds)) < size:
            found.append(blocks[:, _rotation(size, step)].ravel())
    return found


def cycles(permutation: Array) -> Array:
    """For each position, the least one in its cycle."""
    labels = np.arange(len(permutation))
    for _ in range(len(permutation).bit_length()):  # each round doubles the stretch of the cycle that was seen
        labels = np.minimum(labels, labels[permutation])
        permutation = permutation[permutation]
    return labels


def orbits(n: int, symmetries: list[Array]) -> Array:
    """For each position, the least one to which the symmetries carry it."""
    labels = np.arange(n)
    all_cycles = [cycles(permutation) for permutation in symmetries]
    if len(all_cycles) < 2:
        return all_cycles[0] if all_cycles else labels
    while True:
        before = labels
        for cycle in all_cycles:
            least = np.full(n, n)
            np.minimum.at(least, cycle, labels)
            labels = least[cycle]
        if (before == labels).all():
            return labels
