"""Reading a matrix from text or from a file, in any of the formats."""

import re
from typing import overload

import galois
import numpy as np

from .._algebra.any_field import check_field
from .._algebra.border import GaloisField, field_array
from .._algebra.fields import Field
from .._algebra.ring import Ring, RingArray, field_of, wrap_pairs
from .._support import checks, files, tables
from .._support.checks import Array
from . import bracketed, latex, plain, sparse, statements
from .entries import pairs_of_grid
from .source import Grid, Row, Source

# The comment with which our LaTeX starts.
_LATEX_FIELD = re.compile(r"% In (GF\(\d+\)), alpha is a root of (.*)\.")
_ZERO_CODE = re.compile(r"NullCode\((\d{1,9}),")


def _grid(source: Source, field: Field) -> Grid:
    root_of = statements.defining_polynomial(source)
    zero_code = _ZERO_CODE.search(source.text)
    statements.check_fields(source, field)
    statements.blank_statements(source)
    if latex.is_latex(source):
        source.refuse_ellipsis()
        grid = latex.read_latex(source, field)
    else:
        bracketed.square_the_brackets(source)
        if "[" in source.text:
            source.refuse_ellipsis()
            grid = bracketed.read_bracketed(source, field)
        else:
            grid = plain.read_plain(source, field)
    grid.root_of = root_of
    if zero_code:
        grid.width = int(zero_code[1])
    return grid


def is_alist(source: Source) -> bool:
    if source.name.lower().endswith(".alist"):
        return True
    if not sparse.looks_like_alist(source):
        return False
    lines = source.lines()
    if len({len(line.split()) for _, line in lines}) > 1:
        return True
    if len(lines) == 8:  # every line has two numbers
        source.fail(1, "it is ambiguous: it may be a matrix or an alist. Use brackets, or a file name with .alist.")
    return False


def _pairs(source: Source, field: Field, is_over_ring: bool) -> Array:
    if sparse.is_matrix_market(source):
        matrix = sparse.read_matrix_market(source, field)
        return np.stack([matrix, np.zeros_like(matrix)], axis=-1)
    comment = _LATEX_FIELD.search(source.text)
    if comment:
        statements.check_fields(Source(source.text[: comment.end()], source.name), field)
    source.blank_comments()
    if is_alist(source):
        matrix = sparse.read_alist(source, field)
        return np.stack([matrix, np.zeros_like(matrix)], axis=-1)
    grid = _grid(source, field)
    if comment:
        grid.root_of = Row.on_line([comment[2]], source.line_at(comment.start()))
    return pairs_of_grid(grid, field, is_over_ring, source)


def _matrix(source: Source, field: object) -> galois.FieldArray | RingArray:
    if isinstance(field, Ring):
        return wrap_pairs(field, _pairs(source, field_of(field), True))
    ours = check_field(field, "field")
    return field_array(_pairs(source, ours, False)[..., 0].copy(), ours.galois)


@overload
def parse_matrix(text: str, field: GaloisField | int) -> galois.FieldArray: ...
@overload
def parse_matrix(text: str, field: Ring) -> RingArray: ...
def parse_matrix(text: str, field: GaloisField | int | Ring) -> galois.FieldArray | RingArray:
    """The matrix that some text holds. Text that has two readings is an error, which names the line.

    It takes rows of digits, and entries between spaces, commas or tabs. It takes what Python, MATLAB, Magma, Sage and
    GAP read and print, and LaTeX, alist and MatrixMarket. An entry may be negative, or hold powers of α.

    Args:
        text: One matrix. It is never evaluated.
        field: `galois.GF(q)` or q for a galois array, or a `Ring` for a `RingArray`.

    Examples:
        >>> print(sc.parse_matrix("G = [1 0 -1; 0 1 1];", 3))
        [[1 0 2]
         [0 1 1]]
    """
    checks.instance(text, "text", str, " For a file use read_matrix().")
    return _matrix(Source(text, "The text"), field)


def source_of_file(path: files.PathLike) -> Source:
    return Source(tables.decode(files.as_path(path).read_bytes(), path), str(path))


@overload
def read_matrix(path: files.PathLike, field: GaloisField | int) -> galois.FieldArray: ...
@overload
def read_matrix(path: files.PathLike, field: Ring) -> RingArray: ...
def read_matrix(path: files.PathLike, field: GaloisField | int | Ring) -> galois.FieldArray | RingArray:
    """The matrix in a text file, as by `parse_matrix`. The file may be in UTF-8, UTF-16 or UTF-32."""
    return _matrix(source_of_file(path), field)
