"""What Magma, GAP, Sage and Python write round a matrix. It is checked, since any other call may change the matrix."""

import re

from .._algebra.fields import Field
from .source import Row, Source, excerpt

_ORDER = r"(?P<base>\d{1,10})(?: *(?:\^|\*\*|,) *(?P<exponent>\d{1,2})(?![\d,]))?"
_NAMED_FIELD = rf"\b(?:GF|FiniteField|GaloisField|Ring|Integers|Zmod)\( *(?:order *= *)?{_ORDER}"
# A call, with brackets two deep within it.
_ARGUMENTS = r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"
FIELD = rf"(?:(?:galois|sc)\.)?\b(?:GF|FiniteField|GaloisField|Ring|Integers|Zmod)(?=\( *(?:order *= *)?\d){_ARGUMENTS}"
_NAME = r"[A-Za-z]\w*"
_END = r"[ ;]*(?:$|(?<=;))"
_START = r"(?m)(?:^|(?<=;)) *"
_STATEMENTS = [
    r"LoadPackage\([^()]*\)",
    r"(?:import|from) [\w., ]+",
    rf"{_NAME}\.?(?:< *\w+ *>)? *:?= *(?:{FIELD}|ext<[^>]*>|{_NAME}\.(?:gen\(\)|1|primitive_element))",
    rf"\w+ *:?= *(?:Z\([\d^]+\)|RootsOfUPol{_ARGUMENTS}\[1\])",
    rf"{_NAME} *:?= *(?:sc\.)?(?:LinearCode|GeneratorMatCode|NullCode)\( *\w+ *(?:, *(?:{FIELD}|[\w=]+) *)?\)",
    r"[nkdpq] *:?= *\d+",
    r"\[\d+, \d+(?:, \d+)?\] (?:[\w-]+ ){1,6}over GF\(.*",  # as Magma prints a code
]
# The words that may stand round the brackets: modules, calls that make a matrix or a code, fields, and types.
_KNOWN_WORD = re.compile(
    r"np|numpy|sc|galois|sympy|(?:as)?array|matrix|(?:Immutable)?Matrix|[KR]?MatrixSpace"
    r"|(?:Linear|Ring|GeneratorMat)Code|(?:GF|F|K)_?[\dqp]*|R|ZZ|order|field|dtype|u?int\d*|float\d*|object|\d+"
)
_MODULUS = re.compile(
    r"Polynomial\(GF\(\d+\), *(?P<list>\[[\d, ]+\])|modulus *= *(?P<sage>\[[\d, ]+\]|[^,)]+)"
    r"""|irreducible_poly *= *["']?(?P<galois>[^"',)]+)|ext< *GF\(\d+\) *\| *(?P<magma>[^>P]+)>"""
)


def check_fields(source: Source, field: Field) -> None:
    """Each field that the text names must be ours, or its prime field."""
    for pattern in (_NAMED_FIELD, rf"\border *= *{_ORDER}"):
        for match in re.finditer(pattern, source.text):
            order = int(match["base"]) ** int(match["exponent"] or 1)
            if order not in (field.order, field.characteristic):
                source.fail(source.line_at(match.start()), f"the text is over GF({order}), not GF({field.order}).")


def defining_polynomial(source: Source) -> Row | None:
    """That of α as text, if a statement gives it."""
    match = _MODULUS.search(source.text)
    if match is None:
        return None
    text = match[str(match.lastgroup)]
    if text.startswith("["):  # from the lowest degree
        text = " + ".join(f"{number}x^{degree}" for degree, number in enumerate(re.findall(r"\d+", text)))
    return Row.on_line([text], source.line_at(match.start()))


def blank_statements(source: Source) -> None:
    """Those that define a field or a code, and no matrix."""
    for statement in _STATEMENTS:
        source.blank(f"{_START}(?:{statement}){_END}")


def check_wrapper(source: Source, text: str, position: int) -> None:
    """Refuse all but the calls that make a matrix from its entries. The text stands at this position."""
    for token in re.finditer(r"\w+|[^\s().,;!<>|=]", text):
        if not _KNOWN_WORD.fullmatch(token[0]):
            source.fail(
                source.line_at(position + token.start()),
                f"{excerpt(text[token.start() :])} is no part of a matrix, and text is never evaluated. "
                "Give one matrix, with all its entries written out.",
            )
