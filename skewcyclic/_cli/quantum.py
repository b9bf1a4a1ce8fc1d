"""The quantum codes that `info` reports."""

from collections.abc import Iterator

import skewcyclic as sc

from .._algebra.inner_products import InnerProduct, has_hermitian_form
from .._codes.classification.properties import has_property
from .._decoders.base import space_of


def _from_one_code(code: sc.RingCode | sc.LinearCode, inner: InnerProduct) -> sc.QuantumCode | None:
    """The quantum code of one classical code. The zero code and the whole space give no stabilizers, so None."""
    is_smaller = code.rate < 0.5
    if code.rate in (0, 1) or not has_property(code, "self_orthogonal" if is_smaller else "dual_containing", inner):
        return None
    if inner.is_hermitian:
        return sc.QuantumCode.hermitian(code)
    return sc.QuantumCode.css(code.dual() if is_smaller else code)


def quantum_codes(
    code: sc.RingCode | sc.LinearCode, image: sc.LinearCode | None
) -> Iterator[tuple[str, str, sc.QuantumCode]]:
    """For each construction that applies, its name, the classical code that it takes, and the quantum code."""
    field = space_of(code).field
    sources = {"code": code} if image is None or image is code else {"image": image, "code": code}
    if isinstance(code, sc.RingCode) and isinstance(code.ring, sc.FiniteRing):  # it has no Gray map of its own
        del sources["code"]
    for is_hermitian in (False, True) if has_hermitian_form(field) else (False,):
        inner = InnerProduct(field, is_hermitian)
        for source, classical in sources.items():
            if (found := _from_one_code(classical, inner)) is not None:
                yield "Hermitian" if inner.is_hermitian else "CSS", source, found
                break
