"""Skew BCH codes and skew Reed–Solomon codes."""

import bisect
import itertools
from collections.abc import Iterable
from dataclasses import replace
from typing import cast, overload

from ..._algebra.polynomials.arithmetic import ZERO, PolynomialRing, degree
from ..._algebra.polynomials.modulus import Modulus
from ..._algebra.polynomials.skew_roots import SkewRoots, all_skew_roots, lengths_with_skew_roots
from ..._algebra.rings.ore import OrePolyRing, polynomial_ring
from ..._algebra.rings.skew import SkewPolyRing
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.base import with_structure
from ..._spaces.dual_numbers.canonical import Form
from ..._spaces.evaluations import SkewZeros, ZerosOfStages
from ..._spaces.subspaces import Cyclic
from ..._support import checks
from ..._support.checks import Array
from ..._support.limits import MAX_BYTES, MAX_LENGTH
from ..._support.naming import public
from ..classification.ring_or_field import read_ambient
from ..cyclic import CyclicCode
from ..linear import linear_code
from ..skew_cyclic import SkewCyclicCode, code_of_form
from .bch import read_distances

# So many lengths on each side of one that has no code are tried for the error message.
_NEIGHBOURS = 24


def _least_serving(polys: PolynomialRing, n: int, first: int, distance: int) -> tuple[SkewRoots, Array] | None:
    """The roots in the least extension whose code is not zero, and its generator."""
    designs = ((roots, roots.generator(first % n, distance - 1)) for roots in all_skew_roots(polys, n))
    return next(((roots, g) for roots, g in designs if degree(g) < n), None)


def _nearest_lengths(polys: PolynomialRing, n: int, first: int, distance: int) -> list[int]:
    """The next shorter and the next longer length with a code of this designed distance, where there is one nearby."""

    def has_code(length: int) -> bool:
        conjugates = next(all_skew_roots(polys, length)).degree // polys.field.degree
        return (distance - 1) * conjugates < length or _least_serving(polys, length, first, distance) is not None

    def nearest(lengths: Iterable[int]) -> list[int]:
        return list(itertools.islice(filter(has_code, lengths), 1))

    lengths = [length for length in lengths_with_skew_roots(polys) if distance <= length != n]
    place = bisect.bisect(lengths, n)
    return nearest(lengths[:place][::-1][:_NEIGHBOURS]) + nearest(lengths[place:][:_NEIGHBOURS])


def _refusal(F: object, polys: PolynomialRing, n: int, first: int, distance: int) -> ValueError:
    if any(all_skew_roots(polys, n)):
        problem = f"Every skew BCH code of length {n} in {F!r} with the designed distance {distance} is zero."
    else:
        problem = (
            f"No skew BCH code in {F!r} has the length {n}, with its zeros in a field of up to 2^16 elements, or 2^63 "
            "in characteristic 2."
        )
    nearest = _nearest_lengths(polys, n, first, distance)
    if not nearest:
        return ValueError(f"{problem} No length nearby has this distance. Use a smaller one.")
    advice = " A longer code can be shortened." if nearest[-1] > n else ""
    return ValueError(f"{problem} The nearest with this distance: n = {' and '.join(map(str, nearest))}.{advice}")


@overload
def skew_bch_code(F: OrePolyRing, n: int, distance: int, first_root: int = 0) -> CyclicCode: ...
@overload
def skew_bch_code(
    F: SkewPolyRing, n: int, distance: int, first_root: int = 0, *, torsion_distance: int | None = None
) -> SkewCyclicCode: ...
@public
def skew_bch_code(
    F: OrePolyRing | SkewPolyRing, n: int, distance: int, first_root: int = 0, *, torsion_distance: int | None = None
) -> CyclicCode | SkewCyclicCode:
    """A skew cyclic code with a designed distance and an algebraic decoder, or over R one made of two such codes.

    **In the Hamming metric it gains nothing over a BCH or a Reed–Solomon code**, and it is decoded more slowly. Over
    GF(4), the length 62 and the distance 5 leave k = 47 with `first_root=1`, where a shortened BCH code has 53.

    Its zeros lie in an extension L of the field, on which σ has the order m and fixes GF(q). That needs n = ℓ·m, for an
    ℓ that divides q − 1 and is prime to m. L is the least such field in which the code is not zero. With ζ of the order
    ℓ and the first normal element β of L, the generator is the annihilator of the points b = σ^i(β), a = ζ^i, for
    distance − 1 values of i, and of their conjugates. If L is the field itself, that is a skew Reed–Solomon code,
    with k = n − distance + 1.

    Args:
        F: The ring of polynomials, over a field or over R.
        n: The length.
        distance: The designed distance. Over R it is that of the residue code.
        first_root: The first i.
        torsion_distance: Over R, that of the torsion code, and so of the code itself. By default it is `distance`.
            With half of it, the Gray image for ℓ = 2 still has `distance`.

    Returns:
        A `CyclicCode`, or over R a `SkewCyclicCode`.

    Raises:
        ValueError: If no such code has this length. The message names the nearest lengths.

    References:
        Martínez-Peñas, "Sum-rank BCH codes and cyclic-skew-cyclic codes", arXiv:2009.04949.

    Examples:
        >>> code = sc.skew_bch_code(sc.OrePolyRing(256, frobenius=4), 30, 11)
        >>> code.k, code.designed_distance, code.decoder.radius
        (20, 11, 5)
        >>> sc.skew_bch_code(sc.SkewPolyRing(27), 6, 5, torsion_distance=3).type
        (2, 2)
    """
    if not isinstance(F, OrePolyRing | SkewPolyRing):
        raise TypeError(f"Argument 'F' must be of the type OrePolyRing or SkewPolyRing, not {checks.describe(F)}.")
    ambient = read_ambient(F, n, 1) if isinstance(F, SkewPolyRing) else None
    polys = ambient.polys if ambient else polynomial_ring(cast(OrePolyRing, F))
    n, first = checks.integer(n, "n", 1, MAX_LENGTH), checks.integer(first_root, "first_root")
    distance, second = read_distances(F, n, distance, torsion_distance)
    if (found := _least_serving(polys, n, first, distance)) is None:
        raise _refusal(F, polys, n, first, distance)
    roots, g = found
    zeros = SkewZeros(roots, first % n, distance)
    if ambient is None:
        space = Cyclic(FieldAlphabet(polys.field), n, MAX_BYTES, Modulus(polys.field, n, 1, polys.frobenius), g)
        return linear_code(with_structure(space, zeros), CyclicCode)
    of_torsion = g if second == distance else roots.generator(first % n, second - 1)
    form = Form(g, ZERO, of_torsion)
    return code_of_form(cast(SkewPolyRing, F), ambient, form, ZerosOfStages(zeros, replace(zeros, distance=second)))
