"""The statements round a matrix in Magma, GAP, Sage and Python, and what the names that they define stand for.

A statement is blanked only if it is understood. Any other stays in the text, where the reader of the matrix refuses it.
"""

import re
from typing import NamedTuple

from ..._algebra.fields import embeddings
from ..._algebra.fields.field import Field
from ..named_fields import (
    ARGUMENTS,
    FIELD,
    NamedField,
    check_order,
    field_of_modulus,
    modulus_of_others,
    named_field,
    order_in,
    split_arguments,
)
from ..source import EntryGrid, Line, Source, excerpt

NAME = r"[A-Za-z]\w*+"
SPACE = rf"\b[KR]?MatrixSpace{ARGUMENTS}"
_ANY_FIELD = rf"(?:{FIELD}|{NAME})"
_GENERATOR = rf"(?P<of>{_ANY_FIELD})\.(?:[01]|gen\(0?\))"
_PRIMITIVE = (
    rf"(?P<of>{_ANY_FIELD})\.(?:primitive_element|multiplicative_generator)(?:\(\))?",
    rf"Primitive(?:Element|Root)\( *(?P<of>{_ANY_FIELD}) *\)",
)
_GAP_POWER = r"Z\( *(?P<base>\d{1,10}) *(?:\^ *(?P<exponent>\d{1,2}) *)?\)(?:\^(?P<power>\d{1,10}))?"
_GAP_ROOT = rf"RootsOfUPol(?P<arguments>{ARGUMENTS})\[1\]"
_ELEMENT = re.sub(r"\(\?P<\w+>", "(?:", "|".join([_GENERATOR, *_PRIMITIVE, _GAP_POWER, _GAP_ROOT]))
_POLYNOMIAL_RING = rf"PolynomialRing{ARGUMENTS}|{_ANY_FIELD}\[\]"

_START = r"(?:(?m:^)|(?<=;))[ \t]*+"
_END = r"(?:(?:[ \t]*+;)++|[ \t]*+(?m:$))"
_DEFINITION = re.compile(
    rf"(?:{_START}|(?P<where>\bwhere\s++))(?P<name>{NAME})(?:\.?< *(?P<generator>{NAME}) *>)?(?: *:?=| is\b)\s*+"
    rf"(?:(?P<element>{_ELEMENT})|(?P<ring>{_POLYNOMIAL_RING})|(?P<field>{FIELD})|(?P<space>{SPACE}))"
    rf"(?:{_END}|(?=\s++where\b)|(?(where)(?=\s*+\))|(?!)))"
)
_WITHOUT_MEANING = [
    r"LoadPackage\([^()]*+\)",
    r"import [\w., ]++|from [\w.]++ import [\w., *]++",
    rf"{NAME} *:?= *(?:sc\.)?(?:LinearCode|GeneratorMatCode|NullCode)\( *\w++ *(?:, *(?:{FIELD}|[\w=]++) *)?\)",
    r"[nkdpq] *:?= *\d++",
]
_MAGMA_HEADING = r"\[(?P<n>\d{1,10}), (?P<k>\d{1,10})(?:, \d+)?\] (?:[\w-]+ ){1,6}over GF\(.*"


class Value(NamedTuple):
    """What a name stands for."""

    element: int
    # The root of the polynomial by which it was defined. Two such roots are known only up to conjugation.
    rests_on: int


class Definitions:
    """The names that a text defines. Magma's `where` comes after their use, so each may have one meaning only.

    Attributes:
        elements: By their names.
        spaces: The call that each name of a space of matrices stands for.
        own_generators: Those of the fields to which the text gives a modulus.
    """

    def __init__(self, source: Source, field: Field) -> None:
        self._source = source
        self._field = field
        self._texts: dict[str, Line] = {}
        self._fields: dict[str, NamedField] = {}
        self.elements: dict[str, Value] = {}
        self.spaces: dict[str, str] = {}
        self.own_generators: set[int] = set()

        definitions = list(source.matches(_DEFINITION))
        for line, match in definitions:
            self._record(line, match)
        for line, match in source.matches(FIELD):
            self.field_of(Line(line, match[0]))
        for line, match in definitions:
            if match["field"]:
                generator = self.field_of(Line(line, match["field"])).generator
                for name in filter(None, (match["generator"], f"{match['name']}.1")):
                    self._define(name, Value(generator, generator), line)
            elif match["element"]:
                self._define(match["name"], self._value(Line(line, match["element"])), line)
        source.blank(_DEFINITION)

    def _record(self, line: int, match: re.Match[str]) -> None:
        name = match["name"]
        text = match["element"] or match["ring"] or match["field"] or match["space"]
        first = self._texts.setdefault(name, Line(line, text))
        if first.text != text:
            self._source.fail(line, f"{name} is defined again, after line {first.number}. Give it one meaning.")
        if match["space"]:
            self.spaces[name] = " ".join(text.split())

    def _define(self, name: str, value: Value, line: int) -> None:
        if self.elements.setdefault(name, value).element != value.element:
            self._source.fail(line, f"{name} is defined twice. Give it one meaning.")

    def is_field(self, name: str) -> bool:
        return name in self._texts and re.fullmatch(FIELD, self._texts[name].text) is not None

    def field_of(self, given: Line) -> NamedField:
        """The field of a call, or of its name."""
        if self.is_field(given.text):
            given = self._texts[given.text]
        elif not re.fullmatch(FIELD, given.text):
            self._source.fail(given.number, f"the field {excerpt(given.text)} is not defined in the text.")
        if given.text not in self._fields:
            named = self._fields[given.text] = named_field(given, self._field, self._source)
            if named.has_own_modulus:
                self.own_generators.add(named.generator)
            if named.name_of_generator:
                self._define(named.name_of_generator, Value(named.generator, named.generator), given.number)
        return self._fields[given.text]

    def _value(self, given: Line) -> Value:
        field, source = self._field, self._source
        if power := re.fullmatch(_GAP_POWER, given.text):
            root = embeddings.conway_root(field, order_in(power))
            if root is None:
                source.fail(given.number, f"{excerpt(given.text)} does not lie in GF({field.order}).")
            return Value(field.power(root, int(power["power"] or 1)), embeddings.conway_generator(field))
        if call := re.fullmatch(_GAP_ROOT, given.text):
            *_, polynomial = split_arguments(call["arguments"][1:-1])
            root = field_of_modulus(modulus_of_others(polynomial, field), given, field, source).generator
            return Value(root, root)
        generator = re.fullmatch(_GENERATOR, given.text)
        match = generator or re.fullmatch(_PRIMITIVE[0], given.text) or re.fullmatch(_PRIMITIVE[1], given.text)
        assert match is not None
        if re.fullmatch(NAME, match["of"]) and match["of"] not in self._texts and not self.own_generators:
            return Value(field.alpha, field.alpha)  # the field was made before this text, and is the user's
        named = self.field_of(Line(given.number, match["of"]))
        element = named.generator if generator else named.primitive
        if element is None:
            source.fail(given.number, f"each system has its own {excerpt(given.text)}. Use the root of the modulus.")
        return Value(element, named.generator)


class Sizes(NamedTuple):
    """The sizes that a text states apart from its matrix."""

    line: int
    height: int
    width: int

    def check(self, grid: EntryGrid, source: Source) -> None:
        found = len(grid.rows), len(grid.rows[0].cells) if grid.rows else self.width
        if found != (self.height, self.width):
            source.fail(
                self.line,
                f"it announces a {self.height} × {self.width} matrix, but {found[0]} × {found[1]} entries follow. "
                "Print the matrix in full.",
            )
        grid.width = self.width


def blank_other_statements(source: Source, field: Field) -> list[Sizes]:
    """Blank the statements that give no name to an element, and return the sizes that they state."""
    for line, match in source.matches(rf"{_START}[pq] *:?= *(\d{{1,10}}){_END}"):
        check_order(int(match[1]), line, field, source)
    heading = f"{_START}{_MAGMA_HEADING}"
    sizes = [Sizes(line, int(match["k"]), int(match["n"])) for line, match in source.matches(heading)]
    sizes += [Sizes(line, 0, int(match[1])) for line, match in source.matches(r"NullCode\( *(\d{1,9}) *,")]
    source.blank(heading)
    for statement in _WITHOUT_MEANING:
        source.blank(f"{_START}(?:{statement}){_END}")
    return sizes
