"""`Link`: its frames on the air, its error rates, and the decoders that it takes."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import skewcyclic as sc

from ..helpers import paper_code

CRC16 = "CRC-16/IBM-3740"


def bch128():
    return sc.BCH(127, 64).extend()


def over_r():
    return sc.design_code(sc.Ring(4), 15, 5)


def not_free():
    return sc.design_code(sc.Ring(2), 31, 7, 3)


def payloads(link, *shape):
    return np.random.default_rng(1).integers(256, size=(*shape, link.payload_bytes), dtype=np.uint8)


def noise(shape, n0, seed=2):
    return np.random.default_rng(seed).normal(0, (n0 / 2) ** 0.5, (*shape, 2)).view(complex)[..., 0]


def losses(link, ebn0_db, count):
    """The share of the frames that are not ok, and the number that are delivered wrongly."""
    sent = payloads(link, count)
    n0 = link.frame_samples / (8 * link.payload_bytes) * 10 ** (-ebn0_db / 10)
    received, ok = link.receive(link.transmit(sent) + noise((count, link.frame_samples), n0), n0)
    return 1 - ok.mean(), np.count_nonzero(ok & (received != sent).any(axis=1))


LINKS = {
    "BCH": lambda **options: sc.Link(bch128(), "16qam", CRC16, **options),
    "no CRC": lambda **options: sc.Link(bch128(), "bpsk", **options),
    "reflected, padded label": lambda **options: sc.Link(sc.BCH(127, 99), "64qam", "CRC-32", **options),
    "not systematic": lambda **options: sc.Link(sc.BCH(63, 36, systematic=False), "8psk", "CRC-5/USB", **options),
    "over R": lambda **options: sc.Link(over_r(), "qam", "CRC-12/UMTS", **options),
    "not free": lambda **options: sc.Link(not_free(), "qpsk", "CRC-8", **options),
    "interleaved": lambda **options: sc.Link(over_r().interleave(3), "32qam", CRC16, **options),
    "long": lambda **options: sc.Link(sc.ReedSolomon(255, 223).shorten(150), "16qam", "CRC-32", **options),
    "long, no CRC": lambda **options: sc.Link(sc.BCH(1023, 923), "qpsk", **options),
    "few words": lambda **options: sc.Link(sc.BCH(63, 10), "4pam", **options),
    "a user's Chase decoder": lambda **options: sc.Link(sc.ChaseDecoder(bch128()), "qpsk", CRC16, **options),
}


@pytest.mark.parametrize("options", [{}, {"interleave": True}, {"joint": False}], ids=str)
@pytest.mark.parametrize("name", LINKS)
def test_bytes_come_back_through_noise_and_fading(name, options):
    sender = LINKS[name](**options)
    link = pickle.loads(pickle.dumps(sender))
    sent = payloads(link, 2, 3)
    points = sender.transmit(sent)
    n0, gains = np.linspace(0.002, 0.004, link.frame_samples), noise(points.shape, 1, seed=3)
    gains[..., 1] = 0
    samples = gains * points + np.sqrt(n0) * noise(points.shape, 1)
    received, ok = link.receive(samples, n0, gains)
    assert np.array_equal(received, sent) and ok.shape == (2, 3) and ok.all() and received.dtype == np.uint8
    assert link.receive(samples[1, 2], n0, gains[1, 2]) == (sent[1, 2].tobytes(), True)
    assert np.array_equal(link.transmit(sent[1, 2].tobytes()), points[1, 2])
    assert not link.receive(noise(points.shape, 1), 0.5)[1].any()
    assert link.receive(link.transmit(sent[:0]), 1)[0].shape == (0, 3, link.payload_bytes)


@pytest.mark.parametrize("make", [bch128, over_r, not_free, lambda: sc.ReedSolomon(15, 11)])
@pytest.mark.parametrize(("name", "order"), [(CRC16, "big"), ("CRC-16/MODBUS", "little")])
def test_a_frame_is_the_encoding_of_the_payload_its_crc_and_zeros(make, name, order):
    code = make()
    link, image = sc.Link(code, "64qam", name), code.subfield_image()
    assert link.payload_bytes == (image.k - 16) // 8
    payload = payloads(link).tobytes()
    content = np.frombuffer(payload + sc.CRC(name)(payload).to_bytes(2, order), np.uint8)
    message = np.unpackbits(content, count=image.k, bitorder=order)
    assert np.array_equal(link.transmit(payload), sc.Constellation.qam(64).modulate_bits(image.encode(message)))


def test_joint_decoding_loses_far_fewer_frames_and_noise_seldom_passes():
    link = sc.Link(bch128(), "bpsk", CRC16)
    lost, wrong = losses(link, 2.5, 6000)
    assert lost < 0.01 and wrong == 0
    assert 0.04 < losses(sc.Link(bch128(), "bpsk", CRC16, joint=False), 2.5, 1500)[0] < 0.08
    for n0 in 1.5, 0.1:
        assert link.receive(noise((500, 128), n0), n0)[1].sum() <= 2
    assert not link.receive(np.zeros(128), 1.0)[1]


def test_a_simulation_of_its_decoder_has_its_loss():
    link = sc.Link(sc.BCH(63, 45).extend(), "qpsk", "CRC-8")
    channel = sc.GaussianChannel(3, "qpsk", soft=True)
    (point,) = sc.simulate(link.decoder, channel, max_frames=4000, target_errors=4000, seed=1)
    assert (point.k, point.length) == (32, 64) and point.fer == pytest.approx(losses(link, 3, 4000)[0], rel=0.2)


@pytest.mark.parametrize("crc", [None, "CRC-32"])
def test_a_long_code_gets_the_better_of_both_decoders(crc):
    code = sc.ReedSolomon(255, 223)
    link = sc.Link(code, "bpsk", crc)
    assert link.decoder.code is code and losses(link, 5.2, 40) == (0, 0) and losses(link, 2, 4) == (1, 0)
    assert losses(sc.Link(sc.ChaseDecoder(code), "bpsk", crc), 5.2, 40)[0] > 0.1
    samples = link.transmit(bytes(link.payload_bytes))
    samples[:128] *= -1.2  # 16 wrong symbols that look more reliable than the others
    assert link.receive(samples, 0.3)[0] == bytes(link.payload_bytes)
    assert not link.receive(0 * samples, 0.3)[1]


def test_a_users_soft_decoder_keeps_its_settings():
    decoder = sc.SoftDecoder(bch128(), 0.5, min_confidence=0.9999)
    joint = sc.Link(decoder, crc=CRC16).decoder
    assert (joint.code.k, joint.effort, joint.min_confidence) == (48, 0.5, 0.9999)
    assert sc.Link(decoder, crc=CRC16, joint=False).decoder is decoder
    only_against_noise = sc.Link(bch128(), crc=CRC16, min_confidence=None).decoder
    assert (only_against_noise.min_confidence, only_against_noise.false_alarm) == (None, 2**-16)


def test_a_crc_with_no_code_round_it_still_passes_clean_frames():
    link = sc.Link(sc.LinearCode(np.eye(40, dtype=int), 2), "bpsk", "CRC-8")
    assert link.receive(link.transmit(b"four"), 0.05) == (b"four", True)


def test_threads_share_a_link():
    link = sc.Link(bch128(), "qpsk", CRC16)
    sent = payloads(link, 200)
    samples = link.transmit(sent) + noise((200, 64), 0.7)
    received, ok = link.receive(samples, 0.7)
    with ThreadPoolExecutor(4) as pool:
        singles = list(pool.map(lambda row: link.receive(row, 0.7), samples))
    assert singles == [(row.tobytes(), flag) for row, flag in zip(received, ok.tolist(), strict=True)]


@pytest.mark.parametrize(
    ("call", "error", "text"),
    [
        (lambda link: link.transmit(b"short"), ValueError, r"has 6 bytes, not 5.*ljust\(6"),
        (lambda link: link.transmit(np.zeros((2, 7), np.uint8)), ValueError, "has 6 bytes, not 7"),
        (lambda link: link.transmit("skewed"), TypeError, "encode"),
        (lambda link: link.receive(np.zeros(64), 1), ValueError, r"has 32 samples.*reshape\(-1, 32\)"),
        (lambda link: link.receive(np.full(32, np.nan), 1), ValueError, "finite"),
        (lambda link: link.receive(np.zeros(32), 0.0), ValueError, "'n0'"),
        (lambda link: link.receive(np.zeros(32), 1, np.ones(31)), ValueError, "'gains'"),
        (lambda link: sc.Link(sc.BCH(15, 7)), ValueError, "has 7 bits, but one byte needs at least 8"),
        (lambda link: sc.Link(sc.BCH(31, 21), crc=CRC16), ValueError, "has 21 bits.*at least 24"),
        (lambda link: sc.Link(paper_code()), ValueError, "characteristic 2"),
        (lambda link: sc.Link(bch128(), "9qam"), ValueError, "not bits"),
        (lambda link: sc.Link(sc.BCH(15, 11).decoder), TypeError, "pass its .code"),
        (lambda link: sc.Link(bch128(), crc=16), TypeError, "'crc'"),
        (lambda link: sc.Link(bch128(), min_confidence=99), ValueError, "from 0 to 1"),
    ],
)
def test_bad_input(call, error, text):
    with pytest.raises(error, match=text):
        call(sc.Link(bch128(), crc=CRC16))
