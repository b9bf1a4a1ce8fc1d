"""The stages for skew cyclic codes, over the field and over R.

Read `stages.py` first. A *parameter set* is one ring, length, constant and Gray map, and a trial does one stage at one
parameter set.
"""
