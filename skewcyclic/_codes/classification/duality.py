"""How a code lies to its dual, from its generators. A bar is the conjugation of the inner product.

A shift by x changes an inner product by θ, and by λ·λ̄ − 1 times the product of the two top symbols. So if λ·λ̄ is not
1, only words whose top symbols have the product zero stay orthogonal.

If s̄ is not s, the shift multiplies the two terms of the part in u, <a, b′> and <b, a′>, by different factors.
Two words then stay orthogonal only if each term is zero.
"""

from dataclasses import dataclass, replace

import numpy as np

from ..._algebra.inner_products import InnerProduct
from ..._algebra.polynomials.affine import Affine
from ..._algebra.polynomials.arithmetic import degree, trim, widen
from ..._algebra.polynomials.modulus import Ambient
from ..._spaces.dual_numbers.canonical import Form, dual_form
from ..._support.checks import Array
from ..._support.lazy import lazy

# The filters on duality, as the calls name them.
PROPERTIES = ("self_orthogonal", "dual_containing", "self_dual", "lcd")


@dataclass(frozen=True)
class Duality:
    """The codes of one ambient space, under one inner product."""

    ambient: Ambient
    inner: InnerProduct

    @lazy
    def of_duals(self) -> "Duality":
        """The duality of the Euclidean duals. In either form, a code is dual-containing if that is self-orthogonal."""
        return replace(self, ambient=self.ambient.dual)

    @lazy
    def keeps_modulus(self) -> bool:
        """Whether the duals have the same x^n − λ0."""
        return self.ambient.modulus == self.ambient.modulus.dual.conjugate(self.inner)

    @lazy
    def _keeps_s(self) -> bool:
        return self.inner.conjugate(self.ambient.pairs.s) == self.ambient.pairs.s

    @lazy
    def allows_residue(self) -> bool:
        """False if only multiples of u can lie in their dual."""
        if self._keeps_s:
            return self.ambient == self.ambient.dual.conjugate(self.inner)
        return self.keeps_modulus

    def has(self, name: str, form: Form) -> bool:
        """Whether the code has one of the `PROPERTIES`."""
        if name == "lcd":
            return degree(form.g) == degree(form.a) and self.is_lcd(form.g)
        if name == "dual_containing":
            return self.of_duals.has("self_orthogonal", dual_form(form, self.ambient))
        if name == "self_dual" and degree(form.g) + degree(form.a) != self.ambient.n:
            return False
        return self.are_orthogonal(form.g, form.a) and not self._parts_in_u(form.g, form.w).any()

    def is_lcd(self, g: Array) -> bool:
        """Whether the code of a divisor meets its dual in zero. One over R does if it is free and its residue does."""
        if not self.keeps_modulus:
            return True
        of_dual = self.inner.conjugate(self.ambient.modulus.dual_generator(g))
        return degree(self.ambient.polys.gcd(g, of_dual)) == 0

    def are_orthogonal(self, g: Array, a: Array) -> bool:
        """Whether the codes of g and a can be the residue and the torsion code of one that lies in its dual."""
        k1 = self.ambient.modulus.dimension(g)
        if k1 == 0:
            return True
        return self.allows_residue and not self.ambient.polys.inner_products(g, self.inner.conjugate(a), k1).any()

    def have_orthogonal_duals(self, g: Array, a: Array) -> bool:
        """Whether g and a allow a code that contains its dual. `are_orthogonal` tells that for the dual."""
        modulus = self.ambient.modulus
        return self.of_duals.are_orthogonal(modulus.dual_generator(a), modulus.dual_generator(g))

    def _must_vanish(self, with_shifted_g: Array, with_shifted_w: Array) -> Array:
        """The sums that must be zero, from <x^i·g, w> and <(sx)^i·w, g> for i = k1 − 1, …, 0, on the last axis.

        Their sum is the part in u of the product of g + u·w with its row i. All but the highest row have a next one.
        """
        sums = self.ambient.field.add(with_shifted_g, with_shifted_w)
        return sums if self._keeps_s else np.concatenate([sums, with_shifted_g[..., 1:]], axis=-1)

    def _parts_in_u(self, g: Array, w: Array) -> Array:
        """The parts in u of the inner products of the k1 rows x^i*(g + u·w).

        If the rows are orthogonal modulo u, these are zero exactly if they are orthogonal.
        """
        polys, conjugate = self.ambient.polys, self.inner.conjugate
        k1 = self.ambient.modulus.dimension(g)
        with_shifted_w = self.ambient.pairs.past_u(polys.inner_products(w, conjugate(g), k1))
        return self._must_vanish(polys.inner_products(g, conjugate(w), k1), with_shifted_w)

    def _parts_in_u_of_rows(self, g: Array, rows: Array) -> Array:
        """`_parts_in_u` for each row as w. It is linear over F_p."""
        ambient, conjugate = self.ambient, self.inner.conjugate
        field, polys = ambient.field, ambient.polys
        k1, size = ambient.modulus.dimension(g), rows.shape[1]
        with_shifted_g = field.matmul(conjugate(rows), polys.shifts(g, k1, ambient.n)[:, -size:].T)
        # The product of x^i·w with g is that of σ^i(w) with the coefficients of g from x^i on.
        windows = np.lib.stride_tricks.sliding_window_view(widen(conjugate(g), ambient.n), size)[-k1:]
        powers = np.arange(k1)[::-1]
        of_shifted_w = polys.sigma(field.matmul(rows, polys.sigma(windows, -powers[:, None]).T), powers)
        return self._must_vanish(with_shifted_g, ambient.pairs.past_u(of_shifted_w))

    def _zeros_among(self, lifts: Affine, g: Array, rows: Array) -> Affine | None:
        """The lifts with no `_parts_in_u`. The rows stand for their offset and their directions."""
        if degree(g) == self.ambient.n or not rows.any():
            return lifts
        values = self._parts_in_u_of_rows(g, rows)
        return lifts.zeros_of(Affine(values[0], values[1:]), self.ambient.field)

    def orthogonal_lifts(self, g: Array, lifts: Affine) -> Affine | None:
        """The w of a family for which the code lies in its dual, given `are_orthogonal`."""
        return self._zeros_among(lifts, g, np.vstack([lifts.offset, lifts.directions]))

    def dual_containing_lifts(self, g: Array, a: Array, lifts: Affine) -> Affine | None:
        """The w for which the code contains its dual, given `have_orthogonal_duals`. The dual's w is linear in w."""
        duals = [dual_form(Form(g, trim(w), a), self.ambient) for w in (lifts.offset, *lifts.directions)]
        rows = np.array([widen(dual.w, degree(dual.a)) for dual in duals])
        return self.of_duals._zeros_among(lifts, duals[0].g, rows)  # noqa: SLF001
