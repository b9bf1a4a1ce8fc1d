"""The calls on shards, against `encode` on the same symbols."""

import itertools
import mmap
import threading
import tracemalloc

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._codes.storage import shard_maps
from skewcyclic._kernels import bit_matrices

from ...helpers import integers, order, symbols

LRC = sc.LocallyRepairableCode(12, 2, 2)
CODES = {
    "locally repairable": lambda: sc.LocallyRepairableCode(12, 2, 2),
    "two bytes": lambda: sc.LocallyRepairableCode(9, 3, 3, 65536),
    "Reed-Solomon": lambda: sc.ReedSolomon(255, 246).shorten(236),
    "one check": lambda: sc.LocallyRepairableCode(3, 1, 0),
    "data at later pivots": lambda: sc.LinearCode([[1, 7, 0, 0, 3], [0, 0, 0, 1, 9]], 256),
    "over R": lambda: sc.skew_bch_code(sc.SkewPolyRing(16, frobenius=2), 6, 4),
    "over R, two bytes": lambda: sc.skew_bch_code(sc.SkewPolyRing(256), 8, 3),
}


def whole_shards(code, count, seed=1):
    """The shards of so many random words, from `encode`, and the positions of the data."""
    messages = np.random.default_rng(seed).integers(order(code), size=(count, code.k))
    words = integers(code.encode(symbols(code, messages)))
    data = (integers(code.G) != 0).argmax(axis=1)
    return np.array(words.T, "<u2" if order(code) > 256 else np.uint8, order="C").view(np.uint8), data


@pytest.mark.parametrize("has_gfni", [True, False])
@pytest.mark.parametrize("name", CODES)
def test_parity_and_repairs_are_those_of_the_words(name, has_gfni, monkeypatch):
    if not has_gfni:
        monkeypatch.setattr(bit_matrices, "has_gfni", lambda: False)
    code, rng = CODES[name](), np.random.default_rng(2)
    for count in 0, 1, 63, 64, 129, 2049, 4096 + 70:
        shards, data = whole_shards(code, count)
        assert np.array_equal(code.encode_shards(shards[data]), np.delete(shards, data, axis=0))
        for size in range(code.n - code.k + 1):
            lost = rng.permutation(code.n)[:size]
            given = [None if i in lost else shard for i, shard in enumerate(shards)]
            if code.can_repair(lost):
                assert np.array_equal(code.repair(given), shards)
            else:
                with pytest.raises(ValueError, match="do not determine"):
                    code.repair(given)


def test_every_loss_is_repaired_or_refused():
    shards = [shard.tobytes() for shard in whole_shards(LRC, 130)[0]]
    repaired = 0
    for lost in itertools.combinations(range(16), 4):
        try:
            assert LRC.repair([None if i in lost else shard for i, shard in enumerate(shards)]) == shards
            repaired += 1
        except ValueError:
            assert not LRC.can_repair(lost)
    assert repaired == 1568
    with pytest.raises(ValueError, match="do not determine"):
        LRC.repair_plan(range(5))


@pytest.mark.parametrize("lost", [[3], [3, 13], [14], [0, 1]])
def test_it_reads_only_the_shards_of_its_plan(lost):
    shards, plan = whole_shards(LRC, 200)[0], LRC.repair_plan(lost)
    spoiled = [None if i in lost else shard if i in plan else ~shard for i, shard in enumerate(shards)]
    assert np.array_equal(np.array(LRC.repair(spoiled))[lost], shards[lost])
    fetched = [shard if i in plan else None for i, shard in enumerate(shards)]
    result = LRC.repair(fetched, wanted=lost)
    assert [i for i, shard in enumerate(result) if shard is not None] == sorted(plan + lost)
    assert all(np.array_equal(result[i], shards[i]) for i in lost) and all(result[i] is fetched[i] for i in plan)


def in_mapped_memory(shard):
    memory = mmap.mmap(-1, len(shard))
    memory[:] = shard.tobytes()
    return memory


@pytest.mark.parametrize("name", ["locally repairable", "two bytes"])
def test_shards_come_in_any_form_and_layout(name, monkeypatch):
    monkeypatch.setattr(shard_maps, "_BYTES_IN_A_CALL", 1)
    monkeypatch.setattr(shard_maps, "_BYTES_OF_COPIES", 1)
    code = CODES[name]()
    shards = whole_shards(code, 4096 + 30)[0]
    data, parity = shards[: code.k], shards[code.k :]
    for form in bytes, bytearray, memoryview, in_mapped_memory, lambda shard: memoryview(shard.repeat(2))[::2]:
        assert code.encode_shards([form(shard) for shard in data]) == [shard.tobytes() for shard in parity]
    assert type(made := code.encode_shards(tuple(data))) is list and np.array_equal(made, parity)
    assert np.array_equal(code.encode_shards(np.asfortranarray(data)), parity)
    of_symbols = data.view(f"<u{code.field.degree // 8}")
    for form in code.field, np.array, lambda x: x.astype(">i4"), lambda x: x.tolist():
        assert np.array(code.encode_shards(form(of_symbols))).tobytes() == parity.tobytes()


@pytest.mark.parametrize("layout", ["C", "F"])
@pytest.mark.parametrize("field", [256, 65536])
def test_it_takes_no_memory_beside_the_new_shards(layout, field):
    code, length = sc.LocallyRepairableCode(4, 2, 1, field), 2**23
    data = np.zeros((4, length), np.uint8, order=layout)
    code.encode_shards(data[:, :1000])
    tracemalloc.start()
    code.encode_shards(data)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert 3 * length < peak < 3 * length + 2**21


def test_threads_share_a_code():
    shards, results = whole_shards(LRC, 2**16)[0], {}

    def repair(lost):
        results[lost] = LRC.repair([None if i in (lost, 15) else shard for i, shard in enumerate(shards)])

    threads = [threading.Thread(target=repair, args=(lost,)) for lost in range(6)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(results) == 6 and all(np.array_equal(result, shards) for result in results.values())


def test_any_code_over_a_field_or_r_tells_what_it_can_repair():
    golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
    assert not golay.can_repair(np.flatnonzero(golay.words_of_weight(5)[0])) and golay.can_repair([0, 3, 7, -1])
    not_free = sc.RingCode(sc.Ring(3)([["1", "u", "1"]]))
    assert not_free.repair_plan([0, 1]) == [2] and not not_free.can_repair([0, 2]) and golay.repair_plan([]) == []


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: LRC.encode_shards([b"ab"] * 11 + [b"abc"]), "shard 0 has 2 bytes and shard 11 has 3"),
        (lambda: LRC.repair([None, *[b"ab"] * 14, b"a"]), "shard 1 has 2 bytes and shard 15 has 1"),
        (lambda: LRC.encode_shards([b"ab"] * 11), "k = 12 shards of data, but it has 11"),
        (lambda: LRC.encode_shards(b"abcdefghijkl"), "must be a list"),
        (lambda: LRC.encode_shards([b"ab"] * 11 + [None]), "use repair"),
        (lambda: LRC.encode_shards(["ab"] * 12), "bytes or an array"),
        (lambda: LRC.encode_shards([[1, 256]] * 12), "from 0 to 255, not 256"),
        (lambda: CODES["data at later pivots"]().encode_shards([[1], [256]]), r"'shards\[1\]'"),
        (lambda: LRC.encode_shards([[1, 0.5]] * 12), "whole numbers"),
        (lambda: LRC.encode_shards(sc.OrePolyRing(16).field.Ones((12, 2))), r"over GF\(256\)"),
        (lambda: LRC.repair([None] * 16), "None alone"),
        (lambda: LRC.can_repair([16]), "'lost' must be from -16 to 15"),
        (lambda: LRC.can_repair([True] * 16), "not a mask"),
        (lambda: CODES["two bytes"]().encode_shards([b"abc"] * 9), "must be even"),
        (lambda: sc.BCH(15, 7).encode_shards([b"a"] * 7), "one byte or two"),
        (lambda: sc.LinearCode([[2, 1]], 256).encode_shards([b"a"]), "systematic"),
    ],
)
def test_bad_shards(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
