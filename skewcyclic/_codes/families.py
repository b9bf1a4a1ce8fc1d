"""Families of codes: those that share g and a, and differ in w.

A family is two rows of exponents of the irreducible factors of x^n − 1: γ for g, and α ≤ γ for a. The condition
a | h(sx)·w says that w is a multiple of a/c, with c = gcd(a, h(sx)). As deg w < deg a, the family has q^(deg c) codes.
"""

import functools

import numpy as np

from .._algebra.modulus import Ambient
from .._support.checks import Array


def _cycles(following: list[int]) -> list[list[int]]:
    """Those of the permutation i → following[i], each from its least member on."""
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


class Factors:
    """The irreducible factors of x^n − 1, each with the same multiplicity, and how x → sx permutes them.

    Attributes:
        is_twisted: Whether x → sx permutes them at all. If not, c is 1 and w is 0.
        orbits: Lists of factors in which each, at sx, is a multiple of the next.
        previous: The factor before each in its orbit.
        reciprocal: For each, the factor whose roots are the inverses of its own.
    """

    def __init__(self, ambient: Ambient) -> None:
        roots = ambient.modulus.roots
        self.ambient = ambient
        self.multiplicity = ambient.modulus.multiplicity
        self.polynomials = roots.factors
        self.degrees = roots.sizes
        self.reciprocal = roots.labels[-roots.leaders % roots.m]
        self.is_twisted = ambient.twist_fixes_modulus
        following = self._twisted_factors() if self.is_twisted else list(range(len(self.polynomials)))
        self.orbits = _cycles(following)
        self.previous = np.argsort(following)

    def _twisted_factors(self) -> list[int]:
        """For each factor f, the number of the one that f(sx) is a multiple of."""
        numbers = {f.tobytes(): number for number, f in enumerate(self.polynomials)}
        twisted = (self.ambient.polys.monic(self.ambient.pairs.past_u(f)) for f in self.polynomials)
        return [numbers[f.tobytes()] for f in twisted]

    def common(self, gamma: Array, alpha: Array) -> Array:
        """The exponents of c. A factor has in h(sx) the exponent that the one before it has in h = (x^n − 1)/g."""
        if not self.is_twisted:
            return np.zeros_like(alpha)
        return np.asarray(np.minimum(alpha, self.multiplicity - gamma[..., self.previous]))

    def product(self, exponents: Array) -> Array:
        numbers = np.arange(len(exponents)).repeat(exponents)
        return self.ambient.polys.product(self.polynomials[number] for number in numbers)


@functools.lru_cache(16)
def factors_of(ambient: Ambient) -> Factors:
    return Factors(ambient)
