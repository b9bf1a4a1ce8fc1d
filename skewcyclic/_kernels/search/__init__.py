"""Kernels that look for good codes. Read `sampling.py` first."""
