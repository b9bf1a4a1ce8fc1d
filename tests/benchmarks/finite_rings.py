"""Codes over a `FiniteRing`, against the built-in ring and against published tables."""

import json
import time
from pathlib import Path
from unittest import mock

import numpy as np

import skewcyclic as sc
from skewcyclic._search.finite_rings import batches

from ..helpers import S3, finite_skew_ring, paper_code
from ..modular_twin import lifted_golay, lifted_quadratic_residue_code
from .coding import noisy
from .measure import Row, best_time, best_times, on_one_core, seconds, skipped, slower, within
from .weights import timed_alone


def coding_over_a_finite_ring(options):
    S, count = finite_skew_ring(3, "u^2", theta={"u": "-u"}), 10**6 * options.scale
    for name, built_in in {"n = 12": paper_code(), "n = 13": sc.design_code(S3, 13, 5)}.items():
        same = sc.SkewCyclicCode(built_in.n, *(S(str(f)) for f in built_in.generators))
        jobs = [(code, *noisy(code, count, code.t)) for code in (same, built_in)]
        assert all(isinstance(code.decoder, sc.SyndromeDecoder) for code, _, _ in jobs)
        encodings = best_times(*(on_one_core(lambda c=code, m=messages: c.encode(m)) for code, messages, _ in jobs))
        decodings = best_times(*(on_one_core(lambda c=code, r=received: c.decode(r)) for code, _, received in jobs))
        assert np.array_equal(*(words.coordinates for _, words in encodings))
        assert all(np.array_equal(decoded, job[1]) for (_, decoded), job in zip(decodings, jobs, strict=True))
        for work, timed in {"encode": encodings, "decode by a table": decodings}.items():
            yield slower(f"{work}, {name}, FiniteRing(3, 'u^2'); Ring(3)", *(t / count for t, _ in timed), 2)


def time_for_a_screened_code(S, n, gray_map, **options):
    """A search over a `FiniteRing` screens a code that it draws twice only once, so this counts what it screens."""
    summands, counts = batches._summands, []

    def counting(*arguments):
        submodules, codes = summands(*arguments)
        counts.append(len(codes))
        return submodules, codes

    with mock.patch.object(batches, "_summands", counting):
        elapsed, _ = best_time(lambda: sc.search(S, n, gray_map, workers=1, seed=1, **options), 1)
    return elapsed / (sum(counts) or options.get("samples") or sc.count_codes(S, n))


def search_over_a_finite_ring(options):
    swapped, gray_map = finite_skew_ring(3, "v^2 = 1", theta={"v": "-v"}), [[1, 0], [0, 1]]
    rings = {3: (swapped, S3), 4: (finite_skew_ring(4, "v^2 = v"), sc.SkewPolyRing(4, 1))}
    samples = 200_000 * options.scale
    for q, n, wishes in [
        (3, 40, {"dimension": 20, "samples": samples}),
        (4, 20, {"dimension": 20, "samples": samples}),
        (3, 20, {}),
        (3, 24, {}),
    ]:
        times = []
        for S, ell in zip(rings[q], (gray_map, 2), strict=True):
            sc.search(S, 6, ell)  # it compiles
            times.append(time_for_a_screened_code(S, n, ell, **wishes))
        peers = f"over F_{q} + vF_{q}; over F_{q} + uF_{q}"
        if wishes:
            yield slower(f"screen a code of [{2 * n},20] {peers}", *times, 5)
        else:  # the peer screens only one code of each class of equivalent ones, so this is no rate of screening
            yield slower(f"a code in the whole search of n = {n} {peers}", *times, 5)._replace(goal="")

    setup = """
S = sc.SkewPolyRing(sc.FiniteRing(2, "u^2, v^2"), theta={"u": "v", "v": "u"})
gray_map = "a + bu + cv + duv -> (a+b+c+d, c+d, b+d, d)"
sc.search(S, 3, gray_map)
"""
    work = "assert len(list(sc.iter_codes(S, 6))) == 2139 and sc.search(S, 6, gray_map, workers=1)[12].d == 8"
    elapsed, _ = timed_alone(setup, work)
    yield within("list and search the 2,139 codes of length 6 over F_2[u, v]/(u², v²)", elapsed, 10)


def lee_distances(options):
    """The peer lists only the weights that the residue code has. Each side gets a new code for each run."""
    for code in lifted_golay(), lifted_quadratic_residue_code(31), lifted_quadratic_residue_code(47):
        d, G = code.with_metric("lee").d, code.residue_code().G
        weights = [w for w in range(1, d) if len(sc.LinearCode(G).words_of_weight(w))]

        def list_residues(G=G, weights=weights):
            residue = sc.LinearCode(G)
            return [residue.words_of_weight(w, workers=1) for w in weights]

        (ours, found), (peer, _) = best_times(
            lambda code=code: sc.RingCode(code.G).with_metric("lee").minimum_distance(workers=1), list_residues
        )
        assert found == d == {24: 12, 32: 14, 48: 18}[code.n]
        yield slower(f"Lee distance of the lifted QR code of length {code.n}; its lighter residue words", ours, peer, 5)


def lee_table(options):
    """The binary QR code of length 48 has a table of the same size: all errors of up to 5 bits, and 2^24 syndromes."""
    lee, count, rng = lifted_golay().with_metric("lee"), 10**6 * options.scale, np.random.default_rng(1)
    binary = lifted_quadratic_residue_code(47).residue_code()
    decoders = lee.decoder, sc.SyndromeDecoder(binary, 5)
    assert sum(decoders[0].coset_weights) == sum(decoders[1].coset_weights)
    bits = sc.FixedErrorChannel(5)(binary.field.Zeros((count, 48)), rng)
    jobs = []
    for decoder, errors in zip(decoders, (sc.gray_inverse(bits, 2, ring=lee.G.ring), bits), strict=True):
        messages = decoder.code.random_messages(count, rng)
        jobs.append((decoder, messages, decoder.code.encode(messages) + errors))
    timed = best_times(*(on_one_core(lambda d=decoder, r=received: d.decode(r)) for decoder, _, received in jobs))
    assert all(np.array_equal(decoded, job[1]) for (_, decoded), job in zip(timed, jobs, strict=True))
    yield slower(
        "decode the lifted Golay code by a Lee table; a binary [48,24] code", *(t / count for t, _ in timed), 3
    )


def code_of_row(row):
    """In a row, t is the primitive element, and `check` is the h of x^n − λ = g·h."""

    def with_alpha(text):
        return text.replace("t", "α")

    theta = dict(row["automorphism"])
    frobenius = theta.pop("frobenius", 0)
    R = sc.FiniteRing(row["base"].get("q") or f"Z{row['base']['modulus']}", row["relations"])
    S = sc.SkewPolyRing(R, theta=theta, delta=row["derivation"], frobenius=frobenius)
    n, constant = row["n"], with_alpha(row["constant"])
    generators = [S(with_alpha(text)) for text in row["generators"]]
    if "check" in row:
        h = S(with_alpha(row["check"]))
        generator, remainder = divmod(S.x**n - S(constant), h)
        assert (remainder == 0) == row["verified"]["check_divides"], row["id"]
        generators.append(generator)
    code = sc.SkewCyclicCode(n, *generators or [S(0)], constant=constant)
    return code.extend() if row.get("extended") else code


def facts_of_row(row):
    code = code_of_row(row)
    if "codes" in row["verified"]:
        return {"codes": sc.count_codes(code.parent, code.n, constant=code.constant)}
    image = code.gray_image(row["gray"])
    if isinstance(image, sc.RingCode):
        lee, (k1, k2) = image.with_metric("lee"), image.type
        count = lee.weight_distribution()[lee.d]
        return {"n": lee.n, "k1": k1, "k2": k2, "d": lee.d, "words_of_weight_d": count, "self_dual": lee.is_self_dual}
    count = len(image.words_of_weight(image.d)) * (image.field.order - 1)
    facts = {"n": image.n, "k": image.k, "d": image.d, "words_of_weight_d": count, "self_dual": image.is_self_dual}
    if "quantum" in row["verified"]:
        quantum = sc.QuantumCode.css(image)
        facts["quantum"] = [quantum.n, quantum.k, quantum.d]
    return facts


def published_codes_over_rings(options):
    if not options.rings:
        yield skipped("published codes over other rings", "needs --rings")
        return
    rows = [json.loads(line) for line in Path(options.rings).read_text(encoding="utf-8").splitlines() if line.strip()]
    start = time.perf_counter()
    for row in rows:
        expected = {name: value for name, value in row["verified"].items() if name != "check_divides"}
        assert facts_of_row(row) == expected, row["id"]
    yield Row(f"{len(rows)} published codes over other rings", seconds(time.perf_counter() - start), "agree", "", "")
