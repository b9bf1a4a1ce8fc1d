"""The generators and relations of a ring, from the text in which a paper gives them."""

import itertools
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..._support import checks
from ..._support.limits import LimitError
from ..fields.field import Definition, Scalars
from ..text import grammar
from . import groebner
from .groebner import Monomial, Multivariate

# The structure constants are the cube of this.
MOST_BASIS_ELEMENTS = 128
_HIGHEST_DEGREE = 4096
_MOST_PRODUCTS = 10**6

_SEPARATOR = re.compile(r"[,;\n]|\band\b")
_WITHIN_BRACKETS = re.compile(r"\s*(?:[<⟨\[]|\\langle)(.*)(?:[>⟩\]]|\\rangle)\s*|\s*\(([^()]*,[^()]*)\)\s*", re.DOTALL)


class Base(NamedTuple):
    """What the generators of a ring are adjoined to: the scalars, or a Galois ring over them.

    Attributes:
        modulus: For a Galois ring, the polynomial that its generator α is a root of, highest degree first.
    """

    scalars: Scalars
    modulus: tuple[int, ...] = ()

    @property
    def degree(self) -> int:
        """The order of the Frobenius map."""
        return len(self.modulus) - 1 if self.modulus else self.scalars.degree

    @property
    def definition(self) -> Definition | str:
        """What pickles and checkpoints store. Only that of a field is no text."""
        if self.scalars.exponent == 1:
            return self.scalars.definition
        return str(self) if self.modulus else f"Z{self.scalars.order}"

    @property
    def source(self) -> str:
        """The argument that gives it, as Python text."""
        return repr(self.definition) if self.scalars.exponent > 1 else self.scalars.source

    def __str__(self) -> str:
        return f"GR({self.scalars.order}, {self.degree})" if self.modulus else str(self.scalars)


class Relation(NamedTuple):
    text: str
    zeros: list[Multivariate]  # the differences of its sides


class Presentation(NamedTuple):
    letters: tuple[str, ...]  # over a Galois ring, the first is α
    relations: list[Relation]
    groebner_basis: list[Multivariate]
    monomials: list[Monomial]  # they span the ring


class MultivariateParser(grammar.Parser[Multivariate]):
    """The parser of commutative polynomials in the `generators`."""

    def constant(self, element: int) -> Multivariate:
        return {(0,) * len(self.generators): element} if element else {}

    def variable(self, name: str) -> Multivariate:
        return {tuple(int(letter == name) for letter in self.generators): 1}

    def sum_of(self, values: Iterable[Multivariate]) -> Multivariate:
        return groebner.sum_of(values, self.scalars)

    def multiply(self, f: Multivariate, g: Multivariate, token: grammar.Token) -> Multivariate:
        degree = max(map(sum, f), default=0) + max(map(sum, g), default=0)
        if degree > _HIGHEST_DEGREE or len(f) * len(g) > _MOST_PRODUCTS:
            self.fail(f"the degree may be {_HIGHEST_DEGREE:,} at most, and a product may have a million terms", token)
        return groebner.product(f, g, self.scalars)


def with_greek_alpha(text: str) -> str:
    """The text with α for the word alpha, which would else be read as five generators."""
    return re.sub(r"\\?alpha", "α", text)


def relation_texts(value: object) -> tuple[str, ...]:
    """The single relations in a user's argument."""
    parts = value if isinstance(value, list | tuple) else [value]
    hint = ' Write them as a paper does, such as "u^2, v^2 = v".'
    text = ",".join(checks.instance(part, "relations", str, hint) for part in parts).strip().strip("$").rstrip(".")
    if bracketed := _WITHIN_BRACKETS.fullmatch(text):
        text = bracketed[1] or bracketed[2] or ""
    return tuple(filter(None, (" ".join(part.split()) for part in _SEPARATOR.split(with_greek_alpha(text)))))


def _read_relation(text: str, letters: Sequence[str], scalars: Scalars) -> Relation:
    try:
        sides = [MultivariateParser(side, scalars, "", letters).whole() for side in text.split("=")]
    except ValueError as error:
        raise ValueError(f"In the relation {text!r}: {error}") from None
    if len(sides) == 1:
        return Relation(text, sides)
    minus_one = {(0,) * len(letters): scalars.negate(1)}
    differences = (
        groebner.sum_of([left, groebner.product(minus_one, right, scalars)], scalars)
        for left, right in itertools.pairwise(sides)
    )
    return Relation(text, list(differences))


def _check_finite(presentation: Presentation, base: Base) -> None:
    """A ring is finite exactly if some power of each generator leads a monic member of the ideal."""
    leads = groebner.monic_leads(presentation.groebner_basis)
    for index, letter in enumerate(presentation.letters):
        if any(lead[index] == sum(lead) for lead in leads):
            continue
        texts = (relation.text for relation in presentation.relations)
        naming = ", ".join(repr(text) for text in texts if letter in grammar.names_in(text))
        advice = f" For the primitive element of {base}, write α or alpha." if base.degree > 1 else ""
        raise ValueError(
            f"The ring is infinite: the powers of {letter} are independent under {naming}. "
            f"Add a relation such as '{letter}^2 = 0'.{advice}"
        )


def _check_characteristic(basis: list[Multivariate], texts: Sequence[str], base: Base) -> None:
    """Refuse relations that make a scalar zero. The last of the `texts` is the one that did it."""
    if not basis or any(groebner.leading(basis[0])):
        return
    (scalar,) = basis[0].values()
    beside = f", together with {', '.join(map(repr, texts[:-1]))}," if len(texts) > 1 else ""
    cause = f"the relation {texts[-1]!r}{beside} gives {scalar} = 0 over {base}"
    if scalar == 1:
        raise ValueError(f"The ring is zero: {cause}.")
    raise ValueError(f"The ring does not contain its base: {cause}. Take a base of the characteristic {scalar}.")


def read_presentation(texts: Sequence[str], base: Base) -> Presentation:
    """The presentation of a ring that is finite and contains its base. Each letter of the texts is a generator."""
    letters = (*(["α"] if base.modulus else []), *grammar.names_in(",".join(texts)))
    if {"x", "X"} & set(letters):
        raise ValueError(
            "The letter x is the variable of skew polynomials. Give the generator another name, such as u."
        )
    relations = [_read_relation(text, letters, base.scalars) for text in texts]
    basis: list[Multivariate] = []
    if base.modulus:
        basis = [{(i, *[0] * (len(letters) - 1)): c for i, c in enumerate(reversed(base.modulus)) if c}]
    of_base = [Relation(f"the minimal polynomial of α in {base}", [f]) for f in basis]
    for number, relation in enumerate(relations):
        for zero in relation.zeros:
            basis = groebner.extended_basis(basis, zero, base.scalars)
        _check_characteristic(basis, texts[: number + 1], base)
    monomials = groebner.standard_monomials(basis, len(letters), MOST_BASIS_ELEMENTS)
    presentation = Presentation(letters, [*relations, *of_base], basis, monomials)
    _check_finite(presentation, base)
    if len(monomials) > MOST_BASIS_ELEMENTS:
        raise LimitError(
            f"The ring of {', '.join(texts)} has more than {MOST_BASIS_ELEMENTS} basis elements, which is the limit. "
            "Take fewer generators, or relations of lower degrees."
        )
    return presentation
