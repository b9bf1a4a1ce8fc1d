"""Finding the positions of errors in a constacyclic code from a run of its zeros.

The zeros lie in an extension of degree m. There, an element for each of many words is an array of shape (m, words), as
in `_kernels/field/extension.py`, and a polynomial for each is an array of such elements, lowest degree first.

References:
    The source of galois.BCH.decode has the steps: Berlekamp–Massey, Chien's search and Forney's formula.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.linear_map import LinearMap
from ..._algebra.polynomials.cyclotomy import Roots
from ..._algebra.polynomials.modulus import RunOfZeros
from ..._algebra.polynomials.recurrences import berlekamp_massey, times_x
from ..._kernels.field.extension import FieldExtension, Multiplicands, sums_of_products
from ..._support.checks import Array
from ..._support.limits import check_bytes
from ..._support.running.parallel import slices

# The digits of all the polynomials that are worked on together, so that they stay in the cache.
_DIGITS_AT_ONCE = 2**17
_DIGITS_TO_CONFIRM_AT_ONCE = 2**16
# Past this many digits a polynomial takes so long that still fewer go together, and Ctrl-C gets in.
_LONG_POLYNOMIAL = 4096
# Chien's search first tests so many digits of each value that one word in this many has a false root,
_WORDS_TO_A_FALSE_ROOT = 16
# unless its matrix would have more entries than this.
_CHIEN_ENTRIES = 2**25


class _Evaluation(NamedTuple):
    first_digits: LinearMap  # from a polynomial to those of its value at each inverse locator
    digits: int


@functools.lru_cache(maxsize=16)
def _two_term_sums(terms: int) -> tuple[Array, Array]:
    """For each coefficient of α·f + β·g, the numbers of its factors among those of f and g, and among α and β."""
    of_f_and_g = np.arange(terms)[:, None] + [0, terms]
    return of_f_and_g, np.tile([0, 1], (terms, 1))


def locator_exponents(roots: Roots, run: RunOfZeros) -> Array:
    """Position j has the locator X_j = ζ^exponents[j]."""
    return np.arange(roots.m, dtype=np.int64)[::-1] * run.stride % roots.m


def syndrome_matrix(roots: Roots, run: RunOfZeros, degrees: Array | None = None) -> Array:
    """[j, i] has the digits of the power of position j at zero i of the run: δ^(first·degree)·X_j^(offset + i).

    The `degrees` are those of a whole word, unless others are given.
    """
    degrees = np.arange(roots.m, dtype=np.int64)[::-1] if degrees is None else degrees
    orders = run.offset + np.arange(run.length, dtype=np.int64)
    return roots.digits(roots.first * degrees[:, None], np.outer(degrees * run.stride % roots.m, orders))


class Locator:
    """Berlekamp–Massey and Chien's search, on many words at once, for a modulus with no repeated root."""

    def __init__(self, roots: Roots, run: RunOfZeros, max_bytes: int) -> None:
        n = roots.m
        self._n = n
        self._m = len(roots.minimal_polynomial) - 1
        self._field = roots.field
        self._run = run
        check_bytes("The matrix of syndromes", 4 * n * (run.length + 1) * self._m, max_bytes)
        # The narrower the type that holds a sum of products, the more words share an instruction.
        self._type = self._field.accumulator((run.length + 3) * self._m)
        self._roots = roots
        top = self._field.negate(roots.minimal_polynomial[:0:-1])
        self._extension = FieldExtension(self._field.kernel, top.astype(self._type))
        self._exponents = locator_exponents(roots, run)
        self._syndromes = LinearMap(syndrome_matrix(roots, run).reshape(n, -1), self._field)
        self._evaluations: dict[int, _Evaluation] = {}

    def __call__(self, rows: Array, erased: Array | None) -> Array:
        """True at the errors and erasures of each word that is within reach."""
        located = np.empty(rows.shape, bool)
        digits = (self._run.length + 1) * self._m
        for part in slices(len(rows), digits * max(1, digits // _LONG_POLYNOMIAL), _DIGITS_AT_ONCE):
            syndromes = self._syndromes(rows[part]).T.astype(self._type, order="C")
            syndromes = syndromes.reshape(self._run.length, self._m, syndromes.shape[1])
            located[part] = self._positions(self._polynomial(syndromes, None if erased is None else erased[part]))
        return located if erased is None else located | erased

    def _sums(self, x: Multiplicands, y: Multiplicands) -> Array:
        words = x.elements.shape[2]
        out = np.empty((len(x.numbers), self._m, words), self._type)
        sums_of_products(self._extension, x, y, np.empty((2 * self._m - 1, words), self._type), out)
        return out

    def _combine(self, alpha: Array, f: Array, beta: Array, g: Array) -> Array:
        """α·f − β·g."""
        of_f_and_g, of_alpha_and_beta = _two_term_sums(len(f))
        scalars = np.stack([alpha, self._field.negate(beta)])
        return self._sums(Multiplicands(np.concatenate([f, g]), of_f_and_g), Multiplicands(scalars, of_alpha_and_beta))

    def _dot(self, x: Array, y: Array) -> Array:
        terms = np.arange(len(x))[None]
        return np.asarray(self._sums(Multiplicands(x, terms), Multiplicands(np.ascontiguousarray(y), terms))[0])

    def _forney_syndromes(self, syndromes: Array, erased: Array, erasures: Array) -> Array:
        """The syndromes times the product of 1 − X_j·x over e erasures. Past the first e, only the errors show."""
        one = np.zeros_like(syndromes[0])
        one[0] = 1
        erased_first = np.argsort(~erased, axis=1, kind="stable")
        for i in range(min(int(erasures.max()), len(syndromes))):
            locators = self._roots.digits(0, self._exponents[erased_first[:, i]]).T.astype(self._type, order="C")
            syndromes = self._combine(one, syndromes, locators * (i < erasures), times_x(syndromes))
        later = np.minimum(np.arange(len(syndromes))[:, None] + erasures, len(syndromes) - 1)
        return np.take_along_axis(syndromes, later[:, None], axis=0)[: len(syndromes) - erasures.min()]

    def _polynomial(self, syndromes: Array, erased: Array | None) -> Array:
        """A multiple of the locator polynomial of the errors."""
        count, sizes = len(syndromes), None
        if erased is not None:
            erasures = erased.sum(axis=1)
            syndromes, sizes = self._forney_syndromes(syndromes, erased, erasures), count - erasures
        return berlekamp_massey(syndromes, count // 2 + 1, self._dot, self._combine, sizes)[0]

    def _evaluation(self, terms: int) -> _Evaluation:
        if terms not in self._evaluations:
            n, m = self._n, self._m
            enough = math.ceil(math.log(_WORDS_TO_A_FALSE_ROOT * n, self._field.order))
            digits = max(1, min(m, enough, _CHIEN_ENTRIES // (terms * m * n)))
            matrix = np.empty((terms, m, digits, n), self._field.dtype)
            for term in range(terms):
                # Digit i of this coefficient adds δ^i·X_j^(−term) to the value at position j.
                values = self._roots.digits(np.arange(m)[:, None], -term * self._exponents, digits)
                matrix[term] = values.transpose(0, 2, 1)
            self._evaluations[terms] = _Evaluation(LinearMap(matrix.reshape(terms * m, -1), self._field), digits)
        return self._evaluations[terms]

    def _positions(self, f: Array) -> Array:
        """For each word and position j, whether f(1/X_j) = 0."""
        terms, m, words = f.shape
        first_digits, digits = self._evaluation(terms)
        coefficients = f.reshape(-1, words).T.astype(self._field.dtype, order="C")
        is_root = np.empty((words, self._n), bool)
        for part in slices(words, digits * self._n):
            values = first_digits(coefficients[part]).reshape(-1, digits, self._n)
            is_root[part] = np.bitwise_or.reduce(values, axis=1) == 0
        if digits < m:
            self._confirm(f, is_root)
        return is_root

    def _confirm(self, f: Array, is_root: Array) -> None:
        """Test all the digits of the values whose first ones are zero."""
        words, positions = np.nonzero(is_root)
        degrees = np.arange(len(f))
        for part in slices(len(words), len(f) * self._m, _DIGITS_TO_CONFIRM_AT_ONCE):
            powers = self._roots.digits(0, -np.outer(degrees, self._exponents[positions[part]]))
            powers = powers.transpose(0, 2, 1).astype(self._type, order="C")
            coefficients = np.ascontiguousarray(f[:, :, words[part]])
            (values,) = self._sums(Multiplicands(coefficients, degrees[None]), Multiplicands(powers, degrees[None]))
            is_root[words[part], positions[part]] = ~values.any(axis=0)
