"""The stage that samples quasi-twisted codes: many shapes get a glance, and the most promising get the time."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..._catalogue.recipes import quasi_twisted_recipe
from ..._search.quasi_twisted.sampling import Sampler, chance_in_a_round
from ..._search.quasi_twisted.shapes import Shape, shapes_of
from ..._spaces.quasi_twisted import QuasiTwisted, generated_by
from ..goals import Goals, low_weight_words
from ..proving import Prover, proof_cost
from ..state import HuntState
from .layouts import drawn_blocks, drawn_modulus


class _Heat(NamedTuple):
    """A heat of a tournament among shapes. The most promising go on to the next."""

    shapes: int
    codes: int  # of each
    most_orbits: float  # a shape whose codes have more orbits of low words is left out


MAX_WORDS = 1e11
# A proof takes about this many times that of a cyclic code.
_COST_OF_A_SMALL_GROUP = 3
_SHORTEST_BLOCK = 3
_ATTEMPTS = 60
_HEATS = (_Heat(14, 150, math.inf), _Heat(4, 1500, 60), _Heat(2, 15_000, 28), _Heat(1, 60_000, 18))
# How often a block length is drawn beside one that divides n: if the rest is one shorter block, or is a few positions.
_WITH_A_SHORT_BLOCK = 0.4
_WITH_A_FEW_POSITIONS = 0.3
_FEW_POSITIONS = 3
# The same for a single full block, whose shapes have few codes.
_ONE_FULL_BLOCK = 0.25
# Where a code takes more work than this, a heat has fewer codes.
_VECTORS_FOR_A_CODE = 10_000
# A size is drawn half as often for each so many orbits of low words that its codes have.
_ORBITS_TO_HALVE = 5
_HOPELESS = 40
# The sizes that are weighed for one draw.
_SIZES = 300


def _drawn_sampler(q: int, n: int, k: int, most_blocks: int, rng: np.random.Generator) -> Sampler | None:
    """Long blocks are more likely, and so are those that leave no rest."""
    lengths = np.arange(max(_SHORTEST_BLOCK, n // (most_blocks + 1) + 1), n + 1)
    rests = n % lengths
    cases = [rests == 0, lengths % np.maximum(rests, 1) == 0, rests <= _FEW_POSITIONS]
    fits = np.select(cases, [1, _WITH_A_SHORT_BLOCK, _WITH_A_FEW_POSITIONS])
    weights = fits * np.minimum(lengths, n // 2) ** 2 * np.where(2 * lengths > n, _ONE_FULL_BLOCK, 1)
    m = int(rng.choice(lengths, p=weights / weights.sum()))
    shapes = shapes_of(drawn_modulus(q, m, rng))
    if not shapes.allow(k, n // m):
        return None
    shape = shapes.drawn(k, n // m, rng)
    blocks = drawn_blocks(shape, n, n // m, shape.shorter_blocks() if n % m else [], rng)
    return Sampler(shape, blocks, int(rng.integers(2**50))) if blocks else None


def drawn_samplers(q: int, n: int, k: int, most_blocks: int, rng: np.random.Generator) -> list[Sampler]:
    """The samplers of the first heat, each of another shape."""
    samplers = {}
    for _ in range(_ATTEMPTS):
        if sampler := _drawn_sampler(q, n, k, most_blocks, rng):
            samplers[sampler.shape, sampler.blocks] = sampler
        if len(samplers) == _HEATS[0].shapes:
            break
    return list(samplers.values())


def _low_orbits(sampler: Sampler, distance: int) -> float:
    """An estimate of the orbits of words below the distance in one of its codes, from how soon screening met one."""
    blocks = sampler.blocks
    met_in_a_round = math.log1p(sampler.tried / (sampler.withstood + 0.5))
    chance = chance_in_a_round(blocks.n, sampler.shape.k, distance - 1, blocks.field.order)
    return met_in_a_round / (blocks.longest * chance)


def codes_in_heats(
    samplers: list[Sampler], least: Callable[[], int], scale: float, prover: Prover
) -> Iterator[tuple[Shape, QuasiTwisted, int]]:
    """Shapes, codes and their distances of at least `least()`. It ends at the first proof that is too costly."""
    for count, codes, most_orbits in _HEATS:
        promising = (sampler for sampler in samplers if not sampler.has_seen_most)
        ranked = sorted(promising, key=lambda sampler: _low_orbits(sampler, least()))[:count]
        for sampler in (sampler for sampler in ranked if _low_orbits(sampler, least()) <= most_orbits):
            vectors = sampler.vectors_in_a_round * (sampler.withstood + sampler.tried + 1) / (sampler.tried + 1)
            share = min(1, _VECTORS_FOR_A_CODE / vectors)
            end = min(sampler.tried + math.ceil(codes * share * scale), sampler.enough)
            while sampler.tried < end and (words := sampler.next_survivor(least(), end - sampler.tried)) is not None:
                code = generated_by(words, sampler.blocks)
                if d := prover.distance(code, least()):
                    yield sampler.shape, code, d
                if prover.refusals:
                    return


def _first_guess(q: int, n: int, k: int, d: int) -> float:
    """The orbits of low words in a random code."""
    if proof_cost(q, n, k, d, MAX_WORDS) > MAX_WORDS / _COST_OF_A_SMALL_GROUP:
        return _HOPELESS
    return low_weight_words(q, n, k, d) / n


def _drawn_size(state: HuntState, goals: Goals, rng: np.random.Generator) -> tuple[int, int] | None:
    """A size at which a code would close many cells, and is likely to be found."""
    sizes = state.sizes_within_reach(goals)
    if len(sizes) == 0:
        return None
    n, k = sizes[rng.integers(len(sizes), size=_SIZES)].T
    d = goals.needed[n, k]
    cells = zip(n.tolist(), k.tolist(), d.tolist(), strict=True)
    orbits = [state.prospects.get(cell) or _first_guess(state.q, *cell) for cell in cells]
    weights = np.sqrt(goals.closed_by(n, k, d)) * 0.5 ** (np.minimum(orbits, _HOPELESS) / _ORBITS_TO_HALVE)
    chosen = rng.choice(_SIZES, p=weights / weights.sum())
    return int(n[chosen]), int(k[chosen])


def trial(state: HuntState, goals: Goals, rng: np.random.Generator, scale: float) -> None:
    if (size := _drawn_size(state, goals, rng)) is None:
        return
    n, k = size
    needed = int(goals.needed[n, k])
    samplers = drawn_samplers(state.q, n, k, n // _SHORTEST_BLOCK, rng)
    prover = Prover(MAX_WORDS)
    for _, code, d in codes_in_heats(samplers, lambda: state.better_than_ours(n, k), scale, prover):
        state.add_recipe(quasi_twisted_recipe(code, d))
        if d >= needed:
            return
    distance = state.better_than_ours(n, k)
    open_families = (sampler for sampler in samplers if sampler.tried and not sampler.has_seen_most)
    orbits = min((_low_orbits(sampler, distance) for sampler in open_families), default=_HOPELESS)
    is_far_behind = distance < needed - 1 if state.q == 2 else distance < needed  # a binary distance goes up by 2
    if prover.refusals or is_far_behind:
        orbits = _HOPELESS
    state.prospects[n, k, needed] = max(orbits, state.prospects.get((n, k, needed), 0) + 1)
