"""Where to look: a ring, a length, a constant and a Gray map."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple, cast

import numpy as np

from ..._algebra.fields.arguments import check_field
from ..._algebra.fields.field import Field
from ..._algebra.rings.block_maps import Gray
from ..._algebra.rings.gray import check_ell
from ..._algebra.rings.ore import OrePolyRing
from ..._algebra.rings.skew import SkewPolyRing
from ..._algebra.text.printing import element_text
from ..._codes.classification.enumeration import CodeEnumeration
from ..._codes.classification.listing import read_enumeration
from ..._codes.classification.ring_or_field import AnyRing
from ..._search.space import SearchSpace

# The chances of a drawn parameter set. Where x^n − λ is not central, or λ has a part in u, there are few codes.
_OVER_THE_FIELD = 0.6
_NOT_CENTRAL = 0.03
_CONSTANT_WITH_U = 0.03
_PAPERS_MAP = 0.3
_ANY_MAP = 0.1
_SHORTEST_OVER_RING = 3


class ParameterSet(NamedTuple):
    """Elements are galois's integers. Over the field, s is None."""

    q: int
    frobenius: int
    n: int
    constant: tuple[int, int]
    s: int | None = None
    gray: Gray = 1

    @property
    def name(self) -> str:
        """What checkpoints call it."""
        return str(tuple(self))

    @property
    def ring(self) -> AnyRing:
        if self.s is None:
            return OrePolyRing(self.q, self.frobenius)
        return SkewPolyRing(self.q, element_text(self.s, 0, check_field(self.q, "q")), frobenius=self.frobenius)

    def space(self, max_words: float) -> SearchSpace:
        constant = element_text(*self.constant, check_field(self.q, "q"))
        return SearchSpace(
            cast(CodeEnumeration, read_enumeration(self.ring, self.n, constant, None)), self.gray, max_words
        )


def _norm_exponent(field: Field, frobenius: int, n: int) -> int:
    """The e with c·σ(c)···σ^(n−1)(c) = c^e."""
    return sum(field.characteristic ** (frobenius * i % field.degree) for i in range(n))


def _is_central(field: Field, frobenius: int, s: int, n: int, constant: int) -> bool:
    """Whether x^n − λ is: θ^n is the identity, and σ fixes λ."""
    has_order_n = frobenius * n % field.degree == 0 and field.power(s, _norm_exponent(field, frobenius, n)) == 1
    return has_order_n and field.conjugate(constant, frobenius) == constant


def over_field(q: int, n: int) -> Iterator[ParameterSet]:
    """Every σ, and one λ of each class. x → cx multiplies λ by c·σ(c)···σ^(n−1)(c), and keeps all weights."""
    field = check_field(q, "q")
    for frobenius in range(field.degree):
        for power in range(math.gcd(_norm_exponent(field, frobenius, n), q - 1)):
            yield ParameterSet(q, frobenius, n, (field.power(field.alpha, power), 0))


def over_ring(q: int, length: int) -> Iterator[ParameterSet]:
    """The parameter sets over R, with ℓ = 2 and the paper's map.

    They have every θ ≠ 1 with θ^n = 1, and one λ of each class that σ fixes.
    """
    field = check_field(q, "q")
    if length % 2:
        return
    for parameters, s in itertools.product(over_field(q, length // 2), range(1, q)):
        if (parameters.frobenius, s) != (0, 1) and _is_central(
            field, parameters.frobenius, s, parameters.n, parameters.constant[0]
        ):
            yield parameters._replace(s=s, gray=2)


def _stable_points(field: Field, frobenius: int, s: int, ell: int, rng: np.random.Generator) -> list[int] | None:
    """Some ℓ values of j for the entries b + j·a, which the shift times a unit 1 + cu permutes. j = q stands for a."""
    q = field.order
    c = int(rng.integers(q))
    image = [*(int(field.add(field.multiply(field.conjugate(j, frobenius), s), c)) for j in range(q)), q]
    orbits = {frozenset(itertools.accumulate(range(q), lambda j, _: image[j], initial=start)) for start in range(q + 1)}
    ordered = sorted(map(sorted, orbits))
    points: list[int] = []
    for index in rng.permutation(len(ordered)):
        if len(points) + len(ordered[index]) <= ell:
            points += ordered[index]
    return points if len(points) == ell else None


def _gray_map(field: Field, frobenius: int, s: int, ell: int, rng: np.random.Generator) -> Gray:
    """The paper's, or one that keeps the shift as a symmetry, or any."""
    choice = rng.random()
    if choice < _PAPERS_MAP and ell <= field.characteristic:
        return ell
    points = _stable_points(field, frobenius, s, ell, rng) if choice < 1 - _ANY_MAP else None
    if points is None:
        points = rng.permutation(field.order + 1)[:ell].tolist()
    columns = [(1, 0) if j == field.order else (j, 1) for j in points]
    return check_ell(field.galois(list(zip(*columns, strict=True))), field, 2)


def _drawn_over_ring(q: int, length: int, rng: np.random.Generator) -> ParameterSet | None:
    """A parameter set whose images have this length, if there is one."""
    field = check_field(q, "q")
    ells = [ell for ell in range(2, q + 2) if length % ell == 0 and length // ell >= _SHORTEST_OVER_RING]
    if not ells:
        return None
    weights = [1 / ell**2 for ell in ells]
    ell = int(rng.choice(ells, p=[weight / sum(weights) for weight in weights]))
    n = length // ell
    while True:
        frobenius = int(rng.integers(field.degree))
        s, constant = (int(unit) for unit in rng.integers(1, q, 2))
        if _is_central(field, frobenius, s, n, constant) or rng.random() < _NOT_CENTRAL:
            break
    in_u = int(rng.integers(1, q)) if rng.random() < _CONSTANT_WITH_U else 0
    return ParameterSet(q, frobenius, n, (constant, in_u), s, _gray_map(field, frobenius, s, ell, rng))


def drawn_parameters(q: int, length: int, rng: np.random.Generator) -> ParameterSet:
    """A random parameter set.

    Over the field it prefers a σ ≠ 1 with σ^n = 1, since only that has so many codes that a second trial may find more.
    """
    plain = list(over_field(q, length))
    skew = [parameters for parameters in plain if parameters.frobenius and length % check_field(q, "q").degree == 0]
    if skew and rng.random() < _OVER_THE_FIELD:
        return skew[rng.integers(len(skew))]
    return _drawn_over_ring(q, length, rng) or plain[rng.integers(len(plain))]
