"""The Euclidean and the Hermitian inner product. Both are Σ c_i·conjugate(v_i), and for the first that changes nothing.

Over GF(r²) the conjugate of c is c^r. Over R, that of a + ub is a^r + u·b^r.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from .._support import checks
from .._support.checks import Array
from .fields.field import Elements, Scalars

FormName: TypeAlias = Literal["euclidean", "hermitian"]


@dataclass(frozen=True)
class InnerProduct:
    scalars: Scalars
    is_hermitian: bool = False

    @property
    def name(self) -> FormName:
        return "hermitian" if self.is_hermitian else "euclidean"

    def conjugate(self, x: Elements) -> Elements:
        return self.scalars.conjugate(x, self.scalars.degree // 2) if self.is_hermitian else x

    def of_rows(self, x: Array, y: Array) -> Array:
        """[i, j] is that of x[i] and y[j]."""
        return self.scalars.matmul(x, self.conjugate(y).T)


def has_hermitian_form(scalars: Scalars) -> bool:
    return scalars.degree % 2 == 0


def read_form(form: object, scalars: Scalars) -> InnerProduct:
    """The inner product that a user's argument names, in any letter case."""
    name = checks.choice_in_any_case(form, "form", ("euclidean", "hermitian"))
    if name == "hermitian" and not has_hermitian_form(scalars):
        raise ValueError(f"The Hermitian form needs a field whose order is a square, such as GF(4), not {scalars}.")
    return InnerProduct(scalars, name == "hermitian")
