"""Minimum distances and weight distributions. Read `proof.py` first, then `distance.py`.

Why a distance is true stands in `proof.py`, `structure.py`, `brouwer_zimmermann/` and `clusters/`. What is done next,
and on how many threads, is decided in `distance.py`, `planning.py` and `effort.py` from estimates of costs.
A wrong estimate only wastes time.
"""
