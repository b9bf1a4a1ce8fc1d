"""The points of a linearized Reed–Solomon code from a user's arguments, and the field that they need."""

import galois
import numpy as np

from ..._algebra.fields.arguments import is_order_of_a_field
from ..._algebra.polynomials.arithmetic import PolynomialRing
from ..._algebra.polynomials.evaluation import Points
from ..._algebra.rings.ore import OrePolyRing, polynomial_ring
from ..._algebra.text.parsing import read_scalars
from ..._metrics.rank.weights import SumRank
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.evaluations import Evaluations
from ..._support import checks
from ..._support.checks import Array
from ..._support.integers import power_above
from ..._support.limits import MAX_LENGTH


def _advice_on_field(polys: PolynomialRing, blocks: tuple[int, ...]) -> str:
    """The least field for these blocks. It keeps the fixed field if it can, and else the characteristic."""
    p, m = polys.field.characteristic, max(blocks)
    fixed_orders = polys.fixed_order, power_above(p, len(blocks)), power_above(2, len(blocks))
    for q in fixed_orders:
        if q > len(blocks) and m < 64 and is_order_of_a_field(q**m, may_be_large=True):
            (prime,), (exponent,) = galois.factors(q)
            call = f"OrePolyRing({prime}**{exponent * m}, frobenius={exponent if m > 1 else 0})"
            return f"GF({prime}^{exponent * m}) = GF({q**m}) would do, over GF({q}): use {call}."
    q = fixed_orders[1]
    return (
        f"That takes GF({q}^{m}) over GF({q}), and the fields here end at 2^16 elements, or at 2^63 in characteristic "
        "2. Use shorter blocks."
    )


def _check_room(polys: PolynomialRing, blocks: tuple[int, ...]) -> None:
    q, m = polys.fixed_order, polys.e
    if len(blocks) >= q:
        problem = f"There can be at most q - 1 = {q - 1} blocks, not {len(blocks)}, since σ fixes GF({q})."
    elif max(blocks) > m:
        problem = f"{polys.field} has at most {m} points that are independent over GF({q}), not {max(blocks)}."
    else:
        return
    raise ValueError(f"{problem} {_advice_on_field(polys, blocks)}")


def _read_independent(polys: PolynomialRing, blocks: tuple[int, ...], value: object) -> Array:
    field, n, q = polys.field, sum(blocks), polys.fixed_order
    b = read_scalars(field, value, "points")
    if b.shape != (n,):
        raise ValueError(f"Argument 'points' must be one row of n = {n} elements, not of shape {b.shape}.")
    (ranks,) = SumRank(FieldAlphabet(field), n, q, blocks).ranks(b[None])
    for number, (rank, length) in enumerate(zip(ranks, blocks, strict=True)):
        if rank < length:
            which = f"those of block {number}" if len(blocks) > 1 else "they"
            raise ValueError(
                f"Argument 'points' must be independent over GF({q}), the field that σ fixes, but {which} span only "
                f"{rank} of {length} dimensions. {field} would do with other points, such as the default ones."
            )
    return b.astype(np.int64)


def read_evaluations(F: object, blocks: tuple[int, ...], k: object, points: object) -> Evaluations:
    """The code that a user's arguments ask for. The a of block i is α^i, and these all have different norms."""
    hint = " Make one as OrePolyRing(2**16). These codes need a field; for a code over R use with_metric('rank')."
    polys = polynomial_ring(checks.instance(F, "F", OrePolyRing, hint))
    field = polys.field
    _check_room(polys, blocks)
    if sum(blocks) > MAX_LENGTH:
        raise ValueError(f"Argument 'blocks' must add up to {MAX_LENGTH:,} at most, not to {sum(blocks):,}.")
    powers = field.powers(field.alpha, max(len(blocks), *blocks))
    if points is None:
        b = np.concatenate([powers[:length] for length in blocks])
    else:
        b = _read_independent(polys, blocks, points)
    a = powers[: len(blocks)].repeat(blocks)
    return Evaluations(polys, Points(a, b), blocks, checks.integer(k, "k", 0, len(b)))
