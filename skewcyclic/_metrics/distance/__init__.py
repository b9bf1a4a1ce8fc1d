"""The minimum distance in the Lee and the homogeneous metric. Read `search.py` first."""
