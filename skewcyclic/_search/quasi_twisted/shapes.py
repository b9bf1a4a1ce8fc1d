"""The shape of a quasi-twisted code: what it is as a module, apart from how it lies in the blocks.

Such a code is a direct sum of cyclic modules. Each has a *check polynomial* h, which divides x^m − λ, and a generator w
with h·w = 0. The first deg h shifts of w are its basis. The codes of one shape differ in the blocks of those w.
"""

import functools
from dataclasses import dataclass

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.prime_fields import prime_field
from ..._algebra.polynomials.blocks import Blocks
from ..._algebra.polynomials.modulus import Ambient, Modulus
from ..._algebra.polynomials.pairs import PairRing
from ..._codes.classification.enumeration import CodeEnumeration
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned

# The chance of one more generator than are needed, and again of one more than that.
_ANOTHER_GENERATOR = 0.3

Check = tuple[int, ...]  # the coefficients of a monic polynomial


@functools.lru_cache(1024)
def annihilated_by(check: Check, modulus: Modulus) -> Array:
    """A basis over F_p of the polynomials w with check·w = 0 modulo x^m − λ. For σ ≠ 1 they are no space over F_q."""
    field, block = modulus.field, Blocks((modulus,))
    p = field.characteristic
    places = p ** np.arange(field.degree)
    if not modulus.frobenius:
        polys = modulus.polys
        generator = modulus.cofactor(polys.gcd(modulus.polynomial, np.array(check)))
        multiples = polys.shifts(generator, modulus.dimension(generator), modulus.n)
        return frozen(np.vstack([field.multiply(multiples, place) for place in places.tolist()]).astype(field.dtype))
    units = np.kron(np.eye(modulus.n, dtype=np.int64), places[:, None]).astype(field.dtype)
    products = np.zeros_like(units)
    shifted = units
    for coefficient in reversed(check):
        check_abandoned()
        products = field.add(products, field.multiply(shifted, coefficient))
        shifted = block.shift(shifted)
    digits = field.digits(products).reshape(len(units), -1)
    solutions = linalg.complement(linalg.eliminate(digits.T, prime_field(p)), prime_field(p))
    return frozen((solutions.reshape(-1, modulus.n, field.degree) @ places).astype(field.dtype))


@functools.lru_cache(512)
def _shorter_moduli(modulus: Modulus) -> list[Modulus]:
    """Each x^j − c that right-divides it. Modulo that, x^(i·j) is c·σ^j(c)···σ^((i−1)·j)(c)."""
    field, m = modulus.field, modulus.n
    shorter = []
    for length in (length for length in range(1, m) if m % length == 0):
        constants = np.arange(1, field.order)
        norms = np.ones_like(constants)
        for i in range(m // length):
            norms = field.multiply(norms, field.conjugate(constants, modulus.frobenius * length * i))
        shorter += [Modulus(field, length, c, modulus.frobenius) for c in constants[norms == modulus.constant].tolist()]
    return shorter


@dataclass(frozen=True)
class Shape:
    """The check polynomials of the generators. They divide `modulus`."""

    modulus: Modulus
    checks: tuple[Check, ...]

    @property
    def degrees(self) -> list[int]:
        return [len(check) - 1 for check in self.checks]

    @property
    def k(self) -> int:
        return sum(self.degrees)

    @property
    def is_faithful(self) -> bool:
        """Whether some block has the full length, and does not repeat a shorter one."""
        dimensions = [len(annihilated_by(check, self.modulus)) for check in self.checks]
        return all(
            [len(annihilated_by(check, block)) for check in self.checks] != dimensions
            for block in self.shorter_blocks()
        )

    def shorter_blocks(self) -> list[Modulus]:
        """The blocks of a length that divides m on which some generator need not be zero. They are the short orbits."""
        blocks = _shorter_moduli(self.modulus)
        return [block for block in blocks if any(len(annihilated_by(check, block)) for check in self.checks)]

    def shift_of_messages(self) -> Array:
        """The matrix T for which σ(message) @ T is the message of the shifted word. Row i is x times basis word i."""
        field = self.modulus.field
        matrix = np.eye(self.k, k=1, dtype=field.dtype)
        for check, end in zip(self.checks, np.cumsum(self.degrees).tolist(), strict=True):
            matrix[end - 1] = 0
            matrix[end - 1, end + 1 - len(check) : end] = field.negate(np.array(check[:0:-1]))  # as h·w = 0
        return matrix


def _fewest_summands(summands: tuple[int, ...], end: int) -> tuple[int | None, ...]:
    """The fewest summands for each total below `end`. A summand may come more than once."""
    ascending = np.array(sorted(summands), np.int64)
    fewest = np.full(end, end)  # no total below `end` takes that many
    fewest[0] = 0
    for total in range(1, end):
        check_abandoned()
        fitting = ascending[: ascending.searchsorted(total, "right")]
        fewest[total] = fewest[total - fitting].min(initial=end - 1) + 1
    return tuple(count if count < end else None for count in fewest.tolist())


class ShapesOfModulus:
    """The shapes of the codes modulo one x^m − λ."""

    def __init__(self, modulus: Modulus) -> None:
        self.modulus = modulus
        ambient = Ambient(PairRing(modulus.field, 1, modulus.frobenius), modulus)
        self._enumeration = CodeEnumeration(ambient, is_over_field=True)
        numbering = self._enumeration.numbering(modulus.n, "codes")
        # Those that a check polynomial can have.
        self.degrees = tuple(degree for degree in range(1, modulus.n + 1) if numbering.count(degree))
        self._fewest_below = functools.cache(functools.partial(_fewest_summands, self.degrees))

    def fewest_generators(self, k: int) -> int | None:
        """The fewest degrees that add up to k. None if none do."""
        return self._fewest_below(2 ** k.bit_length())[k]

    def allow(self, k: int, index: int) -> bool:
        """Whether there is a code of this dimension and index."""
        fewest = self.fewest_generators(k)
        return fewest is not None and fewest <= index

    def drawn_check(self, degree: int, rng: np.random.Generator) -> Check:
        """The check polynomial of a random constacyclic code of this dimension."""
        generator = self._enumeration.drawn_form(degree, rng).a
        return tuple(self.modulus.cofactor(generator).tolist())

    def drawn(self, k: int, index: int, rng: np.random.Generator) -> Shape:
        """A random one, where `allow` holds. It prefers few generators, as most good codes have."""
        fewest = self.fewest_generators(k)
        assert fewest is not None
        room = min(index, fewest + int(rng.geometric(1 - _ANOTHER_GENERATOR)) - 1)
        checks = []
        while k:
            room -= 1
            fitting = [degree for degree in self.degrees if degree <= k and self.allow(k - degree, room)]
            degree = int(rng.choice(fitting))
            checks.append(self.drawn_check(degree, rng))
            k -= degree
        return Shape(self.modulus, tuple(sorted(checks, key=lambda check: (-len(check), check))))


@functools.lru_cache(512)
def shapes_of(modulus: Modulus) -> ShapesOfModulus:
    return ShapesOfModulus(modulus)
