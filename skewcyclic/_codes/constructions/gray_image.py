"""The origin of a Gray image. `RingCode.gray_image` makes one."""

from dataclasses import dataclass
from typing import Any, cast

from ..._algebra.rings.gray import Gray
from ..._spaces.base import CodeSpace
from ..hamming import Code
from ..linear import LinearCode
from .origin import Origin


@dataclass(frozen=True, eq=False)
class ByGrayMap(Origin[LinearCode]):
    parent: Code  # over R
    ell: Gray

    name = "image"

    def arguments(self) -> tuple[Any, ...]:
        return self.parent, self.ell

    @staticmethod
    def rebuild(*arguments: Any) -> LinearCode:
        parent, ell = arguments
        return cast(LinearCode, parent.gray_image(ell))

    def lines(self, code: CodeSpace) -> list[str]:
        return [f"Take the Gray image, with ell = {self.ell}, of {self.parent!r}."]
