"""A Numba whose private parts have changed."""

import os

import numba
import pytest

from ..helpers import python

START = "import builtins, galois, numba\nfrom numba.core import caching\n"
# Numba itself still finds its modules.
MODULES_ARE_GONE = """
def import_without_core(name, names=None, *others, plain=builtins.__import__, **options):
    if name.startswith("numba.core") and names and names["__name__"].startswith("skewcyclic"):
        raise ModuleNotFoundError(name)
    return plain(name, names, *others, **options)
builtins.__import__ = import_without_core
"""
WORK = """
import skewcyclic as sc
from skewcyclic._kernels.before_compiling import before_compiling
before_compiling.give_up()
for F in sc.OrePolyRing(3), sc.OrePolyRing(9):
    print(F("x^2 - 1") // F("x + 1"))
print(sc.CyclicCode(2, sc.OrePolyRing(3)("x + 1")).encode([2]))
"""


def run(change, work, folder):
    return python(START + change + work, env=os.environ | {"NUMBA_CACHE_DIR": str(folder)})


@pytest.mark.parametrize(
    "change",
    [
        MODULES_ARE_GONE,
        "caching.FunctionCache.save_overload = caching.FunctionCache.load_overload = lambda self: None",
    ],
    ids=["gone", "changed"],
)
def test_it_does_without_them(change, tmp_path):
    assert run(change, WORK, tmp_path) == "x + 2\nx + 2\n[2 2]\n"
    assert not list(tmp_path.rglob("polynomials.divide*.nbc"))


def test_what_it_cannot_do_without_is_an_error_that_names_the_version(tmp_path):
    change = "numba.types.Dispatcher.get_call_type = None\n"
    work = f"try:\n    exec({WORK!r})\nexcept RuntimeError as error:\n    print(error)"
    assert f"cannot compile its kernel divide with Numba {numba.__version__}." in run(change, work, tmp_path)
