"""Construction X, against its set of words."""

import itertools
import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import guarantee_of

from .... import reference
from ....helpers import codewords, damage, integers, paper_code, random_code


def random_parts(q, seed):
    rng = np.random.default_rng(seed)
    code = random_code(q, 4, 14, seed)
    subcode = sc.LinearCode(reference.matmul(rng.integers(q, size=(seed % 4, code.k)), integers(code.G), q), q)
    codimension = code.k - subcode.k
    tails = (random_code(q, codimension, codimension + 3, tail_seed) for tail_seed in itertools.count(seed))
    return code, subcode, next(tail for tail in tails if tail.k == codimension)


def bch_chain():
    F = sc.OrePolyRing(2)
    code, subcode = sc.design_code(F, 1023, 21), sc.design_code(F, 1023, 25)
    return code, subcode, sc.design_code(F, 31, 5).shorten(1)


@pytest.mark.parametrize("q", [2, 3, 4, 5])
@pytest.mark.parametrize("seed", range(4))
def test_the_tail_names_the_coset(q, seed):
    code, subcode, tail = random_parts(q, seed)
    longer = sc.construction_x(code, subcode, tail)
    words = integers(codewords(longer))
    fronts, tails = words[:, : code.n], words[:, code.n :]
    assert (sc.LinearCode(fronts, q), sc.LinearCode(tails, q), longer.k) == (code, tail, code.k)
    assert sc.LinearCode(fronts[~tails.any(axis=1)], q) == subcode
    least = min(subcode.d if subcode.k else longer.n, code.d + tail.d)
    assert longer.distance_bounds(timeout=0).lower >= least
    assert longer.d == reference.least_weight(reference.weight_counts(words)) >= least


@pytest.mark.parametrize("q", [2, 3, 4, 5])
@pytest.mark.parametrize("seed", range(4))
def test_the_parts_correct_up_to_the_bound(q, seed):
    code, subcode, tail = random_parts(q, seed)
    longer = sc.construction_x(code, subcode, tail)
    decoder, distance = sc.InheritedDecoder(longer), min(subcode.d if subcode.k else longer.n, code.d + tail.d)
    assert guarantee_of(decoder).corrector.distance == distance
    sent = longer.encode(longer.random_messages(200, seed))
    for errors in range(decoder.radius + 1):
        received, erased = damage(longer, sent, errors, distance - 1 - 2 * errors, seed)
        decoded, counts = decoder.decode(received, erased, "codeword", errors=True)
        assert (counts == errors).all() and np.array_equal(decoded, sent)


def test_a_long_code_is_decoded_through_its_parts():
    longer = sc.construction_x(*bch_chain())
    assert (longer.n, longer.k, longer.decoder.radius) == (1053, 923, 12)
    messages = longer.random_messages(20, seed=1)
    for front_errors in (12, 10):  # the front alone corrects 10
        received = np.array(longer.encode(messages))
        received[:, 5 : 5 + front_errors] ^= 1
        received[:, 1023 : 1035 - front_errors] ^= 1
        decoded, counts = longer.decoder.decode(received, errors=True)
        assert np.array_equal(decoded, messages) and (counts == 12).all()
    assert guarantee_of(pickle.loads(pickle.dumps(longer.decoder))).summary == "designed distance 25"


def test_it_is_pickled_and_simulated_as_its_parts(tmp_path):
    longer = sc.construction_x(*random_parts(3, 2))
    again = pickle.loads(pickle.dumps(longer))
    assert np.array_equal(again.G, longer.G) and sc.InheritedDecoder(again).radius == sc.InheritedDecoder(longer).radius
    options = {"target_errors": None, "seed": 1, "checkpoint": tmp_path / "run.json"}
    sc.simulate(longer, sc.SymmetricChannel(0.2), max_frames=100, **options)
    assert sc.simulate(again, sc.SymmetricChannel(0.2), max_frames=200, **options)[0].frames == 200


def test_codes_that_do_not_fit_are_refused():
    code, subcode, tail = random_parts(3, 2)
    for arguments, error, cause in [
        ((subcode, code, tail), ValueError, "swap the two"),
        ((code, code, tail), ValueError, "be smaller"),
        ((code, random_code(3, 2, 14, seed=9), tail), ValueError, "must lie in"),
        ((code, subcode.extend(), tail), ValueError, "must lie in"),
        ((code, subcode, random_code(3, 3, 9)), ValueError, "the dimension 4 − 2 = 2, not 3"),
        ((code, subcode, random_code(5, 2, 5)), TypeError, "one field"),
        ((paper_code(), subcode, tail), TypeError, "gray_image"),
    ]:
        with pytest.raises(error, match=cause):
            sc.construction_x(*arguments)
