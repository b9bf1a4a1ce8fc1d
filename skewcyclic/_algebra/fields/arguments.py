"""The field that a user's argument, or a stored definition, stands for."""

import galois
import numpy as np

from ..._support import checks
from ..._support.integers import is_power_of_2
from ..._support.limits import LARGEST_BINARY, LARGEST_EXTENSION
from .conversion import GaloisField, galois_field, is_galois_field
from .extension_fields import conway_field, extension_field
from .field import USES_OF_LARGE_FIELDS, Definition, Field
from .prime_fields import prime_field

_PRIMES_BELOW = 2**31
_ALLOWED = "a prime below 2^31, or a prime power up to 2^16"


def is_order_of_a_field(order: int, may_be_large: bool = False) -> bool:
    """Whether we compute in the field of this order."""
    if order <= LARGEST_EXTENSION:
        return order >= 2 and galois.is_prime_power(order)
    if is_power_of_2(order):
        return may_be_large and order <= LARGEST_BINARY
    return order < _PRIMES_BELOW and galois.is_prime(order)


def check_field(value: object, name: str, may_be_large: bool = False) -> Field:
    """The field that a user gives by its order, or by a class of galois."""
    allowed = f"{_ALLOWED}, or a power of 2 up to 2^63" if may_be_large else _ALLOWED

    def advice(order: int) -> str:
        return f" {USES_OF_LARGE_FIELDS}" if is_order_of_a_field(order, may_be_large=True) else ""

    if is_galois_field(value):
        if not is_order_of_a_field(value.order, may_be_large):
            raise TypeError(
                f"Argument '{name}' must be over a field whose order is {allowed}, not over {value.name}."
                + advice(value.order)
            )
        root = int(value.primitive_element)
        if not value.is_prime_field:
            return extension_field(value.order, int(value.irreducible_poly), root)
        return prime_field(value.order) if root == prime_field(value.order).alpha else prime_field(value.order, root)
    if isinstance(value, bool) or not isinstance(value, int | np.integer):
        raise TypeError(f"Argument '{name}' must be an integer or a galois field, not {checks.describe(value)}.")
    order = int(value)
    if not is_order_of_a_field(order, may_be_large):
        raise ValueError(f"Argument '{name}' must be {allowed}, not {order}.{advice(order)}")
    return prime_field(order) if galois.is_prime(order) else conway_field(order)


def defined_field(definition: Definition) -> Field:
    """The inverse of `Field.definition`."""
    if isinstance(definition, int):
        return prime_field(definition)
    order, modulus, root = definition
    return prime_field(order, root) if modulus is None else extension_field(order, modulus, root)


def field_argument(definition: Definition) -> int | GaloisField:
    """What a user would give for this field."""
    return definition if isinstance(definition, int) else defined_field(definition).galois


def stored_field(order: int, modulus: int | None, alpha: int | None) -> Field:
    """The field that a file gives in galois's integers, which galois checks unless it is its default field."""
    default = check_field(order, "q")
    if default.degree > 1 and (modulus is None or alpha is None):
        raise ValueError(f"GF({order}) needs its 'modulus' and its 'alpha'.")
    if alpha is None or default.definition == (order, modulus, alpha):
        return default
    return check_field(galois_field(order, modulus, alpha), "q")
