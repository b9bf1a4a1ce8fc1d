"""Confirming a distance with `confirm.c`, a program that shares no code with the library."""

import hashlib
import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from .._catalogue.best_linear import best_linear_code
from .._codes.linear import LinearCode
from .._support.files import PathLike
from .._support.running.journal import Journal
from .._support.running.parallel import progress
from .leads import Lead

SOURCE = Path(__file__).with_name("confirm.c")
_HAS_LIGHTER_WORD = 1  # the program's exit status


def compiler() -> list[str] | None:
    """The C compiler with its options, or None. As in make, CC is a program or a command such as "gcc -pthread"."""
    command = os.environ.get("CC", "").strip() or "cc"
    if program := shutil.which(command):  # a path may hold spaces
        return [program]
    name, *options = shlex.split(command)
    program = shutil.which(name)
    return None if program is None else [program, *options]


def compile_program(folder: Path, is_native: bool = True) -> Path:
    """Compile the second program, and return its path.

    With `is_native` it uses the vector instructions of this processor, if the compiler has that option.
    """
    if (command := compiler()) is None:
        raise FileNotFoundError("The second proof needs a C compiler. Install gcc or clang, or name one in CC.")
    program = folder / "confirm"
    options = ["-march=native"] if is_native else []
    result = subprocess.run([*command, "-O2", *options, SOURCE, "-o", program, "-lm"], capture_output=True, text=True)
    if result.returncode == 0:
        return program
    if is_native and "-march" in result.stderr:
        return compile_program(folder, is_native=False)
    raise RuntimeError(f"{SOURCE.name} did not compile: {' '.join(result.stderr.split())}")


def confirms(program: Path, code: LinearCode, d: int) -> bool:
    """Whether the program proves that no nonzero word weighs less than d. False means that it met such a word."""
    result = subprocess.run([program, str(d)], input=code.export("gap"), capture_output=True, text=True)
    if result.returncode == _HAS_LIGHTER_WORD:
        return False
    if result.returncode or not result.stdout.startswith(f"[{code.n}, {code.k}, >={d}] over GF({code.field.order})"):
        raise RuntimeError(f"The second proof did not finish for {code!r}: {result.stderr or result.stdout}")
    return True


def confirm_all(leads: list[Lead], checkpoint: PathLike) -> None:
    """The checkpoint keeps a hash of each matrix and distance that is confirmed."""
    journal = Journal(checkpoint, "checkpoint of second proofs")
    confirmed = {entry["hash"] for entry in journal.entries}
    with tempfile.TemporaryDirectory() as folder, progress("Second proofs", len(leads), "codes") as advance:
        program = compile_program(Path(folder))
        for lead in sorted(leads, key=lambda lead: lead.cell):
            n, k, d = lead.cell
            code = best_linear_code(lead.q, n, k)
            name = hashlib.sha256(f"{code.export('gap')}{d}".encode()).hexdigest()
            if name not in confirmed:
                if not confirms(program, code, d):
                    raise RuntimeError(
                        f"The second proof met a word below the distance of {lead.cell} over GF({lead.q})."
                    )
                journal.add({"q": lead.q, "parameters": lead.cell, "hash": name})
            advance(1)
