"""Decoding a cyclic code up to its BCH bound."""

import numpy as np

from ..._algebra.fields.linear_map import multiplies_as_floats
from ..._algebra.polynomials.arithmetic import degree
from ..._algebra.polynomials.remainders import block_length, compiled_parity
from ..._compiled.fast_path import LARGEST_MATRIX
from ..._kernels.before_compiling import before_compiling
from ..._kernels.decoding.erasures import SOLVED
from ..._kernels.one_word import corrections, maps
from ..._kernels.one_word.algebraic import decode_algebraically
from ..._kernels.one_word.binding import Binder
from ..._spaces.base import CodeSpace, Constacyclic, DesignedDistance
from ..._spaces.modifications import root_of
from ..._support.arrays import nonzero_rows
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.naming import public
from .. import costs
from ..base import AnyCode, DesignedDecoder, public_class, space_of
from ..choice import corrector_of
from ..composite.inherited import from_root
from ..corrector import Corrector, ZeroCorrector, accept_candidates
from ..parity import row_counts
from .compiled_decoder import CompiledDecoder, generator_of_run
from .generalized import GeneralizedReedSolomon, generalized_corrector
from .locator import Locator


class Bch(Corrector):
    """Berlekamp–Massey finds the positions of the errors, and Forney's formula their values.

    Where the zeros lie in too large a field for the compiled function's tables, the steps take over. In those, row
    reduction finds the values, which also proves the result.

    If the modulus has repeated roots, a word is that many interleaved words of a shorter code, its *phases*.
    """

    def __init__(self, code: CodeSpace, cyclic: Constacyclic) -> None:
        self._modulus = cyclic.modulus
        self._generator = cyclic.generator
        self._run = self._modulus.longest_run(cyclic.generator)
        if designed := code.find(DesignedDistance):
            self._run = self._run._replace(length=designed.distance - 1)
        super().__init__(code, self._run.length + 1)

    @property
    def cost(self) -> float:
        return costs.of_berlekamp_massey(self.code.n, self.distance)

    def prepare(self) -> None:
        if self.prefers_compiled and self.compiled(False):
            return
        if self.radius:
            _ = self.checks.syndromes, self._locator

    @lazy
    def prefers_compiled(self) -> bool:
        return self._is_reed_solomon or not multiplies_as_floats(self.code.field)

    @property
    def is_quick_in_one_call(self) -> bool:
        return self._is_reed_solomon or super().is_quick_in_one_call

    @lazy
    def _of_one_phase(self) -> CompiledDecoder | None:
        return CompiledDecoder.of_run(self._modulus, self._run) if self._run.length else None

    @lazy
    def _has_other_zeros(self) -> bool:
        """Beside those of the run, and their conjugates."""
        modulus = self._modulus
        return degree(generator_of_run(modulus, self._run)) * modulus.multiplicity < degree(self._generator)

    def run_compiled(self, rows: Array, erased: Array | None, target: Array) -> Array | None:
        """Run the compiled decoder. At first, a few words go through its NumPy version instead."""
        if (
            before_compiling.is_open(decode_algebraically)
            and erased is None
            and len(rows) <= before_compiling.few_words
            and self._is_one_run
        ):
            assert self._of_one_phase is not None
            words = rows.copy()
            if (counts := self._of_one_phase.correct_in_numpy(words)) is not None:
                target[...] = words[:, : target.shape[1]]
                return counts
        return super().run_compiled(rows, erased, target)

    @property
    def _is_one_run(self) -> bool:
        """Whether the compiled decoder of the run of zeros does all the work."""
        is_simple = self._modulus.multiplicity == 1 and self.prefers_compiled
        return is_simple and self._of_one_phase is not None and not self._has_other_zeros

    def _compile(self, with_erasures: bool) -> Binder | None:
        if self._of_one_phase is None:
            return None
        modulus, g = self._modulus, self._generator
        candidate = self._of_one_phase.binder(with_erasures)
        if modulus.multiplicity > 1:
            candidate = maps.interleaved(candidate, modulus.multiplicity, 1)
        if self._has_other_zeros:
            if block_length(modulus.polys, g, modulus.n) * degree(g) > LARGEST_MATRIX:
                return None
            candidate = maps.chained(candidate, corrections.verifying(compiled_parity(modulus.polys, g, modulus.n)))
        if modulus.multiplicity > 1:
            return self.bounded(candidate, with_erasures)
        can_fill_more = self._run.length < self.code.redundancy
        return self.filling_first(candidate, with_erasures) if can_fill_more else candidate

    def compiled_on_packed_bits(self, left_out: int) -> Binder | None:
        if self.code.field.order != 2 or not self._is_one_run or not self.is_quick_in_one_call:
            return None
        assert self._of_one_phase is not None
        return self._of_one_phase.packed_binder(left_out)

    @lazy
    def _is_reed_solomon(self) -> bool:
        are_in_field = self._modulus.multiplicity == 1 and degree(self._modulus.roots.minimal_polynomial) == 1
        return are_in_field and self._run.length == self.code.redundancy

    @lazy
    def _locator(self) -> Locator:
        return Locator(self._modulus.roots, self._run, self.code.max_bytes)

    def _locate(self, rows: Array, erased: Array | None) -> Array:
        length = self._modulus.period
        phases = self._modulus.multiplicity

        def split(words: Array) -> Array:
            return words.reshape(-1, length, phases).transpose(0, 2, 1).reshape(-1, length)

        located = self._locator(split(rows), None if erased is None else split(erased))
        return located.reshape(-1, phases, length).transpose(0, 2, 1).reshape(rows.shape)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        syndromes = self.checks.syndromes(rows)
        candidates = rows.copy()
        is_codeword = ~nonzero_rows(syndromes)
        wrong = np.flatnonzero(~is_codeword if erased is None else ~is_codeword & (row_counts(erased) < self.distance))
        if self.radius and len(wrong):
            part = rows[wrong]
            located = self._locate(part, None if erased is None else erased[wrong])
            is_codeword[wrong] = self.checks.solve(part, located, syndromes[wrong]) == SOLVED
            candidates[wrong] = part
        return accept_candidates(rows, candidates, is_codeword, erased, self.distance, self.code.block)


def bch_corrector(code: CodeSpace) -> Corrector | None:
    """The corrector up to the BCH bound. None if the code is not cyclic."""
    cyclic = code.constacyclic
    if cyclic is None:
        return None
    return Bch(code, cyclic) if code.dimension else ZeroCorrector(code)


@public
class BerlekampMasseyDecoder(DesignedDecoder[AnyCode]):
    """Decodes a cyclic or constacyclic `LinearCode` up to its best BCH bound, over all primitive roots and offsets.

    A `BCH` code is decoded up to its designed distance.
    It also takes a generalized Reed–Solomon code, from any matrix of it, and corrects (n − k) // 2 errors there.
    And it takes a code that is made from one of these by `shorten`, `puncture`, `extend` or `interleave`.

    Args:
        code: One of those codes.

    Raises:
        ValueError: For any other code.

    References:
        The source of galois.BCH.decode has the steps: Berlekamp–Massey, Chien's search and Forney's formula.
        Roth and Seroussi, "On generator matrices of MDS codes", Technion report CS0336 (1984).

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 242, 13).torsion_code()
        >>> sc.BerlekampMasseyDecoder(code).radius
        6
    """

    def __init__(self, code: AnyCode) -> None:
        super().__init__(code)
        if root_of(space_of(code)).constacyclic is None and self._new_corrector() is None:
            raise ValueError(
                f"Argument 'code' must be a cyclic LinearCode, a CyclicCode with frobenius=0, or a generalized "
                f"Reed–Solomon code, not {code!r}. "
                "Use TwoStageDecoder for a code over R, or see what code.decoder chooses."
            )

    def _new_corrector(self) -> Corrector | None:
        return from_root(space_of(self.code), bch_corrector, generalized_corrector)


corrector_of.register(Constacyclic, lambda structure, code, sizes: bch_corrector(code))
public_class.register(Bch | GeneralizedReedSolomon | ZeroCorrector, lambda corrector: BerlekampMasseyDecoder)
