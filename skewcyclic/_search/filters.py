"""The filters of a search in words, as `Finding.among` has them."""

from .._algebra.inner_products import InnerProduct, has_hermitian_form
from .._codes.classification.enumeration import CodeEnumeration
from .._codes.classification.finite_rings.enumeration import FiniteEnumeration
from .._codes.classification.properties import has_property
from .._codes.hamming import Code
from .._decoders.base import space_of

_WORDS = {
    "free": "free",
    "self_orthogonal": "self-orthogonal",
    "dual_containing": "dual-containing",
    "self_dual": "self-dual",
    "lcd": "LCD",
}
_HERMITIAN = "Hermitian"
_AND = " and "


def _phrase(name: str, holds: bool, is_hermitian: bool) -> str:
    words = f"{_HERMITIAN} {_WORDS[name]}" if is_hermitian and name != "free" else _WORDS[name]
    return words if holds else f"not {words}"


def among_text(enumeration: CodeEnumeration | FiniteEnumeration) -> str:
    wanted: dict[str, bool | None] = {
        name: name in enumeration.having for name in enumeration.having | enumeration.lacking
    }
    wanted["free"] = None if enumeration.is_over_field else enumeration.free
    phrases = (
        _phrase(name, holds, enumeration.is_hermitian) for name in _WORDS if (holds := wanted.get(name)) is not None
    )
    return _AND.join(phrases) or "all"


def is_after_format_2(among: str | None) -> bool:
    """Whether a text names a filter that files of format 2 cannot have."""
    return among is not None and (_HERMITIAN in among or _WORDS["dual_containing"] in among)


def read_among(text: str, code: Code) -> str | None:
    """The text in the spelling of `among_text`. None if it is no such text, or if the code does not pass it."""
    if text.casefold() == "all":
        return "all"
    field = space_of(code).scalars
    inner = InnerProduct(field, _HERMITIAN.casefold() in text.casefold() and has_hermitian_form(field))

    def true_phrase(name: str) -> str:
        holds = getattr(code, "is_free", True) if name == "free" else has_property(code, name, inner)
        return _phrase(name, holds, inner.is_hermitian)

    given = text.casefold().split(_AND)
    named = [name for name, word in _WORDS.items() if any(phrase.endswith(word.casefold()) for phrase in given)]
    true_text = _AND.join(map(true_phrase, named))
    return true_text if true_text.casefold() == text.casefold() else None
