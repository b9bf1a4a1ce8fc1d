"""A linear image of a code over the scalars, in which all entries have one weight, and which keeps the metric.

The homogeneous weight of a symbol is a constant times the sum of the homogeneous weights of its values under the linear
forms that are not zero on the least ideal. Over a field those are Hamming weights.
"""

from typing import NamedTuple

import numpy as np

from ..._algebra.finite_rings.submodules import as_rows, as_words
from ..._algebra.spans import combinations
from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.limits import check_bytes
from ..symbol_weights import Homogeneous, SymbolMetric, ideal_order


class Image(NamedTuple):
    rows: Array  # the images of the `basis` of the code
    scale: int  # an image weighs this many times as much as its word


def _forms(metric: SymbolMetric, max_bytes: int) -> Array:
    """The linear forms as columns, one of each set of multiples by units."""
    algebra, scalars = metric.algebra, metric.algebra.scalars
    if algebra.dimension == 1:
        return np.ones((1, 1), scalars.dtype)
    assert isinstance(metric, Homogeneous)
    size = algebra.order * algebra.dimension * scalars.dtype.itemsize
    check_bytes("The list of the linear forms of this ring", size, max_bytes, "Use the distance of a Gray image.")
    forms = combinations(np.eye(algebra.dimension, dtype=scalars.dtype), np.array(algebra.orders), scalars)
    forms = forms[algebra.mapped(forms, metric.socle.rows.T).any(axis=1)]
    # Such a form takes every value, and so is a unit on some basis element of the step 1.
    is_unit = (forms != 0 if scalars.exponent == 1 else forms % scalars.prime != 0) & (algebra.steps == 1)
    return np.asarray(forms[forms[np.arange(len(forms)), is_unit.argmax(axis=1)] == 1].T)


def image_of(code: CodeSpace, metric: SymbolMetric) -> Image:
    """An embedded symbol of R/I weighs |I| times too much, and so the others are repeated."""
    algebra, forms = metric.algebra, _forms(metric, code.max_bytes)
    largest_ideal = max(ideal_order(quotient) for quotient, _ in metric.blocks)
    copies = np.empty(code.n, np.int64)
    for quotient, positions in metric.blocks:
        copies[positions] = largest_ideal // ideal_order(quotient)
    basis = code.basis()
    size = len(basis) * int(copies.sum()) * forms.shape[1] * basis.itemsize
    check_bytes("The generator matrix of the image that has these weights", size, code.max_bytes, "Raise 'max_bytes'.")
    rows = as_rows(algebra.mapped(as_words(basis, algebra), forms).repeat(copies, axis=1))
    residues = 1
    if isinstance(metric, Homogeneous):
        residues = metric.local_ring.residue_order // algebra.scalars.residue_field.order
    return Image(rows, largest_ideal * residues)
