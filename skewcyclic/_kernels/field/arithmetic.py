"""The arithmetic of the field in kernels, on single elements and on vectors of 64.

Each function takes the field first. A kernel is compiled once for each kind of field that it meets, and its calls are
bound then, so no kind pays for another. The large binary fields have only what polynomials and matrices need.

The other kernels know only that the elements are numbered from 0 to q − 1, with 0 and 1 in their usual roles. To run
through the multiples c·v they add (c − c′)·v to the last multiple c′·v, and never assume that c − c′ is 1.
"""

from collections.abc import Callable
from typing import Any, Concatenate, ParamSpec, TypeAlias, TypeVar

from ..jit import by_first_argument
from . import large_binary, modular, tabled

KernelField: TypeAlias = modular.Modular | tabled.Tabled | large_binary.LargeBinary

P = ParamSpec("P")
T = TypeVar("T")


def _either(
    over_prime: Callable[Concatenate[Any, P], T],
    over_extension: Callable[Concatenate[Any, P], T],
    over_large: Callable[Concatenate[Any, P], T] | None = None,
) -> Callable[Concatenate[KernelField, P], T]:
    helpers: dict[type, Callable[Concatenate[Any, P], T]] = {modular.Modular: over_prime, tabled.Tabled: over_extension}
    if over_large is not None:
        helpers[large_binary.LargeBinary] = over_large
    return by_first_argument(helpers)


plus = _either(modular.plus, tabled.plus, large_binary.plus)
minus = _either(modular.minus, tabled.minus, large_binary.plus)
times = _either(modular.times, tabled.times, large_binary.times)
# x + y·z.
plus_product = _either(modular.plus_product, tabled.plus_product, large_binary.plus_product)
# 1/x, for x ≠ 0.
inverse = _either(modular.inverse, tabled.inverse, large_binary.inverse)
# x^(p^power), for a power below the degree of the field.
conjugate = _either(modular.conjugate, tabled.conjugate, large_binary.conjugate)
# That conjugate of x, times y.
conjugate_times = _either(modular.conjugate_times, tabled.conjugate_times, large_binary.conjugate_times)
# As `Field.sign_representative`.
sign_representative = _either(modular.sign_representative, tabled.sign_representative)

# These add to signed totals: factor·conjugate(terms, power), or x·y entry by entry.
accumulate_multiple = _either(modular.accumulate_multiple, tabled.accumulate_multiple, large_binary.accumulate_multiple)
accumulate_products = _either(modular.accumulate_products, tabled.accumulate_products)
# The element that such a total stands for.
settle = _either(modular.settle, tabled.settle, large_binary.settle)

add_vectors = _either(modular.add_vectors, tabled.add_vectors, large_binary.add_vectors)
negate_vector = _either(modular.negate_vector, tabled.negate_vector, large_binary.negate_vector)
# factor·x, for a factor that is not 0.
scale_vector = _either(modular.scale_vector, tabled.scale_vector, large_binary.scale_vector)
