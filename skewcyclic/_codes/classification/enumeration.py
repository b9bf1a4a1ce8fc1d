"""The codes of one length that have some properties: their number, and their families."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..._algebra.inner_products import InnerProduct
from ..._algebra.polynomials.affine import Affine
from ..._algebra.polynomials.arithmetic import ZERO, trim
from ..._algebra.polynomials.modulus import Ambient
from ..._spaces.dual_numbers.canonical import Form
from ..._support import draws
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import LimitError, rounded
from ..._support.running.parallel import progress
from ..._support.running.stopping import check_abandoned
from . import lifts
from .divisors import divisors
from .duality import Duality
from .families import Factors, factors_of
from .numbering import Chosen, Counted, Kind, Numbering, numbering_of

_FAMILIES_AT_ONCE = 1024
# The most families in a sum. For σ = 1 their shapes tell most, and otherwise each takes a millisecond or more.
_MAX_SUMMED = 10**7
_MAX_SUMMED_IF_SKEW = 3 * 10**5


class Family(NamedTuple):
    g: Array
    a: Array
    lifts: Affine  # the w that are wanted

    def form(self, w: Array) -> Form:
        return Form(self.g, trim(w), self.a)


@dataclass(frozen=True)
class CodeEnumeration:
    """Which codes are wanted. `having` and `lacking` hold names of `duality.PROPERTIES`.

    Over the field, the code of a has the form of the code of u·a.
    """

    ambient: Ambient
    free: bool | None = None
    is_over_field: bool = False
    having: frozenset[str] = frozenset()
    lacking: frozenset[str] = frozenset()
    is_hermitian: bool = False

    @lazy
    def duality(self) -> Duality:
        return Duality(self.ambient, InnerProduct(self.ambient.field, self.is_hermitian))

    @lazy
    def _reciprocals(self) -> list[int]:
        return self.factors.reciprocals(self.duality.inner)

    @property
    def factors(self) -> Factors:
        return factors_of(self.ambient)

    @property
    def width(self) -> int:
        """The dimension of the whole space."""
        return self.ambient.n * (1 if self.is_over_field else 2)

    @property
    def is_skew(self) -> bool:
        """Whether σ is not 1."""
        return self.ambient.pairs.frobenius != 0

    @property
    def _wants_orthogonal(self) -> bool:
        return "self_orthogonal" in self.having or "self_dual" in self.having

    @property
    def has_empty_families(self) -> bool:
        """Whether the numbering may count a family that has no code."""
        return self.is_skew and self.ambient.u_constant != 0 and self.factors.is_twisted

    @property
    def _has_formula(self) -> bool:
        """Whether the numbering counts exactly the codes with the properties in `having`."""
        return not self.having and not self.has_empty_families

    def numbering(self, top: int | None, counted: Counted) -> Numbering:
        kind: Kind = True if "lcd" in self.having else self.free  # a code that meets its dual in zero is free
        return numbering_of(self.factors, "field" if self.is_over_field else kind, top, counted)

    def is_void(self, dimension: int | None) -> bool:
        """Whether the wishes contradict each other. Over a field every code is free."""
        if self.free is False and (self.is_over_field or "lcd" in self.having):
            return True
        if dimension is not None and not self.allows_dimension(dimension, self.width):
            return True
        return "self_dual" in self.having and self.width % 2 == 1

    def allows_dimension(self, dimension: int, width: int) -> bool:
        """Whether a code can have the properties, in a space of the dimension `width`. Its dual has the rest."""
        if self._wants_orthogonal and 2 * dimension > width:
            return False
        return not ({"dual_containing", "self_dual"} & self.having and 2 * dimension < width)

    def count(self, dimension: int | None) -> int:
        if self.is_void(dimension):
            return 0
        if self.lacking:  # those without a property are all, less those with it
            name = min(self.lacking)
            rest = replace(self, lacking=self.lacking - {name})
            return rest.count(dimension) - replace(rest, having=self.having | {name}).count(dimension)
        if self._has_formula:
            return self.numbering(dimension, "codes").count(dimension)
        return sum(family.lifts.size(self.ambient.field) for family in self.families(dimension, whole=True))

    def families(self, dimension: int | None, whole: bool = False) -> Iterator[Family]:
        """The families with the properties in `having`. With `whole`, a list of too many is refused."""
        if self.is_void(dimension):
            return
        if "self_dual" in self.having:
            dimension = self.width // 2
        numbering = self.numbering(dimension, "families")
        total = numbering.count(dimension)
        limit = _MAX_SUMMED_IF_SKEW if self.is_skew else _MAX_SUMMED
        if whole and total > limit:
            cause = "filter" if self.having else "constant"
            raise LimitError(
                f"This {cause} needs a look at {rounded(total)} families of codes, over the limit of {rounded(limit)}. "
                "Narrow it by 'dimension' or 'free', or use iter_codes(), which is lazy."
            )
        with progress("Families", total, "families", whole) as advance:
            for start in range(0, total, _FAMILIES_AT_ONCE):
                chosen = numbering.unrank(dimension, range(start, min(start + _FAMILIES_AT_ONCE, total)))
                for i in np.flatnonzero(self._shapes_allow(chosen)).tolist():
                    check_abandoned()
                    if family := self.family(chosen.one(i)):
                        yield family
                advance(len(chosen.alpha))

    def _shapes_allow(self, chosen: Chosen) -> Array:
        """For each family, whether its shapes allow the properties. For σ = 1 those are all that g and a add.

        The part for N of the dual of a code has as its orders the exponents of the part for the reciprocal of N.
        """
        shapes = self.factors.shapes
        gamma = chosen.alpha if self.is_over_field else chosen.gamma
        allowed = np.ones(gamma.shape, bool)
        if "lcd" in self.having and self.duality.keeps_modulus:  # the residue code is LCD
            is_summand = (shapes.orders % shapes.multiplicity == 0).all(axis=1)
            allowed &= (gamma == gamma[:, self._reciprocals]) & is_summand[gamma]
        contains_dual = "dual_containing" in self.having
        if (self._wants_orthogonal or contains_dual) and self.duality.allows_residue:
            of_torsion = shapes.orders[chosen.alpha]
            of_residues_dual = shapes.exponents[gamma[:, self._reciprocals]][..., ::-1]
            if self._wants_orthogonal:
                allowed &= (of_torsion <= of_residues_dual).all(axis=-1)
            if contains_dual:
                allowed &= (of_torsion >= of_residues_dual).all(axis=-1)
        else:
            if self._wants_orthogonal:  # the residue code is zero
                allowed &= gamma == shapes.count - 1
            if contains_dual:  # the torsion code is the whole space
                allowed &= chosen.alpha == 0
        return np.asarray(allowed.all(axis=1))

    def family(self, chosen: Chosen) -> Family | None:
        """A family whose shapes allow the properties in `having`. None if it has no code with those."""
        ambient = self.ambient
        g, a = divisors(self.factors, chosen)
        if self.is_skew and not self._divisors_allow(a if self.is_over_field else g, a):
            return None
        ws: Affine | None
        if self.is_over_field:
            return Family(g, a, Affine(ZERO, np.zeros((0, 0), np.int64)))
        if self.is_skew:
            ws = lifts.skew_lifts(g, a, ambient)
        else:
            least = self.factors.product(chosen.alpha - self.factors.common(chosen.gamma, chosen.alpha))
            ws = lifts.commutative_lifts(g, a, least, ambient)
        if ws and self._wants_orthogonal:
            ws = self.duality.orthogonal_lifts(g, ws)
        if ws and "dual_containing" in self.having:
            ws = self.duality.dual_containing_lifts(g, a, ws)
        return Family(g, a, ws) if ws else None

    def _divisors_allow(self, g: Array, a: Array) -> bool:
        if self._wants_orthogonal and not self.duality.are_orthogonal(g, a):
            return False
        if "dual_containing" in self.having and not self.duality.have_orthogonal_duals(g, a):
            return False
        return "lcd" not in self.having or self.duality.is_lcd(g)

    def accepts(self, form: Form) -> bool:
        """Whether a code has none of the properties in `lacking`."""
        if self.is_over_field:  # the free code over R with this residue code has the same properties
            form = Form(form.a, ZERO, form.a)
        return not any(self.duality.has(name, form) for name in self.lacking)

    def forms(self, dimension: int | None) -> Iterator[Form]:
        field = self.ambient.field
        for family in self.families(dimension):
            members = (family.lifts.numbered(number, field) for number in range(family.lifts.size(field)))
            yield from filter(self.accepts, map(family.form, members))

    def _drawn_families(self, dimension: int | None, rng: np.random.Generator) -> Iterator[Family]:
        """Endless random ones, each as often as it has codes."""
        if not self._has_formula:
            families = list(self.families(dimension))
            ends = np.cumsum(np.array([family.lifts.size(self.ambient.field) for family in families], object))
            while True:
                (number,) = draws.below(rng, ends[-1], 1)
                yield families[ends.searchsorted(number, "right")]
        numbering = self.numbering(dimension, "codes")
        while True:
            family = self.family(numbering.unrank(dimension, draws.below(rng, numbering.count(dimension), 1)).one(0))
            assert family is not None  # the formula counts no empty family
            yield family

    def drawn_form(self, dimension: int | None, rng: np.random.Generator) -> Form:
        """A uniformly random one. There must be some."""
        field = self.ambient.field
        forms = (
            family.form(
                family.lifts.member(rng.integers(field.characteristic, size=len(family.lifts.directions)), field)
            )
            for family in self._drawn_families(dimension, rng)
        )
        return next(filter(self.accepts, forms))
