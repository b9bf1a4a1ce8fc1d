"""A generator matrix as text for other systems. Over an extension field, w is the primitive element α."""

from collections.abc import Callable
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np

from .._algebra.fields.field import Field, Scalars, as_field
from .._algebra.polynomials.arithmetic import ZERO, PolynomialRing
from .._algebra.polynomials.pairs import Pair
from .._algebra.text import printing
from .._support import checks
from .._support.checks import Array
from .._support.text import latex

# The most rows and columns of a matrix that a notebook shows.
_SHOWN_ROWS = 16
_SHOWN_COLUMNS = 32

EntryLatex: TypeAlias = Callable[[Array], str]


class _HasMatrix(Protocol):
    """The space of a code, over the field or over R."""

    @property
    def n(self) -> int: ...
    @property
    def k(self) -> int: ...
    @property
    def scalars(self) -> Scalars: ...
    @property
    def generator_matrix(self) -> Array: ...


class _Preamble(NamedTuple):
    text: str
    field: str  # how the rest names the field


def _minimal_polynomial(field: Field) -> Array:
    """The minimal polynomial of α over the prime field."""
    linear_factors = (np.array([1, field.negate(field.conjugate(field.alpha, i))]) for i in range(field.degree))
    return PolynomialRing(field).product(linear_factors)


def _preamble(field: Field, system: str) -> _Preamble:
    """The text that defines w as a root of the minimal polynomial of α, so that any modulus gives the same code."""
    q = field.order
    p = field.characteristic
    if field.degree == 1:
        return _Preamble("", f"GF({q})")
    lowest_first = _minimal_polynomial(field)[::-1].tolist()
    if system == "gap":
        polynomial = f"UnivariatePolynomial(GF({p}), {lowest_first} * One(GF({p})))"
        root = f"Z({q})" if field.is_default else f"RootsOfUPol(GF({q}), {polynomial})[1]"
        return _Preamble(f"w := {root};;\n", f"GF({q})")
    if system == "magma":
        return _Preamble(f"F<w> := ext<GF({p}) | Polynomial(GF({p}), {lowest_first})>;\n", "F")
    return _Preamble(f'F = GF({q}, "w", modulus={lowest_first})\nw = F.gen()\n', "F")


def _entries(field: Field, system: str) -> dict[int, str]:
    """The text of the elements that are no numbers."""
    if field.degree == 1:
        return {}
    sign = "**" if system == "sage" else "^"
    powers = field.powers(field.alpha, field.order - 1).tolist()
    return {element: f"w{sign}{i}" for i, element in enumerate(powers) if element >= field.characteristic}


def check_system(system: object) -> str:
    return checks.choice_in_any_case(system, "system", ("magma", "gap", "sage", "latex"))


def _matrix_latex(matrix: Array, field: Scalars, entry: EntryLatex | None) -> str:
    """A matrix over a ring has its coordinates on a third axis, and needs the function that writes an entry."""
    if entry is None:
        rows = [[printing.element_text(a, 0, field, latex=True) for a in row] for row in matrix.tolist()]
    else:
        rows = [list(map(entry, row)) for row in matrix]
    return f"G = {latex.matrix(rows, matrix.shape[1])}"


def notebook_latex(code: _HasMatrix, summary: str, entry: EntryLatex | None = None) -> str:
    """The summary, and G if it is small. It holds no distance, since that may take long."""
    if 0 < code.k <= _SHOWN_ROWS and code.n <= _SHOWN_COLUMNS:
        return rf"${summary},\quad {_matrix_latex(code.generator_matrix, code.scalars, entry)}$".replace("\n", " ")
    return f"${summary}$"


def latex_export(matrix: Array, field: Scalars, entry: EntryLatex | None = None) -> str:
    if field.degree == 1:
        return _matrix_latex(matrix, field, entry)
    polynomial = printing.polynomial_text(Pair(_minimal_polynomial(as_field(field)), ZERO), as_field(field))
    return f"% In GF({field.order}), alpha is a root of {polynomial}.\n{_matrix_latex(matrix, field, entry)}"


def matrix_text(matrix: Array, field: Field, system: str) -> str:
    system = check_system(system)
    if system == "latex":
        return latex_export(matrix, field)
    field.refuse_large("Text for another system")
    k, n = matrix.shape
    preamble, name = _preamble(field, system)
    entries = _entries(field, system)
    rows = [",".join(entries.get(entry) or str(entry) for entry in row) for row in matrix.tolist()]
    if system == "gap":
        body = ",".join(f"\n    [{row}]" for row in rows)
        code = f"GeneratorMatCode(G, {name})" if k else f"NullCode({n}, {name})"
        return f'LoadPackage("guava");;\n{preamble}G := [{body}] * One({name});;\nC := {code};;'
    body = ",".join(f"\n    {row}" for row in rows)
    if system == "magma":
        return f"{preamble}G := Matrix({name}, {k}, {n}, [{name} |{body}]);\nC := LinearCode(G);"
    return f"{preamble}G = matrix({name}, {k}, {n}, [{body}])\nC = LinearCode(G)"
