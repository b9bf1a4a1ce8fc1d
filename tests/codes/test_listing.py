import collections
import csv
import itertools

import pytest

import skewcyclic as sc

from .. import reference
from ..helpers import DATA, S3

SMALL = [(2, 1, 8), (3, 2, 4), (3, 2, 6), (3, 1, 6), (3, 2, 5), (5, 2, 4), (5, 2, 6), (7, 2, 3)]


def test_counts_are_those_found_by_brute_force():
    for row in csv.DictReader((DATA / "counts.csv").read_text().splitlines()):
        p, n, s, codes, free = map(int, row.values())
        S = sc.SkewPolyRing(p, s)
        assert [sc.count_codes(S, n, free=kind) for kind in (None, True, False)] == [codes, free, codes - free]
        assert sum(sc.count_codes(S, n, dimension) for dimension in range(2 * n + 1)) == codes


@pytest.mark.parametrize(("p", "s", "n"), SMALL)
def test_each_code_comes_once_and_filters_are_the_properties(p, s, n):
    S = sc.SkewPolyRing(p, s)
    codes = list(sc.iter_codes(S, n))
    assert len(set(codes)) == len(codes) == sc.count_codes(S, n)
    assert all(sc.SkewCyclicCode(n, *code.generators) == code for code in codes)
    facts = {
        code: {name: getattr(code, f"is_{name}") for name in ("free", "self_orthogonal", "self_dual", "lcd")}
        | {"dimension": code.dimension}
        for code in codes
    }
    filters = [{name: value} for name in ("free", "self_orthogonal", "self_dual", "lcd") for value in (True, False)]
    filters += [{"dimension": n - 1, "free": False}, {"self_orthogonal": True, "self_dual": False, "free": False}]
    for options in [*filters, {"lcd": True, "dimension": 2}, {"lcd": True, "free": False}]:
        expected = {code for code in codes if options.items() <= facts[code].items()}
        listed = list(sc.iter_codes(S, n, **options))
        assert set(listed) == expected and len(listed) == len(expected) == sc.count_codes(S, n, **options)
        if expected:
            assert sc.random_code(S, n, seed=1, **options) in expected
        else:
            with pytest.raises(ValueError, match="No code"):
                sc.random_code(S, n, **options)


@pytest.mark.parametrize("degree", [0, 1, 2, 3])
def test_right_divisors_are_those_of_trial_division(degree):
    candidates = (S3.x**degree + S3(S3.ring.Integers(low)) for low in reference.vectors(degree, 9))
    expected = {f for f in candidates if not S3("x^6 - 1") % f}
    assert set(sc.right_divisors(S3, 6, degree)) == expected


@pytest.mark.parametrize("options", [{}, {"self_orthogonal": True}])
def test_random_codes_are_uniform(options):
    count = sc.count_codes(S3, 2, **options)
    seen = collections.Counter(sc.random_code(S3, 2, seed=seed, **options) for seed in range(100 * count))
    assert len(seen) == count and all(65 < times < 135 for times in seen.values())


def test_long_lengths_are_lazy():
    assert sc.count_codes(S3, 242) > 10**50 and sc.random_code(S3, 242, 242, seed=1).dimension == 242
    assert len(list(itertools.islice(sc.iter_codes(S3, 242), 5))) == 5
    with pytest.raises(sc.LimitError, match="design_code"):
        sc.count_codes(sc.SkewPolyRing(2), 2**16)


def test_bad_arguments_show_at_the_call():
    with pytest.raises(TypeError, match="comes first"):
        sc.iter_codes(8, S3)
    with pytest.raises(ValueError, match="'degree'"):
        sc.right_divisors(S3, 4, 5)
