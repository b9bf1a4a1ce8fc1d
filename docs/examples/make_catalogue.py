"""Search for the codes of the catalogue, and say how they stand against a table of best known distances."""

import argparse
import csv
import sys
import time
import warnings

import skewcyclic as sc

# A code is worth listing if its distance is at most this far below the best known one.
SLACK = 2
# The work that one distance may take: about a second.
MAX_WORDS = 2e10
# The most codes with s = 1 that are visited to prove that none is as good as a skew one.
MAX_PROOF = 10**9

PAPER = [
    (3, 8, 2, "x^3 + ux^2 + x + 1"),
    (3, 6, 2, "x^4 + 2x^3 + 2ux^2 + x + u + 2"),
    (3, 6, 3, "x^4 + 2x^3 + 2ux^2 + x + u + 2"),
    (3, 11, 2, "x^6 + x^4 + 2x^3 + 2x^2 + 2x + 1"),
    (3, 12, 2, "x^5 + (u+1)x^4 + ux^3 + 2ux^2 + (2u+2)x + 2u + 2"),
    (5, 6, 3, "x^4 + (3u+4)x^3 + 4ux^2 + (2u+1)x + u + 4"),
    (5, 18, 2, "x^3 + 2ux + 3u + 1"),
]


def rings(p: int, n: int) -> list[sc.SkewPolyRing]:
    """Every s, with 1 first. All s with s^n ≠ 1 have the same codes, so one of them is enough."""
    others = [s for s in range(2, p) if pow(s, n, p) != 1]
    return [sc.SkewPolyRing(p, s) for s in range(1, p) if s not in others[1:]]


def best_of_length(table: sc.BestKnown, p: int, length: int, samples: int) -> dict[int, sc.Finding]:
    best: dict[int, sc.Finding] = {}
    for ell in (ell for ell in range(2, p + 1) if length % ell == 0):
        n = length // ell
        for S in rings(p, n):
            wanted = {
                k: best[k].d + 1 if k in best else max(3, table[p, length, k][0] - SLACK)
                for k in range(2, 2 * n + 1)
                if (p, length, k) in table
            }
            wanted = {k: d for k, d in wanted.items() if d <= table[p, length, k][1]}
            with warnings.catch_warnings(action="ignore"):  # distances past MAX_WORDS are passed over
                best |= sc.search(
                    S,
                    n,
                    ell,
                    dimension=wanted,
                    min_distance=wanted,
                    samples=samples,
                    max_words=MAX_WORDS,
                    seed=1,
                )
    return dict(sorted(best.items()))


def needs_skew(finding: sc.Finding) -> bool | None:
    """Whether no code with s = 1 of this n and ℓ is as good. None if there are too many to tell."""
    code, plain = finding.code, sc.SkewPolyRing(finding.code.parent.p, 1)
    if code.parent == plain:
        return False
    if sc.count_codes(plain, code.n, code.dimension) > MAX_PROOF:
        return None
    with warnings.catch_warnings(record=True, action="always") as unsettled:
        rivals = sc.search(
            plain,
            code.n,
            finding.ell,
            dimension=code.dimension,
            min_distance=finding.d,
            samples=MAX_PROOF,
        )
    return False if rivals else None if unsettled else True


def row(finding: sc.Finding, source: str) -> list[object]:
    code, S = finding.code, finding.code.parent
    generators = (str(f).replace(" ", "") for f in code.generators)
    return [S.p, S.s, code.n, finding.ell, code.dimension, finding.d, finding.exhaustive, *generators, source]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bounds", help="a CSV file with the columns q, n, k, lower and upper")
    parser.add_argument("output", help="the CSV file to write")
    parser.add_argument("--samples", type=int, default=100_000, help="for each ring, length and dimension")
    arguments = parser.parse_args()
    table, start = sc.BestKnown.from_csv(arguments.bounds), time.time()
    rows = []
    for p, n, ell, text in PAPER:
        code = sc.SkewCyclicCode(n, sc.SkewPolyRing(p, s=-1)(text))
        rows.append(row(sc.Finding(code, ell, code.gray_image(ell).d, False), "paper"))
    for p in (3, 5, 7):
        found = []
        for length in sorted({length for q, length, _ in table if q == p}):
            found += best_of_length(table, p, length, arguments.samples).values()
            print(f"p = {p}, N = {length}: {len(found)} codes, {time.time() - start:.0f} s", file=sys.stderr)
        gaps = [f.d - table[p, *f.parameters[:2]][0] for f in found]
        skew = [needs_skew(f) for f, gap in zip(found, gaps, strict=True) if gap == 0]
        print(
            f"p = {p}: {len(found)} codes, {gaps.count(0)} equal the best known distance. For {skew.count(True)} of "
            f"those no code with s = 1 is as good, and {skew.count(None)} are undecided. "
            f"Better than the table: {[f.parameters for f, gap in zip(found, gaps, strict=True) if gap > 0]}",
            flush=True,
        )
        rows += [row(finding, "search") for finding in found]
    with open(arguments.output, "w", newline="") as file:
        header = ["p", "s", "n", "ell", "dimension", "d", "exhaustive", "generator_1", "generator_2", "source"]
        csv.writer(file, lineterminator="\n").writerows([header, *rows])
    print(f"Wrote {len(rows)} codes in {time.time() - start:.0f} s.")


if __name__ == "__main__":
    main()
