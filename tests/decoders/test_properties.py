"""What every decoder does for any code, after any chain of derivations."""

import numpy as np
from hypothesis import assume, given

import skewcyclic as sc
from skewcyclic._decoders.base import space_of
from skewcyclic._spaces.modifications import is_interleaved

from ..helpers import codewords, damage, integers, order
from ..strategies import SEEDS, codes, hard_decoders


@given(codes(), SEEDS)
def test_every_hard_decoder_corrects_errors_and_erasures_up_to_its_radius(code, seed):
    messages = code.random_messages(12, seed)
    words = code.encode(messages)
    # An interleaved code is decoded word by word, whatever a later step adds to its distance.
    assert code.decoder.radius == code.t or is_interleaved(space_of(code))
    for decoder in hard_decoders(code):
        assert decoder.radius <= code.t
        for errors in range(decoder.radius + 1):
            decoded, counts = decoder.decode(damage(code, words, errors, seed=seed)[0], errors=True)
            assert np.array_equal(integers(decoded), integers(messages)) and set(counts) == {errors}, decoder
        erasures = 2 * (decoder.radius - (errors := decoder.radius // 2))
        decoded = decoder.decode(*damage(code, words, errors, erasures, seed))
        assert np.array_equal(integers(decoded), integers(messages)), decoder


@given(codes(most_words=300), SEEDS)
def test_ordered_statistics_of_the_full_order_give_the_likeliest_codeword(code, seed):
    assume(code.k > 0)
    log_likelihoods = np.random.default_rng(seed).normal(size=(5, code.n, order(code)))
    words = integers(codewords(code))
    likeliest = words[log_likelihoods[:, np.arange(code.n), words].sum(axis=2).argmax(axis=1)]
    decoded = sc.OrderedStatisticsDecoder(code, code.k).decode(log_likelihoods, output="codeword")
    assert np.array_equal(integers(decoded), likeliest)
