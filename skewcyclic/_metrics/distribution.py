"""The weight distribution in a `SymbolMetric`, from the words of the code or from those of its dual.

A row y of the dual over the scalars gives a character χ_y of the words. By Poisson's formula, the weight enumerator is
the mean over y of the product over the positions of the *transform* Σ χ_y(x)·z^weight(x), summed over the symbols x.
That transform depends only on the *class* of the symbol of y. So it is enough to count the rows of the dual by their
*composition*, which is their number of symbols in each class.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from .._algebra.finite_rings.submodules import as_words
from .._algebra.spans import Span, kernel_of, relative_orders
from .._spaces.base import CodeSpace, coset_count
from .._support.checks import Array
from .._support.integers import ceil_div
from .._support.limits import MAX_BYTES, check_bytes
from .._support.running.stopping import check_abandoned
from .._weights import costs
from .._weights.effort import Effort
from .enumeration import Sums, counting_cost, key_counts
from .symbol_weights import Block, Homogeneous, Lee, SymbolMetric

# A composition is counted as one number below this.
_LARGEST_KEY = 2**63
# The cost of one product of two coefficients of a polynomial, in the words of `_weights/costs.py`.
_PRODUCT = 2000

# The coefficient of each power of z.
_Transform = dict[int, int]


class _Classes(NamedTuple):
    """The classes of the symbols of the dual in one block. The first is that of the trivial character."""

    of_symbols: Callable[[Array], Array]
    transforms: list[_Transform]


def _class_count(metric: SymbolMetric, block: Block) -> int:
    if isinstance(metric, Lee):
        return block.quotient.order // 2 + 1
    return 3 if isinstance(metric, Homogeneous) else 2


def _root_of_unity(code: CodeSpace) -> tuple[int, int]:
    """A number ζ, and the value N at ζ of the m-th cyclotomic polynomial, which is larger than the number of words.

    Modulo N, this ζ satisfies all that a primitive m-th root of unity does, and so sums of characters come out right.
    """
    m, p = code.scalars.order, code.scalars.prime
    root = 2 ** ceil_div((p**code.ambient_dimension).bit_length(), m - m // p)
    return root, (root**m - 1) // (root ** (m // p) - 1)


def _classes(code: CodeSpace, metric: SymbolMetric, block: Block) -> _Classes:
    quotient, order = block.quotient, block.quotient.order

    def is_nontrivial(symbols: Array, on: Span) -> Array:
        return np.asarray(metric.algebra.mapped(symbols, on.rows.T).any(axis=-1), np.int64)

    if isinstance(metric, Lee):  # the class of y is ±y
        root, modulus = _root_of_unity(code)
        powers = [pow(root, j * code.scalars.order // order, modulus) for j in range(order)]
        transforms = [
            {w: sum(powers[y * x % order] for x in {w, -w % order}) for w in range(order // 2 + 1)}
            for y in range(order // 2 + 1)
        ]
        return _Classes(lambda y: np.minimum(y[..., 0] % order, order - y[..., 0] % order), transforms)
    trivial = {0: 1, **metric.counts(quotient, metric.heaviest(quotient))}
    if not isinstance(metric, Homogeneous):
        return _Classes(lambda y: is_nontrivial(y, quotient.elements), [trivial, {0: 1, 1: -1}])
    # A character that is not trivial on an ideal sums to zero over it.
    q, usual, heaviest = metric.local_ring.residue_order, metric.usual_weight(quotient), metric.heaviest(quotient)
    return _Classes(
        lambda y: is_nontrivial(y, quotient.elements) + is_nontrivial(y, metric.socle),
        [trivial, {0: 1, usual: -q, heaviest: q - 1}, {0: 1, heaviest: -1}],
    )


def _times(f: Array, transform: _Transform, modulus: int | None) -> Array:
    check_abandoned()
    product = np.zeros(len(f) + max(transform), object)
    for power, coefficient in transform.items():
        product[power : power + len(f)] += f * coefficient
    return product if modulus is None else product % modulus


def _plus(f: Array, g: Array) -> Array:
    shorter, longer = sorted((f, g), key=len)
    return np.concatenate([longer[: len(shorter)] + shorter, longer[len(shorter) :]])


def _substituted(counts: dict[tuple[int, ...], int], transforms: Sequence[_Transform], modulus: int | None) -> Array:
    """The sum of each count times the product of the powers of the transforms that its composition gives."""
    powers_of_last = [np.ones(1, object)]
    for _ in range(max(composition[-1] for composition in counts)):
        powers_of_last.append(_times(powers_of_last[-1], transforms[-1], modulus))

    def by_horners_rule(compositions: list[tuple[int, ...]], place: int) -> Array:
        """The terms of sorted compositions that agree before a place, summed without the factors before it."""
        if place == len(transforms) - 1:
            return np.asarray(powers_of_last[compositions[0][-1]] * counts[compositions[0]])
        groups = {key: list(group) for key, group in itertools.groupby(compositions, lambda c: c[place])}
        total = np.zeros(1, object)
        for exponent in reversed(range(max(groups) + 1)):
            if exponent in groups:
                total = _plus(total, by_horners_rule(groups[exponent], place + 1))
            if exponent:
                total = _times(total, transforms[place], modulus)
        return total

    total = by_horners_rule(sorted(counts), 0)
    return total if modulus is None else total % modulus


def _dual_sums(code: CodeSpace) -> Sums:
    """One row of the dual for each character. Rows that are orthogonal to all words give the trivial one."""
    scalars, checks = code.scalars, code.checks()
    trivial = checks[:0] if code.alphabet.is_full else kernel_of(code.alphabet.all_words(code.n).rows.T, scalars).rows
    return Sums(scalars, checks, relative_orders(np.vstack([trivial, checks]), scalars)[len(trivial) :])


def _radices(metric: SymbolMetric) -> list[int]:
    """The key of a composition has a digit for each class, but for the first of each block."""
    return [len(block.positions) + 1 for block in metric.blocks for _ in range(_class_count(metric, block) - 1)]


def _from_dual(code: CodeSpace, metric: SymbolMetric, effort: Effort) -> list[int]:
    classes = [_classes(code, metric, block) for block in metric.blocks]
    radices = _radices(metric)
    places = iter(np.cumprod([1, *radices[:-1]]).tolist())
    keys = [np.array([0, *itertools.islice(places, len(own.transforms) - 1)]) for own in classes]

    def keys_of(rows: Array) -> Array:
        found = np.empty((len(rows), code.n), np.int64)
        for (_, positions), own, of_class in zip(metric.blocks, classes, keys, strict=True):
            found[:, positions] = of_class[own.of_symbols(as_words(rows, metric.algebra)[:, positions])]
        return found

    def composition(key: int) -> tuple[int, ...]:
        numbers = []
        for (_, positions), of_class in zip(metric.blocks, keys, strict=True):
            digits = [key // place % (len(positions) + 1) for place in of_class[1:].tolist()]
            numbers += [len(positions) - sum(digits), *digits]
        return tuple(numbers)

    counts = key_counts(_dual_sums(code), code, keys_of, math.prod(radices) - 1, effort)
    transforms = [transform for own in classes for transform in own.transforms]
    modulus = _root_of_unity(code)[1] if isinstance(metric, Lee) else None
    total = _substituted({composition(key): count for key, count in counts.items()}, transforms, modulus)
    return [int(coefficient) // coset_count(code) for coefficient in total]


def _from_words(code: CodeSpace, metric: SymbolMetric, effort: Effort) -> list[int]:
    def keys_of(rows: Array) -> Array:
        found = np.empty((len(rows), code.n), np.int64)
        for quotient, positions in metric.blocks:
            found[:, positions] = metric.of_symbols(as_words(rows, metric.algebra)[:, positions], quotient)
        return found

    counts = key_counts(Sums.of(Span(code.scalars, *code.echelon)), code, keys_of, metric.largest_weight, effort)
    return [counts[weight] for weight in range(metric.largest_weight + 1)]


def _cost_from_dual(code: CodeSpace, metric: SymbolMetric) -> float:
    if sum(_class_count(metric, block) for block in metric.blocks) > 64 or math.prod(_radices(metric)) > _LARGEST_KEY:
        return math.inf
    sizes = ((len(block.positions), _class_count(metric, block)) for block in metric.blocks)
    compositions = math.prod(math.comb(length + count - 1, length) for length, count in sizes)
    products = min(coset_count(code) * code.n, compositions) * metric.largest_weight * len(_radices(metric))
    return counting_cost(coset_count(code), code.n) + min(products, costs.ENDLESS) * _PRODUCT


def weight_counts(code: CodeSpace, metric: SymbolMetric, effort: Effort) -> list[int]:
    """The number of codewords of each weight, from 0 to the largest of any word."""
    what = f"The list of {metric.largest_weight + 1:,} counts"
    check_bytes(what, 8 * metric.largest_weight, MAX_BYTES, "Use minimum_distance() or distance_bounds().")
    order = code.scalars.residue_field.order
    from_words, from_dual = counting_cost(order**code.dimension, code.n), _cost_from_dual(code, metric)
    if (cost := min(from_words, from_dual)) > effort.max_words:
        advice = "Raise 'max_words', or use minimum_distance() or distance_bounds()."
        raise effort.refusal(f"The weight distribution of {order}^{code.dimension} words", cost, advice)
    return _from_words(code, metric, effort) if from_words <= from_dual else _from_dual(code, metric, effort)
