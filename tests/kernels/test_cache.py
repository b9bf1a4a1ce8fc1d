"""Compiled code on disk always belongs to the sources and the arguments at hand."""

import os
import pickle
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from ..helpers import ROOT, python

# A kernel whose result lies in a helper of another file, here in a folder below.
HELPER = "from ..jit import helper\n@helper\ndef factor():\n    return {}\n"
KERNEL = "from .field.factor import factor\nfrom .jit import kernel\n@kernel\ndef scale(x):\n    return factor() * x\n"
IMPORT = "from skewcyclic._kernels.scale import scale\n"
REPORT = "print(scale({}), sum(scale.stats.cache_hits.values()))"


@pytest.fixture
def kernels(tmp_path):
    folder = tmp_path / "skewcyclic" / "_kernels"
    shutil.copytree(ROOT / "skewcyclic", folder.parent, ignore=shutil.ignore_patterns("__pycache__"))
    (folder / "field").mkdir(exist_ok=True)
    (folder / "field" / "factor.py").write_text(HELPER.format(2))
    (folder / "scale.py").write_text(KERNEL)
    return folder


def run(kernels, script):
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    return python(script, cwd=kernels.parent.parent, env=environment | {"PYTHONDONTWRITEBYTECODE": "1"}).split()


def test_a_change_to_a_helper_is_noticed_and_no_change_is_a_hit(kernels):
    assert run(kernels, IMPORT + REPORT.format(5)) == ["10", "0"]
    assert run(kernels, IMPORT + REPORT.format(5)) == ["10", "1"]
    (kernels / "field" / "factor.py").write_text(HELPER.format(3))
    assert run(kernels, IMPORT + REPORT.format(5)) == ["15", "0"]


def test_what_numbas_own_cache_left_is_not_read(kernels):
    ours = (kernels / "jit.py").read_text()
    (kernels / "jit.py").write_text("import numba\nkernel = numba.njit(cache=True)\nhelper = numba.njit\n")
    assert run(kernels, IMPORT + REPORT.format(5)) == ["10", "0"]
    (kernels / "jit.py").write_text(ours)
    (kernels / "field" / "factor.py").write_text(HELPER.format(3))
    assert run(kernels, IMPORT + REPORT.format(5)) == ["15", "0"]


def test_two_processes_that_save_at_once_keep_both_signatures(kernels):
    # Each has read the index, and waits for the other to have done so, before it writes.
    script = """
import pathlib, time
from numba.core.caching import IndexDataCacheFile
save = IndexDataCacheFile._save_index
def save_together(self, overloads):
    if overloads:
        pathlib.Path("ready {0}").touch()
        deadline = time.monotonic() + 60
        while len(list(pathlib.Path().glob("ready *"))) < 2 and time.monotonic() < deadline:
            time.sleep(0.01)
    save(self, overloads)
IndexDataCacheFile._save_index = save_together
"""
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda x: run(kernels, script.format(x) + IMPORT + REPORT.format(x)), [5, 0.25]))
    assert run(kernels, IMPORT + REPORT.format(5) + "\n" + REPORT.format(0.25)) == ["10", "1", "0.5", "2"]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_file_is_replaced(kernels, suffix):
    run(kernels, IMPORT + REPORT.format(5))
    (path,) = kernels.rglob(f"*.{suffix}")
    path.write_bytes(path.read_bytes()[:20])
    assert run(kernels, IMPORT + REPORT.format(5)) == ["10", "0"]
    assert run(kernels, IMPORT + REPORT.format(5)) == ["10", "1"]


def test_damaged_machine_code_is_not_run(kernels):
    run(kernels, IMPORT + REPORT.format(5))
    (path,) = kernels.rglob("*.nbc")
    content = bytearray(path.read_bytes())
    # This lies within one string of the pickle, which therefore still loads.
    start = len(content) // 8
    content[start : start + 512] = bytes(512)
    assert pickle.loads(content) != pickle.loads(path.read_bytes())
    path.write_bytes(content)
    assert run(kernels, IMPORT + REPORT.format(5)) == ["10", "0"]
    assert run(kernels, IMPORT + REPORT.format(5)) == ["10", "1"]


def test_a_compiled_function_is_compiled_once_too(kernels):
    script = """
import numpy as np
from numba.core import event
from skewcyclic._kernels.one_word import driver, maps
with event.install_recorder("numba:compile") as recorder:
    target = np.zeros((1, 2), np.uint8)
    driver.Batches(maps.copying(3, 2, np.uint8, np.array([[1, 0, 2]])))(np.array([[5, 6, 7]], np.uint8), None, target)
print(*target[0], bool(recorder.buffer))
"""
    assert [run(kernels, script) for _ in range(2)] == [["6", "7", "True"], ["6", "7", "False"]]
