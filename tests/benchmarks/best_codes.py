"""How `best_linear_code` stands against a table of best known distances, and how far its codes decode.

python -m tests.benchmarks.best_codes bounds.csv --pictures docs/pictures --decoding
"""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure

import skewcyclic as sc
from skewcyclic._catalogue.stored import ORDERS
from skewcyclic._catalogue.tables import stored_propagations
from skewcyclic._decoders import costs
from skewcyclic._decoders.base import space_of
from skewcyclic._decoders.information_sets.searches import cheapest_search
from skewcyclic._hunt.hunting import counted_length

COLOURS = {"above": "#2166ac", "equal": "#e3e3e3", "1 below": "#fdc778", "2 below": "#ef7b3b", "more": "#99150f"}


def gaps(q, table):
    """At [n, k], the table's distance less ours, and whether that cell is counted."""
    ours = stored_propagations(q).full.distances
    known = np.zeros_like(ours)
    for (order, n, k), (lower, _) in table.items():
        if order == q and n < len(ours):
            known[n, k] = lower
    counted = known >= 3
    counted[:, :2] = False
    return np.ma.masked_where(known == 0, known - ours), counted


def row(q, gap, counted):
    longest = counted_length(q)
    short, long = (gap[part][counted[part]] for part in (slice(longest + 1), slice(longest + 1, None)))
    cells = [f"GF({q})", longest, f"{len(short):,}", f"{np.mean(short <= 0):.1%}", f"{np.mean(short <= 1):.1%}"]
    cells += [f"{len(long):,}", f"{np.mean(long <= 0):.0%}"] if len(long) else ["", ""]
    return f"| {' | '.join(map(str, [*cells, len(gap) - 1]))} |"


def draw(q, gap, folder):
    longest = np.flatnonzero(gap.count(axis=1))[-1]
    figure = Figure(figsize=(4.2, 3.2), layout="constrained")
    axes = figure.subplots()
    norm = BoundaryNorm(np.arange(len(COLOURS) + 1) - 1.5, len(COLOURS))
    shown = np.ma.clip(gap[: longest + 1, : longest + 1].T, -1, len(COLOURS) - 2)
    image = axes.imshow(shown, ListedColormap(list(COLOURS.values())), norm, origin="lower", interpolation="nearest")
    axes.set(xlabel="length n", ylabel="dimension k")
    axes.set_title(f"GF({q}): our distance against the table's", fontsize=10)
    figure.colorbar(image, ticks=range(-1, len(COLOURS) - 1), shrink=0.6).set_ticklabels(list(COLOURS))
    figure.savefig(folder / f"gap-gf{q}.png", dpi=150)


def is_within_budget(code):
    """Whether information sets reach half its designed distance. Other decoders can only add to that."""
    radius = (code.designed_distance - 1) // 2
    return radius == 0 or cheapest_search(space_of(code), radius, costs.LONGEST_SEARCH) is not None


def decoding(q):
    longest = len(stored_propagations(q).full.distances) - 1
    cells = [(n, k) for n in range(1, longest + 1) for k in range(1, n + 1)]
    beyond = [(n, k) for n, k in cells if not is_within_budget(sc.best_linear_code(q, n, k))]
    if not beyond:
        return f"| GF({q}) | {longest} | 0 of {len(cells):,} | |"
    dimensions = [k for _, k in beyond]
    return (
        f"| GF({q}) | {beyond[0][0] - 1} | {len(beyond)} of {len(cells):,} | {min(dimensions)} to {max(dimensions)} |"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bounds", help="a CSV file with the columns q, n, k, lower and upper")
    parser.add_argument("--pictures", type=Path, metavar="FOLDER", help="draw the gaps, in one picture for each field")
    parser.add_argument("--decoding", action="store_true", help="build every code, and look at its decoder's cost")
    arguments = parser.parse_args()
    table = sc.BestKnown.from_csv(arguments.bounds)
    for q in sorted({q for q, _, _ in table} & set(ORDERS)):
        gap, counted = gaps(q, table)
        print(row(q, gap, counted))
        if arguments.pictures:
            draw(q, gap, arguments.pictures)
    for q in ORDERS if arguments.decoding else ():
        print(decoding(q), flush=True)


if __name__ == "__main__":
    main()
