"""Counting, listing and drawing the codes of a length, straight from their classification."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .._algebra import linalg
from .._algebra.common import arithmetic_of
from .._algebra.modulus import Ambient
from .._algebra.polynomials import degree, trim, widen
from .._algebra.skew import SkewPoly, SkewPolyRing, check_ring
from .._support import checks, draws
from .._support.checks import Array, Seed
from .._support.lazy import lazy
from .._support.limits import MAX_LENGTH, LimitError, rounded
from .._support.parallel import progress
from .canonical import Form
from .families import Factors, factors_of
from .numbering import Numbering, numbering_of
from .skew_cyclic import SkewCyclicCode, code_of_form

_FAMILIES_AT_ONCE = 1024
_MAX_FILTERED = 10**7


class _Family(NamedTuple):
    g: Array
    a: Array
    basis: Array  # of the w that are wanted


@dataclass(frozen=True)
class _Query:
    """Which codes are wanted. `having` and `lacking` hold the names "self_orthogonal", "self_dual" and "lcd"."""

    S: SkewPolyRing
    n: int
    dimension: int | None
    free: bool | None
    having: frozenset[str] = frozenset()
    lacking: frozenset[str] = frozenset()

    @lazy
    def ambient(self) -> Ambient:
        return Ambient.of_length(arithmetic_of(self.S), self.n)

    @lazy
    def factors(self) -> Factors:
        return factors_of(self.ambient)

    @property
    def wants_orthogonal(self) -> bool:
        return "self_orthogonal" in self.having or "self_dual" in self.having

    def numbering(self, by_codes: bool) -> Numbering:
        return numbering_of(self.factors, self.free, self.dimension, by_codes)

    def size(self, family: _Family) -> int:
        return int(self.ambient.field.order ** len(family.basis))

    def count(self) -> int:
        if self.lacking:  # those without a property are all, less those with it
            name = min(self.lacking)
            rest = replace(self, lacking=self.lacking - {name})
            return rest.count() - replace(rest, having=self.having | {name}).count()
        if not self.having:
            return self.numbering(by_codes=True).count(self.dimension)
        return sum(map(self.size, self.families(whole=True)))

    def families(self, whole: bool = False) -> Iterator[_Family]:
        """Those with the properties in `having`. With `whole`, a scan of too many is refused."""
        # A code that meets its dual in zero is free, and a self-dual one has half the dimension.
        free = True if "lcd" in self.having else self.free
        dimension = self.n if "self_dual" in self.having else self.dimension
        if self.free not in (None, free) or self.dimension not in (None, dimension):
            return
        numbering = numbering_of(self.factors, free, dimension, False)
        total = numbering.count(dimension)
        if whole and total > _MAX_FILTERED:
            raise LimitError(
                f"This filter needs a look at {rounded(total)} families of codes, over the limit of "
                f"{rounded(_MAX_FILTERED)}. Narrow it by 'dimension' or 'free', or use iter_codes(), which is lazy."
            )
        with progress("Families", total, "families", whole) as advance:
            for start in range(0, total, _FAMILIES_AT_ONCE):
                gamma, alpha = numbering.unrank(dimension, range(start, min(start + _FAMILIES_AT_ONCE, total)))
                for i in np.flatnonzero(self._can_have_properties(gamma, alpha)):
                    yield self.family(gamma[i], alpha[i])
                advance(len(gamma))

    def _can_have_properties(self, gamma: Array, alpha: Array) -> Array:
        """For each family, whether g and a allow them. The dual of the code of g has the exponents M − mirrored."""
        multiplicity = self.factors.multiplicity
        mirrored = gamma[:, self.factors.reciprocal]
        allowed = np.ones(gamma.shape, bool)
        if "lcd" in self.having:  # the residue code is LCD
            allowed &= (gamma == mirrored) & (gamma % multiplicity == 0)
        if self.wants_orthogonal:  # the torsion code lies in the dual of the residue code
            allowed &= alpha >= multiplicity - mirrored
        return np.asarray(allowed.all(axis=1))

    def family(self, gamma: Array, alpha: Array) -> _Family:
        g = self.factors.product(gamma)
        a = self.factors.product(alpha)
        least_w = self.factors.product(alpha - self.factors.common(gamma, alpha))
        basis = self.ambient.polys.shifts(least_w, degree(a) - degree(least_w), degree(a))
        if self.wants_orthogonal and len(basis):
            basis = self._orthogonal_part(g, basis)
        return _Family(g, a, basis)

    def _orthogonal_part(self, g: Array, basis: Array) -> Array:
        """A basis of the w in this span for which g + u·w is orthogonal to each of its skew shifts.

        For the i-th shift that means <x^i·g, w> + s^i·<x^i·w, g> = 0, and <x^i·w, g> is <w, x^−i·g>.
        """
        field = self.ambient.field
        modulus = self.ambient.modulus
        word = widen(g, self.n)
        shifts = range(modulus.dimension(g))
        forward = np.array([modulus.shift(word, i) for i in shifts])
        backward = np.array([modulus.shift(word, -i) for i in shifts])
        scales = field.powers(self.ambient.pairs.s, len(shifts))
        rows = field.add(forward, field.multiply(backward, scales[:, None]))
        conditions = field.matmul(rows[:, self.n - basis.shape[1] :], basis.T)
        return field.matmul(linalg.complement(linalg.eliminate(conditions, field), field), basis)

    def code(self, family: _Family, digits: Array) -> SkewCyclicCode:
        w = trim(self.ambient.field.matmul(digits, family.basis))
        return code_of_form(self.S, self.ambient, Form(family.g, w, family.a))

    def accepts(self, code: SkewCyclicCode) -> bool:
        return not any(getattr(code, f"is_{name}") for name in self.lacking)

    def codes(self) -> Iterator[SkewCyclicCode]:
        q = self.ambient.field.order
        for family in self.families():
            places = [q**i for i in reversed(range(len(family.basis)))]
            for number in range(self.size(family)):
                code = self.code(family, np.array([number // place % q for place in places], np.int64))
                if self.accepts(code):
                    yield code

    def drawn_families(self, rng: np.random.Generator) -> Iterator[_Family]:
        """Endless random ones, each as often as it has codes."""
        if self.having:
            families = list(self.families())
            ends = np.cumsum(np.array([self.size(family) for family in families], object))
            while True:
                (number,) = draws.below(rng, ends[-1], 1)
                yield families[ends.searchsorted(number, "right")]
        numbering = self.numbering(by_codes=True)
        while True:
            gamma, alpha = numbering.unrank(self.dimension, draws.below(rng, numbering.count(self.dimension), 1))
            yield self.family(gamma[0], alpha[0])


def _query(S: SkewPolyRing, n: int, dimension: int | None, free: bool | None, **filters: bool | None) -> _Query:
    S = check_ring(S)
    n = checks.integer(n, "n", 1, MAX_LENGTH)
    wanted = {name: checks.optional_flag(value, name) for name, value in filters.items()}
    having = frozenset(name for name, value in wanted.items() if value is True)
    lacking = frozenset(name for name, value in wanted.items() if value is False)
    dimension = checks.optional_integer(dimension, "dimension", 0, 2 * n)
    return _Query(S, n, dimension, checks.optional_flag(free, "free"), having, lacking)


def count_codes(
    S: SkewPolyRing,
    n: int,
    dimension: int | None = None,
    free: bool | None = None,
    *,
    self_orthogonal: bool | None = None,
    self_dual: bool | None = None,
    lcd: bool | None = None,
) -> int:
    """The number of skew cyclic codes of length n, the zero code and the whole space among them.

    Args:
        S: The ring.
        n: The length.
        dimension: Only codes with p^dimension words.
        free: True for the free codes only, False for the others, None for both. The filters below work alike.
        self_orthogonal: Codes that lie in their dual.
        self_dual: Codes that equal their dual.
        lcd: Codes that meet their dual in zero.

    Examples:
        >>> S = sc.SkewPolyRing(3, s=-1)
        >>> sc.count_codes(S, 20), sc.count_codes(S, 4, free=True)
        (1113879, 16)
    """
    return _query(S, n, dimension, free, self_orthogonal=self_orthogonal, self_dual=self_dual, lcd=lcd).count()


def iter_codes(
    S: SkewPolyRing,
    n: int,
    dimension: int | None = None,
    free: bool | None = None,
    *,
    self_orthogonal: bool | None = None,
    self_dual: bool | None = None,
    lcd: bool | None = None,
) -> Iterator[SkewCyclicCode]:
    """Each code once, lazily and in a fixed order. The arguments are those of `count_codes`."""
    return _query(S, n, dimension, free, self_orthogonal=self_orthogonal, self_dual=self_dual, lcd=lcd).codes()


def random_code(
    S: SkewPolyRing,
    n: int,
    dimension: int | None = None,
    free: bool | None = None,
    seed: Seed = None,
    *,
    self_orthogonal: bool | None = None,
    self_dual: bool | None = None,
    lcd: bool | None = None,
) -> SkewCyclicCode:
    """A uniformly random one of the codes that `count_codes` counts."""
    query = _query(S, n, dimension, free, self_orthogonal=self_orthogonal, self_dual=self_dual, lcd=lcd)
    rng = checks.generator(seed)
    if query.count() == 0:
        raise ValueError(f"No code of length {n} in {S!r} has this dimension and these properties. See count_codes().")
    q = query.ambient.field.order
    codes = (query.code(family, rng.integers(q, size=len(family.basis))) for family in query.drawn_families(rng))
    return next(filter(query.accepts, codes))


def right_divisors(S: SkewPolyRing, n: int, degree: int | None = None) -> Iterator[SkewPoly]:
    """The monic right divisors of x^n − 1, lazily. They are the generators of the free codes.

    Examples:
        >>> print(*sc.right_divisors(sc.SkewPolyRing(3, s=-1), 2, degree=1), sep=", ")
        x + 2, x + 2 + u, x + 2 + 2u, x + 1, x + 1 + u, x + 1 + 2u
    """
    n = _query(S, n, None, True).n
    dimension = None if degree is None else 2 * (n - checks.integer(degree, "degree", 0, n))
    return (code.generators[0] for code in iter_codes(S, n, dimension, free=True))
