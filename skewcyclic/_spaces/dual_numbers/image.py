"""The space of the Gray image of a code over R."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.rings.block_maps import Gray
from ..._algebra.rings.gray import gray_length, gray_matrix, gray_symbols
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import LimitError
from ..._support.running.parallel import slices
from ..alphabets import FieldAlphabet
from ..base import Constacyclic, Structure
from ..subspaces import Structured, Subspace
from .modules import Module, ResidueTorsion
from .submodules import Submodule

_ENTRIES_AT_ONCE = 2**21


def image_of(parent: Module, gray: Gray) -> Subspace:
    shape = FieldAlphabet(parent.field), parent.n * gray_length(gray), parent.max_bytes
    if not (isinstance(parent, Submodule) and isinstance(gray, int)):
        return GrayImage(*shape, parent, gray)
    # For ℓ = 1 that is the part b alone. If λ1 is not 0, a shift carries some of a into it.
    if gray == 1 and parent.ambient.u_constant == 0:
        return parent.cyclic_code(parent.ambient.polys.gcd(parent.form.a, parent.form.w))
    return (PaperImage if gray > 1 else GrayImage)(*shape, parent, gray)


@dataclass(frozen=True, eq=False)
class GrayImage(Subspace):
    """The image of any code over R, under any matrix."""

    parent: Module
    gray: Gray

    @lazy
    def _is_one_to_one(self) -> bool:
        return linalg.rank(gray_matrix(self.gray), self.field) == 2

    @property
    def k(self) -> int:
        return self.parent.dimension if self._is_one_to_one else len(self.echelon.rows)

    def spanning_rows(self) -> Array:
        self.check_size("generator matrix", self.parent.dimension)
        return gray_symbols(self.parent.basis().reshape(-1, self.parent.n, 2), self.gray, self.field)

    @property
    def structures(self) -> tuple[Structure, ...]:
        return *self.attached, ResidueTorsion(self.parent, gray_matrix(self.gray))


@dataclass(frozen=True, eq=False)
class PaperImage(GrayImage, Structured):
    """The paper's image for ℓ ≥ 2, which has the entries b, b + a, … for each symbol a + ub."""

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

    def checks(self) -> Array:
        if self.ell > 2:
            return super().checks()
        self.check_size("parity-check matrix", self.redundancy)
        # With the entries y = b and z = b + a, a check α·a + β·b is (β − α)·y + α·z.
        over_ring = self.parent.checks()
        alpha, beta = over_ring[:, ::2], over_ring[:, 1::2]
        return np.stack([self.field.subtract(beta, alpha), alpha], axis=-1).reshape(over_ring.shape)

    @property
    def constacyclic(self) -> Constacyclic | None:
        try:
            return super().constacyclic
        except LimitError:  # without G, it is not known to be cyclic
            return None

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
        parent = self.parent
        end = 2 * parent.k1
        a = parent.residue.encode(field.subtract(messages[:, 1:end:2], messages[:, :end:2]))
        # The codewords with the residue a are a + u·(lift + a word of the torsion code).
        lift = np.zeros_like(a) if parent.lift is None else parent.lift(a)
        start_of_b = np.hstack([messages[:, :end:2], messages[:, end:]])
        torsion_word = parent.torsion.encode(field.subtract(start_of_b, lift[:, : parent.torsion.k]))
        return gray_symbols(np.stack([a, field.add(lift, torsion_word)], axis=-1), self.ell, field)
