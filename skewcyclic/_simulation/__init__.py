"""Channels, error-rate experiments and their results."""
