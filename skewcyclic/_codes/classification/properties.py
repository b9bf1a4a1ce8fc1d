"""How any code lies to its dual, under either inner product."""

from ..._algebra.fields import linalg
from ..._algebra.inner_products import InnerProduct
from ..._algebra.polynomials.arithmetic import ZERO
from ..._decoders.base import description_of
from ..._spaces.dual_numbers.canonical import Form
from ..._spaces.dual_numbers.submodules import Submodule
from ..._spaces.subspaces import Cyclic
from ..hamming import Code
from .duality import Duality
from .ring_or_field import AnyCode, ambient_of


def has_property(code: Code, name: str, inner: InnerProduct) -> bool:
    """For one of `duality.PROPERTIES`. A code that has generator polynomials needs no matrix for this."""
    description = description_of(code)
    if isinstance(code, AnyCode) and isinstance(description, Cyclic | Submodule):
        form = Form(description.g, ZERO, description.g) if isinstance(description, Cyclic) else description.form
        return Duality(ambient_of(code), inner).has(name, form)
    if name == "lcd":
        return code.hull(form=inner.name).dimension == 0 if inner.is_hermitian else code.is_lcd
    if name == "dual_containing":
        return code.rate >= 0.5 and has_property(code.dual(), "self_orthogonal", inner)
    if code.rate > 0.5 or (name == "self_dual" and code.rate < 0.5):
        return False
    if description.is_over_ring:
        return code <= code.dual(form=inner.name)
    return linalg.are_orthogonal(description.basis(), inner.conjugate(description.basis()), description.field)
