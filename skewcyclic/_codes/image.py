"""The description of the Gray image of a skew cyclic code."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._algebra.alphabets import FieldAlphabet
from .._algebra.description import Stages
from .._algebra.gray import gray_symbols
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import LimitError
from .._support.parallel import slices
from .submodules import Submodule
from .subspaces import Spanned, Structured, Subspace

_ENTRIES_AT_ONCE = 2**21


def image_of(parent: Submodule, ell: int) -> Subspace:
    if ell == 1:  # that is the part b alone
        if parent.ambient.u_constant:  # a shift then carries some of a into b
            return Spanned(FieldAlphabet(parent.field), parent.n, parent.max_bytes, frozen(parent.basis()[:, 1::2]))
        return parent.cyclic_code(parent.ambient.polys.gcd(parent.form.a, parent.form.w))
    return Image(FieldAlphabet(parent.field), parent.n * ell, parent.max_bytes, parent)


@dataclass(frozen=True, eq=False)
class Image(Structured):
    """The image for ℓ ≥ 2, which has the entries b, b + a, … for each symbol a + ub."""

    parent: Submodule

    @property
    def ell(self) -> int:
        return self.n // self.parent.n

    @property
    def k(self) -> int:
        return self.parent.dimension

    @lazy
    def pivots(self) -> Array:
        """The first k1 symbols of a codeword are free in a and in b, and the next k2 in b alone."""
        entries_of_b = np.arange(self.parent.k) * self.ell
        return frozen(np.sort(np.concatenate([entries_of_b, entries_of_b[: self.parent.k1] + 1])))

    def spanning_rows(self) -> Array:
        self.check_size("generator matrix", self.k)
        return gray_symbols(self.parent.basis().reshape(-1, self.parent.n, 2), self.ell, self.field)

    def checks(self) -> Array:
        if self.ell > 2:
            return super().checks()
        self.check_size("parity-check matrix", self.redundancy)
        # With the entries y = b and z = b + a, a check α·a + β·b is (β − α)·y + α·z.
        over_ring = self.parent.checks()
        alpha, beta = over_ring[:, ::2], over_ring[:, 1::2]
        return np.stack([self.field.subtract(beta, alpha), alpha], axis=-1).reshape(over_ring.shape)

    @property
    def cyclic_generator(self) -> Array | None:
        try:
            return self.modulus.generator_of(self.echelon.rows)
        except LimitError:  # without G, it is not known to be cyclic
            return None

    @property
    def stages(self) -> Stages | None:
        return self.parent.stages if self.ell == 2 else None

    def distance_floor(self) -> int:
        """u·b has ℓ nonzero entries for each of b, and a + ub has at least ℓ − 1 for each of a."""
        floor = self.ell * self.parent.torsion.bch_bound()
        if self.parent.k1:
            floor = min(floor, (self.ell - 1) * self.parent.residue.bch_bound())
        return floor

    def _encoder_without_matrix(self) -> Callable[[Array], Array]:
        return self._encode_in_parts

    def _encode_in_parts(self, messages: Array) -> Array:
        words = np.empty((len(messages), self.n), messages.dtype)
        for part in slices(len(messages), self.n, _ENTRIES_AT_ONCE):
            words[part] = self._encode_in_stages(messages[part])
        return words

    def _encode_in_stages(self, messages: Array) -> Array:
        """A message holds b and b + a of the first k1 symbols, and then b of the next k2."""
        field = self.field
        stages = self.parent.stages
        end = 2 * self.parent.k1
        a = stages.residue.encode(field.subtract(messages[:, 1:end:2], messages[:, :end:2]))
        # The codewords with the residue a are a + u·(lift + a word of the torsion code).
        lift = np.zeros_like(a) if stages.lift is None else stages.lift(a)
        start_of_b = np.hstack([messages[:, :end:2], messages[:, end:]])
        torsion_word = stages.torsion.encode(field.subtract(start_of_b, lift[:, : stages.torsion.k]))
        return gray_symbols(np.stack([a, field.add(lift, torsion_word)], axis=-1), self.ell, field)
