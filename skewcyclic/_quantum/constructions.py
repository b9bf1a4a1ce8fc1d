"""The CSS and the Hermitian construction: which errors pass unseen, and which of those do no harm.

An error is a row (x | z) over the field of the qudits. Two commute if x·z′ − z·x′ is zero.
"""

import abc
import math
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from .._algebra.fields.arguments import check_field
from .._algebra.fields.field import Field, as_field
from .._algebra.fields.towers import tower_of
from .._algebra.inner_products import InnerProduct, read_form
from .._algebra.rings.arrays import is_dual_numbers
from .._codes.classification.properties import has_property
from .._codes.linear import LinearCode, subspace_of
from .._codes.ring_code import RingCode
from .._decoders.base import space_of
from .._spaces.dual_numbers.modules import entries_of_a_symbol
from .._spaces.finite_rings.image import ImageOfModule
from .._support import checks
from .._support.checks import Array
from .._support.lazy import lazy

Classical: TypeAlias = LinearCode | RingCode


class Errors(NamedTuple):
    """The errors of one kind, as words of classical codes."""

    unseen: LinearCode  # they commute with every stabilizer
    harmless: LinearCode  # they are stabilizers


class Construction(abc.ABC):
    @property
    @abc.abstractmethod
    def field(self) -> Field:
        """The field of the qudits."""

    @property
    @abc.abstractmethod
    def n(self) -> int: ...

    @property
    @abc.abstractmethod
    def k(self) -> int: ...

    @property
    @abc.abstractmethod
    def kinds(self) -> list[Errors]:
        """The lightest error that is unseen and not harmless is of one of these kinds."""

    @property
    def unit(self) -> int:
        """The weight that an error on one qudit has as a word of the `kinds`."""
        return 1

    @abc.abstractmethod
    def as_errors(self, kind: int, words: Array) -> Array:
        """The rows (x | z) for words of one of the `kinds`."""

    @abc.abstractmethod
    def stabilizers(self) -> Array:
        """n − k independent rows (x | z)."""


@dataclass(frozen=True, eq=False)
class CSS(Construction):
    """The checks of `for_x` are the stabilizers of the type Z, which see errors X, and the other way round."""

    for_x: LinearCode
    for_z: LinearCode
    is_symmetric: bool  # whether the two kinds of error have the same weights

    @property
    def field(self) -> Field:
        return subspace_of(self.for_x).field

    @property
    def n(self) -> int:
        return self.for_x.n

    @property
    def k(self) -> int:
        return self.for_x.k + self.for_z.k - self.n

    @lazy
    def kinds(self) -> list[Errors]:
        of_x = Errors(self.for_x, self.for_z.dual())
        return [of_x] if self.is_symmetric else [of_x, Errors(self.for_z, self.for_x.dual())]

    def as_errors(self, kind: int, words: Array) -> Array:
        zeros = np.zeros_like(words)
        return np.hstack([zeros, words] if kind else [words, zeros])

    def checks(self, part: str) -> Array:
        """The stabilizers of the type "x" or "z", without their zero half."""
        return subspace_of(self.for_z if part == "x" else self.for_x).check_matrix

    def stabilizers(self) -> Array:
        return np.vstack([self.as_errors(0, self.checks("x")), self.as_errors(1, self.checks("z"))])


@dataclass(frozen=True, eq=False)
class Hermitian(Construction):
    """Write the symbols of GF(q²) as x·γ + z. Then x·z′ − z·x′ is (c·c̄′ − c̄·c′)/(γ − γ̄), summed over the symbols.

    So words that are orthogonal under the Hermitian form commute.
    """

    errors: Errors

    @lazy
    def field(self) -> Field:
        return check_field(math.isqrt(self.errors.unseen.field.order), "q")

    @property
    def n(self) -> int:
        return self.errors.unseen.n

    @property
    def k(self) -> int:
        return self.errors.unseen.k - self.errors.harmless.k

    @property
    def kinds(self) -> list[Errors]:
        return [self.errors]

    def as_errors(self, kind: int, words: Array) -> Array:
        pairs = tower_of(subspace_of(self.errors.unseen).field, self.field).split(words)
        return np.hstack([pairs[:, ::2], pairs[:, 1::2]])

    def stabilizers(self) -> Array:
        """The rows of a basis and their multiples by α span the code over GF(q)."""
        code = subspace_of(self.errors.harmless)
        return self.as_errors(0, np.vstack([code.basis(), code.field.scale(code.basis(), code.field.alpha)]))


def _read_code(value: object, name: str) -> Classical:
    if not isinstance(value, LinearCode | RingCode):
        raise TypeError(
            f"Argument '{name}' must be a LinearCode or a RingCode, not {checks.describe(value)}. "
            "From a parity-check matrix, make one with LinearCode.from_checks."
        )
    space_of(value).alphabet.check_unmixed()
    if isinstance(value, LinearCode):
        subspace_of(value).field.refuse_large("A quantum code")
    if isinstance(value, RingCode) and not is_dual_numbers(value.ring):
        raise TypeError(
            f"Argument '{name}' lies over a FiniteRing, which has no default Gray map. Pass its gray_image() under a "
            "map that keeps duals, as ring.keeps_duals() tells."
        )
    return value


def _scaled_image(code: RingCode, factor: int) -> LinearCode:
    """The image under a + ub → (factor·b, b + a). It has the weights of the paper's image for ℓ = 2."""
    return code.gray_image(space_of(code).field.galois([[0, 1], [factor, 1]]))


def _advice_on_image(code: Classical) -> str:
    if space_of(code).find(ImageOfModule):
        return " A Gray map need not take duals to duals. See ring.keeps_duals()."
    if entries_of_a_symbol(space_of(code)) == 1:
        return ""
    return " A Gray map need not take duals to duals. Pass the code over R itself, which gets a map that does."


def css(c1: object, c2: object) -> CSS:
    """The CSS construction from a user's arguments. Over R the images are (b, b + a) for c1, and (−b, b + a) for c2.

    The product of two such images is a·a′ + a·b′ + b·a′, which is zero for orthogonal words. So the dual of the second
    image is the first image of the dual.
    """
    first, second = _read_code(c1, "c1"), _read_code(c2, "c2")
    one, other = space_of(first), space_of(second)
    if (one.field.key, one.block, one.n) != (other.field.key, other.block, other.n):
        error = TypeError if one.n == other.n else ValueError
        raise error(f"The codes must have one length and one alphabet, unlike {first!r} and {second!r}.")
    is_symmetric = first is second or first == second
    if is_symmetric and not has_property(first, "dual_containing", InnerProduct(one.field)):
        advice = " It lies in its dual, so pass code.dual()." if first.is_self_orthogonal else _advice_on_image(first)
        raise ValueError(f"{first!r} does not contain its dual, as the CSS construction needs.{advice}")
    if not is_symmetric and not second.dual() <= first:  # type: ignore[operator]
        raise ValueError(f"c1 = {first!r} does not contain the dual of c2 = {second!r}, as the CSS construction needs.")
    if isinstance(first, RingCode) and isinstance(second, RingCode):
        return CSS(first.gray_image(2), _scaled_image(second, one.field.negate(1)), is_symmetric)
    assert isinstance(first, LinearCode) and isinstance(second, LinearCode)
    return CSS(first, second, is_symmetric)


def _with_norm_minus_1(field: Field) -> int:
    """An ω with ω·ω̄ = −1. Over GF(r²), ω·ω̄ is ω^(r + 1), and −1 is α^((r² − 1)/2)."""
    return 1 if field.characteristic == 2 else field.power(field.alpha, (math.isqrt(field.order) - 1) // 2)


def hermitian(value: object) -> Hermitian:
    """The Hermitian construction from a user's argument.

    Over R the image is (ω·b, b + a) with ω·ω̄ = −1. It keeps duals, as in `css`.
    """
    code = _read_code(value, "code")
    inner = read_form("hermitian", space_of(code).field)
    is_smaller = code.rate <= 0.5
    if not has_property(code, "self_orthogonal" if is_smaller else "dual_containing", inner):
        raise ValueError(
            f"{code!r} does not contain its Hermitian dual, and does not lie in it either. "
            f"The Hermitian construction needs one of the two.{_advice_on_image(code)}"
        )
    pair = [code.dual(form="hermitian"), code] if is_smaller else [code, code.dual(form="hermitian")]
    factor = _with_norm_minus_1(as_field(inner.scalars))
    return Hermitian(Errors(*(_scaled_image(each, factor) if isinstance(each, RingCode) else each for each in pair)))
