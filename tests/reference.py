"""A slow reference, written from the definitions alone.

An element a + ub is the tuple (a, b). A polynomial or a word is a list of those, lowest degree first.
"""

import itertools

import numpy as np


def plus(x, y, p):
    return (x[0] + y[0]) % p, (x[1] + y[1]) % p


def times(x, y, p):
    return x[0] * y[0] % p, (x[0] * y[1] + x[1] * y[0]) % p


def theta(x, power, p, s):
    return x[0], x[1] * pow(s, power, p) % p


def trimmed(f):
    f = list(f)
    while f and f[-1] == (0, 0):
        f.pop()
    return f


def poly_sum(f, g, p):
    return trimmed(plus(x, y, p) for x, y in itertools.zip_longest(f, g, fillvalue=(0, 0)))


def poly_product(f, g, p, s):
    """(a·x^i)(b·x^j) = a·θ^i(b)·x^(i+j)."""
    result = [(0, 0)] * (len(f) + len(g))
    for (i, x), (j, y) in itertools.product(enumerate(f), enumerate(g)):
        result[i + j] = plus(result[i + j], times(x, theta(y, i, p, s), p), p)
    return trimmed(result)


def word_of(f, n, p):
    """f modulo the left ideal of x^n − 1, which holds every c·x^i·(x^n − 1)."""
    word = [(0, 0)] * n
    for i, x in enumerate(f):
        word[i % n] = plus(word[i % n], x, p)
    return tuple(word)


def skew_shift(word, p, s):
    return tuple(theta(x, 1, p, s) for x in word[-1:] + word[:-1])


def span(generators, n, p, s):
    """The smallest set of words that holds them and is closed under sums, R and the skew shift."""
    words, todo = {((0, 0),) * n}, [word_of(f, n, p) for f in generators]
    while todo:
        if (new := todo.pop()) not in words:
            multiples = [[times((c, 0), x, p) for x in new] for c in range(p)]
            words = {tuple(plus(x, y, p) for x, y in zip(old, m, strict=True)) for old in words for m in multiples}
            todo += [skew_shift(new, p, s), tuple(times((0, 1), x, p) for x in new)]
    return words


def inner(v, w, p):
    total = (0, 0)
    for x, y in zip(v, w, strict=True):
        total = plus(total, times(x, y, p), p)
    return total


def all_words(n, p):
    return itertools.product(itertools.product(range(p), repeat=2), repeat=n)


def vectors(length, q):
    """Every row of this many numbers below q."""
    return np.array(list(itertools.product(range(q), repeat=length)), np.int64).reshape(q**length, length)


def row_span(matrix, p):
    return np.unique(vectors(len(matrix), p) @ np.asarray(matrix, np.int64) % p, axis=0)


def weight_counts(words, block=1):
    n = words.shape[1] // block
    return np.bincount(words.reshape(len(words), n, block).any(axis=2).sum(axis=1), minlength=n + 1).tolist()


def least_weight(counts):
    return next((w for w, count in enumerate(counts) if w and count), len(counts))
