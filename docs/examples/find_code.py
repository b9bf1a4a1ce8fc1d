"""Search all codes of length 12 over F_3 + uF_3, and compare the free and the commutative ones."""

import matplotlib.pyplot as plt

import skewcyclic as sc

S = sc.SkewPolyRing(3, s=-1)
best = sc.search(S, 12, ell=2)
print(f"The best of {sc.count_codes(S, 12):,} codes:\n{best}\n")
print(best[15].image.export("gap"))

figure, ax = plt.subplots(figsize=(4.2, 3.1), layout="constrained")
ax.step(list(best), [sc.griesmer_bound(3, 24, k) for k in best], where="mid", color="0.7", label="Griesmer bound")
for label, found, style in [
    ("all codes, s = -1", best, {"marker": "o", "markersize": 8, "markerfacecolor": "none"}),
    ("free codes, s = -1", sc.search(S, 12, free=True), {"marker": "."}),
    ("all codes, s = 1", sc.search(sc.SkewPolyRing(3, s=1), 12), {"marker": "x", "markersize": 5}),
]:
    ax.plot(list(found), [finding.d for finding in found.values()], linestyle="none", label=label, **style)
ax.set(xlabel="Dimension K", ylabel="Best distance of a [24, K] image")
ax.legend(fontsize=8)
figure.savefig("search.png", dpi=150)
