"""R[x; θ] on pairs of plain polynomials. All of it rests on f·u = u·f(sx) for f over the field, and on u² = 0."""

from dataclasses import dataclass
from typing import NamedTuple

from ..._support.checks import Array
from ..._support.lazy import lazy
from ..fields.field import Elements, Field
from .arithmetic import ONE, PolynomialRing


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
    """The arithmetic of R[x; θ] with θ(a + ub) = σ(a) + u·s·σ(b)."""

    field: Field
    s: int
    frobenius: int = 0

    @lazy
    def polys(self) -> PolynomialRing:
        """The arithmetic of each part."""
        return PolynomialRing(self.field, self.frobenius)

    def theta(self, a: Elements, b: Elements, power: int) -> tuple[Elements, Elements]:
        """The two parts of θ^power(a + ub). The power may be negative."""
        field = self.field
        # θ^e fixes the field, and multiplies u by the norm of s.
        rounds, rest = divmod(power, self.polys.e)
        factor = field.multiply(field.power(self._norms_of_s[-1], rounds), self._norms_of_s[rest])
        exponent = rest * self.frobenius
        return field.conjugate(a, exponent), field.multiply(field.conjugate(b, exponent), factor)

    @lazy
    def _norms_of_s(self) -> list[int]:
        return list(self.polys.norms(self.s, self.polys.e + 1).tolist())

    @property
    def norm_of_s(self) -> int:
        """s·σ(s)···σ^(e−1)(s), where e is the order of σ. So x → sx multiplies x^e by this."""
        return self._norms_of_s[-1]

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
        """The inverse of a unit: for c + u·h it is 1/c − u·(1/c)·h·(1/c)."""
        reciprocal = self.field.multiply(ONE, self.field.inverse(int(unit.residue[0])))
        return Pair(reciprocal, self.polys.product([self.field.negate(reciprocal), unit.u_part, reciprocal]))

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
        q0, r0 = polys.left_divide(f.residue, g.residue)
        left_over = polys.subtract(f.u_part, polys.multiply(g.u_part, q0))
        q1, r1 = polys.left_divide(left_over, self.past_u(g.residue))
        return Pair(q0, q1), Pair(r0, r1)

    def right_remainder(self, f: Pair, g: Pair) -> Pair:
        return self.right_divide(f, g)[1]
