"""The maps that keep every Hamming weight, and groups of them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import galois
import numpy as np

from ..._algebra.fields.arguments import check_field, defined_field
from ..._algebra.fields.conversion import field_array
from ..._algebra.fields.field import Field
from ..._algebra.rings.arrays import ArrayLike
from ..._spaces.alphabets import FieldAlphabet
from ..._support import checks
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.limits import rounded
from ..._support.naming import public
from ..._support.pickling import Defined
from ..._support.text.display import shortened


class PlainMap(NamedTuple):
    """`CodeMap` on plain arrays."""

    permutation: Array
    scalars: Array
    frobenius: int = 0

    def images(self, words: Array, field: Field) -> Array:
        moved = field.conjugate(words[..., self.permutation], self.frobenius)
        return field.multiply(moved, self.scalars).astype(field.dtype)


@public
class CodeMap(Defined):
    """The map from a word c to `scalars * c[permutation] ** p**frobenius`, as `equivalence` gives it.

    Args:
        permutation: For each position of the image, the position of the word that it comes from.
        scalars: A galois array with a nonzero factor for each position of the image.
        frobenius: The power of the Frobenius map that each symbol goes through first.

    Raises:
        ValueError: If `permutation` does not have each position once, or a factor is zero.

    Examples:
        >>> F = sc.Ring(3).field
        >>> print(sc.CodeMap([1, 2, 0], F([1, 1, 2]))([1, 0, 2]))
        [0 2 2]
    """

    def __init__(self, permutation: ArrayLike, scalars: galois.FieldArray, frobenius: int = 0) -> None:
        checks.instance(scalars, "scalars", galois.FieldArray, " Make one by calling galois.GF(q).")
        self._field = field = check_field(type(scalars), "scalars")
        factors = field.read(scalars, "scalars")
        if factors.ndim != 1 or not factors.size or not factors.all():
            raise ValueError("Argument 'scalars' must be one row of nonzero elements.")
        positions = checks.symbols(permutation, "permutation", len(factors)).astype(np.int64)
        if positions.shape != factors.shape or len(np.unique(positions)) < len(factors):
            raise ValueError(f"Argument 'permutation' must have each of the {len(factors)} positions once.")
        power = checks.integer(frobenius, "frobenius") % field.degree
        self._map = PlainMap(frozen(positions), frozen(factors), power)

    @property
    def permutation(self) -> Array:
        """Where each position of the image comes from.

        Returns:
            A read-only array of the positions, which count from 0.

        Examples:
            >>> print(sc.CodeMap([1, 2, 0], sc.Ring(3).field([1, 1, 2])).permutation)
            [1 2 0]
        """
        return self._map.permutation

    @property
    def scalars(self) -> galois.FieldArray:
        """The factor at each position of the image.

        Returns:
            A read-only galois array.

        Examples:
            >>> print(sc.CodeMap([1, 2, 0], sc.Ring(3).field([1, 1, 2])).scalars)
            [1 1 2]
        """
        return field_array(self._map.scalars, self._field.galois)

    @property
    def frobenius(self) -> int:
        """The automorphism of the field.

        Returns:
            The f of c → c^(p^f). It is 0 for a monomial map.

        Examples:
            >>> sc.CodeMap([0], sc.Ring(4).field([1]), frobenius=1).frobenius
            1
        """
        return self._map.frobenius

    def __call__(self, words: ArrayLike) -> galois.FieldArray:
        """Map words, or the rows of a generator matrix.

        Args:
            words: Of shape (..., n).

        Returns:
            Their images, of the same shape.

        Raises:
            ValueError: If a word has another length, or a number that is no symbol.

        Examples:
            >>> print(sc.CodeMap([1, 0], sc.Ring(4).field([1, 1]), frobenius=1)([[2, 1], [3, 0]]))
            [[1 3]
             [0 2]]
        """
        alphabet = FieldAlphabet(self._field)
        rows, batch = alphabet.read(words, "words", len(self.permutation))
        return alphabet.write(self._map.images(rows, self._field), batch)

    def _key(self) -> tuple[object, ...]:
        return self._field.key, self._map.permutation.tobytes(), self._map.scalars.tobytes(), self.frobenius

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CodeMap) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _definition(self) -> tuple[Any, ...]:
        return self._field.definition, self.permutation.tolist(), self._map.scalars.tolist(), self.frobenius

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        field, permutation, scalars, frobenius = definition
        return cls(permutation, defined_field(field).galois(scalars), frobenius)

    def __repr__(self) -> str:
        permutation, scalars = (shortened(str(array.tolist())) for array in self._map[:2])
        return f"<CodeMap over {self._field}: permutation {permutation}, scalars {scalars}, frobenius {self.frobenius}>"


def public_map(plain: PlainMap, field: Field) -> CodeMap:
    return CodeMap(plain.permutation, field_array(plain.scalars.astype(field.dtype), field.galois), plain.frobenius)


@public
@dataclass(frozen=True, eq=False, repr=False)
class AutomorphismGroup(Defined):
    """The maps of one kind that take a code onto itself, from `automorphism_group`.

    Attributes:
        kind: "permutation", "monomial" or "semilinear".
        order: Their exact number. Unless the kind is "permutation", it counts the q − 1 multiplications by a scalar.
        generators: `CodeMap`s that generate the group. There are none if the order is 1.

    Examples:
        >>> sc.CyclicCode(7, sc.OrePolyRing(2)("x^3 + x + 1")).automorphism_group()
        <AutomorphismGroup of 168 monomial maps>
    """

    kind: str
    order: int
    generators: tuple[CodeMap, ...]

    def _definition(self) -> tuple[Any, ...]:
        return self.kind, self.order, self.generators

    def __repr__(self) -> str:
        order = f"{self.order:,}" if self.order < 10**30 else f"about {rounded(self.order)}"
        return f"<AutomorphismGroup of {order} {self.kind} maps>"
