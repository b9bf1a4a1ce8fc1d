"""Helpers of the calls that take either kind of ring. There the code of a over the field is the code of u·a over R."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np

from ..._algebra.finite_rings.ambient import FiniteAmbient
from ..._algebra.finite_rings.polynomials import SkewArithmetic
from ..._algebra.polynomials.arithmetic import ZERO
from ..._algebra.polynomials.modulus import Ambient
from ..._algebra.polynomials.pairs import Pair
from ..._algebra.rings.arrays import algebra_of
from ..._algebra.rings.ore import OrePolyRing
from ..._algebra.rings.polynomial_base import Polynomial, arithmetic_of, read_polynomial
from ..._algebra.rings.scalars import read_unit
from ..._algebra.rings.skew import SkewPolyRing
from ..._decoders.base import space_of
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.dual_numbers.canonical import Form, canonical_form
from ..._spaces.dual_numbers.submodules import Submodule
from ..._spaces.finite_rings.modules import check_room
from ..._spaces.subspaces import Cyclic
from ..._support import checks
from ..._support.limits import MAX_BYTES, MAX_LENGTH
from ..cyclic import CyclicCode
from ..linear import linear_code
from ..skew_cyclic import SkewCyclicCode, code_of_form, code_of_words, needed_generators

AnyRing: TypeAlias = SkewPolyRing | OrePolyRing
AnyCode: TypeAlias = SkewCyclicCode | CyclicCode


def read_ambient(S: object, n: object, constant: object) -> Ambient:
    """The ambient space that a user's arguments ask for."""
    if not isinstance(S, SkewPolyRing | OrePolyRing):
        raise TypeError(
            f"Argument 'S' must be of the type SkewPolyRing or OrePolyRing, not {checks.describe(S)}. "
            "It comes first, as in SkewPolyRing(3, s=-1)."
        )
    pairs = arithmetic_of(S)
    length = checks.integer(n, "n", 1, MAX_LENGTH)
    return Ambient.of_length(pairs, length, read_unit(pairs.field, constant, "constant", isinstance(S, SkewPolyRing)))


def public_code(S: AnyRing, ambient: Ambient, form: Form) -> AnyCode:
    """The public code of a form that is known to be canonical."""
    if isinstance(S, SkewPolyRing):
        return code_of_form(S, ambient, form)
    return linear_code(Cyclic(FieldAlphabet(ambient.field), ambient.n, MAX_BYTES, ambient.modulus, form.a), CyclicCode)


def generator_texts(code: AnyCode) -> tuple[str, ...]:
    """The canonical generators of a code, as files hold them: in ASCII, which no editor spoils."""
    generators = [code.generator_poly] if isinstance(code, CyclicCode) else code.generators
    return tuple(in_ascii(str(f), code) for f in generators)


def in_ascii(text: str, code: AnyCode) -> str:
    """The text of an element or a polynomial of a code, with a spelling of α that its ring reads."""
    return text.replace("α", "a") if isinstance(code, CyclicCode) else algebra_of(code.ring).in_ascii(text)


def table_generators(code: AnyCode) -> Sequence[Polynomial]:
    """The generators that it needs, as tables show them."""
    return [code.generator_poly] if isinstance(code, CyclicCode) else needed_generators(code)


def code_from_texts(S: AnyRing, ambient: Ambient, texts: Iterable[str]) -> AnyCode:
    generators = [read_polynomial(S, text, "generators") for text in texts]
    if isinstance(S, OrePolyRing):
        generators = [Pair(ZERO, f.residue) for f in generators]
    return public_code(S, ambient, canonical_form(generators, ambient))


def ambient_of(code: AnyCode) -> Ambient:
    space = space_of(code)
    if isinstance(space, Submodule):
        return space.ambient
    assert isinstance(space, Cyclic)
    return Ambient(arithmetic_of(code.parent), space.ideal)


def finite_code_from_texts(S: SkewPolyRing, ambient: FiniteAmbient, texts: Iterable[str]) -> SkewCyclicCode:
    """`code_from_texts`, over a `FiniteRing`."""
    check_room(S.ring, ambient.n, ambient.n, MAX_BYTES)
    polys = SkewArithmetic(ambient.twist)
    return code_of_words(S, ambient, ambient.closure(np.array([ambient.word_of(polys.parse(text)) for text in texts])))
