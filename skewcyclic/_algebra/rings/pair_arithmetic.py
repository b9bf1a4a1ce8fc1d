"""Polynomials over F_q + uF_q and over the field, in the terms that `polynomial_base.py` asks for."""

from dataclasses import dataclass

import numpy as np

from ..._support.checks import Array
from ..fields.field import Field
from ..polynomials.arithmetic import ZERO, degree, trim, widen
from ..polynomials.pairs import Pair, PairRing
from ..text import parsing, printing


@dataclass(frozen=True)
class PairArithmetic:
    """Over the field, the `variables` are x alone, and the parts in u are zero."""

    pairs: PairRing
    variables: tuple[str, ...]

    @property
    def scalars(self) -> Field:
        return self.pairs.field

    @property
    def frobenius(self) -> int:
        return self.pairs.frobenius

    @property
    def order_of_automorphism(self) -> int:
        return self.pairs.polys.e * self.scalars.multiplicative_order(self.pairs.norm_of_s)

    def from_coefficients(self, coefficients: Array) -> Pair:
        return Pair(trim(coefficients[:, 0]), trim(coefficients[:, 1]) if coefficients.shape[1] > 1 else ZERO)

    def coefficients(self, f: Pair) -> Array:
        return np.stack([widen(part, f.length) for part in f], axis=-1)

    def length(self, f: Pair) -> int:
        return f.length

    def has_unit_lead(self, f: Pair) -> bool:
        return f.has_unit_lead

    def least_degree_of_power(self, f: Pair, exponent: int) -> int:
        return degree(f.residue) * exponent

    def add(self, f: Pair, g: Pair) -> Pair:
        return self.pairs.add(f, g)

    def subtract(self, f: Pair, g: Pair) -> Pair:
        return self.pairs.subtract(f, g)

    def multiply(self, f: Pair, g: Pair) -> Pair:
        return self.pairs.multiply(f, g)

    def right_divide(self, f: Pair, g: Pair) -> tuple[Pair, Pair]:
        return self.pairs.right_divide(f, g)

    def left_divide(self, f: Pair, g: Pair) -> tuple[Pair, Pair]:
        return self.pairs.left_divide(f, g)

    def inverse(self, f: Pair) -> Pair | None:
        return self.pairs.inverse(f) if degree(f.residue) == 0 else None

    def text(self, f: Pair, latex: bool = False) -> str:
        return printing.polynomial_text(f, self.scalars, latex)

    def parse(self, text: str) -> Pair:
        return parsing.parse(text, self.pairs, "".join(self.variables))
