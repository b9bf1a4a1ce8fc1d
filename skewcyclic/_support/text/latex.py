"""Text, numbers and tables for LaTeX. None needs a package."""

import math
import re
import unicodedata
from collections.abc import Collection, Sequence

from ..alerts import warn

_LOWER_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega"
)
_UPPER_GREEK = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
# Each sign, and after it its command in math mode.
_SYMBOLS_AND_NAMES = (
    "ℓell ≤leq ≥geq ≠neq ≈approx ∞infty ⟨langle ⟩rangle →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow "
    "⇔Leftrightarrow ↦mapsto ↑uparrow ↓downarrow ×times ·cdot ⋅cdot ±pm ÷div ⊥perp ⊕oplus ⊗otimes ⊂subset ⊆subseteq "
    "∈in ∩cap ∪cup ≡equiv ∼sim √surd ∑Sigma µmu •bullet …ldots ϕphi ϵepsilon ςvarsigma †dagger"
)
_SYMBOLS = {entry[0]: entry[1:] for entry in _SYMBOLS_AND_NAMES.split()}
_LETTERS = {"ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "ı": "i"}
# The command for each combining mark: grave, acute, circumflex, tilde, macron, breve, dot, and so on.
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)


def _greek_letter(name: str) -> str:
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")


_ESCAPES = str.maketrans(
    {
        **{sign: f"\\{sign}" for sign in "#$%&_{}"},
        **{_greek_letter(name): f"$\\{name}$" for name in f"{_LOWER_GREEK} {_UPPER_GREEK}".split()},
        **{sign: f"$\\{name}$" for sign, name in _SYMBOLS.items()},
        **{sign: f"$_{digit}$" for digit, sign in enumerate("₀₁₂₃₄₅₆₇₈₉")},
        **{sign: f"$^{digit}$" for digit, sign in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
        **{sign: f"{{\\{name}}}" for sign, name in _LETTERS.items()},
        "−": "$-$",
        "–": r"\textendash{}",
        "—": r"\textemdash{}",
        "°": r"$^\circ$",
        "‘": r"\textquoteleft{}",
        "’": r"\textquoteright{}",
        "“": r"\textquotedblleft{}",
        "”": r"\textquotedblright{}",
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        # The default font has other signs in the places of these.
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\texttt{\char34}",
    }
)
# Between two signs that TeX would join into another, as -- into a dash.
_INSIDE_LIGATURE = re.compile(r"(?<=([-'`,]))(?=\1)|(?<=[!?])(?=`)")


def _in_ascii(match: re.Match[str]) -> str:
    """pdfLaTeX stops at a sign that its fonts lack. So one that has no command is written as its number."""
    sign = match[0]
    letter, *marks = list(unicodedata.normalize("NFD", sign))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    plainer = unicodedata.normalize("NFKC", sign).translate(_ESCAPES)  # such as F for 𝔽
    if plainer.isascii():
        return plainer
    warn(f"LaTeX has no {sign!r} without a package, so the table has U+{ord(sign):04X} in its place. Change the label.")
    return f"(U+{ord(sign):04X})"


def text(plain: str) -> str:
    """What prints as `plain` does, on one line and in ASCII."""
    one_line = "".join(sign if sign.isprintable() else " " for sign in unicodedata.normalize("NFC", plain))
    escaped = _INSIDE_LIGATURE.sub("{}", one_line.translate(_ESCAPES))
    escaped = re.sub(r"[^\x00-\x7f]", _in_ascii, escaped)
    # The \\ that ends the row above would take these as its own options.
    return f"{{}}{escaped}" if escaped.lstrip().startswith(("[", "*")) else escaped


def number(value: float) -> str:
    """A number with three digits and a power of ten."""
    if math.isnan(value):
        return "--"
    if value == 0:
        return "$0$"
    mantissa, exponent = f"{value:.2e}".split("e")
    return rf"${mantissa} \times 10^{{{int(exponent)}}}$" if int(exponent) else f"${mantissa}$"


def table(rows: Sequence[Sequence[str]], left: Collection[int]) -> str:
    """A LaTeX table of cells that are LaTeX already. The first row is the header, and only `left` aligns left."""
    alignment = "".join("l" if column in left else "r" for column in range(len(rows[0])))
    header, *body = (" & ".join(row) + r" \\" for row in rows)
    rule = r"\hline"
    return "\n".join([rf"\begin{{tabular}}{{{alignment}}}", rule, header, rule, *body, rule, r"\end{tabular}"])


def matrix(rows: Sequence[Sequence[str]], columns: int) -> str:
    """A matrix for math mode. It is an array, since the matrices of amsmath end at ten columns."""
    body = " \\\\\n".join(" & ".join(row) for row in rows)
    return f"\\left[\\begin{{array}}{{{'c' * columns}}}\n{body}\n\\end{{array}}\\right]"
