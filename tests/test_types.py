"""The annotations, as a user's type checker reads them."""

import subprocess
import sys

from .helpers import ROOT


def test_mypy_knows_the_kind_of_each_word():
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", "tests/typed_usage.py"]
    result = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert result.returncode == 0, result.stdout + result.stderr
