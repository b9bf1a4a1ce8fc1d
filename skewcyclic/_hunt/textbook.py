"""The codes that take little search: BCH and Goppa codes, those from curves, matrix products and concatenations."""

import itertools
import time
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from .._algebra.fields.arguments import check_field
from .._algebra.fields.embeddings import value_at
from .._catalogue.bch_designs import designs_of_length
from .._catalogue.propagation import Base, propagate
from .._catalogue.recipes import Recipe
from .._catalogue.stored import STORED_LENGTHS, numbered_starts
from .._catalogue.tables import stored_propagations
from .._codes.families.goppa import goppa_bound, goppa_rows
from .._spaces.alphabets import FieldAlphabet
from .._spaces.subspaces import Reduced
from .._support.checks import Array
from .._support.integers import ceil_div, power_above
from .._support.limits import MAX_BYTES
from .by_curves import curve_codes
from .proving import Prover
from .state import LONGEST, HuntState

# Every length up to this many times the longest one is tried for a BCH code, or up to the next q^m − 1.
_BCH_LENGTHS = 4
_LARGEST_OUTER_FIELD = 256
_GOPPA_FIELDS = (16, 32, 64, 128)
_WORDS_FOR_A_GOPPA_CODE = 1e10


def add_useful(state: HuntState, recipes: Sequence[Recipe]) -> None:
    """Add those from which some cell gets a higher distance. Of equal ones it takes the first."""
    first_of_size = list({recipe.start: recipe for recipe in reversed(recipes)}.values())[::-1]
    entries = state.entries
    longest = LONGEST[state.q]
    tails, full = propagate(state.q, numbered_starts([*entries, *first_of_size]), longest)
    used = set()
    for propagation, before in ((tails, state.tails), (full, state.ours)):
        ways = (propagation.way(n, k) for n, k in np.argwhere(propagation.distances > before).tolist())
        used |= {way.start.number for way in ways if isinstance(way, Base)}
    state.add_recipes([recipe for number, recipe in enumerate(first_of_size, len(entries)) if number in used])


def _may_be_of_use(state: HuntState, n: int, k: int, d: int) -> bool:
    """Whether a code beats ours, once it is shortened and punctured to a length that the table has."""
    length = min(n, LONGEST[state.q])
    dimensions = np.arange(1, min(k, length) + 1)
    punctured = np.maximum((n - k) - (length - dimensions), 0)
    return bool((d - punctured > state.tails[length, dimensions]).any())


def bch_codes(state: HuntState) -> Iterator[Recipe]:
    field, longest = check_field(state.q, "q"), LONGEST[state.q]
    for length in range(2, max(_BCH_LENGTHS * longest, power_above(state.q, longest))):
        for n, k, d, constant in designs_of_length(field, length, length).tolist():
            if _may_be_of_use(state, n, k, d):
                yield Recipe.of("bch", n, k, d, constant=constant)


def _largest_dimension(distances: Array, d: int) -> int:
    """The largest dimension with at least the distance d, in one row of a table."""
    return int(np.count_nonzero(distances[1:] >= d))


def matrix_products(state: HuntState) -> Iterator[Recipe]:
    """Matrix products. The first i rows span a Reed–Solomon code, so part i needs only d/(blocks − i + 1)."""
    for blocks in range(2, state.q + 1):
        for length in range(2, LONGEST[state.q] // blocks + 1):
            for d in range(2, blocks * length + 1):
                dimensions = [
                    _largest_dimension(state.tails[length], ceil_div(d, gain)) for gain in range(blocks, 0, -1)
                ]
                if d > state.ours[blocks * length, sum(dimensions)]:
                    yield Recipe.of("matrix product", blocks * length, sum(dimensions), d, dimensions=dimensions)


def _outer_distances(order: int, longest: int) -> Array:
    """The distances of the best codes over a larger field: the stored ones, or else the MDS codes."""
    if order in STORED_LENGTHS:
        return stored_propagations(order).full.distances[: longest + 1]
    return propagate(order, [], longest).full.distances


def concatenations(state: HuntState) -> Iterator[Recipe]:
    q, longest = state.q, LONGEST[state.q]
    if check_field(q, "q").degree > 1:
        return
    for degree in itertools.takewhile(lambda degree: q**degree <= _LARGEST_OUTER_FIELD, itertools.count(2)):
        outer = _outer_distances(q**degree, longest // degree)
        for n, k in np.argwhere(outer > 0).tolist():
            for inner in range(degree, longest // n + 1):
                d = outer[n, k] * state.tails[inner, degree]
                if d > state.ours[n * inner, k * degree]:
                    yield Recipe.of("concatenation", n * inner, k * degree, d, inner=[inner, degree])


def _goppa_polynomials(order: int, rng: np.random.Generator) -> Iterator[list[int]]:
    """x^t + 1 and x^t + x, whose checks often depend on each other, and of each degree a random one with no root."""
    field = check_field(order, "q")
    for degree in range(2, order // field.degree + 1):
        yield [1, *[0] * (degree - 1), 1]
        yield [1, *[0] * (degree - 2), 1, 0]
        drawn = ([1, *rng.integers(order, size=degree).tolist()] for _ in itertools.count())
        yield next(g for g in drawn if value_at(g, np.arange(order), field).all())


def goppa_codes(state: HuntState) -> Iterator[Recipe]:
    rng, prover = np.random.default_rng(0), Prover(_WORDS_FOR_A_GOPPA_CODE)
    for order in _GOPPA_FIELDS if state.q == 2 else ():
        for polynomial in _goppa_polynomials(order, rng):
            rows = goppa_rows(order, polynomial)
            k, n = rows.shape
            if k:
                bound = goppa_bound(order, polynomial)
                code = Reduced(FieldAlphabet(check_field(2, "q")), n, MAX_BYTES, rows)
                d = prover.distance(code, max(bound + 1, state.better_than_ours(n, k))) or bound
                yield Recipe.of("goppa", n, k, d, order=order, polynomial=polynomial)


FAMILIES: dict[str, Callable[[HuntState], Iterator[Recipe]]] = {
    "bch": bch_codes,
    "goppa": goppa_codes,
    "curves": curve_codes,
    "matrix products": matrix_products,
    "concatenations": concatenations,
}


def trial(family: str, state: HuntState) -> None:
    begun = time.process_time()
    add_useful(state, list(FAMILIES[family](state)))
    state.add_trial(family, "any", 1, time.process_time() - begun, {})
