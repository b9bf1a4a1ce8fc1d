"""Quantum distances against the package qldpc, and equivalence against Sage and GAP's GUAVA."""

import contextlib
import itertools
import json
import os
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

import skewcyclic as sc

from ..helpers import BICYCLES, bicycle_checks, random_code, scrambled
from .measure import Row, best_time, faster, seconds, skipped

QLDPC_SECONDS = 600
EQUIVALENCE_SECONDS = 30


def timed_peer(command, script, patience):
    """The time and the result that a script prints after RESULT. If it is stopped, the patience and None.

    The patience starts once it has printed READY. It is stopped with all the programs that it has started.
    """
    with tempfile.TemporaryDirectory() as folder:
        source, log = Path(folder, "script"), Path(folder, "log")
        source.write_text(script)
        with log.open("w") as out:
            options = {"stdin": subprocess.DEVNULL, "stdout": out, "cwd": folder, "start_new_session": True}
            process = subprocess.Popen([*command, source], **options)
        try:
            while process.poll() is None and "READY" not in log.read_text():
                time.sleep(0.2)
            process.wait(patience)
        except subprocess.TimeoutExpired:
            return patience, None
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        return json.loads(log.read_text().split("RESULT")[1].replace("\\\n", ""))


def against_patient_peer(work, ours, peer, goal, result, expected):
    row = faster(work, ours, peer, goal)
    if expected is None:
        return row._replace(peer=f"stopped at {row.peer}", ratio=f"over {row.ratio}")
    assert result == expected, work
    return row


def bicycle_distance(checks):
    codes = [sc.LinearCode.from_checks(matrix, 2) for matrix in checks]
    return sc.QuantumCode.css(*codes).minimum_distance(workers=1)


def against_qldpc(options):
    """Both sides start from the two parity-check matrices."""
    for n, k, d in [(72, 12, 6), (90, 8, 10), (108, 8, 10), (144, 12, 12), (288, 12, 18)]:
        checks, work = bicycle_checks(*BICYCLES[n]), f"distance of [[{n},{k},{d}]]"
        ours, result = best_time(lambda checks=checks: bicycle_distance(checks), 20 if n < 200 else 1)
        assert result == d
        if n > 108 or not options.qldpc:
            yield Row(work, seconds(ours), "" if n > 108 else "needs --qldpc", "", "")
            continue
        script = f"""
import time, qldpc
print("READY", flush=True)
times = []
while len(times) < 20 and sum(times) < 10:
    start = time.perf_counter()
    d = qldpc.codes.CSSCode({checks[0].tolist()}, {checks[1].tolist()}).get_distance_exact()
    times.append(time.perf_counter() - start)
print("RESULT", [min(times), int(d)])
"""
        peer, expected = timed_peer([options.qldpc], script, QLDPC_SECONDS)
        yield against_patient_peer(f"{work}; qldpc", ours, peer, 20, result, expected)


def in_sage(options, codes, expression, patience=EQUIVALENCE_SECONDS):
    definitions = "\n".join(f"{code.export('sage')}\ncodes.append(C)" for code in codes)
    script = f"""
import json, time
from sage.all import GF, LinearCode, matrix
codes = []
{definitions}
print("READY", flush=True)
start = time.perf_counter()
result = {expression}
print("RESULT", json.dumps([time.perf_counter() - start, result]))
"""
    return timed_peer([options.sage], script, patience)


def in_guava(codes, expression, patience=EQUIVALENCE_SECONDS):
    definitions = "\n".join(f"{code.export('gap')}\nAdd(codes, C);" for code in codes)
    script = f"""codes := [];;
{definitions}
Print("READY\\n");
start := NanosecondsSinceEpoch();; result := {expression};;
Print("\\nRESULT[", NanosecondsSinceEpoch() - start, "e-9,", result, "]\\n");
QUIT;
"""
    return timed_peer(["gap", "-q"], script, patience)


def equivalence(options):
    """GUAVA takes binary codes only. For those, Sage has a second method, and the faster one counts."""
    canonical = "codes[{}].canonical_representative('linear')[0]"
    for kind, q in itertools.product(("random", "best"), (2, 3, 4)):
        code = random_code(q, 20, 40) if kind == "random" else sc.best_linear_code(q, 40, 20)
        matrices = [np.asarray(each.G) for each in (code, scrambled(code))]

        def fresh(matrices=matrices, q=q):
            return [sc.LinearCode(matrix, q) for matrix in matrices]

        for name, work, sage_calls, guava_call in [
            (
                "equivalence",
                lambda: sc.LinearCode.is_equivalent(*fresh(), workers=1),
                [f"{canonical.format(0)} == {canonical.format(1)}", "codes[0].is_permutation_equivalent(codes[1])"],
                "IsEquivalent(codes[1], codes[2])",
            ),
            (
                "group",
                lambda: fresh()[0].automorphism_group(workers=1).order,
                [
                    "int(codes[0].automorphism_group_gens('linear')[1])",
                    "int(codes[0].permutation_automorphism_group().order())",
                ],
                "Size(AutomorphismGroup(codes[1]))",
            ),
        ]:
            title = f"{name} of a {kind} [40,20,{code.d}] code over GF({q})"
            ours, result = best_time(work, 10)
            if options.sage:
                runs = [in_sage(options, fresh(), call) for call in sage_calls[: 2 if q == 2 else 1]]
                peer, expected = min(runs, key=lambda run: run[0])
                yield against_patient_peer(f"{title}; Sage", ours, peer, 1, result, expected)
            else:
                yield Row(title, seconds(ours), "needs --sage", "", "")
            if q == 2 and shutil.which("gap"):
                peer, expected = in_guava(fresh(), guava_call)
                yield against_patient_peer(f"{title}; GUAVA", ours, peer, 1, result, expected)


def small_codes(q):
    """Zeros in G give many of them a group."""
    rng = np.random.default_rng(q)
    for n in rng.integers(5, 13, 40).tolist():
        rows = rng.integers(q, size=(rng.integers(2, n - 1), n))
        if (code := sc.LinearCode(rows * (rng.random(rows.shape) < 0.8), q)).k:
            yield code


def groups_of_small_codes(options):
    """No time is compared."""
    if options.sage:
        codes = [code for q in (2, 3, 4, 5, 8, 9) for code in small_codes(q)]
        call = "[[int(C.automorphism_group_gens(kind)[1]) for kind in ('linear', 'semilinear')] for C in codes]"
        ours = [[code.automorphism_group(kind).order for kind in ("monomial", "semilinear")] for code in codes]
        assert in_sage(options, codes, call, 600)[1] == ours
        yield Row(f"monomial and semilinear groups of {len(codes)} small codes; Sage", "", "agrees", "", "")
    else:
        yield skipped("groups of small codes; Sage", "needs --sage")
    if shutil.which("gap"):
        codes = list(small_codes(2))
        _, orders = in_guava(codes, "List(codes, C -> Size(AutomorphismGroup(C)))")
        assert orders == [code.automorphism_group().order for code in codes]
        yield Row(f"groups of {len(codes)} small binary codes; GUAVA", "", "agrees", "", "")
    else:
        yield skipped("groups of small codes; GUAVA", "GAP is missing")


def published_quantum_codes(options):
    if not options.quantum:
        yield skipped("published quantum codes", "needs --quantum")
        return
    rows = [json.loads(line) for line in Path(options.quantum).read_text(encoding="utf-8").splitlines() if line.strip()]
    rows = [row for row in rows if row["kind"] in ("bicycle", "css", "hermitian")]
    start = time.perf_counter()
    for row in rows:
        if row["kind"] == "bicycle":
            checks = bicycle_checks(row["orders"], row["a"], row["b"], row["q"])
            code = sc.QuantumCode.css(*(sc.LinearCode.from_checks(matrix, row["q"]) for matrix in checks))
        else:
            F = sc.OrePolyRing(row["q"], row["frobenius"])
            generators = [[F(F.field(entry)) for entry in entries] for entries in row["rows"]]
            code = getattr(sc.QuantumCode, row["kind"])(
                sc.QuasiTwistedCode(row["m"], generators, F.field(row["constant"]))
            )
        assert (code.n, code.k, code.d) == (row["n"], row["k"], row["d"]), row["source"]
    yield Row(f"{len(rows)} published quantum codes", seconds(time.perf_counter() - start), "agree", "", "")
