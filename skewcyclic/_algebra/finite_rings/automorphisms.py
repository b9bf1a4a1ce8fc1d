"""All automorphisms of a ring, by trying images for one generator after the other."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..._support.checks import Array
from ..._support.limits import LimitError, rounded
from ..._support.running.stopping import check_abandoned
from ..spans import combinations, relative_orders
from . import groebner
from .algebra import Algebra
from .decomposition import decomposition_of

_MOST_TRIALS = 2**21
_MOST_AUTOMORPHISMS = 50_000


def _check_trials(count: int) -> None:
    if count > _MOST_TRIALS:
        raise LimitError(
            f"Listing the automorphisms takes {rounded(count)} trials or more, over the limit of "
            f"{rounded(_MOST_TRIALS)}. Name the images of the generators in 'theta', which checks them."
        )


def frobenius_of_alpha(algebra: Algebra, frobenius: int) -> Array:
    """The image of the α of a Galois ring. It is a root of unity, and so the Frobenius map takes it to a power."""
    return algebra.power(algebra.generators[0], algebra.scalars.prime**frobenius)


def _orders(rows: Array, algebra: Algebra) -> list[int]:
    """What a one-to-one map keeps of a list of elements."""
    return list(relative_orders(rows, algebra.scalars))


def _candidates(algebra: Algebra, generator: Array, frobenius: int) -> Array:
    """The roots of the conjugate of a generator's minimal polynomial. Each is a sum of roots in the local rings."""
    scalars, m = algebra.scalars, algebra.dimension
    minimal = scalars.conjugate(algebra.minimal_polynomial(generator, algebra.one), frobenius)
    degree = len(minimal) - 1
    roots = np.zeros((1, m), scalars.dtype)
    for local in decomposition_of(algebra).local_rings:
        _check_trials(local.order)
        elements = combinations(local.whole.rows, local.whole.orders, scalars)
        values = np.zeros_like(elements)
        for coefficient in minimal.tolist():  # Horner's rule
            values = scalars.add(algebra.multiply(values, elements), scalars.scale(local.idempotent, coefficient))
        own = elements[~values.any(axis=1)]
        _check_trials(len(roots) * len(own))
        roots = scalars.add(np.repeat(roots, len(own), axis=0), np.tile(own, (len(roots), 1)))
    # A root of a divisor of that polynomial is no image.
    powers = np.stack([algebra.power(roots, exponent) for exponent in range(degree)], axis=1)
    orders = _orders(algebra.powers(generator, degree, algebra.one), algebra)
    return np.asarray(roots[[_orders(rows, algebra) == orders for rows in powers]])


def automorphisms(algebra: Algebra, frobenius: int) -> list[Array]:
    """For each automorphism that is this power of the Frobenius map on the base, the images of the generators."""
    scalars, count = algebra.scalars, len(algebra.letters)
    candidates = [frobenius_of_alpha(algebra, frobenius)[None]] if algebra.base.modulus else []
    candidates += [_candidates(algebra, generator, frobenius) for generator in algebra.generators[len(candidates) :]]
    _check_trials(math.prod(map(len, candidates)) // max(1, math.factorial(count)))
    # In the lexicographic order, the members of the basis in the first generators give all relations among those.
    relations: list[list[groebner.Multivariate]] = [[] for _ in range(count)]
    for f in algebra.presentation.groebner_basis:
        last = int(np.flatnonzero(groebner.leading(f))[-1])
        relations[last].append({monomial: scalars.conjugate(c, frobenius) for monomial, c in f.items()})

    def extensions(images: Array, done: int) -> Iterator[Array]:
        check_abandoned()
        if done == count:
            yield images
            return
        trials = np.repeat(images[None], len(candidates[done]), axis=0)
        trials[:, done] = candidates[done]
        for f in relations[done]:
            trials = trials[~algebra.value(f, trials).any(axis=1)]
        monomials = [monomial for monomial in algebra.presentation.monomials if not any(monomial[done + 1 :])]
        of_monomials = np.stack([algebra.value({monomial: 1}, trials) for monomial in monomials], axis=1)
        orders = _orders(np.array([algebra.element({monomial: 1}) for monomial in monomials]), algebra)
        for trial, rows in zip(trials, of_monomials, strict=True):
            if _orders(rows, algebra) == orders:  # it is one-to-one so far
                yield from extensions(trial, done + 1)

    found = list(itertools.islice(extensions(np.zeros_like(algebra.generators), 0), _MOST_AUTOMORPHISMS + 1))
    if len(found) > _MOST_AUTOMORPHISMS:
        raise LimitError(
            f"The ring has more than {_MOST_AUTOMORPHISMS:,} automorphisms, which is the limit for a list. "
            "Name the images of the generators in 'theta', which checks them."
        )
    own = slice(count - len(algebra.own_letters), None)
    return sorted(found, key=lambda x: (not np.array_equal(x[own], algebra.generators[own]), x[:, ::-1].tolist()))
