"""Decode 100,000 noisy words with a skew cyclic code, and compare it with the BCH codes of its length."""

import time

import numpy as np

import skewcyclic as sc

code = sc.best_code(3, 24, 15).code
image = code.gray_image(2)
print(f"The Gray image of this skew cyclic code is a [{image.n}, {image.k}, {image.d}] code over GF(3).")

messages = image.random_messages(100_000, seed=1)
received = sc.FixedErrorChannel(image.t)(image.encode(messages), seed=2)
image.decode(received[:1])  # builds the table
start = time.perf_counter()
decoded = image.decode(received)
elapsed = time.perf_counter() - start
right = np.count_nonzero((decoded == messages).all(axis=1))
print(f"Decoded {right:,} of {len(messages):,} words with {image.t} errors each in {elapsed * 1000:.0f} ms.\n")

# The rivals are the two shortened BCH codes whose dimensions are next to 15. Every code is decoded in both ways.
codes = {f"skew [24, 15, {image.d}]": image}
for distance in (6, 5):
    bch = sc.design_code(sc.OrePolyRing(3), 24, distance, shorten=True)
    codes[f"BCH [24, {bch.k}, {bch.d}]"] = bch
hard = {f"{label}, hard": rival for label, rival in codes.items()}
soft = {f"{label}, soft": sc.OrderedStatisticsDecoder(rival, order=2) for label, rival in codes.items()}

channels = [sc.GaussianChannel(db, "psk", soft=True) for db in range(1, 6)]
results = sc.simulate(hard | soft, channels, max_frames=400_000, seed=1)
print(results)
results.plot(exact=True).figure.savefig("comparison.png", dpi=150)
print("\nSaved comparison.png")
