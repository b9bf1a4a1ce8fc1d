"""Building the code that a `Propagation` plans."""

import numpy as np

from .._algebra.alphabets import FieldAlphabet
from .._algebra.fields import linalg
from .._algebra.fields.field import Field
from .._codes.classification.ring_or_field import AnyCode, ambient_of, generator_texts
from .._codes.constructions.composite.construction_x import code_with_tail
from .._codes.constructions.mds import mds_code
from .._codes.constructions.stored_distance import with_stored_distance
from .._codes.cyclic import CyclicCode
from .._codes.descriptions.subspaces import Reduced
from .._codes.linear import LinearCode, linear_code
from .._decoders.base import description_of
from .._search.finding import Finding
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.limits import MAX_BYTES
from .propagation import Base, Derived, Propagation, Propagations, SideBySide
from .stored import Stored


def is_really_skew(code: AnyCode) -> bool:
    """Whether the plain shift, which multiplies by x as if θ were the identity, leads out of the code."""
    description = description_of(code)
    field = description.field
    constant, in_u = ambient_of(code).constant
    words = description.basis().reshape(-1, code.n, description.block)
    wrapped = field.scale(words[:, :1], constant)
    if in_u:  # (λ0 + u·λ1)(a + ub) = λ0·a + u·(λ0·b + λ1·a)
        wrapped[..., 1] = field.add(wrapped[..., 1], field.scale(words[:, :1, 0], in_u))
    both = np.vstack([words, np.hstack([words[:, 1:], wrapped])])
    return linalg.rank(both.reshape(-1, description.width), field) > code.dimension


def finding_lines(finding: Finding[AnyCode]) -> list[str]:
    """All that defines it, and whether it is really skew."""
    code = finding.code
    ambient = ambient_of(code)
    image = "code" if isinstance(code, CyclicCode) else f"Gray image, with ell = {finding.ell}, of the code"
    generators = ", ".join(generator_texts(code))
    if is_really_skew(code):
        verdict = "It is really skew: the plain shift does not keep it."
    else:
        verdict = f"It is not skew, but an ordinary {'cyclic' if ambient.constant == (1, 0) else 'constacyclic'} code."
    return [
        f"Take the {list(finding.parameters)} {image} < {generators} > in {code.parent!r} modulo {ambient}.",
        verdict,
    ]


class Builder:
    """Builds the codes over one field.

    Attributes:
        used: The stored codes on whose distances the codes so far rest.
    """

    def __init__(self, field: Field, stored: list[Stored], propagations: Propagations) -> None:
        self._field = field
        self._stored = stored
        self._propagations = propagations
        self.used: list[Finding[AnyCode]] = []

    def best(self, n: int, k: int) -> LinearCode:
        return self._within(self._propagations.full, n, k)

    def _within(self, propagation: Propagation, n: int, k: int) -> LinearCode:
        way = propagation.way(n, k)
        if isinstance(way, SideBySide):
            first = self._within(propagation, way.first_length, k)
            zero = self._span(np.zeros((0, first.n), self._field.dtype))
            return code_with_tail(first, zero, self._within(propagation, n - first.n, k))
        return self._derived(way, k)

    def _derived(self, way: Derived, k: int) -> LinearCode:
        code = self._base(way.base).shorten(way.shortened)
        if way.punctured:  # check symbols, so that the parent's messages stay
            code = code.puncture(description_of(code).echelon.others[-way.punctured :])
        if code.k > k:
            code = self._subcode(code, k)
        return self._lengthened(code, way.lengthened) if way.lengthened else code

    def _base(self, base: Base) -> LinearCode:
        start = base.start
        if start.number is None:
            name, rows = mds_code(self._field, start.n, start.k)
            line = f"Take the [{start.n}, {start.k}, {start.d}] {name}. It is a classical MDS code, and not skew."
            return with_stored_distance(self._span(rows), start.d, [line])
        stored = self._stored[start.number]
        code = self._found(stored.finding())
        if base.n == start.n:
            return code
        subcode = self._found(stored.subcode())
        if base.k < code.k:
            code = self._between(code, subcode, base.k)
        return code_with_tail(code, subcode, self._within(self._propagations.tails, *base.tail))

    def _found(self, finding: Finding[AnyCode]) -> LinearCode:
        if finding not in self.used:
            self.used.append(finding)
        return with_stored_distance(finding.image, finding.d, finding_lines(finding))

    def _span(self, rows: Array) -> LinearCode:
        return linear_code(Reduced(FieldAlphabet(self._field), rows.shape[1], MAX_BYTES, frozen(rows)), LinearCode)

    def _part_of(self, code: LinearCode, rows: Array, which: str) -> LinearCode:
        """A subcode has at least the distance of its code."""
        subcode = self._span(rows)
        line = f"Keep the [{code.n}, {subcode.k}, >={code.designed_distance}] subcode {which}."
        return with_stored_distance(subcode, code.designed_distance, [*code.construction, line])

    def _subcode(self, code: LinearCode, k: int) -> LinearCode:
        """Message symbols are repeated and not set to zero, which would leave positions unused."""
        messages = np.eye(k, dtype=self._field.dtype)[:, np.arange(code.k) % k]
        return self._part_of(code, description_of(code).encode(messages), f"whose messages have the period {k}")

    def _between(self, code: LinearCode, subcode: LinearCode, k: int) -> LinearCode:
        rows = np.vstack([description_of(subcode).basis(), description_of(code).basis()])
        independent = linalg.eliminate(rows.T, self._field).pivots
        return self._part_of(code, rows[independent[:k]], "that the subcode below spans with the first rows of G")

    def _lengthened(self, code: LinearCode, count: int) -> LinearCode:
        """By a check symbol if that is not always zero, or else by Construction X with the first message symbols."""
        rows = description_of(code).basis()
        if count == 1 and self._field.sum(rows, axis=1).any():
            return code.extend()
        line = f"Keep the words whose first {count} message symbols are zero."
        subcode = with_stored_distance(self._span(rows[count:]), code.designed_distance, [line])
        return code_with_tail(code, subcode, self._within(self._propagations.tails, count, count))
