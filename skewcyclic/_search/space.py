"""What a search looks for, which is all that a worker needs beside its batch."""

from dataclasses import dataclass

from .._algebra.fields.field import Scalars
from .._algebra.polynomials.modulus import Ambient
from .._algebra.rings.block_maps import Gray
from .._algebra.rings.gray import gray_length
from .._codes.classification.enumeration import CodeEnumeration
from .._codes.classification.numbering import Counted, Numbering
from .._kernels.lanes import LANES, padded

# A batch is this much of `Images.round_cost`, within limits on its codes.
_COST_OF_BATCH = 3 * 10**7
_FEWEST_CODES = 8
_MOST_CODES = 8192
# A round compares each pair of rows once for each scalar and a few times more, or over a large field not at all.
_PIVOTING_PASSES = 3
_MOST_PASSES = 16


@dataclass(frozen=True)
class Images:
    """The Gray images that a search screens, as far as its costs go. They have the `length`, and their codes have n."""

    scalars: Scalars
    n: int
    length: int

    def round_cost(self, dimension: int) -> int:
        """About the vector operations to build an image and to screen it for one round."""
        passes = min(self.scalars.order + _PIVOTING_PASSES, _MOST_PASSES)
        return dimension**2 * passes * padded(self.length) // LANES + self.n**2

    def batch_size(self, dimension: int) -> int:
        return max(_FEWEST_CODES, min(_MOST_CODES, _COST_OF_BATCH // self.round_cost(dimension)))


@dataclass(frozen=True)
class SearchSpace:
    """The codes to search, and their Gray map. Over the field that map is 1, which takes u·b to b."""

    enumeration: CodeEnumeration
    gray: Gray
    max_words: float

    @property
    def ambient(self) -> Ambient:
        return self.enumeration.ambient

    @property
    def length(self) -> int:
        """The length of an image."""
        return self.ambient.n * gray_length(self.gray)

    def numbering(self, counted: Counted) -> Numbering:
        """The numbering of the codes, which serves all dimensions."""
        return self.enumeration.numbering(self.enumeration.width, counted)

    @property
    def images(self) -> Images:
        return Images(self.ambient.field, self.ambient.n, self.length)
