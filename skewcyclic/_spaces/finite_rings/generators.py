"""The polynomials by which a skew cyclic code over any finite ring is printed, or is encoded on request."""

import itertools

import numpy as np

from ..._algebra.finite_rings.ambient import FiniteAmbient
from ..._algebra.finite_rings.polynomials import trimmed
from ..._algebra.finite_rings.submodules import as_rows, as_words
from ..._algebra.spans import Span
from ..._support.checks import Array
from .modules import FiniteModule


def monic_generator(code: FiniteModule, ambient: FiniteAmbient) -> Array | None:
    """The monic right divisor of x^n − λ that generates the code, if one does. It is the last row of G."""
    if code.dimension == 0:
        return ambient.polynomial
    last = trimmed(code.standard_form()[-1])
    is_monic = len(last) == code.n - code.k + 1 and np.array_equal(last[0], code.algebra.one)
    return last if code.is_free and is_monic else None


def few_generators(code: FiniteModule, ambient: FiniteAmbient) -> list[Array]:
    """Polynomials of low degrees that generate the code, of which none is needless. They depend on the code alone."""
    if (monic := monic_generator(code, ambient)) is not None:
        return [monic]
    candidates = [(local, word) for local, found in enumerate(code.local_generators) for word in found.words]
    chosen: list[tuple[int, Array]] = []
    span = Span.zero(code.width, code.scalars)
    for local, word in sorted(candidates, key=lambda candidate: len(trimmed(candidate[1]))):
        if not span.holds(word.ravel()):
            chosen.insert(0, (local, word))
            span = ambient.closure(as_rows(word[None]), span)
    for index in reversed(range(len(chosen))):
        others = [word.ravel() for _, word in chosen[:index] + chosen[index + 1 :]]
        if others and ambient.closure(np.array(others)).dimension == code.dimension:
            del chosen[index]
    # The idempotents take a sum of words from different local rings apart again.
    by_ring = [[word for own, word in chosen if own == local] for local in range(len(code.local_generators))]
    zero = np.zeros_like(chosen[0][1])
    sums = (code.scalars.sum(np.array(words), 0) for words in itertools.zip_longest(*by_ring, fillvalue=zero))
    return [trimmed(word.astype(code.scalars.dtype)) for word in sums]


def multiples_matrix(g: Array, code: FiniteModule, ambient: FiniteAmbient) -> Array | None:
    """The G with which the word of a message m is m·g. None unless those rows are a basis of the code."""
    shifts = list(itertools.islice(ambient.shifts(ambient.word_of(g)), code.k))[::-1]
    matrix = as_words(np.array(shifts, code.scalars.dtype).reshape(code.k, code.width), code.algebra)
    return matrix if code.is_free and Span.of(code.algebra.expand(matrix), code.scalars) == code.words else None
