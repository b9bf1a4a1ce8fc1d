"""What equivalent codes have in common, and takes no search."""

import collections

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field
from ..._algebra.inner_products import InnerProduct, has_hermitian_form
from ..._spaces.base import CodeSpace
from ..._support.checks import Array


def _kept_products(field: Field, kind: str) -> list[InnerProduct]:
    """A factor c multiplies a term by c² or by c·c̄. The first is always 1 up to GF(3), and the second in GF(4)."""
    is_unscaled = kind == "permutation"
    products = [InnerProduct(field)] if is_unscaled or field.order <= 3 else []
    if has_hermitian_form(field) and (is_unscaled or field.order == 4):
        products.append(InnerProduct(field, is_hermitian=True))
    return products


def _repeats(columns: Array, field: Field, kind: str) -> list[int]:
    """The number of zero columns, and then how often each of the others occurs, up to a factor if the kind has such."""
    nonzero = columns[columns.any(axis=1)]
    if kind != "permutation":
        nonzero = linalg.leading_ones(nonzero, field)
    counts = collections.Counter(column.tobytes() for column in nonzero)
    return [len(columns) - len(nonzero), *sorted(counts.values())]


def cheap_invariants(code: CodeSpace, kind: str) -> tuple[object, ...]:
    """The repeats among the columns of G, and the dimensions of the hulls."""
    rows, field = code.echelon.rows, code.field
    ranks = [linalg.rank(inner.of_rows(rows, rows), field) for inner in _kept_products(field, kind)]
    return *_repeats(rows.T, field, kind), tuple(ranks)
