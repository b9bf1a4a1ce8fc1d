"""`search` with an index."""

import itertools
import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic.__main__ import main
from skewcyclic._algebra.polynomials.blocks import Blocks
from skewcyclic._algebra.polynomials.modulus import Modulus
from skewcyclic._search.quasi_twisted.orbits import OrbitTable, message_orbits
from skewcyclic._search.quasi_twisted.sampling import Sampler
from skewcyclic._search.quasi_twisted.shapes import shapes_of
from skewcyclic._spaces.quasi_twisted import generated_by

from ... import reference
from ...helpers import S3, field_of_order, interrupt_after_each_batch

F3 = sc.OrePolyRing(3)
MODULI = [(2, 6, 1, 0), (3, 4, 2, 0), (3, 6, 1, 0), (4, 4, 1, 1), (9, 2, 2, 1), (8, 3, 1, 2), (4, 3, 1, 1)]


def weights_of(words, blocks):
    return reference.weight_counts(reference.row_span(generated_by(words, blocks).basis(), blocks.field.order))


def drawn_shape(modulus, rng):
    q, *settings = modulus
    shapes = shapes_of(Modulus(field_of_order(q), *settings))
    shape = shapes.drawn({8: 3, 9: 2}.get(q, 4), 3, rng)
    return shape, Blocks((shape.modulus,) * 3 + tuple(shape.shorter_blocks()[:2]))


@pytest.mark.parametrize("modulus", MODULI)
def test_screening_drops_a_code_only_for_a_low_weight(modulus):
    shape, blocks = drawn_shape(modulus, np.random.default_rng(1))
    every = Sampler(shape, blocks, 7)
    codes = {}
    while every.tried < 30:
        if (words := every.next_survivor(1, 30 - every.tried)) is not None:
            assert generated_by(words, blocks).k == shape.k
            codes[every.tried] = reference.least_weight(weights_of(words, blocks))
    best, sampler, survivors = max(codes.values()), Sampler(shape, blocks, 7), set()
    while sampler.tried < 30:
        if sampler.next_survivor(best, 30 - sampler.tried) is not None:
            survivors.add(sampler.tried)
    assert {number for number, d in codes.items() if d == best} <= survivors < set(codes)


@pytest.mark.parametrize("modulus", MODULI)
def test_the_table_of_orbits_tells_the_distance(modulus):
    rng = np.random.default_rng(2)
    shape, blocks = drawn_shape(modulus, rng)
    q = blocks.field.order
    assert len(message_orbits(shape)) < (q**shape.k - 1) // (q - 1)
    table = OrbitTable(shape, list(dict.fromkeys(blocks.moduli)), 200, rng)
    attempts = [table.search(blocks, distance, 50, rng) for distance in range(1, blocks.n + 1)]
    assert attempts[1].distance >= 2 and attempts[-1].deficits > 0
    for distance, (words, reached, deficits) in enumerate(attempts, 1):
        assert reached == reference.least_weight(weights_of(words, blocks)) and (deficits == 0) == (reached >= distance)


def test_it_finds_the_best_of_all_codes_with_one_generator():
    best = {}
    for f, g in itertools.product(itertools.product(range(3), repeat=3), repeat=2):
        code = sc.QuasiTwistedCode(3, [F3("x - 1"), F3(list(f)), F3(list(g))])
        best[code.k] = max(best.get(code.k, 0), code.d)
    found = sc.search(F3, 9, index=3, seed=1, samples=3000)
    assert list(found) == list(range(1, 10)) and all(found[k].d >= d for k, d in best.items())
    for k, finding in found.items():
        assert (finding.code.index, finding.code.m, sc.LinearCode(finding.image.G).d) == (3, 3, finding.d)
        assert finding.exhaustive == (finding.d == sc.griesmer_bound(3, 9, k))


@pytest.mark.parametrize(
    ("F", "options", "parameters"),
    [
        (sc.OrePolyRing(2), {"index": 2}, (24, 12, 8)),
        (F3, {"index": 5}, (55, 5, 36)),
        (F3, {"index": 2, "constant": -1, "self_dual": True}, (12, 6, 6)),
        (sc.OrePolyRing(4), {"index": 3}, (18, 6, 10)),
    ],
)
def test_it_finds_known_codes_and_its_files_hold_them(F, options, parameters, tmp_path):
    n, k, d = parameters
    best = sc.search(F, n, dimension=k, min_distance=d, seed=1, samples=10_000, **options)
    assert best[k].parameters == parameters and best[k].code.parent == F and f"{list(parameters)}" in best.table()
    assert best[k].code.is_self_dual or "self_dual" not in options
    best.to_csv(tmp_path / "best.csv")
    best.to_json(tmp_path / "best.json")
    from_files = sc.SearchResults.from_csv(tmp_path / "best.csv"), sc.SearchResults.from_json(tmp_path / "best.json")
    for same in (*from_files, pickle.loads(pickle.dumps(best))):
        assert (same, same[k].code.generators, same[k].among) == (best, best[k].code.generators, best[k].among)
    assert "tabular" in best.to_latex() and "generators" in best[k]._repr_html_()


def test_the_result_depends_on_neither_workers_nor_interruptions(tmp_path, monkeypatch):
    options = {"index": 4, "dimension": [7, 16], "samples": 300, "seed": 5}
    expected = sc.search(F3, 32, workers=1, **options).to_records()
    with ThreadPoolExecutor(3) as executor:
        assert sc.search(F3, 32, executor=executor, workers=3, **options).to_records() == expected
    path = tmp_path / "search.json"
    with monkeypatch.context() as patch:
        interrupt_after_each_batch(patch)
        for _ in range(3):
            with pytest.warns(UserWarning, match="Interrupted"):
                assert sc.search(F3, 32, checkpoint=path, **options).interrupted
    assert json.loads(path.read_text())["state"]["7"]["visited"] == 10 + 20 + 30
    assert sc.search(F3, 32, checkpoint=path, **options).to_records() == expected
    with pytest.raises(ValueError, match="index is 4 there and 2 here"):
        sc.search(F3, 32, checkpoint=path, **options | {"index": 2})


def test_samples_that_find_nothing_say_so():
    with pytest.warns(UserWarning, match="does not show that there is none"):
        assert not sc.search(F3, 16, index=2, dimension=8, min_distance=7, samples=100)
    assert not sc.search(F3, 10, index=2, dimension=3)  # x^5 − 1 has factors of the degrees 1 and 4


def test_the_command(capsys):
    command = "search -p 3 -n 20 --over-field --index 4 --dimension 5 --seed 1 --json"
    assert main(command.split()) == 0
    (row,) = json.loads(capsys.readouterr().out)
    assert (row["n"], row["index"], row["d"]) == (20, 4, 12)


@pytest.mark.parametrize(
    ("S", "index", "error", "cause"),
    [(F3, 5, ValueError, "must divide"), (F3, 0, ValueError, "'index'"), (S3, 2, TypeError, "over a field")],
)
def test_bad_arguments(S, index, error, cause):
    with pytest.raises(error, match=cause):
        sc.search(S, 12, index=index)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [(",2,3", ",4,3", "the index 2, not 4"), (",2,3", ",3,3", "must divide"), ("(", "", "brackets")],
)
def test_a_row_that_does_not_fit_is_refused(old, new, cause, tmp_path):
    path = tmp_path / "best.csv"
    sc.SearchResults([sc.Finding(sc.QuasiTwistedCode(4, [1, F3.x]), 1, 2, False)]).to_csv(path)
    path.write_text(new.join(path.read_text().rsplit(old, 1)))
    with pytest.raises(ValueError, match=cause):
        sc.SearchResults.from_csv(path)
