"""The stage that samples quasi-twisted codes: many shapes get a glance, and the most promising get the time."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from ...._codes.descriptions.quasi_twisted import QuasiTwisted, generated_by
from ...._search.quasi_twisted.sampling import Sampler, chance_in_a_round
from ...._search.quasi_twisted.shapes import Shape, shapes_of
from ...recipes import quasi_twisted_recipe
from ..goals import Goals, low_weight_words
from ..proving import Prover, proof_cost
from ..state import HuntState
from .layouts import drawn_blocks, drawn_modulus

MAX_WORDS = 1e11
# A proof takes about this many times that of a cyclic code.
_COST_OF_A_SMALL_GROUP = 3
_SHORTEST_BLOCK = 3
_ATTEMPTS = 60
# Each heat has this many shapes, and gives each this many codes, if they have at most this many orbits of low words.
_HEATS = ((14, 150, math.inf), (4, 1500, 60.0), (2, 15_000, 28.0), (1, 60_000, 18.0))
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
    fits = np.where(rests == 0, 1, np.where(lengths % np.maximum(rests, 1) == 0, 0.4, 0.3 * (rests <= 3)))
    weights = fits * np.minimum(lengths, n // 2) ** 2 * np.where(2 * lengths > n, 0.25, 1)
    m = int(rng.choice(lengths, p=weights / weights.sum()))
    shapes = shapes_of(drawn_modulus(q, m, rng))
    if not shapes.allow(k, n // m):
        return None
    shape = shapes.drawn(k, n // m, rng)
    blocks = drawn_blocks(shape, n, n // m, shape.shorter_blocks() if n % m else [], rng)
    return Sampler(shape, blocks, int(rng.integers(2**50))) if blocks else None


def drawn_samplers(q: int, n: int, k: int, most_blocks: int, rng: np.random.Generator) -> list[Sampler]:
    """Those of the first heat, each of another shape."""
    samplers = {}
    for _ in range(_ATTEMPTS):
        if sampler := _drawn_sampler(q, n, k, most_blocks, rng):
            samplers[sampler.shape, sampler.blocks] = sampler
        if len(samplers) == _HEATS[0][0]:
            break
    return list(samplers.values())


def low_orbits(sampler: Sampler, distance: int) -> float:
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
        ranked = sorted(promising, key=lambda sampler: low_orbits(sampler, least()))[:count]
        for sampler in (sampler for sampler in ranked if low_orbits(sampler, least()) <= most_orbits):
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
    """One at which a code would close many cells, and is likely to be found."""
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


def visit(state: HuntState, goals: Goals, rng: np.random.Generator, scale: float) -> None:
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
    orbits = min((low_orbits(sampler, distance) for sampler in open_families), default=_HOPELESS)
    if prover.refusals or distance + (state.q == 2) < needed:
        orbits = _HOPELESS
    state.prospects[n, k, needed] = max(orbits, state.prospects.get((n, k, needed), 0) + 1)
