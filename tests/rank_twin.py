"""Ranks and sum-rank errors from their definitions, by elimination over the prime field."""

import math

import numpy as np

import skewcyclic as sc
from skewcyclic._algebra.fields.arguments import check_field


def plain_field(words):
    return check_field(words.ring.field if isinstance(words, sc.RingArray) else type(words), "", may_be_large=True)


def rank_modulo(matrix, p):
    rank = 0
    while matrix.any():
        row, column = np.argwhere(matrix)[0]
        matrix = (matrix * matrix[row, column] - np.outer(matrix[:, column], matrix[row])) % p
        rank += 1
    return rank


def subfield_basis(field, over):
    generator = field.power(field.alpha, (field.order - 1) // (over - 1))
    return field.powers(generator, round(math.log(over, field.characteristic)))


def sum_rank(words, over, blocks=None):
    """The weight of each word. A span over GF(p^s) of the dimension r has the dimension r·s over GF(p)."""
    field = plain_field(words)
    basis = subfield_basis(field, over)
    symbols = np.asarray(words.coordinates if isinstance(words, sc.RingArray) else words[..., None], np.int64)
    digits = field.digits(field.multiply(symbols[:, :, None], basis[:, None]))
    blocks = blocks or [words.shape[1]]
    parts = np.split(digits, np.cumsum(blocks)[:-1], axis=1)
    ranks = [
        [rank_modulo(word.reshape(len(word) * len(basis), -1), field.characteristic) for word in part] for part in parts
    ]
    return np.sum(ranks, axis=0) // len(basis)


def subfield_elements(field, over, shape, rng):
    """Random elements of the subfield, as integers of the large field."""
    basis = subfield_basis(field, over)
    return field.matmul(rng.integers(field.characteristic, size=(*shape, len(basis))), basis)


def plus(words, numbers):
    """Words over a field plus plain integers. Our arithmetic spares the compiling of galois."""
    return type(words)(plain_field(words).add(np.asarray(words, np.int64), numbers))


def minus(words, others):
    return plus(words, plain_field(words).negate(np.asarray(others, np.int64)))
