"""Skew cyclic codes over R."""

from __future__ import annotations

import warnings
from typing import Any, Self

from .._algebra.fields.arguments import field_argument
from .._algebra.inner_products import FormName, InnerProduct, read_form
from .._algebra.polynomials.arithmetic import degree
from .._algebra.polynomials.modulus import Ambient
from .._algebra.polynomials.pairs import Pair
from .._algebra.rings.polynomial_base import (
    arithmetic_of,
    pair_of,
    read_polynomial,
    warn_of_constant_generator,
    wrap_polynomial,
)
from .._algebra.rings.ring import ArrayLike, RingArray, field_of
from .._algebra.rings.scalars import Unit, read_unit
from .._algebra.rings.skew import SkewPoly, SkewPolyRing
from .._algebra.text import printing
from .._spaces.alphabets import RingAlphabet
from .._spaces.dual_numbers.canonical import Form, canonical_form
from .._spaces.dual_numbers.submodules import Submodule
from .._support import checks
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES, MAX_LENGTH
from .._support.naming import public
from .._support.text.display import shortened
from .classification.duality import Duality
from .classification.not_a_divisor import likely_meaning
from .cyclic import CyclicCode
from .linear import linear_code
from .ring_code import RingCode


@public
class SkewCyclicCode(RingCode):
    """The code of length n that polynomials generate: a left submodule of R[x; θ] modulo x^n − constant.

    It is a `RingCode`. Its weights are Hamming weights over R, and Gray weights are those of `gray_image`.

    Args:
        n: The length, up to 65,536.
        generators: One or more polynomials of one `SkewPolyRing`. Use S(0) for the zero code.
        systematic: Whether G is in standard form. False gives the paper's encoder
            c = m*(g + u·w) + u·j·a, on the generators as given where they have that shape.
        constant: Any unit λ of R, as an integer, as text such as "1+u" or as an array scalar.
        max_bytes: The most memory for one matrix or table of this code.

    Raises:
        TypeError: If there is no generator, or they are not polynomials of one ring.
        ValueError: If the constant is no unit.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

    Examples:
        >>> S = sc.SkewPolyRing(3, s=-1)
        >>> code = sc.SkewCyclicCode(8, S("x^3 + ux^2 + x + 1"))
        >>> code.case, code.type, code.size, code.gray_image(2).d
        (2, (5, 0), 59049, 4)
    """

    _space: Submodule
    _parent: SkewPolyRing

    def __init__(
        self, n: int, *generators: SkewPoly, systematic: bool = True, constant: Unit = 1, max_bytes: int = MAX_BYTES
    ) -> None:
        if isinstance(n, SkewPoly | SkewPolyRing):
            raise TypeError("Argument 'n' must be the length, and comes first: SkewCyclicCode(8, S('x + 1')).")
        n = checks.integer(n, "n", 1, MAX_LENGTH)
        S = _parent_of(generators)
        given = [read_polynomial(S, f, "generators") for f in generators]
        ambient = Ambient.of_length(
            arithmetic_of(S), n, read_unit(field_of(S.ring), constant, "constant", over_ring=True)
        )
        form = canonical_form(given, ambient)
        max_bytes = checks.integer(max_bytes, "max_bytes", 0)
        chosen = None if checks.flag(systematic, "systematic") else _generators_as_given(given, form, n)
        self._parent = S
        self._space = Submodule(RingAlphabet(S.ring), n, max_bytes, ambient, form, chosen)
        if len(given) == 1:
            warn_of_constant_generator(given[0], ambient.field)
        # A divisor generates a free code, whose a has its degree.
        if len(given) == 1 and given[0].has_unit_lead and degree(given[0].residue) != degree(form.a):
            warnings.warn(f"{_not_a_divisor(given[0], ambient)} It generates {self!r}.", stacklevel=2)

    @classmethod
    def _of(cls, S: SkewPolyRing, space: Submodule) -> Self:
        code = object.__new__(cls)
        code._parent, code._space = S, space
        return code

    @property
    def parent(self) -> SkewPolyRing:
        """The skew polynomial ring of the generators.

        Returns:
            The `SkewPolyRing`, which has R and θ.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> code.parent
            SkewPolyRing(3, s=2)
        """
        return self._parent

    @property
    def constant(self) -> RingArray:
        """The λ of x^n − λ.

        Returns:
            An array over R with no axes.

        Examples:
            >>> print(sc.SkewCyclicCode(4, sc.SkewPolyRing(3)("u"), constant="1+u").constant)
            1+u
        """
        return self.ring(*self._space.ambient.constant)

    @property
    def generators(self) -> tuple[SkewPoly, SkewPoly]:
        """The canonical generators, which do not depend on those that the code was given.

        Returns:
            (g + u·w, u·a), with monic right divisors a | g | x^n − λ0 and deg w < deg a.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> print(*code.generators, sep=" | ")
            x^3 + ux^2 + x + 1 | ux^3 + ux + u
        """
        first, second = self._space.form.generators
        return wrap_polynomial(self._parent, first), wrap_polynomial(self._parent, second)

    def _is_self_orthogonal(self) -> bool:
        return self._duality.has("self_orthogonal", self._space.form)

    def _is_lcd(self) -> bool:
        return self._duality.has("lcd", self._space.form)

    @property
    def case(self) -> int | None:
        """The place of the code in the paper's classification.

        Returns:
            1 for < u·a >, 2 for a free code, and 3 for the rest. None for the zero code.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> S = sc.SkewPolyRing(3)
            >>> [sc.SkewCyclicCode(4, *map(S, texts)).case for texts in (["u"], ["x + 1"], ["x + 1", "u"])]
            [1, 2, 3]
        """
        if self.k == 0:
            return None
        if self._space.k1 == 0:
            return 1
        return 2 if self.is_free else 3

    def minimal_spanning_set(self) -> list[SkewPoly]:
        """The fewest polynomials that span the code over R.

        Returns:
            The k polynomials x^i·(g + u·w) for i < k1, and then x^j·u·a for j < k2.

        Raises:
            LimitError: If they are over `max_bytes`.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> S = sc.SkewPolyRing(3)
            >>> print(*sc.SkewCyclicCode(2, S("x + 1"), S("u")).minimal_spanning_set(), sep=" | ")
            x + 1 | u
        """
        self._space.check_size("spanning set", 8 * self.k)  # a coefficient is an int64
        x = self._parent.x
        result = []
        for f, count in zip(self.generators, self.type, strict=True):
            for _ in range(count):
                result.append(f)
                f = x * f
        return result

    def dual(self, *, form: FormName = "euclidean") -> Self:
        """The dual code.

        Args:
            form: "euclidean", or "hermitian" if the order of the field is a square.

        Returns:
            A skew cyclic code for the same θ, with the constant 1/λ. The Hermitian dual has the conjugate of that
                constant. It has the conjugate of s too, unless its w is 0, which suits every s.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> print(code.dual().generators[0])
            x^5 + 2x^4 + (1 + u)x^3 + x^2 + ux + 2
        """
        return super().dual(form=form)

    def residue_code(self) -> CyclicCode:
        """The code modulo u.

        Returns:
            The `CyclicCode` of g.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> print(code.residue_code().generator_poly)
            x^3 + x + 1
        """
        return self._residue

    def torsion_code(self) -> CyclicCode:
        """The words b with u·b in the code.

        Returns:
            The `CyclicCode` of a. It has the same minimum distance as this one.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> code.torsion_code().d, code.d
            (3, 3)
        """
        return self._torsion

    def recover_by_division(self, codeword: ArrayLike) -> tuple[RingArray, RingArray]:
        """The paper's decoding: divide by g + u·w and then by u·a. It returns the quotients and the remainder.

        The quotients are the message of the paper's encoder (`systematic=False`), and the remainder
        is zero exactly for codewords. So it recovers the message of a clean word and detects errors.
        **It corrects none**: the remainder is a syndrome, not the error. Use `decode` for that.

        Args:
            codeword: Words of shape (..., n).

        Returns:
            The quotients, of shape (..., k), and the remainders, of shape (..., n).

        Raises:
            ValueError: If a word has another length.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> code = sc.SkewCyclicCode(4, sc.SkewPolyRing(3)("x + 1"), systematic=False)
            >>> print(*code.recover_by_division(code.encode(["u", "1", "2"])))
            [u 1 2] [0 0 0 0]
        """
        code = self._space
        rows, batch = code.alphabet.read(codeword, "codeword", code.n)
        messages = code.paper_encoder.messages(rows)
        remainders = code.field.subtract(rows, code.paper_encoder.encode(messages))
        return code.alphabet.write(messages, batch), code.alphabet.write(remainders, batch)

    @property
    def _duality(self) -> Duality:
        return Duality(self._space.ambient, InnerProduct(self._space.field))

    @lazy
    def _dual(self) -> SkewCyclicCode:
        return self._of(self._parent, self._space.dual)

    @lazy
    def _hermitian_dual(self) -> SkewCyclicCode:
        field = self._space.field
        dual = self._space.dual.conjugate(read_form("hermitian", field))
        S, pairs = self._parent, dual.ambient.pairs
        if pairs != arithmetic_of(S):
            S = SkewPolyRing(field_argument(field.definition), field.galois(pairs.s), frobenius=pairs.frobenius)
        return self._of(S, dual)

    @lazy
    def _residue(self) -> CyclicCode:
        return linear_code(self._space.residue, CyclicCode)

    @lazy
    def _torsion(self) -> CyclicCode:
        return self._residue if self.is_free else linear_code(self._space.torsion, CyclicCode)

    def _shares_ambient(self, other: RingCode) -> bool:
        return isinstance(other, SkewCyclicCode) and other._space.ambient == self._space.ambient  # noqa: SLF001

    def _check_shift(self, other: object) -> None:
        """The sum or the intersection of two skew cyclic codes must be one again."""
        if isinstance(other, SkewCyclicCode) and other.parent != self._parent:
            raise TypeError(f"The codes must have one length and one alphabet, unlike {self!r} and {other!r}.")
        if isinstance(other, SkewCyclicCode) and other.n == self.n and not self._shares_ambient(other):
            raise ValueError(f"The codes must have one constant, unlike {self!r} and {other!r}.")

    def _sum(self, other: Self) -> Self:
        if not self._shares_ambient(other):
            return super()._sum(other)
        code = self._space
        generators = code.form.generators + other._space.form.generators
        return self._of(self._parent, code.with_form(canonical_form(generators, code.ambient)))

    def _lies_in(self, other: Self) -> bool:
        if not self._shares_ambient(other):
            return super()._lies_in(other)
        return self._sum(other).dimension == other.dimension

    def __add__(self, other: Self) -> Self:
        self._check_shift(other)
        return super().__add__(other)

    def __and__(self, other: Self) -> Self:
        self._check_shift(other)
        return super().__and__(other)

    def __contains__(self, word: ArrayLike | SkewPoly) -> bool:
        if not isinstance(word, SkewPoly):
            return super().__contains__(word)
        # Modulo g + u·w, the codewords are the multiples of u·a.
        form = self._space.form
        pairs = arithmetic_of(self._parent)
        rest = pairs.right_remainder(read_polynomial(self._parent, word, "word"), form.generators[0])
        return len(rest.residue) == 0 and pairs.polys.divides(form.a, rest.u_part)

    def _key(self) -> tuple[object, ...]:
        """Two rows of its standard form. The constant shows only in a generator that is the modulus, and is no row."""
        g, w, a = (f.tobytes() for f in self._space.form)
        return self.ring, self.n, (g, w) if self._space.k1 else None, a if self.k else None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SkewCyclicCode):
            return super().__eq__(other)
        if self._key() != other._key():
            return False
        # The other rows are shifts of those two. With w = 0, the shifts for any s span the same words.
        has_same_sigma = self._parent.frobenius == other.parent.frobenius
        has_same_shifts = self._parent == other.parent or (has_same_sigma and len(self._space.form.w) == 0)
        return has_same_shifts or super().__eq__(other)

    __hash__ = RingCode.__hash__

    def _definition(self) -> tuple[Any, ...]:
        first, second = (wrap_polynomial(self._parent, f) for f in self._space.generators)
        constant = self._space.ambient.constant
        return (
            self.n,
            first,
            second,
            self.is_systematic,
            self._space.max_bytes,
            *(() if constant == (1, 0) else constant),
        )

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        n, first, second, systematic, max_bytes, *parts = definition
        constant = first.parent.ring(*parts) if parts else 1
        return cls(n, first, second, systematic=systematic, constant=constant, max_bytes=max_bytes)

    def __repr__(self) -> str:
        texts = ", ".join(shortened(str(f)) for f in needed_generators(self))
        ambient = self._space.ambient
        modulo = "" if ambient.constant == (1, 0) else f" modulo {ambient}"
        return f"<SkewCyclicCode of length {self.n} and type {self.type}{modulo} in {self._parent!r}: {texts}>"

    def _repr_latex_(self) -> str | None:
        generators = r",\ ".join(
            printing.polynomial_text(pair_of(f), self._space.field, latex=True) for f in needed_generators(self)
        )
        if len(generators) >= printing.LONGEST_LATEX:
            return None
        ring = printing.ring_latex(self._space.field)
        return rf"$\langle {generators} \rangle \subseteq ({ring})^{{{self.n}}}$"


def code_of_form(S: SkewPolyRing, ambient: Ambient, form: Form) -> SkewCyclicCode:
    """The code of a form that is known to be canonical."""
    return SkewCyclicCode._of(S, Submodule(RingAlphabet(S.ring), ambient.n, MAX_BYTES, ambient, form))  # noqa: SLF001


def needed_generators(code: SkewCyclicCode) -> list[SkewPoly]:
    """The canonical pair, without one that the other makes needless."""
    first, second = code.generators
    if code.is_free:
        return [first]
    return [second] if code.case == 1 else [first, second]


def _parent_of(generators: tuple[Any, ...]) -> SkewPolyRing:
    if not generators:
        raise TypeError("Argument 'generators' needs at least one polynomial. Use S(0) for the zero code.")
    hint = " Make each with S = SkewPolyRing(p, s) as S('x + 1'), and unpack a list with *."
    polynomials = [checks.instance(f, "generators", SkewPoly, hint) for f in generators]
    return polynomials[0].parent


def _generators_as_given(given: list[Pair], form: Form, n: int) -> tuple[Pair, Pair]:
    """For each canonical generator, the first given one of its shape, or else itself."""
    first, second = form.generators
    like_first = (f for f in given if f.has_unit_lead and degree(f.residue) == degree(form.g) < n)
    like_second = (f for f in given if len(f.residue) == 0 and degree(f.u_part) == degree(form.a))
    return next(like_first, first), next(like_second, second)


def _not_a_divisor(f: Pair, ambient: Ambient) -> str:
    field = ambient.field
    s = printing.element_text(ambient.pairs.s, 0, field)
    where = f"modulo {field.order}" if field.degree == 1 else f"and frobenius = {ambient.pairs.frobenius}"
    return f"The generator does not right-divide {ambient} with s = {s} {where}. {likely_meaning(f, ambient)}"
