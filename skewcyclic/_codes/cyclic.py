"""Cyclic, constacyclic and skew constacyclic codes over a field."""

from __future__ import annotations

import warnings
from dataclasses import replace
from typing import Any, Self, cast

import galois
import numpy as np

from .._algebra.fields.conversion import GaloisField
from .._algebra.inner_products import FormName, read_form
from .._algebra.polynomials.arithmetic import ZERO, degree
from .._algebra.polynomials.modulus import Ambient, Modulus
from .._algebra.polynomials.pairs import Pair
from .._algebra.rings.arrays import ArrayLike
from .._algebra.rings.ore import OrePoly, OrePolyRing, ore_polynomial, ore_ring
from .._algebra.rings.polynomial_base import arithmetic_of, pair_of, read_polynomial, warn_of_constant_generator
from .._algebra.rings.scalars import Unit, read_unit
from .._algebra.text import printing
from .._decoders.base import space_of
from .._spaces.alphabets import FieldAlphabet
from .._spaces.base import with_structure
from .._spaces.evaluations import SkewZeros
from .._spaces.subspaces import Cyclic, Subspace
from .._support import checks
from .._support.limits import MAX_BYTES, MAX_LENGTH
from .._support.naming import public
from .._support.pickling import definition_of
from .._support.text.display import shortened
from .classification.not_a_divisor import likely_meaning
from .linear import LinearCode, linear_code, matrix_definition, stored_alphabet, stored_header


@public
class CyclicCode(LinearCode):
    """The left multiples of a polynomial of F_q[x; σ] modulo x^n − constant.

    With σ = 1 it is cyclic or constacyclic. Its encoder is systematic, and needs no generator matrix.

    Args:
        n: The length, up to 65,536.
        f: An `OrePoly`, or a `galois.Poly` for σ = 1. If it does not right-divide x^n − constant, that is a warning,
            and the right gcd of the two generates the code.
        constant: A nonzero element, as an integer, as text or as an array scalar.
        max_bytes: The most memory for one matrix or table of this code.

    Raises:
        TypeError: If `f` is no polynomial over a field.
        ValueError: If the constant is zero.

    References:
        Boucher, Geiselmann and Ulmer, arXiv:math/0604603, for skew cyclic codes over a field.

    Examples:
        >>> code = sc.CyclicCode(6, sc.OrePolyRing(4)("x^3 + x^2 + αx + α"))
        >>> code.n, code.k, code.d
        (6, 3, 4)
    """

    _space: Cyclic
    _is_derived = False  # see `as_in_format_1`

    def __init__(self, n: int, f: OrePoly | galois.Poly, constant: Unit = 1, *, max_bytes: int = MAX_BYTES) -> None:
        n = checks.integer(n, "n", 1, MAX_LENGTH)
        F = _ring_of(f)
        polys = arithmetic_of(F).polys
        ideal = Modulus(polys.field, n, read_unit(polys.field, constant, "constant")[0], polys.frobenius)
        given = read_polynomial(F, f, "f").residue
        g = polys.gcd(ideal.polynomial, given)
        self._space = Cyclic(FieldAlphabet(polys.field), n, checks.integer(max_bytes, "max_bytes", 0), ideal, g)
        warn_of_constant_generator(Pair(given, ZERO), polys.field)
        if degree(given) > degree(g):
            meaning = likely_meaning(Pair(given, ZERO), Ambient.of_length(arithmetic_of(F), n, (ideal.constant, 0)))
            problem = f"The generator does not right-divide {ideal} in {F!r}."
            warnings.warn(f"{problem} {meaning} It generates {self!r}.", stacklevel=2)

    @property
    def parent(self) -> OrePolyRing:
        """The ring of the generator polynomial.

        Returns:
            The `OrePolyRing`, which has the field and σ.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.parent
            OrePolyRing(3)
        """
        return ore_ring(self._space.ideal.polys)

    @property
    def generator_poly(self) -> OrePoly:
        """The polynomial that generates it.

        Returns:
            A monic right divisor of x^n − constant, of the degree n − k.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> print(golay.dual().generator_poly)
            x^6 + x^4 + 2x^3 + 2x^2 + 2x + 1
        """
        return ore_polynomial(self.parent, self._space.g)

    @property
    def constant(self) -> galois.FieldArray:
        """The λ of x^n − λ.

        Returns:
            An array scalar of the field.

        Examples:
            >>> print(sc.CyclicCode(4, sc.OrePolyRing(3)("x^2 + x + 2"), constant=-1).constant)
            2
        """
        return self.field(self._space.ideal.constant)

    def dual(self, *, form: FormName = "euclidean") -> Self:
        """The dual code.

        Args:
            form: "euclidean", or "hermitian" if the order of the field is a square.

        Returns:
            A `CyclicCode` with the same σ, and the constant 1/λ. The Hermitian dual has the conjugate of that.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.dual().k, golay.dual().d
            (5, 6)
        """
        code = self._space
        return self._derived(code.dual.conjugate(read_form(form, code.field)))

    def hull(self, *, form: FormName = "euclidean") -> Self:
        """The codewords that lie in the dual too.

        Args:
            form: As in `dual`.

        Returns:
            A `CyclicCode` with the same σ and constant. It is zero if the dual has another constant.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.hull() == golay.dual()
            True
        """
        dual = self.dual(form=form)
        if self._shares_ideal(dual):
            return self & dual
        # The two generators have no common factor, so their least common multiple has the degree n.
        return self._derived(replace(self._space, g=self._space.ideal.polynomial))

    def _derived(self, space: Cyclic) -> Self:
        code = linear_code(space, type(self))
        code._is_derived = True  # noqa: SLF001
        return code

    def _like(self, space: Subspace) -> Self:
        return cast(Self, linear_code(space, LinearCode))  # a sum with a code of another kind is a plain one

    def _shares_ideal(self, other: object) -> bool:
        return isinstance(other, CyclicCode) and other._space.ideal == self._space.ideal  # noqa: SLF001

    def _sum(self, other: Self) -> Self:
        if not self._shares_ideal(other):
            return super()._sum(other)
        code = self._space
        return self._derived(replace(code, g=code.ideal.polys.gcd(code.g, other._space.g)))

    def _lies_in(self, other: Self) -> bool:
        if not self._shares_ideal(other):
            return super()._lies_in(other)
        return self._space.ideal.polys.divides(other._space.g, self._space.g)

    def __eq__(self, other: object) -> bool:
        if not self._shares_ideal(other):
            return super().__eq__(other)
        return np.array_equal(self._space.g, cast(Self, other)._space.g)

    __hash__ = LinearCode.__hash__

    def __contains__(self, word: ArrayLike | OrePoly) -> bool:
        if not isinstance(word, OrePoly):
            return super().__contains__(word)
        code = self._space
        return code.ideal.polys.divides(code.g, read_polynomial(self.parent, word, "word").residue)

    def _definition(self) -> tuple[Any, ...]:
        code = self._space
        settings: tuple[Any, ...] = code.ideal.constant, code.ideal.frobenius, self._is_derived
        if zeros := code.find(SkewZeros):
            settings += (zeros.definition,)
        return *stored_header(code), "cyclic", code.g.tolist(), *(() if settings == _USUAL_SETTINGS else settings)

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        field, root, n, max_bytes, _, g, *settings = definition
        constant, frobenius, is_derived, *zeros = settings or _USUAL_SETTINGS
        alphabet = stored_alphabet(field, root)
        ideal = Modulus(alphabet.field, n, constant, frobenius)
        space = Cyclic(alphabet, n, max_bytes, ideal, np.array(g, np.int64))
        code = linear_code(with_structure(space, SkewZeros.defined(space, *zeros)) if zeros else space, cls)
        code._is_derived = is_derived  # noqa: SLF001
        return code

    def __repr__(self) -> str:
        ideal = self._space.ideal
        modulo = "" if ideal.constant == 1 else f" modulo {ideal}"
        generator = shortened(str(self.generator_poly))
        return f"<CyclicCode [{self.n}, {self.k}]{modulo} in {self.parent!r}: {generator}>"

    def _repr_latex_(self) -> str | None:
        field = self._space.field
        generator = printing.polynomial_text(pair_of(self.generator_poly), field, latex=True)
        if len(generator) >= printing.LONGEST_LATEX:
            return None
        quotient = printing.quotient_latex(field, self.parent.frobenius, self.n, self._space.ideal.constant)
        return rf"$[{self.n}, {self.k}] \text{{ code }} \langle {generator} \rangle \subseteq {quotient}$"


# The constant, σ and `_is_derived` that a definition leaves out.
_USUAL_SETTINGS = (1, 0, False)


def as_in_format_1(code: CyclicCode) -> tuple[Any, ...]:
    """The definition by which checkpoints know it. In format 1, a dual or a sum of cyclic codes is a matrix."""
    space = cast(Cyclic, space_of(code))
    is_of_format_1 = space.field.degree == 1 and space.ideal.constant == 1
    return matrix_definition(space) if is_of_format_1 and code._is_derived else definition_of(code)  # noqa: SLF001


def _ring_of(f: object) -> OrePolyRing:
    if isinstance(f, galois.Poly):
        return OrePolyRing(cast(GaloisField, f.field), frobenius=0)
    hint = " Make one as OrePolyRing(q)('x + 1'), or pass a galois.Poly. For a code over R use SkewCyclicCode."
    return checks.instance(f, "f", OrePoly, hint).parent
