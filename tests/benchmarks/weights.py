"""Distances, weight distributions and the search, against GAP's GUAVA."""

import csv
import json
import math
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

import skewcyclic as sc

from ..helpers import S3, python
from .measure import PEAK_MB, Row, best_time, faster, seconds, skipped, within


def guava(code, function):
    """The wall time of the call alone, and its result."""
    script = f"""{code.export("gap")}
start := NanosecondsSinceEpoch();; result := {function}(C);;
Print("\\nRESULT[", NanosecondsSinceEpoch() - start, ",", result, "]\\n");
"""
    printed = subprocess.run(["gap", "-q"], input=script, capture_output=True, text=True, check=True).stdout
    nanoseconds, result = json.loads(printed.split("RESULT")[1])
    return nanoseconds / 1e9, result


def against_guava(options):
    for method, function, p, n, k, goal in [
        ("minimum_distance", "MinimumWeight", 3, 72, 36, 100),
        ("minimum_distance", "MinimumWeight", 3, 80, 40, 100),
        ("weight_distribution", "WeightDistribution", 3, 48, 18, 500),
        ("weight_distribution", "WeightDistribution", 5, 36, 12, 200),
    ]:
        more = round(math.log(options.scale, p))
        n, k = (n + 4 * more, k + 2 * more) if function == "MinimumWeight" else (n, k + more)
        work, ours, peer = f"{method} of [{n},{k}] over GF({p}); GUAVA", [], []
        for seed in range(3 if function == "MinimumWeight" else 1):
            matrix = np.random.default_rng(seed).integers(p, size=(k, n))
            elapsed, result = best_time(lambda m=matrix, p=p, name=method: getattr(sc.LinearCode(m, p), name)())
            ours.append(elapsed)
            if shutil.which("gap") and options.scale == 1:
                elapsed, expected = guava(sc.LinearCode(matrix, p), function)
                assert result == expected
                peer.append(elapsed)
        reason = "GAP is missing" if options.scale == 1 else "GAP is not run"
        yield (
            faster(work, statistics.mean(ours), statistics.mean(peer), goal)
            if peer
            else Row(work, seconds(statistics.mean(ours)), reason, "", "")
        )


def published(options):
    if not options.distances:
        yield skipped("published ternary distances", "needs --distances")
        return
    rows = [row for row in csv.DictReader(Path(options.distances).read_text().splitlines()) if int(row["n"]) != 97]
    start = time.perf_counter()
    for row in rows:
        g = S3([int(digit) for digit in reversed(row["g_low_to_high"])])
        code = sc.SkewCyclicCode(int(row["n"]), g).torsion_code()
        assert (code.k, code.d) == (int(row["k"]), int(row["d"]))
    yield within(f"{len(rows)} published ternary distances", time.perf_counter() - start, 60)


def exhaustive_search(options):
    n = 20 if options.scale == 1 else 28
    script = f"""
import time, skewcyclic as sc
sc.search(sc.SkewPolyRing(3), 8)
start = time.perf_counter()
assert all(finding.exhaustive for finding in sc.search(sc.SkewPolyRing(3), {n}, samples=10**12).values())
print(time.perf_counter() - start, {PEAK_MB if sys.platform == "linux" else 0})
"""
    elapsed, peak = map(float, python(script).split())
    yield within(f"search of all {sc.count_codes(S3, n):,} codes, p = 3, n = {n}", elapsed, 60 * options.scale)
    if peak:
        yield Row("its peak memory", f"{peak:.0f} MB", "", "", "< 500 MB" + " MISSED" * (peak >= 500))


def quadratic_residue(options):
    """It takes up to an hour, and runs only when it is named."""
    g = next(sc.right_divisors(S3, 97, 48))
    code, start = sc.SkewCyclicCode(97, g).torsion_code(), time.perf_counter()
    bounds = code.distance_bounds(timeout=3600)
    assert bounds.lower <= 23 <= bounds.upper
    yield within(
        f"ternary quadratic-residue code [97,49]: {bounds.lower} ≤ d ≤ {bounds.upper}",
        time.perf_counter() - start,
        3600,
    )
