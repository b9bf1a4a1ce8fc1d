"""`_kernels/one_word/algebraic.py` in NumPy and for errors alone, for a job too small to pay for compiling."""

import numpy as np

from ..._algebra.fields.splitting import as_field
from ..._algebra.polynomials.recurrences import shortest_recurrences
from ..._kernels.field.tabled import Tabled
from ..._support.checks import Array

# The nanoseconds of one step on a polynomial, and of each product.
_STEP, _PRODUCT = 10**5, 20
# A call is charged at least this much, so that only the first few use it. It is ten times slower than the kernel's.
_LEAST_CHARGE = 6e7


def numpy_decoding_cost(words: int, n: int, syndromes: int) -> float:
    return max(_LEAST_CHARGE, (words + 1) * syndromes * (_STEP + _PRODUCT * n))


def correct_in_numpy(tables: Tabled, q: int, locators: Array, weights: Array, count: int, rows: Array) -> Array:
    """Correct rows as `Corrector.correct` does, from `count` syndromes. The other arguments are as in `Zeros`."""
    field = as_field(tables)

    def dot(x: Array, y: Array) -> Array:
        return field.sum(field.multiply(x, y), -1)

    checks = field.multiply(field.powers_of_each(locators, count + 1)[:, 1:].T, field.inverses(weights))
    inverse_powers = field.powers_of_each(field.inverses(locators), count + 1)
    counts = np.full(len(rows), -1, np.int64)
    all_syndromes = np.array([dot(checks, word) for word in rows]).reshape(len(rows), count)
    polynomials, lengths = shortest_recurrences(all_syndromes, field)
    for i, (word, syndromes, errors) in enumerate(zip(rows, all_syndromes, lengths.tolist(), strict=True)):
        f = polynomials[i, : errors + 1]
        places = np.flatnonzero(dot(inverse_powers[:, : len(f)], f) == 0)
        if 2 * errors > count or len(places) != errors:
            continue
        omega = np.array([dot(f[: k + 1], syndromes[k::-1]) for k in range(errors)], np.int64)
        derivative = field.multiply(f[1:], np.arange(1, len(f)) % field.characteristic)
        powers = inverse_powers[places, :errors]
        ratios = field.multiply(dot(powers, omega), field.inverses(dot(powers, derivative)))
        changes = field.multiply(ratios, weights[places])
        if (changes < q).all():
            word[places] = field.add(changes, word[places])
            counts[i] = errors
    return counts
