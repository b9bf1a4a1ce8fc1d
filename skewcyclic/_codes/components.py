"""The codes over fields within a code over a ring: its components, from which it can be made again, and its layers."""

from collections.abc import Iterable

import numpy as np

from .._algebra.finite_rings.ambient import FiniteAmbient
from .._algebra.finite_rings.decomposition import Decomposition, decomposition_of
from .._algebra.finite_rings.submodules import span_over_ring
from .._algebra.finite_rings.twists import Twist, checked_twist
from .._algebra.polynomials.arithmetic import trim
from .._algebra.polynomials.modulus import Modulus
from .._algebra.rings.arrays import BaseRing, algebra_of
from .._algebra.rings.finite_ring import FiniteRing
from .._algebra.spans import Span
from .._spaces.alphabets import FieldAlphabet, RingAlphabet
from .._spaces.finite_rings.modules import FiniteModule, check_room
from .._spaces.subspaces import Cyclic, Reduced
from .._support import checks
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.limits import LimitError
from .cyclic import CyclicCode
from .linear import LinearCode, linear_code, subspace_of


def product_of_fields(ring: BaseRing) -> Decomposition:
    """The decomposition of a ring whose codes have components. Any other ring is refused."""
    parts = decomposition_of(algebra_of(ring))
    if parts.radical.dimension:
        nilpotent = parts.algebra.text(parts.radical.rows[0])
        raise ValueError(f"Components need a product of fields, and {ring} is none, since {nilpotent} is nilpotent.")
    if not parts.has_fields:
        raise LimitError(f"A field of {ring} has over 2^16 elements, which is the limit. Use a Gray image.")
    return parts


def _over_residue_field(code: FiniteModule, number: int, rows: Array) -> LinearCode:
    """The code of rows in echelon form, over the residue field of the local ring of this number."""
    parts, ambient = decomposition_of(code.algebra), code.ambient
    if (tower := parts.local_rings[number].tower) is None:
        raise LimitError(f"The residue field of {code.alphabet.ring} has over 2^16 elements, which is the limit.")
    shape = FieldAlphabet(tower.large), code.n, code.max_bytes
    if ambient is None or ambient.twist.has_derivation or ambient.twist.following[number] != number:
        return linear_code(Reduced(*shape, frozen(rows)), LinearCode)
    constant = int(parts.in_residue_field(ambient.unit, number))
    modulus = Modulus(tower.large, code.n, constant, ambient.twist.frobenius_on(number, 1))
    return linear_code(Cyclic(*shape, modulus, trim(rows[-1]) if len(rows) else modulus.polynomial), CyclicCode)


def components_of(code: FiniteModule) -> tuple[LinearCode, ...]:
    parts = product_of_fields(code.alphabet.ring)
    rows = (parts.in_residue_field(local.words, number) for number, local in enumerate(code.local_generators))
    return tuple(_over_residue_field(code, number, own) for number, own in enumerate(rows))


def layer_code(code: FiniteModule, index: int, what: str) -> LinearCode:
    """The code of one layer of a chain ring. The first is the residue code, and the last the torsion code."""
    parts = decomposition_of(code.algebra)
    code.alphabet.check_unmixed()
    if not parts.is_chain_ring:
        raise TypeError(f"{what} rests on u² = 0, or on another chain ring such as Z_4. {code.alphabet.ring} is none.")
    rows, tower = code.layered_form[index].span.rows, parts.local_rings[0].tower
    return _over_residue_field(code, 0, rows if tower is None else Span.of(tower.join(rows), tower.large).rows)


def read_components(ring: object, codes: object) -> list[LinearCode]:
    """A user's codes, checked to be one over each field of the ring."""
    hint = " Make one as FiniteRing(3, 'v^2 = v')."
    parts = product_of_fields(checks.instance(ring, "ring", FiniteRing, hint))
    if not isinstance(codes, Iterable):
        raise TypeError(f"Argument 'codes' must be a list of codes, not {checks.describe(codes)}.")
    given = [checks.instance(code, "codes", LinearCode) for code in codes]
    if len(given) != len(parts.local_rings) or len({code.n for code in given}) > 1:
        idempotents = ", ".join(map(parts.algebra.text, parts.idempotents))
        raise ValueError(f"Argument 'codes' must have one code for each of {idempotents}, all of one length.")
    for code, local in zip(given, parts.local_rings, strict=True):
        assert local.tower is not None
        if subspace_of(code).field.key != local.tower.large.key:
            idempotent = parts.algebra.text(local.idempotent)
            raise TypeError(f"The component of {idempotent} must lie over {local.tower.large}, unlike {code!r}.")
    return given


def module_of_components(ring: BaseRing, codes: list[LinearCode]) -> FiniteModule:
    parts, spaces = product_of_fields(ring), list(map(subspace_of, codes))
    n, max_bytes = spaces[0].n, max(space.max_bytes for space in spaces)
    check_room(ring, n, sum(space.k for space in spaces), max_bytes)
    words = np.vstack([local.embedded(space.basis()) for local, space in zip(parts.local_rings, spaces, strict=True)])
    return FiniteModule(RingAlphabet(ring), n, max_bytes, span_over_ring(words, parts.algebra))


def _joined(parts: Decomposition, elements: list[Array]) -> Array:
    """The elements of the ring that are these in each of its fields."""
    embedded = [local.embedded(x) for local, x in zip(parts.local_rings, elements, strict=True)]
    return parts.algebra.scalars.sum(np.array(embedded), 0)


def twist_of_components(ring: BaseRing, codes: list[LinearCode]) -> Twist:
    """The θ that keeps each field of the ring, and is there the σ of its code. A code that has none takes σ = 1."""
    parts, algebra = product_of_fields(ring), algebra_of(ring)
    powers = [space.ideal.frobenius if isinstance(space, Cyclic) else 0 for space in map(subspace_of, codes)]
    on_base = {power % algebra.scalars.degree for power in powers}
    if len(on_base) > 1:
        raise ValueError(f"The components must have one σ on {algebra.scalars}, but they have frobenius = {powers}.")
    conjugates = [
        subspace_of(code).field.conjugate(parts.in_residue_field(algebra.generators, number), power)
        for number, (code, power) in enumerate(zip(codes, powers, strict=True))
    ]
    images = tuple(map(tuple, _joined(parts, conjugates).tolist()))
    return checked_twist(algebra, on_base.pop(), images, ((0,) * algebra.dimension,) * (len(images) + 1))


def ambient_of_components(ring: BaseRing, twist: Twist, codes: list[LinearCode]) -> FiniteAmbient:
    """The ambient space whose λ is the constant of each code in its field. A code that has none takes 1."""
    constants = [
        np.array(space.ideal.constant if isinstance(space, Cyclic) else 1) for space in map(subspace_of, codes)
    ]
    return FiniteAmbient(twist, codes[0].n, tuple(_joined(product_of_fields(ring), constants).tolist()))
