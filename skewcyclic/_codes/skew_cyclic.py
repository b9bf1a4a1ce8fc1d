"""Skew cyclic codes over R."""

from __future__ import annotations

import warnings
from typing import Any, Self

import numpy as np

from .._algebra import linalg, matrices
from .._algebra import polynomials as poly
from .._algebra.fields import prime_field
from .._algebra.gray import check_ell
from .._algebra.modulus import Ambient, Modulus
from .._algebra.pairs import Pair, PairRing
from .._algebra.polynomials import PolynomialRing
from .._algebra.ring import Ring, RingArray, pairs_of, wrap_pairs
from .._algebra.skew import SkewPoly, SkewPolyRing, pair_of, read_polynomial, warning_for_constant, wrap_polynomial
from .._algebra.words import Alphabet
from .._decoders.protocol import Bounds, Stages
from .._support import checks
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES, MAX_LENGTH
from .._weights.distance import DistanceSearch
from . import canonical
from .base import Code, not_systematic
from .canonical import Form
from .encoders import Encoder, PaperEncoder, SystematicEncoder
from .image import Image, Projection
from .linear import LinearCode
from .sources import Cyclic

# Up to this length G is galois's row reduction of the spanning set. Past it, division is far faster.
_ROW_REDUCE_LENGTH = 32


class SkewCyclicCode(Code):
    """The code of length n that polynomials generate: a left submodule of R[x; θ] modulo x^n − 1.

    Its weights are Hamming weights over R. Gray weights are those of `gray_image`.

    Args:
        n: The length, up to 65,536.
        generators: One or more polynomials of one `SkewPolyRing`. Use S(0) for the zero code.
        systematic: Whether G is in standard form. False gives the paper's encoder
            c = m*(g + u·w) + u·j·a, on the generators as given where they have that shape.
        max_bytes: The most memory for one matrix or table of this code.

    Examples:
        >>> S = sc.SkewPolyRing(3, s=-1)
        >>> code = sc.SkewCyclicCode(8, S("x^3 + ux^2 + x + 1"))
        >>> code.case, code.type, code.size, code.gray_image(2).d
        (2, (5, 0), 59049, 4)
    """

    _used: tuple[Pair, Pair]  # the generators that the paper's encoder multiplies by

    def __init__(self, n: int, *generators: SkewPoly, systematic: bool = True, max_bytes: int = MAX_BYTES) -> None:
        if isinstance(n, SkewPoly | SkewPolyRing):
            raise TypeError("Argument 'n' must be the length, and comes first: SkewCyclicCode(8, S('x + 1')).")
        n, S = checks.integer(n, "n", 1, MAX_LENGTH), _parent_of(generators)
        given = [read_polynomial(S, f, "generators") for f in generators]
        self._set(
            S,
            n,
            canonical.canonical_form(given, Ambient.of_length(PairRing(prime_field(S.p), S.s), n)),
            checks.integer(max_bytes, "max_bytes", 0),
        )
        self._systematic = checks.flag(systematic, "systematic")
        if not systematic:
            g, _, a = self._form
            first = (f for f in given if len(f[1]) <= len(f[0]) == len(g) <= n)
            second = (f for f in given if not len(f[0]) and len(f[1]) == len(a))
            self._used = next(first, self._used[0]), next(second, self._used[1])
        for f in generators:
            if warning := warning_for_constant(f, alone=len(generators) == 1):
                warnings.warn(warning, stacklevel=2)
        if len(generators) == 1 and given[0].has_unit_lead and generators[0].degree != len(self._form.a) - 1:
            warnings.warn(_not_a_divisor(generators[0], self), stacklevel=2)

    def _set(self, S: SkewPolyRing, n: int, form: Form, max_bytes: int) -> None:
        self._parent, self._n, self._form, self._max_bytes = S, n, form, max_bytes
        self._alphabet, self._systematic, self._used = Alphabet(S.p, 2), True, form.generators
        self._images: dict[int, LinearCode] = {}

    @classmethod
    def _of(cls, S: SkewPolyRing, n: int, form: Form, max_bytes: int = MAX_BYTES) -> Self:
        code = object.__new__(cls)
        code._set(S, n, form, max_bytes)
        return code

    @property
    def parent(self) -> SkewPolyRing:
        """The skew polynomial ring of the generators."""
        return self._parent

    @property
    def ring(self) -> Ring:
        """The ring R of the symbols."""
        return self._parent.ring

    @property
    def generators(self) -> tuple[SkewPoly, SkewPoly]:
        """The canonical pair (g + u·w, u·a), with monic a | g | x^n − 1 and deg w < deg a."""
        first, second = self._form.generators
        return wrap_polynomial(self._parent, first), wrap_polynomial(self._parent, second)

    @property
    def type(self) -> tuple[int, int]:
        """(k1, k2): a message is k1 symbols from R and then k2 from F_p."""
        return self._n + 1 - len(self._form.g), len(self._form.g) - len(self._form.a)

    @property
    def k(self) -> int:
        """The number of symbols in a message, k1 + k2."""
        return self._n + 1 - len(self._form.a)

    @property
    def dimension(self) -> int:
        """The dimension over F_p, 2·k1 + k2."""
        return self.k + self.type[0]

    @property
    def is_free(self) -> bool:
        """Whether k2 = 0, so that one monic right divisor of x^n − 1 generates it."""
        return self.type[1] == 0

    @property
    def case(self) -> int | None:
        """The paper's case: 1 for < u·a >, 2 for a free code, 3 for the rest. None for the zero code."""
        return None if self.k == 0 else 1 if self.type[0] == 0 else 2 if self.is_free else 3

    @property
    def is_systematic(self) -> bool:
        """Whether it encodes with G in standard form."""
        return self._systematic

    @property
    def G(self) -> RingArray:
        """The read-only k × n generator matrix. Its last k2 rows are multiples of u."""
        return wrap_pairs(self.ring, self._generator_matrix)

    @property
    def H(self) -> RingArray:
        """The read-only parity-check matrix, which is the dual's G. It has n − k1 rows."""
        return self.dual().G

    def minimal_spanning_set(self) -> list[SkewPoly]:
        """The paper's x^i*(g + u·w) for i < k1 and then x^j*u·a for j < k2, which span the code over R."""
        self._check_matrix("spanning set", 8 * self.k)
        x, result = self._parent.x, []
        for f, count in zip(self.generators, self.type, strict=True):
            for _ in range(count):
                result.append(f)
                f = x * f
        return result

    def dual(self) -> Self:
        """The Euclidean dual, which is skew cyclic for the same θ."""
        return self._dual  # type: ignore[no-any-return]

    def residue_code(self) -> LinearCode:
        """The code modulo u: the cyclic code of g."""
        return self._parts[0]

    def torsion_code(self) -> LinearCode:
        """The words b with u·b in the code: the cyclic code of a. It has the same minimum distance."""
        return self._parts[1]

    def gray_image(self, ell: int = 2) -> LinearCode:
        """The image under `gray_map`, of length n·ℓ over GF(p), with G in reduced row echelon form."""
        ell = check_ell(ell, prime_field(self._parent.p))
        source = Projection(self, self._form) if ell == 1 else Image(self, self._form, ell)
        image = LinearCode._of(source, self._n * ell, Alphabet(self._parent.p, 1), self._max_bytes)
        return self._images.setdefault(ell, image)

    def recover_by_division(self, codeword: Any) -> tuple[RingArray, RingArray]:
        """The paper's decoding: divide by g + u·w and then by u·a. It returns the quotients and the remainder.

        The quotients are the message of the paper's encoder (`systematic=False`), and the remainder
        is zero exactly for codewords. So it recovers the message of a clean word and detects errors.
        **It corrects none**: the remainder is a syndrome, not the error. Use `decode` for that.
        """
        rows, batch = self._alphabet.read(codeword, "codeword", self._n)
        messages = self._paper_encoder.messages(rows)
        rest = prime_field(self._parent.p).subtract(rows, self._paper_encoder.encode(messages))
        return self._alphabet.write(messages, batch), self._alphabet.write(rest, batch)

    @lazy
    def _dual(self) -> Any:
        S = self._parent
        return self._of(
            S,
            self._n,
            canonical.dual_form(self._form, Ambient.of_length(PairRing(prime_field(S.p), S.s), self._n)),
            self._max_bytes,
        )

    @lazy
    def _parts(self) -> list[LinearCode]:
        polynomials = [self._form.g] if self.is_free else [self._form.g, self._form.a]
        codes = [LinearCode._of(Cyclic(f), self._n, Alphabet(self._parent.p, 1), self._max_bytes) for f in polynomials]
        return [codes[0], codes[-1]]

    @lazy
    def _paper_encoder(self) -> Encoder:
        return PaperEncoder(
            self._used[0],
            self._used[1][1],
            Ambient.of_length(PairRing(prime_field(self._parent.p), self._parent.s), self._n),
        )

    @lazy
    def _encoder(self) -> Encoder:
        if not self._systematic:
            return self._paper_encoder
        return SystematicEncoder(
            self._used[0],
            self._form.a,
            Ambient.of_length(PairRing(prime_field(self._parent.p), self._parent.s), self._n),
        )

    @lazy
    def _generator_matrix(self) -> Array:
        self._check_matrix("generator matrix", self.k)
        n, p, k = self._n, self._parent.p, self.k
        if self._systematic and n > _ROW_REDUCE_LENGTH:
            units = np.zeros((k, 2 * k), np.uint8)
            units[np.arange(k), 2 * np.arange(k)] = 1
            return frozen(self._encoder.encode.direct(units).reshape(k, n, 2))
        rows = canonical.spanning_set(
            self._used[0],
            self._used[1][1],
            Ambient.of_length(PairRing(prime_field(p), self._parent.s), n),
        )
        return frozen(matrices.standard_form(rows, prime_field(p)) if self._systematic else rows)

    @lazy
    def _syndrome_map(self) -> linalg.LinearMap:
        return linalg.LinearMap(self._expanded_checks(), prime_field(self._parent.p))

    @lazy
    def _distance(self) -> DistanceSearch:
        return self.torsion_code()._distance

    @lazy
    def _bounds(self) -> Bounds:
        return self.torsion_code()._bounds

    def _expanded_checks(self) -> Array:
        self._check_matrix("parity-check matrix over F_p", 2 * self.dual().k)
        return matrices.expand(pairs_of(self.H).transpose(1, 0, 2))

    def _unused_digits(self) -> slice:
        return slice(2 * self.type[0] + 1, None, 2)

    def _encode(self, messages: Array) -> Array:
        return self._encoder.encode(messages)

    def _parity(self, words: Array) -> Array:
        if not self._systematic:
            raise not_systematic()
        return words[:, 2 * self.k :].copy()

    def _messages(self, words: Array) -> Array:
        return self._encoder.messages(words)

    def _basis(self) -> Array:
        self._check_matrix("basis over F_p", self.dimension)
        return canonical.basis(
            self._form,
            Ambient.of_length(PairRing(prime_field(self._parent.p), self._parent.s), self._n),
        ).reshape(-1, 2 * self._n)

    def _checks(self) -> Array:
        # Words of the dual, with a and b swapped: the part in u of an inner product is a·b′ + b·a′.
        return self.dual()._basis().reshape(-1, self._n, 2)[..., ::-1].reshape(-1, 2 * self._n)

    def _stages(self) -> Stages:
        return Stages(self.residue_code(), self.torsion_code(), self._encoder.lift if len(self._form.w) else None)

    def _setting(self) -> tuple[object, int]:
        return self._parent, self._n

    def _key(self) -> tuple[object, ...]:
        return self._setting(), *(f.tobytes() for f in self._form)

    def __contains__(self, word: Any) -> bool:
        if not isinstance(word, SkewPoly):
            return super().__contains__(word)
        S = self._parent
        rest = PairRing(prime_field(S.p), S.s).right_divide(read_polynomial(S, word, "word"), self._form.generators[0])[
            1
        ]
        return not len(rest[0]) and not len(PolynomialRing(prime_field(S.p)).remainder(rest[1], self._form.a))

    def __add__(self, other: Self) -> Self:
        self._check_partner(other)
        S, generators = self._parent, self._form.generators + other._form.generators
        return self._of(
            S,
            self._n,
            canonical.canonical_form(generators, Ambient.of_length(PairRing(prime_field(S.p), S.s), self._n)),
            self._max_bytes,
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SkewCyclicCode) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _definition(self) -> tuple[Any, ...]:
        return self._n, *(wrap_polynomial(self._parent, f) for f in self._used), self._systematic, self._max_bytes

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        n, first, second, systematic, max_bytes = definition
        return cls(n, first, second, systematic=systematic, max_bytes=max_bytes)

    def _shown(self) -> list[SkewPoly]:
        return list(self.generators[self.case == 1 : 1 if self.is_free else 2])

    def __repr__(self) -> str:
        texts = (text if len(text) <= 200 else f"{text[:60]} … {text[-30:]}" for text in map(str, self._shown()))
        return f"<SkewCyclicCode of length {self._n} and type {self.type} in {self._parent!r}: {', '.join(texts)}>"

    def _repr_latex_(self) -> str | None:
        generators = r",\ ".join(f._repr_latex_().strip("$") for f in self._shown())
        space = self.ring._repr_latex_().strip("$")
        return rf"$\langle {generators} \rangle \subseteq ({space})^{{{self._n}}}$" if len(generators) < 2000 else None


def code_of_form(S: SkewPolyRing, ambient: Ambient, form: Form) -> SkewCyclicCode:
    return SkewCyclicCode._of(S, ambient.n, form)


def _parent_of(generators: tuple[Any, ...]) -> SkewPolyRing:
    if not generators:
        raise TypeError("Argument 'generators' needs at least one polynomial. Use S(0) for the zero code.")
    hint = " Make each with S = SkewPolyRing(p, s) as S('x + 1'), and unpack a list with *."
    polynomials = [checks.instance(f, "generators", SkewPoly, hint) for f in generators]
    return polynomials[0].parent


def _divides(f: Pair, n: int, p: int, s: int) -> bool:
    return not any(
        map(len, PairRing(prime_field(p), s).right_divide(Pair(Modulus(prime_field(p), n).polynomial, poly.ZERO), f)[1])
    )


def _not_a_divisor(f: SkewPoly, code: SkewCyclicCode) -> str:
    n, p = code.n, f.parent.p
    # A divisor modulo u is needed for any s. Then s^n = 1, or else no s is special.
    candidates = prime_field(p).roots_of_unity(n) if _divides(Pair(pair_of(f)[0], poly.ZERO), n, p, 1) else []
    others = [str(-1 if s == p - 1 else s) for s in candidates if _divides(pair_of(f), n, p, s)]
    hint = f"It does for s = {', '.join(others)}." if others else "It does for no s; check it, and n."
    return (
        f"The generator does not right-divide x^{n} - 1 with s = {f.parent.s} modulo {p}. {hint} It generates {code!r}."
    )
