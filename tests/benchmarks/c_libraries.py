"""Ours beside three libraries in C, on one core. Times are for one word with as many errors as can be corrected."""

import ctypes
import ctypes.util
import functools
import importlib.util

import galois
import numpy as np

import skewcyclic as sc

from ..helpers import S3
from .coding import noisy
from .measure import Row, alone, best_time, best_times, faster, on_one_core, seconds, skipped, slower

BINARY = sc.OrePolyRing(2)
# Many short runs, so that each side meets a quiet spell of the machine.
RUNS = 41
CALLS = 300


def _library(name):
    path = ctypes.util.find_library(name)
    return path and ctypes.CDLL(path)


def _one_by_one(call, words):
    """Work that makes one call for each of the first words, and keeps no result but the last."""
    singles = [words[i] for i in range(CALLS)]

    def work():
        for word in singles:
            result = call(word)
        return result

    return work


def _for_bchlib(m, t, count):
    """Our code, words of it with errors, and the same words as bchlib takes them.

    bchlib takes whole bytes, so the first bits of every message are zero, and have no errors.
    """
    import bchlib

    peer = bchlib.BCH(t, m=m)
    alpha = galois.GF(2**m, irreducible_poly=peer.prim_poly, compile="python-calculate")(2)
    code = sc.design_code(BINARY, 2**m - 1, 2 * t + 1, first_root=1, alpha=alpha)
    unused = code.k % 8
    messages = code.random_messages(count, seed=1)
    messages[:, :unused] = 0
    received = code.encode(messages)
    received[:, unused:] = sc.FixedErrorChannel(t)(received[:, unused:], seed=2)
    bits = np.asarray(received)
    data, parity = np.packbits(bits[:, unused : code.k], axis=1), np.packbits(bits[:, code.k :], axis=1)
    packets = [(one.tobytes(), other.tobytes()) for one, other in zip(data, parity, strict=True)]

    corrected = []
    for one, other in packets:
        one, other = bytearray(one), bytearray(other)
        assert peer.decode(one, other) == t
        peer.correct(one, other)
        corrected.append(np.unpackbits(np.frombuffer(one, np.uint8)))
    assert np.array_equal(corrected, messages[:, unused:])
    return code, messages, received, peer, packets


def _locate_errors(peer, packets):
    """bchlib's `decode` alone. Its `correct`, which flips the bits, would add a quarter to the time at n = 255."""
    for data, parity in packets:
        peer.decode(data, parity)


def against_bchlib(options):
    if importlib.util.find_spec("bchlib") is None:
        yield skipped("binary BCH codes", "needs bchlib from PyPI")
        return
    for m, t, count, goal in (8, 6, 10_000, 3), (10, 8, 4000, 2), (13, 8, 2000, 1):
        code, messages, received, peer, packets = _for_bchlib(m, t, count * options.scale)
        (ours, decoded), (theirs, _) = best_times(
            on_one_core(functools.partial(code.decoder.decode, received)),
            functools.partial(_locate_errors, peer, packets),
            runs=RUNS,
        )
        assert np.array_equal(decoded, messages)
        yield faster(f"a batch of BCH [{code.n},{code.k}]; bchlib", ours / len(packets), theirs / len(packets), goal)
        packed = np.packbits(np.asarray(received), axis=1)
        (ours, decoded), (theirs, _) = best_times(
            on_one_core(functools.partial(code.decoder.decode_packed, packed)),
            functools.partial(_locate_errors, peer, packets),
            runs=RUNS,
        )
        assert np.array_equal(decoded, np.packbits(np.asarray(messages), axis=1))
        yield faster(
            "the same by decode_packed; bchlib", ours / len(packets), theirs / len(packets), 3 if m == 13 else None
        )
        if m == 8:
            (ours, last), (theirs, _) = best_times(
                _one_by_one(code.decode, received), functools.partial(_locate_errors, peer, packets[:CALLS]), runs=RUNS
            )
            assert np.array_equal(last, messages[CALLS - 1])
            yield slower(f"one word of BCH [{code.n},{code.k}]; bchlib", ours / CALLS, theirs / CALLS, 4)


def _reed_solomon():
    """With the modulus x^8 + x^4 + x^3 + x^2 + 1, which ISA-L has too."""
    return sc.design_code(sc.OrePolyRing(256, 0), 255, 33, first_root=1)


def against_libfec(options):
    if not (fec := _library("fec")):
        yield skipped("one word of Reed-Solomon (255,223)", "needs libfec (Debian: libfec-dev)")
        return
    code = _reed_solomon()
    messages, received = noisy(code, CALLS, 16)
    fec.init_rs_char.restype = ctypes.c_void_p
    peer = ctypes.c_void_p(fec.init_rs_char(8, int(code.field.irreducible_poly), 1, 1, 32, 0))
    room = np.empty((CALLS, code.n), np.uint8)
    addresses = [ctypes.c_void_p(row.ctypes.data) for row in room]

    def decode_in_place():
        room[...] = received
        for address in addresses:
            fec.decode_rs_char(peer, address, None, 0)

    (ours, last), (theirs, _) = best_times(_one_by_one(code.decode, received), decode_in_place, runs=RUNS)
    assert np.array_equal(room[:, : code.k], messages) and np.array_equal(last, messages[-1])
    yield slower("one word of Reed-Solomon (255,223); libfec", ours / CALLS, theirs / CALLS, 0.5)


def _shards_in_isal(isal, matrix, shards):
    """Work that multiplies the shards by the matrix, into memory that is at hand."""
    length, width = matrix.shape
    coefficients, tables = np.array(matrix.T, np.uint8, order="C"), np.zeros(32 * matrix.size, np.uint8)
    isal.ec_init_tables(length, width, coefficients.ctypes, tables.ctypes)
    source, target = [np.frombuffer(shard, np.uint8) for shard in shards], np.zeros((width, len(shards[0])), np.uint8)
    sources, targets = ((ctypes.c_void_p * len(rows))(*(row.ctypes.data for row in rows)) for rows in (source, target))

    def work():
        isal.ec_encode_data(len(source[0]), length, width, tables.ctypes, sources, targets)
        return target

    return work


def _product_in_isal(isal, matrix, words):
    """Work that multiplies the words by the matrix. ISA-L has each position of all words in one run of memory."""
    work = _shards_in_isal(isal, matrix, np.array(words.T, np.uint8, order="C"))
    return lambda: work().T


def _forgetting(call, argument):
    """Work that keeps no result, so that its memory serves the next call, as it does in ISA-L."""
    return lambda: call(argument) is None


def shards_against_isal(options):
    if not (isal := _library("isal")):
        yield skipped("12 + 4 shards of 1 MiB", "needs ISA-L (conda-forge: isa-l, or Debian: libisal-dev)")
        return
    code, lost = sc.LocallyRepairableCode(data=12, groups=2, global_checks=2), [0, 1, 6, 7]
    data = np.random.default_rng(1).integers(256, size=(code.k, 2**20), dtype=np.uint8)
    reads = code.repair_plan(lost)
    from_the_others = np.linalg.inv(code.G[:, reads]) @ code.G[:, lost]
    forms = {"one array": data, "a list of arrays": list(map(np.copy, data)), "bytes": list(map(bytes, data))}
    for form, shards in forms.items():
        peer = _shards_in_isal(isal, code.G[:, code.k :], shards)
        (ours, _), (theirs, parity) = best_times(_forgetting(code.encode_shards, shards), peer, runs=5 * RUNS)
        whole = [*shards, *code.encode_shards(shards)]
        assert list(map(bytes, whole[code.k :])) == list(map(bytes, parity))
        yield slower(f"encode 12 + 4 shards of 1 MiB, as {form}; ISA-L", ours, theirs, 1.25)

        damaged = [None if i in lost else shard for i, shard in enumerate(whole)]
        peer = _shards_in_isal(isal, from_the_others, [whole[i] for i in reads])
        (ours, _), (theirs, rebuilt) = best_times(_forgetting(code.repair, damaged), peer, runs=5 * RUNS)
        assert np.array_equal(rebuilt, data[lost]) and list(map(bytes, code.repair(damaged))) == list(map(bytes, whole))
        yield slower("repair 4 of them; ISA-L", ours, theirs, 1.25)

    one_lost, wide = [None, *whole[1:]], sc.LocallyRepairableCode(12, 2, 2, field=2**16)
    yield alone("repair 1 of them from its group", best_time(_forgetting(code.repair, one_lost), RUNS)[0])
    yield alone("encode them over GF(2^16)", best_time(_forgetting(wide.encode_shards, data), RUNS)[0])


def against_isal(options):
    if not (isal := _library("isal")):
        yield skipped("Reed-Solomon (255,223) for storage", "needs ISA-L (Debian: libisal-dev)")
        return
    code, count = _reed_solomon(), 20_000 * options.scale
    messages = code.random_messages(count, seed=1)
    (ours, words), (theirs, parity) = best_times(
        on_one_core(lambda: code.encode(messages)), _product_in_isal(isal, code.G[:, code.k :], messages), runs=RUNS
    )
    assert np.array_equal(words[:, code.k :], parity)
    yield slower("encode Reed-Solomon (255,223); ISA-L", ours / count, theirs / count, 2)

    is_lost = np.random.default_rng(1).permutation(code.n) < 32
    received = code.field(np.where(is_lost, 0, np.asarray(words)).astype(np.uint8))
    from_the_others = np.linalg.inv(code.G[:, ~is_lost]) @ code.G[:, is_lost]
    (ours, filled), (theirs, values) = best_times(
        on_one_core(lambda: code.decode(received, is_lost, output="codeword")),
        _product_in_isal(isal, from_the_others, received[:, ~is_lost]),
        runs=RUNS,
    )
    assert np.array_equal(filled, words) and np.array_equal(values, words[:, is_lost])
    yield slower("the same 32 erasures in every word; ISA-L", ours / count, theirs / count, 4)


def single_words(options):
    """What one call takes on top of a word in a batch, beside a whole call for BCH [255,207]."""
    bch = sc.design_code(BINARY, 255, 13)
    reference = _one_by_one(bch.decode, noisy(bch, CALLS, 6)[1])
    packet = sc.design_code(sc.SkewPolyRing(4, frobenius=0), 160, 9, shorten=True)
    codes = {
        "n = 160 over F_4 + uF_4, shortened": packet,
        "n = 242 over F_3 + uF_3": sc.design_code(S3, 242, 13),
        "[24,14] by a table": sc.best_code(3, 24, 14).image,
        "[80,40] by information sets": sc.best_code(3, 80, 40).image,
        "RS (204,188), interleaved by 4": sc.design_code(sc.OrePolyRing(256, 0), 255, 17).shorten(51).interleave(4),
    }
    for name, code in codes.items():
        messages, received = noisy(code, 20 * CALLS * options.scale, code.decoder.radius)
        for call, words in (code.encode, messages), (code.detect, received), (code.decode, received):
            same_words = words[np.arange(len(words)) % CALLS]
            (one, last), (batch, results), (allowed, _) = best_times(
                _one_by_one(call, words), on_one_core(functools.partial(call, same_words)), reference, runs=RUNS // 2
            )
            assert np.all(last == results[CALLS - 1])
            one, batch, allowed = one / CALLS, batch / len(words), allowed / CALLS
            verdict = f"≤ {seconds(allowed)} more" + " MISSED" * (one > batch + allowed)
            work = f"{call.__name__} one word, {name}; in a batch"
            yield Row(work, seconds(one), seconds(batch), f"{seconds(max(one - batch, 0))} more", verdict)
