"""`code.decode` corrects t errors or says that it does not, and its decoder depends on the code alone."""

import pickle

import numpy as np

import skewcyclic as sc
from skewcyclic._decoders import survey

from ..helpers import damage


def long_image():
    generator = sc.SkewPolyRing(3, 1)("u(x^20+x^18+2x^16+x^13+2x^12+x^8+2x^7+x^2+x+1)")
    return sc.SkewCyclicCode(242, generator).gray_image(2)


def test_a_long_image_reaches_t_before_its_distance_is_asked_for():
    image = long_image()
    messages = image.random_messages(50, seed=1)
    assert np.array_equal(image.decode(damage(image, image.encode(messages), 5)[0]), messages)
    assert image.decoder.radius == 5


def test_a_distance_that_was_computed_does_not_change_the_choice(monkeypatch):
    monkeypatch.setattr(survey, "SURVEY_WORDS", 0)
    fresh, used = long_image(), long_image()
    assert used._source._parent.d == 6
    assert used.decoder.radius == fresh.decoder.radius == pickle.loads(pickle.dumps(used)).decoder.radius == 4
