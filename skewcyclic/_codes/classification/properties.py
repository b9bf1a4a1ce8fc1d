"""How any code lies to its dual, under either inner product."""

from ..._algebra.fields import linalg
from ..._algebra.finite_rings.submodules import has_duality
from ..._algebra.inner_products import InnerProduct
from ..._algebra.polynomials.arithmetic import ZERO
from ..._decoders.base import space_of
from ..._spaces.dual_numbers.canonical import Form
from ..._spaces.dual_numbers.submodules import Submodule
from ..._spaces.finite_rings.modules import FiniteModule
from ..._spaces.subspaces import Cyclic
from ..hamming import Code
from .duality import Duality
from .ring_or_field import AnyCode, ambient_of


def has_property(code: Code, name: str, inner: InnerProduct) -> bool:
    """Whether a code has one of `duality.PROPERTIES`. With generator polynomials that takes no matrix."""
    space = space_of(code)
    if isinstance(code, AnyCode) and isinstance(space, Cyclic | Submodule):
        form = Form(space.g, ZERO, space.g) if isinstance(space, Cyclic) else space.form
        return Duality(ambient_of(code), inner).has(name, form)
    if isinstance(space, FiniteModule):
        return has_duality(space.words, name, space.algebra, inner)
    if name == "lcd":
        return code.hull(form=inner.name).dimension == 0 if inner.is_hermitian else code.is_lcd
    if name == "dual_containing":
        return code.rate >= 0.5 and has_property(code.dual(), "self_orthogonal", inner)
    if code.rate > 0.5 or (name == "self_dual" and code.rate < 0.5):
        return False
    if space.is_over_ring:
        return code <= code.dual(form=inner.name)
    return linalg.are_orthogonal(space.basis(), inner.conjugate(space.basis()), space.field)
