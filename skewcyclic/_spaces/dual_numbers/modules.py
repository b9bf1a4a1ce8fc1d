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
from ..._algebra.rings.arrays import RingArray
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..alphabets import FieldAlphabet, RingAlphabet
from ..base import Bounds, CodeSpace, Structure
from ..simplex_image import simplex_image_of
from ..subspaces import Spanned, Subspace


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

    @property
    def type(self) -> tuple[int, int]:
        return self.k1, self.k2

    @lazy
    def dimension(self) -> int:
        return 2 * self.k1 + self.k2

    @property
    def unused_coordinates(self) -> slice:
        return slice(2 * self.k1 + 1, None, 2)

    @property
    @abc.abstractmethod
    def is_triangular(self) -> bool:
        """Whether, for each s, a message that starts with s zeros gives a word that is zero at the first s pivots."""

    @property
    def structures(self) -> tuple[Structure, ...]:
        return *self.attached, ResidueTorsion(self)

    @property
    def lift(self) -> Callable[[Array], Array] | None:
        """The map from words a of the residue code to some b with a + ub in the code. None if b = 0 will do."""
        return self._lift

    def _lift(self, residues: Array) -> Array:
        """The residue of a message depends on that of the word alone. So any b leads to a codeword with this a."""
        words = np.stack([residues, np.zeros_like(residues)], axis=-1).reshape(len(residues), self.width)
        return self.encode(self.messages(words))[:, 1::2]

    @lazy
    def simplex_image(self) -> Subspace:
        return simplex_image_of(self)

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


@dataclass(frozen=True, eq=False)
class ResidueTorsion(Structure):
    """A code over R holds two codes over the field: its words modulo u, and the words b with u·b in it.

    Attributes:
        gray: For a Gray image of the module, the 2 × ℓ matrix M that takes (a, b) to the entries of a symbol.
    """

    module: Module
    gray: Array | None = None

    @property
    def residue(self) -> Subspace:
        return self.module.residue

    @property
    def torsion(self) -> Subspace:
        return self.module.torsion

    def _ratios(self, gray: Array) -> Array:
        """For each entry that depends on b, the c for which it is a multiple of b + c·a."""
        of_a, of_b = gray[:, gray[1] != 0]
        return self.module.field.multiply(of_a, self.module.field.inverses(of_b))

    def lower_bound(self, bound_of: Bounds) -> int:
        """Over R, the bound of the torsion code. In an image, the least weights of ub and of a + ub multiply in."""
        if self.gray is None:
            return bound_of(self.torsion)
        bound = int(np.count_nonzero(self.gray[1])) * bound_of(self.torsion)
        if self.module.k1:
            # For a ≠ 0, the entries that vanish together all have one ratio.
            _, sharing = np.unique(self._ratios(self.gray), return_counts=True)
            least_weight = int(np.count_nonzero(self.gray.any(axis=0)) - sharing.max(initial=0))
            bound = min(bound, least_weight * bound_of(self.residue))
        return bound

    @property
    def has_two_stages(self) -> bool:
        """Whether a word gives a and b back: over R, and in an image with two entries of different ratios."""
        return self.gray is None or self.gray.shape[1] == len(np.unique(self._ratios(self.gray))) == 2

    @property
    def scales(self) -> Array | None:
        """The lower row of M, by which the two entries of a symbol are divided. None if that changes nothing."""
        return None if self.gray is None or (self.gray[1] == 1).all() else self.gray[1]

    @property
    def lift(self) -> Callable[[Array], Array] | None:
        """`Module.lift`, for the words that the first of two stages gives.

        In an image those are the differences (c′ − c)·a of b + c·a and b + c′·a. And c·a lies in the torsion code.
        """
        lift, field = self.module.lift, self.module.field
        if lift is None or self.gray is None:
            return lift
        first, second = self._ratios(self.gray).tolist()
        factor = field.inverse(field.subtract(second, first))
        return lift if factor == 1 else lambda differences: lift(field.scale(differences, factor))


def two_stages_of(code: CodeSpace) -> ResidueTorsion | None:
    """The structure of a code that can be decoded in two stages."""
    stages = code.find(ResidueTorsion)
    return stages if stages and stages.has_two_stages else None


def entries_of_a_symbol(code: CodeSpace) -> int:
    """The number of field symbols that one ring symbol becomes: ℓ for a Gray image, and otherwise 1."""
    stages = code.find(ResidueTorsion)
    return 1 if stages is None or stages.gray is None else int(stages.gray.shape[1])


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
        return np.concatenate([self.alphabet.coordinates(self.pivots[: self.k1]), 2 * self.pivots[self.k1 :] + 1])

    @lazy
    def _unmix(self) -> Callable[[Array], Array]:
        """The map from the coordinates in `_information` to the message."""
        if self.is_systematic and self.k2 == 0:
            return np.asarray
        unmixing = np.zeros((self.dimension, 2 * self.k), self.field.dtype)
        used = np.delete(np.arange(2 * self.k), self.unused_coordinates)
        unmixing[:, used] = linalg.inverse(self.basis()[:, self._information], self.field)
        return LinearMap(unmixing, self.field)

    def messages(self, words: Array) -> Array:
        return self._unmix(words.take(self._information, axis=1))
