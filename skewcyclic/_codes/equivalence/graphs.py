"""The coloured graph of a set of words, whose isomorphisms are the monomial maps between two such sets.

Vertex i·(q − 1) + j stands for the value α^j at position i, and has an edge to the value α^(j+1) there. So an
isomorphism takes the values of one position to those of another, and multiplies them by one factor. Each multiple of
each word has a vertex too, with an edge to each of its nonzero entries. Canonical forms and groups come from bliss,
in igraph.
"""

import contextlib
import importlib
import sys
from collections.abc import Iterator
from types import ModuleType
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.field import Field
from ..._support.arrays import digest
from ..._support.checks import Array
from .maps import PlainMap
from .spanning_words import WordClass

# How bliss picks the cell to split: the first of the smallest that have the most nontrivial links to others.
_SPLITTING = "fsm"


def _igraph() -> ModuleType:
    try:
        return importlib.import_module("igraph")
    except ImportError as error:
        raise ImportError(
            "Equivalence and automorphism groups need the package igraph. Install it with 'pip install igraph', or "
            "install skewcyclic with its extra 'equivalence'."
        ) from error


@contextlib.contextmanager
def _interruptible() -> Iterator[None]:
    """Let Ctrl-C end a call of igraph.

    bliss stops but igraph still returns, which Python reports as a `SystemError` with the true cause.
    """
    try:
        yield
    except SystemError as error:
        if error.__cause__ is None:
            raise
        raise error.__cause__ from None


def _as_map(images_of_vertices: Array, field: Field, n: int, frobenius: int = 0) -> PlainMap:
    """The value 1 at a position goes to the new position, and there to the factor."""
    units = field.order - 1
    positions, exponents = np.divmod(images_of_vertices[: n * units : units], units)
    permutation = np.argsort(positions)
    return PlainMap(permutation, field.powers(field.alpha, units)[exponents[permutation]], frobenius)


class CanonicalForm(NamedTuple):
    """A numbering of the vertices after which isomorphic graphs are equal."""

    graph_hash: str
    values: Array  # the vertices of the values, in the order of their new numbers


def map_between(one: CanonicalForm, other: CanonicalForm, field: Field, frobenius: int) -> PlainMap | None:
    """The map between two graphs, or None. The first graph is of words after this power of the Frobenius map."""
    if one.graph_hash != other.graph_hash:
        return None
    return _as_map(other.values[np.argsort(one.values)], field, len(one.values) // (field.order - 1), frobenius)


class WordGraph:
    """The graph of the words after a power of the Frobenius map. With `keeps_values`, each value has its own colour."""

    @_interruptible()
    def __init__(self, classes: list[WordClass], field: Field, n: int, keeps_values: bool, frobenius: int = 0) -> None:
        self._field, self._n = field, n
        units = field.order - 1
        exponents, values = np.arange(units), np.arange(n * units)
        logs = field.logarithms(field.alpha) * field.characteristic**frobenius
        colours = [values % units if keeps_values else 0 * values]
        cycles = np.stack([values, values - values % units + (values + 1) % units])
        edges = [cycles if units > 1 else cycles[:, :0]]
        vertices = len(values)
        for number, (_, words) in enumerate(classes):
            rows, positions = np.nonzero(words)
            sources = vertices + rows[:, None] * units + exponents
            targets = positions[:, None] * units + (logs[words[rows, positions]][:, None] + exponents) % units
            edges.append(np.stack([sources.ravel(), targets.ravel()]))
            colours.append(np.full(len(words) * units, units + number))
            vertices += len(words) * units
        self._edges, self._colours = np.hstack(edges), np.concatenate(colours)
        # igraph reads these pairs faster than an array. No Python code makes them, since it would miss a Ctrl-C there.
        pairs = zip(self._edges[0].data, self._edges[1].data, strict=True)
        self._graph = _igraph().Graph(vertices, pairs, directed=True)

    @_interruptible()
    def canonical_form(self) -> CanonicalForm:
        count = len(self._colours)
        permutation = self._graph.canonical_permutation(_SPLITTING, self._colours.tolist())
        # The versions of igraph differ in which way round that is, and each one's `permute_vertices` knows.
        numbered = _igraph().Graph(count, vertex_attrs={"number": range(count)})
        old_numbers = np.array(numbered.permute_vertices(permutation).vs["number"])
        sources, targets = np.argsort(old_numbers)[self._edges]
        edges = np.stack(np.divmod(np.sort(sources * count + targets), count))
        values = old_numbers[old_numbers < self._n * (self._field.order - 1)]
        return CanonicalForm(digest(edges) + digest(self._colours[old_numbers]), values)

    @_interruptible()
    def generators(self) -> list[PlainMap]:
        """The generators of the graph's automorphism group."""
        found = self._graph.automorphism_group(_SPLITTING, self._colours.tolist())
        return [_as_map(np.array(images), self._field, self._n) for images in found]

    @_interruptible()
    def group_order(self) -> int:
        """No two words have the same entries, so each monomial map is just one automorphism."""
        # igraph reads the number from text, of which Python takes only so many digits. n!·q^n is below (n·q)^n.
        most_digits = sys.get_int_max_str_digits()
        is_long = 0 < most_digits < self._n * len(str(self._n * self._field.order))
        try:
            if is_long:
                sys.set_int_max_str_digits(0)
            return int(self._graph.count_automorphisms(_SPLITTING, self._colours.tolist()))
        finally:
            if is_long:
                sys.set_int_max_str_digits(most_digits)
