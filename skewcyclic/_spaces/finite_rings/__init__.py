"""The spaces of codes over any finite ring, and of their Gray images. Read `modules.py` first."""
