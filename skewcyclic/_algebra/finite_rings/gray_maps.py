"""Gray maps on any finite ring. One is an m × ℓ matrix over the scalars, with a row for each basis element."""

import re
from collections.abc import Mapping

import numpy as np

from ..._support.checks import Array
from ..fields import linalg
from ..fields.field import Field, Scalars
from ..inner_products import InnerProduct
from ..spans import Span, relative_orders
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


def from_values(elements: Array, values: Array, algebra: Algebra, modulo: Span | None = None) -> Array:
    """The matrix of the linear map that has these values on these elements, which must be a basis.

    Args:
        modulo: An ideal on which the map is zero. The elements are then a basis of the quotient.
    """
    scalars = algebra.scalars
    modulo = Span.zero(algebra.dimension, scalars) if modulo is None else modulo
    given = ", ".join(map(algebra.text, elements))
    if len(modulo.new_rows(elements)) < len(elements) or modulo.with_rows(elements).dimension < algebra.log_order:
        basis = ", ".join(map(algebra.text, quotient_basis(algebra, modulo)))
        raise ValueError(f"A Gray map must be given on a basis of the ring, such as {basis}, and not on {given}.")
    if modulo.dimension:  # the values lie modulo the characteristic of the quotient
        values = scalars.scale(values.astype(scalars.dtype), scalars.order // order_of_one(algebra, modulo))
    pairs = np.vstack([np.hstack([elements, values]), np.pad(modulo.rows, ((0, 0), (0, values.shape[1])))])
    graph = Span.of(pairs, scalars)
    if graph.dimension > algebra.log_order:
        raise ValueError(
            f"A Gray map must keep sums, and these values on {given} do not: a combination of those that is zero in "
            "the ring has a nonzero image. An element of the order 2, say, needs an image of the order 2."
        )
    return graph.rows[:, algebra.dimension :]


def quotient_basis(algebra: Algebra, ideal: Span) -> Array:
    """The basis elements that the ideal and the earlier ones do not span."""
    return np.asarray(algebra.basis[ideal.new_rows(algebra.basis)])


def order_of_one(algebra: Algebra, ideal: Span) -> int:
    """The number of scalars that differ modulo an ideal."""
    return int(relative_orders(np.vstack([ideal.rows, algebra.one]), algebra.scalars)[-1])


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


def from_formula(text: str, algebra: Algebra, modulo: Span | None = None) -> Array:
    """The matrix of a map as a paper prints it, such as "a + bu -> (b, a + b)"."""
    scalars = algebra.scalars
    sides = _ARROW.split(_NAME_OF_THE_MAP.sub("", with_greek_alpha(text)))
    entries = _TUPLE.fullmatch(sides[-1])
    if len(sides) != 2 or entries is None:
        raise ValueError(
            f"A Gray map as text needs one arrow, and then brackets: 'a + bu -> (b, a + b)', not {text!r}."
        )
    variables = [name for name in grammar.names_in(sides[0]) if name not in algebra.letters]
    left = MultivariateParser(sides[0].strip(" $"), scalars, "", (*algebra.letters, *variables)).whole()
    elements = [algebra.element(f) for f in _by_variable(left, len(algebra.letters), variables, sides[0]).values()]
    columns = []
    for entry in entries[1].split(","):
        if of_ring := set(grammar.names_in(entry)) & set(algebra.letters):
            raise ValueError(f"The entries of a Gray image lie in {scalars}, but {entry.strip()!r} has {min(of_ring)}.")
        form = MultivariateParser(entry, scalars, "", variables).whole()
        columns.append([f.get((), 0) for f in _by_variable(form, 0, variables, entry).values()])
    return from_values(
        np.array(elements, scalars.dtype).reshape(-1, algebra.dimension), np.array(columns).T, algebra, modulo
    )


def image_rows(rows: Array, matrix: Array, scalars: Scalars) -> Array:
    """The Gray image of each row of coordinates."""
    m, ell = matrix.shape
    n = rows.shape[-1] // m
    images = scalars.matmul(rows.reshape(-1, m), matrix).astype(scalars.dtype)
    return images.reshape(*rows.shape[:-1], n * ell)


def is_one_to_one(matrix: Array, algebra: Algebra) -> bool:
    return Span.of(matrix, algebra.scalars).dimension == algebra.log_order


def are_invariant(forms: Array, algebra: Algebra) -> Array:
    """For each m × m matrix of a form B, whether B(a, b) = B(ab, 1) on the basis.

    B is then t(a·b) for a linear t, and so t takes the inner product of two words to the sum of B over their symbols.
    """
    m = algebra.dimension
    from_products = algebra.mapped(forms[..., 0], algebra.coefficients(algebra.table).reshape(m * m, m).T)
    return np.asarray((from_products.reshape(forms.shape) == forms).all(axis=(-2, -1)))


def keeps_orthogonality(matrix: Array, algebra: Algebra, inner: InnerProduct) -> bool:
    """Whether all orthogonal words have orthogonal images. The words (a, 1) and (b, −ab) show what that needs."""
    return bool(are_invariant(inner.of_rows(matrix, matrix), algebra))


def keeps_duals(matrix: Array, algebra: Algebra, inner: InnerProduct) -> bool:
    """Whether the image of the dual of every linear code is the dual of its image."""
    is_bijective = algebra.is_free and matrix.shape[1] == algebra.dimension and is_one_to_one(matrix, algebra)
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


def _from_mapping(images: Mapping[object, object], algebra: Algebra, name: str, modulo: Span) -> Array:
    elements = [ElementParser(str(element), algebra).whole() for element in images]
    values = read_scalars(algebra.scalars, list(images.values()), name)
    if values.ndim != 2:
        raise ValueError(f"Argument '{name}' must give each basis element a row of entries, such as {{'1': [0, 1]}}.")
    return from_values(np.array(elements), values, algebra, modulo)


def _from_rows(rows: object, algebra: Algebra, name: str, modulo: Span) -> Array:
    basis = quotient_basis(algebra, modulo)
    texts = ", ".join(map(algebra.text, basis))
    if rows is None or isinstance(rows, int | np.integer):
        raise ValueError(
            f"This ring has no default Gray map, since the map makes the distance. Argument '{name}' must be a matrix "
            f"with a row for each of {texts}, a dict of those rows, or text such as 'a + bu -> (b, a + b)'."
        )
    matrix = read_scalars(algebra.scalars, rows, name)
    if matrix.ndim != 2 or len(matrix) != len(basis) or matrix.size == 0:
        raise ValueError(f"Argument '{name}' must have one row for each of {texts}, and not the shape {matrix.shape}.")
    return from_values(basis, matrix, algebra, modulo)


def read_gray_map(
    value: object, algebra: Algebra, name: str, needs_inverse: bool = False, modulo: Span | None = None
) -> Array:
    """The matrix of a user's Gray map, which is a matrix, a dict or a formula. For `modulo`, see `from_values`."""
    modulo = Span.zero(algebra.dimension, algebra.scalars) if modulo is None else modulo
    if isinstance(value, str):
        matrix = from_formula(value, algebra, modulo)
    elif isinstance(value, Mapping):
        matrix = _from_mapping(value, algebra, name, modulo)
    else:
        matrix = _from_rows(value, algebra, name, modulo)
    if matrix.size == 0:
        raise ValueError(f"Argument '{name}' must give each symbol one entry or more.")
    if needs_inverse and not is_one_to_one(matrix, algebra):
        raise ValueError(
            f"Argument '{name}' must have the rank {algebra.dimension}, so that the map is one-to-one, unlike "
            f"{matrix.tolist()}."
        )
    return matrix
