"""The submodules that pass the filters, for each group of parts on which those can be tested alone.

Parts that are not orthogonal to each other belong to one group. A code then has a property of its dual exactly if its
submodule in each group has it within that group.
"""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...._algebra.finite_rings.ambient import FiniteAmbient
from ...._algebra.finite_rings.submodules import as_words, dual_of, has_duality, is_projective
from ...._algebra.inner_products import InnerProduct
from ...._algebra.spans import Span, kernel_of
from ...._support.checks import Array
from ...._support.lazy import lazy
from ...._support.limits import LimitError, rounded
from ...._support.running.parallel import progress
from ...._support.running.stopping import check_abandoned
from .climbing import MOST_SUBMODULES
from .over_fields import ShapedPart
from .parts import WordsPart, check_width, parts_of
from .pools import Listed, Pool

_MOST_TESTED = 30_000
# At each step of a random chain, this many supermodules are kept, of at most this many that are tried.
_KEPT_AT_A_STEP = 4
_TRIES_AT_A_STEP = 24


def _are_zero(rows: Array, counts: list[int]) -> Array:
    """For each run of rows of these lengths, whether all of it is zero."""
    totals = np.append(0, rows.any(axis=1).cumsum())[np.cumsum([0, *counts])]
    return np.asarray(np.diff(totals) == 0)


@dataclass(frozen=True, eq=False)
class Group:
    """Some parts, and the filters for their sum.

    Attributes:
        having: Names of `duality.PROPERTIES`.
        is_free: Whether the submodule must be free over each local ring.
    """

    ambient: FiniteAmbient
    parts: list[WordsPart]
    having: frozenset[str]
    is_free: bool
    inner: InnerProduct

    @lazy
    def _whole(self) -> Span:
        return functools.reduce(Span.__add__, (part.whole for part in self.parts))

    @property
    def _wants_orthogonal(self) -> bool:
        return bool({"self_orthogonal", "self_dual"} & self.having)

    @property
    def _wants_dual_within(self) -> bool:
        return bool({"dual_containing", "self_dual"} & self.having)

    def _dual(self, module: Span) -> Span:
        return dual_of(module, self.ambient.algebra, self.inner) & self._whole

    def _passes(self, module: Span) -> bool:
        algebra = self.ambient.algebra
        check_abandoned()
        if self.is_free and not is_projective(module, algebra):
            return False
        return all(has_duality(module, name, algebra, self.inner, self._whole) for name in self.having)

    def _check_count(self, count: int, limit: int) -> None:
        if count > limit:
            raise LimitError(
                f"This filter needs a look at {rounded(count)} or more submodules of one part of the words, over the "
                f"limit of {rounded(limit)}. Use random_code(), or search() with 'samples' or 'timeout'."
            )

    def _sums(self, earlier: list[Span], later: Span, part: WordsPart, members: list[Span]) -> list[Span]:
        """The sums of a submodule of the earlier parts and a member, without those that a quick test rules out.

        Args:
            later: The sum of this part and the later ones.
        """
        scalars, pivots = self.ambient.scalars, part.whole.pivots
        rows = np.vstack([member.rows for member in members])
        checks = [kernel_of(member.rows[:, pivots].T, scalars).rows for member in members]
        all_checks, beyond_reach = np.vstack(checks), self._dual(later) & part.whole
        sums: list[Span] = []
        for module in earlier:
            check_abandoned()
            dual, may_pass = self._dual(module), np.ones(len(members), bool)
            if self._wants_orthogonal:
                may_pass &= _are_zero(dual.remainders(rows), [len(member.rows) for member in members])
            if self._wants_dual_within:  # no later choice takes these words out of the dual
                lacking = scalars.matmul(all_checks, (dual & beyond_reach).rows[:, pivots].T)
                may_pass &= _are_zero(lacking, list(map(len, checks)))
            self._check_count(len(sums) + int(may_pass.sum()), _MOST_TESTED)
            sums += [module + members[number] for number in np.flatnonzero(may_pass)]
        return sums

    def _listing(self, pools: list[Pool]) -> Pool:
        if not self.having and (not self.is_free or isinstance(pools[0], ShapedPart)):
            return pools[0]
        totals = [sum(pool.counts.values()) for pool in pools]
        self._check_count(max(totals), MOST_SUBMODULES)
        if not (self._wants_orthogonal or self._wants_dual_within):
            self._check_count(math.prod(totals), _MOST_TESTED)
        sums = pools[0].members()
        for index in range(1, len(pools)):
            later = functools.reduce(Span.__add__, (part.whole for part in self.parts[index:]))
            sums = self._sums(sums, later, self.parts[index], pools[index].members())
        passing = []
        with progress("Filter", len(sums), "codes") as advance:
            for module in sums:
                if self._passes(module):
                    passing.append(module)
                advance(1)
        return Listed(passing, self.ambient.algebra)

    @lazy
    def submodules(self) -> Pool | str:
        """All submodules that pass, or the reason why they are past a limit."""
        pools = []
        for part in self.parts:
            if isinstance(part.submodules, str):
                return part.submodules
            pools.append(part.submodules)
        try:
            return self._listing(pools)
        except LimitError as refusal:
            return str(refusal)

    def _random_steps(
        self, own: Span, others: Span, part: WordsPart, is_orthogonal: bool, rng: np.random.Generator
    ) -> list[Span]:
        """Random supermodules of the submodule in one part, with which the sum is still what a chain must be."""
        algebra = self.ambient.algebra
        among = self._dual(own + others) & part.whole if is_orthogonal else None
        is_free = self.is_free or "lcd" in self.having  # a submodule that meets its dual in zero is a summand
        found: dict[Span, None] = {}
        draw = None
        for _ in range(_TRIES_AT_A_STEP if is_orthogonal or is_free else 2 * _KEPT_AT_A_STEP):
            if draw is None or is_free:
                draw = part.climber.random_words(own, among, is_free, rng)
            if draw is None:
                if is_free:
                    continue
                break
            larger = self.ambient.closure(draw(), own)
            if larger == own or larger in found or (is_free and not is_projective(larger, algebra)):
                continue
            if not is_orthogonal or has_duality(larger + others, "self_orthogonal", algebra, self.inner):
                found[larger] = None
            if len(found) == _KEPT_AT_A_STEP:
                break
        return list(found)

    def _random_chain(self, is_orthogonal: bool, rng: np.random.Generator) -> Iterator[Span]:
        """A rising chain of submodules from zero on, which may have to lie in their duals, and some beside it."""
        zero = Span.zero(self.ambient.width, self.ambient.scalars)
        in_parts = dict.fromkeys(self.parts, zero)
        rising = list(self.parts)
        yield zero
        while rising:
            part = rising[rng.integers(len(rising))]
            others = functools.reduce(Span.__add__, (own for other, own in in_parts.items() if other is not part), zero)
            if steps := self._random_steps(in_parts[part], others, part, is_orthogonal, rng):
                in_parts[part] = min(steps, key=lambda step: step.dimension)
                yield from (step + others for step in steps)
            else:
                rising.remove(part)

    def sample(self, rng: np.random.Generator) -> Pool:
        """Random submodules that pass, of as many sizes as may be. They are not uniform."""
        chain = list(self._random_chain(self._wants_orthogonal or self._wants_dual_within, rng))
        if self._wants_dual_within and not self._wants_orthogonal:
            chain = list(filter(self.ambient.is_code, map(self._dual, chain)))
            if len(chain) <= 1:  # the duals are codes for another shift
                chain = list(self._random_chain(False, rng))
        return Listed(filter(self._passes, {*chain, self._whole}), self.ambient.algebra)


def _linked(parts: list[WordsPart], ambient: FiniteAmbient, inner: InnerProduct) -> list[list[WordsPart]]:
    """The least sets of parts that are orthogonal to all other parts."""
    check_width(ambient)
    algebra = ambient.algebra
    words = as_words(np.vstack([part.whole.rows for part in parts]), algebra)
    owners = np.arange(len(parts)).repeat([len(part.whole.rows) for part in parts])
    labels = np.arange(len(parts))
    for number in range(len(parts)):
        check_abandoned()
        products = algebra.matmul(words, inner.conjugate(words[owners == number]).transpose(1, 0, 2))
        meeting = labels[[number, *owners[products.any(axis=(1, 2))]]]
        labels[np.isin(labels, meeting)] = meeting.min()
    return [[parts[number] for number in np.flatnonzero(labels == label)] for label in np.unique(labels)]


@functools.lru_cache(16)
def groups_of(ambient: FiniteAmbient, having: frozenset[str], is_free: bool, inner: InnerProduct) -> list[Group]:
    parts = parts_of(ambient)
    sets = _linked(parts, ambient, inner) if having else [[part] for part in parts]
    return [Group(ambient, members, having, is_free, inner) for members in sets]
