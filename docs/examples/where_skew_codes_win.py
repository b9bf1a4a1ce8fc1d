"""Set skew codes beside the usual answers to three jobs, and write the page "Where skew codes win" with its picture."""

import argparse
import itertools
import math
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import skewcyclic as sc

SIDE = 16  # of the array of bits, and the number of packets
WORDS_IN_A_PACKET = 32
F = sc.OrePolyRing(2**SIDE)
GABIDULIN = sc.GabidulinCode(F, SIDE, 12)
# With σ = 1, and blocks of one symbol, it is a Reed–Solomon code.
REED_SOLOMON = sc.LinearizedRSCode(sc.OrePolyRing(2**SIDE, frobenius=0), [1] * SIDE, 12)


def is_corrected(code, errors):
    """For each row of errors on the zero word, whether the decoder gives that word back."""
    decoded, counts = code.decoder.decode(errors, errors=True)
    return (counts >= 0) & ~np.asarray(decoded).any(axis=-1)


def arrays_recovered(errors):
    """The share of the arrays that each scheme recovers. `errors` has the wrong bits of each."""
    by_columns = GABIDULIN.from_matrix(errors)
    place = np.arange(SIDE)
    by_diagonals = errors[:, place, (place[:, None] + place) % SIDE]
    return {
        "Gabidulin, 64 checks": is_corrected(GABIDULIN, by_columns).mean(),
        "Reed–Solomon on the columns, 64 checks": is_corrected(REED_SOLOMON, by_columns).mean(),
        "binary BCH, 65 checks": is_corrected(sc.BCH(255, 191).extend(), errors.reshape(len(errors), -1)).mean(),
        "a code on each diagonal, 128 checks": is_corrected(sc.best_linear_code(2, SIDE, 8), by_diagonals)
        .all(1)
        .mean(),
    }


def array_job(trials, rng):
    zeros = F.field.Zeros((trials, SIDE))
    columns = {}
    for lines in 1, 2, 3:
        errors = np.asarray(GABIDULIN.to_matrix(sc.CrisscrossChannel(lines)(zeros, rng)))
        columns[f"{lines} line{'s' * (lines > 1)}"] = arrays_recovered(errors)
    for bits in 3, 8:
        errors = sc.FixedErrorChannel(bits)(GABIDULIN.fixed_field.Zeros((trials, SIDE**2)), rng)
        columns[f"{bits} bits"] = arrays_recovered(np.asarray(errors).reshape(trials, SIDE, SIDE))
    return columns


def share_accepted(code, trials, rng):
    """The share of random words that the decoder takes for a codeword with errors, in words."""
    _, counts = code.decode(rng.integers(F.field.order, size=(trials, SIDE)), errors=True)
    return f"{np.count_nonzero(counts >= 0):,} of {trials:,}"


def spread_of_bad_packets(count, rng):
    """[j, i] is 1 if bad packet i is in packet j once the receiver has undone the mixing. It has the full rank."""
    while True:
        spread = rng.integers(2, size=(SIDE, count))
        if GABIDULIN.weight(spread @ 2 ** np.arange(count)) == count:
            return spread


def can_solve_without_bad_packets(spread):
    """Whether the mixtures in which the bad packets cancel determine a word of the Reed–Solomon code."""
    clean = sc.LinearCode.from_checks(spread.T, 2).G
    equations = REED_SOLOMON.G @ F.field(np.asarray(clean).T)
    return sc.LinearCode(equations).k == REED_SOLOMON.k


def packets_recovered(count, trials, rng):
    """The share of the batches that each scheme recovers, with so many bad packets on a link between two relays."""
    outcomes = []
    for _ in range(trials):
        spread = spread_of_bad_packets(count, rng)
        noise = spread @ rng.integers(2, size=(count, WORDS_IN_A_PACKET * SIDE)) % 2
        messages, counts = GABIDULIN.from_packets(np.hstack([np.eye(SIDE, dtype=int), noise]), errors=True)
        as_words = GABIDULIN.from_matrix(noise.reshape(SIDE, WORDS_IN_A_PACKET, SIDE).transpose(1, 2, 0))
        by_reed_solomon = is_corrected(REED_SOLOMON, as_words).all()
        outcomes.append(
            [(counts >= 0).all() and not messages.any(), by_reed_solomon, can_solve_without_bad_packets(spread)]
        )
    gabidulin, reed_solomon, with_checks = np.mean(outcomes, axis=0)
    return {
        "Gabidulin": gabidulin,
        "Reed–Solomon, no CRCs or forged ones": reed_solomon,
        "Reed–Solomon, CRCs show the damage": with_checks,
    }


def packet_job(trials, rng):
    return {f"{count} bad": packets_recovered(count, trials, rng) for count in range(1, 5)}


def generations_recovered(trials, rng):
    """The shares for one code on four generations, and for a code on each, with three bad packets in all."""
    ring = sc.OrePolyRing(2**SIDE, frobenius=4)
    whole, single = sc.LinearizedRSCode(ring, [4] * 4, 8), sc.GabidulinCode(ring, 4, 2)
    errors = sc.FixedErrorChannel(3)(F.field.Zeros((trials, SIDE)), rng)  # mixing a generation keeps their rank
    return is_corrected(whole, errors).mean(), is_corrected(single, errors.reshape(trials, 4, 4)).all(1).mean()


def storage_codes():
    """Codes of 15 shards with 8 of data. All but the last rebuild one shard from 4 others."""
    ours = sc.LocallyRepairableCode(data=8, groups=3, global_checks=4, protect_global=True)
    GF = ours.field
    cauchy = np.reciprocal(GF(np.arange(8))[:, None] + GF(np.arange(8, 12)))
    protected = np.hstack([GF.Identity(8), cauchy])
    sums = protected.reshape(8, 3, 4).sum(axis=2)
    points = GF.primitive_element ** (17 * np.arange(15))  # x^5 is constant on three sets of five
    return {
        "locally repairable, maximally recoverable": ours,
        "Tamo–Barg": sc.LinearCode(points ** np.array([0, 1, 2, 3, 5, 6, 7, 8])[:, None]),
        "Cauchy rows and sums": sc.LinearCode(np.hstack([protected, sums])),
        "Reed–Solomon, which needs 8 reads": sc.ReedSolomon(255, 248).shorten(240),
    }


def patterns_of(n, lost, most):
    """All patterns of loss, or evenly spaced ones if there are more than `most`."""
    return list(itertools.combinations(range(n), lost))[:: math.ceil(math.comb(n, lost) / most)]


def storage_job(most):
    codes = storage_codes()
    return {
        f"{lost} lost": {
            name: np.mean(list(map(code.can_repair, patterns_of(15, lost, most)))) for name, code in codes.items()
        }
        for lost in (5, 6, 7)
    }


def small_layout(most):
    """How many losses of four shards our code of 12 + 2 + 2 repairs, and one with Vandermonde rows."""
    ours = sc.LocallyRepairableCode(data=12, groups=2, global_checks=2)
    rows = ours.field.primitive_element ** np.outer(np.arange(12), [1, 2])
    plain = sc.LinearCode(np.hstack([ours.G[:, :14], rows]))
    return [sum(map(code.can_repair, patterns_of(16, 4, most))) for code in (ours, plain)]


def percent(share):
    """A share in words that never round to all or to none."""
    return f"{share:.0%}" if share in (0, 1) else f"{min(max(share, 0.001), 0.999):.1%}"


def table(columns):
    lines = [["scheme", *columns], ["---"] * (len(columns) + 1)]
    lines += [[name, *(percent(shares[name]) for shares in columns.values())] for name in next(iter(columns.values()))]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def draw(jobs, path):
    figure, axes = plt.subplots(len(jobs), figsize=(4.2, 8), layout="constrained")
    for ax, (title, columns) in zip(axes, jobs.items(), strict=True):
        names = list(next(iter(columns.values())))
        for number, name in enumerate(names):
            heights = [100 * shares[name] for shares in columns.values()]
            bars = ax.bar(np.arange(len(columns)) + 0.23 * (number - (len(names) - 1) / 2), heights, 0.22, label=name)
            ax.bar_label(
                bars, [percent(shares[name])[:-1] for shares in columns.values()], fontsize=7, rotation=90, padding=2
            )
        ax.set_xticks(range(len(columns)), list(columns))
        ax.set_title(title, fontsize=10)
        ax.set(ylabel="recovered, in %", ylim=(0, 125), yticks=(0, 50, 100))
        ax.legend(loc="upper left", bbox_to_anchor=(0, -0.15), fontsize=8, labelspacing=0.2, frameon=False)
    figure.savefig(path, dpi=150)


PAGE = """# Where skew codes win

On a Gaussian channel, skew codes [are level with BCH](comparison.md). In three other jobs, skew polynomials give codes
that ordinary polynomials do not. This page sets each against what you would use instead, and says where it loses. Every
figure is the share of the cases in which all the data comes back.

![The share of the data that each scheme recovers in the three jobs](../pictures/wins.png)

## Damaged rows and columns

A memory holds 16 × 16 bits. A fault turns a whole row or column, a *line*, into noise, and nobody knows which. The
Gabidulin code [16, 12] sees any two lines as an error of rank 2.

{arrays}

**It wins** on one or two lines. The only other scheme that corrects all those has twice the check bits. It is a binary
[16, 8, 5] code on each wrapped diagonal, which every line meets once.

**It loses** on scattered bits, as in the last two columns, since each may add 1 to the rank. If only columns fail,
Reed–Solomon does as well and [decodes faster](rank-measurements.md). Past its radius a wrong array is common: this code
accepted {accepted} random arrays. With one more check symbol it accepted {accepted_by_next}.

## Bad packets in a network that mixes them

A source sends 12 packets of data and 4 of checks. Relays send on sums of the packets that they get, and some packets
are damaged on a link between two relays. When the receiver undoes the mixing, each bad packet is in about half of the
16.

{packets}

**It wins** where a bad packet cannot be told from a good one: it was forged, or a relay damaged it before computing its
CRC. Reed–Solomon then fails at the first one. The Gabidulin code corrects any two. It corrects a third if the errors
are random, since it decodes the {words} words of a batch jointly.

**It loses** against plain noise. A CRC that is linear survives the mixing, and shows which sums are clean. That turns
errors into losses, and four checks fill four of those. Relays must also mix over the small field that σ fixes. The code
is no signature: someone who forges more packets than it corrects can choose what you receive.

A linearized Reed–Solomon code shares its checks among generations that are mixed apart. Take four generations of 4
packets over GF(16), 8 checks in all, and three bad packets anywhere. It recovers {whole}, and a Gabidulin code for each
generation {single}.

## Lost shards in storage

There are 15 shards, of which 8 hold data. They form three groups, so that one lost shard is rebuilt from 4 reads. The
table counts all patterns of loss.

{storage}

**It wins** by a little: it repairs every loss that any code of this layout can. It survives any 6 losses, where Cauchy
rows survive any 5. A Tamo–Barg code survives any 6 too, and fewer losses of 7.

**It loses** to Reed–Solomon if reads are cheap, since that survives any 7 losses. In small layouts there is no gain:
with 12 shards of data, two groups and two global checks, it repairs {ours:,} of the 1,820 losses of four, and
Vandermonde rows {plain:,}. Large layouts need GF(2^16), which [takes longer](rank-measurements.md#shards).

## Where they gain nothing

Skew BCH codes have the designed distance of BCH codes, and mostly fewer words. Over GF(4), the length 62 and the
distance 5 leave k = {skew_k}, and a shortened BCH code has {bch_k}. A skew Reed–Solomon code has the parameters of a
Reed–Solomon code.

## Method

[`where_skew_codes_win.py`](../examples/where_skew_codes_win.py) writes this page and its picture from a fixed seed, in
under a minute. It draws {trials:,} arrays and {batches:,} batches of packets for each column. So a share near one half
is right to about {array_margin:.0f} or {packet_margin:.0f} points, with 95% confidence. The decoders correct up to
their radius. The CRCs are taken to catch all noise. To use these codes, see
[Rank errors and mixed packets](../how-to/rank.md) and [Storage](../how-to/storage.md).
"""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--docs", type=Path, default=Path("."), help="it writes to background/ and pictures/ there")
    parser.add_argument("--trials", type=int, default=10_000, help="arrays for a column; a tenth as many batches")
    options = parser.parse_args()
    for folder in (options.docs / "background", options.docs / "pictures"):
        folder.mkdir(parents=True, exist_ok=True)

    rng, trials, batches = np.random.default_rng(1), options.trials, math.ceil(options.trials / 10)
    arrays, packets, storage = array_job(trials, rng), packet_job(batches, rng), storage_job(trials)
    whole, single = map(percent, generations_recovered(trials, rng))
    ours, plain = small_layout(trials)
    page = PAGE.format(
        arrays=table(arrays),
        packets=table(packets),
        storage=table(storage),
        accepted=share_accepted(GABIDULIN, trials, rng),
        accepted_by_next=share_accepted(sc.GabidulinCode(F, SIDE, 11), trials, rng),
        words=WORDS_IN_A_PACKET,
        whole=whole,
        single=single,
        ours=ours,
        plain=plain,
        skew_k=sc.skew_bch_code(sc.OrePolyRing(4), 62, 5, first_root=1).k,
        bch_k=sc.design_code(sc.OrePolyRing(4, frobenius=0), 62, 5, shorten=True).k,
        trials=trials,
        batches=batches,
        array_margin=98 / math.sqrt(trials),
        packet_margin=98 / math.sqrt(batches),
    )
    (options.docs / "background" / "wins.md").write_text(page, encoding="utf-8")
    jobs = {"16 × 16 bits": arrays, "16 mixed packets, 4 of them checks": packets, "15 shards, 8 of them data": storage}
    draw(jobs, options.docs / "pictures" / "wins.png")
    print(page)


if __name__ == "__main__":
    main()
