"""Packing bytes, detecting errors, and derived codes. Times are for one frame."""

import functools

import numpy as np

import skewcyclic as sc

from ..helpers import S3, paper_code
from .coding import noisy, word_time
from .measure import best_times, faster, on_one_core, slower


def packing(options):
    codes = {
        "[24,15] over GF(3)": sc.best_code(3, 24, 15).image,
        "n = 242 over R": sc.design_code(S3, 242, 25),
        "binary BCH [255,207]": sc.design_code(sc.OrePolyRing(2), 255, 13),
        "RS (15,11)": sc.design_code(sc.OrePolyRing(16, 0), 15, 5),
        "RS (255,223)": sc.design_code(sc.OrePolyRing(256, 0), 255, 33),
    }
    for name, code in codes.items():
        yield _packing_row(name, code, 4 * 10**6 * options.scale // code.n)


def _packing_row(name, code, count):
    packer, decoder = sc.Packer(code), code.decoder
    data = np.random.default_rng(1).bytes(count * packer.frame_bytes)
    messages = packer.pack(data)
    (ours, unpacked), (peer, decoded) = best_times(
        lambda: packer.unpack(packer.pack(data)), on_one_core(lambda: decoder.decode(code.encode(messages)))
    )
    assert unpacked == data and np.array_equal(decoded, messages)
    return slower(f"pack and unpack, {name}; encode and decode, no errors", ours / count, peer / count, 1)


def derived_codes(options):
    parents = {
        "RS (255,239)": sc.design_code(sc.OrePolyRing(256, 0), 255, 17),
        "n = 242 over R": sc.design_code(S3, 242, 13),
        "binary BCH [255,207]": sc.design_code(sc.OrePolyRing(2), 255, 13),
    }
    for name, parent in parents.items():
        codes = {
            "": parent,
            "shortened by 40": parent.shorten(40),
            "punctured by 2": parent.puncture(2),
            "extended": parent.extend(),
            "interleaved": parent.interleave(8),
        }
        times = {}
        for step, code in codes.items():
            words = 8 if step == "interleaved" else 1
            messages, received = noisy(parent if words > 1 else code, 8000 * options.scale, code.decoder.radius)
            if words > 1:
                order = np.arange(len(messages)).reshape(-1, 1, words)
                messages, received = (
                    x[order, np.arange(x.shape[1])[:, None]].reshape(len(order), -1) for x in (messages, received)
                )
            times[step] = (
                on_one_core(functools.partial(word_time, code.decoder.decode, received, messages, 25))() / words
            )
            if step:
                yield faster(f"decode {name}, {step}; the parent", times[step], times[""], None)


def detection(options):
    codes = {
        "ternary BCH [26,14]": sc.design_code(sc.OrePolyRing(3), 26, 7),
        "n = 12 over R": paper_code(),
        "RS (255,223)": sc.design_code(sc.OrePolyRing(256, 0), 255, 33),
    }
    for name, code in codes.items():
        count = 4 * 10**6 * options.scale // code.n
        words = code.encode(code.random_messages(count, seed=1))
        works = (on_one_core(functools.partial(call, words)) for call in (code.detect, code.decode))
        (ours, is_wrong), (peer, _) = best_times(*works)
        assert not is_wrong.any()
        yield slower(f"detect, {name}; decode, no errors", ours / count, peer / count, 1)
