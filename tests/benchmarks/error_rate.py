"""`best_linear_code(criterion="error rate")` against a random code and a shortened extended BCH code, by simulation."""

import math

import numpy as np

import skewcyclic as sc

from ..helpers import random_code
from .measure import Row, best_time, seconds

SIZES = [
    *[(32, 8), (32, 16), (32, 24), (48, 12), (48, 24), (48, 36), (64, 32), (72, 48), (80, 40), (96, 24), (96, 72)],
    *[(104, 78), (128, 64), (128, 112), (136, 68), (160, 120), (200, 150), (200, 180), (256, 192), (256, 232)],
]
ERRORS = 400


def shortened_extended_bch(n, k):
    """That of the largest designed distance with the dimension k or more, and a random subcode if it has more."""
    length = 2 ** math.ceil(math.log2(n))
    best = None
    for d in range(1, length - 1, 2):
        parent = sc.BCH(length - 1, d=d)
        if parent.k - (length - n) < k:
            break
        best = parent
    if best is None:
        return None
    code = best.extend().shorten(length - n)
    mixing = np.hstack([np.eye(k, dtype=int), np.random.default_rng(1).integers(2, size=(k, code.k - k))])
    return sc.LinearCode(mixing @ np.asarray(code.G) % 2, 2)


def _where_one_frame_in_a_hundred_is_lost(code):
    tenths_of_a_db = range(0, 80, 2)
    channels = (sc.GaussianChannel(tenths / 10, "bpsk", soft=True) for tenths in tenths_of_a_db)
    return next(channel for channel in channels if sc.normal_approximation(code, channel) < 5e-3)


def codes_for_links(options):
    for n, k in SIZES:
        time, ours = best_time(lambda n=n, k=k: sc.best_linear_code(2, n, k, criterion="error rate"), 1)
        codes = {"ours": ours, "distance": sc.best_linear_code(2, n, k), "random": random_code(2, k, n)}
        codes["BCH"] = shortened_extended_bch(n, k)
        channel = _where_one_frame_in_a_hundred_is_lost(ours)
        decoders = {name: sc.SoftDecoder(code) for name, code in codes.items()}
        results = sc.simulate(decoders, channel, target_errors=ERRORS * options.scale, seed=1)
        fer = {point.label: point.fer for point in results}
        noise = 3 * math.sqrt(2 / (ERRORS * options.scale))
        yield Row(
            f"[{n},{k}] for a link, found in {seconds(time)}, at {channel.ebn0_db} dB; largest d, random, BCH",
            f"FER {fer['ours']:.1e}",
            "",
            ", ".join(f"{fer[name] / fer['ours']:.2f}×" for name in ("distance", "random", "BCH")),
            "no fewer errors" + " MISSED" * (min(fer["random"], fer["BCH"]) < (1 - noise) * fer["ours"]),
        )
