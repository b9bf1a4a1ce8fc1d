"""Fields, polynomials, rings and their text.

Read `fields/field.py` first. The folders build on each other in the order `fields`, `polynomials`, `text`, `rings`.
"""
