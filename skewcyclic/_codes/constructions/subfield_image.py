"""The origin of a code's image over the prime field. `subfield_image` makes one."""

from dataclasses import dataclass
from typing import Any, TypeVar, cast

from ..._spaces.base import CodeSpace
from ..hamming import Code, construction_of, known_distance_of
from .lines import parameters_text
from .origin import KnownDistance, Origin

ImageCode = TypeVar("ImageCode", bound=Code)


@dataclass(frozen=True, eq=False)
class ByDigits(Origin[ImageCode]):
    parent: Code

    name = "subfield image"

    def arguments(self) -> tuple[Any, ...]:
        return (self.parent,)

    @staticmethod
    def rebuild(*arguments: Any) -> ImageCode:
        (parent,) = arguments
        return cast(ImageCode, parent.subfield_image())

    def lines(self, code: CodeSpace) -> list[str]:
        step = f"Write each symbol as its digits over {code.field}, to {parameters_text(code)}."
        return [*construction_of(self.parent), step]

    def known_distance(self, code: CodeSpace) -> KnownDistance:
        return KnownDistance(known_distance_of(self.parent).lower, [])
