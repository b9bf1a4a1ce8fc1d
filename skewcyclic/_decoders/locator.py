"""Finding the positions of errors in a cyclic code from a run of its zeros."""

import math

import numpy as np

from .._algebra import linalg
from .._algebra.cyclotomy import Roots
from .._algebra.fields import prime_field
from .._algebra.modulus import Run
from .._kernels.extension import sums_of_products
from .._support.checks import Array
from .._support.limits import check_bytes
from .._support.parallel import slices

_CHIEN_BYTES = 2**25


class Locator:
    """Berlekamp–Massey and Chien's search, on many words at once, for a length that is prime to p.

    A polynomial over GF(p^m) is an integer array (coefficients, digits, words), lowest first.
    """

    def __init__(self, roots: Roots, run: Run, max_bytes: int) -> None:
        self._n, self._p, self._run, self._max_bytes = roots.m, roots.field.order, run, max_bytes
        self._m = len(roots.minimal_polynomial) - 1
        check_bytes("The matrix of syndromes", 4 * self._n * (run.length + 1) * self._m, max_bytes)
        # The narrower the type that holds a sum of products, the more words share an instruction.
        self._type = np.int16 if (run.length + 3) * self._m * self._p**2 < 2**15 else np.int64
        self._powers, self._top = (
            roots.powers,
            (-roots.minimal_polynomial[:0:-1] % roots.field.order).astype(self._type),
        )
        # Position j stands for the locator ζ^exponents[j].
        self._exponents = np.arange(self._n, dtype=np.int64)[::-1] * run.step % self._n
        values = self._powers[np.outer(self._exponents, run.offset + np.arange(run.length, dtype=np.int64)) % self._n]
        self._syndromes = linalg.LinearMap(values.reshape(self._n, -1), prime_field(self._p))
        self._chien: dict[int, tuple[linalg.LinearMap, int]] = {}

    def __call__(self, rows: Array, erased: Array | None) -> Array:
        """True at the errors and erasures of each word that is within reach."""
        located = np.empty(rows.shape, bool)
        size = (self._run.length + 1) * self._m
        for part in slices(len(rows), size * max(1, size // 4096), 2**17):
            syndromes = self._syndromes(rows[part]).T.astype(self._type, order="C")
            syndromes = syndromes.reshape(self._run.length, self._m, syndromes.shape[1])
            located[part] = self._roots(self._polynomial(syndromes, None if erased is None else erased[part]))
        return located

    def _sums(self, x: Array, left: Array, y: Array, right: Array) -> Array:
        out = np.empty((len(left), *x.shape[1:]), x.dtype)
        room = np.empty((2 * self._m - 1, x.shape[2]), x.dtype)
        sums_of_products(x, left, y, right, self._top, self._p, room, out)
        return out

    def _combine(self, alpha: Array, f: Array, beta: Array, g: Array) -> Array:
        """α·f − β·g."""
        left = np.arange(len(f))[:, None] + [0, len(f)]
        return self._sums(np.concatenate([f, g]), left, np.stack([alpha, -beta]), 0 * left + [0, 1])

    def _polynomial(self, syndromes: Array, erased: Array | None) -> Array:
        """A multiple of the locator polynomial of errors and erasures. It needs no inverse."""
        steps, _, count = syndromes.shape
        erasures = np.zeros(count, np.int64) if erased is None else erased.sum(axis=1)
        most = min(int(erasures.max()), steps)
        f = np.zeros((steps + 1 if most else steps // 2 + 1, self._m, count), self._type)
        f[0, 0] = 1
        scale, length = f[0].copy(), erasures
        if erased is not None:
            for i, positions in enumerate(np.argsort(~erased, axis=1, kind="stable")[:, :most].T):
                locators = self._powers[self._exponents[positions]].T.astype(self._type, order="C")
                f = self._combine(scale, f, locators * (i < erasures), _times_x(f))
        previous = f
        for step in range(steps):
            terms = np.arange(min(step + 1, len(f)))[None]
            active = step >= erasures
            discrepancy = self._sums(f, terms, syndromes, step - terms)[0] * active
            shifted = _times_x(previous)
            longer = discrepancy.any(axis=0) & (2 * length <= step + erasures)
            previous = _select(longer, f, _select(active, shifted, previous) if step < most else shifted)
            f = self._combine(scale, f, discrepancy, shifted)
            scale, length = (
                _select(longer, discrepancy, scale),
                np.where(longer, step + 1 + erasures - length, length),
            )
        return f

    def _evaluation(self, terms: int) -> tuple[linalg.LinearMap, int]:
        """The map from a polynomial to a few digits of its value at each inverse locator."""
        if terms not in self._chien:
            n, m = self._n, self._m
            digits = max(1, min(m, math.ceil(math.log(16 * n, self._p)), _CHIEN_BYTES // (terms * m * n)))
            matrix = np.empty((terms, m, digits, n), self._powers.dtype)
            for term in range(terms):
                exponents = (np.arange(m)[:, None] - term * self._exponents) % n
                matrix[term] = self._powers[:, :digits][exponents].transpose(0, 2, 1)
            self._chien[terms] = linalg.LinearMap(matrix.reshape(terms * m, -1), prime_field(self._p)), digits
        return self._chien[terms]

    def _roots(self, f: Array) -> Array:
        terms, m, count = f.shape
        evaluate, digits = self._evaluation(terms)
        coefficients, zero = (
            f.reshape(-1, count).T.astype(self._powers.dtype, order="C"),
            np.empty((count, self._n), bool),
        )
        for part in slices(count, digits * self._n):
            zero[part] = np.bitwise_or.reduce(evaluate(coefficients[part]).reshape(-1, digits, self._n), axis=1) == 0
        if digits < m:
            words, positions = np.nonzero(zero)
            order = np.arange(terms)
            for part in slices(len(words), terms * m, 2**16):
                points = self._powers[-np.outer(order, self._exponents[positions[part]]) % self._n]
                points = points.transpose(0, 2, 1).astype(self._type, order="C")
                values = self._sums(np.ascontiguousarray(f[:, :, words[part]]), order[None], points, order[None])
                zero[words[part], positions[part]] = ~values[0].any(axis=0)
        return zero


def _select(which: Array, x: Array, y: Array) -> Array:
    """`np.where`, which takes five times as long on a mask that it must broadcast."""
    return np.asarray(y + (x - y) * which.astype(x.dtype))


def _times_x(f: Array) -> Array:
    return np.concatenate([0 * f[:1], f[:-1]])
