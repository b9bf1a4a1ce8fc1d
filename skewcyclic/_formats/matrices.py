"""Reading a matrix from text or from a file, in any of the formats."""

import gzip
import io
import re
import zlib
from typing import overload

import galois

from .._algebra.fields.arguments import check_field
from .._algebra.fields.conversion import GaloisField, field_array
from .._algebra.fields.field import Field
from .._algebra.rings.arrays import RingArray, field_of, wrap_coordinates
from .._algebra.rings.dual_numbers import Ring
from .._algebra.rings.finite_ring import FiniteRing
from .._support import checks, files
from .._support.checks import Array
from .._support.limits import MAX_BYTES, LimitError
from .._support.naming import public
from .._support.text import tables
from . import remarks
from .entries import pairs_of_grid
from .named_fields import check_fields
from .rows import bracketed, displays, latex, plain
from .rows.statements import Definitions, blank_other_statements
from .source import EntryGrid, Source
from .whole_numbers.alist import AlistValues, is_alist, read_alist
from .whole_numbers.matrix_market import is_matrix_market, read_matrix_market
from .whole_numbers.numbers import Target
from .whole_numbers.quasi_cyclic import read_quasi_cyclic

# A text may have one character for this many of `max_bytes`. Reading takes many times its size.
_BYTES_TO_A_CHARACTER = 32
_GZIP_MARK = b"\x1f\x8b"
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")


def _grid(source: Source, definitions: Definitions, field: Field) -> EntryGrid:
    if latex.is_latex(source):
        source.refuse_ellipsis()
        return latex.read_latex(source, field)
    displays.blank_row_numbers_of_r(source)
    if displays.has_blocks(source):
        return displays.read_blocks(source)
    bracketed.square_the_brackets(source)
    if "[" in source.text:
        source.refuse_ellipsis()
        return bracketed.read_bracketed(source, definitions, field)
    return plain.read_plain(source, field)


def _written_out(source: Source, target: Target) -> Array:
    """A matrix whose entries stand in rows, as text."""
    field = target.field
    if not latex.is_latex(source):
        displays.join_broken_lines(source)
    displays.write_truth_values_as_bits(source)
    check_fields(source, field)
    definitions = Definitions(source, field)
    stated_sizes = blank_other_statements(source, field) + displays.blank_stated_sizes(source)
    grid = _grid(source, definitions, field)
    for sizes in stated_sizes:
        sizes.check(grid, source)
    if grid.rows:
        remarks.refuse_second_matrix(source, grid.rows[0].lines[0], grid.rows[-1].lines[0])
    return pairs_of_grid(grid, definitions, field, target.block == 2, source)[..., : target.block].copy()


def _coordinates(source: Source, target: Target, alist_values: AlistValues) -> Array:
    """The entries of the matrix in a text, of the shape (rows, columns, block)."""
    for line, _ in source.matches(_CONTROL_CHARACTER):
        source.fail(line, "it holds a control character, so it is no text. Save the matrix as text or as CSV.")
    source.blank_comments()
    if is_matrix_market(source):
        matrix = read_matrix_market(source, target)
    elif source.suffix == ".qc":
        matrix = read_quasi_cyclic(source, target)
    elif is_alist(source):
        matrix = read_alist(source, target, alist_values)
    else:
        matrix = _written_out(source, target)
    remarks.check_remarks(source, target.field)
    return matrix


def _matrix(source: Source, field: object, alist_values: AlistValues, max_bytes: int) -> galois.FieldArray | RingArray:
    if alist_values is not None:
        checks.choice(alist_values, "alist_values", ("integers", "exponents"))
    if isinstance(field, Ring):
        return wrap_coordinates(field, _coordinates(source, Target(field_of(field), 2, max_bytes), alist_values))
    if isinstance(field, FiniteRing):
        raise TypeError("Argument 'field' must be a field or a Ring. For a matrix over a FiniteRing R, call R(rows).")
    ours = check_field(field, "field")
    return field_array(_coordinates(source, Target(ours, 1, max_bytes), alist_values)[..., 0], ours.galois)


def _longest_text(max_bytes: int) -> int:
    return checks.integer(max_bytes, "max_bytes", 0) // _BYTES_TO_A_CHARACTER


def _check_length(name: object, length: int, max_bytes: int) -> None:
    if length > _longest_text(max_bytes):
        raise LimitError(
            f"{name} is longer than the limit of {_longest_text(max_bytes):,} characters, which is 'max_bytes' / "
            f"{_BYTES_TO_A_CHARACTER}. Raise 'max_bytes'."
        )


@overload
def parse_matrix(
    text: str, field: GaloisField | int, *, alist_values: AlistValues = None, max_bytes: int = MAX_BYTES
) -> galois.FieldArray: ...
@overload
def parse_matrix(
    text: str, field: Ring, *, alist_values: AlistValues = None, max_bytes: int = MAX_BYTES
) -> RingArray: ...
@public
def parse_matrix(
    text: str, field: GaloisField | int | Ring, *, alist_values: AlistValues = None, max_bytes: int = MAX_BYTES
) -> galois.FieldArray | RingArray:
    """The matrix that some text holds. What it does not understand, or can read in two ways, is an error.

    It takes rows of digits, and entries between spaces, commas or tabs. It takes what Python, MATLAB, R, Magma, Sage
    and GAP read and print, and LaTeX, alist and MatrixMarket. An entry may be negative, or hold powers of α.

    Args:
        text: One matrix. It is never evaluated.
        field: `galois.GF(q)` or q for a galois array, or a `Ring` for a `RingArray`. 4 is GF(4), and not Z_4.
        alist_values: Whether the values in an alist are galois's "integers", or "exponents" of α. None takes them
            for integers, and warns over an extension field.
        max_bytes: The most memory for the matrix. The text may have one character for every 32 of these bytes.

    Returns:
        A galois array, or a `RingArray` if `field` is a `Ring`.

    Raises:
        ValueError: If the text is not understood, has two readings, or names another field. The message gives the line.
        LimitError: If the text or the matrix is too large for `max_bytes`.

    Examples:
        >>> print(sc.parse_matrix("G = [1 0 -1; 0 1 1];", 3))
        [[1 0 2]
         [0 1 1]]
    """
    checks.instance(text, "text", str, " For a file use read_matrix().")
    _check_length("The text", len(text), max_bytes)
    return _matrix(Source(text, "The text"), field, alist_values, max_bytes)


def source_of_file(path: files.PathLike, max_bytes: int = MAX_BYTES) -> Source:
    """The text of a file. It is read no further than the limit, also if the file is compressed."""
    enough = _longest_text(max_bytes) + 1
    with files.as_path(path).open("rb") as file:
        data = file.read(enough)
    if data.startswith(_GZIP_MARK) and len(data) < enough:
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(enough)
        except (OSError, EOFError, zlib.error) as error:
            raise ValueError(f"{path} is a damaged gzip file: {error}.") from None
    _check_length(path, len(data), max_bytes)
    return Source(tables.decode(data, path), str(path))


@overload
def read_matrix(
    path: files.PathLike, field: GaloisField | int, *, alist_values: AlistValues = None, max_bytes: int = MAX_BYTES
) -> galois.FieldArray: ...
@overload
def read_matrix(
    path: files.PathLike, field: Ring, *, alist_values: AlistValues = None, max_bytes: int = MAX_BYTES
) -> RingArray: ...
@public
def read_matrix(
    path: files.PathLike,
    field: GaloisField | int | Ring,
    *,
    alist_values: AlistValues = None,
    max_bytes: int = MAX_BYTES,
) -> galois.FieldArray | RingArray:
    """The matrix in a text file, as by `parse_matrix`. The file may be in UTF-8, UTF-16 or UTF-32, and in gzip.

    A file whose name ends in .qc holds the base matrix of a quasi-cyclic code, and gives the whole matrix.

    Args:
        path: The file.
        field: `galois.GF(q)` or q for a galois array, or a `Ring` for a `RingArray`. 4 is GF(4), and not Z_4.
        alist_values: As in `parse_matrix`.
        max_bytes: As in `parse_matrix`. It counts the text after unpacking.

    Returns:
        A galois array, or a `RingArray` if `field` is a `Ring`.

    Raises:
        OSError: If the file cannot be read.
        ValueError: As in `parse_matrix`.

    Examples:
        >>> from pathlib import Path
        >>> _ = Path("G.csv").write_text("1,0,1\\n0,1,2")
        >>> print(sc.read_matrix("G.csv", 3))
        [[1 0 1]
         [0 1 2]]
    """
    return _matrix(source_of_file(path, max_bytes), field, alist_values, max_bytes)
