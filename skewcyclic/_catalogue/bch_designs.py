"""The BCH codes of `design_code`, by their parameters alone."""

import functools
import math
from typing import NamedTuple

import galois
import numpy as np

from .._algebra.fields.field import Field
from .._algebra.polynomials.cyclotomy import cosets_of_roots
from .._algebra.polynomials.modulus import Modulus
from .._algebra.rings.ore import ore_ring
from .._algebra.text import printing
from .._codes.families.bch import design_code
from .._codes.linear import LinearCode
from .._kernels.search import runs
from .._support.checks import Array
from .._support.running.parallel import slices

NOT_SKEW = "It is a classical code, and not skew."
_ROOTS_IN_A_CALL = 2**27


class Design(NamedTuple):
    """The arguments of `design_code`, and the dimension that it gives."""

    n: int
    k: int
    d: int
    constant: int

    def code(self, field: Field) -> LinearCode:
        F = ore_ring(Modulus(field, self.n).polys)
        return design_code(F, self.n, self.d, constant=printing.element_text(self.constant, 0, field))

    def lines(self, field: Field) -> list[str]:
        F = ore_ring(Modulus(field, self.n).polys)
        constant = f", constant={printing.argument_text(self.constant, 0, field)}" if self.constant != 1 else ""
        call = f"design_code({F!r}, {self.n}, {self.d}{constant})"
        return [f"Take the [{self.n}, {self.k}, >={self.d}] BCH code {call}.", NOT_SKEW]


@functools.cache
def _divisors(number: int) -> list[int]:
    return [int(divisor) for divisor in galois.divisors(number)]


def _moduli(field: Field, n: int) -> list[Modulus]:
    """One x^n − λ for each pattern of cosets. For λ = α^j with j | q − 1, that depends on j modulo gcd(n, q − 1)."""
    units = field.order - 1
    exponents = {exponent % math.gcd(n, units): exponent for exponent in _divisors(units)}
    return [Modulus(field, n, field.power(field.alpha, exponent)) for exponent in reversed(exponents.values())]


def _steps_back(labels: Array) -> Array:
    """For each root, how far back the last one of its coset is, going round if need be."""
    order = np.argsort(labels, kind="stable")
    is_first = np.diff(labels[order], prepend=-1) > 0
    before = np.roll(order, 1)
    before[is_first] = order[np.roll(is_first, -1)] - len(labels)
    steps = np.empty(len(labels), np.int64)
    steps[order] = order - before
    return steps


def _designs_modulo(modulus: Modulus, most_checks: int) -> Array:
    period, multiplicity = modulus.period, modulus.multiplicity
    labels, _ = cosets_of_roots(period, modulus.field, modulus.constant)
    sizes, steps_back = np.tile(np.bincount(labels)[labels] * multiplicity, 2), np.tile(_steps_back(labels), 2)
    too_many = most_checks + 1
    fewest = np.full(period, too_many)
    fewest[0] = 0
    # Adding this number to those of all roots takes cosets to cosets.
    starts = period // math.gcd(period, modulus.field.order - 1)
    for part in slices(starts, period, _ROOTS_IN_A_CALL):
        runs.lower_check_symbols(sizes, steps_back, part.start, min(part.stop, starts), most_checks, fewest)
    lengths = np.flatnonzero(np.diff(fewest, append=too_many) > 0)  # one more zero would cost more
    return np.column_stack(np.broadcast_arrays(modulus.n, modulus.n - fewest[lengths], lengths + 1, modulus.constant))


def designs_of_length(field: Field, n: int, most_checks: int) -> Array:
    """The fields of a `Design` in each row: for each constant and dimension, the one of the highest distance."""
    return np.vstack([_designs_modulo(modulus, min(most_checks, n - 1)) for modulus in _moduli(field, n)])
