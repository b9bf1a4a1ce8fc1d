"""Compiling now all that a later word could need, by running it on a few words of every kind."""

import functools

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.field import Field, Scalars
from .._algebra.fields.linear_map import compile_products
from .._algebra.polynomials.arithmetic import PolynomialRing
from .._algebra.spans import Span
from .._support import draws
from .corrector import Corrector
from .parity import compile_solver

# The nanoseconds that a far word may take. Only a raised `max_words`, or many searches in one word, come to more.
_LONGEST_REHEARSAL = 4e9


@functools.cache
def compile_for_field(field: Scalars) -> None:
    """The kernels that a code may turn to later: for a larger batch, for new erasures, or for a new table."""
    compile_products(field)
    compile_solver(field)
    ones = np.ones((2, 2), np.int64)
    if not isinstance(field, Field):
        Span.of(ones, field).remainders(ones)
        return
    linalg.eliminate(ones, field)
    polys = PolynomialRing(field)
    polys.divide_rows(ones, ones[0])
    polys.multiply_rows(ones, ones[0], 3)
    polys.powers_of_x(ones[0], 2)


def rehearse(corrector: Corrector) -> None:
    """Give a corrector, and each one within it, words that are far from the code, with no erasure and with one."""
    code = corrector.code
    compile_for_field(code.scalars)
    for part in corrector.parts:
        rehearse(part)
    corrector.prepare()
    rows = draws.uniform(np.random.default_rng(0), code.scalars.order, (2, code.width)).astype(code.scalars.dtype)
    rows[0] = np.eye(1, code.width, code.width - 1, rows.dtype)  # and one that has a single error
    if corrector.longest_search > _LONGEST_REHEARSAL:
        rows = rows[:1]
    for erased in None, np.eye(1, code.n, dtype=bool).repeat(len(rows), axis=0):
        corrector.correct(rows.copy(), erased)
