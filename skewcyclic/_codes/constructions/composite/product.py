"""Product codes."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import overload

import numpy as np

from ...._decoders.base import space_of
from ...._decoders.choice import TableSizes, component_corrector, corrector_of
from ...._decoders.composite.generalized_distance import ProductCorrector
from ...._spaces.base import CodeSpace
from ...._spaces.dual_numbers.modules import Module
from ...._spaces.products import Product, ProductModule, kronecker, product_subspace
from ...._spaces.subspaces import Subspace
from ...._support.checks import Array
from ...._support.limits import MAX_LENGTH, LimitError
from ...._support.naming import public
from ...hamming import Code, construction_of, known_bound_of, known_words_of
from ...linear import LinearCode, linear_code
from ...ring_code import RingCode, ring_code
from ..origin import KnownDistance, Origin, indented, parameters_text, rebuilds
from .components import check_code, quick_bound


@corrector_of.register
def _by_generalized_distance(parts: Product, code: CodeSpace, sizes: TableSizes) -> ProductCorrector | None:
    """A product over R has none of its own. Its two stages are products over the field."""
    if code.is_over_ring:
        return None
    rows = component_corrector(parts.rows, sizes)
    return ProductCorrector(
        code, rows, rows if parts.columns is parts.rows else component_corrector(parts.columns, sizes)
    )


def _lightest_known_word(code: Code) -> list[Array]:
    """The lightest known word as a matrix of one row, or none. Over R those are multiples u·b, and it gives b."""
    block = space_of(code).block
    words = sorted(known_words_of(code), key=np.count_nonzero)
    return [word.reshape(1, -1)[:, block - 1 :: block] for word in words[:1]]


def _origin(rows: Code, columns: Code, space: CodeSpace) -> Origin:
    def lines() -> list[str]:
        return [
            f"Take the product, a {parameters_text(space)} code, of these codes.",
            *("  For the rows:", *indented(construction_of(rows))),
            *("  For the columns:", *indented(construction_of(columns))),
        ]

    def known_distance() -> KnownDistance:
        """The outer product of two words weighs the product of their weights."""
        if space.k == 0:
            return KnownDistance(1, [])
        pairs = zip(_lightest_known_word(columns), _lightest_known_word(rows), strict=False)
        words = [kronecker(column, row, space.field)[0] for column, row in pairs]
        bounds = (max(known_bound_of(code), quick_bound(space_of(code))) for code in (rows, columns))
        return KnownDistance(math.prod(bounds), words)

    def of_stage(stage: Callable[[Code], Code], space_of_stage: CodeSpace) -> Origin:
        return _origin(stage(rows), stage(columns), space_of_stage)

    factors = (rows, columns) if space.k else ()
    return Origin("product", (rows, columns), lines, known_distance, of_stage, factors=factors)


def _check_alphabets(rows: Code, columns: Code) -> None:
    first, second = space_of(rows), space_of(columns)
    for code, space in (rows, first), (columns, second):
        if not isinstance(space, Subspace | Module):
            raise TypeError(f"The codes must lie over a field or a Ring, unlike {code!r}. Pass its gray_image().")
    if (first.field.key, first.block) != (second.field.key, second.block):
        advice = " Pass the gray_image() of the code over R." if first.block != second.block else ""
        raise TypeError(f"The codes must have one alphabet, unlike {rows!r} and {columns!r}.{advice}")


@overload
def product_code(rows: LinearCode, columns: LinearCode) -> LinearCode: ...
@overload
def product_code(rows: RingCode, columns: RingCode) -> RingCode: ...
@rebuilds("product")
@public
def product_code(rows: LinearCode | RingCode, columns: LinearCode | RingCode) -> LinearCode | RingCode:
    """The code of the arrays whose rows lie in one code, and whose columns lie in another.

    A word is an array of shape (columns.n, rows.n), row after row. A message is one of shape (columns.k, rows.k).
    Over R, any of its symbols that range over the field alone come last.

    The distance is `rows.d * columns.d`, and only the two short codes are searched for it. `decode` corrects up to half
    of that, by generalized minimum distance. In characteristic 2, `TurboDecoder` corrects far more.

    Args:
        rows: An [n1, k1] code over a field or over R.
        columns: An [n2, k2] code over the same alphabet.

    Returns:
        An [n1·n2, k1·k2] `LinearCode`, or over R a `RingCode`. A long one encodes and decodes without its G.

    Raises:
        TypeError: If the codes have different alphabets, or lie over a `FiniteRing`.
        LimitError: If the length is over 65,536.

    Examples:
        >>> hamming = sc.BCH(31, 26).extend()
        >>> code = sc.product_code(hamming, hamming)
        >>> code.n, code.k, code.d
        (1024, 676, 16)
    """
    _check_alphabets(check_code(rows, "rows"), check_code(columns, "columns"))
    n = rows.n * columns.n
    if n > MAX_LENGTH:
        raise LimitError(
            f"The length {rows.n:,} · {columns.n:,} = {n:,} is over the limit of {MAX_LENGTH:,}. Shorten a code."
        )
    of_rows, of_columns = space_of(rows), space_of(columns)
    max_bytes = max(of_rows.max_bytes, of_columns.max_bytes)
    if isinstance(of_rows, Module) and isinstance(of_columns, Module):
        module: Module = ProductModule(of_rows.alphabet, n, max_bytes, of_rows, of_columns, quick_bound)
        if module.k == 0:
            module = module.span(np.zeros((0, n, 2), module.field.dtype))
        return ring_code(module, RingCode, _origin(rows, columns, module))
    assert isinstance(of_rows, Subspace) and isinstance(of_columns, Subspace)
    subspace = product_subspace(of_rows, of_columns, max_bytes, quick_bound)
    return linear_code(subspace, LinearCode, _origin(rows, columns, subspace))
