"""Building the code that a `Propagation` plans."""

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.arguments import check_field
from .._algebra.fields.field import Field
from .._codes.constructions.composite.concatenation import concatenate
from .._codes.constructions.composite.construction_x import code_with_tail
from .._codes.constructions.composite.construction_xx import code_with_two_tails
from .._codes.constructions.composite.matrix_product import matrix_product
from .._codes.constructions.stored_distance import with_stored_distance
from .._codes.linear import LinearCode, subspace_of
from .._support.checks import Array
from .fitting import classical_mds_code, fitted, side_by_side, span, zero_code
from .propagation import Base, Propagation, SideBySide, propagate
from .recipes import Recipe
from .single import Claim, claim_of_finding, claim_of_recipe
from .stored import STORED_LENGTHS, Stored
from .tables import stored_entries, stored_propagations


def triangular_matrix(field: Field, size: int) -> Array:
    """Row i has the values of x·(x − 1)···, with i factors, at 0, 1, …. So the first rows span an MDS code."""
    points = np.arange(size)
    rows = [np.ones(size, np.int64)]
    for point in range(size - 1):
        rows.append(field.multiply(rows[-1], field.subtract(points, point)))
    return np.array(rows)


class Builder:
    """Builds the codes over one field. Where none are stored, it has the MDS codes up to the length `longest`.

    Attributes:
        claims: The stored distances on which the codes so far rest.
    """

    def __init__(self, q: int, longest: int = 0, claims: list[Claim] | None = None) -> None:
        self._field = check_field(q, "q")
        is_stored = q in STORED_LENGTHS
        self._entries = stored_entries(q) if is_stored else []
        self._propagations = stored_propagations(q) if is_stored else propagate(q, [], longest)
        self.claims = [] if claims is None else claims

    def best(self, n: int, k: int) -> LinearCode:
        return self._within(self._propagations.full, n, k)

    def _part(self, n: int, k: int) -> LinearCode:
        return self._within(self._propagations.tails, n, k) if k else zero_code(self._field, n)

    def _within(self, propagation: Propagation, n: int, k: int) -> LinearCode:
        way = propagation.way(n, k)
        if isinstance(way, SideBySide):
            first, second = (
                self._within(propagation, length, k) for length in (way.first_length, n - way.first_length)
            )
            return side_by_side(first, second)
        code = self._base(way)
        return fitted(code.extend() if way.has_parity_bit else code, n, k)

    def _base(self, base: Base) -> LinearCode:
        start = base.start
        if start.number is None:
            return classical_mds_code(self._field, start.n, start.k)
        entry = self._entries[start.number]
        code = self.code_of(entry)
        if base.tail[0] == 0:
            return code
        subcode = self.subcode_of(entry)
        if base.k < code.k:
            code = self._between(code, subcode, base.k)
        return code_with_tail(code, subcode, self._part(*base.tail))

    def _trusted(self, claim: Claim) -> LinearCode:
        if claim.lines not in (known.lines for known in self.claims):
            self.claims.append(claim)
        return claim.trusted()

    def code_of(self, entry: Stored | Recipe) -> LinearCode:
        if isinstance(entry, Stored):
            return self._trusted(claim_of_finding(entry.finding()))
        if entry.kind == "construction xx":
            return self._with_two_tails(entry)
        if entry.kind == "matrix product":
            return self._matrix_product(entry)
        if entry.kind == "concatenation":
            return self._concatenation(entry)
        return self._trusted(claim_of_recipe(entry, self._field))

    def subcode_of(self, entry: Stored | Recipe) -> LinearCode:
        if isinstance(entry, Stored):
            return self._trusted(claim_of_finding(entry.subcode()))
        return self.code_of(Recipe(entry.entries["subcode"]))

    def _with_two_tails(self, recipe: Recipe) -> LinearCode:
        code, first, second, both = (self.code_of(Recipe(part)) for part in recipe.entries["parts"])
        lengths = recipe.entries["tails"]
        tails = (
            self._part(length, code.k - subcode.k) for length, subcode in zip(lengths, (first, second), strict=True)
        )
        return code_with_two_tails(code, first, second, *tails, both)

    def _matrix_product(self, recipe: Recipe) -> LinearCode:
        dimensions = recipe.entries["dimensions"]
        codes = [self._part(recipe.start.n // len(dimensions), k) for k in dimensions if k]
        return matrix_product(codes, triangular_matrix(self._field, len(dimensions))[: len(codes)])

    def _concatenation(self, recipe: Recipe) -> LinearCode:
        length, degree = recipe.entries["inner"]
        n, k = recipe.start.n // length, recipe.start.k // degree
        return concatenate(Builder(self._field.order**degree, n, self.claims).best(n, k), self._part(length, degree))

    def _between(self, code: LinearCode, subcode: LinearCode, k: int) -> LinearCode:
        """A code of the dimension k between a code and its subcode. It has at least the distance of the code."""
        rows = np.vstack([subspace_of(subcode).basis(), subspace_of(code).basis()])
        independent = linalg.eliminate(rows.T, self._field).pivots
        d = code.designed_distance
        line = f"Keep the [{code.n}, {k}, >={d}] subcode that the subcode below spans with the first rows of G."
        return with_stored_distance(span(rows[independent[:k]], self._field), d, [*code.construction, line])
