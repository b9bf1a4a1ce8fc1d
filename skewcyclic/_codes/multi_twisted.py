"""Codes of several blocks, over a field or any ring: quasi-twisted, double cyclic, and with mixed alphabets."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias, cast, overload

import numpy as np

from .._algebra.finite_rings.ambient import closure
from .._algebra.finite_rings.quotients import Mixing, Quotient, quotient_by, whole_ring
from .._algebra.finite_rings.relations import relation_texts
from .._algebra.finite_rings.submodules import span_over_ring, standard_form
from .._algebra.finite_rings.twists import Twist, additive_generators
from .._algebra.polynomials.blocks import Blocks
from .._algebra.polynomials.modulus import Modulus
from .._algebra.rings.arrays import BaseRing, coordinates_of
from .._algebra.rings.polynomial_base import arithmetic_of
from .._algebra.rings.scalars import Unit, read_element, read_unit
from .._algebra.rings.skew import SkewPoly, SkewPolyRing, any_twist_of, lifted, read_finite_ambient
from .._algebra.spans import Span
from .._decoders.base import space_of
from .._spaces.alphabets import MixedAlphabet, ring_alphabet
from .._spaces.finite_rings.modules import check_room
from .._spaces.quasi_twisted import generated_by
from .._support import checks
from .._support.limits import MAX_BYTES, MAX_LENGTH
from .._support.naming import public
from .._support.running.stopping import interruptible
from .constructions.origin import Origin, rebuilds
from .linear import LinearCode, linear_code
from .quasi_twisted import Entry, QuasiTwistedCode, read_rows, ring_of_entries, words_of_rows
from .ring_code import RingCode, ring_code

RingEntry: TypeAlias = SkewPoly | Entry
# The generators of an ideal. None stands for the zero ideal.
Ideal: TypeAlias = Unit | Sequence[Unit] | None


def _one_for_each_block(value: object, name: str, count: int, default: object) -> list[Any]:
    if value is None:
        return [default] * count
    if isinstance(value, str) or not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
        raise TypeError(f"Argument '{name}' must be a list with an entry for each block, not {checks.describe(value)}.")
    if len(entries := list(value)) != count:
        raise ValueError(f"Argument '{name}' must have an entry for each of {count} blocks, not {len(entries)}.")
    return entries


def _read_quotient(ring: BaseRing, twist: Twist, value: object) -> Quotient:
    algebra = twist.algebra
    if value is None:
        return whole_ring(algebra)
    given = relation_texts(value) if isinstance(value, str) else value if isinstance(value, list | tuple) else [value]
    generators = np.array([read_element(ring, item, "modulo") for item in given], algebra.scalars.dtype)
    ideal = span_over_ring(generators.reshape(len(given), 1, algebra.dimension), algebra)
    named = f"The ideal ({', '.join(map(algebra.text, generators))}) in 'modulo'"
    if ideal.dimension == algebra.log_order:
        raise ValueError(f"{named} is the whole ring, which leaves its block no symbol but 0.")
    elements = additive_generators(ideal.rows, algebra.scalars)
    if len(elements) and not (ideal.holds(twist.theta(elements)) and ideal.holds(twist.delta(elements))):
        raise ValueError(f"{named} is not kept by θ and δ, and so x does not act on its block.")
    if (quotient := quotient_by(algebra, ideal)) is None:
        raise ValueError(
            f"{named} is not the annihilator of an element of {ring}, and so its block has no inner product with "
            "values in the ring. The ring and the quotient should both be Frobenius, as chain rings are."
        )
    return quotient


def _over_ring(
    S: SkewPolyRing, lengths: list[int], rows: list[list[Any]], constants: list[Any], ideals: list[Any], max_bytes: int
) -> RingCode:
    ring, twist, n = S.ring, any_twist_of(S), sum(lengths)
    algebra = twist.algebra
    ambients = [read_finite_ambient(ring, twist, *block, "constants") for block in zip(lengths, constants, strict=True)]
    quotients = tuple(_read_quotient(ring, twist, ideal) for ideal in ideals)
    check_room(ring, n, n * (len(rows) + 1), max_bytes)
    polynomials = [[lifted(S, entry) for entry in row] for row in rows]
    words = np.array(
        [
            np.hstack([a.word_of(coordinates_of(f.coeffs)) for a, f in zip(ambients, row, strict=True)])
            for row in polynomials
        ]
    )
    # The shift keeps the ideals, and so reducing modulo those may wait until the end.
    span = interruptible(lambda: closure(ambients, words), n * algebra.dimension)
    mixing = Mixing(quotients, tuple(np.arange(len(lengths)).repeat(lengths).tolist()))
    alphabet = ring_alphabet(ring, mixing)
    if isinstance(alphabet, MixedAlphabet):
        span = Span.of(alphabet.embedded(span.rows), algebra.scalars)
    matrix = standard_form(span, algebra)
    code = RingCode(alphabet.write(matrix.reshape(len(matrix), span.width), (len(matrix),)), max_bytes=max_bytes)
    elements = tuple(ring(algebra.text(ambient.unit)) for ambient in ambients)
    modulo = tuple(quotient.ideal_text or None for quotient in quotients)
    origin = _origin(lengths, polynomials, elements, modulo, max_bytes, S)
    return ring_code(cast(Any, space_of(code)), RingCode, origin)


def _over_field(lengths: list[int], rows: list[list[Any]], constants: list[Any], max_bytes: int) -> LinearCode:
    F = ring_of_entries([entry for row in rows for entry in row])
    polys = arithmetic_of(F).polys
    units = [read_unit(polys.field, constant, "constants")[0] for constant in constants]
    blocks = Blocks(tuple(Modulus(polys.field, m, c, polys.frobenius) for m, c in zip(lengths, units, strict=True)))
    space = generated_by(words_of_rows(F, rows, blocks), blocks, max_bytes)
    if blocks.are_alike:
        return linear_code(space, QuasiTwistedCode)
    elements = tuple(str(F(polys.field.galois([unit]))) for unit in units)
    origin = _origin(lengths, [list(map(F, row)) for row in rows], elements, None, max_bytes, F)
    return linear_code(space, LinearCode, origin)


def _origin(
    lengths: list[int],
    rows: list[list[Any]],
    constants: tuple[Any, ...],
    modulo: tuple[Any, ...] | None,
    max_bytes: int,
    parent: object,
) -> Origin:
    def lines() -> list[str]:
        ideals = ("" if ideal is None else f" and ({ideal})" for ideal in modulo or [None] * len(lengths))
        moduli = (f"x^{m} - ({c}){ideal}" for m, c, ideal in zip(lengths, constants, ideals, strict=True))
        generators = ", ".join(f"({' | '.join(map(str, row))})" for row in rows)
        return [f"Take the multiples of {generators} in {parent!r}, with blocks modulo {'; '.join(moduli)}."]

    return Origin("multi-twisted", (tuple(lengths), tuple(map(tuple, rows)), constants, modulo, max_bytes), lines)


@overload
def multi_twisted_code(  # type: ignore[overload-overlap]
    lengths: Iterable[int],
    generators: Iterable[Iterable[Entry]] | Iterable[Entry],
    constants: Iterable[Unit] | None = None,
    *,
    max_bytes: int = MAX_BYTES,
) -> LinearCode: ...
@overload
def multi_twisted_code(
    lengths: Iterable[int],
    generators: Iterable[Iterable[RingEntry]] | Iterable[RingEntry],
    constants: Iterable[Unit] | None = None,
    modulo: Iterable[Ideal] | None = None,
    *,
    max_bytes: int = MAX_BYTES,
) -> RingCode: ...
@public
def multi_twisted_code(
    lengths: Iterable[int],
    generators: Iterable[Iterable[RingEntry]] | Iterable[RingEntry],
    constants: Iterable[Unit] | None = None,
    modulo: Iterable[Ideal] | None = None,
    *,
    max_bytes: int = MAX_BYTES,
) -> LinearCode | RingCode:
    """The span of x^i times each row of polynomials, in blocks that each have a length and a constant of their own.

    That covers quasi-twisted and double cyclic codes. With `modulo` it covers mixed alphabets, such as Z_2Z_4,
    Z_2Z_2[u] and F_qR. The blocks lie side by side, each from the highest degree down.

    The words of a code with mixed alphabets know those, so that arithmetic and channels keep each symbol in its own.
    The symbols of Z_2 are 0 and 1. Its dual takes the usual inner product, which for Z_2Z_4 is 2·Σ a_i·b_i + Σ c_j·d_j.

    Args:
        lengths: The length of each block.
        generators: Rows with an entry for each block, or one such row. At least one entry must be a polynomial, which
            tells the ring. The others may be text or numbers.
        constants: The λ of x^m − λ for each block. None means that all are 1.
        modulo: Over a ring, for each block an ideal modulo which its symbols lie, such as 2, "u" or "2, u". None
            stands for the whole ring, in one block or in all.
        max_bytes: The most memory for one matrix or table of this code.

    Returns:
        A `RingCode` for `SkewPoly`s, with G in standard form. Over a field it is a `LinearCode`, and a
            `QuasiTwistedCode` if all blocks are alike.

    Raises:
        ValueError: If the lists do not fit each other, a constant is no unit, or θ and δ do not keep an ideal.

    Examples:
        >>> S = sc.SkewPolyRing(sc.FiniteRing("Z4"))
        >>> code = sc.multi_twisted_code([3, 3], [[S("x + 1"), S("x + 3")]], modulo=[2, None])
        >>> print(code.G, code.size, code.with_metric("lee").d)
        [[1 0 1 1 0 3]
         [0 1 1 0 1 3]] 16 4
    """
    if isinstance(lengths, str) or not isinstance(lengths, Iterable):
        raise TypeError(f"Argument 'lengths' must be a list, such as [4, 8], not {checks.describe(lengths)}.")
    sizes = [checks.integer(length, "lengths", 1, MAX_LENGTH) for length in lengths]
    rows, max_bytes = read_rows(generators), checks.integer(max_bytes, "max_bytes", 0)
    if len(rows[0]) != len(sizes):
        raise ValueError(
            f"Argument 'generators' must have {len(sizes)} entries in a row, one for each block, not {len(rows[0])}."
        )
    units = _one_for_each_block(constants, "constants", len(sizes), 1)
    ideals = _one_for_each_block(modulo, "modulo", len(sizes), None)
    if (f := next((entry for row in rows for entry in row if isinstance(entry, SkewPoly)), None)) is not None:
        return _over_ring(f.parent, sizes, rows, units, ideals, max_bytes)
    if any(ideal is not None for ideal in ideals):
        raise TypeError("Argument 'modulo' needs a ring. Make an entry of 'generators' with a SkewPolyRing.")
    return _over_field(sizes, rows, units, max_bytes)


@rebuilds("multi-twisted")
def _rebuilt(lengths: Any, rows: Any, constants: Any, modulo: Any, max_bytes: int) -> LinearCode | RingCode:
    return multi_twisted_code(lengths, rows, constants, modulo, max_bytes=max_bytes)
