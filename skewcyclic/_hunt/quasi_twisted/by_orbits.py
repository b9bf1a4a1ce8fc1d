"""The stage for low dimensions: one table of orbits serves a tabu search at several lengths."""

import math

import numpy as np

from ..._algebra.polynomials.blocks import Blocks
from ..._catalogue.recipes import quasi_twisted_recipe
from ..._search.quasi_twisted.orbits import LONGEST_BLOCK, OrbitTable, point_count
from ..._search.quasi_twisted.shapes import Shape, shapes_of
from ..._spaces.quasi_twisted import generated_by
from ..goals import Goals
from ..proving import Prover
from ..state import HuntState
from .layouts import drawn_blocks, drawn_modulus

_MOST_POINTS = 1_100_000
_MOST_ORBITS = 60_000
# A table has about this many entries, within limits on the candidates for a block.
_ENTRIES = 2 * 10**7
_FEWEST_CANDIDATES = 512
_MOST_CANDIDATES = 4096
_LAYOUTS = 12
# A search that came this near is given this many further starts.
_NEAR = 4
_FURTHER_STARTS = 8
# The chance of one full block fewer, and again of one fewer than that. Short orbits take their place.
_FEWER_FULL_BLOCKS = 0.35


def _layouts(shape: Shape, lengths: list[int], rng: np.random.Generator) -> list[Blocks]:
    shorter = shape.shorter_blocks()
    layouts = set()
    for n in rng.choice(lengths, 4 * _LAYOUTS).tolist():
        full = n // shape.modulus.n + 1 - int(rng.geometric(1 - _FEWER_FULL_BLOCKS))
        blocks = drawn_blocks(shape, n, full, shorter, rng) if full > 0 else None
        if blocks and len(blocks.moduli) - full <= max(3, full):
            layouts.add(blocks)
    return sorted(layouts, key=lambda blocks: len(blocks.moduli) - blocks.moduli.count(shape.modulus))[:_LAYOUTS]


def _search(
    state: HuntState, table: OrbitTable, blocks: Blocks, k: int, rng: np.random.Generator, scale: float
) -> bool:
    """Search the orbits, and return whether that found a code which is better than ours."""
    distance = state.better_than_ours(blocks.n, k)
    steps = math.ceil(scale * table.steps_for(blocks))
    least = math.inf
    for _ in range(1 + _FURTHER_STARTS):
        words, reached, deficits = table.search(blocks, distance, steps, rng)
        if reached >= distance:
            code = generated_by(words, blocks)
            state.add_recipe(quasi_twisted_recipe(code, Prover(math.inf).distance(code, distance)))
            return True
        if reached == distance - 1:
            least = min(least, deficits)
        if least > _NEAR:
            break
    return False


def trial(state: HuntState, goals: Goals, rng: np.random.Generator, scale: float) -> None:
    sizes = state.sizes_within_reach(goals)
    sizes = sizes[[point_count(state.q, k) <= _MOST_POINTS for k in sizes[:, 1].tolist()]]
    if len(sizes) == 0:
        return
    # A large table takes longer, so it is drawn less often.
    lengths, dimensions = sizes.T
    closed = goals.closed_by(lengths, dimensions, goals.needed[lengths, dimensions])
    weights = np.sqrt(closed) / state.q ** (dimensions / 4)
    n, k = sizes[rng.choice(len(sizes), p=weights / weights.sum())].tolist()
    points = point_count(state.q, k)
    longest = min(n, LONGEST_BLOCK)
    shortest = min(max(2, points // _MOST_ORBITS), longest)
    m = round(math.exp(rng.uniform(math.log(shortest), math.log(longest))))
    shapes = shapes_of(drawn_modulus(state.q, m, rng))
    if not shapes.allow(k, n // m):
        return
    shape = shapes.drawn(k, n // m, rng)
    layouts = _layouts(shape, lengths[dimensions == k].tolist(), rng)
    if not layouts or not shape.is_faithful:
        return
    moduli = list(dict.fromkeys(modulus for blocks in layouts for modulus in blocks.moduli))
    candidates = int(np.clip(_ENTRIES * m // points, _FEWEST_CANDIDATES, _MOST_CANDIDATES))
    table = OrbitTable(shape, moduli, min(candidates, 4 * points // m + 1), rng)
    for blocks in layouts:
        while state.ours[blocks.n, k] < goals.needed[blocks.n, k] and _search(state, table, blocks, k, rng, scale):
            pass
