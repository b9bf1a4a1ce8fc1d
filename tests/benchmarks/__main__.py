"""Run the benchmarks and print one table. Each compares results with its peer's in the same run."""

import argparse
import os
import sys

# NumPy and galois have threads of their own, and read these when they are imported.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", NUMBA_NUM_THREADS="1")

from skewcyclic._support.text.display import text_table

from . import (
    alone,
    c_libraries,
    coding,
    error_rate,
    finite_rings,
    links,
    ore,
    publishing,
    rank,
    receivers,
    running,
    soft,
    weights,
)

USUAL = [
    *(
        coding.tables,
        coding.tables_by_patterns,
        coding.golay,
        coding.product,
        coding.two_stages,
        coding.erasures,
        coding.ordered_statistics,
    ),
    *(coding.information_sets, coding.catalogue_memory, coding.reed_solomon, ore.against_sage),
    *(weights.distances_over_extension_fields, weights.published_codes, weights.skew_codes_over_gf4),
    *(weights.against_guava, weights.published, weights.exhaustive_search, running.simulation, running.start_up),
    *(weights.long_distances, weights.quadratic_residue, links.packing, links.derived_codes),
    *(running.simulation_over_r, links.detection),
    *(publishing.against_qldpc, publishing.published_quantum_codes),
    *(publishing.equivalence, publishing.groups_of_small_codes),
    *(finite_rings.coding_over_a_finite_ring, finite_rings.search_over_a_finite_ring),
    *(finite_rings.lee_distances, finite_rings.lee_table, finite_rings.published_codes_over_rings),
    *(soft.soft_speed, soft.soft_quality, error_rate.codes_for_links),
    *(soft.soft_output, soft.turbo_speed, soft.turbo_quality),
    *(receivers.one_frame, receivers.losses_of_a_link),
    *(receivers.accuracy_of_confidence, receivers.soft_decoders_of_long_codes),
    *(c_libraries.against_bchlib, c_libraries.against_libfec, c_libraries.against_isal, c_libraries.single_words),
    *(rank.gabidulin_codes, rank.packets_and_skew_bch_codes, c_libraries.shards_against_isal),
    *(alone.algebraic_batches, alone.gaussian_noise, alone.after_an_install),
]
ALL = {benchmark.__name__: benchmark for benchmark in USUAL}

parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
parser.add_argument("--only", nargs="+", choices=ALL, help="run these alone")
parser.add_argument("--scale", type=int, choices=[1, 10], default=1, help="10 makes each job about ten times as large")
parser.add_argument("--distances", metavar="CSV", help="ternary cyclic codes, with the columns n, k, d, g_low_to_high")
parser.add_argument("--codes", metavar="JSONL", help="a code a line: q, n, k, d, source, and G as strings of digits")
parser.add_argument("--sage", metavar="PYTHON", help="an interpreter that has Sage or passagemath")
parser.add_argument("--qldpc", metavar="PYTHON", help="an interpreter that has the package qldpc")
parser.add_argument("--quantum", metavar="JSONL", help="a quantum code a line, as the page on performance describes")
parser.add_argument("--rings", metavar="JSONL", help="a code over a ring a line, as the page on performance describes")
options = parser.parse_args()

rows = [("work; peer", "ours", "peer", "ratio", "goal")]
for benchmark in [ALL[name] for name in options.only] if options.only else USUAL:
    print(f"Running {benchmark.__name__}", file=sys.stderr)
    rows += benchmark(options)
print(text_table(rows, left=[0, 4]))
