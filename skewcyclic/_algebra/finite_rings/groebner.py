"""Commutative polynomials in several variables, and Buchberger's algorithm.

The order of monomials is the lexicographic one in which the last variable weighs most. Modulo p^e a basis is a *strong*
one: its leading coefficients are powers of p, and one leading term divides that of each member of the ideal.

References:
    Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", for the algorithm.
"""

import itertools
import operator
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from ..._support.running.stopping import check_abandoned
from ..fields.field import Scalars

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


def _add_multiple(total: Multivariate, f: Multivariate, coefficient: int, shift: Monomial, scalars: Scalars) -> None:
    """total += coefficient·shift·f."""
    for monomial, entry in f.items():
        target = tuple(map(operator.add, monomial, shift))
        if value := scalars.add(total.pop(target, 0), scalars.multiply(entry, coefficient)):
            total[target] = value


def sum_of(polynomials: Iterable[Multivariate], scalars: Scalars) -> Multivariate:
    total: Multivariate = {}
    for f in filter(None, polynomials):
        _add_multiple(total, f, 1, (0,) * len(leading(f)), scalars)
    return total


def product(f: Multivariate, g: Multivariate, scalars: Scalars) -> Multivariate:
    total: Multivariate = {}
    for monomial, coefficient in f.items():
        check_abandoned()
        _add_multiple(total, g, coefficient, monomial, scalars)
    return total


def _divides_term(g: Multivariate, f: Multivariate) -> bool:
    """Whether one leading term divides the other. Both coefficients are powers of p."""
    return divides(leading(g), leading(f)) and g[leading(g)] <= f[leading(f)]


def remainder(f: Multivariate, divisors: Sequence[Multivariate], scalars: Scalars) -> Multivariate:
    """f modulo polynomials whose leading coefficients are powers of p. It is unique if they are a Gröbner basis."""
    by_coefficient = sorted(((leading(g), g) for g in divisors), key=lambda entry: entry[1][entry[0]])
    rest, result = dict(f), {}
    while rest:
        check_abandoned()
        top = leading(rest)
        lead, g = next(((lead, g) for lead, g in by_coefficient if divides(lead, top)), (top, None))
        if g is not None:
            _add_multiple(rest, g, scalars.negate(rest[top] // g[lead]), _quotient(top, lead), scalars)
        if top in rest:
            result[top] = rest.pop(top)
    return result


def _s_polynomial(f: Multivariate, g: Multivariate, scalars: Scalars) -> Multivariate:
    """The combination of two members of a basis in which their leading terms cancel."""
    lcm = tuple(map(max, leading(f), leading(g)))
    coefficient = max(f[leading(f)], g[leading(g)])
    difference: Multivariate = {}
    _add_multiple(difference, f, coefficient // f[leading(f)], _quotient(lcm, leading(f)), scalars)
    _add_multiple(difference, g, scalars.negate(coefficient // g[leading(g)]), _quotient(lcm, leading(g)), scalars)
    return difference


def _scaled(f: Multivariate, factor: int, scalars: Scalars) -> Multivariate:
    return product({(0,) * len(leading(f)): factor}, f, scalars)


def _are_coprime(f: Multivariate, g: Multivariate) -> bool:
    """Whether both are monic, with coprime leading monomials. By Buchberger's first criterion they give nothing new."""
    return f[leading(f)] == g[leading(g)] == 1 and not any(map(min, leading(f), leading(g)))


def extended_basis(basis: Sequence[Multivariate], f: Multivariate, scalars: Scalars) -> list[Multivariate]:
    """The reduced Gröbner basis of the ideal of a Gröbner basis and f, by rising leading monomials."""
    found = list(basis)
    waiting = [f]
    while waiting:
        waiting.sort(key=lambda g: max(map(sum, g), default=0), reverse=True)  # the lowest degree goes first
        if rest := remainder(waiting.pop(), found, scalars):
            power = scalars.power_of_p_in(rest[leading(rest)])
            new = _scaled(rest, scalars.inverse(rest[leading(rest)] // power), scalars)
            waiting += [_s_polynomial(new, g, scalars) for g in found if not _are_coprime(new, g)]
            if power > 1:  # this multiple has lost its leading term
                waiting.append(_scaled(new, scalars.order // power, scalars))
            found.append(new)
    reduced: list[Multivariate] = []
    for g in sorted(found, key=lambda g: (rank_of(leading(g)), g[leading(g)])):
        if not any(_divides_term(earlier, g) for earlier in reduced):
            reduced.append(remainder(g, reduced, scalars))
    return reduced


def monic_leads(basis: Sequence[Multivariate]) -> list[Monomial]:
    return [leading(g) for g in basis if g[leading(g)] == 1]


def standard_monomials(basis: Sequence[Multivariate], variables: int, most: int) -> list[Monomial]:
    """The monomials that no monic leading term divides, in rising order. Over a field they are a basis of the ring.

    The list is cut short once it has more than `most`.
    """
    leads = monic_leads(basis)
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
