"""Metrics other than Hamming's, and all weights modulo p^e. Read `base.py` and `symbol_weights.py` first.

The engine in `_weights` knows Hamming weights over a field alone. A metric reduces to it where it can.
"""
