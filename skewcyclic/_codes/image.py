"""The Gray image of a skew cyclic code, as the source of a `LinearCode`."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._algebra.fields import prime_field
from .._algebra.gray import gray_symbols
from .._algebra.modulus import Modulus
from .._algebra.polynomials import PolynomialRing
from .._decoders.protocol import Stages
from .._support.checks import Array
from .._support.limits import LimitError
from .._support.parallel import slices
from .base import Code
from .canonical import Form
from .sources import Cyclic, Owner, Source


def distance_floor(form: Form, n: int, p: int, ell: int) -> int:
    """A lower bound: u·b has ℓ nonzero entries for each of b, and a + ub at least ℓ − 1 for each of a."""
    residue, torsion = (Modulus(prime_field(p), n).longest_run(f).length + 1 for f in (form.g, form.a))
    return ell * torsion if len(form.g) > n else min(ell * torsion, (ell - 1) * residue)


class Projection(Cyclic):
    """The image for ℓ = 1, which is the part b alone: the cyclic code that a and w generate."""

    def __init__(self, parent: Code, form: Form) -> None:
        super().__init__(PolynomialRing(prime_field(parent._alphabet.p)).gcd(form.a, form.w))
        self._parent = parent

    def definition(self, code: Owner) -> tuple[Any, ...]:
        return "image", self._parent, 1


class Image(Source):
    """The image for ℓ ≥ 2, which has the entries b, b + a, … for each symbol a + ub."""

    def __init__(self, parent: Code, form: Form, ell: int) -> None:
        self.matrix, self.ell, self._parent, self._p = None, ell, parent, parent._alphabet.p
        self._k1 = parent.n + 1 - len(form.g)
        self.floor = lambda: distance_floor(form, parent.n, self._p, ell)

    def dimension(self, code: Owner) -> int:
        return self._parent.dimension

    def rows(self, code: Owner) -> Array:
        code._check_matrix("generator matrix", code.k)
        return gray_symbols(self._parent._basis().reshape(-1, self._parent.n, 2), self.ell, prime_field(self._p))

    def pivots(self, code: Owner) -> Array:
        """The first k1 symbols of a codeword are free in a and in b, and the next k2 in b alone."""
        entries_of_b = np.arange(self._parent.k) * self.ell
        return np.sort(np.concatenate([entries_of_b, entries_of_b[: self._k1] + 1]))

    def encoder(self, code: Owner) -> Callable[[Array], Array]:
        stages, p, free = self._parent._stages(), self._p, 2 * self._k1
        assert stages is not None

        def encode(messages: Array) -> Array:
            first_of_b = np.hstack([messages[:, :free:2], messages[:, free:]])
            a = stages.residue._encode(prime_field(p).subtract(messages[:, 1:free:2], messages[:, :free:2]))
            # The codewords with the residue a are a + u·(lift + a word of the torsion code).
            lift = np.zeros_like(a) if stages.lift is None else stages.lift(a)
            torsion = stages.torsion._encode(prime_field(p).subtract(first_of_b, lift[:, : stages.torsion.k]))
            return gray_symbols(np.stack([a, prime_field(p).add(lift, torsion)], axis=-1), self.ell, prime_field(p))

        def in_parts(messages: Array) -> Array:
            words = np.empty((len(messages), code.n), messages.dtype)
            for part in slices(len(messages), code.n, 2**21):
                words[part] = encode(messages[part])
            return words

        return in_parts

    def checks(self, code: Owner) -> Array:
        if self.ell > 2:
            return super().checks(code)
        # With the entries y = b and z = b + a, a check α·a + β·b is (β − α)·y + α·z.
        over_ring = self._parent._checks()
        alpha, beta = over_ring[:, ::2], over_ring[:, 1::2]
        return np.stack([prime_field(self._p).subtract(beta, alpha), alpha], axis=-1).reshape(over_ring.shape)

    def generator(self, code: Owner) -> Array | None:
        try:
            return super().generator(code)
        except LimitError:  # without G, it is not known to be cyclic
            return None

    def stages(self) -> Stages | None:
        return self._parent._stages() if self.ell == 2 else None

    def definition(self, code: Owner) -> tuple[Any, ...]:
        return "image", self._parent, self.ell
