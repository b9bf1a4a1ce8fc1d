"""An earlier release of this library as a peer. It comes from git, and runs in a process of its own."""

import contextlib
import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

from ..helpers import ROOT

RELEASE = "c34592d"
NEEDS_RELEASE = f"needs the commit {RELEASE} in git"
# It runs each script that it gets, all in one namespace, and sends back the seconds and the variable `result`.
SERVER = """
import os, pickle, sys, time
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
import numpy as np, skewcyclic as sc
assert sc.__file__.startswith(os.getcwd())
names = {"np": np, "sc": sc}
while job := pickle.load(sys.stdin.buffer):
    script, given = job
    names.update(given, result=None)
    script = compile(script, "job", "exec")
    start = time.perf_counter()
    exec(script, names)
    pickle.dump((time.perf_counter() - start, names["result"]), sys.stdout.buffer)
    sys.stdout.flush()
"""


@contextlib.contextmanager
def released_files():
    """The folder that holds its package. None if git does not have that commit."""
    archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE, "skewcyclic"], capture_output=True)
    if archive.returncode:
        yield None
        return
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        yield Path(folder).resolve()


@contextlib.contextmanager
def python_in(folder):
    """A function that runs a script on one core with the package in this folder, and returns seconds and result."""
    options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "env": os.environ | {"PYTHONPATH": str(folder)}}
    with subprocess.Popen([sys.executable, "-c", SERVER], cwd=folder, **options) as process:

        def run(script, **given):
            pickle.dump((script, given), process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)

        yield run
        pickle.dump(None, process.stdin)
