"""The space of a skew cyclic code over R."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ..._algebra.inner_products import InnerProduct
from ..._algebra.polynomials.arithmetic import degree, widen
from ..._algebra.polynomials.modulus import Ambient
from ..._algebra.polynomials.pairs import Pair
from ..._algebra.rings import matrices
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..alphabets import FieldAlphabet
from ..base import with_structure
from ..evaluations import ZerosOfStages
from ..subspaces import Cyclic
from . import canonical
from .canonical import Form
from .encoders import Encoder, PaperEncoder, SystematicEncoder
from .modules import Module

# Up to this length G is galois's row reduction of the spanning set. Past it, division is far faster.
_ROW_REDUCE_LENGTH = 32


@dataclass(frozen=True, eq=False)
class Submodule(Module):
    """The code < g + u·w, u·a >.

    Attributes:
        chosen: The two generators that the paper's encoder multiplies by, if that is its encoder.
            None stands for the systematic one.
    """

    ambient: Ambient
    form: Form
    chosen: tuple[Pair, Pair] | None = None

    @property
    def k1(self) -> int:
        return self.ambient.modulus.dimension(self.form.g)

    @property
    def k2(self) -> int:
        return degree(self.form.g) - degree(self.form.a)

    @lazy
    def pivots(self) -> Array:
        return frozen(np.arange(self.k))

    @property
    def is_systematic(self) -> bool:
        return self.chosen is None

    @property
    def is_triangular(self) -> bool:
        """The rows of the paper's G are shifts of the generators."""
        return True

    def last_rows(self) -> list[Array]:
        """The last rows of the standard form, which are the canonical generators."""
        pairs = (f for f, rows in zip(self.form.generators, (self.k1, self.k2), strict=True) if rows)
        return [np.stack([widen(part, self.n) for part in f], axis=-1).astype(self.field.dtype) for f in pairs]

    @property
    def generators(self) -> tuple[Pair, Pair]:
        """The generators that the code encodes with."""
        return self.chosen or self.form.generators

    def with_form(self, form: Form) -> Self:
        """Another code of the same length, with the systematic encoder."""
        return replace(self, form=form, chosen=None)

    @lazy
    def dual(self) -> "Submodule":
        return replace(self, ambient=self.ambient.dual, form=canonical.dual_form(self.form, self.ambient), chosen=None)

    def conjugate(self, inner: InnerProduct) -> "Submodule":
        """The conjugate code. With w = 0 a code is skew cyclic for every s, and so keeps its own."""
        ambient = self.ambient.conjugate(inner)
        if len(self.form.w) == 0:
            ambient = replace(ambient, pairs=self.ambient.pairs)
        return replace(self, ambient=ambient, form=Form(*map(inner.conjugate, self.form)), chosen=None)

    def cyclic_code(self, divisor: Array) -> Cyclic:
        return Cyclic(FieldAlphabet(self.field), self.n, self.max_bytes, self.ambient.modulus, divisor)

    @lazy
    def residue(self) -> Cyclic:
        code, zeros = self.cyclic_code(self.form.g), self.find(ZerosOfStages)
        return with_structure(code, zeros.residue) if zeros else code

    @lazy
    def torsion(self) -> Cyclic:
        if self.k2 == 0:
            return self.residue
        code, zeros = self.cyclic_code(self.form.a), self.find(ZerosOfStages)
        return with_structure(code, zeros.torsion) if zeros else code

    @property
    def lift(self) -> Callable[[Array], Array] | None:
        return self._encoder.lift if len(self.form.w) else None

    def basis(self) -> Array:
        self.check_size("basis over the field", self.dimension)
        return canonical.basis(self.form, self.ambient).reshape(-1, self.width)

    def checks(self) -> Array:
        # Words of the dual, with a and b swapped: the part in u of an inner product is a·b′ + b·a′.
        return self.dual.basis().reshape(-1, self.n, 2)[..., ::-1].reshape(-1, self.width)

    @lazy
    def paper_encoder(self) -> PaperEncoder:
        first, second = self.generators
        return PaperEncoder(first, second.u_part, self.ambient)

    @lazy
    def _encoder(self) -> Encoder:
        if self.chosen:
            return self.paper_encoder
        return SystematicEncoder(self.generators[0], self.form.a, self.ambient)

    def encode(self, messages: Array) -> Array:
        return self._encoder.encode(messages)

    def messages(self, words: Array) -> Array:
        return self._encoder.messages(words)

    @lazy
    def generator_matrix(self) -> Array:
        k = self.k
        self.check_size("generator matrix", k)
        if not self.chosen and self.n > _ROW_REDUCE_LENGTH:
            unit_messages = np.zeros((k, 2 * k), np.uint8)
            unit_messages[np.arange(k), 2 * np.arange(k)] = 1
            return frozen(self._encoder.encode.direct(unit_messages).reshape(k, self.n, 2))
        first, second = self.generators
        rows = canonical.spanning_set(first, second.u_part, self.ambient)
        return frozen(rows if self.chosen else matrices.standard_form(rows, self.field))
