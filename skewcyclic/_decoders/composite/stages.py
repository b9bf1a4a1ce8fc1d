"""Decoding the residue and then the torsion."""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import numpy.typing as npt

from ..._algebra.fields.compiled_products import compiled_linear_map
from ..._compiled.fast_path import LARGEST_MATRIX
from ..._kernels.one_word import corrections, maps, stages as of_a_word
from ..._kernels.one_word.binding import Binder, CompiledFunction, buffer, mask_buffer
from ..._spaces.base import CodeSpace
from ..._spaces.dual_numbers.modules import ResidueTorsion, two_stages_of
from ..._spaces.finite_rings.layers import Layers
from ..._spaces.modifications import root_of
from ..._support.arrays import as_symbols, nonzero_rows
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.naming import public
from .. import costs
from ..base import AnyCode, DesignedDecoder, public_class, space_of
from ..choice import TableSizes, component_corrector, corrector_of, recognized_corrector
from ..corrector import Corrector, accept_candidates
from ..parity import row_counts
from .layers import LayerByLayer


class _StageCandidates(NamedTuple):
    words: Array
    is_found: Array


class _Copy(NamedTuple):
    """Noisy words of one stage."""

    words: Array
    erased: Array | None

    def distances(self, candidate: _StageCandidates) -> Array:
        differs = candidate.words != self.words
        return row_counts(differs if self.erased is None else differs & ~self.erased)


class TwoStages(Corrector):
    """The corrector in two stages, over R or for an image with ℓ = 2. `choose` gives that of each stage."""

    coordinates_at_once = 2**19  # with a table for each stage, the calls for a smaller part would count

    def __init__(self, code: CodeSpace, stages: ResidueTorsion, choose: Callable[[CodeSpace], Corrector]) -> None:
        self._stages = stages
        self._lift_of, self._scales = stages.lift, stages.scales
        self._second = choose(stages.torsion)
        # The torsion code holds the residue code, so its corrector serves both. Only an image gains from a better one.
        self._first = self._second
        if not code.is_over_ring and stages.residue.dimension < stages.torsion.dimension:
            self._first = max(choose(stages.residue), self._second, key=lambda stage: stage.distance)
        reached: dict[CodeSpace, int] = {stages.residue: self._first.distance, stages.torsion: self._second.distance}
        super().__init__(code, min(stages.lower_bound(reached.__getitem__), code.n + 1))

    @property
    def cost(self) -> float:
        copies = 1 if self.code.is_over_ring else 2
        return self._first.cost + copies * self._second.cost + costs.STAGES_COORDINATE * self.code.width

    @property
    def parts(self) -> list[Corrector]:
        return list(dict.fromkeys([self._first, self._second]))

    @property
    def _needs_proof(self) -> bool:
        """Whether the first stage may give a word outside the residue code."""
        return 0 < self._stages.residue.dimension < self._first.code.dimension

    @lazy
    def _lifting(self) -> Binder | None:
        """The compiled lift that is zero at the pivots of the torsion code. Of all lifts it has the smallest matrix."""
        lift, torsion = self._lift_of, self._stages.torsion
        if lift is None:
            return None

        def least_lift(residues: Array) -> Array:
            b = lift(residues)
            return torsion.field.subtract(b, torsion.encode(torsion.messages(b)))

        return compiled_linear_map(least_lift, (torsion.n, torsion.n), torsion.field, LARGEST_MATRIX)

    def _compile(self, with_erasures: bool) -> Binder | None:
        first, second = self._first.compiled(with_erasures), self._second.compiled(with_erasures)
        if first is None or second is None or (self._lift_of and self._lifting is None):
            return None
        candidate: Binder = functools.partial(self._bind_candidate, first, second, with_erasures)
        if self._needs_proof:
            candidate = maps.chained(candidate, corrections.verifying(self.checks.syndromes.compiled))
        return self.bounded(candidate, with_erasures)

    def _bind_candidate(self, first: Binder, second: Binder, with_erasures: bool) -> CompiledFunction:
        field, n = self.code.field, self._stages.torsion.n
        masked = n if with_erasures else 0

        def pairs(count: int, dtype: npt.DTypeLike) -> of_a_word.Pairs:
            return of_a_word.Pairs(buffer(2 * count, dtype), buffer(count, dtype), buffer(count, dtype))

        of_torsion = second()
        of_residue = of_torsion if first is second else first()
        word = pairs(n, field.dtype)
        both = of_a_word.StagesOfAWord(
            field.kernel,
            word,
            has_residue=self._stages.residue.dimension > 0,
            of_residue=of_residue,
            has_lift=self._lifting is not None,
            to_lift=self._lifting() if self._lifting else of_torsion,
            of_torsion=of_torsion,
            a=buffer(n, field.dtype),
            lift=buffer(n, field.dtype),
        )
        if self.code.is_over_ring:
            erased = mask_buffer(masked)
            return of_a_word.candidate_over_ring.bind(of_a_word.OverRing(both, erased), word.whole, word.whole, erased)
        masks = pairs(masked, np.uint8)
        scales = np.ones(2, np.int64) if self._scales is None else self._scales.astype(np.int64)
        with_inverses = np.concatenate([scales, field.inverses(scales)])
        fields = of_a_word.InImage(both, masks, mask_buffer(masked), with_inverses, *pairs(n, field.dtype)[1:])
        return of_a_word.candidate_in_image.bind(fields, word.whole, word.whole, masks.whole)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        candidates = np.empty(rows.shape, rows.dtype)
        if self.code.is_over_ring:
            is_codeword = self._candidates_over_ring(rows, erased, candidates)
        elif (scales := self._scales) is None:
            is_codeword = self._candidates_in_image(rows, erased, candidates)
        else:
            field = self.code.field
            factors = np.tile(scales, self.code.n // 2)
            is_codeword = self._candidates_in_image(field.multiply(rows, field.inverses(factors)), erased, candidates)
            candidates = field.multiply(candidates, factors)
        if self._needs_proof:
            is_codeword &= ~nonzero_rows(self.checks.syndromes(candidates))
        return accept_candidates(rows, candidates, is_codeword, erased, self.distance, self.code.block)

    def _residue(self, a: _Copy) -> _StageCandidates:
        """The words of the residue code, corrected in place."""
        if self._stages.residue.dimension == 0:
            return _StageCandidates(np.zeros_like(a.words), np.ones(len(a.words), bool))
        return _StageCandidates(a.words, self._first.correct(a.words, a.erased) >= 0)

    def _lift(self, a: _StageCandidates) -> Array | None:
        return None if self._lift_of is None else self._lift_of(a.words)

    def _torsion(self, b: _Copy, lift: Array | None) -> _StageCandidates:
        """a + ub is a codeword exactly if b − lift is in the torsion code."""
        field = self.code.field
        words = b.words.copy() if lift is None else field.subtract(b.words, lift)
        is_found = self._second.correct(words, b.erased) >= 0
        return _StageCandidates(words if lift is None else field.add(words, lift), is_found)

    def _candidates_over_ring(self, rows: Array, erased: Array | None, candidates: Array) -> Array:
        # Shifts of whole symbols take a fraction of the time of copying every second coordinate.
        symbols, shift = as_symbols(np.ascontiguousarray(rows), 2), 8 * rows.itemsize
        a = self._residue(_Copy(symbols.astype(rows.dtype), erased))
        b = self._torsion(_Copy((symbols >> shift).astype(rows.dtype), erased), self._lift(a))
        joined = as_symbols(candidates, 2)
        joined[...] = b.words
        joined <<= shift
        joined |= a.words.astype(rows.dtype, copy=False)
        return np.asarray(a.is_found & b.is_found)

    def _candidates_in_image(self, rows: Array, erased: Array | None, candidates: Array) -> Array:
        """The candidates in an image (b, b + a). The difference gives a, and then there are two noisy copies of b."""
        field = self.code.field
        if erased is None:
            left_erased = right_erased = either_erased = None
        else:
            left_erased, right_erased = erased[:, ::2], erased[:, 1::2]
            either_erased = left_erased | right_erased
        a = self._residue(_Copy(field.subtract(rows[:, 1::2], rows[:, ::2]), either_erased))
        lift = self._lift(a)
        left = _Copy(rows[:, ::2], left_erased)
        right = _Copy(field.subtract(rows[:, 1::2], a.words), right_erased)
        b = self._torsion(left, lift)
        other = self._torsion(right, lift)

        is_nearer = left.distances(other) + right.distances(other) < left.distances(b) + right.distances(b)
        takes_other = other.is_found & (~b.is_found | is_nearer)
        b.words[takes_other] = other.words[takes_other]
        candidates[:, ::2] = b.words
        candidates[:, 1::2] = field.add(b.words, a.words)
        return np.asarray(a.is_found & (b.is_found | other.is_found))


@public
class TwoStageDecoder(DesignedDecoder[AnyCode]):
    """Decodes a word modulo u, lifts it, and decodes the rest in the torsion code. It suits long codes.

    Each stage has the decoder that suits its code: a table, Berlekamp–Massey or information sets.
    Over a `FiniteRing` there is a stage for each step of a composition series of the ring.
    A word that is farther than `radius` from the code is a failure.

    Args:
        code: A code over any ring. Or the `gray_image(2)` of one over R, or its image under a 2 × 2 matrix whose lower
            row has no 0. Or else a code that is made from these by `shorten`, `puncture`, `extend` or
            `interleave`.

    Raises:
        ValueError: For any other code.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 242, 13, torsion_distance=7)
        >>> sc.TwoStageDecoder(code).radius, sc.TwoStageDecoder(code.gray_image(2)).radius
        (3, 6)
    """

    def __init__(self, code: AnyCode) -> None:
        super().__init__(code)
        root = root_of(space_of(code))
        layers = root.find(Layers)
        if two_stages_of(root) is None and (layers is None or layers.stages is None):
            raise ValueError(
                f"Argument 'code' must be a SkewCyclicCode, a RingCode or its gray_image(2), not {code!r}. "
                "See what code.decoder chooses."
            )

    def _new_corrector(self) -> Corrector | None:
        code = space_of(self.code)
        return recognized_corrector(code, TableSizes.of(code))


public_class.register(TwoStages, lambda corrector: TwoStageDecoder)
public_class.register(LayerByLayer, lambda corrector: TwoStageDecoder)


@corrector_of.register
def _in_two_stages(stages: ResidueTorsion, code: CodeSpace, sizes: TableSizes) -> TwoStages | None:
    if not stages.has_two_stages:
        return None
    if not code.is_over_ring and 0 < stages.residue.dimension < stages.torsion.dimension:
        sizes = sizes._replace(welcome=sizes.welcome // 2)  # each stage may have a table of its own
    return TwoStages(code, stages, lambda stage: component_corrector(stage, sizes))
