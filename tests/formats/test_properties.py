"""Any matrix, in any format: it comes back the same, and damage that breaks the format never gives another."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import skewcyclic as sc

from ..helpers import field_of_order
from ..strategies import SEEDS


def rows_of(entries, comma, between="\n", around="{}"):
    return between.join(around.format(comma.join(row)) for row in entries)


def flat(entries):
    return [entry for row in entries for entry in row]


def sizes(entries):
    return len(entries), max(map(len, entries))


def matrix_market(entries, q):
    k, n = sizes(entries)
    lines = [f"{i} {j} {entry}" for i, row in enumerate(entries, 1) for j, entry in enumerate(row, 1)]
    return "\n".join(["%%MatrixMarket matrix coordinate integer general", f"{k} {n} {k * n}", *lines]) + "\n"


def alist(entries, q):
    """Binary. Its lists of columns and of rows are padded with zeros."""
    matrix = np.array(entries, int)
    sides = [[np.flatnonzero(line) + 1 for line in side] for side in (matrix.T, matrix)]
    widths = [max(map(len, side)) for side in sides]
    lines = [matrix.shape[::-1], widths, *([len(ones) for ones in side] for side in sides)]
    lines += [np.pad(ones, (0, width - len(ones))) for side, width in zip(sides, widths, strict=True) for ones in side]
    return rows_of([map(str, line) for line in lines], " ") + "\n"


# These take the texts of the entries, and so can write a damaged matrix too.
OPEN = {
    "spaces": lambda entries, q: rows_of(entries, " "),
    "CSV": lambda entries, q: rows_of(entries, ","),
    "tabs": lambda entries, q: rows_of(entries, "\t"),
    "Sage's output": lambda entries, q: rows_of(entries, " ", around="[{}]"),
}
# The end of each of these shows, so a text that is cut short is broken.
CLOSED = {
    "Python": lambda entries, q: "np.array([" + rows_of(entries, ", ", ",\n", "[{}]") + "])",
    "MATLAB": lambda entries, q: "G = [" + rows_of(entries, " ", ";\n") + "];",
    "Magma": lambda entries, q: f"Matrix(GF({q}), {str(sizes(entries))[1:-1]}, [{', '.join(flat(entries))}])",
    "LaTeX": lambda entries, q: "\\begin{pmatrix}\n" + rows_of(entries, " & ", " \\\\\n") + "\n\\end{pmatrix}",
}
BY_ENTRIES = OPEN | CLOSED | {"MatrixMarket": matrix_market}
SYSTEMS = ["magma", "gap", "sage", "latex"]


@st.composite
def matrices(draw, name):
    """The order, and a matrix with an identity in front, so that a code keeps it as it is."""
    q = 2 if name == "alist" else draw(st.sampled_from([3, 2, 4, 9, 7, 13]))
    k, checks = draw(st.integers(2, 4)), draw(st.integers(1, 5))
    rest = np.random.default_rng(draw(SEEDS)).integers(q, size=(k, checks))
    matrix = np.hstack([np.eye(k, dtype=int), rest])
    return q, matrix if name in SYSTEMS else matrix[:, draw(st.permutations(range(k + checks)))]


def entries_of(matrix, q, name):
    field = field_of_order(q)
    if field.degree == 1 or name == "MatrixMarket":
        return matrix.astype(str).tolist()
    names = {0: "0", 1: "1"} | {field.power(field.alpha, i): f"w^{i}" for i in range(1, q - 1)}
    return [[names[entry] for entry in row] for row in matrix.tolist()]


def written(matrix, q, name):
    if name in SYSTEMS:
        return sc.LinearCode(matrix, q).export(name)
    return (BY_ENTRIES | {"alist": alist})[name](entries_of(matrix, q, name), q)


def read(text, q):
    """The matrix as lists, or None after a clear error. Any other exception fails the test."""
    try:
        return sc.parse_matrix(text, q).tolist()
    except ValueError as error:
        assert str(error).startswith("The text"), error
        return None


ALL = [*BY_ENTRIES, *SYSTEMS, "alist"]
few = settings(max_examples=20)


@pytest.mark.parametrize("name", ALL)
@few
@given(
    data=st.data(), line_end=st.sampled_from(["\n", "\r\n", "\r", " \n", "\n\n"]), start=st.sampled_from("\n\ufeff ")
)
def test_line_ends_blank_lines_and_a_byte_order_mark_change_nothing(name, data, line_end, start):
    q, matrix = data.draw(matrices(name))
    text = written(matrix, q, name)
    assert read(text, q) == read(start + text.replace("\n", line_end), q) == matrix.tolist()


@pytest.mark.parametrize("name", BY_ENTRIES)
@settings(max_examples=40)
@given(data=st.data(), damage=st.sampled_from(["lost", "twice", "too large", "?", "O", "1.5", "1*"]))
def test_a_lost_doubled_or_unreadable_entry_is_an_error(name, data, damage):
    q, matrix = data.draw(matrices(name))
    entries = entries_of(matrix, q, name)
    row, column = (data.draw(st.integers(0, size - 1)) for size in matrix.shape)
    entry = entries[row][column]
    entries[row][column : column + 1] = {"lost": [], "twice": [entry] * 2, "too large": [str(q)]}.get(damage, [damage])
    assert read(BY_ENTRIES[name](entries, q), q) is None


@pytest.mark.parametrize("name", [*CLOSED, *SYSTEMS, "alist"])
@few
@given(data=st.data())
def test_a_text_that_is_cut_short_gives_the_same_matrix_or_an_error(name, data):
    q, matrix = data.draw(matrices(name))
    text = written(matrix, q, name)
    # A name that is cut off before the first bracket of the matrix, such as w, may be a matrix of one entry.
    start = text.find("[", text.find("\n") if "modulus=[" in text else 0) + 1
    for size in data.draw(st.lists(st.integers(start, len(text)), min_size=10, max_size=10)):
        assert read(text[:size], q) in (None, matrix.tolist()), text[:size]


@pytest.mark.parametrize("name", ["alist", "MatrixMarket", "Magma", "magma", "sage"])
@few
@given(data=st.data())
def test_where_the_sizes_are_stated_a_lost_line_gives_the_same_matrix_or_an_error(name, data):
    q, matrix = data.draw(matrices(name))
    lines = written(matrix, q, name).splitlines()
    first = 1 if name == "MatrixMarket" else 0  # without its header, that is a plain table of three columns
    del lines[data.draw(st.integers(first, len(lines) - 1))]
    assert read("\n".join(lines), q) in (None, matrix.tolist())


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", ALL)
@few
@given(data=st.data())
def test_any_slip_of_one_character_gives_a_clear_error_or_a_matrix_over_the_field(name, data):
    q, matrix = data.draw(matrices(name))
    text = written(matrix, q, name)
    for place in data.draw(st.lists(st.integers(0, len(text)), min_size=5, max_size=5)):
        slip = data.draw(st.sampled_from(["", *"[](){},;:^*-+.&\\%#' \n0u9"]))
        result = read(text[:place] + slip + text[place + data.draw(st.integers(0, 1)) :], q)
        assert result is None or (np.ndim(result) == 2 and np.all(np.array(result) < q))
