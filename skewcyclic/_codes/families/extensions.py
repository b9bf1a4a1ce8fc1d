"""The field in which the zeros of a BCH code lie. Its galois class takes time to make, and waits until it is used."""

from typing import Any, NamedTuple, Self

import galois
import numpy as np
from galois import FieldArray

from ..._algebra.fields.arguments import check_field, defined_field
from ..._algebra.fields.conversion import GALOIS_LOCK, GaloisField, galois_field, is_galois_field
from ..._algebra.fields.field import Field
from ..._algebra.fields.prime_fields import prime_field
from ..._algebra.polynomials.arithmetic import PolynomialRing, trim
from ..._algebra.polynomials.modulus import Modulus
from ..._algebra.polynomials.orders import first_primitive_polynomial
from ..._support import checks
from ..._support.checks import Array
from ..._support.limits import LARGEST_EXTENSION
from .given_zeros import LARGEST_DEFAULT_FIELD, RootOfUnity, read_alpha, root_in_extension


def _number_of(coefficients: Array, p: int) -> int:
    """galois's integer for a polynomial over F_p."""
    return sum(digit * p**place for place, digit in enumerate(coefficients[::-1].tolist()))


def _coefficients_of(number: int, p: int) -> Array:
    return trim(np.array([number // p**place % p for place in reversed(range(number.bit_length()))], np.int64))


class Extension(NamedTuple):
    """A field of any size, in galois's integers. Its elements are such integers too."""

    characteristic: int
    order: int
    modulus: int | None  # None for a prime field
    primitive_element: int

    @classmethod
    def of(cls, field: Field) -> Self:
        return cls(field.characteristic, field.order, field.key[1] if field.degree > 1 else None, field.alpha)

    @classmethod
    def smallest(cls, field: Field, n: int) -> Self:
        """The smallest extension with an element of the order n. Over a prime field it is that of `galois.BCH`."""
        q = field.order
        m = int(Modulus(field, n).roots.sizes.max())
        if m == 1:
            return cls.of(field)
        if q**m > (LARGEST_DEFAULT_FIELD if field.degree == 1 else LARGEST_EXTENSION):
            raise ValueError(
                f"The roots of unity of the order {n} lie in GF({q}^{m}), which is too large. Use a length that "
                f"divides a lower power of {q} minus 1, or design_code(), which needs no such field."
            )
        if field.degree > 1:
            return cls.of(check_field(q**m, "extension_field"))
        return cls(q, q**m, _number_of(first_primitive_polynomial(field, m), q), primitive_element=q)

    @classmethod
    def given(cls, value: GaloisField | int, field: Field, name: str) -> Self:
        """A user's extension of the field."""
        if is_galois_field(value) and value.order > LARGEST_EXTENSION and value.degree > 1 and field.degree == 1:
            extension = cls(
                value.characteristic, value.order, int(value.irreducible_poly), int(value.primitive_element)
            )
        else:
            extension = cls.of(check_field(value, name))
        if extension.characteristic != field.characteristic or (extension.order - 1) % (field.order - 1):
            raise ValueError(f"Argument '{name}' must be an extension of {field}, unlike GF({extension.order}).")
        return extension

    @property
    def field(self) -> Field:
        """The field for our own arithmetic. It must be small enough for that."""
        if self.modulus is None:
            return check_field(self.galois, "field")
        return defined_field((self.order, self.modulus, self.primitive_element))

    @property
    def galois(self) -> GaloisField:
        galois_field(self.characteristic)  # galois would make it too, but slowly
        return galois_field(self.order, self.modulus, self.primitive_element)

    def read(self, value: Any, name: str) -> int:
        """A user's element, in any form that galois takes."""
        wanted = f"Argument '{name}' must be one element of GF({self.order})"
        try:
            with GALOIS_LOCK:
                element = self.galois(value)
        except (TypeError, ValueError) as error:
            raise type(error)(f"{wanted}, not {checks.describe(value)}. {error}") from None
        if element.ndim:
            raise TypeError(f"{wanted}, not {checks.describe(value)}.")
        return int(element)

    def power(self, element: int, exponent: int) -> int:
        p = self.characteristic
        if self.modulus is None:
            return pow(element, exponent, p)
        polys = PolynomialRing(prime_field(p))
        return _number_of(
            polys.power_modulo(_coefficients_of(element, p), exponent, _coefficients_of(self.modulus, p)), p
        )

    def default_root(self, n: int) -> int:
        """The power of the primitive element that has the order n."""
        if (self.order - 1) % n:
            raise ValueError(
                f"GF({self.order}) has no element of the order {n}, since that does not divide {self.order - 1}."
            )
        return self.power(self.primitive_element, (self.order - 1) // n)

    def root_of_unity(self, element: int, field: Field, n: int) -> RootOfUnity:
        """An element as a root of x^n − 1 over a subfield. It must have the order n."""
        primes = galois.factors(n)[0] if n > 1 else []
        if self.power(element, n) != 1 or any(self.power(element, n // prime) == 1 for prime in primes):
            raise ValueError(f"Argument 'alpha' must have the order {n} in GF({self.order}), unlike {element}.")
        if field.degree > 1 or self.modulus is None:
            return read_alpha(self._in_galois(element, field), field, n, shorten=False)
        p = self.characteristic
        return root_in_extension(_coefficients_of(element, p), _coefficients_of(self.modulus, p), field, n)

    def _in_galois(self, element: int, field: Field) -> FieldArray:
        if self.order == field.order and self.modulus != self.of(field).modulus:
            raise ValueError(f"An 'extension_field' of the order {self.order} must be the code's own field.")
        return (field.galois if self.order == field.order else self.galois)(element)
