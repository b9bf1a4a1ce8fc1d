"""Whether the codes of a search are new: to each other, and beside the constacyclic codes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar, overload

from .._algebra.rings.arrays import GrayLike
from .._algebra.rings.scalars import Unit, read_unit
from .._codes.cyclic import CyclicCode
from .._codes.equivalence import deciding
from .._codes.equivalence.calls import KindOfMap, asking
from .._codes.equivalence.constacyclic import constacyclic_form
from .._codes.equivalence.deciding import MAX_EDGES, Profile
from .._codes.hamming import Code
from .._codes.linear import LinearCode, subspace_of
from .._codes.ring_code import RingCode
from .._spaces.subspaces import Subspace
from .._support import checks
from .._support.limits import MAX_WORDS
from .._support.naming import public
from .._support.running.parallel import progress
from .finding import Finding, Found
from .findings import SearchResults

Item = TypeVar("Item", bound=Code | Finding[Any])


def _image(item: object, ell: GrayLike, name: str) -> Subspace:
    """The code over the field that stands for it."""
    if isinstance(item, Finding):
        return subspace_of(item.image)
    if isinstance(item, RingCode):
        return subspace_of(item.gray_image(ell))
    if isinstance(item, LinearCode):
        return subspace_of(item)
    raise TypeError(f"Argument '{name}' takes codes and findings of a search, not {checks.describe(item)}.")


def _each_item(codes: object) -> Iterator[object]:
    if isinstance(codes, Code | Finding) or not isinstance(codes, Iterable):
        raise TypeError(f"Argument 'codes' must be several codes, such as a list, not {checks.describe(codes)}.")
    for item in [codes] if isinstance(codes, SearchResults) else codes:
        yield from item.values() if isinstance(item, SearchResults) else [item]


@overload
def inequivalent_codes(
    codes: SearchResults[Found] | Iterable[SearchResults[Found]], kind: KindOfMap = ..., **options: Any
) -> list[Finding[Found]]: ...
@overload
def inequivalent_codes(codes: Iterable[Item], kind: KindOfMap = ..., **options: Any) -> list[Item]: ...
@public  # type: ignore[misc]
def inequivalent_codes(
    codes: Iterable[Any],
    kind: KindOfMap = "monomial",
    *,
    ell: GrayLike = 2,
    workers: int | None = None,
    max_words: float = MAX_WORDS,
    max_edges: int = MAX_EDGES,
) -> list[Any]:
    """The first code of each equivalence class. A finding or a code over R counts by its Gray image.

    Args:
        codes: Codes, `Finding`s, or whole `SearchResults`, which stand for their findings. It may be an iterator.
        kind: As in `Code.is_equivalent`.
        ell: The Gray map for a code over R. A finding has its own.
        workers: As in `Code.is_equivalent`.
        max_words: As in `Code.is_equivalent`.
        max_edges: As in `Code.is_equivalent`.

    Returns:
        Those that are equivalent to no earlier one, in their order.

    Raises:
        LimitError: If a comparison is past a limit.
        ImportError: If one needs igraph, and that is not installed.

    Examples:
        >>> codes = list(sc.iter_codes(sc.SkewPolyRing(3), 4, dimension=4))
        >>> len(codes), len(sc.inequivalent_codes(codes))
        (9, 3)
    """
    kept = []
    by_invariants: dict[object, list[Profile]] = {}
    with asking(kind, workers, max_words, max_edges) as question, progress("Classes", None, "codes") as advance:
        for item in _each_item(codes):
            image = _image(item, ell, "codes")
            profile = Profile(image, question)
            earlier = by_invariants.setdefault((image.field.order, image.n, image.k, profile.invariants), [])
            if all(deciding.equivalence(other, profile) is None for other in earlier):
                earlier.append(profile)
                kept.append(item)
            advance(1)
    return kept


@public
def equivalent_constacyclic_code(
    code: Code | Finding[Any],
    constant: Unit | None = None,
    *,
    ell: GrayLike = 2,
    workers: int | None = None,
    max_words: float = MAX_WORDS,
    max_edges: int = MAX_EDGES,
) -> CyclicCode | None:
    """A cyclic or constacyclic code that is monomially equivalent to this one. Skew cyclic codes do not count.

    Args:
        code: A code or a `Finding`. A finding or a code over R counts by its Gray image.
        constant: Only a code modulo x^n − constant. With 1 it asks for a cyclic code, and with None for any.
        ell: The Gray map for a code over R. A finding has its own.
        workers: As in `Code.is_equivalent`.
        max_words: As in `Code.is_equivalent`.
        max_edges: As in `Code.is_equivalent`.

    Returns:
        Such a code, with σ = 1, or None if it is proved that there is none. `equivalence` then gives the map.

    Raises:
        LimitError: As in `Code.automorphism_group`.
        ImportError: If the answer needs igraph, and that is not installed.

    Examples:
        >>> tetracode = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
        >>> print(sc.equivalent_constacyclic_code(tetracode).constant, sc.equivalent_constacyclic_code(tetracode, 1))
        2 None
    """
    image = _image(code, ell, "code")
    wanted = None if constant is None else read_unit(image.field, constant, "constant")[0]
    with asking("monomial", workers, max_words, max_edges) as question:
        return constacyclic_form(Profile(image, question), wanted)
