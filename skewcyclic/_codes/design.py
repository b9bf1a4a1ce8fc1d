"""Long codes from a designed distance."""

from .._algebra.common import arithmetic_of
from .._algebra.modulus import Ambient, Modulus
from .._algebra.polynomials import ZERO, degree, stretch
from .._algebra.ring import Ring
from .._algebra.skew import SkewPolyRing, check_ring
from .._support import checks
from .._support.checks import Array
from .._support.limits import MAX_LENGTH
from .canonical import Form
from .skew_cyclic import SkewCyclicCode, code_of_form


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
    """The product of the factors of these cosets, each with its full multiplicity M: f(x)^M = f(x^M)."""
    factors = modulus.roots.factors
    return stretch(modulus.polys.product(factors[label] for label in set(labels)), modulus.multiplicity)


def design_code(S: SkewPolyRing | Ring, n: int, distance: int, torsion_distance: int | None = None) -> SkewCyclicCode:
    """A code < g, u·a > of length n whose residue and torsion codes are BCH codes, and which `decode` serves.

    Of all runs of zeros it takes the one that leaves the most codewords. Lengths p^m − 1 give the best rates.

    Args:
        S: The ring.
        n: The length.
        distance: The designed distance of the residue code. Alone, it is that of the code.
        torsion_distance: A lower one for the torsion code, which then is the distance over R. About half of
            `distance` gives more codewords, and the Gray image for ℓ = 2 keeps `distance`.

    Examples:
        >>> code = sc.design_code(sc.SkewPolyRing(3), 242, 13)
        >>> code.type, code.decoder.radius
        ((202, 0), 6)
    """
    S = SkewPolyRing(S.p) if isinstance(S, Ring) else check_ring(S)
    n = checks.integer(n, "n", 1, MAX_LENGTH)
    distance = checks.integer(distance, "distance", 1, n)
    second = distance if torsion_distance is None else checks.integer(torsion_distance, "torsion_distance", 1, distance)
    ambient = Ambient.of_length(arithmetic_of(S), n)
    modulus = ambient.modulus
    labels = modulus.roots.labels.tolist()
    sizes = modulus.roots.sizes.tolist()
    # The runs start at ζ, ζ², …, and may wrap round. That of a lies within that of g, so that a divides g.
    zeros_of_g = _cheapest_run(labels[1:] + labels * 2, sizes, min(distance - 1, modulus.period))
    zeros_of_a = _cheapest_run(zeros_of_g, sizes, min(second - 1, modulus.period))
    a = _divisor_with_zeros(zeros_of_a, modulus)
    if degree(a) == n:
        raise ValueError(
            f"No code of length {n} over F_{S.p} but the zero code has the designed distance {second}. "
            f"Use a smaller distance, or a length such as {S.p}^m - 1."
        )
    return code_of_form(S, ambient, Form(_divisor_with_zeros(zeros_of_g, modulus), ZERO, a))
