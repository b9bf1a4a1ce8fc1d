"""Codes over the field that stand in for another code in the engine of `_weights`, which knows only those."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .._support.limits import check_block
from .base import CodeSpace
from .dual_numbers.modules import Module
from .dual_numbers.simplex_image import symbols_of
from .modifications import Interleaving, Modified


class Reduction(NamedTuple):
    """A code over the field whose weights tell those of another code."""

    code: CodeSpace
    lift: Callable[[Array], Array]  # from rows of `code` to codewords of the other code
    scale: int = 1  # a row weighs this many times as much as its lift


def _spreading(inner: Reduction, first: int, stride: int) -> Reduction:
    """A reduction like `inner`, whose lifted words then fill each `stride`-th coordinate of a row of zeros."""

    def lift(rows: Array) -> Array:
        words = inner.lift(rows)
        spread = np.zeros((*words.shape[:-1], stride * words.shape[-1]), words.dtype)
        spread[..., first::stride] = words
        return spread

    return inner._replace(lift=lift)


def distance_reduction(code: CodeSpace) -> Reduction:
    """A code with the same minimum distance, or the code itself if none is known. `lift` also takes a single word."""
    if isinstance(code, Module):  # u times a codeword is no heavier, and lies in u times the torsion code
        return _spreading(distance_reduction(code.torsion), 1, 2)
    modified = code.find(Modified)
    if modified and isinstance(modified.modification, Interleaving) and modified.parent.k and code.block == 1:
        # The lightest frames have one word that is not zero.
        return _spreading(distance_reduction(modified.parent), 0, modified.modification.depth)
    return Reduction(code, np.asarray)


def weight_reduction(code: CodeSpace) -> Reduction:
    """A code with a word for each codeword, so that it has all the weights. Over R it is the simplex image."""
    if isinstance(code, Module):
        return Reduction(code.simplex_image, lambda rows: symbols_of(rows, code.n), code.field.order)
    check_block("The search for words of a given weight", code.block)
    return Reduction(code, np.asarray)
