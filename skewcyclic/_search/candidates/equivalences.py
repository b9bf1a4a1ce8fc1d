"""Maps that take the codes of a search to each other and keep the weight of every word's image.

A full search visits a code only if none of them takes it to an earlier one. The first code of each class is such a one,
so the search still meets every distance, and at the same code first.

- A *multiplier* x → x^m moves the symbols and scales them by powers of λ. It is a map of rings if θ^m = θ, and permutes
  the words modulo x^n − λ if m is prime to n and λ^m = λ.
- x → cx scales symbol i by the coefficient of (cx)^i. It fixes x^n − λ if that is 1 for i = n.
- u → tu turns < g + u·w, u·a > into < g + u·t·w, u·a >. For t = s that is a plain shift of the words. For another t it
  keeps the Gray weight if, with some unit factor 1 + cu, it only permutes and scales the entries of a symbol's image.

The first two permute the factors of the modulus, and with them the shapes of g and a.
"""

import functools
import math
from collections import Counter
from collections.abc import Iterator

import galois
import numpy as np

from ..._algebra.fields.field import Field
from ..._algebra.polynomials.arithmetic import ZERO, trim
from ..._algebra.rings.gray import gray_matrix
from ..._codes.classification.families import Factors
from ..._codes.classification.numbering import Chosen, Numbering
from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned
from ..space import SearchSpace

# Any part of the group would be valid, so it is cut off at this size.
_MOST_PERMUTATIONS = 256
# Past this degree of the product of the factors, finding how they are permuted would take seconds.
_LARGEST_DEGREE = 512
# Past these, u → tu is not used, or only for t = s.
_LARGEST_FIELD = 2**16
_LONGEST_GRAY_MAP = 256

_Y: Array = np.array([1, 0], np.int64)


def _multipliers(factors: Factors) -> Iterator[int]:
    """Generators of their group."""
    ambient = factors.ambient
    field, constant = ambient.field, ambient.modulus.constant
    if field.conjugate(constant, ambient.pairs.frobenius) != constant:
        return
    order_of_theta = ambient.polys.e * field.multiplicative_order(ambient.pairs.norm_of_s)
    step = math.lcm(order_of_theta, field.multiplicative_order(constant))
    period = step * ambient.n
    generated = {1 % period}
    for m in range(1 + step, period, step):
        if math.gcd(m, ambient.n) == 1 and m not in generated:
            yield m
            coset = generated
            while not (coset := {member * m % period for member in coset}) <= generated:
                generated = generated | coset


def _images_of_y(factors: Factors, modulus: Array) -> Iterator[Array]:
    """What generators of the two kinds of map make of y = x^e."""
    ambient = factors.ambient
    field, polys = ambient.field, ambient.polys
    for m in _multipliers(factors):
        yield polys.commutative.power_modulo(_Y, m, modulus)
    # The coefficient of (cx)^n is a power of c, which is 1 on a subgroup of this size.
    units = field.order - 1
    exponent = sum(pow(field.characteristic, i * ambient.pairs.frobenius, units) for i in range(ambient.n))
    c = field.power(field.alpha, units // math.gcd(exponent, units))
    yield field.multiply(_Y, int(polys.norms(c, polys.e + 1)[-1]))


def _permutation(factors: Factors, modulus: Array, image_of_y: Array) -> tuple[int, ...]:
    """For each factor N, the number of the one that divides N(image_of_y)."""
    plain = factors.ambient.polys.commutative
    numbers = {tuple(f.tolist()): number for number, f in enumerate(factors.polynomials)}
    images = []
    for factor in factors.polynomials:
        value = ZERO
        for coefficient in factor:  # Horner's rule
            value = plain.remainder(plain.add(plain.multiply(value, image_of_y), trim(coefficient[None])), modulus)
        images.append(numbers[tuple(plain.gcd(modulus, value).tolist())])
    return tuple(images)


@functools.lru_cache(16)
def _permutations_of_factors(factors: Factors) -> list[tuple[int, ...]]:
    """The group that they generate, but for the identity."""
    if factors.degrees.sum() > _LARGEST_DEGREE:
        return []
    modulus = factors.ambient.polys.commutative.product(factors.polynomials)
    generators = [_permutation(factors, modulus, image) for image in _images_of_y(factors, modulus)]
    group = [tuple(range(len(factors.polynomials)))]
    for member in group:  # it grows on the way
        for generator in generators:
            product = tuple(generator[number] for number in member)
            if product not in group and len(group) < _MOST_PERMUTATIONS:
                group.append(product)
    return group[1:]


def _keeps_gray_weight(ratios: Counter[int], t: int, field: Field) -> bool:
    """An entry of the image of a + ub is zero if b = −ratio·a. So some map ratio → t·ratio + c must permute them."""
    first = next(iter(ratios))
    shifts = (field.subtract(target, field.multiply(t, first)) for target in ratios)
    return any(
        all(ratios[field.add(field.multiply(t, ratio), c)] == count for ratio, count in ratios.items()) for c in shifts
    )


def _count_of_scalars(space: SearchSpace) -> int:
    """The t for which u → tu is an equivalence are the roots of unity of this order."""
    field = space.ambient.field
    of_a, of_b = gray_matrix(space.gray)
    count = field.multiplicative_order(space.ambient.pairs.s)
    if len(of_b) > _LONGEST_GRAY_MAP:
        return count
    ratios = Counter(field.multiply(of_a[of_b != 0], field.inverses(of_b[of_b != 0])).tolist())
    for order in galois.divisors(field.order - 1):
        if _keeps_gray_weight(ratios, field.primitive_root_of_unity(order), field):
            count = math.lcm(count, order)
    return count


def are_used(space: SearchSpace) -> bool:
    """Whether a search uses the equivalences. They need not keep a filter on the dual, or a λ with a part in u."""
    enumeration = space.enumeration
    return not (enumeration.having or enumeration.lacking or enumeration.ambient.u_constant)


class FamilyClasses:
    """The classes of families under the maps that permute the factors."""

    def __init__(self, space: SearchSpace) -> None:
        self._others = _permutations_of_factors(space.enumeration.factors) if are_used(space) else []
        self.size = 1 + len(self._others)  # that of most classes

    def is_first(self, chosen: Chosen, numbering: Numbering) -> Array:
        """For each family, whether no map gives shapes that come earlier in the numbering."""
        left = np.arange(len(chosen.alpha))
        own = numbering.sort_keys(chosen.gamma, chosen.alpha)
        for permutation in self._others:
            check_abandoned()
            mapped = numbering.sort_keys(chosen.gamma[left][:, permutation], chosen.alpha[left][:, permutation])
            differences = mapped - own[left]
            first_difference = differences[np.arange(len(left)), (differences != 0).argmax(axis=1)]
            left = left[first_difference >= 0]
        is_first = np.zeros(len(chosen.alpha), bool)
        is_first[left] = True
        return is_first


def first_digits(space: SearchSpace) -> Array:
    """For each element, whether it is the least of its multiples by the t. It is empty if only t = 1 is used."""
    field = space.ambient.field
    count = _count_of_scalars(space) if are_used(space) and field.order <= _LARGEST_FIELD else 1
    if count == 1:
        return np.zeros(0, bool)
    cosets = field.powers(field.alpha, field.order - 1).reshape(count, -1)
    is_least = np.zeros(field.order, bool)
    is_least[[0, *cosets.min(axis=0)]] = True
    return is_least
