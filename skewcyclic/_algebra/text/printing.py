"""Elements and polynomials as text, and as LaTeX.

An element outside the prime field is a power of α. A large field has no logarithms, so there it is a sum of powers.
"""

import functools

import numpy as np

from ..._support.checks import Array
from ..fields import linalg
from ..fields.extension_fields import TabledField
from ..fields.field import Field, Scalars, as_field
from ..fields.prime_fields import prime_field
from ..polynomials.pairs import Pair
from .terms import sparse

# A notebook shows plain text in place of a longer formula.
LONGEST_LATEX = 2000


def power_text(base: str, exponent: int, latex: bool) -> str:
    if exponent == 1:
        return base
    return f"{base}^{{{exponent}}}" if latex else f"{base}^{exponent}"


def name_text(name: str, latex: bool) -> str:
    """The name of a generator, such as u or u_12."""
    if name == "α" and latex:
        return r"{\alpha}"
    letter, _, index = name.partition("_")
    return f"{letter}_{{{index}}}" if latex and index else name


@functools.cache
def _to_powers_of_alpha(field: Field) -> Array:
    """The matrix over GF(2) from the bits of an element to its coefficients of 1, α, α², …."""
    return linalg.inverse(field.digits(field.powers(field.alpha, field.degree)), prime_field(2))


def _scalar_text(element: int, field: Scalars, latex: bool) -> str:
    if element < field.characteristic:
        return str(element)
    alpha = name_text("α", latex)
    if isinstance(field, TabledField):
        return power_text(alpha, field.log(element), latex)
    bits = field.digits(np.array(element)) @ _to_powers_of_alpha(as_field(field)) % 2
    terms = [power_text(alpha, exponent, latex) if exponent else "1" for exponent in np.flatnonzero(bits)[::-1]]
    return terms[0] if len(terms) == 1 else f"({' + '.join(terms)})"


def element_text(a: int, b: int, field: Scalars, plus: str = "+", latex: bool = False) -> str:
    parts = []
    if a:
        parts.append(_scalar_text(a, field, latex))
    if b:
        parts.append("u" if b == 1 else f"{_scalar_text(b, field, latex)}u")
    return plus.join(parts) or "0"


def argument_text(a: int, b: int, field: Field) -> str:
    """An element as Python text, for an argument such as `s`."""
    text = element_text(a, b, field)
    return text if text.isdigit() else repr(text)


def _term_text(a: int, b: int, degree: int, field: Field, latex: bool) -> str:
    coefficient = element_text(a, b, field, " + ", latex)
    if degree == 0:
        return coefficient
    if a and b:
        coefficient = f"({coefficient})"
    elif coefficient == "1":
        coefficient = ""
    return coefficient + power_text("x", degree, latex)


def polynomial_text(f: Pair, field: Field, latex: bool = False) -> str:
    terms = [_term_text(a, b, degree, field, latex) for degree, (a, b) in reversed(sparse(f).items())]
    return " + ".join(terms) or "0"


def field_latex(scalars: Scalars) -> str:
    letter = "F" if scalars.exponent == 1 else "Z"
    return rf"\mathbb{{{letter}}}_{{{scalars.order}}}"


def ring_latex(field: Field) -> str:
    return f"{field_latex(field)} + u{field_latex(field)}"


def quotient_latex(field: Field, frobenius: int, n: int, constant: int) -> str:
    """F_q[x; σ] modulo x^n − constant."""
    twist = rf"; c \mapsto c^{{{field.characteristic**frobenius}}}" if frobenius else ""
    return f"{field_latex(field)}[x{twist}] / (x^{{{n}}} - {element_text(constant, 0, field, latex=True)})"
