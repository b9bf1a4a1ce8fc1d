"""Weight distributions by the cheapest exact method.

References:
    The manual of GAP's package GUAVA, under CodeMacWilliamsTransform and Krawtchouk.
"""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..._spaces.base import CodeSpace
from ..._spaces.modifications import Interleaving, Modified
from ..._spaces.simplex_image import SimplexImage
from ..._support.integers import power_of_series
from .. import costs, known_weights
from ..effort import Effort
from . import counting, supports


def macwilliams(dual_counts: list[int], q: int) -> Iterator[int]:
    """The weight distribution of a code over q symbols from that of its dual, lightest first.

    A_j is the mean of the Krawtchouk value K_j(w) over the weights w of the words of the dual, where
    (j + 1)·K_(j+1)(w) = ((n − j)(q − 1) + j − q·w)·K_j(w) − (q − 1)(n − j + 1)·K_(j−1)(w).
    """
    n = len(dual_counts) - 1
    dual_size = sum(dual_counts)
    weights = np.array([weight for weight, count in enumerate(dual_counts) if count], object)
    terms = np.array([count for count in dual_counts if count], object)  # each count times its K_j
    previous = np.zeros_like(terms)
    for j in range(n + 1):
        yield int(terms.sum()) // dual_size
        following = ((n - j) * (q - 1) + j - q * weights) * terms - (q - 1) * (n - j + 1) * previous
        previous, terms = terms, following // (j + 1)


def _counts_of_mds_code(n: int, k: int, q: int) -> Iterator[int]:
    """A_w = C(n, w)·F_w, where F_w counts the words whose support is one given set of w positions.

    Puncturing and shortening keep a code MDS, and so F_w = (q − 1)·(F_(w−1) + (−1)^(w−d)·C(w − 2, d − 2)).
    """
    d = n - k + 1
    yield from [1] + [0] * (d - 1)
    with_one_support = 0
    for w in range(d, n + 1):
        with_one_support = (q - 1) * (with_one_support + (-1) ** (w - d) * math.comb(w - 2, d - 2))
        yield math.comb(n, w) * with_one_support


def _counts_of_interleaved(counts: list[int], depth: int) -> Iterator[int]:
    """The weight enumerator of an interleaved code is a power of that of its rows."""
    terms = {w: count for w, count in enumerate(counts) if w and count}
    return itertools.islice(power_of_series(lambda _: terms, depth), depth * (len(counts) - 1) + 1)


def _smaller_span(code: CodeSpace) -> costs.Span:
    """The span of the code or of its checks, whichever is smaller."""
    return costs.Span(code.field, min(code.dimension, code.redundancy), code.n, code.block)


def cost(code: CodeSpace) -> float:
    image = code.find(SimplexImage)
    span = _smaller_span(image.ring_code if image else code)
    return min(costs.of_enumeration(span), costs.of_ranks(span))


def weight_counts(code: CodeSpace, effort: Effort) -> Iterator[int]:
    """The number of codewords of each weight. It counts in the smaller of the code and its dual."""
    code.field.refuse_large("A distribution of Hamming weights")
    if image := code.find(SimplexImage):
        spread = [0] * (code.n + 1)
        unit = image.scale
        spread[: unit * image.ring_code.n + 1 : unit] = weight_counts(image.ring_code, effort)
        return iter(spread)
    if (modified := code.find(Modified)) and isinstance(modification := modified.modification, Interleaving):
        counts = list(weight_counts(modified.parent, effort))
        # A step of the recurrence multiplies two counts, which have about this many machine words.
        lengths = (1 + max(counts).bit_length() // 32) * (1 + code.dimension * math.log2(code.field.order) / 32)
        if (work := code.n * len(counts) * lengths * costs.LONG_PRODUCT) > effort.max_words:
            raise effort.refusal("The weight distribution of the interleaved code", work, "Raise 'max_words'.")
        return _counts_of_interleaved(counts, modification.depth)
    if known_weights.is_reed_solomon(code):
        return _counts_of_mds_code(code.n, code.k, code.field.order)
    work = cost(code)
    if work > effort.max_words:
        advice = "Raise 'max_words', or use minimum_distance() or distance_bounds()."
        raise effort.refusal(f"The weight distribution of {code.field.order}^{code.dimension} words", work, advice)
    span = _smaller_span(code)
    count_weights = counting.count_weights if work == costs.of_enumeration(span) else supports.count_weights
    if code.dimension <= code.redundancy:
        return iter(count_weights(code.basis(), span, effort))
    return macwilliams(count_weights(code.checks(), span, effort), code.alphabet.order)
