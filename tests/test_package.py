"""The shape of the package: its layers, its public names, and what importing it does."""

import ast
import inspect
import shutil
import sys
import tomllib

import skewcyclic as sc

from .helpers import ROOT, python

LAYERS = [
    {"_support"},
    {"_kernels"},
    {"_algebra"},
    {"_spaces"},
    {"_compiled", "_formats", "_weights"},
    {"_metrics"},
    {"_decoders"},
    {"_codes"},
    {"_framing", "_channels", "_quantum"},
    {"_link", "_search", "_simulation"},
    {"_catalogue"},
    {"_hunt"},
    {"_cli"},
]


def test_imports_point_down():
    height = {name: i for i, layer in enumerate(LAYERS) for name in layer}
    package = ROOT / "skewcyclic"
    folders = {path: path.relative_to(package).parts[:-1] for path in package.glob("_*/**/*.py")}
    assert {layer for layer, *_ in folders.values()} == set(height)
    for path, (layer, *below) in folders.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            leaves_its_layer = isinstance(node, ast.ImportFrom) and node.level == 2 + len(below)
            if leaves_its_layer and node.module:
                assert height[node.module.split(".")[0]] < height[layer], (path, node.module)
            elif isinstance(node, ast.Import | ast.ImportFrom) and layer != "_cli":
                assert not leaves_its_layer, path
                assert not ast.unparse(node).startswith(("import skewcyclic", "from skewcyclic")), path


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters if p.name != "self"]))


def public_api():
    for name in sorted(sc.__all__):
        item = getattr(sc, name)
        if not inspect.isclass(item):
            yield name + signature(item)
            continue
        ours = [kind for kind in item.__mro__ if kind.__module__.startswith("skewcyclic")]
        yield name + (signature(item.__init__) if any("__init__" in vars(kind) for kind in ours) else "")
        for member in sorted({key for kind in ours for key in vars(kind) if key[0] != "_" or key == "__call__"}):
            value = getattr(item, member)
            yield f"{name}.{member}" + (signature(value) if inspect.isroutine(value) else "")


def test_public_names_and_signatures_are_the_listed_ones():
    assert list(public_api()) == (ROOT / "tests" / "public_api.txt").read_text().splitlines()
    assert [name for name in dir(sc) if name[0] != "_"] == sorted(sc.__all__)


def test_using_it_loads_no_extra_and_changes_no_global_state():
    script = """
import multiprocessing, os, random, sys, warnings
import galois, numpy as np
own = galois.GF(3, compile="python-calculate")
def state():
    settings = np.geterr(), np.get_printoptions(), list(warnings.filters), dict(os.environ)
    return settings, random.getstate(), np.random.get_state()[1].tolist(), multiprocessing.get_start_method(True)
before = state()
from skewcyclic import *
assert state() == before
assert best_code(3, 16, 10).image.G.shape == (10, 16)
print(own.ufunc_mode, Ring(5).field.ufunc_mode, [name for name in ("matplotlib", "dask") if name in sys.modules])
"""
    assert python(script) == "python-calculate jit-lookup []\n"


def test_it_works_where_nothing_can_be_cached(tmp_path):
    # A file where each cache folder would go stops root too, which permissions do not.
    shutil.copytree(ROOT / "skewcyclic", tmp_path / "skewcyclic", ignore=shutil.ignore_patterns("__pycache__"))
    for marker in (tmp_path / "skewcyclic" / "_kernels").rglob("__init__.py"):
        blocker = marker.with_name("__pycache__")
        blocker.touch()
    blocked = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocker))
    script = f"""
import galois, os
os.environ.update({blocked!r})
import numba, skewcyclic as sc
numba.config.reload_config()
S = sc.SkewPolyRing(3)
print(sc.__file__, S("x^2 - 1") // S("x + 1"))
"""
    assert python(script, cwd=tmp_path) == f"{tmp_path / 'skewcyclic' / '__init__.py'} x + 2\n"
    assert not list(tmp_path.rglob("*.nbi"))


def test_every_imported_package_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {line.partition(">")[0] for line in project["dependencies"] + project["optional-dependencies"]["plot"]}
    imported = set()
    for path in (ROOT / "skewcyclic").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level == 0:
                imported.add(node.module.partition(".")[0])
    assert imported - sys.stdlib_module_names - {"skewcyclic"} == declared
