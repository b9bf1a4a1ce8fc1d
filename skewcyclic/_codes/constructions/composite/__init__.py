"""Codes that are made of several others. Read `construction_x.py` first."""
