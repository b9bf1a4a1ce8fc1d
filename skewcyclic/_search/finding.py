"""One code that a search found, and its row in a file."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Generic, Self, TypeAlias, cast

from typing_extensions import TypeVar

from .._algebra.fields.arguments import field_argument, stored_field
from .._algebra.fields.field import Field
from .._algebra.finite_rings.twists import Twist
from .._algebra.polynomials.modulus import Ambient
from .._algebra.rings.arrays import algebra_of
from .._algebra.rings.block_maps import Gray
from .._algebra.rings.finite_ring import FiniteRing
from .._algebra.rings.gray import (
    check_ell,
    finite_gray_from_text,
    gray_from_text,
    gray_length,
    gray_text,
    read_gray,
)
from .._algebra.rings.ore import OrePolyRing
from .._algebra.rings.polynomial_base import arithmetic_of, printed
from .._algebra.rings.skew import SkewPolyRing, read_finite_ambient, skew_ring_of, twist_of
from .._algebra.rings.twist_arguments import images_from_text, images_text, read_twist, twist_arguments
from .._algebra.text import printing
from .._codes.classification.ring_or_field import (
    AnyCode,
    AnyRing,
    ambient_of,
    code_from_texts,
    finite_code_from_texts,
    generator_texts,
    in_ascii,
    read_ambient,
    table_generators,
)
from .._codes.linear import LinearCode
from .._codes.quasi_twisted import QuasiTwistedCode, code_in, modulus_of, rows_of
from .._codes.skew_cyclic import SkewCyclicCode
from .._decoders.base import space_of
from .._spaces.finite_rings.modules import FiniteModule
from .._support import checks
from .._support.limits import MAX_LENGTH
from .._support.naming import public
from .._support.pickling import Defined
from .._support.text import display, tables
from .filters import read_among

COLUMNS = ("p", "s", "n", "ell", "dimension", "d", "exhaustive", "generator_1", "generator_2")
AFTER_FORMAT_1 = ("among", "over", "q", "modulus", "alpha", "frobenius", "constant", "gray_map")

# It is empty for a code that is not quasi-twisted.
IN_FORMAT_3 = ("index",)
# They are empty for a code that does not lie over a `FiniteRing`.
IN_FORMAT_4 = ("relations", "theta", "delta")
# It is empty unless that ring lies over Z/p^e or a Galois ring.
IN_FORMAT_5 = ("base",)
_OVER_FINITE_RING = "finite ring"

FoundCode: TypeAlias = AnyCode | QuasiTwistedCode
Found = TypeVar("Found", bound=FoundCode, covariant=True, default=SkewCyclicCode)


@public
@dataclass(frozen=True)
class Finding(Defined, Generic[Found]):
    """A code and the minimum distance of its Gray image.

    Attributes:
        code: A `SkewCyclicCode`, or a `CyclicCode` or a `QuasiTwistedCode`, which is its own image.
        ell: What `code.gray_image` takes: the ℓ of the paper's Gray map, or the rows of a matrix. Over a field, 1.
        d: The exact distance of the image. For an image over Z/p^e it is the Lee distance.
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
        # A matrix in any form becomes tuples, which can be compared and hashed.
        if isinstance(self.code, SkewCyclicCode) and (twist_of(self.code.parent) or not isinstance(self.ell, int)):
            object.__setattr__(self, "ell", read_gray(self.code.ring, self.ell))
        elif not isinstance(self.ell, int):
            object.__setattr__(self, "ell", check_ell(self.ell, space_of(self.code).field))

    @property
    def image(self) -> LinearCode:
        """The Gray image.

        Returns:
            The code over the field that has the distance `d`. Over Z/p^e it is a `MetricCode` in the Lee metric.

        Examples:
            >>> sc.best_code(3, 24, 15).image
            <LinearCode [24, 15] over GF(3)>
        """
        if isinstance(self.code, LinearCode):
            return self.code
        image = self.code.gray_image(self.ell)
        return cast(LinearCode, image.with_metric("lee")) if is_in_lee_metric(self.code) else image

    @property
    def parameters(self) -> tuple[int, int, int]:
        """The length, dimension and distance of the image.

        Returns:
            (N, K, d). Over Z/p^e the image has p^K words, and d is its Lee distance.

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
        rows = [
            (parameters_title([self]), parameters_text(self)),
            ("generators", display.shortened(", ".join(printed_generators(self.code)))),
            ("ring", repr(self.code.parent)),
            ("modulo", modulus_text(self.code)),
        ]
        if isinstance(self.code, SkewCyclicCode):
            rows.append(("Gray map", f"ell = {self.ell}"))
        return display.html_table([*rows, ("search", how_searched(self))])


def _ambient(code: FoundCode) -> Ambient:
    """The ambient space of a code. For a quasi-twisted code it is that of a block."""
    if isinstance(code, QuasiTwistedCode):
        return Ambient(arithmetic_of(code.parent), modulus_of(code))
    return ambient_of(code)


def modulus_text(code: FoundCode) -> str:
    space = space_of(code)
    return str(space.ambient if isinstance(space, FiniteModule) else _ambient(code))


def is_over_finite_ring(code: FoundCode) -> bool:
    return twist_of(code.parent) is not None


def is_in_lee_metric(code: FoundCode) -> bool:
    return space_of(code).scalars.exponent > 1


def parameters_text(finding: Finding[FoundCode], as_latex: bool = False) -> str:
    """[N, K, d], or over Z/p^e the length, the size and the Lee distance, since that K is no rank."""
    length, dimension, d = finding.parameters
    if not is_in_lee_metric(finding.code):
        return str([length, dimension, d])
    return f"({length}, {printing.power_text(str(finding.code.parent.p), dimension, as_latex)}, {d})"


def parameters_title(findings: Iterable[Finding[FoundCode]], as_latex: bool = False) -> str:
    if not any(is_in_lee_metric(finding.code) for finding in findings):
        return "[N, K, d]"
    return "(N, |C|, d_L)" if as_latex else "(N, size, Lee d)"


def printed_generators(code: FoundCode, latex: bool = False) -> list[str]:
    """The generators that a code needs, as tables show them."""
    if isinstance(code, QuasiTwistedCode):
        return rows_of(code, latex)
    return [printed(f, latex) for f in table_generators(code)]


def how_searched(finding: Finding[FoundCode]) -> str:
    how = "exhaustive" if finding.exhaustive else "sampled"
    if finding.among is None:
        return f"{how}, filter not recorded" if finding.exhaustive else how
    return how if finding.among == "all" else f"{how}, only codes that are {finding.among}"


def _number_or_text(text: str) -> int | str:
    return int(text) if text.isdigit() else text


def _finite_ring_record(code: SkewCyclicCode, twist: Twist) -> dict[str, Any]:
    def rules(images: dict[str, str]) -> str | None:
        return images_text({name.replace("α", "alpha"): in_ascii(x, code) for name, x in images.items()}) or None

    return {
        "over": _OVER_FINITE_RING,
        "constant": _number_or_text(in_ascii(str(code.constant), code)),
        "relations": ", ".join(twist.algebra.texts).replace("α", "alpha"),
    } | {name: rules(images) for name, images in twist_arguments(twist).items()}


def ring_record(code: FoundCode) -> dict[str, Any]:
    """The ring, θ and λ of a code, with galois's integers for the modulus and α, and else numbers or text."""
    field = space_of(code).scalars.residue_field
    if isinstance(code, SkewCyclicCode) and (twist := twist_of(code.parent)):
        of_ring = _finite_ring_record(code, twist)
        if is_in_lee_metric(code):
            of_ring |= {"q": None, "base": twist.algebra.base.definition}
    else:
        ambient = _ambient(code)
        texts = (printing.element_text(a, b, field) for a, b in ((ambient.pairs.s, 0), ambient.constant))
        s, constant = (_number_or_text(text.replace("α", "a")) for text in texts)
        of_ring = {"s": s, "constant": constant}
    return {
        "p": field.characteristic,
        "s": None,
        "n": code.n,
        "over": "field" if isinstance(code, LinearCode) else "ring",
        "q": field.order,
        "modulus": field.key[1] if field.degree > 1 else None,
        "alpha": None if isinstance(field.definition, int) else field.alpha,
        "frobenius": code.parent.frobenius,
    } | of_ring


def record(finding: Finding[FoundCode]) -> dict[str, Any]:
    code = finding.code
    if isinstance(code, QuasiTwistedCode):
        first, second, of_format_3 = ", ".join(rows_of(code)).replace("α", "a"), [], {"index": code.index}
    else:
        first, *second = generator_texts(code)
        of_format_3 = {}
    if is_over_finite_ring(code):
        first, second = ", ".join([first, *second]), []
    cells = ring_record(finding.code) | {
        "ell": gray_length(finding.ell),
        "dimension": finding.code.dimension,
        "d": finding.d,
        "exhaustive": finding.exhaustive,
        "generator_1": first,
        "generator_2": second[0] if second else None,
        "among": finding.among,
        "gray_map": None if isinstance(finding.ell, int) else gray_text(finding.ell),
    }
    later = {name: cells[name] for name in IN_FORMAT_4 + IN_FORMAT_5 if name in cells}
    return {name: cells[name] for name in (*COLUMNS, *AFTER_FORMAT_1)} | of_format_3 | later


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


def _finite_code_in(row: tables.Row, field: Field, frobenius: int, n: int, constant: int | str) -> SkewCyclicCode:
    if _has(row, "s") or _has(row, "index") or not _has(row, "constant"):
        raise ValueError("a code over a finite ring needs a 'constant', and has neither 's' nor 'index'.")
    relations, theta, delta = (row.text(name) if _has(row, name) else "" for name in IN_FORMAT_4)
    ring = FiniteRing(row.text("base") if _has(row, "base") else field_argument(field.definition), relations)
    if _has(row, "base") and (_has(row, "q") or ring.p != field.order or ring.characteristic == ring.p):
        raise ValueError(f"the column 'base' needs Z/p^e or a Galois ring for p = {field.characteristic}, and no 'q'.")
    degree = algebra_of(ring).base.degree
    twist = read_twist(ring, images_from_text(theta), images_from_text(delta), frobenius % degree)
    texts = ",".join(row.text(name) for name in ("generator_1", "generator_2") if _has(row, name)).split(",")
    ambient = read_finite_ambient(ring, twist, checks.integer(n, "n", 1, MAX_LENGTH), constant)
    return finite_code_from_texts(skew_ring_of(twist, ring), ambient, texts)


def finding_in(row: tables.Row) -> Finding[Any]:
    """A row of format 1 has a prime field, λ = 1 and the paper's Gray map."""
    p = row.integer("p")
    q, modulus, alpha, frobenius = (_optional_integer(row, name) for name in ("q", "modulus", "alpha", "frobenius"))
    over = row.text("over").casefold() or "ring"
    if over not in ("ring", "field", _OVER_FINITE_RING):
        row.fail(f"the column 'over' has {over[:40]!r}, but it needs 'ring' or 'field' or {_OVER_FINITE_RING!r}.")
    if over != _OVER_FINITE_RING and any(_has(row, name) for name in IN_FORMAT_4 + IN_FORMAT_5):
        row.fail(
            f"the columns 'base', 'relations', 'theta' and 'delta' need {_OVER_FINITE_RING!r} in the column 'over'."
        )
    s = _element_in(row, "s") if _has(row, "s") or over == _OVER_FINITE_RING else row.integer("s")
    constant = _element_in(row, "constant")
    n = row.integer("n")
    ell = row.integer("ell")
    index = _optional_integer(row, "index")
    texts = [row.text("generator_1"), row.text("generator_2")]
    matrix = row.text("gray_map") if _has(row, "gray_map") else None
    try:
        field = stored_field(q or p, modulus, alpha)
        if _has(row, "base") and frobenius is None:
            raise ValueError("with a 'base', the column 'frobenius' needs a value.")
        if over == _OVER_FINITE_RING and q is None and not _has(row, "base"):
            raise ValueError("a code over a finite ring needs a 'q' or a 'base'.")
        if field.degree > 1 and (frobenius is None or not _has(row, "constant")):
            raise ValueError(f"over GF({field.order}) the columns 'frobenius' and 'constant' need values.")
        argument = field_argument(field.definition)
        S: AnyRing
        gray: Gray
        code: FoundCode
        if over == _OVER_FINITE_RING:
            code = _finite_code_in(row, field, frobenius or 0, n, constant)
            gray = finite_gray_from_text(code.ring, matrix or "")
        else:
            if over == "field":
                S, gray, texts = OrePolyRing(argument, frobenius or 0), 1, texts[:1]
            else:
                S = SkewPolyRing(argument, s, frobenius=frobenius or 0)
                gray = check_ell(gray_from_text(matrix) if matrix else ell, field, 2)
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
