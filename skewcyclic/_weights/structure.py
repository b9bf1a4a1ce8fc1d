"""What a distance computation can use: symmetries, each one verified, and divisible weights."""

from collections.abc import Iterator

import galois
import numpy as np

from .._algebra.fields import prime_field
from .._support.checks import Array


def _gray_permutations(length: int, ell: int, p: int) -> Iterator[Array]:
    """The permutations that often fix a Gray image. The skew shift alone is not among them."""
    symbol, place = np.divmod(np.arange(length, dtype=np.int64), ell)
    yield symbol * ell + ell - 1 - place
    yield (symbol * ell + ell) % length + ell - 1 - place  # for s = −1: shift, and multiply by 1 − (ℓ−1)u
    if ell == p:
        yield symbol * ell + (place + 1) % p  # multiply by 1 + u
        for s in range(2, min(p - 1, 32)):
            yield (symbol * ell + ell) % length + place * s % p


def orbits(reduced: Array, pivots: Array, p: int, ell: int = 1) -> Array:
    """For each position, the least one to which a found symmetry of the code carries it."""
    length = reduced.shape[1]
    others = np.delete(np.arange(length), pivots)
    parity = reduced[:, others]

    def is_symmetry(permutation: Array) -> bool:
        return all(
            np.array_equal(prime_field(p).matmul(rows[:, permutation[pivots]], parity), rows[:, permutation[others]])
            for rows in (reduced[:1], reduced)
        )

    labels = positions = np.arange(length)
    for step in galois.divisors(length)[:-1]:
        if is_symmetry(np.roll(positions, step)):
            labels = positions % step
            break
    found = list(filter(is_symmetry, _gray_permutations(length, ell, p))) if ell > 1 else []
    while True:
        before = labels
        for permutation in found:
            least = positions.copy()
            np.minimum.at(least, labels, labels[permutation])
            labels = least[labels]
        if np.array_equal(before, labels):
            return np.asarray(labels)


def weight_divisor(basis: Array, p: int) -> int:
    """A number that divides every weight. Over F_2 and F_3 the weight of c is c·c modulo p."""
    weights = np.count_nonzero(basis, axis=1)
    if p > 3 or (weights % p).any():
        return 1
    orthogonal = 2 * len(basis) <= basis.shape[1] and not prime_field(p).matmul(basis, basis.T).any()
    if p == 3:
        return 3 if orthogonal else 1
    return 4 if orthogonal and not (weights % 4).any() else 2
