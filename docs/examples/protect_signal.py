"""Send a sampled signal over a noisy channel, with a code and without."""

import matplotlib.pyplot as plt
import numpy as np

import skewcyclic as sc

# An element of F_7 + uF_7 is one of 49 levels, so one sample is one symbol.
R = sc.Ring(7)
code = sc.design_code(sc.SkewPolyRing(7), 48, distance=11)
t = np.linspace(0, 1, 20 * code.k)
levels = np.rint(24 + 22 * np.sin(2 * np.pi * (2 * t + 6 * t**2)) * np.exp(-t)).astype(int)
messages, channel = R.Integers(levels.reshape(-1, code.k)), sc.SymmetricChannel(0.03)

bare = channel(messages, seed=1).to_integers().ravel()
decoded, errors = code.decode(channel(code.encode(messages), seed=1), errors=True)
protected = decoded.to_integers().ravel()
print(f"Corrected {errors[errors > 0].sum()} errors at the rate {code.rate:.2f}, with {(errors < 0).sum()} failures.")

figure, axes = plt.subplots(2, sharex=True, sharey=True, figsize=(4.2, 3.1), layout="constrained")
for ax, name, samples in zip(axes, ["Without a code", "With the code"], [bare, protected], strict=True):
    ax.plot(t, samples, linewidth=0.7)
    ax.set_title(f"{name}: {(samples != levels).sum()} wrong samples", fontsize=10)
    ax.set_ylabel("Level")
axes[1].set_xlabel("Time (s)")
figure.savefig("signal.png", dpi=150)
