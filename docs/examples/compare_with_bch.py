"""Set skew codes beside extended BCH codes on BPSK, and write the page "Skew codes against BCH" with its picture."""

import argparse
import contextlib
import dataclasses
import heapq
import itertools
import math
from pathlib import Path
from typing import NamedTuple

import matplotlib.pyplot as plt
import numpy as np
from scipy import optimize, special

import skewcyclic as sc

# The length and the designed distance of each BCH code, before it is extended.
BCH_CODES = {"128 bits, rate 1/2": (127, 21), "128 bits, rate 3/4": (127, 9)}
BCH_CODES |= {"256 bits, rate 1/2": (255, 37), "256 bits, rate 3/4": (255, 17)}
# The last size is the product of a short code with itself. 16 symbols of GF(16), squared, are 1,024 bits too.
PRODUCTS = "1,024 bits, rate 2/3"
SIZES = [*BCH_CODES, PRODUCTS]
SHORT_FIELD, SHORT_LENGTH, SHORT_DIMENSION = 16, 16, 13
# A skew code may differ from the BCH code by this much in its rate, and by so many check bits. With more check bits
# it would be harder to decode.
RATE_MARGIN, CHECK_MARGIN = 0.015, 2
FIELDS = (4, 8, 16)
FINALISTS = 20
# Codes of more bits take far more time, and so get fewer tries and fewer errors.
LONG = 200
STEP_DB = 0.25
# Below this share of errors that maximum likelihood makes too, a result says more of the decoder than of the code.
NEAR_ML = 0.5


class Contestant(NamedTuple):
    name: str
    definition: str
    code: sc.LinearCode  # as it is sent
    bits: sc.LinearCode  # its binary image
    is_product: bool = False


class Outcome(NamedTuple):
    contestant: Contestant
    results: sc.Results
    required: sc.Requirement  # in dB
    ideal: float  # what the normal approximation needs for its size
    ml_share: float

    @property
    def gap(self):
        return self.required.value - self.ideal


def low_weights(bits, tries):
    """Those of the codewords that the soft decoder finds when one bit is known to be 1, and the others speak for 0."""
    rng = np.random.default_rng(1)
    llrs = 1 + 0.05 * rng.random((tries, bits.n))
    llrs[np.arange(tries), rng.integers(bits.n, size=tries)] = -np.inf
    words = sc.SoftDecoder(bits, 0.25).decode_llrs(llrs, "codeword")
    return np.sort(np.count_nonzero(np.asarray(words), axis=1))


def merit(contestant, tries):
    """Its lowest weights, less the weight at which a random code of its size expects one word."""
    n, k = contestant.bits.n, contestant.bits.k

    def log_of_expected_words(w):
        return -special.betaln(w + 1, n - w + 1) - math.log(n + 1) - (n - k) * math.log(2)

    return low_weights(contestant.bits, tries)[: 1 + tries // 4].mean() - optimize.brentq(
        log_of_expected_words, 0, n / 2
    )


def is_really_skew(code):
    shifted = code.G[:, np.roll(np.arange(code.n), -1)]
    shifted[:, -1] = shifted[:, -1] * code.constant
    return code.detect(shifted).any()


def families(bch, over_ring):
    """The rings, lengths and dimensions that give about the size of this binary code."""
    for q in FIELDS:
        degree = q.bit_length() - 1  # σ has this order, which must divide n
        symbol_bits = 2 * degree if over_ring else degree
        rings = [sc.SkewPolyRing(q, s) for s in ("1", "α")] if over_ring else [sc.OrePolyRing(q)]
        for ring, n in itertools.product(rings, range(degree, 2 * bch.n // symbol_bits, degree)):
            for dimension in range(1, n * symbol_bits // degree):
                bits, k = n * symbol_bits, dimension * degree
                if abs(k / bits - bch.rate) <= RATE_MARGIN and abs(bits - k - (bch.n - bch.k)) <= CHECK_MARGIN:
                    yield ring, n, dimension


def codes_of_family(ring, n, dimension, samples):
    if sc.count_codes(ring, n, dimension=dimension):
        yield from (sc.random_code(ring, n, dimension=dimension, seed=seed) for seed in range(samples))
    if isinstance(ring, sc.OrePolyRing) and ring.field.order <= 9:
        with contextlib.suppress(sc.LimitError):  # it has none so long
            stored = sc.best_linear_code(ring.field.order, n, dimension)
            yield from [stored] if isinstance(stored, sc.CyclicCode) else []


def candidates(of_families, samples):
    for family in of_families:
        for code in filter(is_really_skew, codes_of_family(*family, samples)):
            if isinstance(code, sc.RingCode):
                name, generators, sent = f"skew over {code.ring}", code.generators, code.gray_image(2)
            else:
                name, generators, sent = f"skew over GF({code.field.order})", [code.generator_poly], code
            polynomials = " and ".join(f"`{g}`" for g in generators)
            definition = f"`{code.parent!r}`, modulo x^{code.n} − {code.constant}: {polynomials}"
            yield Contestant(name, definition, sent, sent.subfield_image())


def best_skew_code(bch, over_ring, samples):
    tries = 4 if bch.n > LONG else 32
    drawn = candidates(families(bch, over_ring), samples)
    finalists = heapq.nlargest(FINALISTS, drawn, key=lambda each: merit(each, tries))
    return max(finalists, key=lambda each: merit(each, 128))


def squared(short):
    product = sc.product_code(short.code, short.code)
    definition = short.definition and f"{short.definition}, squared"
    return Contestant(f"{short.name}, squared", definition, product, product.subfield_image(), is_product=True)


def products(samples):
    """The short skew codes are those with the fewest words of a low binary weight."""
    hamming = sc.BCH(31, 26).extend()
    over_field = [(sc.OrePolyRing(SHORT_FIELD), SHORT_LENGTH, SHORT_DIMENSION)]
    over_ring = [(sc.SkewPolyRing(SHORT_FIELD, s), SHORT_LENGTH // 2, SHORT_DIMENSION) for s in ("1", "α")]
    skew = [
        min(candidates(of_families, samples), key=lambda each: each.bits.weight_distribution())
        for of_families in (over_field, over_ring)
    ]
    return [squared(short) for short in (Contestant("extended BCH", "", hamming, hamming), *skew)]


def contestants(size, samples):
    if size == PRODUCTS:
        return products(samples)
    bch = sc.design_code(sc.OrePolyRing(2), *BCH_CODES[size]).extend()
    skew = [best_skew_code(bch, over_ring, samples) for over_ring in (False, True)]
    return [Contestant("extended BCH", "", bch, bch), *skew]


def bpsk(ebn0_db):
    return sc.GaussianChannel(ebn0_db, "bpsk", soft=True)


def ideal_db(code, fer):
    return optimize.brentq(lambda db: sc.normal_approximation(code, bpsk(db)) - fer, -2, 12)


def measure(contestant, options, name):
    """It raises Eb/N0 until the rate is below the target."""
    code = contestant.code
    decoder = sc.TurboDecoder(code) if contestant.is_product else sc.SoftDecoder(code, options.effort)
    decoders = {f"{contestant.name} [{contestant.bits.n}, {contestant.bits.k}]": decoder}
    first = math.floor(ideal_db(code, min(0.5, 30 * options.fer)) / STEP_DB)
    errors = options.errors // 4 if contestant.bits.n > LONG and not contestant.is_product else options.errors
    limits = {"target_errors": errors, "max_frames": round(1.5 * errors / options.fer)}
    results = sc.Results()
    for step in itertools.count(first):
        checkpoint = options.checkpoints / f"{name}-{step}.json"
        results += sc.simulate(
            decoders, bpsk(step * STEP_DB), seed=1, workers=options.workers, checkpoint=checkpoint, **limits
        )
        if results.interrupted:
            raise SystemExit("Interrupted. The same command goes on from the checkpoints.")
        if results[-1].fer_interval[1] < options.fer:
            break
    (required,) = results.required(options.fer).values()
    near = sorted(results, key=lambda point: abs(point.parameter - required.value))[:2]
    ml_share = sum(point.ml_errors for point in near) / sum(point.frame_errors for point in near)
    return Outcome(contestant, results, required, ideal_db(code, options.fer), ml_share)


def lead_of_bch(bch, skew):
    """In dB, with its margin. The two gaps are independent, so the margins of their intervals add as squares."""
    return skew.gap - bch.gap, math.hypot(*((each.required.high - each.required.low) / 2 for each in (bch, skew)))


def against_bch(bch, skew):
    lead, margin = lead_of_bch(bch, skew)
    if abs(lead) <= margin:
        return f"a tie: {'BCH' if lead > 0 else 'skew'} is ahead by {abs(lead):.2f} ± {margin:.2f} dB"
    return f"**{'BCH' if lead > 0 else 'skew'} wins** by {abs(lead):.2f} ± {margin:.2f} dB"


def headline(outcomes):
    leads = [lead_of_bch(bch, each) for bch, *skew in outcomes.values() for each in skew]
    bch_wins, skew_wins = (sum(sign * lead > margin for lead, margin in leads) for sign in (1, -1))
    start = f"BCH wins {bch_wins} of the {len(leads)} pairs, and skew {skew_wins}" if bch_wins + skew_wins else "Nobody"
    return f"**{start}.** The largest difference in any pair is {max(abs(lead) for lead, _ in leads):.2f} dB."


def page(outcomes, options):
    verdicts, rows, definitions = [], [], []
    for size, (bch, *skew) in outcomes.items():
        is_near_ml = all(each.ml_share >= NEAR_ML for each in (bch, *skew))
        cells = [size, *(against_bch(bch, each) for each in skew), "the codes" if is_near_ml else "mostly the decoder"]
        verdicts.append(f"| {' | '.join(cells)} |")
        for each in (bch, *skew):
            name, definition, _, bits, is_product = each.contestant
            value, low, high = each.required
            distance = f"≥ {bits.designed_distance}" if each is bch or is_product else f"≤ {low_weights(bits, 128)[0]}"
            rows.append(
                f"| {name} | [{bits.n}, {bits.k}] | {distance} | {value:.2f} ({low:.2f} to {high:.2f}) "
                f"| {each.ideal:.2f} | {each.gap:.2f} | {each.ml_share:.0%} |"
            )
            definitions += [f"- [{bits.n}, {bits.k}] in {definition}"] if definition else []
    return PAGE.format(
        headline=headline(outcomes),
        verdicts="\n".join(verdicts),
        rows="\n".join(rows),
        definitions="\n".join(definitions),
        **vars(options),
    )


PAGE = """# Skew codes against BCH

Do skew codes beat extended BCH codes on a real link? Here all go on BPSK through Gaussian noise.
Up to 256 bits they get `SoftDecoder` with the effort {effort:g}. At 1,024 bits each is a
[product code](../how-to/product-codes.md), and gets `TurboDecoder`.
The measure is the Eb/N0 that a code needs for a frame error rate of {fer:g}.

## Who wins

{headline}

The codes differ a little in length and rate. So each is judged by its *gap*: the dB that it needs beyond the
[normal approximation](../how-to/figures.md#is-the-code-good) for its own size.
A margin is that of a 95% interval.

| size | skew over a field, against BCH | skew over R, against BCH | what sets the error rate |
| --- | --- | --- | --- |
{verdicts}

Where the decoder sets the rate, it is far from maximum likelihood. That row does not say which code is better.
At far lower error rates the minimum distance counts for more. So see d below before you carry a tie over to those.
At 1,024 bits the curves cross, and BCH is ahead at the higher error rates.

![Frame error rates of the three codes at each size](../pictures/against_bch.png)

## The numbers

Sizes and distances are in bits. The last column is the share of the errors that maximum likelihood makes too.

| code | [n, k] | d | Eb/N0 in dB, with its interval | normal approximation | gap | `ml_errors` |
| --- | --- | --- | --- | --- | --- | --- |
{rows}

## Method

[`compare_with_bch.py`](../examples/compare_with_bch.py) writes this page and its picture, from fixed seeds.
It keeps checkpoints, and takes about half an hour on one core. The noise of a seed may change between releases,
and the figures then move within their intervals. So a win that is hardly above its margin can become a tie.

The skew codes are the best of a sample, and better ones may exist. The script draws {samples} codes for each length,
dimension and ring that gives about the rate of the BCH code, and its number of check bits to within 2.
It adds the skew codes of `best_linear_code`. The fields are GF(4), GF(8) and GF(16), with σ(c) = c².
It keeps the really skew code whose binary image has the highest low weights, beside those of a random code of its size.
A code over R is sent as its Gray image with ℓ = 2, which has the same rate.

At 1,024 bits the BCH code is the square of the extended Hamming code [32, 26]. A skew code is the square of a [16, 13]
code over GF(16), which has just as many bits. Of the sample, it is the one with the fewest words of a low weight.
Its d is that in symbols, which is a loose bound for the bits.

Points are 0.25 dB apart. Each runs to {errors} errors, or at 256 bits to a quarter of that.
Below the target rate, a point may end with fewer.

These are the generators of the skew codes.

{definitions}
"""


def with_short_label(point):
    label = point.label.removeprefix("extended ").removeprefix("skew over ").partition(", squared")[0]
    return dataclasses.replace(point, label=label)


def draw(outcomes, path):
    _, axes = plt.subplots(len(outcomes), figsize=(4.2, 2.6 * len(outcomes)), layout="constrained", squeeze=False)
    for ax, (size, of_size) in zip(axes.flat, outcomes.items(), strict=True):
        results = sc.Results(with_short_label(point) for each in of_size for point in each.results)
        results.plot(ax, uncoded=False, normal_approximation=True).set_title(size, fontsize=10)
        ax.get_legend().set_loc("upper right")
    ax.figure.savefig(path, dpi=150)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--docs", type=Path, default=Path("."), help="it writes to background/ and pictures/ there")
    parser.add_argument("--checkpoints", type=Path, default=Path("checkpoints"))
    parser.add_argument(
        "--sizes", type=int, nargs="+", default=range(1, len(SIZES) + 1), help="only these, from 1 to 5"
    )
    parser.add_argument("--samples", type=int, default=100)
    parser.add_argument("--effort", type=float, default=4)
    parser.add_argument("--fer", type=float, default=1e-3)
    parser.add_argument("--errors", type=int, default=400)
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    for folder in (options.checkpoints, options.docs / "background", options.docs / "pictures"):
        folder.mkdir(parents=True, exist_ok=True)

    outcomes = {}
    for number in (number - 1 for number in options.sizes):
        size = SIZES[number]
        outcomes[size] = []
        for place, contestant in enumerate(contestants(size, options.samples)):
            outcome = measure(contestant, options, f"{number}-{place}")
            outcomes[size].append(outcome)
            print(f"{outcome.results[0].label} needs {outcome.required} dB, a gap of {outcome.gap:.2f}", flush=True)
    (options.docs / "background" / "comparison.md").write_text(page(outcomes, options), encoding="utf-8")
    draw(outcomes, options.docs / "pictures" / "against_bch.png")


if __name__ == "__main__":
    main()
