"""Random ways to cut a length into the blocks of a quasi-twisted code."""

import functools
import math

import numpy as np

from ..._algebra.fields.arguments import check_field
from ..._algebra.polynomials.blocks import Blocks
from ..._algebra.polynomials.modulus import Modulus
from ..._search.quasi_twisted.shapes import Shape

# The chance of a skew code, where there are any.
_SKEW = 0.6


@functools.cache
def central_moduli(q: int, m: int) -> list[Modulus]:
    """Each σ with σ^m = 1, and one λ that σ fixes from each class. x → cx multiplies λ by c·σ(c)···σ^(m−1)(c)."""
    field = check_field(q, "q")
    moduli = []
    for frobenius in (power for power in range(field.degree) if power * m % field.degree == 0):
        norm_exponent = sum(field.characteristic ** (frobenius * i % field.degree) for i in range(m))
        classes: dict[int, int] = {}
        for power, constant in enumerate(field.powers(field.alpha, q - 1).tolist()):
            if field.conjugate(constant, frobenius) == constant:
                classes.setdefault(power % math.gcd(norm_exponent, q - 1), constant)
        moduli += [Modulus(field, m, constant, frobenius) for constant in classes.values()]
    return moduli


def drawn_modulus(q: int, m: int, rng: np.random.Generator) -> Modulus:
    moduli = central_moduli(q, m)
    skew = [modulus for modulus in moduli if modulus.frobenius]
    if skew and rng.random() < _SKEW:
        return skew[rng.integers(len(skew))]
    return moduli[rng.integers(len(moduli))]


def drawn_blocks(shape: Shape, n: int, full: int, shorter: list[Modulus], rng: np.random.Generator) -> Blocks | None:
    """So many blocks of the full length, and the rest from the `shorter` ones. None if it met none that fit."""
    moduli = [shape.modulus] * full
    rest = n - full * shape.modulus.n
    while rest:
        fitting = [modulus for modulus in shorter if modulus.n <= rest]
        if not fitting:
            return None
        weights = np.array([modulus.n**2 for modulus in fitting])
        moduli.append(fitting[rng.choice(len(fitting), p=weights / weights.sum())])
        rest -= moduli[-1].n
    return Blocks(tuple(sorted(moduli, key=lambda modulus: (-modulus.n, modulus.constant))))
