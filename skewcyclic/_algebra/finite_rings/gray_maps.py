"""Gray maps on any finite ring. One is an m × ℓ matrix over the field, with a row for each basis element."""

import re
from collections.abc import Mapping

import numpy as np

from ..._support.checks import Array
from ..fields import linalg
from ..fields.field import Field
from ..inner_products import InnerProduct
from ..text import grammar
from ..text.parsing import read_scalars
from .algebra import Algebra
from .groebner import Multivariate
from .polynomials import ElementParser
from .relations import MultivariateParser, with_greek_alpha

_ARROW = re.compile(r"\|?-+>|=>|[→↦⟼⟶=]|\\(?:long)?(?:mapsto|rightarrow)|\\to\b")
_NAME_OF_THE_MAP = re.compile(r"\A[\s$]*(?:[φϕΦψΨ]|\\?(?:var)?[pP][hs]i)\s*(?::|(?=\())")
_TUPLE = re.compile(r"\s*(?:\\left)?[(\[](.*?)(?:\\right)?[)\]][\s$.]*", re.DOTALL)


def has_arrow(text: str) -> bool:
    return _ARROW.search(text) is not None


def from_values(elements: Array, values: Array, algebra: Algebra) -> Array:
    """The matrix of the linear map that has these values on these elements, which must be a basis."""
    m = algebra.dimension
    if len(elements) != m or linalg.rank(elements, algebra.field) < m:
        given, basis = (", ".join(map(algebra.text, rows)) for rows in (elements, algebra.basis))
        raise ValueError(f"A Gray map must be given on a basis of the ring, such as {basis}, and not on {given}.")
    return algebra.mapped(linalg.inverse(elements, algebra.field), values)


def _by_variable(f: Multivariate, letters: int, variables: list[str], text: str) -> Mapping[int, Multivariate]:
    """The coefficient of each variable in a polynomial that is linear in them. Its first letters are the ring's."""
    coefficients: dict[int, Multivariate] = {index: {} for index in range(len(variables))}
    for monomial, c in f.items():
        if sum(monomial[letters:]) != 1:
            raise ValueError(
                f"A Gray map must be linear, but {text.strip()!r} is not. Each term needs one factor "
                f"from the variables left of the arrow, which are: {', '.join(variables) or 'none'}."
            )
        coefficients[monomial[letters:].index(1)][monomial[:letters]] = c
    return coefficients


def from_formula(text: str, algebra: Algebra) -> Array:
    """The matrix of a map as a paper prints it, such as "a + bu -> (b, a + b)"."""
    field = algebra.field
    sides = _ARROW.split(_NAME_OF_THE_MAP.sub("", with_greek_alpha(text)))
    entries = _TUPLE.fullmatch(sides[-1])
    if len(sides) != 2 or entries is None:
        raise ValueError(
            f"A Gray map as text needs one arrow, and then brackets: 'a + bu -> (b, a + b)', not {text!r}."
        )
    variables = [name for name in grammar.names_in(sides[0]) if name not in algebra.letters]
    left = MultivariateParser(sides[0].strip(" $"), field, "", (*algebra.letters, *variables)).whole()
    elements = [algebra.element(f) for f in _by_variable(left, len(algebra.letters), variables, sides[0]).values()]
    columns = []
    for entry in entries[1].split(","):
        if of_ring := set(grammar.names_in(entry)) & set(algebra.letters):
            raise ValueError(f"The entries of a Gray image lie in {field}, but {entry.strip()!r} has {min(of_ring)}.")
        form = MultivariateParser(entry, field, "", variables).whole()
        columns.append([f.get((), 0) for f in _by_variable(form, 0, variables, entry).values()])
    return from_values(np.array(elements, field.dtype).reshape(-1, algebra.dimension), np.array(columns).T, algebra)


def image_rows(rows: Array, matrix: Array, field: Field) -> Array:
    """The Gray image of each row of coordinates."""
    m, ell = matrix.shape
    n = rows.shape[-1] // m
    images = field.matmul(rows.reshape(-1, m), matrix).astype(field.dtype)
    return images.reshape(*rows.shape[:-1], n * ell)


def is_one_to_one(matrix: Array, field: Field) -> bool:
    return linalg.rank(matrix, field) == len(matrix)


def are_invariant(forms: Array, algebra: Algebra) -> Array:
    """For each m × m matrix of a form B, whether B(a, b) = B(ab, 1) on the basis.

    B is then t(a·b) for a linear t, and so t takes the inner product of two words to the sum of B over their symbols.
    """
    m = algebra.dimension
    from_products = algebra.mapped(forms[..., 0], algebra.table.reshape(m * m, m).T)
    return np.asarray((from_products.reshape(forms.shape) == forms).all(axis=(-2, -1)))


def keeps_orthogonality(matrix: Array, algebra: Algebra, inner: InnerProduct) -> bool:
    """Whether all orthogonal words have orthogonal images. The words (a, 1) and (b, −ab) show what that needs."""
    return bool(are_invariant(inner.of_rows(matrix, matrix), algebra))


def keeps_duals(matrix: Array, algebra: Algebra, inner: InnerProduct) -> bool:
    """Whether the image of the dual of every linear code is the dual of its image."""
    is_bijective = matrix.shape[1] == algebra.dimension and is_one_to_one(matrix, algebra.field)
    return is_bijective and keeps_orthogonality(matrix, algebra, inner)


def normal_columns(matrix: Array, field: Field) -> list[bytes]:
    """Each column up to a scalar. The weight of an image depends on those alone."""
    return [column.tobytes() for column in linalg.leading_ones(np.array(matrix.T, field.dtype, order="C"), field)]


def permutation_of_entries(matrix: Array, images: Array, frobenius: int, field: Field) -> Array | None:
    """How the map a → σ(a) @ images permutes the entries of the image of a symbol, if it only permutes and scales.

    Entry j of the new image is zero exactly if entry [j] of the old one is. None if there is no such permutation.
    """
    before = normal_columns(field.conjugate(matrix, frobenius), field)
    after = normal_columns(field.matmul(images, matrix), field)
    if sorted(before) != sorted(after):
        return None
    places = range(len(before))
    permutation = np.empty(len(before), np.int64)
    permutation[sorted(places, key=after.__getitem__)] = sorted(places, key=before.__getitem__)
    return permutation


def _from_mapping(images: Mapping[object, object], algebra: Algebra, name: str) -> Array:
    elements = [ElementParser(str(element), algebra).whole() for element in images]
    values = read_scalars(algebra.field, list(images.values()), name)
    if values.ndim != 2:
        raise ValueError(f"Argument '{name}' must give each basis element a row of entries, such as {{'1': [0, 1]}}.")
    return from_values(np.array(elements), values, algebra)


def read_gray_map(value: object, algebra: Algebra, name: str, needs_inverse: bool = False) -> Array:
    """The matrix of a user's Gray map, which is a matrix, a dict or a formula."""
    field, m = algebra.field, algebra.dimension
    basis = ", ".join(map(algebra.text, algebra.basis))
    if isinstance(value, str):
        matrix = from_formula(value, algebra)
    elif isinstance(value, Mapping):
        matrix = _from_mapping(value, algebra, name)
    elif value is None or isinstance(value, int | np.integer):
        raise ValueError(
            f"This ring has no default Gray map, since the map makes the distance. Argument '{name}' must be a matrix "
            f"with a row for each of {basis}, a dict of those rows, or text such as 'a + bu -> (b, a + b)'."
        )
    else:
        matrix = read_scalars(field, value, name)
    if matrix.ndim != 2 or len(matrix) != m or matrix.size == 0:
        raise ValueError(f"Argument '{name}' must have one row for each of {basis}, and not the shape {matrix.shape}.")
    if needs_inverse and not is_one_to_one(matrix, field):
        raise ValueError(
            f"Argument '{name}' must have the rank {m}, so that the map is one-to-one, unlike {matrix.tolist()}."
        )
    return matrix.astype(field.dtype)
