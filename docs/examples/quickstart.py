"""Build a code from the paper, decode 100,000 noisy words, and compare it with a BCH code of galois."""

import time

import galois
import numpy as np

import skewcyclic as sc

S = sc.SkewPolyRing(3, s=-1)
code = sc.SkewCyclicCode(12, S("x^5 + (u+1)x^4 + ux^3 + 2ux^2 + (2u+2)x + 2u + 2"))
image = code.gray_image(2)
print(f"{code}\nIts Gray image is a [{image.n}, {image.k}, {image.d}] code over GF(3).")

messages = image.random_messages(100_000, seed=1)
received = sc.FixedErrorChannel(image.t)(image.encode(messages), seed=2)
image.decode(received[:1])  # builds the table
start = time.perf_counter()
decoded = image.decode(received)
elapsed = time.perf_counter() - start
right = np.count_nonzero((decoded == messages).all(axis=1))
print(f"Decoded {right:,} of {len(messages):,} words with {image.t} errors each in {elapsed * 1000:.0f} ms.")

print("Comparing with galois, which compiles for half a minute first.\n")
codes = {
    "skew [24, 14, 6]": image,
    "skew [24, 14, 6], soft": sc.OrderedStatisticsDecoder(image, order=2),
    "galois BCH [26, 14, 7]": galois.BCH(26, 14, field=galois.GF(3)),
}
results = sc.simulate(codes, [sc.PSKChannel(db, soft=True) for db in range(1, 7)], max_frames=20_000, seed=1)
print(results)
results.plot().figure.savefig("comparison.png", dpi=110)
print("\nSaved comparison.png")
