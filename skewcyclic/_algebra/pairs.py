"""R[x; θ] on pairs of plain polynomials. All of it rests on f·u = u·f(sx) for f over the field, and on u² = 0."""

from dataclasses import dataclass
from typing import NamedTuple

from .._support.checks import Array
from .._support.lazy import lazy
from .fields import Field
from .polynomials import ONE, PolynomialRing


class Pair(NamedTuple):
    """The polynomial residue + u·u_part."""

    residue: Array
    u_part: Array

    @property
    def length(self) -> int:
        """The number of its coefficients, which is 0 for zero."""
        return max(len(self.residue), len(self.u_part))

    @property
    def has_unit_lead(self) -> bool:
        return len(self.residue) == self.length > 0


@dataclass(frozen=True)
class PairRing:
    """The arithmetic of R[x; θ] with θ(u) = s·u."""

    field: Field
    s: int

    @lazy
    def polys(self) -> PolynomialRing:
        """The arithmetic of each part."""
        return PolynomialRing(self.field)

    def past_u(self, f: Array) -> Array:
        """The f′ with f·u = u·f′, for a polynomial over the field or for each row."""
        return self.polys.twist(f, self.s)

    def add(self, f: Pair, g: Pair) -> Pair:
        return Pair(self.polys.add(f.residue, g.residue), self.polys.add(f.u_part, g.u_part))

    def subtract(self, f: Pair, g: Pair) -> Pair:
        return Pair(self.polys.subtract(f.residue, g.residue), self.polys.subtract(f.u_part, g.u_part))

    def multiply(self, f: Pair, g: Pair) -> Pair:
        """(f0 + u·f1)(g0 + u·g1) = f0·g0 + u·(f0(sx)·g1 + f1·g0)."""
        polys = self.polys
        twisted = polys.multiply(self.past_u(f.residue), g.u_part)
        straight = polys.multiply(f.u_part, g.residue)
        return Pair(polys.multiply(f.residue, g.residue), polys.add(twisted, straight))

    def inverse(self, unit: Pair) -> Pair:
        """That of c + u·h is 1/c − u·h/c²."""
        field = self.field
        reciprocal = field.inverse(int(unit.residue[0]))
        factor = field.negate(field.multiply(reciprocal, reciprocal))
        return Pair(field.multiply(ONE, reciprocal), field.multiply(unit.u_part, factor))

    def right_divide(self, f: Pair, g: Pair) -> tuple[Pair, Pair]:
        """(q, r) with f = q*g + r. Modulo u that gives q0, and then f1 − q0(sx)·g1 = q1·g0 + r1."""
        polys = self.polys
        q0, r0 = polys.divide(f.residue, g.residue)
        left_over = polys.subtract(f.u_part, polys.multiply(self.past_u(q0), g.u_part))
        q1, r1 = polys.divide(left_over, g.residue)
        return Pair(q0, q1), Pair(r0, r1)

    def left_divide(self, f: Pair, g: Pair) -> tuple[Pair, Pair]:
        """(q, r) with f = g*q + r. Modulo u that gives q0, and then f1 − g1·q0 = g0(sx)·q1 + r1."""
        polys = self.polys
        q0, r0 = polys.divide(f.residue, g.residue)
        left_over = polys.subtract(f.u_part, polys.multiply(g.u_part, q0))
        q1, r1 = polys.divide(left_over, self.past_u(g.residue))
        return Pair(q0, q1), Pair(r0, r1)

    def right_remainder(self, f: Pair, g: Pair) -> Pair:
        return self.right_divide(f, g)[1]
