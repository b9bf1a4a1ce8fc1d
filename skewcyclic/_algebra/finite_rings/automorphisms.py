"""All automorphisms of a ring, by trying images for one generator after the other."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..._support.checks import Array
from ..._support.limits import LimitError, rounded
from ..._support.running.stopping import check_abandoned
from ..digits import to_digits
from ..fields import linalg
from ..polynomials.arithmetic import degree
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


def _candidates(algebra: Algebra, generator: Array, frobenius: int) -> Array:
    """The roots of the conjugate of a generator's minimal polynomial. Each is a sum of roots in the local rings."""
    field, m = algebra.field, algebra.dimension
    minimal = field.conjugate(algebra.minimal_polynomial(generator, algebra.one), frobenius)
    roots = np.zeros((1, m), field.dtype)
    for local in decomposition_of(algebra).local_rings:
        _check_trials(field.order**local.dimension)
        digits = to_digits(np.arange(field.order**local.dimension)[:, None], field.order, local.dimension)
        elements = algebra.mapped(digits, (local.subfield + local.radical).rows)
        values = np.zeros_like(elements)
        for coefficient in minimal.tolist():  # Horner's rule
            values = field.add(algebra.multiply(values, elements), field.scale(local.idempotent, coefficient))
        own = elements[~values.any(axis=1)]
        _check_trials(len(roots) * len(own))
        roots = field.add(np.repeat(roots, len(own), axis=0), np.tile(own, (len(roots), 1)))
    # A root of a divisor of that polynomial is no image.
    powers = np.stack([algebra.power(roots, exponent) for exponent in range(degree(minimal))], axis=1)
    return np.asarray(roots[[linalg.rank(rows, field) == len(rows) for rows in powers]])


def automorphisms(algebra: Algebra, frobenius: int) -> list[Array]:
    """For each automorphism that is c → c^(p^frobenius) on the field, the images of the generators."""
    field, count = algebra.field, len(algebra.letters)
    candidates = [_candidates(algebra, generator, frobenius) for generator in algebra.generators]
    _check_trials(math.prod(map(len, candidates)) // max(1, math.factorial(count)))
    # In the lexicographic order, the members of the basis in the first generators give all relations among those.
    relations: list[list[groebner.Multivariate]] = [[] for _ in range(count)]
    for f in algebra.presentation.groebner_basis:
        last = int(np.flatnonzero(groebner.leading(f))[-1])
        relations[last].append({monomial: field.conjugate(c, frobenius) for monomial, c in f.items()})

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
        for trial, rows in zip(trials, of_monomials, strict=True):
            if linalg.rank(rows, field) == len(rows):  # it is one-to-one so far
                yield from extensions(trial, done + 1)

    found = list(itertools.islice(extensions(np.zeros_like(algebra.generators), 0), _MOST_AUTOMORPHISMS + 1))
    if len(found) > _MOST_AUTOMORPHISMS:
        raise LimitError(
            f"The ring has more than {_MOST_AUTOMORPHISMS:,} automorphisms, which is the limit for a list. "
            "Name the images of the generators in 'theta', which checks them."
        )
    return sorted(found, key=lambda images: (not np.array_equal(images, algebra.generators), images[:, ::-1].tolist()))
