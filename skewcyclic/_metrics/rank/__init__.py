"""The rank and the sum-rank metric. Read `weights.py` first."""
