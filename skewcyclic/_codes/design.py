"""Long codes from a designed distance."""

from typing import overload

from .._algebra.modulus import Ambient, Modulus
from .._algebra.ore import OrePolyRing
from .._algebra.polynomials import degree, stretch
from .._algebra.ring import Ring
from .._algebra.scalars import Unit
from .._algebra.skew import SkewPolyRing
from .._support import checks
from .._support.checks import Array
from .canonical import Form
from .cyclic import CyclicCode
from .either import AnyCode, AnyRing, public_code, read_ambient
from .lifts import only_lift
from .skew_cyclic import SkewCyclicCode


def _cheapest_run(labels: list[int], sizes: list[int], length: int) -> list[int]:
    """The first `length` labels in a row whose cosets have the fewest members together."""
    if length == 0:
        return []
    uses = [0] * len(sizes)  # of each coset, within the window
    members = 0
    members_by_start = []
    for end, label in enumerate(labels):
        if uses[label] == 0:
            members += sizes[label]
        uses[label] += 1
        if end + 1 >= length:
            members_by_start.append(members)
            leaving = labels[end + 1 - length]
            uses[leaving] -= 1
            if uses[leaving] == 0:
                members -= sizes[leaving]
    start = members_by_start.index(min(members_by_start))
    return labels[start : start + length]


def _divisor_with_zeros(labels: list[int], modulus: Modulus) -> Array:
    """The product of the factors of these cosets, at x^M for the multiplicity M."""
    factors = modulus.roots.factors
    return stretch(modulus.polys.product(factors[label] for label in set(labels)), modulus.multiplicity)


def _zeros(modulus: Modulus, distances: list[int]) -> list[Array]:
    """A divisor for each falling designed distance. Each run lies within the last, so each divides the last."""
    labels = modulus.roots.labels.tolist()
    sizes = modulus.roots.sizes.tolist()
    run = labels[1:] + labels * 2  # it starts at root 1, 2, …, and may wrap round
    divisors = []
    for distance in distances:
        run = _cheapest_run(run, sizes, min(distance - 1, modulus.period))
        divisors.append(_divisor_with_zeros(run, modulus))
    if degree(divisors[-1]) == modulus.n:
        q = modulus.field.order
        raise ValueError(
            f"No code of length {modulus.n} over F_{q} but the zero code has the designed distance {distances[-1]}. "
            f"Use a smaller distance, or a length such as {q}^m - 1."
        )
    return divisors


def _form(g: Array, a: Array, ambient: Ambient) -> Form:
    """With λ1 ≠ 0, a must be prime to h(sx). So g then takes on the factors of a(x/s)."""
    polys = ambient.polys
    if ambient.u_constant and ambient.twist_fixes_modulus:
        g = polys.bezout(g, polys.twist(a, ambient.field.inverse(ambient.pairs.s))).lcm
    return Form(g, only_lift(g, a, ambient), a)


@overload
def design_code(
    S: SkewPolyRing | Ring,
    n: int,
    distance: int,
    torsion_distance: int | None = None,
    *,
    constant: Unit = 1,
) -> SkewCyclicCode: ...
@overload
def design_code(S: OrePolyRing, n: int, distance: int, *, constant: Unit = 1) -> CyclicCode: ...
def design_code(
    S: AnyRing | Ring,
    n: int,
    distance: int,
    torsion_distance: int | None = None,
    *,
    constant: Unit = 1,
) -> AnyCode:
    """A BCH code of length n, or over R a code whose residue and torsion codes are such. `decode` serves it.

    Of all runs of zeros it takes the one that leaves the most codewords. Lengths q^m − 1 give the best rates.

    Args:
        S: A `SkewPolyRing` or an `OrePolyRing` with σ = 1, or a `Ring`.
        n: The length.
        distance: The designed distance of the residue code. Alone, it is that of the code.
        torsion_distance: Over R, a lower one for the torsion code, which then is the distance of the code. About half
            of `distance` gives more codewords, and the Gray image for ℓ = 2 keeps `distance`.
        constant: The λ of x^n − λ.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 242, 13)
        >>> code.type, code.decoder.radius
        ((202, 0), 6)
    """
    if isinstance(S, Ring):
        S = SkewPolyRing(S.field, frobenius=0)
    ambient = read_ambient(S, n, constant)
    if S.frobenius:
        raise ValueError(
            f"A designed distance needs σ = 1, unlike in {S!r}. Make the ring with frobenius=0, or use search()."
        )
    distance = checks.integer(distance, "distance", 1, ambient.n)
    if torsion_distance is not None and isinstance(S, OrePolyRing):
        raise TypeError("Argument 'torsion_distance' is for a code over R, not for one over a field.")
    second = distance if torsion_distance is None else checks.integer(torsion_distance, "torsion_distance", 1, distance)
    g, a = _zeros(ambient.modulus, [distance, second])
    return public_code(S, ambient, _form(g, a, ambient))
