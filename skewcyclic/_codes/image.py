"""The Gray image of a skew cyclic code, as the source of a `LinearCode`."""

from typing import Any

from .._algebra import cyclotomy, linalg
from .._algebra.gray import gray_symbols
from .._decoders.protocol import Stages
from .._support.checks import Array
from .base import Code
from .canonical import Form
from .linear import LinearCode, Source


def distance_floor(form: Form, n: int, p: int, ell: int) -> int:
    """A lower bound: u·b has ℓ nonzero entries for each of b, and a + ub at least ℓ − 1 for each of a."""
    residue, torsion = (cyclotomy.longest_run(f, n, p).length + 1 for f in (form.g, form.a))
    return ell * torsion if len(form.g) > n else min(ell * torsion, (ell - 1) * residue)


class Image(Source):
    def __init__(self, parent: Code, form: Form, ell: int) -> None:
        self.matrix, self.ell, self._parent = None, ell, parent
        if ell > 1:
            self.floor = lambda: distance_floor(form, parent.n, parent._alphabet.p, ell)

    def dimension(self, code: LinearCode) -> int:
        return self._parent.dimension if self.ell > 1 else super().dimension(code)

    def form(self, code: LinearCode) -> tuple[Array, Array]:
        parent, p = self._parent, code._alphabet.p
        code._check_matrix("generator matrix", parent.dimension)
        return linalg.row_reduce(gray_symbols(parent._basis().reshape(-1, parent.n, 2), self.ell, p), p)

    def stages(self) -> Stages | None:
        return self._parent._stages() if self.ell == 2 else None

    def definition(self, code: LinearCode) -> tuple[Any, ...]:
        return "image", self._parent, self.ell
