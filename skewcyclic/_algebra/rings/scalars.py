"""A user's arguments that are single elements."""

from typing import Any, TypeAlias

import galois
import numpy as np

from ..._support import checks
from ..._support.checks import Array
from ..fields.arguments import field_argument
from ..fields.field import Field
from ..text import parsing
from . import elements
from .arrays import BaseRing, RingArray, read_elements, scalars_of
from .dual_numbers import Ring

# What a user may give for `s` or `constant`.
Unit: TypeAlias = int | np.integer[Any] | str | galois.FieldArray | RingArray


def read_unit(field: Field, value: object, name: str, over_ring: bool = False) -> tuple[int, int]:
    """The (a, b) of a user's `s` or `constant`: text, a scalar array or an int. Only `over_ring` may b be nonzero."""
    if isinstance(value, str):
        a, b = parsing.parse_element(value, field, "u" if over_ring else "")
    elif isinstance(value, RingArray | galois.FieldArray) and value.ndim == 0:
        a, b = read_elements(Ring(field_argument(field.definition)), value, name).tolist()
    elif isinstance(value, int | np.integer) and not isinstance(value, bool):
        a, b = parsing.read_integer(int(value), field, name), 0
    else:
        raise TypeError(f"Argument '{name}' must be an integer, text or one element, not {checks.describe(value)}.")
    if b and not over_ring:
        raise ValueError(f"Argument '{name}' must lie in {field}, with no part in u, unlike {value}.")
    if a == 0:
        wanted = "a unit, a + ub with a ≠ 0" if over_ring else f"a unit: nonzero in {field}, such as -1"
        raise elements.NotAUnitError(f"Argument '{name}' must be {wanted}, not {value}.")
    return a, b


def read_element(ring: BaseRing, value: object, name: str) -> Array:
    """The coordinates of one element of a user's: text, a scalar array or an int."""
    if isinstance(value, int | np.integer) and not isinstance(value, bool):
        value = parsing.read_integer(int(value), scalars_of(ring), name)
    elif not (isinstance(value, str) or (isinstance(value, RingArray | galois.FieldArray) and value.ndim == 0)):
        raise TypeError(f"Argument '{name}' must be an integer, text or one element, not {checks.describe(value)}.")
    return read_elements(ring, value, name)
