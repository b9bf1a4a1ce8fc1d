"""`BCH` and `ReedSolomon` against the classes of galois, and together with our other features."""

import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc

from ...helpers import damage

ATTRIBUTES = "n k t c field is_primitive is_narrow_sense is_systematic generator_poly parity_check_poly"


def gf(order, **options):
    """A field for which galois compiles nothing. Its own codes then compute in Python."""
    return galois.GF(order, compile="python-calculate", **options)


@pytest.fixture
def modes_kept():
    """Other tests share galois's classes, so each gets its mode back."""
    yield
    for field in galois.FieldArray.__subclasses__():
        if getattr(field, "ufunc_mode", None) == "python-calculate":
            field.compile("auto")


CASES = {
    "binary": ("BCH", lambda: ((15, 7), {})),
    "by d": ("BCH", lambda: ((15,), {"d": 4})),
    "c = 0": ("BCH", lambda: ((15,), {"d": 6, "c": 0})),
    "c = 3, not systematic": ("BCH", lambda: ((15,), {"d": 4, "c": 3, "systematic": False})),
    "other α": ("BCH", lambda: ((15, 5), {"alpha": 9})),
    "Matlab's modulus": ("BCH", lambda: ((127, 99), {})),
    "not primitive": ("BCH", lambda: ((21, 12), {"extension_field": gf(64)})),
    "ternary": ("BCH", lambda: ((26, 14), {"field": gf(3)})),
    "ternary, c = 2": ("BCH", lambda: ((13, None, 4, gf(3), None, None, 2, False), {})),
    "RS": ("ReedSolomon", lambda: ((15, 9), {})),
    "RS, c = 0, other α": ("ReedSolomon", lambda: ((15,), {"d": 6, "c": 0, "alpha": 4})),
    "RS, not systematic": ("ReedSolomon", lambda: ((15, 7), {"systematic": False, "c": 17})),
    "RS, not primitive": ("ReedSolomon", lambda: ((13, 7), {"field": gf(27)})),
    "RS, prime": ("ReedSolomon", lambda: ((30, 22, 9, gf(31), 11), {})),
    "RS, own modulus": ("ReedSolomon", lambda: ((15, 9), {"field": gf(16, irreducible_poly=25)})),
}


@pytest.mark.usefixtures("modes_kept")
@pytest.mark.parametrize("case", CASES)
def test_a_script_for_galois_changes_one_prefix(case, monkeypatch):
    for module in galois._codes._bch, galois._codes._reed_solomon:
        monkeypatch.setattr(module, "GF", gf)
    gf(2)
    name, make_arguments = CASES[case]
    arguments, options = make_arguments()
    theirs = getattr(galois, name)(*arguments, **options)
    ours = pickle.loads(pickle.dumps(getattr(sc, name)(*arguments, **options)))

    for attribute in ATTRIBUTES.split() + ["extension_field"] * (name == "BCH"):
        assert getattr(ours, attribute) == getattr(theirs, attribute), attribute
    for attribute in "G", "H", "alpha", "roots":
        mine, other = getattr(ours, attribute), getattr(theirs, attribute)
        assert type(mine) is type(other) and np.array_equal(mine, other), attribute
    assert (ours.designed_distance, ours.decoder.radius) == (theirs.d, theirs.t)

    rng = np.random.default_rng(1)
    for left_out in 0, 1, ours.k - 1:
        messages = ours.random_messages(4, rng)[:, left_out:]
        words = ours.encode(messages)
        assert np.array_equal(words, theirs.encode(messages)) and np.array_equal(ours.encode(messages[0]), words[0])
        if ours.is_systematic:
            assert np.array_equal(ours.encode(messages, "parity"), theirs.encode(messages, "parity"))
        for errors, erasures in (ours.t, 0), (ours.t - 1, 2):
            received = sc.FixedErrorChannel(errors)(words, seed=rng)
            mask = np.cumsum(received == words, axis=1) <= erasures if erasures else None
            mask = mask if mask is None else mask & (received == words)
            assert np.array_equal(ours.detect(received), theirs.detect(received))
            for output in "message", "codeword":
                mine, other = (code.decode(received, mask, output, True) for code in (ours, theirs))
                assert np.array_equal(mine[0], other[0]) and np.array_equal(mine[1], other[1])
        message, count = ours.decode(words[0].tolist(), errors=True)
        assert np.array_equal(message, messages[0]) and type(count) is int


@pytest.mark.parametrize("systematic", [True, False])
@pytest.mark.parametrize(
    "make", [lambda **options: sc.BCH(63, 30, **options), lambda **options: sc.ReedSolomon(15, 11, **options)]
)
def test_short_words_are_those_of_the_shortened_code_also_past_the_radius(make, systematic):
    code = make(systematic=systematic)
    short = code.shorten(7)
    messages = short.random_messages((20, 30), seed=1)
    assert np.array_equal(code.encode(messages), short.encode(messages))
    received = sc.FixedErrorChannel(code.t + 1)(short.encode(messages), seed=2)
    for output in "message", "codeword":
        ours, theirs = (
            call(received, None, output, True) for call in (code.decode, sc.BerlekampMasseyDecoder(short).decode)
        )
        assert np.array_equal(ours[0], theirs[0]) and np.array_equal(ours[1], theirs[1]) and (ours[1] < 0).any()
    assert np.array_equal(code.syndrome(code.G), np.zeros((code.k, code.n - code.k)))


def test_it_decodes_to_the_designed_distance_and_d_is_the_true_one():
    golay = sc.BCH(23, 12)
    assert (golay.designed_distance, golay.t, golay.d) == (5, 2, 7)
    received = damage(golay, golay.encode(golay.random_messages(20, seed=1)), 3)[0]
    for decoder in golay.decoder, sc.BerlekampMasseyDecoder(golay):
        assert (pickle.loads(pickle.dumps(decoder)).decode(received, errors=True)[1] == -1).all()
    assert sc.InformationSetDecoder(golay).radius == golay.extend().decoder.radius == 3
    assert pickle.loads(pickle.dumps(sc.BCH(255, d=20).decoder)).radius == 9


@pytest.mark.parametrize("systematic", [True, False])
def test_a_long_code_and_those_made_from_it_decode_with_no_warning(systematic):
    parent = sc.BCH(8191, 8087, systematic=systematic)
    for code in parent, parent.shorten(3991), parent.interleave(2):
        messages = code.random_messages(3, seed=1)
        assert np.array_equal(code.decode(damage(code, code.encode(messages), 8)[0]), messages)


def test_it_is_a_linear_code_like_any_other():
    code = sc.BCH(15, 7)
    same = sc.design_code(sc.OrePolyRing(2), 15, 5, first_root=1)
    assert code == same == sc.BCH(15, 7, systematic=False) and hash(code) == hash(same)
    assert np.array_equal(code.dual().G, code.H) and code.dual() == same.dual() and type(code + code) is sc.LinearCode
    assert code.weight_distribution() == same.weight_distribution() and code.is_equivalent(sc.BCH(15, 7, alpha=9))
    (point,) = sc.simulate(code, sc.SymmetricChannel(0.1), seed=1)
    assert point.label == "BCH [15, 7]" and point.fer == pytest.approx(sc.exact_fer(code, point.channel), rel=0.3)
    assert repr(code) == "<BCH [15, 7] over GF(2), designed distance 5>"


@pytest.mark.parametrize(
    ("make", "size"),
    [
        (lambda: sc.BCH(15, d=5, field=4), (15, 9, 5)),
        (lambda: sc.BCH(47, 24), (47, 24, 5)),
        (lambda: sc.BCH(6, 4, field=7), (6, 4, 3)),
        (lambda: sc.BCH(7, 7), (7, 7, 1)),
        (lambda: sc.BCH(7, 1), (7, 1, 7)),
        (lambda: sc.BCH(1, 1), (1, 1, 1)),
        (lambda: sc.ReedSolomon(7, 7), (7, 7, 1)),
        (lambda: sc.ReedSolomon(255, 254), (255, 254, 2)),
    ],
)
def test_sizes_at_the_edges(make, size):
    code = pickle.loads(pickle.dumps(make()))
    assert (code.n, code.k, code.designed_distance) == size and code.H.shape == (code.n - code.k, code.n)
    messages = code.random_messages(5, seed=1)
    assert np.array_equal(code.decode(damage(code, code.encode(messages), code.t)[0]), messages)
    assert not code.syndrome(code.encode(messages)).any()


@pytest.mark.parametrize(
    ("call", "error", "text"),
    [
        (lambda: sc.BCH(255, 200), ValueError, "The nearest have k = 199 and 207"),
        (lambda: sc.BCH(15), ValueError, "Give the dimension"),
        (lambda: sc.BCH(15, 7, 7), ValueError, "gives k = 5, not 7"),
        (lambda: sc.BCH(15, d=15, c=0), ValueError, "Use d = 8 or less"),
        (lambda: sc.BCH(128, 64), ValueError, r"Use extend\(\)"),
        (lambda: sc.BCH(15, 7, alpha=8), ValueError, "must have the order 15"),
        (lambda: sc.BCH(15, 7, alpha=0), ValueError, "must have the order 15"),
        (lambda: sc.BCH(15, 7, alpha=16), ValueError, r"one element of GF\(16\)"),
        (lambda: sc.BCH(15, 7, extension_field=8), ValueError, "no element of the order 15"),
        (lambda: sc.BCH(8, 4, field=3, extension_field=16), ValueError, r"an extension of GF\(3\)"),
        (lambda: sc.BCH(131, d=3), ValueError, "design_code"),
        (lambda: sc.ReedSolomon(204, 188), ValueError, r"shorten\(51\)"),
        (lambda: sc.ReedSolomon(15, 9, 6), ValueError, "gives k = 10"),
        (lambda: sc.BCH(15, 7).encode([]), ValueError, "from 1 to 7 symbols"),
        (lambda: sc.BCH(15, 7).decode([0] * 8), ValueError, "from 9 to 15 symbols"),
        (lambda: sc.BCH(15, 7).decode([0] * 16), ValueError, "15 symbols"),
        (lambda: sc.BCH(15, 7).decode([0] * 10, [False] * 15), ValueError, "shape of the words"),
        (lambda: sc.BCH(15, 7, systematic=False).encode([1], "parity"), ValueError, "systematic"),
    ],
)
def test_bad_input(call, error, text):
    with pytest.raises(error, match=text):
        call()
