"""The spaces of codes over R: what all have, and that of a matrix."""

import abc
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.linear_map import LinearMap
from ..._algebra.inner_products import InnerProduct
from ..._algebra.rings import matrices
from ..._algebra.rings.ring import RingArray
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..alphabets import FieldAlphabet, RingAlphabet
from ..base import CodeSpace, Stages
from ..subspaces import Spanned, Subspace
from .simplex_image import simplex_image_of, symbols_of


@dataclass(frozen=True, eq=False)
class Module(CodeSpace[RingArray]):
    """A code over R. A message is k1 symbols from R, and then k2 from the field."""

    alphabet: RingAlphabet

    @property
    @abc.abstractmethod
    def k1(self) -> int: ...

    @property
    @abc.abstractmethod
    def k2(self) -> int: ...

    @property
    @abc.abstractmethod
    def generator_matrix(self) -> Array:
        """G, of shape (k, n, 2). Its last k2 rows are multiples of u."""

    @property
    @abc.abstractmethod
    def residue(self) -> Subspace:
        """The code modulo u."""

    @property
    @abc.abstractmethod
    def torsion(self) -> Subspace:
        """The words b with u·b in the code."""

    @lazy
    def k(self) -> int:
        return self.k1 + self.k2

    @lazy
    def dimension(self) -> int:
        return 2 * self.k1 + self.k2

    @property
    def unused_coordinates(self) -> slice:
        return slice(2 * self.k1 + 1, None, 2)

    @property
    def stages(self) -> Stages:
        return Stages(self.residue, self.torsion, self._lift)

    def _lift(self, residues: Array) -> Array:
        """The residue of a message depends on that of the word alone. So any b leads to a codeword with this a."""
        words = np.stack([residues, np.zeros_like(residues)], axis=-1).reshape(len(residues), self.width)
        return self.encode(self.messages(words))[:, 1::2]

    @property
    def distance_proxy(self) -> CodeSpace:
        """u times a codeword is no heavier, and lies in u times the torsion code."""
        return self.torsion.distance_proxy

    def from_proxy(self, word: Array) -> Array:
        b = self.torsion.from_proxy(word)
        return np.stack([np.zeros_like(b), b], axis=-1).ravel()

    @lazy
    def simplex_image(self) -> Subspace:
        return simplex_image_of(self)

    def from_simplex_image(self, words: Array) -> Array:
        return symbols_of(words, self.n)

    def basis(self) -> Array:
        """The words of the messages with one coordinate 1."""
        self.check_size("basis over the field", self.dimension)
        return np.delete(matrices.expand(self.generator_matrix), self.unused_coordinates, axis=0)

    def checks(self) -> Array:
        self.check_size("parity-check matrix over the field", self.redundancy)
        return linalg.complement(self.echelon, self.field)

    @lazy
    def dual(self) -> "Module":
        # The part in u of an inner product is a·b′ + b·a′. So the checks, with a and b swapped, span the dual.
        swapped = self.checks().reshape(-1, self.n, 2)[..., ::-1]
        return self.span(matrices.standard_form(swapped, self.field))

    def conjugate(self, inner: InnerProduct) -> "Module":
        return self.span(inner.conjugate(self.standard_form()))

    def span(self, rows: Array) -> "RowModule":
        """Another code of this length."""
        return RowModule(self.alphabet, self.n, self.max_bytes, frozen(rows))

    def standard_form(self) -> Array:
        """The one generator matrix that all spaces of this code have in common."""
        if self.is_systematic:
            return self.generator_matrix
        return matrices.standard_form(self.generator_matrix, self.field)

    def last_rows(self) -> list[Array]:
        """Of the standard form, the last row with the pivot 1 and the last with the pivot u, where there are such."""
        form = self.standard_form()
        return [*form[: self.k1][-1:], *form[self.k1 :][-1:]]


class _Form(NamedTuple):
    """A standard form."""

    rows: Array
    k1: int
    pivots: Array


@dataclass(frozen=True, eq=False)
class RowModule(Module):
    """The span of the rows of a read-only matrix. That is G, if it has k1 rows and then k2 multiples of u."""

    matrix: Array

    @lazy
    def _form(self) -> _Form:
        rows = frozen(matrices.standard_form(self.matrix, self.field))
        k1 = int(rows[..., 0].any(axis=1).sum())
        leading_parts = np.vstack([rows[:k1, :, 0], rows[k1:, :, 1]])
        return _Form(rows, k1, frozen((leading_parts != 0).argmax(axis=1)))

    @property
    def k1(self) -> int:
        return self._form.k1

    @property
    def k2(self) -> int:
        return len(self._form.rows) - self.k1

    @property
    def pivots(self) -> Array:
        return self._form.pivots

    def standard_form(self) -> Array:
        return self._form.rows

    @lazy
    def generator_matrix(self) -> Array:
        is_minimal = len(self.matrix) == self.k and not self.matrix[self.k1 :, :, 0].any()
        return self.matrix if is_minimal else self._form.rows

    @lazy
    def is_systematic(self) -> bool:
        return np.array_equal(self.generator_matrix, self._form.rows)

    @property
    def is_triangular(self) -> bool:
        return not np.tril(self.generator_matrix[:, self.pivots].any(axis=2), -1).any()

    def _over_field(self, rows: Array) -> Spanned:
        reduced = linalg.row_reduce(rows, self.field).rows
        return Spanned(FieldAlphabet(self.field), self.n, self.max_bytes, frozen(reduced))

    def residue_from_matrix(self) -> Spanned:
        return self._over_field(self._form.rows[: self.k1, :, 0])

    def torsion_from_matrix(self) -> Spanned:
        return self._over_field(np.vstack([self._form.rows[: self.k1, :, 0], self._form.rows[self.k1 :, :, 1]]))

    @lazy
    def residue(self) -> Subspace:
        return self.residue_from_matrix()

    @lazy
    def torsion(self) -> Subspace:
        return self.torsion_from_matrix() if self.k2 else self.residue

    @lazy
    def _encoder(self) -> LinearMap:
        return LinearMap(matrices.expand(self.generator_matrix), self.field)

    def encode(self, messages: Array) -> Array:
        return self._encoder(messages)

    @lazy
    def _information(self) -> Array:
        """Coordinates that fix a codeword: a and b at each pivot 1, and b at each pivot u."""
        return np.concatenate([self.coordinates(self.pivots[: self.k1]), 2 * self.pivots[self.k1 :] + 1])

    @lazy
    def _unmix(self) -> Callable[[Array], Array]:
        """From those coordinates to the message."""
        if self.is_systematic and self.k2 == 0:
            return np.asarray
        unmixing = np.zeros((self.dimension, 2 * self.k), self.field.dtype)
        used = np.delete(np.arange(2 * self.k), self.unused_coordinates)
        unmixing[:, used] = linalg.inverse(self.basis()[:, self._information], self.field)
        return LinearMap(unmixing, self.field)

    def messages(self, words: Array) -> Array:
        return self._unmix(words.take(self._information, axis=1))
