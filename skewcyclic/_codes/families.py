"""Families of codes: those that share g and a, and differ in w.

A family is two rows of exponents of the irreducible factors of x^n − 1: γ for g and α ≤ γ for a.
Its valid w are the multiples of a/c with c = gcd(a, h(sx)), so it has p^deg c codes.
"""

import functools
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from .._algebra import cyclotomy
from .._algebra.fields import prime_field
from .._algebra.polynomials import PolynomialRing
from .._support.checks import Array
from .._support.limits import LimitError, rounded

_MAX_EDGES = 3 * 10**6
_MAX_CELLS = 6 * 10**7


class Factors:
    """The irreducible factors of x^n − 1, each with the same multiplicity, and how x → sx permutes them.

    Attributes:
        orbits: Lists of factors in which each, at sx, is a multiple of the next.
        previous: The factor before each in its orbit.
        twisted: Whether x → sx permutes them at all, which is whether s^n = 1. If not, w is 0.
    """

    def __init__(self, n: int, p: int, s: int) -> None:
        self.n, self.p, self.s, self.twisted = n, p, s, pow(s, n, p) == 1
        m, self.multiplicity = cyclotomy.split_length(n, p)
        roots = cyclotomy.roots(m, p)
        self.polynomials, self.degrees = roots.factors, roots.sizes
        self.reciprocal = roots.labels[-roots.leaders % m]
        number = {f.tobytes(): i for i, f in enumerate(roots.factors)}
        self.previous = np.full(len(number), -1)
        self.orbits: list[list[int]] = []
        for i in range(len(number)):
            orbit: list[int] = []
            while self.previous[i] < 0 or orbit:
                orbit.append(i)
                after = (
                    number[
                        PolynomialRing(prime_field(p))
                        .monic(PolynomialRing(prime_field(p)).twist(roots.factors[i], s))
                        .tobytes()
                    ]
                    if self.twisted
                    else i
                )
                self.previous[after], i = i, after
                if i == orbit[0]:
                    self.orbits.append(orbit)
                    break

    def common(self, gamma: Array, alpha: Array) -> Array:
        """The exponents of c."""
        return np.asarray(np.minimum(alpha, self.multiplicity - gamma[..., self.previous]) * self.twisted)

    def product(self, exponents: Array) -> Array:
        return PolynomialRing(prime_field(self.p)).product(
            self.polynomials[i] for i in np.arange(len(exponents)).repeat(exponents)
        )


@functools.lru_cache(16)
def factors_of(n: int, p: int, s: int) -> Factors:
    return Factors(n, p, s)


# γ at the end of the orbit, the exponent that the next choice depends on, and whether some α is below its γ.
_State: TypeAlias = tuple[int, int, bool]
# The chosen exponent, the new state, and the exponent that it adds to c.
_Choices: TypeAlias = Callable[[_State], Iterator[tuple[int, _State, int]]]


class _Layer(NamedTuple):
    slot: tuple[int, int] | None  # (0 for γ or 1 for α, factor)
    first: Array  # the edges of state i are first[i]..first[i + 1]
    value: Array
    target: Array
    gain: Array
    weight: Array


def _steps(factors: Factors, orbit: list[int], free: bool | None) -> Iterator[tuple[tuple[int, int] | None, _Choices]]:
    """The choices along one orbit. γ of its last factor comes first, since c at the first one depends on it."""
    top, alone = factors.multiplicity, len(orbit) == 1

    def goal(state: _State) -> Iterator[tuple[int, _State, int]]:
        return ((value, (value, value, state[2]), 0) for value in range(top + 1))

    def alpha(state: _State) -> Iterator[tuple[int, _State, int]]:
        end, before, strict = state
        for value in range(end * (alone and free is True), (end if alone else top) + 1):
            yield value, (end, value, strict), min(value, top - before) * factors.twisted

    def gamma(state: _State, last: bool) -> Iterator[tuple[int, _State, int]]:
        end, low, strict = state
        for value in [end] if last else range(low, (low if free else top) + 1):
            if value == low or (value > low and not free):
                now = strict or (free is False and value > low)
                yield value, (0, 0, now) if last else (end, value, now), 0

    yield None, goal
    for i in orbit:
        yield (1, i), alpha
        yield (0, i), functools.partial(gamma, last=i == orbit[-1])


class Families:
    """The families as the paths of a layered graph, which are counted backwards and numbered forwards.

    Args:
        top: The largest dimension of interest. None does not tell dimensions apart.
        by_codes: Whether a family counts as often as it has codes, or once.
    """

    def __init__(self, factors: Factors, free: bool | None, top: int | None, by_codes: bool) -> None:
        self._size, width = len(factors.degrees), 1 if top is None else top + 1
        edges = sum(len(orbit) * (factors.multiplicity + 1) ** (2 + (len(orbit) > 1)) for orbit in factors.orbits)
        if edges > _MAX_EDGES or edges * width > _MAX_CELLS:
            advice = "Leave out 'dimension'" if edges <= _MAX_EDGES else "Use a length with a smaller power of p"
            raise LimitError(
                f"Numbering the codes of length {factors.n} takes {rounded(edges)} × {width} sums, over the limits of "
                f"{rounded(_MAX_EDGES)} and {rounded(_MAX_CELLS)}. {advice}, or build codes with design_code()."
            )
        self._layers: list[_Layer] = []
        states: dict[_State, int] = {(0, 0, False): 0}
        for slot, choices in (step for orbit in factors.orbits for step in _steps(factors, orbit, free)):
            following: dict[_State, int] = {}
            rows = [
                (number, value, following.setdefault(state, len(following)), shared)
                for source, number in states.items()
                for value, state, shared in choices(source)
            ]
            source, value, target, shared = np.array(rows, np.int64).reshape(-1, 4).T
            degree = int(factors.degrees[slot[1]]) if slot else 0
            gain = degree * (factors.multiplicity - value) * (top is not None)
            sizes = np.array([factors.p ** (degree * c * by_codes) for c in range(shared.max() + 1)], object)
            first = source.searchsorted(np.arange(len(states) + 1))
            self._layers.append(_Layer(slot, first, value, target, gain, sizes[shared]))
            states = following
        ways = np.zeros((len(states), width), object)
        ways[:, 0] = [int(strict or free is not False) for _, _, strict in states]
        self._ways = [ways]  # [layer][state, dimension still to come]
        for layer in reversed(self._layers):
            earlier = np.zeros((len(layer.first) - 1, width), object)
            source = np.arange(len(earlier)).repeat(np.diff(layer.first))
            for gain in np.unique(layer.gain[layer.gain < width]):
                edge = np.flatnonzero(layer.gain == gain)
                np.add.at(
                    earlier[:, gain:],
                    source[edge],
                    ways[layer.target[edge], : width - gain] * layer.weight[edge, None],
                )
            self._ways.insert(0, ways := earlier)
        if (largest := ways.max()) < 2**62:  # what exceeds every total is on no path
            self._ways = [np.minimum(table, largest).astype(np.int64) for table in self._ways]
            self._layers = [x._replace(weight=np.minimum(x.weight, largest + 1).astype(np.int64)) for x in self._layers]

    def count(self, dimension: int | None) -> int:
        return int(self._ways[0][0, dimension or 0])

    def unrank(self, dimension: int | None, numbers: list[int] | range) -> tuple[Array, Array]:
        """γ and α of the families with these numbers, each of shape (len(numbers), factors)."""
        rank = np.array(numbers, self._ways[0].dtype)
        exponents = np.zeros((2, len(rank), self._size), np.int64)
        state, rest = np.zeros(len(rank), np.int64), np.full(len(rank), dimension or 0)
        for layer, ways in zip(self._layers, self._ways[1:], strict=True):
            edge, todo = layer.first[state], np.arange(len(rank))
            while len(todo):
                at, left = edge[todo], rest[todo] - layer.gain[edge[todo]]
                paths = ways[layer.target[at], np.maximum(left, 0)] * (left >= 0) * layer.weight[at]
                past = rank[todo] >= paths
                todo = todo[past]
                rank[todo] -= paths[past]
                edge[todo] += 1
            rank //= layer.weight[edge]
            state, rest = layer.target[edge], rest - layer.gain[edge]
            if layer.slot:
                exponents[layer.slot[0], :, layer.slot[1]] = layer.value[edge]
        return exponents[0], exponents[1]


@functools.lru_cache(8)
def families_of(factors: Factors, free: bool | None, top: int | None, by_codes: bool) -> Families:
    return Families(factors, free, top, by_codes)


def below(rng: np.random.Generator, count: int, size: int) -> list[int]:
    """Uniformly random numbers below a `count` of any size."""
    if count < 2**63:
        return list(rng.integers(count, size=size).tolist())
    numbers: list[int] = []
    while len(numbers) < size:
        number = int.from_bytes(rng.bytes(count.bit_length() // 8 + 1), "little") % (1 << count.bit_length())
        numbers += [number] * (number < count)
    return numbers
