"""Decoding a linearized Reed–Solomon code when a part of the errors' row space or column space is known.

References:
    Silva, Kschischang and Kötter, "A rank-metric approach to error control in random network coding" (2008).
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.field import Field
from ..._algebra.fields.towers import Tower
from ..._algebra.polynomials.evaluation import Points
from ..._metrics.rank.weights import SumRank
from ..._support.checks import Array
from .welch_berlekamp import WelchBerlekamp


class BlockErasures(NamedTuple):
    """What is known of the errors in one block of each word."""

    values: Array  # [w, i] is a row erasure: an element that was added at unknown places
    patterns: Array  # [w, i] is a column erasure: a row over the subfield that was added with an unknown factor

    def part(self, words: slice) -> "BlockErasures":
        return BlockErasures(self.values[words], self.patterns[words])


def read_block_erasures(
    tower: Tower, batch: tuple[int, ...], length: int, values: object, patterns: object
) -> BlockErasures:
    """A user's row and column erasures of one block, with an entry for each word."""

    def for_each_word(entries: Array, name: str, last_axes: tuple[int, ...], wanted: str) -> Array:
        if entries.size == 0:
            return np.zeros((math.prod(batch), 0, *last_axes), entries.dtype)
        own = entries.shape[-1 - len(last_axes) :]
        if len(own) <= len(last_axes) or own[1:] != last_axes or entries.shape not in (own, batch + own):
            raise ValueError(
                f"Argument '{name}' must have the shape {wanted}, alone or after the words' batch axes {batch}, "
                f"not {entries.shape}."
            )
        return np.broadcast_to(entries, batch + own).reshape(-1, *own)

    of_rows = tower.large.read([] if values is None else values, "row_erasures")
    of_columns = tower.small.read([] if patterns is None else patterns, "column_erasures")
    return BlockErasures(
        for_each_word(of_rows, "row_erasures", (), "(ρ,)"),
        for_each_word(of_columns, "column_erasures", (length,), f"(μ, {length})"),
    )


def _without_patterns(b_and_y: Array, patterns: Array, field: Field) -> Array:
    """The combinations of the columns in which the patterns cancel. For each pattern, one column becomes zero."""
    work, words = np.concatenate([patterns, b_and_y], axis=1), np.arange(len(patterns))
    for _ in range(patterns.shape[1]):
        pattern, work = work[:, 0], work[:, 1:]
        pivots = (pattern != 0).argmax(axis=1)
        leads = np.maximum(pattern[words, pivots], 1)  # a pattern of zeros then changes nothing
        ratios = field.multiply(pattern, field.inverses(leads)[:, None])
        work = field.subtract(work, field.multiply(work[words, :, pivots][:, :, None], ratios[:, None, :]))
    return work


def correct_with_erasures(
    corrector: WelchBerlekamp, metric: SumRank, rows: Array, erased: Array, known: list[BlockErasures]
) -> tuple[Array, Array]:
    """The corrected rows, and the weight of the errors beside the erasures. That is −1 for a row that it left alone."""
    code, points = corrector.code, corrector.evaluations.points
    b_and_y = np.stack([np.broadcast_to(points.b, rows.shape).astype(rows.dtype), rows], axis=1)
    of_a, of_b_and_y = [], []
    rank_of_values = np.zeros(len(rows), np.int64)
    for positions, (values, patterns) in zip(metric.block_slices, known, strict=True):
        is_kept = ~erased[:, None, positions]
        received = _without_patterns(
            b_and_y[:, :, positions] * is_kept, metric.tower.embedded(patterns) * is_kept, code.field
        )
        # A known value v is the triple (a, 0, v), since the annihilator of the errors must vanish at it.
        of_b_and_y += [received, np.stack([np.zeros_like(values), values], axis=1)]
        of_a += [points.a[positions.start]] * (received.shape[2] + values.shape[1])
        if count := values.shape[1]:
            rank_of_values += replace(metric, n=count, blocks=(count,)).weights(values)
    b, y = np.concatenate(of_b_and_y, axis=2).swapaxes(0, 1)
    messages, weights = corrector.interpolator.at_points(Points(np.array(of_a), b), y)
    is_found = weights >= 0
    return np.where(is_found[:, None], code.encode(messages), rows), np.where(is_found, weights - rank_of_values, -1)
