"""Numba loops over plain integer arrays. They check nothing; their callers do."""
