"""Pickles and checkpoints of a release name the files in which its functions and classes stood."""

import dataclasses
import functools
import importlib
import inspect
import json
import pickle
import shutil
import types
import typing

import pytest

import skewcyclic as sc
from skewcyclic._simulation.checkpoints.fingerprints import fingerprint

from . import test_release_8da713c, test_stored
from .helpers import ROOT, paper_code, python

STORED = ROOT / "tests" / "stored"


def named(name):
    return functools.reduce(getattr, name.split("."), sc)


def test_pickled_functions_classes_and_methods_open():
    for sample in ("names-1.pickle", "names-2.pickle"):
        stored = pickle.loads((STORED / sample).read_bytes())
        assert len(stored) > 40
        assert [name for name, value in stored.items() if value != named(name)] == []


def test_pickled_errors_and_constructions_open_before_the_package_is_imported():
    script = "import pickle, sys; print(*map(repr, pickle.load(open(sys.argv[1], 'rb'))), sep='\\n')"
    assert python(script, STORED / "errors-and-lines-2.pickle", cwd=ROOT).splitlines() == [
        "LimitError('too large')",
        "NotAUnitError('u')",
        "('Take <LinearCode [2, 1] over GF(3)>.', 'Extend it by a check symbol, to [3, 1, >=2].')",
    ]
    limit, not_a_unit, lines = pickle.loads((STORED / "errors-and-lines-2.pickle").read_bytes())
    assert (type(limit), type(not_a_unit)) == (sc.LimitError, sc.NotAUnitError)
    assert type(lines) is type(paper_code().gray_image(2).construction) and str(lines) == "\n".join(lines)


def test_each_released_function_keeps_its_fingerprint():
    stored = json.loads((STORED / "fingerprints-2.json").read_text())
    assert len(stored) > 100 and all(inspect.isroutine(named(name)) for name in stored)
    assert [name for name, value in stored.items() if fingerprint(named(name)) != value] == []


def run_with_a_channel_of_the_user(**options):
    """This channel holds a function of ours, and no compiled code, which would differ from one Python to the next."""
    channel = functools.partial(sc.SymmetricChannel.__call__, sc.SymmetricChannel(0.1))
    return sc.simulate({"image": paper_code(8).gray_image(2)}, channel, target_errors=None, **options)


def test_a_checkpoint_knows_a_channel_that_calls_our_functions(tmp_path):
    path = shutil.copy(STORED / "simulation-checkpoint-2-own-channel.json", tmp_path)
    assert run_with_a_channel_of_the_user(max_frames=500, timeout=0, checkpoint=path)[0].frames == 500


def test_stored_results_of_such_a_channel_add_up_with_new_ones(tmp_path):
    run_with_a_channel_of_the_user(max_frames=100, seed=2).to_csv(tmp_path / "new.csv")
    old, new = map(sc.Results.from_csv, (STORED / "simulation-2-own-channel.csv", tmp_path / "new.csv"))
    assert [point.frames for point in old + new] == [600]


def test_a_function_is_known_by_its_name_wherever_its_file_is():
    def in_file(path):
        return types.FunctionType(paper_code.__code__, {"__name__": path})

    here, there = in_file("skewcyclic._codes.linear"), in_file("skewcyclic._codes.constructions.later")
    assert fingerprint(here) == fingerprint(there) != fingerprint(in_file("json"))


def test_a_new_pickle_names_no_file_of_the_package():
    functions = [named(name) for name in pickle.loads((STORED / "8da713c" / "names.pickle").read_bytes())]
    items = [*(getattr(sc, name) for name in sc.__all__), *functions]
    content = pickle.dumps([items, test_stored.objects(), test_release_8da713c.objects()])
    assert b"skewcyclic." not in content and pickle.loads(content)[0] == items


def test_every_public_method_is_stored_under_a_name_of_the_package():
    methods = [getattr(item, name) for item in map(named, sc.__all__) for name in dir(item) if name[0] != "_"]
    ours = [method for method in methods if inspect.isfunction(method) and method.__module__.startswith("skewcyclic")]
    assert len(ours) > 200 and {method.__module__ for method in ours} == {"skewcyclic"}
    assert pickle.loads(pickle.dumps(ours)) == ours


def test_the_types_of_a_public_dataclass_can_be_looked_up():
    classes = [item for item in map(named, sc.__all__) if dataclasses.is_dataclass(item)]
    assert len(classes) > 5 and all(map(typing.get_type_hints, classes))


def test_only_released_files_get_a_stand_in():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("skewcyclic._codes.never_released")


def test_a_look_through_all_loaded_modules_imports_nothing():
    script = "import sys, skewcyclic\n[getattr(module, 'add', None) for module in list(sys.modules.values())]\n"
    assert python(script + "print('galois' in sys.modules)") == "False\n"
