"""The stage that finds a good quasi-twisted code, and the codes just above it for Constructions X and XX."""

import functools
import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._catalogue.recipes import Recipe, quasi_twisted_recipe
from ..._search.quasi_twisted.sampling import Sampler
from ..._search.quasi_twisted.shapes import Shape, shapes_of
from ..._spaces.quasi_twisted import QuasiTwisted, generated_by
from ..goals import Goals
from ..proving import Prover
from ..state import LONGEST_TAIL, HuntState
from .by_sampling import MAX_WORDS, codes_in_heats, drawn_samplers

_MOST_BLOCKS = 3
# A code above the subcode has at most about this many times its words.
_MOST_COSETS = 2**17
# The chance that the tail is as short as it can be, and else again that it has one symbol more.
_SHORTEST_TAIL = 0.3
# The limits of one trial.
_ATTEMPTS = 200  # to draw the parameters of a subcode
_SUBCODES = 4
_CHECKS = 24  # the check polynomials of a further generator, for each subcode
_SAMPLES = 600  # for each of those
_PAIRS = 40  # of supercodes, for Construction XX
# The heats for the subcode are this much shorter than those of the plain stage.
_HEATS_SCALE = 0.15


class _Proved(NamedTuple):
    code: QuasiTwisted
    d: int

    @property
    def recipe(self) -> Recipe:
        return quasi_twisted_recipe(self.code, self.d)


def _most_codimension(q: int) -> int:
    return int(np.log(_MOST_COSETS) / np.log(q))


def _drawn_subcode(state: HuntState, goals: Goals, rng: np.random.Generator) -> tuple[int, int, int] | None:
    """The parameters of a subcode from which Construction X would close a cell, if no part has to beat the table."""
    sizes = state.sizes_within_reach(goals)
    best = np.maximum(state.known, state.ours)
    for length, dimension in sizes[rng.integers(len(sizes), size=_ATTEMPTS if len(sizes) else 0)].tolist():
        codimension = int(rng.integers(1, _most_codimension(state.q) + 1))
        tail = codimension + int(rng.geometric(_SHORTEST_TAIL)) - 1
        n, k, d = length - tail, dimension - codimension, int(goals.needed[length, dimension])
        if k >= 1 and n > dimension and d <= best[n, k] and d - state.tails[tail, codimension] <= best[n, dimension]:
            return n, k, d
    return None


def _supercodes(
    state: HuntState, subcode: _Proved, shape: Shape, rng: np.random.Generator, prover: Prover
) -> Iterator[_Proved]:
    """For some check polynomials of a low degree, the best code that one more generator gives, if it may be of use."""
    code, d = subcode
    shapes = shapes_of(shape.modulus)
    degrees = [degree for degree in shapes.degrees if degree <= min(_most_codimension(state.q), code.redundancy - 1)]
    drawn = rng.choice(degrees, _CHECKS).tolist() if degrees else []
    for check in dict.fromkeys(shapes.drawn_check(degree, rng) for degree in drawn):
        least = state.least_of_supercode(state.ours + 1, code.n, code.k, d, len(check) - 1)
        if least is None:
            continue
        sampler = Sampler(Shape(shape.modulus, (check,)), code.blocks, int(rng.integers(2**50)), (shape, code.words))
        end = min(_SAMPLES, sampler.enough)
        best = None
        while least <= d and sampler.tried < end and not prover.refusals:
            words = sampler.next_survivor(least, end - sampler.tried)
            if words is not None and (larger_d := prover.distance(generated_by(words, code.blocks), least)):
                best, least = _Proved(generated_by(words, code.blocks), larger_d), larger_d + 1
        if best:
            yield best


class _TwoTails(NamedTuple):
    lengths: tuple[int, ...]
    d: int  # one above ours, for the length that they give
    least_of_sum: int  # the distance that the sum of the two codes needs for that


def _tails_for_xx(state: HuntState, meet: _Proved, first: _Proved, second: _Proved) -> Iterator[_TwoTails]:
    """The tails for Construction XX. The first is zero on the first code, and so helps the words of the second."""
    n, k = meet.code.n, first.code.k + second.code.k - meet.code.k
    room = min(LONGEST_TAIL, len(state.ours) - 1 - n)
    for lengths in itertools.product(range(1, room), repeat=2):
        of_first = int(state.tails[lengths[0], k - first.code.k])
        of_second = int(state.tails[lengths[1], k - second.code.k])
        if sum(lengths) <= room and of_first and of_second:
            d = state.better_than_ours(n + sum(lengths), k)
            if d <= min(meet.d, first.d + of_second, second.d + of_first):
                yield _TwoTails(lengths, d, max(1, d - of_first - of_second))


def _try_construction_xx(state: HuntState, meet: _Proved, first: _Proved, second: _Proved, prover: Prover) -> None:
    whole = generated_by(np.vstack([first.code.words, second.code.words[-1:]]), meet.code.blocks)
    if whole.k != first.code.k + second.code.k - meet.code.k or whole.redundancy == 0:
        return
    choices = functools.partial(_tails_for_xx, state, meet, first, second)
    least = min((tails.least_of_sum for tails in choices()), default=None)
    if least is None or not (whole_d := prover.distance(whole, least)):
        return
    parts = [part.recipe.entries for part in (_Proved(whole, whole_d), first, second, meet)]
    while tails := next((tails for tails in choices() if tails.least_of_sum <= whole_d), None):
        n = whole.n + sum(tails.lengths)
        state.add_recipe(Recipe.of("construction xx", n, whole.k, tails.d, parts=parts, tails=tails.lengths))


def _try_tails(state: HuntState, code: QuasiTwisted, d: int, shape: Shape, rng: np.random.Generator) -> None:
    """Keep all that Constructions X and XX make of this subcode and is better than ours."""
    subcode, prover = _Proved(code, d), Prover(MAX_WORDS)
    supercodes = sorted(_supercodes(state, subcode, shape, rng, prover), key=lambda larger: -larger.d)
    for larger in supercodes:
        least = state.least_of_supercode(state.ours + 1, code.n, code.k, d, larger.code.k - code.k)
        if least is not None and least <= larger.d:
            state.add_recipe(larger.recipe.with_subcode(subcode.recipe))
    for first, second in itertools.islice(itertools.combinations(supercodes, 2), _PAIRS):
        if not prover.refusals:
            _try_construction_xx(state, subcode, first, second, prover)


def trial(state: HuntState, goals: Goals, rng: np.random.Generator, scale: float) -> None:
    if (parameters := _drawn_subcode(state, goals, rng)) is None:
        return
    n, k, least = parameters
    samplers = drawn_samplers(state.q, n, k, _MOST_BLOCKS, rng)
    found = codes_in_heats(samplers, lambda: least, scale * _HEATS_SCALE, Prover(MAX_WORDS))
    for shape, code, d in itertools.islice(found, _SUBCODES):
        if d > state.ours[n, k]:
            state.add_recipe(quasi_twisted_recipe(code, d))
        _try_tails(state, code, d, shape, rng)
