"""Skew cyclic codes over R, and over any finite ring."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Self, cast

import numpy as np

from .._algebra.fields.arguments import field_argument
from .._algebra.finite_rings.ambient import FiniteAmbient
from .._algebra.finite_rings.polynomials import SkewArithmetic
from .._algebra.finite_rings.twists import Twist
from .._algebra.inner_products import FormName, InnerProduct, read_form
from .._algebra.polynomials.arithmetic import degree
from .._algebra.polynomials.modulus import Ambient
from .._algebra.polynomials.pairs import Pair
from .._algebra.rings.arrays import ArrayLike, BaseRing, RingArray, field_of, is_dual_numbers, wrap_coordinates
from .._algebra.rings.finite_ring import FiniteRing
from .._algebra.rings.polynomial_base import (
    arithmetic_of,
    plain_of,
    printed,
    read_plain,
    read_polynomial,
    warn_of_constant_generator,
    wrap_polynomial,
)
from .._algebra.rings.scalars import Unit, read_unit
from .._algebra.rings.skew import SkewPoly, SkewPolyRing, read_finite_ambient, skew_ring_of, twist_of
from .._algebra.spans import Span
from .._algebra.text import printing
from .._spaces.alphabets import RingAlphabet
from .._spaces.base import with_structure
from .._spaces.dual_numbers.canonical import Form, canonical_form
from .._spaces.dual_numbers.modules import Module
from .._spaces.dual_numbers.submodules import Submodule
from .._spaces.evaluations import SkewZeros, ZerosOfStages
from .._spaces.finite_rings.generators import few_generators, multiples_matrix
from .._spaces.finite_rings.modules import FiniteModule, check_room
from .._support import checks
from .._support.alerts import warn
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES, MAX_LENGTH
from .._support.naming import public
from .._support.running.stopping import interruptible
from .._support.text.display import shortened
from .classification.duality import Duality
from .classification.not_a_divisor import likely_meaning
from .components import ambient_of_components, layer_code, module_of_components, read_components, twist_of_components
from .cyclic import CyclicCode
from .linear import LinearCode, linear_code
from .ring_code import RingCode, ring_latex, size_text


@public
class SkewCyclicCode(RingCode):
    """The code of length n that polynomials generate: a left submodule of R[x; θ] modulo x^n − constant.

    The ring may be R = F_q + uF_q or any `FiniteRing`. The generators need not be monic, and n may be any length.
    It is a `RingCode`. Its weights are Hamming weights over the ring, and Gray weights are those of `gray_image`.

    Args:
        n: The length, up to 65,536.
        generators: One or more polynomials of one `SkewPolyRing`. Use S(0) for the zero code.
        systematic: Whether G is in standard form. False gives the paper's encoder
            c = m*(g + u·w) + u·j·a, on the generators as given where they have that shape. Over a `FiniteRing` it
            gives c = m*g, and so needs a free code with a generator whose shifts are a basis.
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
        >>> S = sc.SkewPolyRing(sc.FiniteRing(2, "v^2 = v"), theta={"v": "1 + v"})
        >>> code = sc.SkewCyclicCode(6, S("vx^2 + v"))
        >>> code.size, code.is_free, code.d
        (16, True, 2)
    """

    _space: Submodule | FiniteModule
    _parent: SkewPolyRing

    def __init__(
        self, n: int, *generators: SkewPoly, systematic: bool = True, constant: Unit = 1, max_bytes: int = MAX_BYTES
    ) -> None:
        if isinstance(n, SkewPoly | SkewPolyRing):
            raise TypeError("Argument 'n' must be the length, and comes first: SkewCyclicCode(8, S('x + 1')).")
        n = checks.integer(n, "n", 1, MAX_LENGTH)
        S = _parent_of(generators)
        max_bytes, systematic = checks.integer(max_bytes, "max_bytes", 0), checks.flag(systematic, "systematic")
        self._parent = S
        if twist := twist_of(S):
            finite = read_finite_ambient(S.ring, twist, n, constant)
            polynomials = [cast(Array, read_plain(S, f, "generators")) for f in generators]
            self._space = _generated_module(S.ring, finite, polynomials, systematic, max_bytes)
            self._warn_of_slip(finite, polynomials)
            return
        given = [read_polynomial(S, f, "generators") for f in generators]
        ambient = Ambient.of_length(
            arithmetic_of(S), n, read_unit(field_of(S.ring), constant, "constant", over_ring=True)
        )
        form = canonical_form(given, ambient)
        chosen = None if systematic else _generators_as_given(given, form, n)
        self._space = Submodule(RingAlphabet(S.ring), n, max_bytes, ambient, form, chosen)
        if len(given) == 1:
            warn_of_constant_generator(given[0], ambient.field)
        # A divisor generates a free code, whose a has its degree.
        if len(given) == 1 and given[0].has_unit_lead and degree(given[0].residue) != degree(form.a):
            warnings.warn(f"{_not_a_divisor(given[0], ambient)} It generates {self!r}.", stacklevel=2)

    def _warn_of_slip(self, ambient: FiniteAmbient, given: list[Array]) -> None:
        """A single generator with a unit in front that is no divisor, or is a constant, was likely not meant so."""
        polys, (g, *others) = SkewArithmetic(ambient.twist), given
        if others or not polys.has_unit_lead(g):
            return
        if len(g) == 1 and not np.array_equal(g[0], ambient.algebra.one):
            warn(f"The generator is the constant {polys.text(g)}, which generates the whole space. Write 1 for that.")
        elif self.dimension != (self.n + 1 - len(g)) * ambient.algebra.log_order:
            warn(f"The generator does not right-divide {ambient}. Check θ and the constant. It generates {self!r}.")

    @classmethod
    def _of(cls, S: SkewPolyRing, space: Submodule | FiniteModule) -> Self:
        code = object.__new__(cls)
        code._parent, code._space = S, space
        return code

    @classmethod
    def from_components(
        cls, ring: FiniteRing | SkewPolyRing, codes: Iterable[LinearCode], *, constant: Unit | None = None
    ) -> Self:
        """The skew cyclic code over a product of fields that has these `components`.

        Args:
            ring: A `FiniteRing` with no nilpotent element but 0. Then θ keeps each of its fields, and is the σ of that
                field's `CyclicCode`. For any other θ, give the `SkewPolyRing`.
            codes: A code of one length for each of the ring's `idempotents`, over the field that it generates.
            constant: The λ of x^n − λ. None takes the constant of each `CyclicCode` in its field, and else 1.

        Returns:
            The sum of each idempotent times its code.

        Raises:
            ValueError: If the ring is no product of fields, the codes do not fit it, or their sum is not skew cyclic.

        Examples:
            >>> F = sc.OrePolyRing(3)
            >>> codes = sc.CyclicCode(4, F("x + 1")), sc.CyclicCode(4, F("x^2 + x + 2"), constant=-1)
            >>> code = sc.SkewCyclicCode.from_components(sc.FiniteRing(3, "v^2 = v"), codes)
            >>> print(code.constant, code.components == codes)
            2+2v True
        """
        R = ring.ring if isinstance(ring, SkewPolyRing) else ring
        given = read_components(R, codes)
        twist = twist_of(ring) or twist_of_components(R, given)
        S = ring if isinstance(ring, SkewPolyRing) else skew_ring_of(twist, ring)
        if constant is None:
            ambient = ambient_of_components(R, twist, given)
        else:
            ambient = read_finite_ambient(R, twist, given[0].n, constant)
        module = module_of_components(R, given)
        if not ambient.is_code(module.words):
            raise ValueError(
                f"These components make no skew cyclic code in {S!r} modulo {ambient}. For another θ pass its "
                "SkewPolyRing, and for another λ 'constant'. Or use RingCode.from_components."
            )
        return cls._of(S, replace(module, ambient=ambient))

    def _submodule(self, what: str = "This call") -> Submodule:
        return cast(Submodule, self._over_dual_numbers(what))

    @property
    def _finite(self) -> tuple[FiniteModule, FiniteAmbient] | None:
        """The space and the ambient space, if the code lies over a `FiniteRing`."""
        code = self._space
        return (code, code.ambient) if isinstance(code, FiniteModule) and code.ambient else None

    def _like(self, space: Module | FiniteModule) -> Self:
        is_skew_cyclic = isinstance(space, FiniteModule) and space.ambient is not None
        return self._of(self._parent, cast(FiniteModule, space)) if is_skew_cyclic else super()._like(space)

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
        assert self._space.ambient is not None
        return wrap_coordinates(self.ring, np.array(self._space.ambient.constant, self._space.scalars.dtype))

    @property
    def generators(self) -> tuple[SkewPoly, ...]:
        """The canonical generators, which do not depend on those that the code was given.

        Returns:
            (g + u·w, u·a), with monic right divisors a | g | x^n − λ0 and deg w < deg a. Over a `FiniteRing`,
                a few polynomials of low degrees, of which none is needless. That is a monic divisor if one will do.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> print(*code.generators, sep=" | ")
            x^3 + ux^2 + x + 1 | ux^3 + ux + u
        """
        return self._generators

    @lazy
    def _generators(self) -> tuple[SkewPoly, ...]:
        plain = few_generators(*self._finite) if self._finite else self._submodule().form.generators
        return tuple(wrap_polynomial(self._parent, f) for f in plain)

    def _has_property(self, name: str) -> bool:
        code = self._submodule()
        return Duality(code.ambient, InnerProduct(code.field)).has(name, code.form)

    def _is_self_orthogonal(self) -> bool:
        return super()._is_self_orthogonal() if self._finite else self._has_property("self_orthogonal")

    def _is_lcd(self) -> bool:
        return super()._is_lcd() if self._finite else self._has_property("lcd")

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
        code = self._submodule("The paper's classification")
        if code.k == 0:
            return None
        if code.k1 == 0:
            return 1
        return 2 if self.is_free else 3

    def minimal_spanning_set(self) -> list[SkewPoly]:
        """The fewest polynomials that span the code over R.

        Returns:
            The k polynomials x^i·(g + u·w) for i < k1, and then x^j·u·a for j < k2. Over a `FiniteRing`, the rows
                of G from the last to the first.

        Raises:
            LimitError: If they are over `max_bytes`.

        References:
            Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

        Examples:
            >>> S = sc.SkewPolyRing(3)
            >>> print(*sc.SkewCyclicCode(2, S("x + 1"), S("u")).minimal_spanning_set(), sep=" | ")
            x + 1 | u
        """
        if self._finite:
            return [self._parent(row) for row in self.G[::-1]]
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
                constant. It has the conjugate of s too, unless its w is 0, which suits every s. Over a
                `FiniteRing` it is a plain `RingCode` if no such shift keeps it, which takes a δ or the Hermitian form.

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
        code = self._submodule("The paper's decoding")
        rows, batch = code.alphabet.read(codeword, "codeword", code.n)
        messages = code.paper_encoder.messages(rows)
        remainders = code.field.subtract(rows, code.paper_encoder.encode(messages))
        return code.alphabet.write(messages, batch), code.alphabet.write(remainders, batch)

    @lazy
    def _dual(self) -> RingCode:
        dual = self._space.dual
        return self._like(dual) if self._finite else self._of(self._parent, dual)

    @lazy
    def _hermitian_dual(self) -> RingCode:
        field = self._space.field
        dual = self._space.dual.conjugate(read_form("hermitian", field))
        if isinstance(dual, FiniteModule):
            return self._like(dual)
        S, pairs = self._parent, dual.ambient.pairs
        if pairs != arithmetic_of(S):
            S = SkewPolyRing(field_argument(field.definition), field.galois(pairs.s), frobenius=pairs.frobenius)
        return self._of(S, dual)

    @lazy
    def _residue(self) -> CyclicCode:
        if isinstance(self._space, FiniteModule):
            return cast(CyclicCode, layer_code(self._space, 0, "The residue code"))
        return linear_code(self._space.residue, CyclicCode)

    @lazy
    def _torsion(self) -> CyclicCode:
        if isinstance(code := self._space, FiniteModule):
            return cast(CyclicCode, layer_code(code, -1, "The torsion code"))
        return self._residue if self.is_free else linear_code(code.torsion, CyclicCode)

    def _shares_ambient(self, other: RingCode) -> bool:
        return isinstance(other, SkewCyclicCode) and other._space.ambient == self._space.ambient  # noqa: SLF001

    def _check_shift(self, other: object) -> None:
        """The sum or the intersection of two skew cyclic codes must be one again."""
        if isinstance(other, SkewCyclicCode) and other.parent != self._parent:
            raise TypeError(f"The codes must have one length and one alphabet, unlike {self!r} and {other!r}.")
        if isinstance(other, SkewCyclicCode) and other.n == self.n and not self._shares_ambient(other):
            raise ValueError(f"The codes must have one constant, unlike {self!r} and {other!r}.")

    def _sum(self, other: Self) -> Self:
        if self._finite or not self._shares_ambient(other):
            return super()._sum(other)
        code = self._submodule()
        generators = code.form.generators + other._submodule().form.generators
        return self._of(self._parent, code.with_form(canonical_form(generators, code.ambient)))

    def _lies_in(self, other: Self) -> bool:
        if self._finite or not self._shares_ambient(other):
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
        if self._finite:
            code, ambient = self._finite
            return code.words.holds(ambient.word_of(cast(Array, read_plain(self._parent, word, "word"))))
        # Modulo g + u·w, the codewords are the multiples of u·a.
        form = self._submodule().form
        pairs = arithmetic_of(self._parent)
        rest = pairs.right_remainder(read_polynomial(self._parent, word, "word"), form.generators[0])
        return len(rest.residue) == 0 and pairs.polys.divides(form.a, rest.u_part)

    def _key(self) -> tuple[object, ...]:
        """Two rows of its standard form. The constant shows only in a generator that is the modulus, and is no row."""
        code = self._submodule()
        g, w, a = (f.tobytes() for f in code.form)
        return self.ring, self.n, (g, w) if code.k1 else None, a if self.k else None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SkewCyclicCode) or self._finite or other._finite:
            return super().__eq__(other)
        if self._key() != other._key():
            return False
        # The other rows are shifts of those two. With w = 0, the shifts for any s span the same words.
        has_same_sigma = self._parent.frobenius == other.parent.frobenius
        has_same_shifts = self._parent == other.parent or (has_same_sigma and len(self._submodule().form.w) == 0)
        return has_same_shifts or super().__eq__(other)

    __hash__ = RingCode.__hash__

    def _definition(self) -> tuple[Any, ...]:
        if self._finite:
            code, _ = self._finite
            is_standard = code.matrix is None or code.k == 0
            generators = self.generators if is_standard else (self._parent(self.G[-1]),)
            return self.n, generators, self.constant, is_standard, code.max_bytes
        first, second = (wrap_polynomial(self._parent, f) for f in self._submodule().generators)
        constant = self._submodule().ambient.constant
        zeros = self._space.find(ZerosOfStages)
        if zeros:
            parts: tuple[Any, ...] = (*constant, zeros.residue.definition, zeros.torsion.definition)
        else:
            parts = () if constant == (1, 0) else constant
        return self.n, first, second, self.is_systematic, self._space.max_bytes, *parts

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        n, first, second, systematic, max_bytes, *parts = definition
        if isinstance(first, tuple):  # over a FiniteRing, the generators and then the constant
            S, twist = first[0].parent, cast(Twist, twist_of(first[0].parent))
            ambient, given = read_finite_ambient(S.ring, twist, n, second), [cast(Array, plain_of(f)) for f in first]
            return cls._of(S, _generated_module(S.ring, ambient, given, systematic, max_bytes))
        constant = first.parent.ring(*parts[:2]) if parts else 1
        code = cls(n, first, second, systematic=systematic, constant=constant, max_bytes=max_bytes)
        if zeros := [SkewZeros.defined(code._space, stored) for stored in parts[2:]]:
            code._space = with_structure(code._space, ZerosOfStages(*zeros))
        return code

    def __repr__(self) -> str:
        texts = ", ".join(shortened(str(f)) for f in needed_generators(self))
        modulo = "" if self.constant == 1 else f" modulo {self._space.ambient}"
        return f"<SkewCyclicCode of length {self.n} and {size_text(self)}{modulo} in {self._parent!r}: {texts}>"

    def _repr_latex_(self) -> str | None:
        generators = r",\ ".join(printed(f, latex=True) for f in needed_generators(self))
        if len(generators) >= printing.LONGEST_LATEX:
            return None
        ring = ring_latex(self.ring)
        return rf"$\langle {generators} \rangle \subseteq ({ring})^{{{self.n}}}$"


def code_of_form(S: SkewPolyRing, ambient: Ambient, form: Form, zeros: ZerosOfStages | None = None) -> SkewCyclicCode:
    """The code of a form that is known to be canonical."""
    space = Submodule(RingAlphabet(S.ring), ambient.n, MAX_BYTES, ambient, form)
    return SkewCyclicCode._of(S, with_structure(space, zeros) if zeros else space)  # noqa: SLF001


def code_of_words(S: SkewPolyRing, ambient: FiniteAmbient, words: Span) -> SkewCyclicCode:
    """The code over a `FiniteRing` of a span that the ring and the shift are known to keep."""
    return SkewCyclicCode._of(S, FiniteModule(RingAlphabet(S.ring), ambient.n, MAX_BYTES, words, None, ambient))  # noqa: SLF001


def _generated_module(
    ring: BaseRing, ambient: FiniteAmbient, generators: list[Array], systematic: bool, max_bytes: int
) -> FiniteModule:
    check_room(ring, ambient.n, ambient.n * (len(generators) + 1), max_bytes)
    words = interruptible(lambda: ambient.closure(np.array(list(map(ambient.word_of, generators)))), ambient.width)
    code = FiniteModule(RingAlphabet(ring), ambient.n, max_bytes, words, None, ambient)
    if systematic:
        return code
    for g in generators:
        if (matrix := multiples_matrix(g, code, ambient)) is not None:
            return replace(code, matrix=frozen(matrix))
    raise ValueError(
        "Over a FiniteRing, systematic=False encodes m as m*g. That needs a free code and a generator g whose shifts "
        "are a basis of it, such as a monic divisor. Leave the argument out."
    )


def needed_generators(code: SkewCyclicCode) -> list[SkewPoly]:
    """The canonical generators, without one that the other makes needless."""
    if not is_dual_numbers(code.ring):
        return list(code.generators)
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
