"""Rings modulo p^e and their metrics from the definitions, in the terms of `finite_twin.py`."""

import functools
import itertools

import numpy as np
from hypothesis import strategies as st

import skewcyclic as sc

from .finite_twin import TwinPolynomials, TwinRing

# The base, the relations, the order of each basis element, and the coefficients of u². In a Galois ring, u is α.
RINGS = {
    "Z4": ("Z4", "", [4], None),
    "Z8": ("Z8", "", [8], None),
    "Z9": ("Z9", "", [9], None),
    "GR(4, 2)": ("GR(4, 2)", "", [4, 4], [3, 3]),
    "Z4 + uZ4": ("Z4", "u^2", [4, 4], [0, 0]),
    "Z4[u]/(2u, u^2)": ("Z4", "2u, u^2", [4, 2], [0, 0]),  # not Frobenius
    "Z4[u]/(2u, u^2 - 2)": ("Z4", "2u, u^2 = 2", [4, 2], [2, 0]),  # a chain ring that is not free
    "Z4[u]/(u^2 - 2)": ("Z4", "u^2 = 2", [4, 4], [2, 0]),
    "Z4 x Z4": ("Z4", "u^2 = u", [4, 4], [0, 1]),
    "Z4 x F2": ("Z4", "u^2 = u, 2u", [4, 2], [0, 1]),
    "Z9[u]/(3u, u^2 - 3)": ("Z9", "3u, u^2 = 3", [9, 3], [3, 0]),
}


class ModularTwin(TwinRing):
    def __init__(self, base, relations, orders, square):
        self.ours, self.orders, self.is_galois = sc.FiniteRing(base, relations), orders, base.startswith("GR")
        self.letters = [] if square is None else ["α" if self.is_galois else "u"]
        self.order, self.q = int(np.prod(orders)), 0
        self.b, self.a = np.divmod(np.arange(self.order), orders[0])  # of a + b·u
        a, b, (s, t) = self.a, self.b, square or (0, 0)
        self.add = self.number(a[:, None] + a, b[:, None] + b)
        self.multiply = self.number(
            np.outer(a, a) + s * np.outer(b, b), np.outer(a, b) + np.outer(b, a) + t * np.outer(b, b)
        )
        self.negate = self.add.argmin(axis=1)
        self.units = np.flatnonzero((self.multiply == 1).any(axis=1)).tolist()

    def number(self, a, b):
        return a % self.orders[0] + self.orders[0] * (b % (self.order // self.orders[0]))

    def _is_additive(self, table):
        return (table[self.add] == self.add[table[:, None], table]).all()

    def theta(self, images, frobenius):
        table = self.add[self.a, self.multiply[self.b, (*images, 0)[0]]]
        keeps_products = (table[self.multiply] == self.multiply[table[:, None], table]).all()
        return table if keeps_products and self._is_additive(table) and len(set(table.tolist())) == self.order else None

    def delta(self, theta, images, of_alpha):
        table = self.multiply[self.b, (*images, 0)[0]]
        by_rule = self.add[self.multiply[theta[:, None], table], self.multiply[table[:, None], np.arange(self.order)]]
        return table if self._is_additive(table) and (table[self.multiply] == by_rule).all() else None

    def arguments(self, images, derivatives, of_alpha=0):
        theta, delta = (
            dict(zip(self.letters, self.ours.Integers(list(x)), strict=True)) for x in (images, derivatives)
        )
        return {"theta": {} if self.is_galois else theta, "delta": delta}

    @functools.cached_property
    def automorphisms(self):
        found = [images for images in self.all_images() if self.theta(images, 0) is not None]
        return [(images, int(self.is_galois and images != (self.orders[0],))) for images in found]


@functools.cache
def modular_twin(name):
    return ModularTwin(*RINGS[name])


@st.composite
def ambients(draw, most_words, names=tuple(RINGS)):
    """A ring of polynomials, a length and a constant."""
    ring = modular_twin(draw(st.sampled_from(names)))
    automorphism = draw(st.sampled_from(ring.automorphisms))
    derivations = ring.derivations(automorphism)
    S = TwinPolynomials(
        ring, automorphism, draw(st.sampled_from(derivations)) if draw(st.booleans()) else derivations[0]
    )
    longest = max(n for n in range(1, 13) if ring.order**n <= most_words)
    return S, longest - draw(st.integers(0, longest - 1)), draw(st.sampled_from([1, *ring.units]))


def lee_weights(order):
    return np.minimum(np.arange(order), order - np.arange(order))


def homogeneous_weights(ring):
    """The weight of each element of a local Frobenius ring, from its least ideal."""
    elements = ring.elements
    ideals = [set((elements * x).to_integers().tolist()) for x in elements[1:]]
    least = min(ideals, key=len)
    weights = np.full(ring.order, ring.order // len(least) * (len(least) - 1) // len(least))
    weights[list(least)] = ring.order // len(least)
    weights[0] = 0
    return weights


def numbers(words):
    return words.to_integers() if isinstance(words, sc.RingArray) else np.array(words, np.int64)


def codewords(code):
    """The numbers of the symbols of all words, from the sums of the multiples of the rows of G."""
    G = code.G
    elements = G.ring.elements if isinstance(G, sc.RingArray) else type(G).elements
    words = np.zeros_like(G[:1]) if len(G) else code.encode(code.random_messages(1))
    for row in G:
        sums = (words[:, None] + elements[:, None] * row[None]).reshape(-1, code.n)
        words = sums[np.unique(numbers(sums), axis=0, return_index=True)[1]]
    return words


def all_numbers(orders):
    return np.array(list(itertools.product(*map(range, orders))))


def lifted_code(f, n):
    """The extended cyclic code over Z_4 of the lift of a binary divisor."""
    S = sc.SkewPolyRing(sc.FiniteRing("Z4"))
    return sc.SkewCyclicCode(n, S.hensel_lift(f, n)).extend()


def octacode():
    return lifted_code("x^3 + x + 1", 7)


def lifted_golay():
    return lifted_code("x^11 + x^9 + x^7 + x^6 + x^5 + x + 1", 23)


def lifted_quadratic_residue_code(n):
    F = sc.OrePolyRing(2)
    return lifted_code(max(sc.right_divisors(F, n, n // 2), key=lambda f: sc.CyclicCode(n, f).d), n)
