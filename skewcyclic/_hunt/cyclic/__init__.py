"""The stages for skew cyclic codes, over the field and over R.

Read `stages.py` first. A *site* is one ring, length, constant and Gray map, and a visit does one stage at one site.
"""
