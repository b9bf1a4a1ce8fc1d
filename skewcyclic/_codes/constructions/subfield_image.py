"""The image of a code over the prime field, as `subfield_image` makes it: its words, its decoder and its origin."""

from dataclasses import dataclass

import numpy as np

from ..._algebra.digits import to_digits
from ..._algebra.fields.prime_fields import prime_field
from ..._decoders import costs
from ..._decoders.choice import TableSizes, component_corrector, corrector_of
from ..._decoders.corrector import Corrector, accept_candidates
from ..._kernels.one_word import corrections
from ..._kernels.one_word.binding import Binder
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.base import Bounds, CodeSpace, Structure, with_structure
from ..._spaces.digit_matrices import check_digit_matrix, messages_of_digits
from ..._spaces.subspaces import Encoded
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..hamming import Code, construction_of, known_distance_of
from .origin import KnownDistance, Origin, parameters_text, rebuilds

# The compiled function has a table of the digits of every element.
_MOST_ELEMENTS = 2**16


@dataclass(frozen=True, eq=False)
class SubfieldImage(Structure):
    """The code writes each symbol of a word of `original` as its digits over the prime field."""

    original: CodeSpace

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        return (self.original,)

    def lower_bound(self, bound_of: Bounds) -> int:
        """A symbol that is not zero has a digit that is not."""
        original = self.original
        return bound_of(original) if original.k else original.n * original.alphabet.digit_count + 1


def subfield_image_of(code: CodeSpace) -> Encoded:
    """The space of the image. Its G takes the digits of a message to those of its codeword."""
    check_digit_matrix(code, "generator matrix", code.dimension)
    alphabet, field = code.alphabet, prime_field(code.field.characteristic)
    unit_messages = messages_of_digits(code, np.eye(code.dimension * code.field.degree, dtype=field.dtype))
    matrix = frozen(alphabet.digits(code.encode(unit_messages)))
    image = Encoded(FieldAlphabet(field), code.n * alphabet.digit_count, code.max_bytes, matrix)
    return with_structure(image, SubfieldImage(code))


class SubfieldImageCorrector(Corrector):
    """Corrects the symbols that the digits write. v wrong and e erased digits spoil no more symbols than that."""

    def __init__(self, image: SubfieldImage, code: CodeSpace, sizes: TableSizes) -> None:
        self._inner = component_corrector(image.original, sizes)
        super().__init__(code, self._inner.distance)

    @property
    def cost(self) -> float:
        return self._inner.cost + costs.STAGES_COORDINATE * self.code.n

    @property
    def parts(self) -> list[Corrector]:
        return [self._inner]

    def _compile(self, with_erasures: bool) -> Binder | None:
        inner, field = self._inner.compiled(with_erasures), self._inner.code.field
        if inner is None or field.order > _MOST_ELEMENTS:
            return None
        digits = to_digits(np.arange(field.order)[:, None], field.characteristic, field.degree)
        candidate = corrections.by_symbols(inner, field.characteristic, self._inner.code.block, digits)
        return self.bounded(candidate, with_erasures)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        alphabet = self._inner.code.alphabet
        words = np.array(alphabet.rows_of_digits(rows), order="C")
        lost = None if erased is None else np.asarray(erased.reshape(len(rows), -1, alphabet.digit_count).any(axis=2))
        is_codeword = self._inner.correct(words, lost) >= 0
        return accept_candidates(rows, alphabet.digits(words), is_codeword, erased, self.distance, 1)


corrector_of.register(SubfieldImage, SubfieldImageCorrector)


def subfield_origin(parent: Code, image: CodeSpace) -> Origin:
    def lines() -> list[str]:
        action = f"Write each symbol as its digits over {image.field}, to {parameters_text(image)}."
        return [*construction_of(parent), action]

    return Origin("subfield image", (parent,), lines, lambda: KnownDistance(known_distance_of(parent).lower, []))


rebuilds("subfield image")(lambda parent: parent.subfield_image())
