"""Generators as tables print them are read by `from_digits`, and nowhere else pass in silence."""

import pickle

import galois
import numpy as np
import pytest

import skewcyclic as sc

from ...helpers import S3

F2, F3 = sc.OrePolyRing(2), sc.OrePolyRing(3)


@pytest.mark.parametrize(
    ("ring", "arguments", "text"),
    [
        (F2, ("1011",), "x^3 + x + 1"),
        (F2, ("0110 1", None, "asc"), "x^4 + x^2 + x"),
        (F2, ("13", 8), "x^3 + x + 1"),
        (F2, ("0o13", 8, "asc"), "x^3 + x^2 + 1"),
        (F2, ("0x11021", 16), "x^16 + x^12 + x^5 + 1"),
        (F2, ("0b", 16), "x^3 + x + 1"),
        (F2, ("0b1", 16), "x^7 + x^5 + x^4 + 1"),
        (F2, ("0", 8), "0"),
        (sc.SkewPolyRing(2), ("B", 16), "x^3 + x + 1"),
        (S3, ("1021",), "x^3 + 2x + 1"),
        (sc.OrePolyRing(4), ("123",), "x^2 + αx + α^2"),
        (sc.OrePolyRing(13), ("1aC",), "x^2 + 10x + 12"),
    ],
)
def test_from_digits(ring, arguments, text):
    assert ring.from_digits(*arguments) == ring(text)


def test_tables_give_their_codes():
    assert sc.CyclicCode(23, F2.from_digits("5343", base=8)).d == 7
    assert sc.QuasiTwistedCode(4, [F3.from_digits(row) for row in ("1000", "1101", "1121")]).d == 6


@pytest.mark.parametrize(
    ("ring", "arguments", "cause"),
    [
        (F2, ("5343",), "'5', which is no digit below 2.*base=8"),
        (F2, ("18", 8), "'8', which is no digit below 8"),
        (F2, ("-1", 16), "'-'"),
        (F2, ("13", 10), "'base' must be 2, 8 or 16"),
        (F2, (" ",), "empty"),
        (F2, (0o13, 8), "in quotes"),
        (F2, ("1", None, "up"), "'order' must be 'desc' or 'asc'"),
        (F2, ("F" * 20_000, 16), "80,000 coefficients"),
        (F3, ("13", 8), "'base' is for bits"),
        (sc.OrePolyRing(4), ("1ab",), "'a'.*give the ring a list"),
        (sc.OrePolyRing(13), ("1 10 2",), "spaces"),
    ],
)
def test_an_error_names_the_cause(ring, arguments, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        ring.from_digits(*arguments)


@pytest.mark.parametrize("ring", [F2, F3, S3, sc.SkewPolyRing(5)], ids=repr)
@pytest.mark.parametrize("typed", ["1011", " g = 10; ", "01", 0x769, np.int64(11), 5, 2**20000 + 1], ids=lambda x: "")
def test_digits_that_become_a_constant_get_a_warning(ring, typed):
    with pytest.warns(UserWarning, match="is the constant.*from_digits") as caught:
        f = ring(typed)
    assert len(caught) == 1 and caught[0].filename == __file__
    assert f == (int(typed.strip(" g=;")) if isinstance(typed, str) else typed)


def test_the_entries_of_a_quasi_twisted_code_get_it_too():
    with pytest.warns(UserWarning, match="from_digits") as caught:
        sc.QuasiTwistedCode(4, [F3(1), "1101", 1121])
    assert len(caught) == 2


def test_a_run_of_letters_gets_it_too():
    with pytest.warns(UserWarning, match="'1aa' is the constant α\\^2"):
        sc.OrePolyRing(4)("1aa")


@pytest.mark.parametrize("typed", ["0xa", "0x11021", "0o13", "1 0 1", "1101", "1a0b", 1101])
def test_digits_that_are_refused_get_the_same_advice(typed):
    with pytest.raises(ValueError, match="from_digits"):
        sc.OrePolyRing(4)(typed)


@pytest.mark.parametrize(
    "make",
    [
        lambda: sc.CyclicCode(4, sc.OrePolyRing(13)("11")),
        lambda: sc.polynomial_code(sc.OrePolyRing(13)(12), 4),
        lambda: sc.SkewCyclicCode(4, S3("1 + u"), systematic=False),
    ],
)
def test_an_element_as_the_only_generator_gets_a_warning(make):
    with pytest.warns(UserWarning, match="generates the whole space.*from_digits") as caught:
        code = make()
    assert len(caught) == 1 and caught[0].filename == __file__
    assert code.rate == 1 and pickle.loads(pickle.dumps(code)) == code


def test_plain_constants_and_arithmetic_stay_silent():
    f = F3("4x + 10")
    assert f * 5 == 5 * f == -f and f + 10 == f + F3(-2) and divmod(f, 5) == (-f, 0) and F3(1) == 4
    assert [sc.SkewCyclicCode(7, S3(c)).dimension for c in (1, "1", 0, "0", "u", "2u")] == [14, 14, 0, 0, 7, 7]
    assert F2(galois.Poly.Degrees([3, 1, 0])) == F2([1, 0, 1, 1])
