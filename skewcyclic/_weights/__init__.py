"""Minimum distances and weight distributions of a generator matrix over F_p."""
