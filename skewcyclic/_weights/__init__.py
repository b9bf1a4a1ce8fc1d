"""Minimum distances and weight distributions.

Why a result is true stands in `proof`, `information_sets`, `symmetries`, `structure` and `joining`. What is done
next, and on how many threads, is decided in `distance`, `planning` and `effort` from the estimates in `costs` and
`join_costs`. A wrong estimate only wastes time.
"""
