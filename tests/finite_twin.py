"""Finite rings, skew polynomials and codes from the definitions. An element is its number, and a code is a set."""

import functools
import itertools

import numpy as np
from hypothesis import strategies as st

import skewcyclic as sc

from .helpers import field_of_order

# The field, the relations, and the rules that rewrite a monomial in u and v as a sum of basis monomials.
RINGS = [
    (2, "u^2", {"uu": {}}),
    (3, "u^2", {"uu": {}}),
    (4, "u^2", {"uu": {}}),
    (2, "u^3", {"uuu": {}}),
    (3, "u^3", {"uuu": {}}),
    (2, "u^2 = u", {"uu": {"u": 1}}),
    (3, "u^2 = 1", {"uu": {"": 1}}),
    (4, "u^2 = u", {"uu": {"u": 1}}),
    (3, "u^2 = -1", {"uu": {"": 2}}),  # a field
    (2, "u^3 = 1", {"uuu": {"": 1}}),  # F_2 × F_4
    (3, "u^3 = u", {"uuu": {"u": 1}}),
    (2, "u^3 = u^2", {"uuu": {"uu": 1}}),
    (2, "(u^2 + u + 1)^2", {"uuuu": {"": 1, "uu": 1}}),  # a chain ring with the residue field F_4
    (2, "u^2, v^2", {"uu": {}, "vv": {}}),
    (2, "u^2, v^2 = v", {"uu": {}, "vv": {"v": 1}}),
    (2, "u^2 = u, v^2 = v", {"uu": {"u": 1}, "vv": {"v": 1}}),
    (2, "u^2 = v^2, uv", {"vv": {"uu": 1}, "uv": {}, "uuu": {}}),
    (2, "u^2, v^2, uv", {"uu": {}, "vv": {}, "uv": {}}),  # not Frobenius
    (3, "", {}),
]


class TwinRing:
    """The tables of sums and products of all elements."""

    def __init__(self, q, relations, rules):
        self.ours, self.q, self.rules = sc.FiniteRing(q, relations), q, rules
        self.letters = sorted(set(relations) & set("uv"))
        monomials = ("u" * i + "v" * j for j in range(4 if "v" in self.letters else 1) for i in range(5))
        self.basis = [m for m in monomials if self._rule_for(m) is None] if self.letters else [""]
        self.order = q ** len(self.basis)
        field = field_of_order(q)
        numbers = np.arange(q)
        self._plus, self._times = (
            field.add(*np.meshgrid(numbers, numbers)),
            field.multiply(*np.meshgrid(numbers, numbers)),
        )
        self.digits = np.arange(self.order)[:, None] // q ** np.arange(len(self.basis)) % q
        self.add = self._plus[self.digits[:, None], self.digits] @ q ** np.arange(len(self.basis))
        self.negate = self.add.argmin(axis=1)
        self.multiply = np.zeros_like(self.add)
        for (i, a), (j, b) in itertools.product(enumerate(self.basis), repeat=2):
            coefficients = self._times[self.digits[:, None, i], self.digits[:, j]]
            self.multiply = self.add[self.multiply, self._scaled(self.element(a + b), coefficients)]
        self.units = np.flatnonzero((self.multiply == 1).any(axis=1)).tolist()

    def _scaled(self, element, coefficients):
        return self._times[np.asarray(coefficients)[..., None], self.digits[element]] @ self.q ** np.arange(
            len(self.basis)
        )

    def _rule_for(self, monomial):
        return next((rule for rule in self.rules if all(monomial.count(c) >= rule.count(c) for c in "uv")), None)

    def element(self, monomial):
        monomial = "".join(sorted(monomial))
        if (rule := self._rule_for(monomial)) is None:
            return self.q ** self.basis.index(monomial)
        rest = "".join(c * (monomial.count(c) - rule.count(c)) for c in "uv")
        return self.total(self._scaled(self.element(rest + other), c) for other, c in self.rules[rule].items())

    def total(self, elements):
        return functools.reduce(lambda a, b: self.add[a, b], elements, 0)

    def theta(self, images, frobenius):
        """The table of the map with these images. None if it is no automorphism."""
        sigma = field_of_order(self.q).conjugate(np.arange(self.q), frobenius)
        of = dict(zip(self.letters, images, strict=True))
        monomials = [functools.reduce(lambda a, c: self.multiply[a, of[c]], m, 1) for m in self.basis]
        table = self.total(self.multiply[sigma[self.digits[:, i]], image] for i, image in enumerate(monomials))
        is_one_to_one = len(set(table.tolist())) == self.order
        return table if is_one_to_one and (table[self.multiply] == self.multiply[table[:, None], table]).all() else None

    def delta(self, theta, images, of_alpha):
        """The table of the map with these images, over GF(p) or GF(4). None if it is no θ-derivation."""

        def of_product(a, of_a, b, of_b):
            return self.add[self.multiply[theta[a], of_b], self.multiply[of_a, b]]

        of, monomials = dict(zip(self.letters, images, strict=True)), []
        for monomial in self.basis:
            value = 0
            for length, letter in enumerate(monomial):
                value = of_product(self.element(monomial[:length]), value, self.element(letter), of[letter])
            monomials.append(value)
        of_scalars = np.array([0, 0, of_alpha, of_alpha] if self.q == 4 else [0] * self.q)
        table = self.total(of_product(c, of_scalars[c], self.q**i, monomials[i]) for i, c in enumerate(self.digits.T))
        every = np.arange(self.order)
        return (
            table if (table[self.multiply] == of_product(every[:, None], table[:, None], every, table)).all() else None
        )

    def arguments(self, images, derivatives, of_alpha=0):
        theta, delta = (
            dict(zip(self.letters, self.ours.Integers(list(x)), strict=True)) for x in (images, derivatives)
        )
        return {"theta": theta, "delta": delta | {"α": self.ours.Integers(of_alpha)}}

    def all_images(self):
        return itertools.product(range(self.order), repeat=len(self.letters))

    @functools.cached_property
    def automorphisms(self):
        candidates = itertools.product(self.all_images(), (0, 1) if self.q == 4 else (0,))
        return [candidate for candidate in candidates if self.theta(*candidate) is not None]

    @functools.cache  # noqa: B019
    def derivations(self, automorphism):
        theta = self.theta(*automorphism)
        candidates = itertools.product(self.all_images(), range(self.order if self.q == 4 else 1))
        return [candidate for candidate in candidates if self.delta(theta, *candidate) is not None]


@functools.cache
def twin_ring(number):
    return TwinRing(*RINGS[number])


class TwinPolynomials:
    """R[x; θ, δ], on lists of coefficients from the highest degree down."""

    def __init__(self, ring, automorphism, derivation):
        self.ring, self.theta = ring, ring.theta(*automorphism)
        self.delta = ring.delta(self.theta, *derivation)
        self.ours = sc.SkewPolyRing(
            ring.ours, **ring.arguments(automorphism[0], *derivation), frobenius=automorphism[1]
        )

    def __repr__(self):
        return repr(self.ours)

    def poly(self, f):
        return self.ours(self.ring.ours.Integers(list(f)))

    def plus(self, f, g):
        length = max(len(f), len(g))
        return self.ring.add[[0] * (length - len(f)) + list(f), [0] * (length - len(g)) + list(g)].tolist()

    def times_x(self, f):
        return self.plus([*self.theta[list(f)], 0], self.delta[list(f)])

    def times(self, f, g):
        total = [0]
        for c in reversed(f):
            total, g = self.plus(total, self.ring.multiply[c, list(g)]), self.times_x(g)
        return total

    def shift(self, word, constant):
        top, *rest = self.times_x(word)
        return tuple(self.plus(rest, [self.ring.multiply[top, constant]]))

    def word(self, f, n, constant):
        """f modulo x^n − λ, which is f times the word of 1."""
        total, power = [0] * n, (0,) * (n - 1) + (1,)
        for c in reversed(f):
            total, power = self.plus(total, self.ring.multiply[c, list(power)]), self.shift(power, constant)
        return tuple(total)

    def code(self, words, constant, start=None):
        """The least set with these words that sums, multiples and the shift do not leave."""
        code, waiting = set(start or [(0,) * len(words[0])]), list(words)
        while waiting:
            if (word := waiting.pop()) not in code:
                sums = self.ring.add[np.array(list(code))[:, None], self.ring.multiply[:, list(word)]]
                code = set(map(tuple, sums.reshape(-1, len(word)).tolist()))
                waiting.append(self.shift(word, constant))
        return frozenset(code)

    def all_codes(self, n, constant):
        cyclic = {self.code([word], constant): word for word in all_words(self.ring, n)}
        found = set(cyclic)
        waiting = list(found)
        while waiting:
            code = waiting.pop()
            new = {self.code([word], constant, code) for word in cyclic.values() if word not in code} - found
            found |= new
            waiting += new
        return found


def all_words(ring, n):
    return list(itertools.product(range(ring.order), repeat=n))


def dual(ring, code):
    words = np.array(all_words(ring, len(next(iter(code)))))
    for word in code:
        words = words[ring.total(ring.multiply[words, list(word)].T) == 0]
    return frozenset(map(tuple, words.tolist()))


def is_free(ring, code):
    """Whether it has a basis. A free module keeps one when a word that no nonzero element kills is taken into it."""
    span = {(0,) * len(next(iter(code)))}
    for word in code:
        multiples = ring.multiply[:, list(word)]
        if span.isdisjoint(map(tuple, multiples[1:].tolist())):
            sums = ring.add[np.array(list(span))[:, None], multiples]
            span = set(map(tuple, sums.reshape(-1, len(word)).tolist()))
    return len(span) == len(code)


def words_of(code):
    """The words of one of our codes, from all multiples of the rows of G."""
    words = code.ring.Zeros((1, code.n))
    for row in code.G:
        sums = (words[:, None] + code.ring.elements[:, None] * row).reshape(-1, code.n)
        words = code.ring.Integers(np.unique(sums.to_integers(), axis=0))
    return frozenset(map(tuple, words.to_integers().tolist()))


@st.composite
def skew_rings(draw, with_derivations=True):
    ring = twin_ring(draw(st.integers(0, len(RINGS) - 1)))
    automorphism = draw(st.sampled_from(ring.automorphisms))
    derivations = ring.derivations(automorphism)
    has_one = with_derivations and draw(st.booleans())
    return TwinPolynomials(ring, automorphism, draw(st.sampled_from(derivations)) if has_one else derivations[0])


def polynomials(S, most_terms=5):
    return st.lists(st.integers(0, S.ring.order - 1), min_size=1, max_size=most_terms)


@st.composite
def ambients(draw, most_words):
    """A ring of polynomials, a length and a constant."""
    S = draw(skew_rings())
    longest = max(n for n in range(1, 13) if S.ring.order**n <= most_words)
    return S, longest - draw(st.integers(0, longest - 1)), draw(st.sampled_from([1, *S.ring.units]))


@st.composite
def generators(draw, S, n):
    """Products, since a random polynomial mostly generates all words."""
    factors = st.lists(polynomials(S, 3), min_size=1, max_size=n + 1)
    return [functools.reduce(S.times, each) for each in draw(st.lists(factors, min_size=1, max_size=2))]
