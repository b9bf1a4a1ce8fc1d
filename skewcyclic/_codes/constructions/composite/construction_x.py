"""Construction X: a longer code from a code, a subcode and a tail."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...._algebra.fields import linalg
from ...._algebra.fields.compiled_products import compiled_linear_map
from ...._compiled.fast_path import QUICK_MATRIX
from ...._decoders import costs
from ...._decoders.choice import TableSizes, component_corrector, corrector_of
from ...._decoders.corrector import Corrector, accept_candidates
from ...._kernels.one_word import corrections, maps
from ...._kernels.one_word.binding import Binder
from ...._spaces.base import Bounds, CodeSpace, Structure
from ...._spaces.subspaces import Subspace
from ...._support.arrays import frozen
from ...._support.checks import Array
from ...._support.naming import public
from ...hamming import known_distance_in
from ...linear import LinearCode, linear_code, subspace_of
from ..origin import KnownDistance, Origin, indented, parameters_text, rebuilds
from .components import check_over_one_field, check_subcode_and_tail, known_bounds


@dataclass(frozen=True, eq=False)
class ConstructionX(Structure):
    """A word of `code` is followed by the word of `tail` that names its coset of `subcode`.

    Attributes:
        leaders: One word of `code` for each message symbol of `tail`. With `subcode` they span `code`.
    """

    code: Subspace
    subcode: Subspace
    tail: Subspace
    leaders: Array

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        return self.code, self.subcode, self.tail

    def lower_bound(self, bound_of: Bounds) -> int:
        return self.bound_from(*map(bound_of, self.components))

    def bound_from(self, of_code: int, of_subcode: int, of_tail: int) -> int:
        """The lower bound from one for each part. Only the words of the subcode have a zero tail."""
        if self.subcode.k == 0:
            return of_code + of_tail
        return min(max(of_subcode, of_code), of_code + of_tail)

    def new_space(self) -> Subspace:
        return ConstructionXSpace(self.code.alphabet, self.code.n + self.tail.n, self.code.max_bytes, self)


@dataclass(frozen=True, eq=False)
class ConstructionXSpace(Subspace):
    """The words of Construction X. Their pivots are those of the code in front."""

    parts: ConstructionX

    @property
    def structures(self) -> tuple[Structure, ...]:
        return *self.attached, self.parts

    @property
    def k(self) -> int:
        return self.parts.code.k

    def spanning_rows(self) -> Array:
        self.check_size("generator matrix", self.k)
        subcode, tail, leaders = self.parts.subcode, self.parts.tail, self.parts.leaders
        tails = tail.encode(np.eye(tail.k, dtype=leaders.dtype))
        return np.vstack([np.hstack([leaders, tails]), np.pad(subcode.basis(), ((0, 0), (0, tail.n)))])

    def _reduce(self) -> linalg.Echelon:
        return linalg.eliminate(self.spanning_rows(), self.field)


class ConstructionXCorrector(Corrector):
    """Corrects a word of Construction X with the correctors of its three parts.

    If 2v + e is less than the distances of the code and the tail together, then one of the two has few enough errors.
    Either the front gives the whole word, or the tail names the coset in which the subcode gives it.
    """

    def __init__(self, parts: ConstructionX, code: CodeSpace, sizes: TableSizes) -> None:
        self._parts = parts
        self._of_front = component_corrector(parts.code, sizes)
        self._of_subcode = component_corrector(parts.subcode, sizes)
        self._of_tail = component_corrector(parts.tail, sizes)
        if self._of_subcode.distance < self._of_front.distance and parts.subcode.k:
            self._of_subcode = self._of_front
        self._inner = self._of_front, self._of_subcode, self._of_tail
        super().__init__(code, parts.bound_from(*(corrector.distance for corrector in self._inner)))

    @property
    def cost(self) -> float:
        return sum(corrector.cost for corrector in self._inner) + costs.STAGES_COORDINATE * self.code.n

    @property
    def parts(self) -> list[Corrector]:
        return list(self._inner)

    def _compile(self, with_erasures: bool) -> Binder | None:
        code, field, front = self.code, self.code.field, self._parts.code.n

        def linear(function: Callable[[Array], Array]) -> Binder | None:
            return compiled_linear_map(function, (code.n, code.n), field, QUICK_MATRIX)

        def correcting(corrector: Corrector, position: int) -> Binder | None:
            inner = corrector.compiled(with_erasures)
            return inner and corrections.on_stretch(inner, position, code.n, 1)

        def leaders_of(words: Array) -> Array:
            return np.pad(self._leaders(words[:, front:]), ((0, 0), (0, code.n - front)))

        from_front = [correcting(self._of_front, 0), linear(self._agreeing)]
        from_tail = [correcting(self._of_tail, front)]
        if self._parts.subcode.k == 0:
            from_tail.append(linear(lambda words: self._agreeing(leaders_of(words))))
        else:
            from_tail.append(linear(lambda words: field.subtract(words, leaders_of(words))))
            from_tail.append(correcting(self._of_subcode, 0))
            from_tail.append(linear(lambda words: self._agreeing(field.add(words, leaders_of(words)))))
        if None in from_front + from_tail:
            return None
        candidates = (maps.chained(*filter(None, steps)) for steps in (from_front, from_tail))
        attempts = (
            corrections.accepted(candidate, code.n, with_erasures, self.distance - 1) for candidate in candidates
        )
        return self.filling_first(corrections.first_success(*attempts), with_erasures)

    def _correct_errors(self, rows: Array, erased: Array | None) -> Array:
        counts = self._accept(rows, self._from_front(rows, erased), erased)
        left = np.flatnonzero(counts < 0)
        if len(left):
            part = rows[left]
            mask = None if erased is None else erased[left]
            counts[left] = self._accept(part, self._from_tail(part, mask), mask)
            rows[left] = part
        return counts

    def _accept(self, rows: Array, fronts: Array, erased: Array | None) -> Array:
        return accept_candidates(rows, self._agreeing(fronts), np.ones(len(rows), bool), erased, self.distance, 1)

    def _agreeing(self, fronts: Array) -> Array:
        """The codewords that agree with the fronts at the pivots."""
        return self.code.encode(fronts.take(self.code.pivots, axis=1))

    def _leaders(self, tails: Array) -> Array:
        """The leaders of the cosets that the tails name."""
        return self.code.field.matmul(self._parts.tail.messages(tails), self._parts.leaders).astype(tails.dtype)

    def _from_front(self, rows: Array, erased: Array | None) -> Array:
        front = slice(self._parts.code.n)
        words = rows[:, front].copy()
        self._of_front.correct(words, _columns(erased, front))
        return words

    def _from_tail(self, rows: Array, erased: Array | None) -> Array:
        field = self.code.field
        front, tail = slice(self._parts.code.n), slice(self._parts.code.n, None)
        tails = rows[:, tail].copy()
        self._of_tail.correct(tails, _columns(erased, tail))
        leaders = self._leaders(tails)
        if self._parts.subcode.k == 0:
            return leaders
        in_subcode = np.ascontiguousarray(field.subtract(rows[:, front], leaders), rows.dtype)
        self._of_subcode.correct(in_subcode, _columns(erased, front))
        return np.asarray(field.add(in_subcode, leaders), rows.dtype)


def _columns(erased: Array | None, columns: slice) -> Array | None:
    return None if erased is None else np.ascontiguousarray(erased[:, columns])


corrector_of.register(ConstructionX, ConstructionXCorrector)


def coset_leaders(code: Subspace, subcode: Subspace) -> Array:
    """The reduced basis of the words of the code that vanish at the pivots of the subcode."""
    of_subcode = subcode.echelon.pivots
    pivots_first = np.argsort(~np.isin(np.arange(code.n), of_subcode), kind="stable")
    reduced, pivots = linalg.eliminate(code.basis(), code.field, pivots_first)
    return frozen(reduced[~np.isin(pivots, of_subcode)])


@rebuilds("construction x")
def code_with_tail(code: LinearCode, subcode: LinearCode, tail: LinearCode) -> LinearCode:
    """`construction_x`, for codes that are known to fit."""
    front = subspace_of(code)
    parts = ConstructionX(front, subspace_of(subcode), subspace_of(tail), coset_leaders(front, subspace_of(subcode)))
    longer = parts.new_space()

    def lines() -> list[str]:
        parameters, of_tail = parameters_text(longer), indented(tail.construction)
        if subcode.k == 0:
            return [*code.construction, f"Append the same message in a second code, to {parameters}:", *of_tail]
        of_parts = ["  The subcode:", *indented(subcode.construction), "  The tail:", *of_tail]
        return [*code.construction, f"Apply Construction X, to {parameters}.", *of_parts]

    def known_distance() -> KnownDistance:
        """A word of the subcode has a zero tail, and so keeps its weight."""
        words = [np.pad(word, (0, tail.n)) for word in known_distance_in(subcode).words]
        return KnownDistance(parts.lower_bound(known_bounds(code, subcode, tail)), words)

    return linear_code(longer, LinearCode, Origin("construction x", (code, subcode, tail), lines, known_distance))


@public
def construction_x(code: LinearCode, subcode: LinearCode, tail: LinearCode) -> LinearCode:
    """A longer code, in which each word of `code` is followed by a word of `tail` that names its coset of `subcode`.

    Its distance is at least the lesser of `subcode.d` and `code.d + tail.d`. It is decoded through its three parts.

    Args:
        code: An [n, k] code over a field.
        subcode: A code within it, of a larger distance. The zero code puts `code` and `tail` side by side.
        tail: A code of the dimension `code.k - subcode.k`.

    Returns:
        A code of the length `code.n + tail.n`, and the dimension of `code`.

    Raises:
        ValueError: If `subcode` is no smaller code within `code`, or the tail has another dimension.
        TypeError: If the three are not codes over one field.

    References:
        The manual of GAP's package GUAVA, under ConstructionXCode.

    Examples:
        >>> F = sc.OrePolyRing(3)
        >>> golay = sc.CyclicCode(11, F("x^5 + x^4 + 2x^3 + x^2 + 2"))
        >>> subcode = sc.CyclicCode(11, F("x - 1") * golay.generator_poly)
        >>> code = sc.construction_x(golay, subcode, sc.LinearCode([[1]], field=3))
        >>> golay.d, subcode.d, (code.n, code.k, code.d)
        (5, 6, (12, 6, 6))
    """
    check_over_one_field({"code": code, "subcode": subcode, "tail": tail})
    check_subcode_and_tail(code, subcode, tail)
    return code_with_tail(code, subcode, tail)
