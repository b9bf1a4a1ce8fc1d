"""A slow reference, written from the definitions alone.

The field has the order q, and its elements are numbers whose digits in base p are coefficients. An element a + ub is
the tuple (a, b). A polynomial or a word is a list of those, lowest degree first. σ(c) is c^(p^frobenius).
"""

import functools
import itertools

import numpy as np

# For each order p^m, the characteristic and the Conway polynomial, lowest degree first.
EXTENSIONS = {
    4: (2, [1, 1, 1]),
    8: (2, [1, 1, 0, 1]),
    9: (3, [2, 2, 1]),
    16: (2, [1, 1, 0, 0, 1]),
    25: (5, [2, 4, 1]),
    27: (3, [1, 2, 0, 1]),
    256: (2, [1, 0, 1, 1, 1, 0, 0, 0, 1]),
    625: (5, [2, 4, 4, 0, 1]),
}


def characteristic(q):
    return EXTENSIONS[q][0] if q in EXTENSIONS else q


@functools.cache
def tables(q):
    """All sums and all products."""
    p, modulus = EXTENSIONS[q]
    places = p ** np.arange(len(modulus) - 1)
    digits = np.arange(q)[:, None] // places % p
    products, shifted = 0, digits
    for digit in digits.T:
        products = products + digit[:, None, None] * shifted
        shifted = np.pad(shifted, ((0, 0), (1, 0)))
        shifted = (shifted - shifted[:, -1:] * modulus)[:, :-1] % p
    return (digits[:, None] + digits) % p @ places, products % p @ places


def add(x, y, q):
    return tables(q)[0][x, y] if q in EXTENSIONS else (x + y) % q


def multiply(x, y, q):
    return tables(q)[1][x, y] if q in EXTENSIONS else x * y % q


def subtract(x, y, q):
    return add(x, multiply(y, characteristic(q) - 1, q), q)


def matmul(x, y, q):
    x, y = np.asarray(x, np.int64), np.asarray(y, np.int64)
    total = np.zeros((*x.shape[:-1], y.shape[1]), np.int64)
    for i, row in enumerate(y):
        total = add(total, multiply(x[..., i, None], row, q), q)
    return total


def sigma(c, q, frobenius):
    return functools.reduce(lambda x, y: multiply(x, y, q), [c] * characteristic(q) ** frobenius)


def plus(x, y, q):
    return add(x[0], y[0], q), add(x[1], y[1], q)


def times(x, y, q):
    return multiply(x[0], y[0], q), add(multiply(x[0], y[1], q), multiply(x[1], y[0], q), q)


def theta(x, power, q, s, frobenius=0):
    for _ in range(power):
        x = sigma(x[0], q, frobenius), multiply(s, sigma(x[1], q, frobenius), q)
    return x


def trimmed(f):
    f = list(f)
    while f and f[-1] == (0, 0):
        f.pop()
    return f


def poly_sum(f, g, q):
    return trimmed(plus(x, y, q) for x, y in itertools.zip_longest(f, g, fillvalue=(0, 0)))


def poly_product(f, g, q, s, frobenius=0):
    """(a·x^i)(b·x^j) = a·θ^i(b)·x^(i+j)."""
    result = [(0, 0)] * (len(f) + len(g))
    for (i, x), (j, y) in itertools.product(enumerate(f), enumerate(g)):
        result[i + j] = plus(result[i + j], times(x, theta(y, i, q, s, frobenius), q), q)
    return trimmed(result)


def word_of(f, n, q, s=1, frobenius=0, constant=(1, 0)):
    """f modulo the left ideal of x^n − λ, in which c·x^(i+n) is c·θ^i(λ)·x^i."""
    word = list(f) + [(0, 0)] * n
    for i in reversed(range(len(f))):
        word[i] = plus(word[i], times(word[i + n], theta(constant, i, q, s, frobenius), q), q)
    return tuple(word[:n])


def skew_shift(word, q, s, frobenius=0, constant=(1, 0)):
    *rest, top = (theta(x, 1, q, s, frobenius) for x in word)
    return times(top, constant, q), *rest


def span(generators, n, q, s, frobenius=0, constant=(1, 0)):
    """The smallest set of words that holds them and is closed under sums, R and the skew shift."""
    words, todo = {((0, 0),) * n}, [word_of(f, n, q, s, frobenius, constant) for f in generators]
    while todo:
        if (new := todo.pop()) not in words:
            multiples = [[times((c, 0), x, q) for x in new] for c in range(q)]
            words = {tuple(plus(x, y, q) for x, y in zip(old, m, strict=True)) for old in words for m in multiples}
            todo += [skew_shift(new, q, s, frobenius, constant), tuple(times((0, 1), x, q) for x in new)]
    return words


def inner(v, w, q):
    total = (0, 0)
    for x, y in zip(v, w, strict=True):
        total = plus(total, times(x, y, q), q)
    return total


def all_words(n, q):
    return itertools.product(itertools.product(range(q), repeat=2), repeat=n)


def vectors(length, q):
    """Every row of this many numbers below q."""
    return np.array(list(itertools.product(range(q), repeat=length)), np.int64).reshape(q**length, length)


def row_span(matrix, q):
    return np.unique(matmul(vectors(len(matrix), q), matrix, q), axis=0)


def weight_counts(words, block=1):
    n = words.shape[1] // block
    return np.bincount(words.reshape(len(words), n, block).any(axis=2).sum(axis=1), minlength=n + 1).tolist()


def least_weight(counts):
    return next((w for w, count in enumerate(counts) if w and count), len(counts))
