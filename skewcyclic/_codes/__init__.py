"""The public classes of codes. Read `hamming.py` first."""
