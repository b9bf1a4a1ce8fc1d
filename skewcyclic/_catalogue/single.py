"""The stored codes that are made of no others, each with the distance that the store claims for it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.arguments import check_field
from .._algebra.fields.field import Field
from .._algebra.polynomials.arithmetic import ZERO, trim
from .._algebra.polynomials.blocks import Blocks
from .._algebra.polynomials.pairs import Pair
from .._algebra.rings.arrays import algebra_of, coordinates_of
from .._algebra.rings.ore import ore_ring
from .._algebra.text import printing
from .._codes.classification.ring_or_field import AnyCode, ambient_of, generator_texts
from .._codes.constructions.stored_distance import with_stored_distance
from .._codes.cyclic import CyclicCode
from .._codes.families.curves import Branch, CurveCode
from .._codes.families.goppa import goppa_bound, goppa_rows
from .._codes.linear import LinearCode, linear_code
from .._codes.quasi_twisted import QuasiTwistedCode, generator_rows
from .._decoders.base import space_of
from .._search.finding import Finding, modulus_text
from .._spaces.quasi_twisted import QuasiTwisted
from .._spaces.subspaces import Cyclic
from .bch_designs import NOT_SKEW, Design
from .fitting import span
from .recipes import GRAY_IMAGE, Recipe, finding_of, quasi_twisted_in

_REALLY_SKEW = "It is really skew: the plain shift does not keep it."


class Claim(NamedTuple):
    """A code that knows nothing of its stored distance.

    Attributes:
        by_theorem: A lower bound that its kind of code has, which is worked out anew.
    """

    code: LinearCode
    d: int
    lines: list[str]
    by_theorem: int = 1

    @property
    def parameters(self) -> tuple[int, int, int]:
        return self.code.n, self.code.k, self.d

    def trusted(self) -> LinearCode:
        return with_stored_distance(self.code, self.d, self.lines)


def is_really_skew(code: AnyCode) -> bool:
    """Whether the plain shift, which multiplies by x as if θ were the identity, leads out of the code."""
    space = space_of(code)
    field = space.field
    words = space.basis().reshape(-1, code.n, space.block)
    if isinstance(code, CyclicCode):
        wrapped = field.scale(words[:, :1], ambient_of(code).modulus.constant)
    else:
        wrapped = algebra_of(code.ring).scale(words[:, :1], coordinates_of(code.constant))
    both = np.vstack([words, np.hstack([words[:, 1:], wrapped])])
    return linalg.rank(both.reshape(-1, space.width), field) > code.dimension


def finding_lines(finding: Finding[AnyCode]) -> list[str]:
    """The lines that define a finding, and that say whether it is really skew."""
    code = finding.code
    image = "code" if isinstance(code, CyclicCode) else f"Gray image, with ell = {finding.ell}, of the code"
    generators = ", ".join(generator_texts(code))
    if is_really_skew(code):
        verdict = _REALLY_SKEW
    else:
        verdict = f"It is not skew, but an ordinary {'cyclic' if code.constant == 1 else 'constacyclic'} code."
    ambient = f"{code.parent!r} modulo {modulus_text(code)}"
    return [f"Take the {list(finding.parameters)} {image} < {generators} > in {ambient}.", verdict]


def claim_of_finding(finding: Finding[AnyCode]) -> Claim:
    return Claim(finding.image, finding.d, finding_lines(finding))


def _quasi_twisted_lines(code: QuasiTwisted, d: int) -> list[str]:
    moduli = code.blocks.moduli
    kind = "quasi-cyclic" if all(modulus.constant == 1 for modulus in moduli) else "quasi-twisted"
    if code.blocks.are_alike:
        blocks = f"of index {len(moduli)} modulo {moduli[0]}"
    else:
        kind, blocks = f"generalized {kind}", f"with blocks modulo {', '.join(map(str, moduli))}"
    generators = ", ".join(generator_rows(code)).replace("α", "a")
    plain_shift = Blocks(tuple(replace(modulus, frobenius=0) for modulus in moduli)).shift
    is_skew = (
        code.blocks.frobenius and linalg.rank(np.vstack([code.basis(), plain_shift(code.basis())]), code.field) > code.k
    )
    return [
        f"Take the [{code.n}, {code.k}, {d}] {kind} code < {generators} > in {ore_ring(moduli[0].polys)!r}, {blocks}.",
        _REALLY_SKEW if is_skew else "It is not skew.",
    ]


def _quasi_twisted(recipe: Recipe, field: Field) -> Claim:
    code, d = quasi_twisted_in(recipe, field), recipe.start.d
    modulus, *others = code.blocks.moduli
    if others:
        public = linear_code(code, QuasiTwistedCode if code.blocks.are_alike else LinearCode)
        return Claim(public, d, _quasi_twisted_lines(code, d))
    generator = trim(code.basis()[-1].astype(np.int64))
    cyclic = linear_code(Cyclic(code.alphabet, code.n, code.max_bytes, modulus, generator), CyclicCode)
    return claim_of_finding(Finding(cyclic, 1, d, False))


def _bch(recipe: Recipe, field: Field) -> Claim:
    design = Design(*recipe.parameters, recipe.entries["constant"])
    return Claim(design.code(field), design.d, design.lines(field), by_theorem=design.d)


def _goppa(recipe: Recipe, field: Field) -> Claim:
    order, polynomial = recipe.entries["order"], recipe.entries["polynomial"]
    n, k, d = recipe.parameters
    g = printing.polynomial_text(Pair(np.array(polynomial), ZERO), check_field(order, "q")).replace("α", "a")
    line = f"Take the [{n}, {k}, >={d}] Goppa code of {g} over GF({order}), on all elements that are no roots."
    return Claim(span(goppa_rows(order, polynomial), field), d, [line, NOT_SKEW], goppa_bound(order, polynomial))


def _curve(recipe: Recipe, field: Field) -> Claim:
    entries = recipe.entries
    curve = CurveCode(field.order, entries["e"], entries["factor"], tuple(Branch(*row) for row in entries["branches"]))
    n, k, d = recipe.parameters
    pairs = entries["pairs"]
    places = f"its {len(curve.places[0])} rational places"
    if pairs:
        places += f" and {pairs} of the degree 2, each in a [3, 2, 2] code"
    line = (
        f"Take the [{n}, {k}, >={d}] algebraic-geometry code of the curve {curve} of genus {curve.genus}, "
        f"for a divisor of the degree {curve.degree_of_divisor}, on {places}."
    )
    return Claim(span(curve.rows(pairs), field), d, [line, NOT_SKEW], curve.designed_distance(pairs))


def _gray_image(recipe: Recipe, field: Field) -> Claim:
    return claim_of_finding(finding_of(recipe))


_BY_KIND = {"quasi-twisted": _quasi_twisted, "bch": _bch, "goppa": _goppa, "curve": _curve, GRAY_IMAGE: _gray_image}


def claim_of_recipe(recipe: Recipe, field: Field) -> Claim:
    return _BY_KIND[recipe.kind](recipe, field)
