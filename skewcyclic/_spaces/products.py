"""The spaces of product codes: the arrays whose rows lie in one code, and whose columns lie in another.

An array is written row after row. Its encoder runs those of the two codes in turn, and so needs no G.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.field import Field
from .._algebra.rings import matrices
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .base import Bounds, CodeSpace, Structure
from .dual_numbers.modules import Module
from .modifications import Interleaving
from .subspaces import Reduced, Structured, Subspace


@dataclass(frozen=True, eq=False)
class Product(Structure):
    """The code is the product of two codes that are not zero.

    Attributes:
        quick_bound: The bound that either of them brings into the designed distance.
    """

    rows: CodeSpace
    columns: CodeSpace
    quick_bound: Bounds

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        return self.rows, self.columns

    def lower_bound(self, bound_of: Bounds) -> int:
        """A row that is not zero meets as many columns as it weighs, and none of those is zero."""
        return bound_of(self.rows) * bound_of(self.columns)

    def designed_bound(self) -> int:
        return self.lower_bound(self.quick_bound)


def kronecker(left: Array, right: Array, field: Field) -> Array:
    """The Kronecker product of two matrices. Each of its rows is the outer product of a row of each."""
    product = np.zeros((len(left), len(right), left.shape[1], right.shape[1]), field.dtype)
    for row, entries in enumerate(left):
        for entry in np.unique(entries[entries != 0]).tolist():
            product[row][:, entries == entry] = field.multiply(right, entry)[:, None]
    return product.reshape(len(left) * len(right), left.shape[1] * right.shape[1])


def _on_columns(function: Callable[[Array], Array], arrays: Array, code: CodeSpace, height: int, width: int) -> Array:
    """The rows of the arrays that come from mapping each column of these, whose symbols are those of the code.

    An array that is written row after row interleaves its columns.
    """
    before = Interleaving(code.scalars, height, code.block, depth=width)
    columns = function(before.backward(arrays.reshape(-1, before.length * code.block)))
    after = replace(before, n=columns.shape[1] // code.block)
    return after.forward(columns).reshape(-1, width * code.block)


@dataclass(frozen=True, eq=False)
class ProductSubspace(Structured):
    """The product of two codes over the field. Its G is the Kronecker product of theirs."""

    rows: Subspace
    columns: Subspace
    quick_bound: Bounds

    @property
    def structures(self) -> tuple[Structure, ...]:
        return *self.attached, Product(self.rows, self.columns, self.quick_bound)

    @property
    def k(self) -> int:
        return self.rows.k * self.columns.k

    @lazy
    def pivots(self) -> Array:
        return frozen(np.add.outer(self.columns.pivots * self.rows.n, self.rows.pivots).ravel())

    @property
    def is_systematic(self) -> bool:
        return self.rows.is_systematic and self.columns.is_systematic

    @property
    def constacyclic(self) -> None:
        """No constacyclic structure, since it would take G to see one."""
        return None

    @lazy
    def generator_matrix(self) -> Array:
        if self.is_systematic:
            return self.echelon.rows
        self.check_size("generator matrix", self.k)
        return frozen(kronecker(self.columns.generator_matrix, self.rows.generator_matrix, self.field))

    def spanning_rows(self) -> Array:
        return self.generator_matrix

    def _reduce(self) -> linalg.Echelon:
        """The Kronecker product of two reduced matrices is reduced."""
        self.check_size("generator matrix", self.k)
        return linalg.Echelon(kronecker(self.columns.basis(), self.rows.basis(), self.field), self.pivots)

    def checks(self) -> Array:
        """The checks of each row, and of the columns at the pivots of the rows. The other columns follow from those."""
        self.check_size("parity-check matrix", self.redundancy)
        each_row = np.eye(self.columns.n, dtype=self.field.dtype)
        at_pivots = np.equal.outer(self.rows.pivots, np.arange(self.rows.n)).astype(self.field.dtype)
        of_rows = kronecker(each_row, self.rows.checks(), self.field)
        return np.vstack([of_rows, kronecker(self.columns.checks(), at_pivots, self.field)])

    def _encoder_without_matrix(self) -> Callable[[Array], Array]:
        def encode(messages: Array) -> Array:
            rows = _on_columns(self.columns.encode, messages, self, self.columns.k, self.rows.k)
            return self.rows.encode(rows).reshape(len(messages), self.n)

        return encode

    def messages(self, words: Array) -> Array:
        rows = self.rows.messages(words.reshape(-1, self.rows.n))
        return _on_columns(self.columns.messages, rows, self, self.columns.n, self.rows.k).reshape(len(words), self.k)


def product_subspace(rows: Subspace, columns: Subspace, max_bytes: int, quick_bound: Bounds) -> Subspace:
    n = rows.n * columns.n
    if rows.k == 0 or columns.k == 0:
        return Reduced(rows.alphabet, n, max_bytes, frozen(np.zeros((0, n), rows.field.dtype)))
    return ProductSubspace(rows.alphabet, n, max_bytes, rows, columns, quick_bound)


@dataclass(frozen=True, eq=False)
class ProductModule(Module):
    """The product of two codes over R that are not zero. Its residue and torsion codes are the products of theirs.

    A message is an array with a symbol for each pair of a row of either G. The symbol ranges over R if both rows are
    free, and otherwise over the field. As always over R, those from R are written first.
    """

    rows: Module
    columns: Module
    quick_bound: Bounds

    @property
    def structures(self) -> tuple[Structure, ...]:
        return Product(self.rows, self.columns, self.quick_bound), *super().structures

    @property
    def k1(self) -> int:
        return self.rows.k1 * self.columns.k1

    @property
    def k2(self) -> int:
        return self.rows.k * self.columns.k - self.k1

    @lazy
    def residue(self) -> Subspace:
        return product_subspace(self.rows.residue, self.columns.residue, self.max_bytes, self.quick_bound)

    @lazy
    def torsion(self) -> Subspace:
        if self.k2 == 0:
            return self.residue
        return product_subspace(self.rows.torsion, self.columns.torsion, self.max_bytes, self.quick_bound)

    @lazy
    def pivots(self) -> Array:
        return frozen(np.concatenate([self.residue.pivots, np.setdiff1d(self.torsion.pivots, self.residue.pivots)]))

    @lazy
    def is_systematic(self) -> bool:
        if self.k2 == 0:
            return self.rows.is_systematic and self.columns.is_systematic
        if self.has_large_matrix:
            return False
        return np.array_equal(self.generator_matrix, matrices.standard_form(self.generator_matrix, self.field))

    @property
    def is_triangular(self) -> bool:
        return self.is_systematic

    @lazy
    def generator_matrix(self) -> Array:
        self.check_size("generator matrix", self.k)
        unit_messages = np.zeros((self.k, 2 * self.k), self.field.dtype)
        unit_messages[np.arange(self.k), 2 * np.arange(self.k)] = 1
        return frozen(self.encode(unit_messages).reshape(self.k, self.n, 2))

    @lazy
    def _places_in_array(self) -> Array:
        """For each symbol of a message, its place in the array of `columns.k` rows."""
        is_free = np.outer(np.arange(self.columns.k) < self.columns.k1, np.arange(self.rows.k) < self.rows.k1)
        return np.argsort(~is_free.ravel(), kind="stable")

    def _swap_in_torsion_rows(self, arrays: Array, symbols: int) -> None:
        """Exchange a and b in the first symbols of the rows that are not free. That turns b into u·b, and back."""
        chosen = arrays[:, self.columns.k1 :, :symbols]
        chosen[...] = chosen[..., ::-1].copy()

    def encode(self, messages: Array) -> Array:
        """In a row that is not free, the columns' code takes a word b of the torsion code. It is encoded as u·b."""
        count, rows, columns = len(messages), self.rows, self.columns
        arrays = np.empty((count, columns.k, rows.k, 2), self.field.dtype)
        arrays.reshape(count, self.k, 2)[:, self._places_in_array] = messages.reshape(count, self.k, 2)
        self._swap_in_torsion_rows(arrays, rows.k1)
        arrays = rows.encode(arrays.reshape(-1, 2 * rows.k)).reshape(count, columns.k, rows.n, 2)
        self._swap_in_torsion_rows(arrays, rows.n)
        return _on_columns(columns.encode, arrays, self, columns.k, rows.n).reshape(count, self.width)

    def messages(self, words: Array) -> Array:
        count, rows, columns = len(words), self.rows, self.columns
        arrays = _on_columns(columns.messages, words, self, columns.n, rows.n).reshape(count, columns.k, rows.n, 2)
        self._swap_in_torsion_rows(arrays, rows.n)
        arrays = rows.messages(arrays.reshape(-1, rows.width)).reshape(count, columns.k, rows.k, 2)
        self._swap_in_torsion_rows(arrays, rows.k1)
        return self.as_messages(arrays.reshape(count, self.k, 2)[:, self._places_in_array].reshape(count, 2 * self.k))
