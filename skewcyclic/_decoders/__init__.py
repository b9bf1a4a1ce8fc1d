"""Decoders. They see a code only through its `CodeSpace`. Read `base.py` first.

A *corrector* is an algorithm on plain rows. A *decoder* is the public class round one. `choice.py` picks the corrector
of a code, from the estimates in `costs.py`. Each folder holds one kind of algorithm.
"""
