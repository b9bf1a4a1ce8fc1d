"""Counting, listing and drawing the codes of a length, straight from their classification."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .._algebra import linalg
from .._algebra import polynomials as poly
from .._algebra.fields import prime_field
from .._algebra.polynomials import PolynomialRing
from .._algebra.skew import SkewPoly, SkewPolyRing, check_ring
from .._support import checks
from .._support.checks import Array, Seed
from .._support.limits import MAX_LENGTH, LimitError, rounded
from .._support.parallel import progress
from .canonical import Form
from .families import Factors, Families, below, factors_of, families_of
from .skew_cyclic import SkewCyclicCode

_CHUNK = 1024
_MAX_FILTERED = 10**7


class _Family(NamedTuple):
    g: Array
    a: Array
    basis: Array  # of the w that are wanted


@dataclass(frozen=True)
class _Query:
    S: SkewPolyRing
    n: int
    dimension: int | None
    free: bool | None
    having: frozenset[str] = frozenset()
    lacking: frozenset[str] = frozenset()

    @property
    def factors(self) -> Factors:
        return factors_of(self.n, self.S.p, self.S.s)

    def numbering(self, by_codes: bool) -> Families:
        return families_of(self.factors, self.free, self.dimension, by_codes)

    def count(self) -> int:
        if self.lacking:
            name = min(self.lacking)
            rest = replace(self, lacking=self.lacking - {name})
            return rest.count() - replace(rest, having=self.having | {name}).count()
        if not self.having:
            return self.numbering(True).count(self.dimension)
        return sum(self.S.p ** len(family.basis) for family in self.families(whole=True))

    def families(self, whole: bool = False) -> Iterator[_Family]:
        """Those with the properties in `having`. With `whole`, a scan of too many is refused."""
        # A code that meets its dual in zero is free, and a self-dual one has half the dimension.
        free, dimension = (
            True if "lcd" in self.having else self.free,
            self.n if "self_dual" in self.having else self.dimension,
        )
        if self.free not in (None, free) or self.dimension not in (None, dimension):
            return
        numbering = replace(self, free=free, dimension=dimension).numbering(False)
        total, factors, top = numbering.count(dimension), self.factors, self.factors.multiplicity
        if whole and total > _MAX_FILTERED:
            raise LimitError(
                f"This filter needs a look at {rounded(total)} families of codes, over the limit of "
                f"{rounded(_MAX_FILTERED)}. Narrow it by 'dimension' or 'free', or use iter_codes(), which is lazy."
            )
        with progress("Families", total, "families", whole) as advance:
            for start in range(0, total, _CHUNK):
                gamma, alpha = numbering.unrank(dimension, range(start, min(start + _CHUNK, total)))
                keep, mirrored = np.ones(gamma.shape, bool), gamma[:, factors.reciprocal]
                if "lcd" in self.having:  # the residue code is LCD
                    keep &= (gamma == mirrored) & (gamma % top == 0)
                if self.having - {"lcd"}:  # the residue code is orthogonal to the torsion code
                    keep &= alpha + mirrored >= top
                for i in np.flatnonzero(keep.all(axis=1)):
                    yield self.family(gamma[i], alpha[i])
                advance(len(gamma))

    def family(self, gamma: Array, alpha: Array) -> _Family:
        factors, (n, p, s) = self.factors, (self.n, self.S.p, self.S.s)
        g, a = factors.product(gamma), factors.product(alpha)
        least = factors.product(alpha - factors.common(gamma, alpha))
        basis = PolynomialRing(prime_field(p)).shifts(least, len(a) - len(least), len(a) - 1)
        if self.having - {"lcd"} and len(basis):
            # g + u·w is orthogonal to its i-th skew shift if x^i·g · w + s^i·(x^i·w · g) = 0.
            word = poly.widen(g, n)
            rows = np.array([np.roll(word, -i) + pow(s, i, p) * np.roll(word, i) for i in range(n + 1 - len(g))]) % p
            conditions = prime_field(p).matmul(rows[:, n - basis.shape[1] :], basis.T)
            basis = prime_field(p).matmul(
                linalg.complement(linalg.eliminate(conditions, prime_field(p)), prime_field(p)),
                basis,
            )
        return _Family(g, a, basis)

    def code(self, family: _Family, digits: Array) -> SkewCyclicCode:
        w = poly.trim(prime_field(self.S.p).matmul(digits, family.basis))
        return SkewCyclicCode._of(self.S, self.n, Form(family.g, w, family.a))

    def accepts(self, code: SkewCyclicCode) -> bool:
        return not any(getattr(code, f"is_{name}") for name in self.lacking)

    def codes(self) -> Iterator[SkewCyclicCode]:
        p = self.S.p
        for family in self.families():
            places = [p**i for i in range(len(family.basis))][::-1]
            for number in range(p ** len(places)):
                code = self.code(family, np.array([number // place % p for place in places], np.int64))
                if self.accepts(code):
                    yield code


def _query(S: SkewPolyRing, n: int, dimension: int | None, free: bool | None, **filters: bool | None) -> _Query:
    S, n = check_ring(S), checks.integer(n, "n", 1, MAX_LENGTH)
    wanted = {name: checks.optional_flag(value, name) for name, value in filters.items()}
    having, lacking = (frozenset(name for name in wanted if wanted[name] is value) for value in (True, False))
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
    rng, p = checks.generator(seed), query.S.p
    if query.count() == 0:
        raise ValueError(f"No code of length {n} in {S!r} has this dimension and these properties. See count_codes().")
    families = list(query.families()) if query.having else []
    ends = np.cumsum(np.array([p ** len(family.basis) for family in families], object))
    while True:
        if families:
            family = families[ends.searchsorted(below(rng, ends[-1], 1)[0], "right")]
        else:
            numbering = query.numbering(True)
            gamma, alpha = numbering.unrank(query.dimension, below(rng, numbering.count(query.dimension), 1))
            family = query.family(gamma[0], alpha[0])
        if query.accepts(code := query.code(family, rng.integers(p, size=len(family.basis)))):
            return code


def right_divisors(S: SkewPolyRing, n: int, degree: int | None = None) -> Iterator[SkewPoly]:
    """The monic right divisors of x^n − 1, lazily. They are the generators of the free codes.

    Examples:
        >>> print(*sc.right_divisors(sc.SkewPolyRing(3, s=-1), 2, degree=1), sep=", ")
        x + 2, x + 2 + u, x + 2 + 2u, x + 1, x + 1 + u, x + 1 + 2u
    """
    n = _query(S, n, None, True).n
    dimension = None if degree is None else 2 * (n - checks.integer(degree, "degree", 0, n))
    return (code.generators[0] for code in iter_codes(S, n, dimension, free=True))
