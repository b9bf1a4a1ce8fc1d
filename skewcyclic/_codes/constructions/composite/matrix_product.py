"""Matrix-product codes, such as (u | u + v)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import cast, overload

import numpy as np

from ...._algebra.fields import linalg
from ...._algebra.fields.towers import tower_of
from ...._algebra.rings.arrays import ArrayLike
from ...._decoders.base import space_of
from ...._decoders.choice import TableSizes, component_corrector, corrector_of
from ...._decoders.composite.generalized_distance import CodeLevel, GeneralizedDistanceCorrector
from ...._spaces.alphabets import FieldAlphabet
from ...._spaces.base import Bounds, CodeSpace, Structure, with_structure
from ...._spaces.dual_numbers.modules import Module, RowModule
from ...._spaces.finite_rings.modules import FiniteModule
from ...._spaces.subspaces import Encoded, Subspace
from ...._support import checks
from ...._support.arrays import frozen
from ...._support.checks import Array
from ...._support.lazy import lazy
from ...._support.naming import public
from ...hamming import Code, construction_of
from ...linear import LinearCode, linear_code
from ...ring_code import RingCode, ring_code
from ..origin import KnownDistance, Origin, indented, parameters_text, rebuilds
from .components import check_code, known_bounds, quick_bound


@dataclass(frozen=True, eq=False)
class MatrixProduct(Structure):
    """A matrix product of codes that are not zero. The symbols at one position of all blocks are a *column*.

    Attributes:
        spans: For each code, the span of the rows of the matrix up to its own. Those rows are its G.
    """

    codes: tuple[CodeSpace, ...]
    spans: tuple[CodeSpace, ...]

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        return self.codes + self.spans

    def lower_bound(self, bound_of: Bounds) -> int:
        """Take the last code whose word is not zero. At each of its nonzero symbols, the column is in its span."""
        return min(bound_of(code) * bound_of(span) for code, span in zip(self.codes, self.spans, strict=True))

    def designed_bound(self) -> int:
        return self.lower_bound(quick_bound)


@corrector_of.register
def _by_generalized_distance(parts: MatrixProduct, code: CodeSpace, sizes: TableSizes) -> GeneralizedDistanceCorrector:
    """The inner words are the columns. The last code's word comes first, and leaves the span of one row fewer."""
    tower = tower_of(code.field, code.field)
    levels = [
        CodeLevel(component_corrector(outer, sizes), component_corrector(span, sizes), tower)
        for outer, span in zip(parts.codes, parts.spans, strict=True)
    ]
    by_columns = np.arange(code.n).reshape(parts.spans[0].n, -1).T.flatten()
    return GeneralizedDistanceCorrector(code, levels[::-1], by_columns)


def _generator_rows(generators: Sequence[Array], matrix: Array, like: CodeSpace) -> list[Array]:
    """For each code, its generator matrix times each entry of its row of the matrix, side by side."""
    return [
        np.concatenate([like.field.multiply(generator, entry) for entry in row], axis=1)
        for generator, row in zip(generators, matrix.tolist(), strict=True)
    ]


def _over_field(codes: Sequence[Subspace], matrix: Array) -> Encoded:
    """The matrix product of codes over the field. Its G takes their messages, one after the other, to their word."""
    first, blocks = codes[0], matrix.shape[1]
    used = [index for index, code in enumerate(codes) if code.k]
    rows = frozen(matrix[used])
    spans = tuple(Encoded(first.alphabet, blocks, first.max_bytes, rows[:count]) for count in range(1, len(used) + 1))
    generator = np.vstack(_generator_rows([code.generator_matrix for code in codes], matrix, first))
    product = Encoded(first.alphabet, first.n * blocks, first.max_bytes, frozen(generator))
    return with_structure(product, MatrixProduct(tuple(codes[index] for index in used), spans)) if used else product


@dataclass(frozen=True, eq=False)
class ProductOverRing(RowModule):
    """The rows of the matrix are independent. So a word is a multiple of u only if those of all the codes are."""

    codes: tuple[Module, ...]
    mixing: Array

    @lazy
    def residue(self) -> Subspace:
        return _over_field([code.residue for code in self.codes], self.mixing)

    @lazy
    def torsion(self) -> Subspace:
        return _over_field([code.torsion for code in self.codes], self.mixing) if self.k2 else self.residue


def _over_ring(codes: Sequence[Module], matrix: Array) -> ProductOverRing:
    """The matrix product of codes over R. As always over R, a message has all its free symbols first."""
    first = codes[0]
    rows = _generator_rows([code.generator_matrix for code in codes], matrix, first)
    free = [of_code[: code.k1] for code, of_code in zip(codes, rows, strict=True)]
    multiples_of_u = [of_code[code.k1 :] for code, of_code in zip(codes, rows, strict=True)]
    generator = frozen(np.concatenate(free + multiples_of_u))
    return ProductOverRing(first.alphabet, first.n * matrix.shape[1], first.max_bytes, generator, tuple(codes), matrix)


def _origin(codes: tuple[Code, ...], rows: list[list[int]], space: CodeSpace) -> Origin:
    def lines() -> list[str]:
        name = "(u | u + v)" if rows == [[1, 1], [0, 1]] else f"the product with the matrix {rows}"
        lines = [f"Take {name}, a {parameters_text(space)} code, of these codes."]
        for number, part in enumerate(codes, 1):
            lines += [f"  Code {number}:", *indented(construction_of(part))]
        return lines

    def known_distance() -> KnownDistance:
        product = space.find(MatrixProduct)
        return KnownDistance(product.lower_bound(known_bounds(*codes)) if product else 1, [])

    def of_stage(stage: Callable[[Code], Code], space_of_stage: CodeSpace) -> Origin:
        return _origin(tuple(map(stage, codes)), rows, space_of_stage)

    return Origin("matrix product", (codes, rows), lines, known_distance, of_stage)


def _read_codes(codes: object) -> tuple[Code, ...]:
    if not isinstance(codes, Iterable):
        raise TypeError(f"Argument 'codes' must be a list of codes, not {checks.describe(codes)}.")
    listed = tuple(check_code(code, "codes") for code in codes)
    if not listed:
        raise ValueError("Argument 'codes' must have at least one code.")
    first = space_of(listed[0])
    for code in listed:
        other = space_of(code)
        if isinstance(other, FiniteModule):
            raise TypeError(f"The codes must lie over a field or a Ring, unlike {code!r}. Pass their gray_image().")
        if (other.field.key, other.block) != (first.field.key, first.block):
            raise TypeError(f"The codes must have one alphabet, unlike {listed[0]!r} and {code!r}.")
        if other.n != first.n:
            raise ValueError(f"The codes must have one length, unlike {listed[0]!r} and {code!r}.")
    return listed


def _read_matrix(matrix: object, count: int, like: CodeSpace) -> Array:
    rows = like.field.read(matrix, "matrix")
    if rows.ndim != 2 or len(rows) != count:
        raise ValueError(
            f"Argument 'matrix' must have one row for each of the {count} codes, not the shape {rows.shape}."
        )
    if (rank := linalg.rank(rows, like.field)) < count:
        raise ValueError(
            f"Argument 'matrix' must have independent rows, but its {count} rows have the rank {rank}. "
            "Different words of the codes could then give one word, and the bound on the distance would not hold."
        )
    return frozen(rows.copy())


@overload
def matrix_product(codes: Iterable[LinearCode], matrix: ArrayLike) -> LinearCode: ...
@overload
def matrix_product(codes: Iterable[RingCode], matrix: ArrayLike) -> RingCode: ...
@rebuilds("matrix product")
@public
def matrix_product(codes: Iterable[LinearCode] | Iterable[RingCode], matrix: ArrayLike) -> LinearCode | RingCode:
    """The code whose block j is the sum of `matrix[i][j]` times a word of code i. [[1, 1], [0, 1]] gives (u | u + v).

    Its distance is at least the least d_i·δ_i, where d_i is that of code i, and δ_i that of the span of the first i
    rows. So put the code with the least distance first. It is decoded through its parts to half of that bound, whether
    the codes are nested or not. Over a field, a message is those of the codes one after the other.

    Args:
        codes: Codes of one length, all over one field or all over R.
        matrix: One row of elements of the field for each code. The rows must be independent.

    Returns:
        A `LinearCode`, or over R a `RingCode`, with one block for each column. Its `designed_distance` is the bound
        above, with the designed distance for each code whose distance would take long to find.

    Raises:
        ValueError: If the lengths differ, or the matrix has another number of rows or dependent ones.
        TypeError: If the codes have different alphabets, or lie over a `FiniteRing`.
        LimitError: If its generator matrix is over the `max_bytes` of the first code.

    References:
        The manual of GAP's package GUAVA, under UUVCode, for (u | u + v).

    Examples:
        >>> even, repetition = sc.LinearCode.from_checks([[1, 1, 1, 1]], 2), sc.LinearCode([[1, 1, 1, 1]], 2)
        >>> code = sc.matrix_product([even, repetition], [[1, 1], [0, 1]])
        >>> code.n, code.k, code.designed_distance
        (8, 4, 4)
    """
    listed = _read_codes(codes)
    parts = [space_of(code) for code in listed]
    rows = _read_matrix(matrix, len(parts), parts[0])
    parts[0].check_size("generator matrix of the product, in blocks,", sum(part.k for part in parts) * rows.shape[1])
    if isinstance(parts[0].alphabet, FieldAlphabet):
        subspace = _over_field(cast(list[Subspace], parts), rows)
        return linear_code(subspace, LinearCode, _origin(listed, rows.tolist(), subspace))
    module = _over_ring(cast(list[Module], parts), rows)
    return ring_code(module, RingCode, _origin(listed, rows.tolist(), module))
