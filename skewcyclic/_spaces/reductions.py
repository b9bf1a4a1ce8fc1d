"""Codes over the field that stand in for another code in the engine of `_weights`, which knows only those."""

import numpy as np

from .._support.checks import Array
from .._support.limits import check_block
from .base import CodeSpace, Reduction
from .dual_numbers.modules import Module
from .finite_rings.modules import FiniteModule
from .modifications import Interleaving, Modified
from .simplex_image import simplex_weight, symbols_of


def _spreading(inner: Reduction, first: int, stride: int) -> Reduction:
    """A reduction like `inner`, whose lifted words then fill each `stride`-th coordinate of a row of zeros."""

    def lift(rows: Array) -> Array:
        words = inner.lift(rows)
        spread = np.zeros((*words.shape[:-1], stride * words.shape[-1]), words.dtype)
        spread[..., first::stride] = words
        return spread

    return inner._replace(lift=lift)


def distance_reduction(code: CodeSpace) -> Reduction:
    """A code with the same minimum distance, or the code itself if none is known. `lift` also takes a single word.

    A code over a `FiniteRing` needs several, which its structure `Layers` has.
    """
    if isinstance(code, Module):  # u times a codeword is no heavier, and lies in u times the torsion code
        return _spreading(distance_reduction(code.torsion), 1, 2)
    modified = code.find(Modified)
    if modified and isinstance(modified.modification, Interleaving) and modified.parent.k and not code.is_over_ring:
        # The lightest frames have one word that is not zero.
        return _spreading(distance_reduction(modified.parent), 0, modified.modification.depth)
    return Reduction(code, np.asarray)


def weight_reduction(code: CodeSpace) -> Reduction:
    """A code with a word for each codeword, so that it has all the weights. Over a ring it is the simplex image."""
    if isinstance(code, Module | FiniteModule):
        return Reduction(
            code.simplex_image,
            lambda rows: symbols_of(rows, code.n, code.field, code.block),
            simplex_weight(code.field, code.block),
        )
    check_block("The search for words of a given weight", code.block)
    return Reduction(code, np.asarray)
