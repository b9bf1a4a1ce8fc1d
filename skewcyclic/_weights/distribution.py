"""Weight distributions by the cheapest exact method."""

from collections.abc import Iterator

import numpy as np

from .._algebra.description import Description
from . import enumeration, supports
from .effort import Effort


def macwilliams(dual_counts: list[int], q: int) -> Iterator[int]:
    """The weight distribution of a code over q symbols from that of its dual, lightest first."""
    n, size = len(dual_counts) - 1, sum(dual_counts)
    weights = np.array([w for w, count in enumerate(dual_counts) if count], object)
    # Each count times its Krawtchouk value, by the three-term recurrence.
    terms = np.array([count for count in dual_counts if count], object)
    previous = 0 * terms
    for j in range(n + 1):
        yield int(terms.sum()) // size
        following = ((n - j) * (q - 1) + j - q * weights) * terms - (q - 1) * (n - j + 1) * previous
        previous, terms = terms, following // (j + 1)


def cost(dimension: int, n: int, p: int, block: int) -> float:
    smaller = min(dimension, n * block - dimension)
    return min(enumeration.cost(smaller, n, p, block), supports.cost(smaller, n, block))


def weight_counts(code: Description, effort: Effort) -> Iterator[int]:
    """The number of codewords of each weight. It builds only the smaller of the two matrices."""
    dimension, n, p, block = code.dimension, code.n, code.field.order, code.block
    work = cost(dimension, n, p, block)
    if work > effort.max_words:
        advice = "Raise 'max_words', or use minimum_distance() or distance_bounds()."
        raise effort.refusal(f"The weight distribution of {p}^{dimension} words", work, advice)
    direct = 2 * dimension <= n * block
    matrix = code.basis() if direct else code.checks()
    method = enumeration if work == enumeration.cost(len(matrix), n, p, block) else supports
    counts = method.count_weights(matrix, p, block, effort)
    return iter(counts) if direct else macwilliams(counts, p**block)
