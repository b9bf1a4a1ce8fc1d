"""Long codes from a designed distance."""

from .._algebra import cyclotomy
from .._algebra import polynomials as poly
from .._algebra.fields import prime_field
from .._algebra.polynomials import PolynomialRing, stretch
from .._algebra.ring import Ring
from .._algebra.skew import SkewPolyRing, check_ring
from .._support import checks
from .._support.checks import Array
from .._support.limits import MAX_LENGTH
from .canonical import Form
from .skew_cyclic import SkewCyclicCode


def _cheapest_run(labels: list[int], sizes: list[int], length: int) -> list[int]:
    """The `length` labels in a row whose cosets have the fewest members together."""
    uses, degree, degrees = [0] * len(sizes), 0, []
    for end, label in enumerate(labels):
        degree += sizes[label] * (uses[label] == 0)
        uses[label] += 1
        if end >= length:
            dropped = labels[end - length]
            uses[dropped] -= 1
            degree -= sizes[dropped] * (uses[dropped] == 0)
        degrees.append(degree)
    start = min(range(length - 1, len(labels)), key=degrees.__getitem__) - length + 1 if length else 0
    return labels[start : start + length]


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
    m, multiplicity = cyclotomy.split_length(n, S.p)
    distance = checks.integer(distance, "distance", 1, n)
    second = distance if torsion_distance is None else checks.integer(torsion_distance, "torsion_distance", 1, distance)
    roots = cyclotomy.roots(m, S.p)
    labels, sizes = roots.labels.tolist(), roots.sizes.tolist()
    run = _cheapest_run(labels[1:] + labels * 2, sizes, min(distance - 1, m))

    def generator(zeros: list[int]) -> Array:
        return stretch(
            PolynomialRing(prime_field(S.p)).product(roots.factors[label] for label in set(zeros)),
            multiplicity,
        )

    a = generator(_cheapest_run(run, sizes, min(second - 1, m)))
    if len(a) > n:
        raise ValueError(
            f"No code of length {n} over F_{S.p} but the zero code has the designed distance {second}. "
            f"Use a smaller distance, or a length such as {S.p}^m - 1."
        )
    return SkewCyclicCode._of(S, n, Form(generator(run), poly.ZERO, a))
