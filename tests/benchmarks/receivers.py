"""`Link` and the confidence: the time of one frame, the losses, and which soft decoder serves a long code."""

import functools

import numpy as np

import skewcyclic as sc

from ..helpers import integers
from .measure import Row, alone, best_time, best_times, on_one_core, seconds, slower

CRC16 = "CRC-16/IBM-3740"


def _extended_bch(n, k):
    return sc.BCH(n - 1, k).extend()


def _noise(shape, n0, seed=2):
    return np.random.default_rng(seed).normal(0, (n0 / 2) ** 0.5, (*shape, 2)).view(complex)[..., 0]


def _frames(link, ebn0_db, count):
    """Payloads, their noisy samples and the noise power. Eb is for the bits of the payload."""
    payloads = np.random.default_rng(1).integers(256, size=(count, link.payload_bytes), dtype=np.uint8)
    n0 = link.frame_samples / (8 * link.payload_bytes) * 10 ** (-ebn0_db / 10)
    return payloads, link.transmit(payloads) + _noise((count, link.frame_samples), n0), n0


def _one_by_one(call, samples, n0):
    return [call(frame, n0) for frame in samples]


def one_frame(options):
    count = 300 * options.scale
    for modulation, ebn0_db in ("bpsk", 2.5), ("16qam", 6), ("16qam", 14):
        link = sc.Link(_extended_bch(128, 64), modulation, CRC16)
        _, samples, n0 = _frames(link, ebn0_db, count)
        (one, singles), (batch, (payloads, ok)) = best_times(
            functools.partial(_one_by_one, link.receive, samples, n0),
            on_one_core(functools.partial(link.receive, samples, n0)),
            runs=21,
        )
        assert singles == [(row.tobytes(), flag) for row, flag in zip(payloads, ok.tolist(), strict=True)]
        yield slower(f"receive one frame, {modulation} at {ebn0_db} dB; in a batch", one / count, batch / count, 2)
    time, _ = best_time(functools.partial(_one_by_one, sc.Constellation.qam(16).bit_llrs, samples, n0), 21)
    yield alone("bit_llrs of one frame, 16qam", time / count)


def losses_of_a_link(options):
    count, of_noise = 100_000 * options.scale, 40_000 * options.scale
    for name, settings in {
        "decode, then check": {"joint": False},
        "joint, min_confidence 0.99": {},
        "joint, min_confidence 0.9999": {"min_confidence": 0.9999},
    }.items():
        link = sc.Link(_extended_bch(128, 64), "bpsk", CRC16, **settings)
        sent, samples, n0 = _frames(link, 2.5, count)
        payloads, ok = link.receive(samples, n0)
        wrong = np.count_nonzero(ok & (payloads != sent).any(axis=1))
        quiet, loud = (link.receive(_noise((of_noise, 128), power, 3), n0)[1].sum() for power in (n0, n0 + 1))
        is_missed = settings == {} and (ok.mean() <= 0.99 or wrong >= count / 1e4 or max(quiet, loud) >= of_noise / 500)
        yield Row(
            f"CRC-16 in [128,64] at 2.5 dB, {name}",
            f"{1 - ok.mean():.2%} lost",
            f"{wrong} of {count:,} wrong",
            f"of {of_noise:,} frames of noise, {quiet} pass, and {loud} as loud as a frame",
            "" if settings else "< 1%, < 1e-4, < 1/500" + " MISSED" * bool(is_missed),
        )


def accuracy_of_confidence(options):
    for name, code, ebn0_db, count in [
        ("extended BCH [32,26]", _extended_bch(32, 26), 3, 20_000),
        ("extended BCH [32,16]", _extended_bch(32, 16), 3, 100_000),
        ("extended BCH [64,45]", _extended_bch(64, 45), 3, 60_000),
        ("extended BCH [128,106]", _extended_bch(128, 106), 3.5, 40_000),
        ("extended BCH [128,64]", _extended_bch(128, 64), 1.5, 40_000),
        ("n = 15 over F_4 + uF_4", sc.design_code(sc.Ring(4), 15, 5), 3, 40_000),
    ]:
        sent = code.encode(code.random_messages(count * options.scale, seed=1))
        soft = sc.GaussianChannel(ebn0_db, "bpsk", soft=True, rate=code.rate)(sent, seed=2)
        decoder, strict = sc.SoftDecoder(code), sc.SoftDecoder(code, min_confidence=0.99)
        words = decoder.decode(soft, output="codeword")
        wrong = np.count_nonzero((integers(words) != integers(sent)).any(axis=1))
        predicted = (1 - decoder.confidence(soft, words)).sum()
        works = (on_one_core(functools.partial(each.decode, soft[:1000])) for each in (decoder, strict))
        (plain, _), (judged, _) = best_times(*works, runs=5)
        yield Row(
            f"confidence, {name} at {ebn0_db} dB, {len(sent):,} frames",
            f"{predicted:.0f} predicted",
            f"{wrong} wrong",
            f"{predicted / wrong:.2f}×; min_confidence takes {judged / plain:.1f}× the time",
            "within a fifth" + " MISSED" * bool(abs(predicted / wrong - 1) > 0.2),
        )


def soft_decoders_of_long_codes(options):
    count = 300 * options.scale
    for name, code, levels in [
        ("Reed-Solomon (255,223)", sc.ReedSolomon(255, 223), (5, 6.5)),
        ("BCH [4200,4096], t = 8", sc.BCH(8191, 8087).shorten(3991), (6.2,)),
        ("BCH [1023,513], t = 57", sc.BCH(1023, 513), (4, 4.6)),
    ]:
        search = sc.SoftDecoder(code)
        decoders = {
            "Chase": sc.ChaseDecoder(code),
            "SoftDecoder": search,
            "both": sc.ChaseDecoder(code, fallback=search),
        }
        for ebn0_db in levels:
            n0 = 10 ** (-ebn0_db / 10) / code.rate
            llrs = 4 / n0 * (1 + _noise((count, code.n * code.field.degree), n0).real)  # of the zero word
            cells = []
            for label, decoder in decoders.items():
                decoder.prepare()
                time, (words, errors) = best_time(
                    on_one_core(functools.partial(decoder.decode_llrs, llrs, errors=True)), 1
                )
                lost = np.count_nonzero(np.asarray(words).any(axis=1) | (errors < 0))
                cells.append(f"{label}: {lost}, {seconds(time / count)}")
            yield Row(f"lost of {count} frames, {name} at {ebn0_db} dB", *cells, "")
