"""The calls by which Magma, GAP, Sage and galois make a field, and what its elements are in ours."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._algebra.fields import embeddings
from .._algebra.fields.field import Field
from .._algebra.polynomials.pairs import PairRing
from .._algebra.text import parsing
from .source import Line, Source, excerpt

_DEEPEST_CALL = 4
_CALLS = "GF|FiniteField|GaloisField|Ring|Integers|Zmod"
ORDER = r"(?P<base>\d{1,10})(?: *(?:\^|\*\*|,) *(?P<exponent>\d{1,2})(?!\d))?"
# Options that change how a system prints or computes, and no element.
_WITHOUT_MEANING = {"repr", "display", "compile", "verify", "impl", "proof", "cache", "elem_cache"}


def _brackets(depth: int) -> str:
    inner = f"|{_brackets(depth - 1)}" if depth > 1 else ""
    return rf"\((?:[^()]{inner})*+\)"


ARGUMENTS = _brackets(_DEEPEST_CALL)
FIELD_CALL = rf"(?:(?:galois|sc)\.)?\b(?:{_CALLS})(?=\( *(?:order *= *)?\d){ARGUMENTS}"
FIELD = rf"(?:{FIELD_CALL}|\bext<[^<>]*+>)"


class NamedField(NamedTuple):
    """A field of the text, by elements of ours."""

    generator: int  # the root of its modulus. In a prime field that is 1.
    base_of_integers: int  # the same for galois's integers, which take the least root
    primitive: int | None  # None if the text does not tell it
    has_own_modulus: bool = False
    name_of_generator: str = ""


def order_in(match: re.Match[str]) -> int:
    """The field order of a match with a base and an exponent, as in `ORDER`."""
    return int(int(match["base"]) ** int(match["exponent"] or 1))


def check_order(order: int, line: int, field: Field, source: Source) -> None:
    """A field that the text names must be ours, or its prime field."""
    if order not in (field.order, field.characteristic):
        source.fail(line, f"the text is over GF({order}), not GF({field.order}).")


def check_fields(source: Source, field: Field) -> None:
    for line, match in source.matches(rf"\b(?:(?P<call>{_CALLS})\( *(?:order *= *)?|(?:order|field) *= *){ORDER}"):
        order = order_in(match)
        check_order(order, line, field, source)
        if match["call"] in ("Integers", "Zmod") and order != field.characteristic:
            source.fail(line, f"the integers modulo {order} are not GF({order}), and no field.")


def polynomial_in(text: str, field: Field) -> list[int] | None:
    """The coefficients of one in a single letter, highest degree first. None if it is no such polynomial."""
    letter = r"(?<![A-Za-z])[A-Za-z](?![A-Za-z.])"
    if len(set(re.findall(letter, text))) != 1:
        return None
    try:
        return list(parsing.parse(re.sub(letter, "x", text), PairRing(field, 1), "x").residue.tolist())
    except ValueError:
        return None


def _listed_numbers(text: str, field: Field) -> list[int] | None:
    numbers = re.fullmatch(r"\\?\[((?:\s*-?\d{1,10}\s*,?)++)\]", text)
    return [field.from_integer(int(number)) for number in re.findall(r"-?\d+", numbers[1])] if numbers else None


def _modulus_of_galois(text: str, field: Field) -> list[int] | None:
    """Text, an integer, or a list from the highest degree down."""
    if re.fullmatch(r"[1-9]\d{0,9}|0x[0-9a-fA-F]{1,8}|0b[01]{1,32}", text):
        number = int(text, 0)
        return embeddings.base_p_digits(number, field) if number < field.order * field.characteristic else None
    return _listed_numbers(text, field) or polynomial_in(text.strip("\"'"), field)


def modulus_of_others(text: str, field: Field) -> list[int] | None:
    """Magma, GAP and Sage take a polynomial, or a list from the lowest degree up."""
    of_list = (
        rf"(?:Univariate)?Polynomial\(\s*(?:\w+|{FIELD_CALL})\s*,\s*(\\?\[[^\[\]]*\])(?: *\* *One{ARGUMENTS})?\s*\)"
    )
    call = re.fullmatch(of_list, text)
    numbers = _listed_numbers(call[1] if call else text, field)
    return numbers[::-1] if numbers else polynomial_in(text, field)


def field_of_modulus(coefficients: list[int] | None, given: Line, field: Field, source: Source) -> NamedField:
    roots = embeddings.generating_roots(coefficients or [], field)
    if not roots:
        source.fail(given.number, f"{excerpt(given.text)} does not define GF({field.order}).")
    root = embeddings.preferred_root(roots, field)
    is_primitive = field.multiplicative_order(root) == field.order - 1
    return NamedField(root, roots[0], root if is_primitive else None, has_own_modulus=True)


def default_field(order: int, field: Field) -> NamedField:
    """The field of the order p or q with the Conway polynomial, which is the default of all four systems."""
    root = embeddings.conway_root(field, order)
    assert root is not None
    if order == field.characteristic:
        return NamedField(1, 1, root)
    return NamedField(root, embeddings.generating_roots(embeddings.conway_modulus(field), field)[0], root)


def integer_of_galois(number: int, base: int, field: Field) -> int:
    """The element whose digits count in the powers of `base`. Our own integers count in those of the element p."""
    if base == field.characteristic:
        return number
    return int(embeddings.value_at(embeddings.base_p_digits(number, field), np.array([base]), field)[0])


def split_arguments(text: str) -> Iterator[str]:
    """The arguments in a text, cut at the commas outside any bracket."""
    depth = start = 0
    for sign in re.finditer(r"[(\[)\],]", text):
        if sign[0] in "([":
            depth += 1
        elif sign[0] in ")]":
            depth -= 1
        elif depth == 0:
            yield text[start : sign.start()].strip()
            start = sign.end()
    yield text[start:].strip()


def _field_of_call(call: Line, field: Field, source: Source) -> NamedField:
    arguments = re.sub(r"\A\s*order *= *", "", call.text.partition("(")[2][:-1])
    order = re.match(rf"{ORDER}\s*(?:,|\Z)", arguments)
    if order is None:
        source.fail(call.number, f"{excerpt(call.text)} is no field that is understood. Give its order as a number.")
    named = default_field(order_in(order), field)
    name, primitive = "", None
    for argument in filter(None, split_arguments(arguments[order.end() :])):
        key, _, value = (part.strip() for part in argument.rpartition("="))
        given = Line(call.number, value)
        if key in ("", "name", "names") and not name and re.fullmatch(r"""\(?["']\w+["'],?\)?""", value):
            name = value.strip("()\"',")
        elif key == "irreducible_poly":
            named = field_of_modulus(_modulus_of_galois(value, field), given, field, source)
        elif key == "modulus":
            if value.strip("\"'") != "conway":
                named = field_of_modulus(modulus_of_others(value, field), given, field, source)
        elif key == "primitive_element" and re.fullmatch(r"\d{1,10}", value) and int(value) < field.order:
            primitive = int(value)
        elif key not in _WITHOUT_MEANING:
            source.fail(call.number, f"{excerpt(argument)} is not understood as an argument of a field.")
    if primitive is not None:
        named = named._replace(primitive=integer_of_galois(primitive, named.base_of_integers, field))
    return named._replace(name_of_generator=name)


def named_field(expression: Line, field: Field, source: Source) -> NamedField:
    """The field of a match of `FIELD`, whose orders `check_fields` has seen."""
    if not expression.text.startswith("ext<"):
        return _field_of_call(expression, field, source)
    # Magma's ext<K | f> or ext<K | degree>. If that gives our field, K is the prime field.
    modulus = expression.text[:-1].partition("|")[2].strip()
    if modulus == str(field.degree):
        return default_field(field.order, field)
    return field_of_modulus(modulus_of_others(modulus, field), Line(expression.number, modulus), field, source)
