"""An exact rate is that of the decoder as it runs, for every decoder on every derived code."""

import itertools

import numpy as np
import pytest
import scipy.stats

import skewcyclic as sc

from ..helpers import S3, paper_code

F3 = sc.OrePolyRing(3)
PARENTS = {
    "BCH": lambda: sc.design_code(F3, 26, 7),
    "long BCH": lambda: sc.design_code(F3, 80, 7),
    "Reed-Solomon": lambda: sc.design_code(sc.OrePolyRing(8, 0), 7, 4),
    "over R": lambda: sc.design_code(S3, 13, 5),
    "image": lambda: paper_code().gray_image(2),
}
STEPS = [("shorten", 2), ("puncture", 1), ("extend",), ("interleave", 2)]
INTERLEAVE = STEPS[-1]
CHAINS = (
    [[step] for step in STEPS] + [[step, INTERLEAVE] for step in STEPS] + [[INTERLEAVE, step] for step in STEPS[:3]]
)
DECODERS = [
    lambda code: code.decoder,
    sc.BerlekampMasseyDecoder,
    sc.TwoStageDecoder,
    lambda code: sc.SyndromeDecoder(code, 2, max_bytes=2**20),
    *(
        lambda code, more=more: sc.InformationSetDecoder(code, code.decoder.radius + more, max_words=3e5)
        for more in (-1, 0, 1)
    ),
]


def assert_it_agrees(decoder, probability, frames):
    rate = sc.exact_fer(decoder, probability)
    (point,) = sc.simulate(decoder, sc.SymmetricChannel(probability), max_frames=frames, target_errors=None, seed=1)
    low, high = scipy.stats.binom.interval(1 - 1e-6, frames, rate)
    assert low <= point.frame_errors <= high, decoder


def test_information_sets_on_an_interleaved_code():
    parent = PARENTS["long BCH"]()
    decoder = sc.InformationSetDecoder(parent.interleave(2))
    assert sc.exact_fer(decoder, 0.025) == pytest.approx(1 - scipy.stats.binom.cdf(3, 80, 0.025) ** 2)
    assert_it_agrees(decoder, 0.025, 4000)
    profile = sc.sample_by_weight(decoder, max_weight=8, max_frames=2000, seed=1)
    low, high = profile.fer_interval(np.array([1e-3]))
    assert low <= sc.exact_fer(decoder, 1e-3) <= high


@pytest.mark.parametrize("name", PARENTS)
def test_it_agrees_with_a_simulation_or_is_refused(name, monkeypatch):
    # Past t an exact rate needs a table. One of a gigabyte would take seconds, and show no more.
    monkeypatch.setitem(sc.SyndromeDecoder.__init__.__kwdefaults__, "max_bytes", 2**24)
    agreed = 0
    for chain, make_decoder in itertools.product(CHAINS, DECODERS):
        code = PARENTS[name]()
        for method, *arguments in chain:
            code = getattr(code, method)(*arguments)
        try:
            decoder = make_decoder(code)
            sc.exact_fer(decoder, 0.1)
        except ValueError:
            continue
        assert_it_agrees(decoder, (decoder.radius + 1) / code.n, 400)
        agreed += 1
    assert agreed >= 25


def test_a_point_keeps_the_exact_rate_where_there_is_one():
    code = sc.BCH(15, 7)
    channels = [sc.SymmetricChannel(0.1), sc.GaussianChannel(3, "bpsk", soft=True), sc.GaussianChannel(3, "16qam")]
    channels += [sc.FixedErrorChannel(1)]
    for decoder in code, sc.SyndromeDecoder(code), sc.InformationSetDecoder(code, 3), code.interleave(2):
        rates = [point.exact_fer for point in sc.simulate(decoder, channels, max_frames=10)]
        assert rates == [*sc.exact_fer(decoder, channels[:2]), None, None]
    assert sc.simulate(sc.SoftDecoder(code), channels[1], max_frames=10)[0].exact_fer is None
