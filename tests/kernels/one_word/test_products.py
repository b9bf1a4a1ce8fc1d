"""The compiled functions that multiply one word by a matrix, against the field's own product."""

import platform
import re

import numpy as np
import pytest
from llvmlite import binding, ir

from skewcyclic._algebra.fields.compiled_products import _affine_product, bit_product, compiled_product
from skewcyclic._algebra.polynomials.arithmetic import PolynomialRing, times_power_of_x
from skewcyclic._algebra.polynomials.remainders import block_length, compiled_parity
from skewcyclic._kernels import bit_matrices, lanes
from skewcyclic._kernels.one_word.driver import Batches

from ...helpers import field_of_order, random_matrix

SHAPES = [(1, 1), (9, 32), (64, 64), (65, 33), (300, 7), (5, 600)]


def apply(bind, words):
    out = bind().out
    target = np.empty((len(words), len(out)), out.dtype)
    assert not Batches(bind)(words, None, target).any()
    return target


def check_product(q, matrix):
    field, words = field_of_order(q), random_matrix(q, (20, len(matrix)), seed=2)
    words[0] = q - 1  # the largest sums
    assert np.array_equal(apply(compiled_product(matrix, field), words), field.matmul(words, matrix))


@pytest.mark.parametrize("q", [2, 4, 16, 1024, 3, 127, 9, 257, 625, 2**31 - 1])
def test_a_product(q):
    for shape in SHAPES:
        check_product(q, random_matrix(q, shape))
    check_product(q, np.full((300, 70), q - 1, np.min_scalar_type(q - 1)))


@pytest.mark.parametrize("shuffles", [True, False])
@pytest.mark.parametrize("q", [4, 8, 32, 256])
def test_byte_shuffles_and_their_portable_version(q, shuffles, monkeypatch):
    if shuffles and not lanes.has_byte_shuffle():
        pytest.skip("This processor has no AVX2.")
    monkeypatch.setattr(lanes, "has_byte_shuffle", lambda: shuffles)
    monkeypatch.setattr(bit_matrices, "has_gfni", lambda: False)
    fields = compiled_product(random_matrix(q, (9, 9)), field_of_order(q))().record.fields
    assert type(fields).__name__ == ("ShuffleProduct" if shuffles else "BinaryProduct")
    for shape in SHAPES:
        check_product(q, random_matrix(q, shape))


@pytest.mark.parametrize("q", [4, 32, 256])
def test_the_product_for_gfni(q):
    """Where the processor lacks the instruction, this runs its portable version."""
    field, matrix, words = field_of_order(q), random_matrix(q, (37, 60)), random_matrix(q, (20, 37), seed=2)
    strips = lanes.pad_rows(matrix, np.uint8).reshape(37, 2, lanes.HALF).swapaxes(0, 1)
    assert np.array_equal(apply(_affine_product(strips, 60, field), words), field.matmul(words, matrix))


@pytest.mark.skipif(platform.machine() != "x86_64", reason="It compiles for x86.")
def test_our_matrix_for_a_shift_gives_the_code_that_llvm_has_for_that_shift():
    """This checks the order of the operands and of the bits, also where the instruction cannot run."""
    octets = ir.VectorType(ir.IntType(8), lanes.HALF)
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()

    def machine_code(emit):
        module = ir.Module()
        function = ir.Function(module, ir.FunctionType(octets, [octets]), "f")
        builder = ir.IRBuilder(function.append_basic_block())
        builder.ret(emit(builder, function.args[0]))
        machine = binding.Target.from_default_triple().create_target_machine("x86-64", "+avx2,+gfni")
        text = machine.emit_assembly(binding.parse_assembly(str(module)))
        return re.findall(r"(?m)^\s+(?:v\w+|\.byte)\s.*$", text)

    (matrix,) = bit_matrices.bit_matrices((8 << np.arange(8))[None] % 256).tolist()
    ours = machine_code(lambda builder, x: bit_matrices.emit_by_instruction(builder, x, ir.IntType(64)(matrix)))
    assert ours == machine_code(lambda builder, x: builder.shl(x, octets([3] * lanes.HALF)))
    assert len(ours) > lanes.HALF and "vgf2p8affineqb" in ours[-1]


@pytest.mark.parametrize("q", [2, 3])
def test_columns_that_are_copied_or_zero(q):
    identity, dense, zeros = np.eye(40, dtype=np.uint8), random_matrix(q, (40, 5)), np.zeros((40, 50), np.uint8)
    for blocks in [identity[:, ::-3]], [zeros], [dense, identity[:, 3:], dense], [identity[:, :3], dense, zeros, dense]:
        check_product(q, np.hstack(blocks))


def test_packed_bits_in_and_out():
    matrix, words = random_matrix(2, (83, 21)), random_matrix(2, (20, 83), seed=2)
    products = field_of_order(2).matmul(words, matrix).astype(np.uint8)
    packed_words, packed_products = (np.packbits(bits, axis=1, bitorder="little") for bits in (words, products))
    assert np.array_equal(apply(bit_product(matrix, True, False), packed_words), products)
    assert np.array_equal(apply(bit_product(matrix, False, True), words), packed_products)


@pytest.mark.parametrize(("q", "r"), [(2, 1), (2, 104), (2, 300), (3, 70), (4, 20), (256, 8)])
def test_the_parity_of_a_long_word_comes_block_by_block(q, r):
    field, length = field_of_order(q), 2500
    polys, g = PolynomialRing(field), np.append(1, random_matrix(q, r))
    words = random_matrix(q, (5, length), seed=2)
    assert block_length(polys, g, length) < length
    _, remainders = polys.divide_rows(times_power_of_x(words, r), g)
    assert np.array_equal(apply(compiled_parity(polys, g, length), words), field.negate(remainders))
