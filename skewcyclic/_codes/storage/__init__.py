"""Erasure coding of shards, as storage systems do it. Read `calls.py` first."""
