"""One code that a search found, and its row in a file."""

from dataclasses import dataclass, field
from typing import Any, Generic, Self, TypeAlias

from typing_extensions import TypeVar

from .._algebra.fields.arguments import field_argument, stored_field
from .._algebra.polynomials.modulus import Ambient
from .._algebra.rings.gray import Gray, check_ell, gray_from_text, gray_length
from .._algebra.rings.ore import OrePolyRing
from .._algebra.rings.polynomial_base import arithmetic_of
from .._algebra.rings.skew import SkewPolyRing
from .._algebra.text import printing
from .._codes.classification.ring_or_field import (
    AnyCode,
    AnyRing,
    ambient_of,
    code_from_texts,
    generator_pairs,
    generator_texts,
    read_ambient,
)
from .._codes.linear import LinearCode
from .._codes.quasi_twisted import QuasiTwistedCode, code_in, modulus_of, rows_of
from .._codes.skew_cyclic import SkewCyclicCode
from .._support.naming import public
from .._support.pickling import Defined
from .._support.text import display, tables
from .filters import read_among

COLUMNS = ("p", "s", "n", "ell", "dimension", "d", "exhaustive", "generator_1", "generator_2")
AFTER_FORMAT_1 = ("among", "over", "q", "modulus", "alpha", "frobenius", "constant", "gray_map")

# It is empty for a code that is not quasi-twisted.
IN_FORMAT_3 = ("index",)

FoundCode: TypeAlias = AnyCode | QuasiTwistedCode
Found = TypeVar("Found", bound=FoundCode, covariant=True, default=SkewCyclicCode)


@public
@dataclass(frozen=True)
class Finding(Defined, Generic[Found]):
    """A code and the minimum distance of its Gray image.

    Attributes:
        code: A `SkewCyclicCode`, or a `CyclicCode` or a `QuasiTwistedCode`, which is its own image.
        ell: What `code.gray_image` takes: the ℓ of the paper's Gray map, or the two rows of a matrix. Over a field, 1.
        d: The exact distance of the image.
        exhaustive: Whether it is proved that none of the codes in `among`, of this length and dimension, is better.
        among: The codes that were searched: "all", or the filters, as in "free" or "not free and self-dual".
            It is None where that was not recorded, as in files of format 1. `==` does not compare it.

    Examples:
        >>> finding = sc.search(sc.SkewPolyRing(3), 4)[4]
        >>> finding.ell, finding.d, finding.exhaustive, finding.among
        (2, 4, True, 'all')
    """

    code: Found
    ell: Gray
    d: int
    exhaustive: bool
    among: str | None = field(default=None, kw_only=True, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.ell, int):  # a matrix in any form becomes tuples, which can be compared and hashed
            object.__setattr__(self, "ell", check_ell(self.ell, _ambient(self.code).field))

    @property
    def image(self) -> LinearCode:
        """The Gray image.

        Returns:
            The code over the field that has the distance `d`.

        Examples:
            >>> sc.best_code(3, 24, 15).image
            <LinearCode [24, 15] over GF(3)>
        """
        return self.code if isinstance(self.code, LinearCode) else self.code.gray_image(self.ell)

    @property
    def parameters(self) -> tuple[int, int, int]:
        """The length, dimension and distance of the image.

        Returns:
            (N, K, d).

        Examples:
            >>> sc.best_code(3, 24, 15).parameters
            (24, 15, 6)
        """
        return self.code.n * gray_length(self.ell), self.code.dimension, self.d

    def _definition(self) -> tuple[Any, ...]:
        return self.code, self.ell, self.d, self.exhaustive, self.among

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        among = definition[4] if len(definition) > 4 else None  # format 1 has none
        return cls(*definition[:4], among=among)

    def _repr_html_(self) -> str:
        ambient = _ambient(self.code)
        rows = [
            ("[N, K, d]", str(list(self.parameters))),
            ("generators", display.shortened(", ".join(printed_generators(self.code)))),
            ("ring", repr(self.code.parent)),
            ("modulo", str(ambient)),
        ]
        if isinstance(self.code, SkewCyclicCode):
            rows.append(("Gray map", f"ell = {self.ell}"))
        return display.html_table([*rows, ("search", how_searched(self))])


def _ambient(code: FoundCode) -> Ambient:
    """The ambient space of a code. For a quasi-twisted code it is that of a block."""
    if isinstance(code, QuasiTwistedCode):
        return Ambient(arithmetic_of(code.parent), modulus_of(code))
    return ambient_of(code)


def printed_generators(code: FoundCode, latex: bool = False) -> list[str]:
    """The generators that a code needs, as tables show them."""
    if isinstance(code, QuasiTwistedCode):
        return rows_of(code, latex)
    return [printing.polynomial_text(f, ambient_of(code).field, latex) for f in generator_pairs(code)]


def how_searched(finding: Finding[FoundCode]) -> str:
    how = "exhaustive" if finding.exhaustive else "sampled"
    if finding.among is None:
        return f"{how}, filter not recorded" if finding.exhaustive else how
    return how if finding.among == "all" else f"{how}, only codes that are {finding.among}"


def ring_record(code: FoundCode) -> dict[str, Any]:
    """The field, σ, s and λ of a code, with galois's integers for the modulus and α, and else numbers or text."""
    ambient = _ambient(code)
    field = ambient.field

    def element(a: int, b: int) -> int | str:
        text = printing.element_text(a, b, field).replace("α", "a")
        return int(text) if text.isdigit() else text

    return {
        "p": field.characteristic,
        "s": element(ambient.pairs.s, 0),
        "n": code.n,
        "over": "field" if isinstance(code, LinearCode) else "ring",
        "q": field.order,
        "modulus": field.key[1] if field.degree > 1 else None,
        "alpha": None if isinstance(field.definition, int) else field.alpha,
        "frobenius": ambient.pairs.frobenius,
        "constant": element(*ambient.constant),
    }


def record(finding: Finding[FoundCode]) -> dict[str, Any]:
    code = finding.code
    if isinstance(code, QuasiTwistedCode):
        first, second, of_format_3 = ", ".join(rows_of(code)).replace("α", "a"), [], {"index": code.index}
    else:
        first, *second = generator_texts(code)
        of_format_3 = {}
    cells = ring_record(finding.code) | {
        "ell": gray_length(finding.ell),
        "dimension": finding.code.dimension,
        "d": finding.d,
        "exhaustive": finding.exhaustive,
        "generator_1": first,
        "generator_2": second[0] if second else None,
        "among": finding.among,
        "gray_map": None if isinstance(finding.ell, int) else " / ".join(" ".join(map(str, r)) for r in finding.ell),
    }
    return {name: cells[name] for name in (*COLUMNS, *AFTER_FORMAT_1)} | of_format_3


def _has(row: tables.Row, column: str) -> bool:
    return row.text(column).casefold() not in ("", "none")


def _optional_integer(row: tables.Row, column: str) -> int | None:
    return row.integer(column, 0) if _has(row, column) else None


def _element_in(row: tables.Row, column: str) -> int | str:
    """The element in a cell. A spreadsheet may have written a number as 2.0."""
    if not _has(row, column):
        return 1
    return row.text(column) if any(map(str.isalpha, row.text(column))) else row.integer(column, -(2**31))


def _among_in(row: tables.Row, code: FoundCode) -> str | None:
    if not _has(row, "among"):
        return None
    return read_among(row.text("among"), code) or row.fail(
        f"the column 'among' has {row.text('among')[:40]!r}, but it needs 'all' or filters that this code passes, "
        "such as 'free' or 'not free and self-dual'."
    )


def _quasi_twisted_in(S: AnyRing, n: int, index: int, constant: int | str, text: str) -> QuasiTwistedCode:
    if not isinstance(S, OrePolyRing) or index == 0 or n % index:
        raise ValueError(f"an index needs 'field' in the column 'over', and must divide n = {n}.")
    code = code_in(text, read_ambient(S, n // index, constant).modulus)
    if code.index != index:
        raise ValueError(f"the generators have the index {code.index}, not {index}.")
    return code


def finding_in(row: tables.Row) -> Finding[Any]:
    """A row of format 1 has a prime field, λ = 1 and the paper's Gray map."""
    p = row.integer("p")
    q, modulus, alpha, frobenius = (_optional_integer(row, name) for name in ("q", "modulus", "alpha", "frobenius"))
    s = _element_in(row, "s") if _has(row, "s") else row.integer("s")
    constant = _element_in(row, "constant")
    n = row.integer("n")
    ell = row.integer("ell")
    index = _optional_integer(row, "index")
    over = row.text("over").casefold() or "ring"
    texts = [row.text("generator_1"), row.text("generator_2")]
    matrix = row.text("gray_map") if _has(row, "gray_map") else None
    if over not in ("ring", "field"):
        row.fail(f"the column 'over' has {over[:40]!r}, but it needs 'ring' or 'field'.")
    try:
        field = stored_field(q or p, modulus, alpha)
        if field.degree > 1 and (frobenius is None or not _has(row, "constant")):
            raise ValueError(f"over GF({field.order}) the columns 'frobenius' and 'constant' need values.")
        argument = field_argument(field.definition)
        S: AnyRing
        gray: Gray
        if over == "field":
            S, gray, texts = OrePolyRing(argument, frobenius or 0), 1, texts[:1]
        else:
            S = SkewPolyRing(argument, s, frobenius=frobenius or 0)
            gray = check_ell(gray_from_text(matrix) if matrix else ell, field, 2)
        code: FoundCode
        if index is None:
            code = code_from_texts(S, read_ambient(S, n, constant), texts)
        else:
            code = _quasi_twisted_in(S, n, index, constant, texts[0])
    except ValueError as error:
        row.fail(str(error))
    if field.characteristic != p or gray_length(gray) != ell:
        row.fail(f"the field and the Gray map have p = {field.characteristic} and ell = {gray_length(gray)}.")
    if code.dimension != row.integer("dimension"):
        row.fail(f"the generators give the dimension {code.dimension}, not {row.integer('dimension')}.")
    return Finding(code, gray, row.integer("d", 1), row.flag("exhaustive"), among=_among_in(row, code))
