"""The elements a + ub of R, as plain arrays whose last axis is the pair (a, b). Their sums are those of the field."""

import numpy as np

from ..._support.checks import Array
from ..._support.integers import power_by_squaring
from ..._support.naming import public
from ..fields.field import Field, Scalars


@public
class NotAUnitError(ZeroDivisionError, ValueError):
    """A division by something that has no inverse.

    It is a `ZeroDivisionError` and a `ValueError`.

    Examples:
        >>> try:
        ...     1 / sc.Ring(3).u
        ... except sc.NotAUnitError as error:
        ...     print(error)
        Cannot divide by a multiple of u: a + ub is a unit only if a is not 0.
    """


def add(x: Array, y: Array, scalars: Scalars) -> Array:
    return scalars.add(x, y)


def subtract(x: Array, y: Array, scalars: Scalars) -> Array:
    return scalars.subtract(x, y)


def multiply(x: Array, y: Array, field: Field) -> Array:
    """(a + ub)(c + ud) = ac + u·(ad + bc), since u² = 0."""
    a, b = x[..., 0], x[..., 1]
    c, d = y[..., 0], y[..., 1]
    mixed = field.add(field.multiply(a, d), field.multiply(b, c))
    return np.stack([field.multiply(a, c), mixed], axis=-1)


def power(x: Array, exponent: int, field: Field) -> Array:
    """A power of each element, by squaring and multiplying."""
    if exponent < 0:
        if not x[..., 0].all():
            raise NotAUnitError("Cannot divide by a multiple of u: a + ub is a unit only if a is not 0.")
        exponent %= field.order * (field.order - 1)  # the order of the group of units
    one = np.zeros_like(x)
    one[..., 0] = 1
    return power_by_squaring(x, exponent, one, lambda y, z: multiply(y, z, field))


def divide(x: Array, y: Array, field: Field) -> Array:
    return multiply(x, power(y, -1, field), field)


def needs_dual_numbers(what: str) -> TypeError:
    """The error for a member that only `Ring` has."""
    return TypeError(f"{what} rests on u² = 0, and so is for Ring(q) = F_q + uF_q alone, not for a FiniteRing.")
