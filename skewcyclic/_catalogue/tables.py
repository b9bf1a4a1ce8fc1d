"""The distances that follow from the stored codes of a field."""

import functools

from .propagation import Propagations, propagate
from .recipes import Recipe, stored_recipes
from .stored import STORED_LENGTHS, Stored, numbered_starts, stored_codes


def stored_entries(q: int) -> list[Stored | Recipe]:
    """`Start.number` is a place in this list."""
    return [*stored_codes(q), *stored_recipes(q)]


@functools.cache
def stored_propagations(q: int) -> Propagations:
    return propagate(q, numbered_starts(stored_entries(q)), STORED_LENGTHS[q])
