"""Decoders in the rank and the sum-rank metric. Read `welch_berlekamp.py` first."""
