"""How the right divisors of x^n − λ0 split by irreducible factors, and how many codes share g and a.

Let σ have the order e and the fixed field K. Then y = x^e is central, and the words are a direct sum with one part for
each irreducible factor N, over K, of the minimal polynomial of y. The submodules of a part are those of `shapes.py`.
For σ = 1 the N are the factors of x^n − λ0, and a shape is an exponent.

A *family* is the codes with one g and one a. Let γ and α be the shapes of those two for each N. The w with
a | h(sx)·w are the homomorphisms from the code of g, twisted by x → sx, to the words modulo a. For σ = 1 they are the
multiples of a/c, where c = gcd(a, h(sx)).
"""

import functools
import itertools
import math

import numpy as np

from ..._algebra.inner_products import InnerProduct
from ..._algebra.polynomials import cyclotomy, factoring
from ..._algebra.polynomials.arithmetic import degree
from ..._algebra.polynomials.modulus import Ambient, Modulus
from ..._support.checks import Array
from .shapes import Shapes

# Many families share a divisor, so this many coefficients of the latest ones are kept.
_CACHED_COEFFICIENTS = 2**16


def cycles_of(following: list[int]) -> list[list[int]]:
    """The cycles of the permutation i → following[i], each from its least member on."""
    cycles = []
    seen: set[int] = set()
    for start in range(len(following)):
        if start in seen:
            continue
        cycle = [start]
        while following[cycle[-1]] != start:
            cycle.append(following[cycle[-1]])
        seen.update(cycle)
        cycles.append(cycle)
    return cycles


def _central_modulus(modulus: Modulus) -> Modulus:
    """The y^(n/d) − μ that is zero on the word 1, for d = gcd(n, e). As x^n is λ0, μ is λ0·σ^n(λ0)···, e/d times."""
    field = modulus.field
    e = modulus.polys.e
    d = math.gcd(modulus.n, e)
    conjugates = (field.conjugate(modulus.constant, i * modulus.n * modulus.frobenius) for i in range(e // d))
    return Modulus(field, modulus.n // d, functools.reduce(field.multiply, conjugates))


class Factors:
    """The factors N, each with the same multiplicity and rank, and how x → sx permutes them.

    Attributes:
        polynomials: The N, in y.
        degrees: Theirs. That is the dimension of a simple submodule, and the degree of an irreducible divisor.
        is_twisted: Whether x → sx permutes them at all. If not, each family has one code.
        orbits: Lists of factors in which each, at sx, is a multiple of the next.
        previous: The factor before each in its orbit.
    """

    def __init__(self, ambient: Ambient) -> None:
        field = ambient.field
        central = _central_modulus(ambient.modulus)
        # It is the M-th power of y^period − μ^(1/M), and M is a power of p.
        root_of_constant = field.conjugate(
            central.constant, -round(math.log(central.multiplicity, field.characteristic))
        )
        over_field = cyclotomy.roots(central.period, field, root_of_constant).factors
        over_fixed_field = (factoring.over_fixed_field(f, ambient.polys) for f in over_field)
        self.ambient = ambient
        self.polynomials = list({f.tobytes(): f for f in over_fixed_field}.values())
        self.degrees = np.array([degree(f) for f in self.polynomials], np.int64)
        self.shapes = Shapes(ambient.n // (central.multiplicity * int(self.degrees.sum())), central.multiplicity)
        self._products = functools.lru_cache(_CACHED_COEFFICIENTS // ambient.n)(self._multiply_out)
        self._numbers = {f.tobytes(): number for number, f in enumerate(self.polynomials)}

        plain = ambient.polys.commutative
        twisted = (plain.monic(plain.twist(f, ambient.pairs.norm_of_s)).tobytes() for f in self.polynomials)
        # Either each goes to a factor, or none does.
        following = [self._numbers[f] for f in itertools.takewhile(self._numbers.__contains__, twisted)]
        self.is_twisted = bool(following)
        following = following or list(range(len(self.polynomials)))
        self.orbits = cycles_of(following)
        self.previous = np.argsort(following)

    def residue_order(self, factor: int) -> int:
        """The order Q of the field K[y]/N."""
        return int(self.ambient.polys.fixed_order ** int(self.degrees[factor]))

    def reciprocals(self, inner: InnerProduct) -> list[int]:
        """If the duals have the same modulus, the conjugate of the reciprocal of each factor."""
        monic = self.ambient.polys.monic
        return [self._numbers[inner.conjugate(monic(f[::-1])).tobytes()] for f in self.polynomials]

    def common(self, gamma: Array, alpha: Array) -> Array:
        """The j with Q^j homomorphisms, for each factor. For σ = 1 that is its exponent in c."""
        if not self.is_twisted:
            return np.zeros_like(alpha)
        return self.shapes.maps(gamma[..., self.previous], alpha)

    def sizes(self, gamma: Array, alpha: Array) -> list[int]:
        """The number of codes in each family. If λ1 is not 0, it may instead have none."""
        order = self.ambient.polys.fixed_order
        return [order**exponent for exponent in (self.common(gamma, alpha) @ self.degrees).tolist()]

    def product(self, exponents: Array) -> Array:
        """The divisor with these shapes, for σ = 1."""
        return self._products(tuple(exponents.tolist()))

    def _multiply_out(self, exponents: tuple[int, ...]) -> Array:
        numbers = np.arange(len(exponents)).repeat(exponents)
        return self.ambient.polys.product(self.polynomials[number] for number in numbers)


@functools.lru_cache(16)
def factors_of(ambient: Ambient) -> Factors:
    return Factors(ambient)
