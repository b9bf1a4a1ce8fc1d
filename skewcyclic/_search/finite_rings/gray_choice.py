"""The Gray maps among which a search chooses: those with one entry for each basis element that are one-to-one.

The weights depend only on the columns up to scalars, and not on their order. A unit takes each code to itself, so maps
that differ by a multiplication with one give the same images.
"""

import functools
import itertools
import math
from dataclasses import dataclass
from typing import cast

import numpy as np

from ..._algebra.digits import to_digits
from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field, Scalars, as_field
from ..._algebra.finite_rings import gray_maps
from ..._algebra.finite_rings.algebra import Algebra
from ..._algebra.finite_rings.decomposition import decomposition_of
from ..._algebra.inner_products import InnerProduct
from ..._algebra.rings.block_maps import Gray, as_gray
from ..._algebra.spans import combinations
from ..._spaces.simplex_image import projective_points
from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned

# All maps are tried if there are at most this many sets of columns.
_MOST_SETS = 600_000
_MOST_POINTS = 1100
_TRIES_FOR_A_MAP = 200
_TRIES_FOR_A_VECTOR = 30


@dataclass(frozen=True)
class GrayChoice:
    """The maps of a ring, or those that keep the duals under an inner product."""

    algebra: Algebra
    inner: InnerProduct | None

    @property
    def listed(self) -> list[Gray] | None:
        """One map of each class. None if they are too many to list."""
        return _listed(self)

    def takes(self, matrix: Array) -> bool:
        if self.inner is None:
            return gray_maps.is_one_to_one(matrix, self.algebra)
        return gray_maps.keeps_duals(matrix, self.algebra, self.inner)

    def drawn(self, rng: np.random.Generator) -> Gray | None:
        """A random map. None if the tries have met none that keeps duals."""
        if (listed := self.listed) is not None:
            return listed[rng.integers(len(listed))] if listed else None
        scalars, m = self.algebra.scalars, self.algebra.dimension
        for _ in range(_TRIES_FOR_A_MAP):
            if self.inner is None or scalars.exponent > 1:
                matrix: Array | None = rng.integers(scalars.order, size=(m, m))
            else:
                matrix = _from_orthonormal_basis(self.algebra, self.inner, rng)
            if matrix is not None and self.takes(matrix):
                return as_gray(matrix)
        return None


def _norms(inner: InnerProduct, elements: Array) -> Array:
    return inner.scalars.multiply(elements, inner.conjugate(elements))


def _scaled_to_keep_duals(matrix: Array, algebra: Algebra, inner: InnerProduct) -> Array | None:
    """The matrix with its columns scaled so that it keeps duals, if that can be done. Only their norms matter."""
    field, m = as_field(algebra.scalars), algebra.dimension
    _, firsts = np.unique(_norms(inner, np.arange(1, field.order)), return_index=True)
    scalars = np.sort(firsts) + 1
    choices = to_digits(np.arange(len(scalars) ** (m - 1))[:, None], max(2, len(scalars)), m)
    factors = scalars[choices]  # that of the first column is 1
    columns = matrix.T[:, :, None].repeat(m, axis=2)
    of_columns = field.multiply(columns, inner.conjugate(matrix.T)[:, None, :]).reshape(m, m * m)
    forms = algebra.mapped(_norms(inner, factors), of_columns).reshape(-1, m, m)
    keeping = np.flatnonzero(gray_maps.are_invariant(forms, algebra))
    return field.multiply(matrix, factors[keeping[0]]) if len(keeping) else None


def _normal_columns(matrix: Array, scalars: Scalars) -> list[bytes]:
    """Each column up to the factors that keep weights. For Lee weights those are ±1."""
    if isinstance(scalars, Field):
        return gray_maps.normal_columns(matrix, scalars)
    return [min(column.tobytes(), scalars.negate(column).tobytes()) for column in matrix.T]


def _possible_columns(scalars: Scalars, m: int) -> Array:
    """The columns that an invertible matrix can have, as rows, up to those factors."""
    if isinstance(scalars, Field):
        return np.array(projective_points(scalars, m), scalars.dtype)
    rows = combinations(np.eye(m, dtype=scalars.dtype), np.full(m, scalars.order), scalars)
    rows = rows[(rows % scalars.prime).any(axis=1)]
    first_of_pair = dict(zip(_normal_columns(rows.T, scalars)[::-1], rows[::-1], strict=True))
    return np.array(sorted(first_of_pair.values(), key=lambda row: row[::-1].tolist()))


@functools.lru_cache(16)
def _listed(choice: GrayChoice) -> list[Gray] | None:
    algebra, scalars, m = choice.algebra, choice.algebra.scalars, choice.algebra.dimension
    if scalars.exponent == 1:
        count = (scalars.order**m - 1) // (scalars.order - 1)
    else:
        count = (scalars.order**m - scalars.socle**m) // 2
    if count > _MOST_POINTS or math.comb(count, m) > _MOST_SETS:
        return None
    points = _possible_columns(scalars, m)
    number_of = {column: number for number, column in enumerate(_normal_columns(points.T, scalars))}
    units = points[decomposition_of(algebra).are_units(points)]
    moved = (_normal_columns(algebra.mapped(x, points.T), scalars) for x in algebra.matrix_of(units))
    permutations = np.array([[number_of[column] for column in columns] for columns in moved])
    seen: set[tuple[int, ...]] = set()
    found = []
    for columns in itertools.combinations(range(count), m):
        if columns in seen:
            continue
        check_abandoned()
        of_class = np.sort(permutations[:, columns], axis=1)
        seen.update(map(tuple, of_class.tolist()))
        matrix = points[list(columns)].T
        if gray_maps.is_one_to_one(matrix, algebra):
            can_be_scaled = choice.inner is not None and scalars.exponent == 1
            scaled = (
                _scaled_to_keep_duals(matrix, algebra, cast(InnerProduct, choice.inner)) if can_be_scaled else matrix
            )
            if scaled is not None and choice.takes(scaled):
                found.append(as_gray(scaled))
    return found


def _from_orthonormal_basis(algebra: Algebra, inner: InnerProduct, rng: np.random.Generator) -> Array | None:
    """The coordinates in a random orthonormal basis under t(a·b̄), for a random linear t. None if this try fails."""
    field, m = as_field(algebra.scalars), algebra.dimension
    t = rng.integers(field.order, size=m)
    if inner.is_hermitian:  # the trace lies in the subfield
        t = field.add(t, inner.conjugate(t))
    form = field.matmul(algebra.table.reshape(m * m, m), t).reshape(m, m)
    basis = np.zeros((0, m), np.int64)
    while len(basis) < m:
        rest = linalg.complement(linalg.eliminate(field.matmul(inner.conjugate(basis), form), field), field)
        vectors = field.matmul(rng.integers(field.order, size=(_TRIES_FOR_A_VECTOR, len(rest))), rest)
        norms = field.sum(field.multiply(field.matmul(vectors, form), inner.conjugate(vectors)), 1)
        scalars = np.arange(1, min(field.order, 2**16))
        rows, columns = np.nonzero(field.multiply(norms[:, None], _norms(inner, scalars)) == 1)
        if len(rows) == 0:
            return None
        basis = np.vstack([basis, field.scale(vectors[rows[0]], int(scalars[columns[0]]))])
    return linalg.inverse(basis, field)
