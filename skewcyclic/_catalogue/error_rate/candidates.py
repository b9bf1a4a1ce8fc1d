"""The codes of one size that may have few low-weight words: good codes of nearby sizes, fitted at random."""

import bisect
from collections.abc import Iterator

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.field import Field
from ..._algebra.rings.dual_numbers import Ring
from ..._codes.constructions.stored_distance import with_stored_distance
from ..._codes.families.bch import design_code
from ..._codes.linear import LinearCode, subspace_of
from ..._support.integers import ceil_div, power_above
from ..bch_designs import Design, designs_of_length
from ..fitting import span
from ..single import claim_of_finding
from ..stored import STORED_LENGTHS, Stored, stored_codes
from .draws import fixed_numbers, fixed_permutation

# A BCH code may be this many times as long as the code that is wanted, or short of it by this share.
_LONGEST_PARENT, _SHORTEST_PARENT = 4, 0.75
_MOST_ROOTS = 2**11


def fitted_at_random(parent: LinearCode, n: int, k: int, draw: int) -> LinearCode:
    """An [n, k] code from a parent of at least that dimension.

    It shortens as far as it can. Then it takes a subcode, and punctures or adds check symbols. All that is at random:
    a repeated symbol or a subcode that is zero somewhere would leave more low-weight words.
    """
    field, seed = subspace_of(parent).field, f"draw {draw}"
    reduced = linalg.eliminate(subspace_of(parent).basis(), field, fixed_permutation(f"{seed}, positions", parent.n))
    shortened = max(0, min(parent.n - n, parent.k - k))
    dropped, punctured = parent.k - shortened - k, max(0, parent.n - shortened - n)
    added = n - (parent.n - shortened - punctured)

    checks = reduced.others[fixed_permutation(f"{seed}, checks", len(reduced.others))[punctured:]]
    rows = reduced.rows[shortened:, np.sort(np.concatenate([reduced.pivots[shortened:], checks]))]
    if dropped:
        rows = field.add(rows[:k], field.matmul(fixed_numbers(f"{seed}, subcode", (k, dropped), field.order), rows[k:]))
    rows = np.hstack([rows, fixed_numbers(f"{seed}, symbols", (k, added), field.order)])
    if field.degree > 1:  # this keeps the weights of symbols, but changes those of their digits
        rows = field.multiply(rows, 1 + fixed_numbers(f"{seed}, scales", (n,), field.order - 1))

    steps = {
        f"shorten it by {shortened}": shortened,
        f"take a subcode of the dimension {k}": dropped,
        f"puncture it by {punctured}": punctured,
        f"add {added} check symbols": added,
        "scale its positions": field.degree > 1,
    }
    distance = max(1, parent.designed_distance - punctured)
    actions = ", ".join(step for step, is_taken in steps.items() if is_taken) or "reduce its matrix"
    line = f"By the fixed pseudo-random draw {draw}, {actions}, to [{n}, {k}, >={distance}]."
    return with_stored_distance(span(rows, field), distance, [*parent.construction, line])


def all_words(field: Field, k: int) -> LinearCode:
    """The parent of the random codes."""
    return with_stored_distance(span(np.eye(k), field), 1, [f"Take all words of length {k}."])


def bch_parents(field: Field, n: int, k: int) -> Iterator[LinearCode]:
    """Primitive BCH codes, plain and extended: those with the nearest redundancy below and above n − k."""
    length = power_above(field.order, int(_SHORTEST_PARENT * n)) - 1
    while length <= min(_LONGEST_PARENT * n, _MOST_ROOTS):
        designs = [Design(*row) for row in designs_of_length(field, length, length - k).tolist()]
        usable = [design for design in designs if design.k >= k and (design.d % 2 or field.order > 2)]
        usable.sort(key=lambda design: (-design.k, design.d))
        for extension in 1, 0:
            below = bisect.bisect_right(usable, n - k, key=lambda design: length + extension - design.k)
            for design in usable[max(0, below - 1) : below + (length < 2 * n)]:
                code = with_stored_distance(design.code(field), design.d, design.lines(field))
                yield code.extend() if extension else code
        length = (length + 1) * field.order - 1


def _nearest(codes: list[Stored], n: int, k: int) -> Iterator[LinearCode]:
    """Among stored codes of at least this dimension, the nearest in size over the field and the nearest over R."""

    def distance_in_size(stored: Stored) -> tuple[int, int]:
        length, dimension = stored.start.n, stored.start.k
        return abs(length - dimension - (n - k)) + ceil_div(dimension - k, 4), -stored.start.d

    for kind in "field", "ring":
        usable = [stored for stored in codes if stored.start.k >= k and stored.row.cells["over"] == kind]
        if usable:
            yield claim_of_finding(min(usable, key=distance_in_size).finding()).trusted()


def _gray_image(field: Field, n: int, k: int) -> Iterator[LinearCode]:
    """The Gray image of the designed code over R with the largest distance that leaves this dimension."""
    ring, half = Ring(field.galois), ceil_div(n, 2)

    def image(distance: int) -> LinearCode | None:
        try:
            return design_code(ring, half, distance, ceil_div(distance, 2), shorten=True).gray_image(2)
        except ValueError:  # only the zero code has that distance
            return None

    distances = range(1, min(half, n - k + 1) + 1)
    largest = bisect.bisect_left(distances, True, key=lambda d: (code := image(d)) is None or code.k < k)
    if code := image(max(1, largest)):
        call = f"design_code({ring!r}, {half}, {largest}, {ceil_div(largest, 2)}, shorten=True)"
        yield with_stored_distance(code, code.designed_distance, [f"Take the Gray image, with ell = 2, of {call}."])


def skew_parents(field: Field, n: int, k: int) -> Iterator[LinearCode]:
    """Stored skew cyclic codes and Gray images. Over GF(2), those over GF(4) count too, as their bits."""
    if field.order in STORED_LENGTHS and field.is_default:
        yield from _nearest(stored_codes(field.order), n, k)
    if field.order == 2:
        yield from (code.subfield_image() for code in _nearest(stored_codes(4), ceil_div(n, 2), ceil_div(k, 2)))
    if field.order < n:
        yield from _gray_image(field, n, k)
