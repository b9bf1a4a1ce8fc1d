"""The search for skew cyclic codes over any finite ring, and for their Gray map. Read `batches.py` first."""
