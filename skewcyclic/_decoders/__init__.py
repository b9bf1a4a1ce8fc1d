"""Decoders. They see a code only through its `Description`.

A *corrector* is an algorithm on plain rows. A *decoder* is the public class round one. `choice` picks the corrector of
a code, from the estimates in `costs`.
"""
