"""The codes over fields within a code over any finite ring. They are its residue and torsion codes, for any ring.

A word times an element of the radical is no heavier. So a lightest word lies in the *socle* of one local ring, which
the radical kills, and there the code is one over the residue field.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..._algebra.fields.field import Field
from ..._algebra.fields.towers import Tower, tower_of
from ..._algebra.finite_rings.algebra import Algebra
from ..._algebra.finite_rings.decomposition import decomposition_of
from ..._algebra.finite_rings.submodules import Layer, as_rows, as_words
from ..._algebra.polynomials.modulus import Modulus
from ..._algebra.spans import Solver, Span, kernel_of
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.integers import ceil_div
from ..._support.lazy import lazy
from ..alphabets import FieldAlphabet
from ..base import Bounds, CodeSpace, Constacyclic, Reduction, Structure
from ..simplex_image import simplex_rows, simplex_weight, symbols_of
from ..subspaces import Reduced


@dataclass(frozen=True, eq=False)
class _LayerCode(Reduced):
    """A code over a residue field that may be constacyclic, with this constant."""

    constant: int

    @lazy
    def constacyclic(self) -> Constacyclic | None:
        return self.recognize_divisor_of(Modulus(self.field, self.n, self.constant))


class Stage(NamedTuple):
    """One layer with the code of its entries. If the ring is Frobenius, that has at least the distance of the code."""

    layer: Layer
    tower: Tower
    code: CodeSpace


@dataclass(frozen=True, eq=False)
class Layers(Structure):
    """A code over any finite ring holds a code over a field for each step of a composition series of the ring.

    Attributes:
        layered_form: Gives that of the code.
        constant: The λ of a skew cyclic code, and else 1.
        of_one_word: For an interleaved code, the structure of the code of one word, and the map from that to a frame.
    """

    algebra: Algebra
    words: Span
    layered_form: Callable[[], list[Layer]]
    constant: Array
    max_bytes: int
    of_one_word: "tuple[Layers, Callable[[Array], Array]] | None" = None

    @property
    def n(self) -> int:
        return self.words.width // self.algebra.dimension

    @lazy
    def _codes(self) -> dict[tuple[Field, int, Span], CodeSpace]:
        return {}

    def _over_field(self, rows: Array, field: Field, constant: int) -> CodeSpace:
        """The code of these rows. Equal codes are one object, and so share their distance and their corrector."""
        span = Span.of(rows, field)
        code = _LayerCode(FieldAlphabet(field), span.width, self.max_bytes, frozen(span.rows), constant)
        return self._codes.setdefault((field, constant, span), code)

    def _constant_in(self, local: int) -> int:
        return int(decomposition_of(self.algebra).in_residue_field(self.constant, local))

    @lazy
    def stages(self) -> list[Stage] | None:
        """The layers in which a codeword can start, from the top. None if a residue field is too large."""
        stages = []
        for layer in filter(lambda layer: layer.span.dimension, self.layered_form()):
            if (tower := decomposition_of(self.algebra).local_rings[layer.local].tower) is None:
                return None
            code = self._over_field(tower.join(layer.span.rows), tower.large, self._constant_in(layer.local))
            stages.append(Stage(layer, tower, code))
        return stages

    @lazy
    def socle_codes(self) -> list[Reduction]:
        """Codes that are not zero, and whose least distance, each divided by its scale, is that of the code."""
        if self.of_one_word:
            layers, to_frames = self.of_one_word
            return [_followed_by(reduction, to_frames) for reduction in layers.socle_codes]
        reductions = map(self._socle_code, range(len(decomposition_of(self.algebra).local_rings)))
        return list({reduction.code: reduction for reduction in reductions if reduction.code.dimension}.values())

    def _socle_code(self, number: int) -> Reduction:
        algebra, scalars, base = self.algebra, self.algebra.scalars, self.algebra.scalars.residue_field
        local = decomposition_of(algebra).local_rings[number]
        basis = local.multiples_over_subfield(local.socle)
        outside = algebra.mapped(as_words(self.words.rows, algebra), kernel_of(basis.T, scalars).rows.T)
        words = self.words.preimage(as_rows(outside)).rows
        in_basis, _ = Solver(basis, scalars)(words.reshape(-1, algebra.dimension))
        coordinates = in_basis.reshape(len(words), self.n * len(basis)).astype(base.dtype)
        # Unless the ring is Frobenius, or if the residue field is too large, a symbol has several coordinates.
        tower = local.tower or tower_of(base, base)
        field, block = tower.large, len(basis) // tower.degree
        rows = Span.of(tower.join(coordinates), field).rows
        if block > 1 and len(rows):
            rows = simplex_rows(rows, field, self.max_bytes, "Use weight_distribution(), or ask a Gray image.", block)

        def lift(found: Array) -> Array:
            in_socle = tower.split(symbols_of(found, self.n, field, block))
            return as_rows(algebra.mapped(in_socle.reshape(len(found), self.n, len(basis)), basis))

        constant = self._constant_in(number) if local.tower else 1
        return Reduction(self._over_field(rows, field, constant), lift, simplex_weight(field, block))

    def lower_bound(self, bound_of: Bounds) -> int:
        return min((ceil_div(bound_of(code), scale) for code, _, scale in self.socle_codes), default=self.n + 1)


def _followed_by(reduction: Reduction, function: Callable[[Array], Array]) -> Reduction:
    return reduction._replace(lift=lambda rows: function(np.asarray(reduction.lift(rows))))


def has_frobenius_alphabet(code: CodeSpace) -> bool:
    """Whether the sizes of the code and of its dual are sure to multiply to that of the whole space."""
    layers = code.find(Layers)
    return layers is None or decomposition_of(layers.algebra).is_frobenius
