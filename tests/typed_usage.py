"""What a user's type checker knows. `test_types.py` gives this file to mypy, and nothing runs it."""

from typing import Any, assert_type

import galois
import numpy as np
import numpy.typing as npt

import skewcyclic as sc

Array = npt.NDArray[Any]
Counts = int | Array

S = sc.SkewPolyRing(3)
code = sc.SkewCyclicCode(8, S("x + 1"))
image = code.gray_image(2)

over_ring = code.encode(code.random_messages(5))
assert_type(over_ring, sc.RingArray)
assert_type(code.decode(over_ring), sc.RingArray)
assert_type(code.decode(over_ring, errors=True), tuple[sc.RingArray, Counts])
assert_type(code.decode(over_ring, None, "codeword", True), tuple[sc.RingArray, Counts])
assert_type(code.syndrome(over_ring), sc.RingArray)
assert_type(code.dual(), sc.SkewCyclicCode)
assert_type(code.distance_bounds().word, sc.RingArray | None)

over_field = image.encode([0] * 14)
assert_type(over_field, galois.FieldArray)
assert_type(image.decode(over_field), galois.FieldArray)
assert_type(image.decode(over_field, errors=True), tuple[galois.FieldArray, Counts])
assert_type(image + image, sc.LinearCode)
assert_type(image.shorten(2).puncture([0, 1]), sc.LinearCode)
assert_type(code.extend().interleave(2), sc.RingCode)

assert_type(code.decoder.decode(over_ring), sc.RingArray)
assert_type(sc.SyndromeDecoder(code).code, sc.SkewCyclicCode)
assert_type(sc.SyndromeDecoder(code).decode(over_ring), sc.RingArray)
assert_type(sc.TwoStageDecoder(image).decode(over_field), galois.FieldArray)
assert_type(sc.InformationSetDecoder(code).decode(over_ring, errors=True), tuple[sc.RingArray, Counts])
assert_type(sc.OrderedStatisticsDecoder(image).decode(np.zeros((16, 3))), galois.FieldArray)

assert_type(sc.SymmetricChannel(0.1)(over_ring), sc.RingArray)
assert_type(sc.ErasureChannel(0.1)(over_field), tuple[galois.FieldArray, Array])
assert_type(sc.bytes_to_messages(b"skew", code), sc.RingArray)
assert_type(sc.bytes_to_messages(b"skew", galois.BCH(15, 7)), galois.FieldArray)
assert_type(sc.exact_fer(code, 0.1), float)
assert_type(sc.exact_fer(image.decoder, [0.1, 0.2]), Array)
assert_type(sc.exact_fer(image, np.linspace(0, 1)), Array)
assert_type(sc.simulate(code, sc.SymmetricChannel(0.1))[0], sc.Point)
assert_type(sc.SoftDecoder(code).decode_llrs([0.5]), sc.RingArray)
assert_type(sc.ChaseDecoder(image).decode_llrs([0.5], errors=True)[0], galois.FieldArray)
assert_type(sc.SoftDecoder(code).decode_llrs([0.5], output="llrs"), Array)
assert_type(sc.TurboDecoder(sc.product_code(code, code)).decode_llrs([0.5]), sc.RingArray)
assert_type(sc.converse_bound(code, [sc.SymmetricChannel(0.1)]), Array)
assert_type(image.decode([0], return_errors=True)[0], galois.FieldArray)
assert_type(sc.SyndromeDecoder(code).leaders, sc.RingArray)
assert_type(sc.polynomial_code(code.parent("x + 1"), 4), sc.RingCode)
assert_type(sc.normal_approximation(code, sc.GaussianChannel(3, "3psk")), float)
assert_type(sc.exact_fer(code, sc.GaussianChannel(3, "3psk")), float)
assert_type(code.shorten(1).extend(), sc.RingCode)
assert_type(image.puncture(1).interleave(2), sc.LinearCode)
assert_type(sc.Packer(code).pack(b"skew"), sc.RingArray)
assert_type(sc.Packer(image).unpack(over_field), bytes)

F = sc.OrePolyRing(4)
assert_type(F("x") * F.x + 1, sc.OrePoly)
assert_type(code.parent("x") * 2 % code.parent.x, sc.SkewPoly)
assert_type(next(sc.right_divisors(F, 4)), sc.OrePoly)
assert_type(sc.random_code(F, 4).dual(), sc.CyclicCode)
assert_type(next(sc.iter_codes(code.parent, 4, constant=-1)), sc.SkewCyclicCode)
assert_type(sc.search(F, 4)[2].code, sc.CyclicCode)
assert_type(sc.search(code.parent, 4, dimension=2)[2].code, sc.SkewCyclicCode)
assert_type(sc.QuantumCode.css(code).distance_bounds().word, galois.FieldArray | None)
assert_type(code.hull(form="hermitian").words_of_weight(3), sc.RingArray)
assert_type(image.equivalence(image), sc.CodeMap | None)
assert_type(sc.inequivalent_codes([code]), list[sc.SkewCyclicCode])
assert_type(sc.inequivalent_codes([sc.search(F, 4)])[0].code, sc.CyclicCode)
assert_type(sc.best_code(3, 16, 10).code, sc.SkewCyclicCode)
assert_type(sc.skew_bch_code(F, 14, 3), sc.CyclicCode)
assert_type(sc.skew_bch_code(code.parent, 8, 3), sc.SkewCyclicCode)
assert_type(sc.GabidulinCode(F, 2, 1).dual(), sc.GabidulinCode)
assert_type(sc.GabidulinCode(F, 2, 1).decode([0, 1], row_erasures=[1]), galois.FieldArray)
assert_type(code.with_metric("rank", over=3), sc.MetricCode[sc.RingArray])


def with_any_code(any_code: sc.Code) -> int:
    """An annotation may leave out the kind of word."""
    return any_code.n


# Strict mypy reports an ignore that is not needed, so each of these must be an error.
code.decode(over_ring, output="word")  # type: ignore[call-overload]
_ = code + image  # type: ignore[operator]
