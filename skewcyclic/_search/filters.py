"""The filters of a search in words, as `Finding.among` has them."""

from .._codes.base import Code
from .._codes.classification.census import Census

_WORDS = {"free": "free", "self_orthogonal": "self-orthogonal", "self_dual": "self-dual", "lcd": "LCD"}
_AND = " and "


def _phrase(name: str, holds: bool) -> str:
    return _WORDS[name] if holds else f"not {_WORDS[name]}"


def among_text(census: Census) -> str:
    wanted: dict[str, bool | None] = {name: name in census.having for name in census.having | census.lacking}
    wanted["free"] = None if census.is_over_field else census.free
    return _AND.join(_phrase(name, holds) for name in _WORDS if (holds := wanted.get(name)) is not None) or "all"


def read_among(text: str, code: Code) -> str | None:
    """The text in the spelling of `among_text`. None if it is no such text, or if the code does not pass it."""
    if text.casefold() == "all":
        return "all"
    given = text.casefold().split(_AND)
    named = [name for name, word in _WORDS.items() if any(phrase.endswith(word.casefold()) for phrase in given)]
    true_text = _AND.join(_phrase(name, getattr(code, f"is_{name}", True)) for name in named)
    return true_text if true_text.casefold() == text.casefold() else None
