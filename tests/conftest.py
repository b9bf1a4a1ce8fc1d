"""Settings for the whole suite."""

import gc
import os
import signal
import sys

# Two workers fill two cores, so more threads in NumPy would only wait for each other. It reads this on import.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import galois
import pytest
from hypothesis import HealthCheck, settings

from skewcyclic._kernels.before_compiling import before_compiling

# Else the order of the tests would decide whether a kernel runs or its NumPy version. The contract tests run both.
before_compiling.give_up()
os.environ["MPLBACKEND"] = "agg"
# Compiling leaves millions of objects that live on, and by default Python looks through them far too often.
gc.set_threshold(100_000)
# Many tests start a Python of their own, which would else compile the whole package each time.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# A shell starts a job in the background with SIGINT ignored, and the processes that the tests interrupt would inherit
# that. They inherit no handler, so with one they start as they do in the foreground.
signal.signal(signal.SIGINT, signal.default_int_handler)
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


# The quick tier has the contracts of codes and decoders, the stored files, and other files that take seconds.
QUICK_TIER = (
    "tests/algebra/",
    "tests/channels/test_channels.py",
    "tests/channels/test_labels.py",
    "tests/cli/test_best.py",
    "tests/cli/test_quantum.py",
    "tests/codes/constructions/composite/test_construction_x.py",
    "tests/codes/constructions/test_subfield_image.py",
    "tests/codes/families/",
    "tests/codes/test_contract.py",
    "tests/codes/test_hermitian.py",
    "tests/codes/test_multi_twisted.py",
    "tests/codes/test_paper.py",
    "tests/codes/test_quasi_twisted.py",
    "tests/decoders/composite/",
    "tests/decoders/soft/",
    "tests/decoders/test_contract.py",
    "tests/decoders/test_three_coordinates.py",
    "tests/formats/rows/",
    "tests/formats/test_matrices.py",
    "tests/framing/test_crc.py",
    "tests/framing/test_packing.py",
    "tests/quantum/test_symplectic.py",
    "tests/simulation/reporting/test_results.py",
    "tests/test_docstrings.py",
    "tests/test_release_8da713c.py",
    "tests/test_stored.py",
    "tests/test_structure.py",
    "tests/weights/low_weight/",
)
# These run last. Their tests are short, so neither worker waits long for the other at the end.
LAST_FOLDERS = ("tests/formats/", "tests/framing/", "tests/support/text/")


def pytest_configure(config):
    config.option.loadscopereorder = False  # or xdist would start with the files that have the most tests


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file stays in one process, to compile its kernels once. So do all tests with the codes of galois."""
    items.sort(key=lambda item: item.nodeid.startswith(LAST_FOLDERS))
    for item in items:
        has_galois_code = "bch" in item.fixturenames or "galois" in item.name
        item.add_marker(pytest.mark.xdist_group("galois" if has_galois_code else item.nodeid.partition("::")[0]))
        if item.nodeid.startswith(QUICK_TIER) and not has_galois_code:  # galois compiles in every process
            item.add_marker(pytest.mark.quick)


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")


@pytest.fixture(scope="session")
def dask_client():
    from dask.distributed import Client, LocalCluster

    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        yield client


@pytest.fixture
def dask_executor(dask_client):
    return dask_client.get_executor()


@pytest.fixture(scope="session")
def bch():
    """One code of galois for all tests, since galois compiles for half a minute for each field."""
    return galois.BCH(26, 14, field=galois.GF(3))
