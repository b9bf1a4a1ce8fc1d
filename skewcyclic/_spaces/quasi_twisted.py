"""The space of a quasi-twisted code."""

from dataclasses import dataclass, replace

from .._algebra.fields import linalg
from .._algebra.inner_products import InnerProduct
from .._algebra.polynomials.blocks import Blocks
from .._algebra.polynomials.modulus import Modulus
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.limits import MAX_BYTES
from .alphabets import FieldAlphabet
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
    def known_symmetries(self) -> list[Array]:
        return [self.blocks.sources] if self.blocks.longest > 1 else []

    @property
    def modulus(self) -> Modulus:
        """With one block it is a constacyclic code, which may have a BCH bound."""
        first, *others = self.blocks.moduli
        return super().modulus if others else replace(first, frobenius=0)


def generated_by(words: Array, blocks: Blocks, max_bytes: int = MAX_BYTES) -> QuasiTwisted:
    words = frozen(words.astype(blocks.field.dtype))
    return QuasiTwisted(FieldAlphabet(blocks.field), blocks.n, max_bytes, words, blocks)
