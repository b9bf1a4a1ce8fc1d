"""Minimum distances and weight distributions.

Why a result is true stands in `proof`, `information_sets` and `structure`. What is done next, and on how many threads,
is decided in `distance` and `effort` from the estimates in `costs`. A wrong estimate only wastes time.
"""
