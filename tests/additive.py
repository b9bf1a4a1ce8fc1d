"""Codes with three coordinates to a symbol: additive codes over GF(p³), which are linear over GF(p) alone."""

from dataclasses import dataclass

import numpy as np

import skewcyclic as sc
from skewcyclic._algebra.fields import linalg
from skewcyclic._algebra.rings.arrays import algebra_of
from skewcyclic._spaces.alphabets import Alphabet, FieldAlphabet
from skewcyclic._spaces.base import CodeSpace, StoredBound, with_structure
from skewcyclic._spaces.modifications import Modified, Shortening

from . import reference
from .helpers import field_of_order, random_matrix


@dataclass(frozen=True)
class Triples(Alphabet):
    """Users see a symbol as an element of GF(p³). Its coordinates are the digits, the lowest first."""

    block = 3
    p: int

    @property
    def scalars(self):
        return field_of_order(self.p)

    @property
    def algebra(self):
        return algebra_of(sc.FiniteRing(self.p, "u^3"))

    @property
    def whole(self):
        return FieldAlphabet(field_of_order(self.p**3))

    def write(self, rows, shape):
        return self.whole.write(self.numbers(rows).astype(np.uint8), shape)

    def word_writer(self):
        return lambda symbols, is_batch: self.write(symbols.reshape(1, -1), (1,) * is_batch)

    def word_reader(self, length):
        return lambda value: self._read_any_word(value, length)

    def _coordinates(self, value, name):
        numbers = np.asarray(self.whole.field.read(value, name))
        return (numbers[..., None] // self.p ** np.arange(3) % self.p).astype(np.uint8)

    def _advice_on_numbers(self, numbers, length):
        return ""


@dataclass(frozen=True, eq=False)
class AdditiveSpace(CodeSpace):
    """The span of 3k independent rows. A message is the coordinates at the pivots."""

    rows: np.ndarray
    is_systematic = False
    k = property(lambda self: len(self.rows) // 3)
    dimension = property(lambda self: len(self.rows))
    pivots = property(lambda self: np.arange(self.k))

    def _reduce(self):
        return linalg.eliminate(self.rows, self.field)

    def basis(self):
        return self.echelon.rows

    def checks(self):
        return linalg.complement(self.echelon, self.field)

    def encode(self, messages):
        return self.field.matmul(messages, self.basis()).astype(np.uint8)

    def messages(self, words):
        return words[:, self.echelon.pivots]


class AdditiveCode(sc.Code):
    """Its distance comes from all its words. `history` has the modifications that made it."""

    dual = _sum = _lies_in = _ambient_key = _transposed_checks = None

    def __init__(self, p, k, n, seed, *history):
        self._arguments = p, k, n, seed, *history
        self._space = self._with_distance(AdditiveSpace(Triples(p), n, 2**30, random_matrix(p, (3 * k, 3 * n), seed)))
        for modification in history:
            self._space = self._modified(self._space, modification)
        self.field = self._space.alphabet.whole.field.galois

    @staticmethod
    def _with_distance(space):
        words = space.encode(reference.vectors(space.dimension, space.field.order).astype(np.uint8))
        weights = np.count_nonzero(space.alphabet.numbers(words), axis=1)
        return with_structure(space, StoredBound(int(np.sort(weights)[1])))

    def _modified(self, parent, modification):
        rows = parent.basis()
        if isinstance(modification, Shortening):
            rows = modification.vanishing_part(rows)
        else:  # of several words in a row, each has its turn to be the one that is not zero
            depth = modification.length // parent.n or 1
            rows = modification.forward(np.kron(np.eye(depth, dtype=np.uint8), rows).reshape(-1, parent.width))
        space = AdditiveSpace(parent.alphabet, modification.length, 2**30, rows)
        assert len(rows) % 3 == 0 and not space.field.matmul(rows, modification.checks(parent.checks()).T).any()
        return self._with_distance(with_structure(space, Modified(parent, modification)))

    def _after(self, modification):
        return AdditiveCode(*self._arguments, modification)

    def _definition(self):
        return self._arguments

    @property
    def d(self):
        return self._space.find(StoredBound).distance
