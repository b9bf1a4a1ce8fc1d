"""Plumbing with no mathematics: argument checks, limits, files, pickles and parallel work."""
