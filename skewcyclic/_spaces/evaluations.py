"""The structure of a linearized Reed–Solomon code: its words are the values of skew polynomials at fixed points."""

from dataclasses import dataclass

from .._algebra.polynomials.arithmetic import PolynomialRing
from .._algebra.polynomials.evaluation import Points, dual_points, moore_matrix
from .._support.checks import Array
from .._support.limits import check_bytes
from .base import Bounds, Structure


@dataclass(frozen=True, eq=False)
class Evaluations(Structure):
    """The code is the values, at n independent points, of the polynomials of a degree below k.

    Attributes:
        blocks: The lengths of the runs of points that share their a. The code has the distance n − k + 1 in the
            sum-rank metric of these blocks, over the field that σ fixes.
    """

    polys: PolynomialRing
    points: Points
    blocks: tuple[int, ...]
    k: int

    @property
    def n(self) -> int:
        return len(self.points.b)

    def lower_bound(self, bound_of: Bounds) -> int:
        return self.n - self.k + 1

    def generator_matrix(self, max_bytes: int) -> Array:
        """The matrix that takes the coefficients of a polynomial, highest degree first, to its values."""
        size = self.k * self.n * self.polys.field.dtype.itemsize
        check_bytes(f"The {self.k:,} × {self.n:,} generator matrix", size, max_bytes)
        return moore_matrix(self.polys, self.points, self.k)

    def dual(self, max_bytes: int) -> "Evaluations":
        size = self.n**2 // 2 * self.polys.field.dtype.itemsize
        check_bytes(f"Finding the dual of {self.n:,} points", size, max_bytes)
        return Evaluations(self.polys.opposite, dual_points(self.polys, self.points), self.blocks, self.n - self.k)
