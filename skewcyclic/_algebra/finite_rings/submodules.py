"""Submodules of R^n. One is the `Span` over the scalars of its words, each of which is a row of n·m coordinates."""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array
from ..inner_products import InnerProduct
from ..spans import Span
from .algebra import Algebra, check_conjugation
from .decomposition import decomposition_of


def as_words(rows: Array, algebra: Algebra) -> Array:
    """Rows of coordinates with the coordinates of each symbol on an axis of their own."""
    return rows.reshape(*rows.shape[:-1], rows.shape[-1] // algebra.dimension, algebra.dimension)


def as_rows(words: Array) -> Array:
    return words.reshape(*words.shape[:-2], words.shape[-2] * words.shape[-1])


def span_over_ring(words: Array, algebra: Algebra) -> Span:
    return Span.of(algebra.expand(words), algebra.scalars)


def scaled(module: Span, elements: Array, algebra: Algebra) -> Span:
    """The span of the products of the words with these elements."""
    products = [as_rows(algebra.scale(as_words(module.rows, algebra), element)) for element in elements]
    return Span.of(np.vstack([module.rows[:0], *products]), algebra.scalars)


def orthogonal_to(words: Array, algebra: Algebra) -> Span:
    """The words whose inner product over the ring with each of these is zero."""
    return algebra.all_words(words.shape[1]).preimage(algebra.expand(words.transpose(1, 0, 2)))


def dual_of(module: Span, algebra: Algebra, inner: InnerProduct) -> Span:
    return orthogonal_to(as_words(inner.conjugate(module.rows), algebra), algebra)


def has_duality(module: Span, name: str, algebra: Algebra, inner: InnerProduct, within: Span | None = None) -> bool:
    """Whether a module is "self_orthogonal", "dual_containing", "self_dual" or "lcd", by the definitions.

    Args:
        within: A summand of R^n that holds the module and is orthogonal to the rest. The dual is taken within it.
    """
    check_conjugation(algebra, inner)
    dual = dual_of(module, algebra, inner)
    if within is not None:
        dual &= within
    if name == "lcd":
        return (module & dual).dimension == 0
    if name == "self_dual":
        return module == dual
    return module <= dual if name == "self_orthogonal" else dual <= module


def local_dimensions(module: Span, algebra: Algebra) -> tuple[int, ...]:
    """The dimension of the part of a module in each local ring."""
    others = [scaled(module, e[None], algebra).dimension for e in decomposition_of(algebra).idempotents[1:]]
    return module.dimension - sum(others), *others


def is_projective(module: Span, algebra: Algebra) -> bool:
    """Whether the part in each local ring is free. Then it has as many words as its generators can span."""
    for local in decomposition_of(algebra).local_rings:
        if local.radical.dimension:
            whole, radical = (scaled(module, x, algebra) for x in (local.idempotent[None], local.radical_generators))
            if whole.dimension * local.degree != (whole.dimension - radical.dimension) * local.dimension:
                return False
    return True


class Layer(NamedTuple):
    """The rows of a `LayeredForm` that start in one layer of the ring.

    Attributes:
        local: The number of its local ring.
        coordinates: Those of a symbol in the `layer_basis` that belong to the layer.
        words: The rows, as words in the usual basis.
        span: Their entries in this layer, which are in echelon form over the residue field of the scalars.
    """

    local: int
    coordinates: slice
    words: Array
    span: Span


def layered_form(module: Span, algebra: Algebra) -> list[Layer]:
    """The echelon form in which the layers of the ring follow each other, and within each the positions."""
    parts = decomposition_of(algebra)
    n = module.width // algebra.dimension
    in_layers = algebra.mapped(as_words(module.rows, algebra), parts.to_layers)
    places = [(local, place) for local, slices in enumerate(parts.layer_slices) for place in slices]
    by_layers = np.hstack([as_rows(in_layers[..., place]) for _, place in places])
    # The words ride along on the right, where no pivot falls.
    form = Span.of(np.hstack([by_layers, module.rows]), algebra.scalars)
    layers = []
    for local, place in places:
        first, end = n * place.start, n * place.stop
        chosen = (first <= form.pivots) & (form.pivots < end)
        entries = parts.layer_entries(form.rows[chosen, first:end])
        span = Span(algebra.scalars.residue_field, entries, form.pivots[chosen] - first)
        layers.append(Layer(local, place, as_words(form.rows[chosen, by_layers.shape[1] :], algebra), span))
    return layers


class Generators(NamedTuple):
    """The fewest words that generate the part of a module in one local ring."""

    words: Array
    positions: Array  # of their pivots


def _with_new_pivots_first(layers: list[Layer], degree: int) -> tuple[Array, Array]:
    """The words of the layers and their pivots' positions. In each layer, those at an earlier position come last."""
    words, positions = layers[0].words, layers[0].span.pivots // degree
    for layer in layers[1:]:
        own = layer.span.pivots // degree
        order = np.argsort(np.isin(own, positions), kind="stable")
        words, positions = np.concatenate([words, layer.words[order]]), np.concatenate([positions, own[order]])
    return words, positions


def local_generators(module: Span, layers: list[Layer], algebra: Algebra) -> list[Generators]:
    """The first rows of the layered form that are a basis modulo the radical. By Nakayama's lemma they generate."""
    found = []
    for number, local in enumerate(decomposition_of(algebra).local_rings):
        f = local.degree
        own = [layer for layer in layers if layer.local == number]
        words, positions = _with_new_pivots_first(own, f)
        # The f rows of one pivot are the multiples of one word, and the last of them has the entry 1.
        needed = scaled(module, local.radical_generators, algebra).new_rows(as_rows(words))[f - 1 :: f]
        found.append(Generators(words[needed], positions[needed]))
    return found


def joined(generators: list[Generators], algebra: Algebra) -> Array:
    """The standard form, whose row i is the sum of the generators number i of all local rings."""
    longest = max((local.words for local in generators), key=len)
    matrix = np.zeros_like(longest)
    for words, _ in generators:
        matrix[: len(words)] = algebra.scalars.add(matrix[: len(words)], words)
    return matrix


def standard_form(module: Span, algebra: Algebra) -> Array:
    """The fewest generators of a module, as a matrix over the ring that depends on the module alone."""
    return joined(local_generators(module, layered_form(module, algebra), algebra), algebra)
