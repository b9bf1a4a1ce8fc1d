"""F_q[x; σ] against Sage, which runs in a Python of its own."""

import json
import subprocess

import skewcyclic as sc

from .measure import Row, best_time, faster, skipped

# For each job it prints the time and the result of each operation. Coefficients are galois's integers, highest first.
SAGE = """
import json, sys, time
try:
    from sage.all import GF, OrePolynomialRing
except ImportError:
    import sage.all__sagemath_pari, sage.all__sagemath_flint, sage.all__sagemath_ntl
    from sage.all__sagemath_modules import GF, OrePolynomialRing
answers = []
for q, frobenius, first, second, names in json.load(sys.stdin):
    field = GF(q, "a")
    ring = OrePolynomialRing(field, field.frobenius_endomorphism(frobenius), "x")
    f, g = (ring([field.from_integer(c) for c in reversed(h)]) for h in (first, second))
    for name in names:
        start = time.perf_counter()
        result = getattr(f, name)(g)
        elapsed = time.perf_counter() - start
        parts = result if isinstance(result, tuple) else [result]
        answers.append([elapsed, [[int(c.to_integer()) for c in reversed(h.list())] or [0] for h in parts]])
print(json.dumps(answers))
"""
OURS = {"right_quo_rem": "right_divmod", "left_quo_rem": "left_divmod"}
ALL = ["__mul__", *OURS, "right_gcd", "left_gcd", "left_lcm", "right_lcm", "right_xgcd", "left_xgcd"]


def times_beside_sage(python, jobs):
    """Ours and Sage's for each operation of each job (f, g, names). The results must be equal."""
    plain = [[f.parent.field.order, f.parent.frobenius, f.coeffs.tolist(), g.coeffs.tolist(), n] for f, g, n in jobs]
    printed = subprocess.run([python, "-c", SAGE], input=json.dumps(plain), capture_output=True, text=True, check=True)
    calls = [(getattr(f, OURS.get(name, name)), g) for f, g, names in jobs for name in names]
    for (call, g), (peer, expected) in zip(calls, json.loads(printed.stdout), strict=True):
        ours, result = best_time(lambda call=call, g=g: call(g))
        assert [h.coeffs.tolist() for h in (result if isinstance(result, tuple) else [result])] == expected, call
        yield ours, peer


def against_sage(options):
    if not options.sage:
        yield skipped("skew polynomials; Sage", "needs --sage")
        return
    jobs = []
    for q, frobenius in [(4, 1), (8, 1), (8, 2), (9, 1), (16, 2), (27, 1), (256, 3)]:
        F = sc.OrePolyRing(q, frobenius)
        for seed in range(0, 20, 4):
            left, first, second, right = (F.Random(degree, seed + i) for i, degree in enumerate([2, 7, 4, 3]))
            jobs.append((left * first * right, left * second * right, ALL))
    count = len(list(times_beside_sage(options.sage, jobs)))
    yield Row(f"{count} products, divisions, gcds and lcms; Sage", "", "agrees", "", "")

    f, g = (sc.OrePolyRing(4).Random(1000, seed) for seed in (1, 2))
    timed = times_beside_sage(options.sage, [(f, g, ["__mul__", "right_gcd"])])
    for work, (ours, peer) in zip(["product", "right gcd"], timed, strict=True):
        yield faster(f"{work} of degree 1,000 over GF(4); Sage", ours, peer, 50)
