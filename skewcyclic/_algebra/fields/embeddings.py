"""The elements that other systems name by a polynomial. They keep their meaning in a field with any modulus."""

import functools
from collections.abc import Sequence

import numpy as np

from ..._support.checks import Array
from .extension_fields import conway_field
from .field import Field
from .prime_fields import prime_field


def value_at(coefficients: Sequence[int], x: Array, field: Field) -> Array:
    """The value of a polynomial, highest degree first, at each element of x. It is Horner's rule."""
    values = np.zeros_like(x)
    for coefficient in coefficients:
        values = field.add(field.multiply(values, x), coefficient)
    return values


def base_p_digits(number: int, field: Field) -> list[int]:
    """The polynomial over F_p that galois numbers so, highest degree first, with room for that of a modulus."""
    p = field.characteristic
    return [number // p**i % p for i in range(field.degree, -1, -1)]


def generating_roots(coefficients: Sequence[int], field: Field) -> list[int]:
    """The roots, if it is a modulus for this extension field: over F_p, irreducible, and of its degree. Else none."""
    p, m = field.characteristic, field.degree
    if m == 1 or len(coefficients) != m + 1 or max(coefficients) >= p:
        return []
    field.refuse_large("Finding a root of another modulus")
    roots: list[int] = np.flatnonzero(value_at(coefficients, np.arange(field.order), field) == 0).tolist()
    # It is irreducible exactly if a root has m different conjugates.
    return roots if roots and len({field.conjugate(roots[0], i) for i in range(m)}) == m else []


def preferred_root(roots: Sequence[int], field: Field) -> int:
    """A root of the modulus, which fixes an isomorphism of the fields. The field's own α changes nothing."""
    return field.alpha if field.alpha in roots else roots[0]


def conway_modulus(field: Field) -> list[int]:
    """The coefficients of the Conway polynomial for the order of this extension field."""
    _, modulus = conway_field(field.order).key
    return base_p_digits(modulus, field)


@functools.cache
def conway_generator(field: Field) -> int:
    """GAP's Z(q) for the whole field."""
    if field.degree == 1:
        return prime_field(field.order).alpha  # the least primitive root
    if field.is_default:
        return field.alpha
    return preferred_root(generating_roots(conway_modulus(field), field), field)


def conway_root(field: Field, order: int) -> int | None:
    """GAP's Z(order), a root of the Conway polynomial. None if no subfield has that order.

    Conway polynomials fit together: Z(r) = Z(q)^((q − 1)/(r − 1)).
    """
    if order not in field.subfield_orders:
        return None
    return field.power(conway_generator(field), (field.order - 1) // (order - 1))
