"""Commutative polynomials in several variables over a field, and Buchberger's algorithm.

The order of monomials is the lexicographic one in which the last variable weighs most.

References:
    Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", for the algorithm.
"""

import itertools
import operator
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from ..._support.running.stopping import check_abandoned
from ..fields.field import Field

# The exponent of each variable.
Monomial: TypeAlias = tuple[int, ...]
# The nonzero coefficient of each monomial.
Multivariate: TypeAlias = dict[Monomial, int]


def rank_of(monomial: Monomial) -> Monomial:
    """The key that sorts monomials."""
    return monomial[::-1]


def leading(f: Multivariate) -> Monomial:
    return max(f, key=rank_of)


def divides(divisor: Monomial, monomial: Monomial) -> bool:
    return all(map(operator.le, divisor, monomial))


def _quotient(monomial: Monomial, divisor: Monomial) -> Monomial:
    return tuple(map(operator.sub, monomial, divisor))


def _add_multiple(total: Multivariate, f: Multivariate, coefficient: int, shift: Monomial, field: Field) -> None:
    """total += coefficient·shift·f."""
    for monomial, entry in f.items():
        target = tuple(map(operator.add, monomial, shift))
        if value := field.add(total.pop(target, 0), field.multiply(entry, coefficient)):
            total[target] = value


def sum_of(polynomials: Iterable[Multivariate], field: Field) -> Multivariate:
    total: Multivariate = {}
    for f in filter(None, polynomials):
        _add_multiple(total, f, 1, (0,) * len(leading(f)), field)
    return total


def product(f: Multivariate, g: Multivariate, field: Field) -> Multivariate:
    total: Multivariate = {}
    for monomial, coefficient in f.items():
        check_abandoned()
        _add_multiple(total, g, coefficient, monomial, field)
    return total


def remainder(f: Multivariate, divisors: Sequence[Multivariate], field: Field) -> Multivariate:
    """f modulo monic polynomials. It is unique if they are a Gröbner basis."""
    leads = [leading(g) for g in divisors]
    rest, result = dict(f), {}
    while rest:
        check_abandoned()
        top = leading(rest)
        index = next((i for i, lead in enumerate(leads) if divides(lead, top)), None)
        if index is None:
            result[top] = rest.pop(top)
        else:
            _add_multiple(rest, divisors[index], field.negate(rest[top]), _quotient(top, leads[index]), field)
    return result


def _s_polynomial(f: Multivariate, g: Multivariate, field: Field) -> Multivariate:
    """The combination of two monic polynomials in which their leading terms cancel."""
    lcm = tuple(map(max, leading(f), leading(g)))
    difference: Multivariate = {}
    _add_multiple(difference, f, 1, _quotient(lcm, leading(f)), field)
    _add_multiple(difference, g, field.negate(1), _quotient(lcm, leading(g)), field)
    return difference


def extended_basis(basis: Sequence[Multivariate], f: Multivariate, field: Field) -> list[Multivariate]:
    """The reduced Gröbner basis of the ideal of a Gröbner basis and f, by rising leading monomials."""
    found = list(basis)
    waiting = [f]
    while waiting:
        waiting.sort(key=lambda g: max(map(sum, g), default=0), reverse=True)  # the lowest degree goes first
        if rest := remainder(waiting.pop(), found, field):
            scale = field.inverse(rest[leading(rest)])
            monic = {monomial: field.multiply(entry, scale) for monomial, entry in rest.items()}
            # By Buchberger's first criterion, coprime leading monomials give nothing new.
            sharing = (g for g in found if any(map(min, leading(g), leading(monic))))
            waiting += [_s_polynomial(monic, g, field) for g in sharing]
            found.append(monic)
    reduced: list[Multivariate] = []
    for g in sorted(found, key=lambda g: rank_of(leading(g))):
        if not any(divides(leading(earlier), leading(g)) for earlier in reduced):
            reduced.append(remainder(g, reduced, field))
    return reduced


def standard_monomials(basis: Sequence[Multivariate], variables: int, most: int) -> list[Monomial]:
    """The monomials that no leading one divides, in rising order. They are a basis of the quotient ring.

    The list is cut short once it has more than `most`.
    """
    leads = [leading(g) for g in basis]
    found: list[Monomial] = [(0,) * variables]
    for variable in range(variables):
        without = list(found)
        for exponent in itertools.count(1):
            multiples = ((*monomial[:variable], exponent, *monomial[variable + 1 :]) for monomial in without)
            new = [monomial for monomial in multiples if not any(divides(lead, monomial) for lead in leads)]
            found += new
            if not new or len(found) > most:
                break
    return found
