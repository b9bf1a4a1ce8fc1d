"""Run the benchmarks and print one table. Each compares results with its peer's in the same run."""

import argparse
import sys

from skewcyclic._support.display import text_table

from . import coding, running, weights

USUAL = [
    *(coding.tables, coding.golay, coding.product, coding.two_stages, coding.erasures, coding.ordered_statistics),
    *(coding.information_sets, coding.catalogue_memory),
    *(weights.against_guava, weights.published, weights.exhaustive_search, running.simulation, running.start_up),
]
ALL = {benchmark.__name__: benchmark for benchmark in [*USUAL, weights.quadratic_residue]}

parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
parser.add_argument("--only", nargs="+", choices=ALL, help="run these alone")
parser.add_argument("--scale", type=int, choices=[1, 10], default=1, help="10 makes each job about ten times as large")
parser.add_argument("--distances", metavar="CSV", help="ternary cyclic codes, with the columns n, k, d, g_low_to_high")
options = parser.parse_args()

rows = [("work; peer", "ours", "peer", "ratio", "goal")]
for benchmark in [ALL[name] for name in options.only] if options.only else USUAL:
    print(f"Running {benchmark.__name__}", file=sys.stderr)
    rows += benchmark(options)
print(text_table(rows, left=[0, 4]))
