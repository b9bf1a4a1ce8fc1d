"""Bytes as messages and back, and their CRCs. Read `packer.py` first."""
