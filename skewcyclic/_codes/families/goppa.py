"""Binary Goppa codes."""

import numpy as np

from ..._algebra.fields import linalg
from ..._algebra.fields.arguments import check_field
from ..._algebra.fields.embeddings import value_at
from ..._algebra.polynomials.arithmetic import PolynomialRing, degree, trim
from ..._support.checks import Array


def goppa_rows(order: int, polynomial: list[int]) -> Array:
    """A basis of the binary words with Σ c_a/(x − a) = 0 modulo g, over all a in GF(order) that are no roots of g.

    That says Σ c_a·a^i/g(a) = 0 for each i below the degree of g.
    """
    field, binary = check_field(order, "q"), check_field(2, "q")
    values = value_at(polynomial, np.arange(order), field)
    points = np.flatnonzero(values)
    checks = field.multiply(field.powers_of_each(points, len(polynomial) - 1), field.inverses(values[points])[:, None])
    return linalg.complement(linalg.eliminate(field.digits(checks).reshape(len(points), -1).T, binary), binary)


def goppa_bound(order: int, polynomial: list[int]) -> int:
    """deg g + 1. If g has no repeated root, g² gives the same code, and so twice the degree counts."""
    g = np.array(polynomial)
    derivative = trim(g[:-1] * (np.arange(degree(g), 0, -1) % 2))
    is_squarefree = degree(PolynomialRing(check_field(order, "q")).gcd(g, derivative)) == 0
    return (2 if is_squarefree else 1) * degree(g) + 1
