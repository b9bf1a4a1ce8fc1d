"""The structures of codes whose words are values of skew polynomials: linearized Reed–Solomon and skew BCH codes."""

from dataclasses import dataclass
from typing import Self

from .._algebra.polynomials.arithmetic import PolynomialRing
from .._algebra.polynomials.evaluation import Points, dual_points, moore_matrix
from .._algebra.polynomials.skew_roots import SkewRoots
from .._support.checks import Array
from .._support.limits import check_bytes
from .base import Bounds, CodeSpace, Structure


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


@dataclass(frozen=True, eq=False)
class SkewZeros(Structure):
    """The code is the multiples of a skew polynomial that has distance − 1 of the `roots`, from number `first` on."""

    roots: SkewRoots
    first: int
    distance: int

    def lower_bound(self, bound_of: Bounds) -> int:
        return self.distance

    def supercode(self, max_bytes: int) -> Evaluations:
        """The code of all words over the extension that have these zeros."""
        large = self.roots.large
        # Its blocks are no runs of positions, and only the Hamming metric is asked of it.
        return Evaluations(large, self.roots.points_of_checks(self.first), (), self.distance - 1).dual(max_bytes)

    @property
    def definition(self) -> tuple[int, int, int, int]:
        """What pickles store, beside the field and the length."""
        return self.roots.degree, self.roots.frobenius, self.first, self.distance

    @classmethod
    def defined(cls, code: CodeSpace, definition: tuple[int, int, int, int]) -> Self:
        degree, frobenius, first, distance = definition
        return cls(SkewRoots(code.field, code.n, degree, frobenius), first, distance)


@dataclass(frozen=True, eq=False)
class ZerosOfStages(Structure):
    """A skew cyclic code over R hands these on to its residue and its torsion code."""

    residue: SkewZeros
    torsion: SkewZeros
