"""Every format of the release 8da713c opens and resumes. That release wrote the samples, with the jobs of this file."""

import functools
import json
import pickle
import shutil
import sys

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic.__main__ import main
from skewcyclic._simulation.checkpoints.fingerprints import fingerprint
from skewcyclic._simulation.checkpoints.naming import description

from .helpers import ROOT, S3, paper_code, random_code

SAMPLES = ROOT / "tests" / "stored" / "8da713c"
IMAGE = paper_code(8).gray_image(2)
NOISE = sc.SymmetricChannel(0.1)
encode, shorten, is_equivalent, decode = IMAGE.encode, IMAGE.shorten, IMAGE.is_equivalent, IMAGE.decoder.decode
HUNT = "hunt bounds.csv progress --fresh --sweep field --stages fill fill-by-x --shortest 11 --longest 11 --scale 300"


def channel_that_calls_our_methods(words, seed):
    return NOISE(shorten(0).encode(decode(encode(decode(words)))), seed)


class Holder:
    """A channel whose text and fingerprint both take in classes, functions and methods of ours."""

    def __init__(self, *things):
        self.things = things

    def __call__(self, words, seed):
        return NOISE(words, seed)

    def __repr__(self):
        return f"Holder{self.things}"


CHANNELS = {
    "ours": sc.GaussianChannel(3, "3psk", soft=True),
    "function": channel_that_calls_our_methods,
    "holder": Holder(sc.Ring, sc.LimitError, sc.gray_map, encode, shorten, is_equivalent, decode, sc.SkewPoly.inverse),
}
# A fingerprint takes in the bytecode of a user's function, which differs from one version of Python to the next.
with_that_python = pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="the samples are from Python 3.11")
KINDS = ["ours", *(pytest.param(kind, marks=with_that_python) for kind in ("function", "holder"))]


def simulation(kind, frames, seed=1, **options):
    return sc.simulate({"image": IMAGE}, CHANNELS[kind], max_frames=frames, target_errors=None, seed=seed, **options)


def search(**options):
    return sc.search(sc.OrePolyRing(4), 12, index=3, dimension=5, samples=1000, seed=1, **options)


def code_with_a_slow_distance():
    return random_code(3, 24, 48)


def objects():
    ring_code, reed_solomon = paper_code(8), sc.design_code(sc.OrePolyRing(4, 0), 3, 2)
    even = sc.LinearCode([[1, 0, 1], [0, 1, 1]], 2)
    with_tail = sc.construction_x(even, sc.LinearCode([[1, 0, 1]], 2), sc.LinearCode([[1]], 2))
    codes = [
        *(ring_code, IMAGE, ring_code.torsion_code(), ring_code.extend().interleave(2), IMAGE.shorten(2).puncture(1)),
        *(sc.concatenate(reed_solomon, even), with_tail, sc.matrix_product([even, even], [[1, 1], [0, 1]])),
        *(reed_solomon.subfield_image(), sc.best_linear_code(3, 24, 12)),
    ]
    return [
        *codes,
        *(code.decoder for code in codes),
        *(sc.SoftDecoder(IMAGE), sc.Packer(IMAGE), S3, S3("ux + 1"), S3.ring(["1+u"]), NOISE, with_tail.construction),
        *(sc.LimitError("too large"), sc.NotAUnitError("u"), encode, shorten, decode),
    ]


def facts(items):
    return [(repr(getattr(item, "__self__", item)), str(getattr(item, "G", None))) for item in items]


def named(name):
    return functools.reduce(getattr, name.split("."), sc)


@pytest.fixture
def samples(tmp_path, monkeypatch):
    """A copy, since a resumed checkpoint is written again."""
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_pickled_objects():
    assert facts(pickle.loads((SAMPLES / "objects.pickle").read_bytes())) == facts(objects())


def test_pickled_functions_classes_and_methods():
    stored = pickle.loads((SAMPLES / "names.pickle").read_bytes())
    assert len(stored) > 300 and [name for name, value in stored.items() if value != named(name)] == []


def test_functions_classes_and_methods_keep_their_fingerprint_and_their_text():
    stored = json.loads((SAMPLES / "fingerprints.json").read_text())
    today = {name: [fingerprint(named(name)), description(named(name))] for name in stored}
    assert len(stored) > 300 and today == stored


@pytest.mark.parametrize("kind", KINDS)
def test_a_simulation_goes_on(kind, samples):
    (stored,) = sc.Results.from_csv(f"simulation-{kind}.csv")
    (same,) = simulation(kind, 500, timeout=0, checkpoint=f"simulation-{kind}.json")
    assert (same.frames, same.frame_errors) == (500, stored.frame_errors) and stored.frame_errors > 0
    assert simulation(kind, 900, checkpoint=f"simulation-{kind}.json")[0].frames == 900


@pytest.mark.parametrize("kind", KINDS)
def test_simulation_results_add_up_with_new_ones(kind, samples):
    simulation(kind, 100, seed=2).to_csv("new.csv")
    old, new = map(sc.Results.from_csv, (f"simulation-{kind}.csv", "new.csv"))
    assert [point.frames for point in old + new] == [600]


def test_a_search(samples):
    resumed = search(checkpoint="search-checkpoint.json", timeout=0)
    assert resumed == sc.SearchResults.from_csv("search.csv") == sc.SearchResults.from_json("search.json")
    assert resumed[5].image.d == resumed[5].d == 6


def test_a_distance(samples):
    code = code_with_a_slow_distance()
    bounds = code.distance_bounds(0, checkpoint="distance.json")
    assert bounds.lower == bounds.upper == code_with_a_slow_distance().d and bounds.word in code


def test_a_hunt_and_its_recipes(samples, capsys):
    assert main([*HUNT.split(), "--write", "again"]) == 0
    assert "Found" not in capsys.readouterr().out
    for name in "gf3.csv", "recipes-gf3.jsonl":
        assert (samples / "again" / name).read_text() == (samples / "codes" / name).read_text()


def test_packed_bytes():
    stored = json.loads((SAMPLES / "bytes.json").read_text())
    assert sc.messages_to_bytes(np.array(stored["messages"]), IMAGE) == b"skew"
    assert np.array_equal(sc.Packer(IMAGE).pack(b"s"), stored["frame"])
