"""Simulate a BCH code of galois as it is, and the same code with this library's decoder."""

import galois

import skewcyclic as sc

print("galois compiles its decoder first, which takes up to half a minute.")
bch = galois.BCH(26, 14, field=galois.GF(3))
codes = {"decoded by galois": bch, "decoded by skewcyclic": sc.LinearCode(bch)}
print(sc.simulate(codes, [sc.SymmetricChannel(e) for e in (0.03, 0.1)], max_frames=20_000, seed=1))
