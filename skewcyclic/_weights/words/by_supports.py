"""Listing words by solving the checks on every set of positions. It suits a short code over a large field."""

import itertools
from collections.abc import Iterator

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from .. import costs

_COMBINATIONS_AT_ONCE = 2**14


def cost(code: CodeSpace, weight: int) -> float:
    return costs.of_supports(code.field, code.n, weight, weight * code.block - code.redundancy)


def _combinations(basis: Array, field: Field) -> Iterator[Array]:
    """Batches of all whose first nonzero coefficient is 1."""
    q = field.order
    for first, row in enumerate(basis):
        later = basis[first + 1 :]
        if len(later) == 0:
            yield row[None]
            continue
        for start in range(0, q ** len(later), _COMBINATIONS_AT_ONCE):
            numbers = np.arange(min(_COMBINATIONS_AT_ONCE, q ** len(later) - start), dtype=object) + start
            digits = np.stack([numbers // q**place % q for place in range(len(later))], axis=1).astype(np.int64)
            yield field.add(field.matmul(digits, later).astype(field.dtype), row)


def words(code: CodeSpace, weight: int) -> Iterator[tuple[Array, float]]:
    """Batches of the words of this weight, up to scalars, each with its work. The code may be over R."""
    field, checks = code.field, code.checks()

    def fills_support(rows: Array) -> Array:
        return np.asarray(np.all(rows.reshape(len(rows), weight, code.block).any(axis=2), axis=1))

    work = costs.of_supports(field, weight, weight, weight * code.block - code.redundancy)
    for support in itertools.combinations(range(code.n), weight):
        coordinates = code.alphabet.coordinates(np.array(support))
        basis = linalg.complement(linalg.eliminate(checks[:, coordinates], field), field)
        yield np.zeros((0, code.width), field.dtype), work
        if not fills_support(np.asarray(basis.any(axis=0, keepdims=True)))[0]:
            continue
        for on_support in _combinations(basis, field):
            batch = np.zeros((len(on_support), code.width), field.dtype)
            batch[:, coordinates] = on_support
            yield batch[fills_support(on_support)], 0.0
