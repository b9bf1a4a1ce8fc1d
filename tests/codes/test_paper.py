"""Every example of the paper, with the true values where it errs."""

import numpy as np
import pytest

import skewcyclic as sc

from ..helpers import LENGTH_8, LENGTH_12, S3, worked_example


@pytest.mark.parametrize(
    ("p", "n", "generator", "ell", "parameters"),
    [
        (3, 8, LENGTH_8, 2, (16, 10, 4)),
        (3, 6, "x^4 + 2x^3 + 2ux^2 + x + u + 2", 2, (12, 4, 6)),
        (3, 6, "x^4 + 2x^3 + 2ux^2 + x + u + 2", 3, (18, 4, 11)),
        (3, 11, "x^6 + x^4 + 2x^3 + 2x^2 + 2x + 1", 2, (22, 10, 6)),
        (3, 12, LENGTH_12, 2, (24, 14, 6)),
        (5, 6, "x^4 + (3u+4)x^3 + 4ux^2 + (2u+1)x + u + 4", 3, (18, 4, 12)),
        (5, 18, "x^3 + 2ux + 3u + 1", 2, (36, 30, 2)),
    ],
)
def test_gray_images(p, n, generator, ell, parameters):
    code = sc.SkewCyclicCode(n, sc.SkewPolyRing(p, s=-1)(generator))
    image = code.gray_image(ell)
    assert (image.n, image.k, image.d) == parameters and code.case == 2
    assert code in [finding.code for finding in sc.catalogue(p, *parameters[:2], source="paper")]


def test_the_code_of_length_18_has_words_of_weight_two():
    S = sc.SkewPolyRing(5)
    code = sc.SkewCyclicCode(18, S("x^3 + 2ux + 3u + 1"))
    assert S("x^6 - 1") in code and code.gray_image(2).weight_distribution()[2] == 144


def test_partaker():
    S = sc.SkewPolyRing(7, s=3)
    assert S("1 + x + x^2").partaker() == S("1 + 3x + 9x^2")
    assert S("ux^2 + x").partaker().degree == 1


def test_centre():
    S = sc.SkewPolyRing(7, s=2)
    assert [(S.x**n - 1).is_central for n in range(1, 7)] == [False, False, True, False, False, True]


def test_worked_example():
    code = worked_example(systematic=False)
    R, S = code.ring, code.parent
    message, word = R(["1+u", "3u", "4+2u", "2", "2"]), R(["1+u", "2", "1+u", "4+4u", "3", "4+3u"])
    assert (code.case, code.type, code.size, code.d) == (3, (3, 2), 5**8, 2)
    assert np.array_equal(code.encode(message), word)
    assert S(word) == S(message[:3]) * S("x^3 + 2x^2 + (2+u)x + 1 + u") + S("u(2x + 2)(x + 1)")
    recovered, remainder = code.recover_by_division(word)
    assert np.array_equal(recovered, message) and not remainder.any()

    received = word + R(["u", 0, 0, 0, 0, 0])
    assert code.recover_by_division(received)[1].any() and code.decode(received, errors=True)[1] == -1
    assert np.array_equal(code.decode(received, erasures=np.arange(6) == 0), message)
    rivals = R.Identity(6) * R(["u", "-u"] * 3)
    assert (code.syndrome(rivals) == code.syndrome(received)).all()


def test_length_four():
    assert sum(code.type[0] == 0 for code in sc.iter_codes(S3, 4)) == 8
    assert sc.SkewCyclicCode(4, S3("u(x^2 + 2)")).H.shape == (4, 4)
    f = S3("(1+u)x^2 + 1 + 2u")
    assert S3("x^4 - 1") % f == S3("2u")
    with pytest.warns(UserWarning, match="does not right-divide"):
        code = sc.SkewCyclicCode(4, f)
    assert code.generators == (S3("x^2 + 1"), S3.u) and code.size == 3**6
