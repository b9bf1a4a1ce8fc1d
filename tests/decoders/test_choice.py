"""`code.decode` corrects t errors or says that it does not, and its decoder depends on the code alone."""

import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._decoders import costs, distance_estimate
from skewcyclic._decoders.base import space_of
from skewcyclic._decoders.tables import leaders

from ..helpers import ROOT, S3, damage, python


def long_image():
    generator = sc.SkewPolyRing(3, 1)("u(x^20+x^18+2x^16+x^13+2x^12+x^8+2x^7+x^2+x+1)")
    return sc.SkewCyclicCode(242, generator).gray_image(2)


def test_a_long_image_reaches_t_before_its_distance_is_asked_for():
    image = long_image()
    messages = image.random_messages(50, seed=1)
    assert np.array_equal(image.decode(damage(image, image.encode(messages), 5)[0]), messages)
    assert image.decoder.radius == 5


def test_a_distance_that_was_computed_does_not_change_the_choice(monkeypatch):
    monkeypatch.setattr(distance_estimate, "WORDS_TO_SETTLE", 0)
    fresh, used = long_image(), long_image()
    assert used._origin.arguments[0].d == 6
    assert used.decoder.radius == fresh.decoder.radius == pickle.loads(pickle.dumps(used)).decoder.radius == 4


@pytest.mark.parametrize("p", [3, 5, 7])
def test_catalogue_codes_decode_to_t_in_little_memory(p):
    findings = sc.catalogue(p)
    sample = [findings[i] for i in np.random.default_rng(p).choice(len(findings), 8, replace=False)]
    hardest = {3: [(80, 40), (36, 8), (80, 44), (112, 76)], 5: [(44, 23), (62, 33)], 7: [(56, 30), (14, 4)]}[p]
    for finding in sample + [sc.best_code(p, *size) for size in hardest]:
        for code, d in [(finding.image, finding.d), (finding.code, finding.code.d)]:
            t, messages = (d - 1) // 2, code.random_messages(30, seed=1)
            assert code.decoder.radius == t, finding
            assert np.array_equal(code.decode(damage(code, code.encode(messages), t)[0]), messages)
            assert np.array_equal(
                code.decode(*damage(code, code.encode(messages), t // 2, d - 1 - t // 2 * 2)),
                messages,
            )
            if isinstance(code.decoder, sc.SyndromeDecoder):
                assert leaders.table_bytes(space_of(code), sum(code.decoder.coset_weights)) < 40e6


def test_an_extended_bch_code_decodes_to_t():
    G = np.asarray(sc.design_code(sc.Ring(2), 63, 23).torsion_code().G)
    code = sc.LinearCode(np.column_stack([G, G.sum(axis=1) % 2]), 2)
    messages = code.random_messages(500, seed=1)
    assert np.array_equal(code.decode(damage(code, code.encode(messages), 11)[0]), messages)
    assert (code.n, code.k, code.d, code.decoder.radius) == (64, 16, 24, 11)


def decode_a_word(code):
    return code.decode(code.encode(code.random_messages(seed=1)))


def out_of_reach():
    return sc.LinearCode(np.random.default_rng(1).integers(3, size=(70, 140)), 3)


@pytest.mark.parametrize("use", [decode_a_word, lambda code: sc.exact_fer(code, 0.01)])
@pytest.mark.parametrize("make", [out_of_reach, lambda: sc.design_code(S3, 242, 25)])
def test_a_radius_that_is_not_known_to_be_t_gets_one_warning(make, use):
    code = make()
    assert code.decoder.radius >= 4 and sc.exact_fer(code.decoder, 0.01) > 0
    with pytest.warns(UserWarning, match=rf"radius {code.decoder.radius}, t may be up to \d+") as caught:
        use(code), use(code), decode_a_word(code)
    assert len(caught) == 1 and caught[0].filename == __file__


def test_a_radius_below_t_gets_a_warning_and_is_what_it_corrects(monkeypatch):
    monkeypatch.setattr(costs, "LONGEST_SEARCH", 10**5)
    code = sc.best_code(3, 80, 40).image
    messages = code.random_messages(50, seed=1)
    with pytest.warns(UserWarning, match="radius 5, below t = 8"):
        assert np.array_equal(code.decode(damage(code, code.encode(messages), 5)[0]), messages)
    assert (code.decode(damage(code, code.encode(messages), 6)[0], errors=True)[1] == -1).all()


def test_the_choice_does_not_depend_on_what_was_imported():
    """A decoder that is not registered would be passed over in silence, so any code must import them all."""
    files = [
        path for path in (ROOT / "skewcyclic" / "_decoders").rglob("*.py") if ".register" in path.read_text("utf-8")
    ]
    registering = {".".join(path.relative_to(ROOT).with_suffix("").parts) for path in files}
    imported = python("import sys; from skewcyclic import LinearCode; print(*sys.modules)").split()
    assert len(registering) >= 5 and registering <= set(imported)
