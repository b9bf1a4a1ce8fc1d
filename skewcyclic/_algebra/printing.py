"""Elements and polynomials as text, and as LaTeX."""

from .fields import Field
from .pairs import Pair
from .terms import sparse


def element_text(a: int, b: int, plus: str = "+") -> str:
    parts = []
    if a:
        parts.append(str(a))
    if b:
        parts.append("u" if b == 1 else f"{b}u")
    return plus.join(parts) or "0"


def _term_text(a: int, b: int, degree: int, latex: bool) -> str:
    coefficient = element_text(a, b, " + ")
    if degree == 0:
        return coefficient
    if a and b:
        coefficient = f"({coefficient})"
    elif coefficient == "1":
        coefficient = ""
    if degree == 1:
        return f"{coefficient}x"
    return f"{coefficient}x^{{{degree}}}" if latex else f"{coefficient}x^{degree}"


def polynomial_text(f: Pair, latex: bool = False) -> str:
    terms = [_term_text(a, b, degree, latex) for degree, (a, b) in reversed(sparse(f).items())]
    return " + ".join(terms) or "0"


def ring_latex(field: Field) -> str:
    name = rf"\mathbb{{F}}_{{{field.order}}}"
    return f"{name} + u{name}"
