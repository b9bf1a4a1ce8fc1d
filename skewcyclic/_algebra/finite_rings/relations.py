"""The generators and relations of a ring, from the text in which a paper gives them."""

import itertools
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..._support import checks
from ..._support.limits import LimitError
from ..fields.field import Field
from ..text import grammar
from . import groebner
from .groebner import Monomial, Multivariate

# The structure constants are the cube of this.
MOST_BASIS_ELEMENTS = 128
_HIGHEST_DEGREE = 4096
_MOST_PRODUCTS = 10**6

_SEPARATOR = re.compile(r"[,;\n]|\band\b")
_WITHIN_BRACKETS = re.compile(r"\s*(?:[<⟨\[]|\\langle)(.*)(?:[>⟩\]]|\\rangle)\s*|\s*\(([^()]*,[^()]*)\)\s*", re.DOTALL)


class Relation(NamedTuple):
    text: str
    zeros: list[Multivariate]  # the differences of its sides


class Presentation(NamedTuple):
    letters: tuple[str, ...]
    relations: list[Relation]
    groebner_basis: list[Multivariate]
    monomials: list[Monomial]  # the basis of the ring


class MultivariateParser(grammar.Parser[Multivariate]):
    """The parser of commutative polynomials in the `generators`."""

    def constant(self, element: int) -> Multivariate:
        return {(0,) * len(self.generators): element} if element else {}

    def variable(self, name: str) -> Multivariate:
        return {tuple(int(letter == name) for letter in self.generators): 1}

    def sum_of(self, values: Iterable[Multivariate]) -> Multivariate:
        return groebner.sum_of(values, self.field)

    def multiply(self, f: Multivariate, g: Multivariate, token: grammar.Token) -> Multivariate:
        degree = max(map(sum, f), default=0) + max(map(sum, g), default=0)
        if degree > _HIGHEST_DEGREE or len(f) * len(g) > _MOST_PRODUCTS:
            self.fail(f"the degree may be {_HIGHEST_DEGREE:,} at most, and a product may have a million terms", token)
        return groebner.product(f, g, self.field)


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


def _read_relation(text: str, letters: Sequence[str], field: Field) -> Relation:
    try:
        sides = [MultivariateParser(side, field, "", letters).whole() for side in text.split("=")]
    except ValueError as error:
        raise ValueError(f"In the relation {text!r}: {error}") from None
    if len(sides) == 1:
        return Relation(text, sides)
    minus_one = {(0,) * len(letters): field.negate(1)}
    differences = (
        groebner.sum_of([left, groebner.product(minus_one, right, field)], field)
        for left, right in itertools.pairwise(sides)
    )
    return Relation(text, list(differences))


def _check_finite(presentation: Presentation, field: Field) -> None:
    """A ring is finite exactly if some power of each generator is a leading monomial."""
    leads = [groebner.leading(g) for g in presentation.groebner_basis]
    for index, letter in enumerate(presentation.letters):
        if any(lead[index] == sum(lead) for lead in leads):
            continue
        texts = (relation.text for relation in presentation.relations)
        naming = ", ".join(repr(text) for text in texts if letter in grammar.names_in(text))
        advice = f" For the primitive element of {field}, write α or alpha." if field.degree > 1 else ""
        raise ValueError(
            f"The ring is infinite: the powers of {letter} are independent under {naming}. "
            f"Add a relation such as '{letter}^2 = 0'.{advice}"
        )


def read_presentation(texts: Sequence[str], field: Field) -> Presentation:
    """The presentation of a ring that is finite and not zero. Each letter of the texts is a generator."""
    letters = tuple(grammar.names_in(",".join(texts)))
    if {"x", "X"} & set(letters):
        raise ValueError(
            "The letter x is the variable of skew polynomials. Give the generator another name, such as u."
        )
    relations = [_read_relation(text, letters, field) for text in texts]
    basis: list[Multivariate] = []
    for number, relation in enumerate(relations):
        for zero in relation.zeros:
            basis = groebner.extended_basis(basis, zero, field)
        if basis and not any(groebner.leading(basis[0])):
            beside = f", together with {', '.join(map(repr, texts[:number]))}," if number else ""
            raise ValueError(f"The ring is zero: the relation {relation.text!r}{beside} gives 1 = 0 over {field}.")
    monomials = groebner.standard_monomials(basis, len(letters), MOST_BASIS_ELEMENTS)
    presentation = Presentation(letters, relations, basis, monomials)
    _check_finite(presentation, field)
    if len(monomials) > MOST_BASIS_ELEMENTS:
        raise LimitError(
            f"The ring of {', '.join(texts)} has more than {MOST_BASIS_ELEMENTS} basis elements, which is the limit. "
            "Take fewer generators, or relations of lower degrees."
        )
    return presentation
