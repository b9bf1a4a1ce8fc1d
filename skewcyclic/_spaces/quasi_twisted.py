"""The space of a quasi-twisted code."""

from dataclasses import dataclass, replace

from .._algebra.fields import linalg
from .._algebra.inner_products import InnerProduct
from .._algebra.polynomials.blocks import Blocks
from .._algebra.polynomials.modulus import Modulus
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES
from .alphabets import FieldAlphabet
from .base import Bounds, Constacyclic, Structure, bch_bound
from .subspaces import Reduced


@dataclass(frozen=True, eq=False)
class QuasiTwisted(Reduced):
    """The span of all shifts of the rows of `matrix`. Its blocks may differ, unlike those of the public class."""

    blocks: Blocks

    @property
    def words(self) -> Array:
        return self.matrix

    def _reduce(self) -> linalg.Echelon:
        self.check_size("generator matrix", min(len(self.words) * self.blocks.longest, self.n))
        return self.blocks.span(self.words)

    @property
    def dual(self) -> "QuasiTwisted":
        blocks = self.blocks.dual
        words = blocks.generators(linalg.eliminate(self.checks(), self.field))
        return replace(self, blocks=blocks, matrix=frozen(words))

    def conjugate(self, inner: InnerProduct) -> "QuasiTwisted":
        blocks = Blocks(tuple(modulus.conjugate(inner) for modulus in self.blocks.moduli))
        return replace(self, blocks=blocks, matrix=frozen(inner.conjugate(self.words)))

    @property
    def structures(self) -> tuple[Structure, ...]:
        return *self.attached, BlockShift(self)

    @lazy
    def constacyclic(self) -> Constacyclic | None:
        """The constacyclic structure, if G shows one. With one block, the constant is that of the block."""
        first, *others = self.blocks.moduli
        return self.recognize_divisor_of(Modulus(self.field, self.n) if others else replace(first, frobenius=0))


@dataclass(frozen=True, eq=False)
class BlockShift(Structure):
    """A quasi-twisted code keeps its words when all their blocks shift at once."""

    code: QuasiTwisted

    @property
    def symmetries(self) -> list[Array]:
        return [self.code.blocks.sources] if self.code.blocks.longest > 1 else []

    def lower_bound(self, bound_of: Bounds) -> int:
        return bch_bound(self.code)


def generated_by(words: Array, blocks: Blocks, max_bytes: int = MAX_BYTES) -> QuasiTwisted:
    words = frozen(words.astype(blocks.field.dtype))
    return QuasiTwisted(FieldAlphabet(blocks.field), blocks.n, max_bytes, words, blocks)
