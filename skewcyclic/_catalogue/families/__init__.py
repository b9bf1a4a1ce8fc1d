"""Textbook families of codes that only the stored recipes use. Read `designs.py` first."""
